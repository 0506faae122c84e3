//! `springlab set` among other writers, and on springs whose library is a guess.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::springlab;

const IMPORT: &str = "import { useSpring } from '@react-spring/web';\n";

fn hook(name: &str, tension: u32, friction: u32) -> String {
    format!("export const {name} = () => useSpring({{ config: {{ tension: {tension}, friction: {friction} }} }});\n")
}

fn set(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = springlab();
    command.arg("set").args(arguments).current_dir(folder);
    command
}

#[test]
fn sets_on_different_springs_of_one_file_all_land() {
    let folder = tempfile::tempdir().unwrap();
    let names = ["useA", "useB", "useC", "useD", "useE", "useF"];
    let code = |tension, friction| IMPORT.to_owned() + &names.map(|name| hook(name, tension, friction)).concat();
    for _ in 0..5 {
        fs::write(folder.path().join("a.js"), code(9, 5)).unwrap();
        let start = |line| set(folder.path(), &[&format!("a.js:{line}"), "wobbly"]).stdout(Stdio::null()).spawn();
        for child in (2..2 + names.len()).map(start).collect::<Vec<_>>() {
            assert!(child.unwrap().wait().unwrap().success());
        }
        assert_eq!(fs::read_to_string(folder.path().join("a.js")).unwrap(), code(180, 12));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}

/// A limit on file size kills the first write partway through its draft.
#[cfg(target_os = "linux")]
#[test]
fn the_next_write_removes_what_a_killed_one_left() {
    let folder = tempfile::tempdir().unwrap();
    let code = format!("{IMPORT}{}{}", hook("useA", 9, 5), "// padding\n".repeat(2000));
    for name in ["a.js", "b.js"] {
        fs::write(folder.path().join(name), &code).unwrap();
    }
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -c 0; ulimit -f 8; exec \"$0\" set a.js:2 wobbly", env!("CARGO_BIN_EXE_springlab")]);
    assert_eq!(shell.current_dir(&folder).output().unwrap().status.code(), None);
    assert_eq!(fs::read_to_string(folder.path().join("a.js")).unwrap(), code);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
    assert!(set(folder.path(), &["b.js:2", "wobbly"]).output().unwrap().status.success());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_the_user_may_not_read_or_write_says_so() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};

    let folder = tempfile::tempdir().unwrap();
    let (path, code) = (folder.path().join("a.js"), format!("{IMPORT}{}", hook("useA", 9, 5)));
    fs::write(&path, &code).unwrap();
    let run = |arguments: &[&str]| {
        let mut command = springlab();
        // Root heeds permissions only without its capabilities.
        if path.metadata().unwrap().uid() == 0 {
            command = Command::new("setpriv");
            command.args(["--bounding-set=-all", env!("CARGO_BIN_EXE_springlab")]);
        }
        let output = command.args(arguments).current_dir(&folder).output().unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    // Only its group may write it, and an owner does not count as one of the group.
    fs::set_permissions(&path, fs::Permissions::from_mode(0o464)).unwrap();
    assert!(run(&["scan", ".", "--json"]).contains("\"editable\": false"));
    assert!(run(&["set", "a.js:2", "wobbly"]).contains("read-only"));
    assert_eq!(fs::read_to_string(&path).unwrap(), code);
    fs::set_permissions(&path, fs::Permissions::from_mode(0o200)).unwrap();
    assert!(run(&["set", "a.js:2", "wobbly"]).contains("a.js cannot be read: permission denied"));
}

#[test]
fn a_guessed_library_is_a_warning_until_it_is_chosen() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.js"), "export const pop = { stiffness: 150, damping: 15 };\n").unwrap();
    let run =
        |flags: &[&str]| set(folder.path(), &["a.js:1", "wobbly", "--dry-run", "--json"]).args(flags).output().unwrap();
    let report = |flags: &[&str]| serde_json::from_slice::<Value>(&run(flags).stdout).unwrap();
    let guessed = &report(&[])["warnings"][0];
    assert!(guessed["code"] == "dialect-guess" && guessed["message"].as_str().unwrap().contains("--library"));
    // Reanimated's mass is 4 unless it is given, so the same spring takes four times the numbers.
    for (library, numbers) in [("motion", "180, damping: 12"), ("reanimated", "720, damping: 48")] {
        let chosen = report(&["--library", library]);
        assert!(chosen["after"].as_str().unwrap().contains(numbers), "{chosen}");
        assert!(!chosen["warnings"].to_string().contains("dialect-guess"));
    }
    assert!(String::from_utf8_lossy(&run(&["--library", "swiftui"]).stderr).contains("only one of"));
}

#[test]
fn of_edits_that_are_far_apart_only_the_changed_lines_are_given() {
    let folder = tempfile::tempdir().unwrap();
    let between = "// between\n".repeat(12);
    let code = format!("{IMPORT}useSpring({{ config: {{\ntension: 9,\n{between}friction: 5,\n}} }});\n");
    fs::write(folder.path().join("a.js"), code).unwrap();
    let output = set(folder.path(), &["a.js:2", "wobbly", "--json"]).output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!([&report["before"], &report["after"]], ["tension: 9,\nfriction: 5,", "tension: 180,\nfriction: 12,"]);
}
