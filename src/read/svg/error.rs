//! Why a shape cannot be read.

use super::shape::Shape;
use crate::fault::Fault;
use crate::geometry::path_data::{DataError, MAX_SEGMENTS};
use crate::read::code::SnippetError;
use crate::text::excerpt;
use crate::text::xml::{MAX_DEPTH, XmlError};

/// Of all the images in one file.
pub const MAX_IMAGE_PIXELS: u64 = 240_000_000;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ShapeError {
    #[error("is larger than the limit of {} MB for a shape", Shape::MAX_BYTES >> 20)]
    TooLarge,
    #[error("has more than {MAX_SEGMENTS} segments")]
    TooManySegments,
    #[error("has more than a million path segments")]
    TooDetailed,
    #[error("has more than {} megapixels of images", MAX_IMAGE_PIXELS / 1_000_000)]
    TooManyPixels,
    #[error("draws nothing that can be morphed")]
    Empty,
    /// With plural nouns, such as "images and text".
    #[error("draws nothing that can be morphed: it has only {0}")]
    OnlyUndrawable(String),
    /// With the first warning from reading it.
    #[error("draws nothing that can be morphed. {}", .0.trim_end_matches('.'))]
    EmptyAfterWarning(String),
    #[error("the path data is malformed {0}")]
    Data(#[from] DataError),
    #[error("line {line}: the path data is malformed {error}")]
    DataInSvg { line: u32, error: DataError },
    #[error("is not valid SVG: {0}")]
    Xml(#[from] XmlError),
    #[error("is not valid SVG: its root is <{0}>")]
    WrongRoot(String),
    /// With usvg's reason.
    #[error("is not valid SVG: {0}")]
    Invalid(String),
    #[error("is not valid SVG: a mask goes from light to dark more than {MAX_DEPTH} times")]
    MaskTooDeep,
    #[error("is not a readable vector drawable: {0}")]
    Drawable(#[from] DrawableError),
    #[error("line {line}: the path data is in another file, as `{}`", excerpt(resource))]
    DataElsewhere { line: u32, resource: String },
    #[error("has the corner `{}`, which is not two lengths in % or px", excerpt(.0))]
    BadCorner(String),
    #[error("mixes % and px, so its shape depends on the size of its box")]
    MixedUnits,
    #[error("line {line}: this element is not closed")]
    UnclosedElement { line: usize },
    #[error("draws with `{0}`, which cannot be evaluated here")]
    Unevaluated(String),
    #[error(transparent)]
    Code(#[from] SnippetError),
}

impl Fault for ShapeError {
    fn follows_name(&self) -> bool {
        match self {
            Self::Code(error) => error.follows_name(),
            _ => matches!(
                self,
                Self::TooLarge
                    | Self::TooManySegments
                    | Self::TooDetailed
                    | Self::TooManyPixels
                    | Self::Xml(_)
                    | Self::WrongRoot(_)
                    | Self::Invalid(_)
                    | Self::MaskTooDeep
                    | Self::Drawable(_)
                    | Self::BadCorner(_)
            ),
        }
    }
}

/// What is wrong with one of Android's vector drawables.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum DrawableError {
    #[error(transparent)]
    Xml(XmlError),
    #[error("its <vector> is in another file")]
    VectorElsewhere,
    #[error("it needs a `viewportWidth` and a `viewportHeight`")]
    NoViewport,
}
