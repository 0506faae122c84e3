//! Which items have the same shape, and which the same paints.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use kurbo::{Affine, PathEl};

use super::item::{Item, Kind};
use crate::picture::{Figure, Node, Paint, scale_of};

/// How far points may differ, as a share of the longer side and in units. Editors round what they write.
const TOLERANCE: [f64; 2] = [0.002, 0.02];

/// What a shape is made of, and its numbers as shares of its longer side.
#[derive(Default)]
struct Signature {
    structure: DefaultHasher,
    numbers: Vec<f32>,
}

pub fn points_of(element: PathEl) -> impl Iterator<Item = kurbo::Point> {
    let points = match element {
        PathEl::MoveTo(a) | PathEl::LineTo(a) => [Some(a), None, None],
        PathEl::QuadTo(a, b) => [Some(a), Some(b), None],
        PathEl::CurveTo(a, b, c) => [Some(a), Some(b), Some(c)],
        PathEl::ClosePath => [None; 3],
    };
    points.into_iter().flatten()
}

pub fn hash_paint(paint: &Paint, hasher: &mut DefaultHasher) {
    match paint {
        Paint::Solid(rgb) => rgb.hash(hasher),
        Paint::Gradient(gradient) => {
            std::mem::discriminant(&gradient.sweep).hash(hasher);
            for (offset, rgba) in gradient.stops.iter() {
                ((offset * 200.0).round() as i64, rgba).hash(hasher);
            }
        }
        Paint::Image(image) => (image.bitmap.digest(), image.repeats).hash(hasher),
    }
}

fn hash_coats(figure: &Figure, hasher: &mut DefaultHasher) {
    for coat in &figure.coats {
        (coat.is_fill(), (coat.opacity * 255.0).round() as u8).hash(hasher);
        hash_paint(&coat.paint, hasher);
    }
}

impl Signature {
    fn add_outline(&mut self, figure: &Figure, transform: Affine) {
        for element in figure.path.iter() {
            std::mem::discriminant(&element).hash(&mut self.structure);
            self.numbers.extend(points_of(transform * element).flat_map(|point| [point.x as f32, point.y as f32]));
        }
    }

    /// All that it looks like, for what cannot change its paints on the way.
    fn add_whole(&mut self, node: &Node, outer: Affine) {
        let transform = outer * node.transform;
        let scale = scale_of(transform);
        (node.children().len(), (node.opacity * 255.0).round() as u8, node.blend as u8).hash(&mut self.structure);
        if let Some(figure) = node.figure() {
            self.add_outline(figure, transform);
            hash_coats(figure, &mut self.structure);
            self.numbers.push((figure.stroke_width() * scale) as f32);
        }
        if let Some(effects) = &node.effects {
            self.numbers.push((effects.blur * scale) as f32);
            for shadow in effects.shadows.iter().map(|shadow| shadow.transformed(transform)) {
                (shadow.colour, shadow.is_inner, (shadow.opacity * 255.0).round() as u8).hash(&mut self.structure);
                let lengths = [shadow.offset.x, shadow.offset.y, shadow.deviation, shadow.spread];
                self.numbers.extend(lengths.map(|length| length as f32));
            }
        }
        for inner in node.children().iter().chain(&node.clips).chain(node.masks.iter().map(|mask| &mask.node)) {
            self.add_whole(inner, transform);
        }
    }
}

/// The shapes that have been met, in all of a design's frames.
#[derive(Default)]
pub struct Shapes {
    by_structure: HashMap<u64, Vec<(usize, Vec<f32>)>>,
    count: usize,
}

impl Shapes {
    /// Sets its `shape` and `paints`. Every box has shape 0.
    pub fn classify(&mut self, item: &mut Item) {
        let mut paints = DefaultHasher::new();
        if let Some(figure) = item.figure() {
            hash_coats(figure, &mut paints);
        }
        item.paints = paints.finish();
        if item.as_box().is_some() || item.kind == Kind::Group {
            return;
        }
        let (mut signature, side) = (Signature::default(), item.place.size.max_side().max(1e-3));
        match item.figure() {
            Some(figure) => signature.add_outline(figure, Affine::scale(1.0 / side)),
            None => signature.add_whole(&item.node, Affine::scale(1.0 / side)),
        }
        let tolerance = (TOLERANCE[0] + TOLERANCE[1] / side) as f32;
        let is_same = |known: &[f32]| known.iter().zip(&signature.numbers).all(|(a, b)| (a - b).abs() <= tolerance);
        let known = self.by_structure.entry(signature.structure.finish()).or_default();
        if let Some((shape, _)) = known.iter().find(|(_, numbers)| is_same(numbers)) {
            item.shape = *shape;
        } else {
            self.count += 1;
            item.shape = self.count;
            known.push((self.count, signature.numbers));
        }
    }
}
