//! The board in numbers: each spring of a set moves one component from 0 to 1.

mod component;
mod play;
#[cfg(test)]
mod tests;

pub use component::Component;
pub use play::{Feel, inputs_for, play};
