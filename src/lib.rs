//! Tune animation springs by feel, and export code that plays the same in the shipped app.
//!
//! The product is the `springlab` executable. Its command line and file formats are the stable interface; the
//! library exposes only [`run`].

mod app;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
mod cli;
mod document;
mod export;
mod fault;
mod geometry;
mod gpu;
mod interrupt;
mod job;
mod motion;
mod notice;
mod picture;
mod progress;
mod project;
mod read;
mod runtime;
mod sim;
mod stage;
#[cfg(test)]
mod testing;
mod text;
mod ui;
mod warning;

/// Runs springlab with this process's arguments, and gives its exit status.
#[must_use]
pub fn run() -> std::process::ExitCode {
    cli::run()
}
