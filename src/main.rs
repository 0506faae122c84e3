//! The springlab executable.

fn main() -> std::process::ExitCode {
    springlab::run()
}
