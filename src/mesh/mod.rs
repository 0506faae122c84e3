//! Triangle meshes: the built-in shapes, files, and how a mesh is posed and seen.

mod camera;
mod extrude;
mod geometry;
pub mod load;
pub mod material;
mod normals;
mod pose;
pub mod primitives;
#[cfg(test)]
mod tests;

pub use camera::{Camera, Orbit, Ray};
pub use extrude::extrude;
pub use geometry::{Bounds, Geometry, Vertex};
pub use pose::{Pose, transform};
