//! A shape to morph, read from SVG markup or from bare path data.

use kurbo::{Affine, BezPath, Cap, Join, Rect, Stroke};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::contour::Contour;
use super::data::{self, Command, DataError};
use super::region::Region;
use super::{FillRule, MAX_SEGMENTS, scan, svg};
use crate::warning::Warning;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ShapeError {
    #[error("the path data is malformed {0}")]
    Data(#[from] DataError),
    #[error("line {line}: the path data is malformed {error}")]
    DataInSvg { line: u32, error: DataError },
    #[error("is not valid SVG: {0}")]
    Markup(String),
    #[error("draws nothing that can be morphed{0}")]
    Empty(String),
    #[error("has more than {MAX_SEGMENTS} segments")]
    TooManySegments,
    #[error("is larger than the limit of {} MB for a shape", Shape::MAX_BYTES >> 20)]
    TooLarge,
}

/// How bare path data is drawn; an SVG says for itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Drawing {
    #[default]
    NonZero,
    EvenOdd,
    Stroke,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub width: f64,
    pub cap: Cap,
    pub join: Join,
}

impl Pen {
    /// For a line that came with no stroke of its own: the weight of the common 24-unit icon sets.
    pub fn for_size(size: f64) -> Self {
        Self { width: crate::text::number::significant(size / 10.0, 1), cap: Cap::Round, join: Join::Round }
    }

    pub fn stroke(self) -> Stroke {
        Stroke::new(self.width).with_caps(self.cap).with_join(self.join)
    }
}

/// One path as its author wrote it.
#[derive(Clone, Debug)]
pub struct Element {
    pub commands: Vec<Command>,
    pub transform: Affine,
}

impl Element {
    pub fn outline(&self) -> BezPath {
        self.transform * data::outline(&self.commands)
    }
}

#[derive(Clone, Debug)]
pub struct Shape {
    /// The path data that is judged as written.
    pub written: String,
    /// `None` for bare path data, and for markup with no size.
    pub view_box: Option<Rect>,
    pub is_markup: bool,
    /// sRGB, if it names one.
    pub colour: Option<[u8; 3]>,
    pub warnings: Vec<Warning>,
    pub(super) elements: Vec<Element>,
    pub(super) region: Region,
    /// Set if it is nothing but strokes of one kind.
    pub(super) pen: Option<Pen>,
}

impl Shape {
    pub const MAX_BYTES: usize = 4 << 20;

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

    pub fn element_count(&self) -> usize {
        self.elements.len()
    }

    /// Bare path data with no `Z`, which may as well be meant as a line.
    pub(super) fn is_bare_and_open(&self) -> bool {
        !self.is_markup && self.elements[0].commands.iter().all(|command| command.kind() != 'Z')
    }

    pub(super) fn contours(&self, transform: Affine) -> Vec<Contour> {
        self.elements.iter().flat_map(|element| Contour::all_in(&(transform * element.outline()), false)).collect()
    }
}

/// Whether filling it would show anything.
pub(super) fn has_area(path: &BezPath) -> bool {
    let polygons: Vec<_> = Contour::all_in(path, false).iter().map(Contour::polygon).collect();
    let is_flat = |polygon: &Vec<_>| {
        scan::area(&[polygon], 16, |winding| winding != 0) <= 1e-9 * scan::bounds(polygon).size().max_side().powi(2)
    };
    !polygons.iter().all(is_flat)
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
