//! Lottie: a shape layer for each piece, with a few eased keys and no expressions, which phones would ignore.

use std::ops::RangeInclusive;

use kurbo::{Affine, BezPath, Cap, Join, PathEl, Point, Vec2};
use serde_json::{Value, json};

use super::flat_gradient::{FlatGradient, cannot_carry, is_oval};
use crate::export::keys::Timeline;
use crate::geometry::FillRule;
use crate::read::svg::layer::{Brush, Gradient, Spread, Sweep};
use crate::sim::morph::stack::{Piece, Ramp, Stack, Style};
use crate::text::number::round_to;
use crate::warning::Warning;

const FPS: f64 = 60.0;
/// A drawing whose longer side is in this range keeps its size. Others have an icon's arbitrary units, and some players
/// flatten curves no finer than whole pixels.
const KEPT_SIDES: RangeInclusive<f64> = 100.0..=4096.0;
const ICON_SIDE: f64 = 480.0;

struct Writer<'a> {
    timeline: &'a Timeline,
    piece: &'a Piece,
    pixels_from_user: Affine,
    scale: f64,
}

fn fixed(value: impl Into<Value>) -> Value {
    json!({ "a": 0, "k": value.into() })
}

fn pair(vector: Vec2) -> Value {
    json!([round_to(vector.x, 2) + 0.0, round_to(vector.y, 2) + 0.0])
}

