//! Tests of the built executable.

#![allow(clippy::unwrap_used)]

mod command_line;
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

use std::process::Command;

/// The executable, with no display to open.
fn springlab() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_springlab"));
    for name in ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"] {
        command.env_remove(name);
    }
    command
}
