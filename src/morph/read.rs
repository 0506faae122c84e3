//! Reading a shape from whatever form it was written in.

use kurbo::Affine;

use super::fill_rule::FillRule;
use super::region::Region;
use super::shape::{Drawing, Element, Pen, Shape, ShapeError, has_area};
use super::{data, svg};

impl Shape {
    /// Whether `text` is meant as a shape, however well it is formed.
    pub fn is_likely(text: &str) -> bool {
        let text = without_comments(text);
        let text = unwrapped(&text);
        let is_data = text
            .strip_prefix(['M', 'm'])
            .is_some_and(|rest| rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || ".+-".contains(c)));
        is_data || svg::is_likely(text)
    }

    pub fn read(text: &str, drawing: Drawing) -> Result<Self, ShapeError> {
        if text.len() > Self::MAX_BYTES {
            return Err(ShapeError::TooLarge);
        }
        // Word processors and web pages put these in.
        let text = without_comments(text).replace(['\u{a0}', '\u{202f}'], " ").replace('−', "-");
        let written = unwrapped(&text).to_owned();
        if written.starts_with('<') {
            return svg::read(&written);
        }
        let element = Element { commands: data::parse(&written)?, transform: Affine::IDENTITY };
        let path = element.outline();
        let size = kurbo::Shape::bounding_box(&path).size().max_side();
        if size <= 0.0 {
            return Err(ShapeError::Empty(String::new()));
        }
        let pen = (drawing == Drawing::Stroke || !has_area(&path)).then(|| Pen::for_size(size));
        let region = match pen {
            Some(pen) => Region::Stroke(path, pen.stroke(), Affine::IDENTITY),
            None => Region::Fill(path, if drawing == Drawing::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero }),
        };
        Ok(Self {
            written,
            view_box: None,
            is_markup: false,
            colour: None,
            warnings: Vec::new(),
            elements: vec![element],
            region,
            pen,
        })
    }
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
