//! An SVG that plays by itself, there and back. SMIL, unlike CSS `d`, needs no newer browser.

use std::fmt::Write as _;

use super::svg::{self, number, numbers};
use crate::export::ExportError;
use crate::export::keys::{Key, Timeline};
use crate::geometry::format::{path_data, view_box};
use crate::sim::morph::stack::{Piece, Stack};
use crate::text::number::round_to;

/// The file holds a whole path for each key, so it can grow very large.
const MAX_BYTES: usize = 2 << 20;
/// How long it rests on each shape.
const HOLD_MS: f64 = 600.0;

/// `opening` names the element and the attribute.
fn animation(
    opening: &str,
    timeline: &Timeline,
    piece: &Piece,
    knots: &[f64],
    value_at: impl Fn(f64) -> String,
) -> String {
    let leg_ms = timeline.length_ms() + HOLD_MS;
    let mirrored: Vec<f64> = knots.iter().map(|knot| 1.0 - knot).collect();
    let back = timeline.keys(piece.member, &mirrored, |progress| value_at(1.0 - progress));
    let back = back.into_iter().map(|(key, value)| (Key { ms: key.ms + leg_ms, ..key }, value));
    let mut keys: Vec<(Key, String)> = timeline.keys(piece.member, knots, &value_at).into_iter().chain(back).collect();
    let Some((first, _)) = keys.first().cloned() else { return String::new() };
    if first.ms > 0.0 {
        keys.insert(0, (Key { ms: 0.0, ..first }, value_at(0.0)));
    }
    let splines: Vec<String> = keys.iter().map(|(key, _)| numbers(key.easing(), " ")).collect();
    keys.push((Key { ms: 2.0 * leg_ms, ..first }, value_at(0.0)));
    let times = numbers(keys.iter().map(|(key, _)| round_to(key.ms / (2.0 * leg_ms), 6)), ";");
    let values: Vec<String> = keys.into_iter().map(|(_, value)| value).collect();
    format!(
        "    <{opening} dur=\"{}ms\" repeatCount=\"indefinite\" calcMode=\"spline\" keyTimes=\"{times}\" keySplines=\"{}\" values=\"{}\"/>\n",
        2.0 * leg_ms,
        splines.join(";"),
        values.join(";"),
    )
}

/// Writes the element that animates one attribute of a piece, which is straight between the knots.
type Animate<'a> = &'a dyn Fn(&str, &Piece, &[f64], &dyn Fn(f64) -> String) -> String;

fn path(stack: &Stack, animate: Animate<'_>, index: usize) -> String {
    let piece = &stack.pieces[index];
    let (painted, mut attributes, ramps) = svg::styling(piece);
    let mut animations = String::new();
    let mut set = |name: &'static str, knots: Option<&[f64]>, value_at: &dyn Fn(f64) -> String| {
        attributes.push((name, value_at(0.0)));
        if let Some(knots) = knots {
            animations += &animate(&format!("animate attributeName=\"{name}\""), piece, knots, value_at);
        }
    };
    set(painted, piece.to_colour.map(|_| &[0.0, 1.0][..]), &|progress| svg::paint(&piece.brush_at(progress), index));
    for (name, ramp) in ramps {
        set(name, Some(&ramp.knots()), &|progress| number(ramp.at(progress)));
    }
    if !piece.drawn.is_constant() {
        set("stroke-dasharray", Some(&piece.drawn.knots()), &|progress| {
            format!("{} 2", number(piece.drawn.at(progress)))
        });
    }
    set("d", piece.changes_shape.then_some(&piece.shape_knots()), &|progress| {
        path_data(&piece.path_at(progress), stack.decimals)
    });
    if piece.is_posed() {
        // Each is applied after the one before it, and so inside it.
        let pose = piece.pose;
        let kurbo::Point { x, y } = pose.pivot[0];
        let mut transform = |kind: &str, knots: &[f64], value_at: &dyn Fn(f64) -> String| {
            let opening = format!("animateTransform attributeName=\"transform\" type=\"{kind}\" additive=\"sum\"");
            animations += &animate(&opening, piece, knots, value_at);
        };
        transform("translate", &[], &|progress| {
            numbers([pose.pivot_at(progress).x - x, pose.pivot_at(progress).y - y], " ")
        });
        transform("rotate", &[], &|progress| numbers([pose.degrees * progress, x, y], " "));
        let knots = piece.scale.knots();
        let scale = |progress: f64| piece.scale.at(progress);
        transform("translate", &knots, &|progress| numbers([x, y].map(|pivot| pivot * (1.0 - scale(progress))), " "));
        transform("scale", &knots, &|progress| number(scale(progress)));
        // Where nothing plays it, what has yet to arrive should not show.
        if scale(0.0) == 0.0 {
            attributes.push(("visibility", "hidden".to_owned()));
            animations += "    <set attributeName=\"visibility\" to=\"visible\"/>\n";
        }
    }
    let server = svg::paint_server(&piece.brush, index);
    let attributes = svg::attribute_text(&attributes, str::to_owned);
    if animations.is_empty() {
        format!("{server}  <path{attributes}/>\n")
    } else {
        format!("{server}  <path{attributes}>\n{animations}  </path>\n")
    }
}

pub fn write(stack: &Stack, timeline: &Timeline) -> Result<String, ExportError> {
    document(stack, &|opening, piece, knots, value_at| animation(opening, timeline, piece, knots, value_at))
}

/// For a script to pause and set the time of. At 0 s it shows the progress `first`, and each second adds 1, up to `last`.
pub fn scrubbable(stack: &Stack, [first, last]: [f64; 2]) -> Result<String, ExportError> {
    document(stack, &|opening, _, knots, value_at| {
        let inner = knots.iter().copied().filter(|knot| first < *knot && *knot < last);
        let stops: Vec<f64> = [first].into_iter().chain(inner).chain([last]).collect();
        let times = numbers(stops.iter().map(|progress| (progress - first) / (last - first)), ";");
        let values = stops.into_iter().map(value_at).collect::<Vec<_>>().join(";");
        format!("    <{opening} dur=\"{}s\" fill=\"freeze\" keyTimes=\"{times}\" values=\"{values}\"/>\n", last - first)
    })
}

fn document(stack: &Stack, animate: Animate<'_>) -> Result<String, ExportError> {
    let mut text = String::new();
    let _ = writeln!(
        text,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{}\" overflow=\"visible\">",
        view_box(stack.view_box)
    );
    for index in 0..stack.pieces.len() {
        text += &path(stack, animate, index);
        if text.len() > MAX_BYTES {
            return Err(ExportError::SvgTooLarge { limit_mb: MAX_BYTES >> 20 });
        }
    }
    Ok(text + "</svg>\n")
}
