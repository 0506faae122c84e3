//! The pieces of Lottie that a morph and a design both need.

use kurbo::{BezPath, Cap, Join, PathEl, Point, Stroke, Vec2};
use serde_json::{Value, json};

use super::flat_gradient::FlatGradient;
use crate::geometry::FillRule;
use crate::picture::Gradient;
use crate::text::number::round_to;

pub const FPS: f64 = 60.0;

pub fn fixed(value: impl Into<Value>) -> Value {
    json!({ "a": 0, "k": value.into() })
}

pub fn pair(vector: Vec2) -> Value {
    json!([round_to(vector.x, 2) + 0.0, round_to(vector.y, 2) + 0.0])
}

/// Each subpath as vertices, with tangents that are relative to them.
pub fn beziers(path: &BezPath) -> Vec<Value> {
    let mut subpaths: Vec<(Vec<[Point; 3]>, bool)> = Vec::new();
    for element in path {
        match (element, subpaths.last_mut()) {
            (PathEl::MoveTo(to), _) => subpaths.push((vec![[to; 3]], false)),
            (PathEl::LineTo(to), Some((vertices, _))) => vertices.push([to; 3]),
            (PathEl::QuadTo(control, to), Some((vertices, _))) => {
                if let Some(last) = vertices.last_mut() {
                    last[2] = last[0].lerp(control, 2.0 / 3.0);
                }
                vertices.push([to, to.lerp(control, 2.0 / 3.0), to]);
            }
            (PathEl::CurveTo(out, into, to), Some((vertices, _))) => {
                if let Some(last) = vertices.last_mut() {
                    last[2] = out;
                }
                vertices.push([to, into, to]);
            }
            (PathEl::ClosePath, Some((_, is_closed))) => *is_closed = true,
            _ => {}
        }
    }
    let bezier = |(vertices, is_closed): (Vec<[Point; 3]>, bool)| {
        let list = |part: fn(&[Point; 3]) -> Vec2| vertices.iter().map(|vertex| pair(part(vertex))).collect::<Value>();
        json!({ "c": is_closed, "v": list(|it| it[0].to_vec2()), "i": list(|it| it[1] - it[0]), "o": list(|it| it[2] - it[0]) })
    };
    subpaths.into_iter().map(bezier).collect()
}

/// A little over, because players round down.
fn share(channel: u8) -> f64 {
    round_to(f64::from(channel) / 255.0 + 1e-4, 4).min(1.0)
}

pub fn colour(rgb: [u8; 3]) -> Vec<f64> {
    rgb.map(share).into_iter().chain([1.0]).collect()
}

pub fn fill(rule: FillRule, is_gradient: bool) -> Value {
    json!({ "ty": if is_gradient { "gf" } else { "fl" }, "r": 1 + u8::from(rule == FillRule::EvenOdd) })
}

pub fn stroke(pen: &Stroke, width: Value, is_gradient: bool) -> Value {
    let mut stroke = json!({ "ty": if is_gradient { "gs" } else { "st" } });
    stroke["w"] = width;
    stroke["lc"] =
        json!(1 + [Cap::Butt, Cap::Round, Cap::Square].iter().position(|it| *it == pen.start_cap).unwrap_or(0));
    stroke["lj"] =
        json!(1 + [Join::Miter, Join::Round, Join::Bevel].iter().position(|it| *it == pen.join).unwrap_or(0));
    stroke["ml"] = json!(pen.miter_limit);
    stroke
}

/// Gives a gradient's fill or stroke all but its start and end.
pub fn add_stops(paint: &mut Value, Gradient { stops, .. }: &Gradient, flat: &FlatGradient) {
    let colours =
        stops.iter().flat_map(|(offset, [r, g, b, _])| [round_to(*offset, 4), share(*r), share(*g), share(*b)]);
    let mut numbers: Vec<f64> = colours.collect();
    if stops.iter().any(|(_, rgba)| rgba[3] < u8::MAX) {
        numbers.extend(stops.iter().flat_map(|(offset, rgba)| [round_to(*offset, 4), share(rgba[3])]));
    }
    let [start, end] = flat.ends;
    paint["g"] = json!({ "p": stops.len(), "k": fixed(numbers) });
    paint["t"] = json!(1 + u8::from(flat.focus.is_some()));
    if let Some(offset) = flat.focus.map(|focus| focus - start) {
        paint["h"] = fixed(round_to(100.0 * offset.length() / start.distance(end).max(1e-9), 2));
        paint["a"] = fixed(round_to(offset.atan2().to_degrees(), 2));
    }
}
