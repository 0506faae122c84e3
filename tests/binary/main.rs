//! Tests of the built executable.

#![allow(clippy::unwrap_used)]

mod command_line;
mod design;
#[cfg(target_os = "linux")]
mod faults;
mod handoff;
mod readers;
mod recordings;
mod render;
mod set;
mod structure;
#[cfg(target_os = "linux")]
mod window;

use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;

/// The executable, with no display to open.
fn springlab() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_springlab"));
    for name in ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"] {
        command.env_remove(name);
    }
    command
}

/// `line` is the arguments, with a space between each two.
fn run(folder: &Path, line: &str) -> Output {
    springlab().current_dir(folder).args(line.split(' ')).output().unwrap()
}

#[track_caller]
fn json_of(folder: &Path, line: &str) -> Value {
    let output = run(folder, &format!("{line} --json"));
    assert!(output.status.success(), "{output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn error_of(folder: &Path, line: &str) -> String {
    let output = run(folder, line);
    assert_eq!(output.status.code(), Some(2), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}
