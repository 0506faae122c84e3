//! Helpers shared by the unit tests.

use proptest::test_runner::{Config, RngSeed};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg;
use serde_json::Value;

use crate::read::mesh::Geometry;
use crate::read::svg::{Drawing, Shape};
use crate::sim::morph::stack::{Recipe, Stack};

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(0x5eed), failure_persistence: None, ..Config::default() }
}

/// Whether every value in `part` is in `whole`, with 1 and 1.0 the same.
pub fn is_within(part: &Value, whole: &Value) -> bool {
    match part {
        Value::Object(fields) => fields.iter().all(|(key, value)| is_within(value, &whole[key])),
        Value::Array(items) => items.iter().enumerate().all(|(index, item)| is_within(item, &whole[index])),
        Value::Number(number) => number.as_f64() == whole.as_f64(),
        other => other == whole,
    }
}

/// `body` in an icon's 24-unit box.
pub fn svg(body: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">{body}</svg>"#)
}

pub fn shape(text: &str) -> Shape {
    Shape::read(text, Drawing::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn stack(from: &str, to: &str) -> Stack {
    Stack::new([&shape(from), &shape(to)], &Recipe::default()).unwrap()
}

/// As resvg draws it, which shares none of the code under test.
pub fn drawn(markup: &str) -> Pixmap {
    let tree = usvg::Tree::from_str(markup, &usvg::Options::default(), &usvg::Resolvers::default()).unwrap();
    let (mut pixmap, scale) = (Pixmap::new(192, 192).unwrap(), 192.0 / tree.size().width());
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    pixmap
}

/// At most 3% of the painted pixels may differ plainly. Edges do, where a curve is cut in other places.
#[track_caller]
pub fn assert_looks_like(markup: &str, expected: &str) {
    let pictures = [markup, expected].map(drawn);
    let pairs = || pictures[0].data().chunks(4).zip(pictures[1].data().chunks(4));
    let painted = pairs().filter(|(a, b)| a[3] > 0 || b[3] > 0).count();
    let different = pairs().filter(|(a, b)| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > 40)).count();
    assert!(painted > 0 && 100 * different <= 3 * painted, "{different} of {painted} pixels:\n{markup}\n{expected}");
}

/// A spring's progress from 0 to 1, stepped by hand so that it shares nothing with the closed form.
pub fn stepped(tension: f64, friction: f64, mut velocity: f64, secs: f64) -> f64 {
    let steps = (secs.max(0.0) * 4000.0).ceil();
    let (step, mut value) = (secs / steps, 0.0);
    for _ in 0..steps as u32 {
        let pull = |value: f64, velocity: f64| tension * (1.0 - value) - friction * velocity;
        let (middle, speed) = (value + velocity * step / 2.0, velocity + pull(value, velocity) * step / 2.0);
        (value, velocity) = (value + speed * step, velocity + pull(middle, speed) * step);
    }
    value
}

pub fn area(geometry: &Geometry) -> f32 {
    let corners = |triangle: &[u32; 3]| triangle.map(|index| geometry.vertices[index as usize].position);
    geometry.triangles.iter().map(corners).map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum()
}
