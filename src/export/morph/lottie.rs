//! Lottie: a shape layer for each piece, with a few eased keys and no expressions, which phones would ignore.

use std::ops::RangeInclusive;

use kurbo::{Affine, Vec2};
use serde_json::{Value, json};

use crate::export::flat_gradient::{FlatGradient, cannot_carry, is_oval};
use crate::export::keys::Timeline;
use crate::export::lottie::{FPS, add_stops, beziers, colour, fill, fixed, pair, stroke};
use crate::picture::{Gradient, Spread, Sweep};
use crate::read::svg::layer::Brush;
use crate::sim::morph::stack::{Piece, Ramp, Stack, Style};
use crate::text::number::round_to;
use crate::warning::Warning;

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
        let (first, knots) = (at(0.0), &self.piece.shape_knots());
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
            Style::Fill(rule) => fill(*rule, gradient.is_some()),
            Style::Stroke { pen, width } => stroke(pen, self.ramp(width, self.scale), gradient.is_some()),
        };
        paint["o"] = fixed(100);
        let Some((gradient, flat)) = gradient else {
            let rgb = |progress: f64| self.piece.brush_at(progress).average().unwrap_or_default();
            paint["c"] = self.property(&[0.0, 1.0], |progress| colour(rgb(progress)).into());
            return paint;
        };
        add_stops(&mut paint, gradient, flat);
        paint["s"] = fixed(pair(flat.ends[0].to_vec2()));
        paint["e"] = fixed(pair(flat.ends[1].to_vec2()));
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
