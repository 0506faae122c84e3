//! The real window, and all that differs from one system to the next.

mod failure;
pub mod file_dialog;
mod launch;
mod placement;

pub use launch::launch;
