//! The built-in solids, and how a mesh is posed and seen.

mod camera;
mod extrude;
mod pose;
pub mod primitives;
#[cfg(test)]
mod tests;

pub use camera::{Camera, Orbit};
pub use extrude::extrude;
pub use pose::{Pose, transform};
