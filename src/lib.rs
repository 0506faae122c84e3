//! Tune animation springs by feel, and export code that plays the same in the shipped app.
//!
//! The product is the `springlab` executable. Its command line and file formats are the stable interface; the
//! library exposes only [`run`].

mod app;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
mod cli;
mod clip;
mod export;
mod fit;
mod gpu;
mod interrupt;
mod mesh;
mod morph;
mod motion;
mod pattern;
mod preset;
mod progress;
mod project;
mod runtime;
mod scroll;
mod snippet;
mod stage;
#[cfg(test)]
mod testing;
mod text;
mod tracking;
mod ui;
mod warning;

/// The licence, and the notices of the fonts and crates that the executable holds.
const NOTICE: &str =
    concat!(include_str!("../NOTICE"), "\n\n======== Crates ========\n\n", include_str!("../packaging/NOTICE-CRATES"));

/// Runs springlab with this process's arguments, and gives its exit status.
#[must_use]
pub fn run() -> std::process::ExitCode {
    cli::run()
}
