//! Sets on the command line, and handing them over.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{error_of, json_of, run, springlab};

const SET: &str = include_str!("../fixtures/preset-v1-set.json");

/// With the set at `design/shop.json`.
fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("design")).unwrap();
    fs::write(folder.path().join("design/shop.json"), SET).unwrap();
    folder
}

fn column(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn one_spring_is_taken_by_name_or_else_the_first_and_some_commands_take_all() {
    let folder = folder();
    let at = folder.path();
    fs::write(at.join("design/shop.json#sheet#2"), r#"{"spring": {"tension": 7}}"#).unwrap();
    for (spring, tension) in [("", 900), ("#sheet", 330), ("#caféToast", 320), ("#sheet#2", 7)] {
        assert_eq!(json_of(at, &format!("inspect design/shop.json{spring}"))["tension"], tension);
    }
    assert!(
        error_of(at, "sample design/shop.json#sheets").contains("no spring called “sheets”; the nearest is “sheet”")
    );
    assert!(json_of(at, "fit design/shop.json#fade")["gap"].as_f64().unwrap() < 0.1);
    assert!(error_of(at, "fit design/shop.json#sheet").contains("already a spring"));
    let all = json_of(at, "inspect --all design/shop.json");
    assert_eq!(column(&all["springs"], "name"), json!(["press", "sheet", "Café toast", "fade"]));
    assert_eq!(column(&all["springs"], "line"), json!([6, 12, 16, 26]));
    let code =
        |spring: &str| json_of(at, &format!("export design/shop.json{spring} --target motion"))["code"].to_string();
    assert_eq!([code("").matches("export const").count(), code("#press").matches("export const").count()], [4, 0]);
}

#[test]
fn several_springs_become_a_set_and_nothing_is_written_over_a_set_that_it_would_shrink() {
    let folder = folder();
    let at = folder.path();
    json_of(at, "export wobbly design/shop.json#sheet ios-push --target set -o set.json");
    json_of(at, "export set.json slow --target set -o set.json");
    json_of(at, "export set.json --target preset -o keyed.json");
    for file in ["set.json", "keyed.json"] {
        let all = json_of(at, &format!("inspect --all {file}"));
        assert_eq!(column(&all["springs"], "name"), json!(["wobbly", "sheet", "ios-push", "slow"]));
        assert_eq!(json_of(at, &format!("inspect {file}#slow"))["friction"], 60);
        assert!(error_of(at, &format!("export {file}#slow --target preset -o {file}")).contains("also an input"));
    }
    assert!(error_of(at, "export set.json wobbly --target set").contains("already a spring called “wobbly”"));
}

#[test]
fn check_fails_until_the_set_is_handed_off_and_the_code_passes_a_scan_against_it() {
    let folder = folder();
    let (at, out) = (folder.path(), folder.path().join("app/motion"));
    let check = || run(at, "handoff design/shop.json --check").status.code();
    assert_eq!((check(), out.exists()), (Some(1), false));
    let files = json_of(at, "handoff design/shop.json")["files"].clone();
    let names: Vec<_> =
        files.as_array().unwrap().iter().map(|path| Path::new(path.as_str().unwrap()).file_name()).collect();
    let expected = ["springs.motion.js", "Springs.swift", "springs.tokens.json", "springs.html", "springs.json"];
    assert_eq!(names, expected.map(|name| Some(name.as_ref())));
    assert_eq!(check(), Some(0));
    assert_eq!(run(at, "handoff app/motion/springs.json -o app/motion --check").status.code(), Some(0));
    assert!(json_of(at, "scan app --against design/shop.json")["springs"].as_array().unwrap().len() >= 6);

    fs::write(at.join("design/shop.json"), SET.replace("900", "600")).unwrap();
    assert_eq!(check(), Some(1));
    assert_eq!(run(at, "scan app --against design/shop.json").status.code(), Some(1));
    let changes = json_of(at, "handoff design/shop.json")["changes"].clone();
    assert_eq!([column(&changes, "name"), column(&changes, "kind")], [json!(["press"]), json!(["changed"])]);
    assert_eq!(check(), Some(0));
}

#[test]
fn targets_are_those_given_or_else_the_usual_five() {
    let folder = folder();
    let count = |line| json_of(folder.path(), line)["files"].as_array().unwrap().len();
    assert_eq!([count("handoff wobbly -o a"), count("handoff design/shop.json -o b --target flutter")], [7, 3]);
    assert!(error_of(folder.path(), "handoff wobbly").contains("give one with -o"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_folder_called_handoff_still_opens_in_the_window() {
    let folder = folder();
    assert!(error_of(folder.path(), "handoff").contains("<SET>"));
    fs::create_dir(folder.path().join("handoff")).unwrap();
    let mut command = springlab();
    command.current_dir(folder.path()).env("SPRINGLAB_DATA", folder.path().join("data")).args(["handoff", "--paused"]);
    // There is no display, so that is as far as it gets.
    assert!(String::from_utf8(command.output().unwrap().stderr).unwrap().contains("display"));
}
