//! Drawing frames with resvg, and comparing their ink.

use resvg::tiny_skia::{Pixmap, Transform};

pub const SIDE: u32 = 384;

fn tree(svg: &str) -> usvg::Tree {
    usvg::Tree::from_str(svg, &usvg::Options::default(), &usvg::Resolvers::default()).unwrap()
}

pub fn draw(svg: &str, transform: Transform, pixmap: &mut Pixmap) {
    resvg::render(&tree(svg), transform, &mut pixmap.as_mut());
}

/// The transform at which `svg` is `side` pixels wide.
pub fn sized(svg: &str, side: f32) -> Transform {
    let scale = side / tree(svg).size().width();
    Transform::from_scale(scale, scale)
}

/// How much of each pixel is covered.
pub fn coverage(svg: &str, transform: Transform) -> Vec<f64> {
    let mut pixmap = Pixmap::new(SIDE, SIDE).unwrap();
    draw(svg, transform, &mut pixmap);
    pixmap.pixels().iter().map(|pixel| f64::from(pixel.alpha()) / 255.0).collect()
}

pub fn both(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a.min(*b)).collect()
}

pub fn total(ink: &[f64]) -> f64 {
    ink.iter().sum()
}

/// Intersection over union.
pub fn overlap(a: &[f64], b: &[f64]) -> f64 {
    total(&both(a, b)) / (total(a) + total(b) - total(&both(a, b)))
}
