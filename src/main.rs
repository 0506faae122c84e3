// So that Windows opens no console beside the window. The command line attaches to the one it was started from.
#![windows_subsystem = "windows"]

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    springlab::run()
}