/// Each subpath as vertices, with tangents that are relative to them.
fn beziers(path: &BezPath) -> Vec<Value> {
    let mut subpaths: Vec<(Vec<[Point; 3]>, bool)> = Vec::new();
    for element in path {
        match (element, subpaths.last_mut()) {
            (PathEl::MoveTo(to), _) => subpaths.push((vec![[to; 3]], false)),
            (PathEl::LineTo(to) | PathEl::QuadTo(_, to), Some((vertices, _))) => vertices.push([to; 3]),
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

impl Writer<'_> {
    fn property(&self, knots: &[f64], value_at: impl Fn(f64) -> Value) -> Value {
        let keys = self.timeline.keys(self.piece.member, knots, &value_at);
        if keys.is_empty() {
            return fixed(value_at(0.0));
        }
        let keyframe = |(key, value): (crate::export::keys::Key, Value)| {
            let [x1, y1, x2, y2] = key.easing();
            let start = if value.is_array() { value } else { json!([value]) };
            json!({ "t": round_to(key.ms * FPS / 1000.0, 3), "s": start, "o": { "x": [x1], "y": [y1] }, "i": { "x": [x2], "y": [y2] } })
        };
        let mut keyframes: Vec<Value> = keys.into_iter().map(keyframe).collect();
        // rlottie draws wrongly if the last key has an easing.
        if let Some(last) = keyframes.last_mut() {
            *last = json!({ "t": last["t"], "s": last["s"] });
        }
        json!({ "a": 1, "k": keyframes })
    }

    fn ramp(&self, ramp: &Ramp, factor: f64) -> Value {
        self.property(&ramp.knots(), |progress| round_to(factor * ramp.at(progress), 2).into())
    }

    fn paths(&self, transform: Affine) -> Vec<Value> {
        let at = |progress: f64| beziers(&(transform * self.piece.path_at(progress)));
        let (first, knots) = (at(0.0), self.piece.shape_knots());
        if !self.piece.changes_shape {
            return first.into_iter().map(|bezier| json!({ "ty": "sh", "ks": fixed(bezier) })).collect();
        }
        // Worked out once for all the subpaths.
        let keys = self.timeline.keys(self.piece.member, knots, |progress| progress);
        let frames: Vec<(f64, Vec<Value>)> = keys.into_iter().map(|(_, progress)| (progress, at(progress))).collect();
        let frame = |progress: f64| frames.iter().find(|(own, _)| *own == progress).map_or(&first, |(_, all)| all);
        let path = |index: usize| json!({ "ty": "sh", "ks": self.property(knots, |at| frame(at)[index].clone()) });
        (0..first.len()).map(path).collect()
    }

    fn paint(&self, gradient: Option<(&Gradient, &FlatGradient)>) -> Value {
        let mut paint = match &self.piece.style {
            Style::Fill(rule) => {
                json!({ "ty": if gradient.is_some() { "gf" } else { "fl" }, "r": 1 + u8::from(*rule == FillRule::EvenOdd) })
            }
            Style::Stroke { pen, width } => json!({
                "ty": if gradient.is_some() { "gs" } else { "st" },
                "w": self.ramp(width, self.scale),
                "lc": 1 + [Cap::Butt, Cap::Round, Cap::Square].iter().position(|cap| *cap == pen.start_cap).unwrap_or(0),
                "lj": 1 + [Join::Miter, Join::Round, Join::Bevel].iter().position(|join| *join == pen.join).unwrap_or(0),
                "ml": pen.miter_limit,
            }),
        };
        paint["o"] = fixed(100);
        let share = |channel: u8| round_to(f64::from(channel) / 255.0 + 1e-4, 4).min(1.0);
        let Some((Gradient { stops, .. }, FlatGradient { ends: [start, end], focus, .. })) = gradient else {
            let colour = |progress: f64| {
                self.piece
                    .brush_at(progress)
                    .average()
                    .unwrap_or_default()
                    .map(share)
                    .into_iter()
                    .chain([1.0])
                    .collect()
            };
            paint["c"] = self.property(&[0.0, 1.0], colour);
            return paint;
        };
        let colours =
            stops.iter().flat_map(|(offset, [r, g, b, _])| [round_to(*offset, 4), share(*r), share(*g), share(*b)]);
        let mut numbers: Vec<f64> = colours.collect();
        if stops.iter().any(|(_, rgba)| rgba[3] < u8::MAX) {
            numbers.extend(stops.iter().flat_map(|(offset, rgba)| [round_to(*offset, 4), share(rgba[3])]));
        }
        paint["g"] = json!({ "p": stops.len(), "k": fixed(numbers) });
        paint["s"] = fixed(pair(start.to_vec2()));
        paint["e"] = fixed(pair(end.to_vec2()));
        paint["t"] = json!(1 + u8::from(focus.is_some()));
        if let Some(offset) = focus.map(|focus| focus - *start) {
            paint["h"] = fixed(round_to(100.0 * offset.length() / start.distance(*end).max(1e-9), 2));
            paint["a"] = fixed(round_to(offset.atan2().to_degrees(), 2));
        }
        paint
    }

    fn shapes(&self) -> Value {
        let brush = self.piece.brush.transformed(self.pixels_from_user);
        let gradient = if let Brush::Gradient(gradient) = &brush { Some(gradient) } else { None };
        let flat = gradient.map(|gradient| FlatGradient::of(gradient, matches!(self.piece.style, Style::Fill(_))));
        let mut items =
            self.paths(flat.as_ref().map_or(Affine::IDENTITY, FlatGradient::unsquash) * self.pixels_from_user);
        if !self.piece.drawn.is_constant() {
            items.push(
                json!({ "ty": "tm", "s": fixed(0), "e": self.ramp(&self.piece.drawn, 100.0), "o": fixed(0), "m": 1 }),
            );
        }
        items.push(self.paint(gradient.zip(flat.as_ref())));
        let (scale, degrees) = flat.and_then(|flat| flat.squash).unwrap_or((Vec2::new(1.0, 1.0), 0.0));
        let origin = fixed(pair(Vec2::ZERO));
        let scale = fixed(vec![100.0 * scale.x, round_to(100.0 * scale.y, 4)]);
        items.push(json!({ "ty": "tr", "a": origin, "p": origin, "s": scale, "r": fixed(round_to(degrees, 4)), "o": fixed(100) }));
        json!([{ "ty": "gr", "it": items }])
    }

    fn transform(&self) -> Value {
        let Piece { pose, scale, opacity, .. } = self.piece;
        let pivot = |progress: f64| pair((self.pixels_from_user * pose.pivot_at(progress)).to_vec2());
        json!({
            "a": fixed(pivot(0.0)),
            "p": self.property(&[], pivot),
            "r": self.property(&[], |progress| round_to(pose.degrees * progress, 2).into()),
            "s": self.property(&scale.knots(), |progress| pair(Vec2::splat(100.0 * scale.at(progress)))),
            "o": self.ramp(opacity, 100.0),
        })
    }
}

fn warn_of(piece: &Piece, warnings: &mut Vec<Warning>) {
    match &piece.brush {
        Brush::Current => cannot_carry(
            warnings,
            "Lottie has no `currentColor`, so that is black. Give the shapes a colour to change it.",
        ),
        Brush::Gradient(gradient) if gradient.spread != Spread::Pad => {
            cannot_carry(warnings, "Lottie cannot repeat a gradient, so it ends in its last colour.");
        }
        Brush::Gradient(gradient) if is_oval(gradient) && !matches!(piece.style, Style::Fill(_)) => {
            cannot_carry(warnings, "Lottie has no oval gradient on a stroke, so it is round.");
        }
        Brush::Gradient(Gradient { sweep: Sweep::Radial { focal_radius, .. }, .. }) if *focal_radius > 0.0 => {
            cannot_carry(warnings, "Lottie's radial gradients start from a point, so the focal radius is left out.");
        }
        _ => {}
    }
}

pub fn write(stack: &Stack, timeline: &Timeline, name: &str, warnings: &mut Vec<Warning>) -> String {
    let size = stack.view_box.size();
    let frames = (timeline.length_ms() * FPS / 1000.0).ceil() + 1.0;
    let scale = if KEPT_SIDES.contains(&size.max_side()) { 1.0 } else { ICON_SIDE / size.max_side() };
    let pixels_from_user = Affine::scale(scale) * Affine::translate(-stack.view_box.origin().to_vec2());
    for piece in &stack.pieces {
        warn_of(piece, warnings);
    }
    // The first layer is the top one.
    let layers = stack.pieces.iter().rev().zip(1..).map(|(piece, number): (_, u32)| {
        let writer = Writer { timeline, piece, pixels_from_user, scale };
        let name = &stack.members[piece.member].name;
        // `ddd` is 0 by default, but rlottie needs it said.
        json!({ "ddd": 0, "ty": 4, "ind": number, "nm": name, "ip": 0, "op": frames, "st": 0, "sr": 1, "ks": writer.transform(), "shapes": writer.shapes() })
    });
    let [width, height] = [size.width, size.height].map(|side| (side * scale).round().max(1.0) as u32);
    let head =
        json!({ "v": "5.7.0", "nm": name, "fr": FPS, "ip": 0, "op": frames, "w": width, "h": height, "assets": [] });
    // A layer to a line: indented, it would be several times the size.
    let layers: Vec<String> = layers.map(|layer| layer.to_string()).collect();
    let fields = head.as_object().into_iter().flatten().map(|(key, value)| format!("  \"{key}\": {value},\n"));
    format!("{{\n{}  \"layers\": [\n    {}\n  ]\n}}\n", fields.collect::<Vec<_>>().concat(), layers.join(",\n    "))
}
