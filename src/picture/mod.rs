//! A picture as a tree of groups, boxes, paths, text and images, and drawing it.

mod bitmap;
mod filters;
mod node;
mod paint;
mod painter;
mod surface;
#[cfg(test)]
mod tests;

pub use bitmap::{Bitmap, Placed};
pub use node::{Content, Effects, Figure, Mask, Node, Shadow, Still, Written, scale_of};
pub use paint::{Coat, Gradient, ImagePaint, Ink, Paint, Spread, Sweep};
pub use painter::{Painter, Sprites, rasterise, render};
pub use vello_cpu::peniko::Mix;
