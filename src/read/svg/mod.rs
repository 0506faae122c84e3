//! Reading SVG as a tree, and a shape from whatever form it was written in.

mod android;
mod css_shape;
mod effects;
mod embedded;
mod error;
mod flatten;
mod fonts;
mod jsx;
pub mod layer;
mod paints;
mod shape;
mod source;
mod styles;
#[cfg(test)]
mod tests;
mod tree;

use kurbo::Affine;

pub use error::ShapeError;
pub use shape::{Drawing, Pen, Shape};
pub use source::{Reading, is_likely as is_markup};
pub use tree::Tree;

use crate::geometry::{FillRule, path_data};
use crate::picture::Ink;
use layer::{Brush, Element, Layer};
use shape::has_area;

impl Shape {
    /// Whether `text` is meant as a shape, however well it is formed.
    pub fn is_likely(text: &str) -> bool {
        let text = without_comments(text);
        let text = unwrapped(&text);
        let is_data = text
            .strip_prefix(['M', 'm'])
            .is_some_and(|rest| rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || ".+-".contains(c)));
        is_data
            || is_markup(text)
            || android::is_likely(text)
            || css_shape::is_likely(text)
            || as_points(text).is_some()
    }

    /// Whether `text` is code with a drawing somewhere in it, which may be there for other things too.
    pub fn is_in_code(text: &str) -> bool {
        jsx::holds_drawing(text)
    }

    pub fn read(text: &str, drawing: Drawing) -> Result<Self, ShapeError> {
        if text.len() > Self::MAX_BYTES {
            return Err(ShapeError::TooLarge);
        }
        // Word processors and web pages put these in.
        let whole = text.replace(['\u{a0}', '\u{202f}'], " ").replace('−', "-");
        let text = without_comments(&whole);
        let written = unwrapped(&text);
        let converted = |(markup, warnings): (String, Vec<_>)| {
            flatten::read(&markup).map(|shape| Self { warnings: [warnings, shape.warnings].concat(), ..shape })
        };
        if android::is_likely(written) {
            converted(android::to_svg(written)?)
        } else if jsx::is_needed(written) {
            converted(jsx::to_svg(&whole)?)
        } else if written.starts_with('<') {
            flatten::read(written)
        } else if css_shape::is_likely(&whole) {
            let css_shape::Outline { data, view_box, is_even_odd, warning } = css_shape::outline(&whole)?;
            let drawing = if is_even_odd && drawing == Drawing::NonZero { Drawing::EvenOdd } else { drawing };
            Ok(Self { view_box, warnings: warning.into_iter().collect(), ..Self::of_data(data, drawing)? })
        } else {
            let close = if drawing == Drawing::Stroke { "" } else { "Z" };
            Self::of_data(
                as_points(written).map_or_else(|| written.to_owned(), |points| format!("M{points}{close}")),
                drawing,
            )
        }
    }

    fn of_data(written: String, drawing: Drawing) -> Result<Self, ShapeError> {
        let element = Element { commands: path_data::parse(&written)?.into(), transform: Affine::IDENTITY };
        let path = element.outline();
        let size = kurbo::Shape::bounding_box(&path).size().max_side();
        if size <= 0.0 {
            return Err(ShapeError::Empty);
        }
        let pen = (drawing == Drawing::Stroke || !has_area(&path)).then(|| Pen::for_size(size));
        let rule = if drawing == Drawing::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero };
        let layer =
            Layer::new(element.clone(), pen.map_or(Ink::Fill(rule), |pen| Ink::Stroke(pen.stroke())), Brush::Current);
        Ok(Self {
            written,
            view_box: None,
            is_markup: false,
            colour: None,
            warnings: Vec::new(),
            flattening: Vec::new(),
            elements: vec![element],
            region: layer.region(),
            layers: vec![layer],
            pen,
        })
    }
}

/// The list in a polygon's `points`, if that is all `text` is. Four numbers alone are more likely an easing.
fn as_points(text: &str) -> Option<&str> {
    let list = text.strip_prefix("points=").unwrap_or(text).trim_matches(['"', '\'', '{', '}']).trim();
    let words = list.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
    let count = words
        .map(|word| word.parse::<f64>().ok().filter(|number| number.is_finite()).map(|_| 1))
        .sum::<Option<usize>>()?;
    (count >= 6 && count % 2 == 0).then_some(list)
}

/// Path data has no comments of its own, but a file or a piece of code that holds some may. Markup is left as it is.
fn without_comments(text: &str) -> String {
    let mut text = text.trim_start();
    let marks = [("//", "\n"), ("#", "\n"), ("/*", "*/")];
    let after = |text: &'_ str, start: usize, end: &str| {
        text[start..].find(end).map_or(text.len(), |at| start + at + end.len())
    };
    let opening = |text: &str| marks.into_iter().find(|(open, _)| text.starts_with(open));
    while let Some((open, close)) = opening(text) {
        text = text[after(text, open.len(), close)..].trim_start();
    }
    if text.contains('<') {
        return text.to_owned();
    }
    let mut kept = String::new();
    while let Some(at) = text.find(['/', '#']) {
        let Some((open, close)) = opening(&text[at..]) else { break };
        kept.extend([&text[..at], if close == "\n" { "\n" } else { " " }]);
        text = &text[after(text, at + open.len(), close)..];
    }
    kept + text
}

/// Without what surrounds it when it is copied out of code: a fence, `d=`, `path()` or quotes.
fn unwrapped(text: &str) -> &str {
    let text = crate::text::without_fence(text);
    let text = ["d=", "d:"]
        .iter()
        .find_map(|name| text.strip_prefix(name))
        .unwrap_or(text)
        .trim()
        .trim_end_matches([';', ',']);
    let text = text.strip_prefix("path(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    text.trim_matches(['"', '\'', '`', '“', '”', '‘', '’']).trim()
}
