//! The real window, and all that differs from one system to the next.

mod failure;
mod launch;
mod placement;

pub use launch::launch;
