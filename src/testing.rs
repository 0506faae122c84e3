//! Helpers shared by the unit tests.

use std::sync::Arc;

use proptest::test_runner::{Config, RngSeed};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg;
use serde_json::Value;

use crate::picture::{Node, Sprites, render};
use crate::read::frame::Frame;
use crate::read::mesh::Geometry;
use crate::read::svg::{Drawing, Shape};
use crate::sim::design::{Design, Rig};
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

/// `body` in a frame as large as [`drawn`] draws.
pub fn screen(body: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="192" height="192" fill="none">{body}</svg>"#)
}

/// A filter as Figma writes a drop shadow.
pub fn drop_shadow(id: &str, dy: f64, deviation: f64) -> String {
    format!(
        r#"<filter id="{id}" x="0" y="0" width="192" height="192" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB">
        <feFlood flood-opacity="0" result="clear"/>
        <feColorMatrix in="SourceAlpha" values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 127 0" result="hard"/>
        <feOffset dy="{dy}"/><feGaussianBlur stdDeviation="{deviation}"/><feComposite in2="hard" operator="out"/>
        <feColorMatrix values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0.5 0 0 0 0.8 0"/>
        <feBlend in2="clear" result="shadow"/><feBlend in="SourceGraphic" in2="shadow"/></filter>"#
    )
}

/// A PNG that is red on the left and blue on the right.
pub fn two_tone_url() -> String {
    use base64::Engine;
    let image = image::RgbImage::from_fn(64, 64, |x, _| image::Rgb(if x < 32 { [255, 0, 0] } else { [0, 0, 255] }));
    let mut png = std::io::Cursor::new(Vec::new());
    image.write_to(&mut png, image::ImageFormat::Png).unwrap();
    format!("data:image/png;base64,{}", base64::engine::general_purpose::STANDARD.encode(png.into_inner()))
}

/// Of frames that are each a [`screen`], unless they are whole files, and rules in JSON.
pub fn rig(frames: &[&str], rules: Value) -> Rig {
    let read = |text: &&str| Frame::of_svg(&if text.starts_with("<svg") { (*text).to_owned() } else { screen(text) });
    let frames = frames.iter().map(|text| Arc::new(read(text).unwrap())).collect();
    Rig::new(Arc::new(Design::new(frames, &[], true)), &serde_json::from_value::<Vec<_>>(rules).unwrap())
}

/// The premultiplied pixels of a [`screen`], as springlab paints them.
pub fn painted(node: &Node) -> Vec<u8> {
    let area = kurbo::Rect::new(0.0, 0.0, 192.0, 192.0);
    render(node, kurbo::Affine::IDENTITY, area, &Sprites::new()).data_as_u8_slice().to_vec()
}

pub fn pixel(pixels: &[u8], x: usize, y: usize) -> [u8; 4] {
    pixels.as_chunks().0[192 * y + x]
}

/// The share of the painted pixels that differ by more than `steps` of 255.
pub fn share_different(a: &[u8], b: &[u8], steps: u8) -> f64 {
    assert_eq!(a.len(), b.len());
    let pairs = || a.chunks(4).zip(b.chunks(4));
    let different = pairs().filter(|(a, b)| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > steps)).count();
    different as f64 / pairs().filter(|(a, b)| a[3] > 0 || b[3] > 0).count() as f64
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
