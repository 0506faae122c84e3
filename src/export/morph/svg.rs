//! SVG attributes and gradients for a stack, which the still, the animated SVG and the component share.

use std::fmt::Write as _;

use kurbo::{Join, Stroke};

use crate::geometry::FillRule;
use crate::geometry::format::{path_data, view_box};
use crate::picture::{Gradient, Ink, Spread, Sweep};
use crate::read::svg::layer::Brush;
use crate::sim::morph::stack::{Piece, Ramp, Stack, Style};
use crate::text::number::{round_to, significant};

pub type Attributes = Vec<(&'static str, String)>;

pub fn number(value: f64) -> String {
    (round_to(significant(value, 6), 9) + 0.0).to_string()
}

pub fn numbers(values: impl IntoIterator<Item = f64>, separator: &str) -> String {
    values.into_iter().map(number).collect::<Vec<_>>().join(separator)
}

pub fn hex([r, g, b]: [u8; 3]) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

pub fn cap_and_join(pen: &Stroke) -> [String; 2] {
    [format!("{:?}", pen.start_cap), format!("{:?}", pen.join)].map(|name| name.to_lowercase())
}

/// `spell` gives each name as the language has it.
pub fn attribute_text(attributes: &Attributes, spell: fn(&str) -> String) -> String {
    attributes.iter().fold(String::new(), |text, (name, value)| format!("{text} {}=\"{value}\"", spell(name)))
}

/// `id` is the whole attribute. Each line starts with `indent`.
pub fn gradient(gradient: &Gradient, id: &str, indent: &str, spell: fn(&str) -> String) -> String {
    let (tag, place): (_, Vec<(&'static str, f64)>) = match gradient.sweep {
        Sweep::Linear([a, b]) => ("linearGradient", vec![("x1", a.x), ("y1", a.y), ("x2", b.x), ("y2", b.y)]),
        Sweep::Radial { centre, radius, focus, focal_radius } => {
            let mut place = vec![("cx", centre.x), ("cy", centre.y), ("r", radius)];
            if focus != centre || focal_radius > 0.0 {
                place.extend([("fx", focus.x), ("fy", focus.y), ("fr", focal_radius)]);
            }
            ("radialGradient", place)
        }
    };
    let mut attributes: Attributes = place.into_iter().map(|(name, value)| (name, number(value))).collect();
    attributes.push(("gradientUnits", "userSpaceOnUse".to_owned()));
    if gradient.transform != kurbo::Affine::IDENTITY {
        attributes.push(("gradientTransform", format!("matrix({})", numbers(gradient.transform.as_coeffs(), " "))));
    }
    if gradient.spread != Spread::Pad {
        attributes.push(("spreadMethod", format!("{:?}", gradient.spread).to_lowercase()));
    }
    let mut text = format!("{indent}<{tag} {id}{}>\n", attribute_text(&attributes, spell));
    for &(offset, [r, g, b, alpha]) in gradient.stops.iter() {
        let mut stop = vec![("offset", number(offset)), ("stop-color", hex([r, g, b]))];
        if alpha < u8::MAX {
            stop.push(("stop-opacity", number(round_to(f64::from(alpha) / 255.0, 3))));
        }
        let _ = writeln!(text, "{indent}  <stop{}/>", attribute_text(&stop, spell));
    }
    format!("{text}{indent}</{tag}>\n")
}

/// A gradient is found by the `index` of the path that it paints.
pub fn paint(brush: &Brush, index: usize) -> String {
    match brush {
        Brush::Current => "currentColor".to_owned(),
        Brush::Solid(rgb) => hex(*rgb),
        Brush::Gradient(_) => format!("url(#paint-{index})"),
    }
}

/// The definition that [`paint`] refers to, if any.
pub fn paint_server(brush: &Brush, index: usize) -> String {
    let Brush::Gradient(own) = brush else { return String::new() };
    gradient(own, &format!("id=\"paint-{index}\""), "  ", str::to_owned)
}

fn fill_attributes(rule: FillRule) -> Attributes {
    if rule == FillRule::EvenOdd { vec![("fill-rule", rule.name().to_owned())] } else { Vec::new() }
}

fn pen_attributes(pen: &Stroke) -> Attributes {
    let [cap, join] = cap_and_join(pen);
    let mut attributes = vec![("fill", "none".to_owned()), ("stroke-linecap", cap), ("stroke-linejoin", join)];
    if pen.join == Join::Miter && pen.miter_limit != 4.0 {
        attributes.push(("stroke-miterlimit", number(pen.miter_limit)));
    }
    attributes
}

/// The attribute that takes a piece's paint, those that never change, and the numbers that may.
pub fn styling(piece: &Piece) -> (&'static str, Attributes, Vec<(&'static str, &Ramp)>) {
    let (painted, mut fixed, mut ramps) = match &piece.style {
        Style::Fill(rule) => ("fill", fill_attributes(*rule), Vec::new()),
        Style::Stroke { pen, width } => ("stroke", pen_attributes(pen), vec![("stroke-width", width)]),
    };
    if piece.opacity != Ramp::constant(1.0) {
        ramps.push(("opacity", &piece.opacity));
    }
    fixed.extend(ramps.extract_if(.., |(_, ramp)| ramp.is_constant()).map(|(name, ramp)| (name, number(ramp.at(0.0)))));
    if !piece.drawn.is_constant() {
        fixed.push(("pathLength", "1".to_owned()));
    }
    (painted, fixed, ramps)
}

/// The frame at `progress`, with no background.
pub fn still(stack: &Stack, progress: f64) -> String {
    let mut text = format!("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{}\">\n", view_box(stack.view_box));
    for (index, mark) in stack.marks(|_| progress).enumerate() {
        let paint = paint(&mark.brush, index);
        let mut attributes = match &mark.ink {
            Ink::Fill(rule) => [vec![("fill", paint)], fill_attributes(*rule)].concat(),
            Ink::Stroke(pen) => {
                [vec![("stroke", paint), ("stroke-width", number(pen.width))], pen_attributes(pen)].concat()
            }
        };
        if mark.opacity < 1.0 {
            attributes.push(("opacity", number(mark.opacity)));
        }
        attributes.push(("d", path_data(&mark.path, stack.decimals)));
        let _ = writeln!(
            text,
            "{}  <path{}/>",
            paint_server(&mark.brush, index),
            attribute_text(&attributes, str::to_owned)
        );
    }
    text + "</svg>\n"
}
