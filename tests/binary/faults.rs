//! Kills, full disks and closed pipes.

use std::fs::{self, File};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::springlab;

const LONG_OUTPUT: [&str; 6] = ["export", "tension: 9, friction: 0", "--target", "csv", "--fps", "1000"];

#[test]
fn a_closed_pipe_is_not_an_error() {
    for arguments in [&LONG_OUTPUT[..], &["--help"], &["completions", "bash"], &["schema"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = springlab().args(arguments).stdout(writer).output().unwrap();
        assert!(output.status.success() && !String::from_utf8_lossy(&output.stderr).contains("error"), "{output:?}");
    }
}

#[test]
fn output_to_a_full_disk_is_an_error() {
    let output = springlab().arg("presets").stdout(File::create("/dev/full").unwrap()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).to_lowercase().contains("no space left"));
}

/// A limit on file size stops a write partway: with a kill, or if that signal is ignored, as a full disk does.
#[test]
fn a_save_that_is_killed_or_runs_out_of_room_partway_leaves_the_old_file_whole() {
    for (setup, status, files_left) in [("", None, 2), ("trap '' XFSZ;", Some(2), 1)] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.csv");
        fs::write(&path, "old").unwrap();
        let mut shell = Command::new("sh");
        shell.args([
            "-c",
            &format!("{setup} ulimit -c 0; ulimit -f 8; exec \"$@\""),
            "sh",
            env!("CARGO_BIN_EXE_springlab"),
        ]);
        let output = shell.args(LONG_OUTPUT).arg("-o").arg(&path).output().unwrap();
        assert_eq!((output.status.code(), fs::read_to_string(&path).unwrap()), (status, "old".to_owned()));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), files_left);
    }
}

#[test]
fn a_kill_at_any_moment_leaves_the_old_file_or_the_new() {
    let (folder, whole) = (tempfile::tempdir().unwrap(), springlab().args(LONG_OUTPUT).output().unwrap().stdout);
    let path = folder.path().join("out.csv");
    for step in 0..20 {
        fs::write(&path, "old").unwrap();
        let mut child = springlab().args(LONG_OUTPUT).arg("-o").arg(&path).stderr(Stdio::null()).spawn().unwrap();
        sleep(Duration::from_millis(step * step / 2));
        child.kill().and_then(|()| child.wait()).unwrap();
        assert!([b"old", &whole[..]].contains(&&fs::read(&path).unwrap()[..]));
    }
}

#[test]
fn ctrl_c_during_a_video_leaves_nothing_behind() {
    for (signal, number) in [("-INT", 2), ("-TERM", 15)] {
        let folder = tempfile::tempdir().unwrap();
        let mut command = springlab();
        command.args(["render", "--stage", "curve", "--size", "64x64", "--duration", "600000", "-o", "a.mp4"]);
        let mut child = command.current_dir(folder.path()).env("TMPDIR", folder.path()).spawn().unwrap();
        let entries = || fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path());
        while !entries().any(|scratch| scratch.join("draft").exists()) {
            assert_eq!(child.try_wait().unwrap(), None);
            sleep(Duration::from_millis(10));
        }
        let kill = format!("kill {signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!((child.wait().unwrap().signal(), entries().next()), (Some(number), None));
    }
}
