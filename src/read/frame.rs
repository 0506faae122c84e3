//! One frame of a design: an SVG from a design tool, or a screenshot.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use kurbo::{Affine, Size};

use super::image::{self, ImageError};
use super::svg::{Reading, ShapeError, Tree};
use crate::fault::Fault;
use crate::picture::{Bitmap, Figure, Node, Placed};
use crate::text::excerpt;
use crate::text::file::{self, ReadError};
use crate::text::number::{brief, grouped};
use crate::warning::{Code, Warning};

#[derive(Debug, thiserror::Error)]
pub enum FrameError {
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error(transparent)]
    Svg(#[from] ShapeError),
    #[error(transparent)]
    Image(#[from] ImageError),
    #[error("is larger than the limit of {} MB for a frame", Frame::MAX_BYTES >> 20)]
    TooLarge,
    #[error("is {} × {}; a frame's sides are from 1 to {} pixels", brief(.0.width), brief(.0.height), grouped(Frame::MAX_SIDE as usize))]
    BadSize(Size),
    #[error("has {} layers; the limit is {} for a frame", grouped(*.0), grouped(Frame::MAX_LAYERS))]
    TooManyLayers(usize),
}

impl Fault for FrameError {
    fn follows_name(&self) -> bool {
        if let Self::Svg(error) = self { error.follows_name() } else { true }
    }
}

#[derive(Debug)]
pub struct Frame {
    /// In pixels, from the frame's top left corner.
    pub root: Node,
    pub size: Size,
    pub is_screenshot: bool,
    /// What was left out of it.
    pub warnings: Vec<Warning>,
}

fn count_layers(node: &Node) -> usize {
    usize::from(node.figure().is_some()) + node.children().iter().map(count_layers).sum::<usize>()
}

impl Frame {
    pub const MAX_BYTES: usize = 64 << 20;
    pub const MAX_SIDE: f64 = 16_384.0;
    pub const MAX_LAYERS: usize = 10_000;

    pub fn open(path: &Path) -> Result<Self, FrameError> {
        file::check_regular(path)?;
        let mut bytes = Vec::new();
        let source = File::open(path).map_err(ReadError::Io)?;
        source.take(Self::MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(ReadError::Io)?;
        if bytes.len() > Self::MAX_BYTES {
            return Err(FrameError::TooLarge);
        }
        if image::is_image(path) || ::image::guess_format(&bytes).is_ok() {
            return Self::of_screenshot(&bytes);
        }
        let decoded = file::decode(&bytes)?;
        let mut frame = Self::of_svg(&decoded.text)?;
        frame.warnings.extend(decoded.warning);
        Ok(frame)
    }

    fn checked(size: Size) -> Result<Size, FrameError> {
        let fits = size.min_side() >= 1.0 && size.max_side() <= Self::MAX_SIDE;
        if fits { Ok(size) } else { Err(FrameError::BadSize(size)) }
    }

    fn of_screenshot(bytes: &[u8]) -> Result<Self, FrameError> {
        let (width, height) = image::size_of(bytes)?;
        let stored = Self::checked(Size::new(width.into(), height.into()))?;
        let pixels = image::decode(bytes, Bitmap::MAX_SIDE)?;
        let is_turned = (pixels.width() > pixels.height()) != (width > height);
        let size = if is_turned { Size::new(stored.height, stored.width) } else { stored };
        let root =
            Figure::of_image(&Placed { bitmap: Arc::new(Bitmap::of_image(pixels)), rect: size.to_rect() }).into();
        Ok(Self { root, size, is_screenshot: true, warnings: Vec::new() })
    }

    /// A screenshot that was taken at 2× or 3× of a drawn frame's size, brought to that size.
    pub fn at_scale_of(&self, drawn: &Self) -> Option<Self> {
        let (across, down) = (self.size.width / drawn.size.width, self.size.height / drawn.size.height);
        let is_multiple = (across - across.round()).abs() < 0.01 || (across / down - 1.0).abs() < 0.01;
        (self.is_screenshot && !drawn.is_screenshot && across > 1.4 && is_multiple).then(|| Self {
            root: self.root.clone().transformed(Affine::scale(1.0 / across)),
            size: Size::new(drawn.size.width, self.size.height / across),
            is_screenshot: true,
            warnings: self.warnings.clone(),
        })
    }

    pub fn of_svg(text: &str) -> Result<Self, FrameError> {
        let Tree { root, size, mut warnings, left_out, missing_fonts, .. } = Tree::read(text.trim(), Reading::Frame)?;
        let layers = count_layers(&root);
        if layers > Self::MAX_LAYERS {
            return Err(FrameError::TooManyLayers(layers));
        }
        warnings
            .extend(left_out.into_iter().map(|what| Warning::new(Code::NotDrawn, format!("Left out: its {what}."))));
        if !missing_fonts.is_empty() {
            let names: Vec<String> = missing_fonts.iter().take(6).map(|name| excerpt(name)).collect();
            let message = format!(
                "Fonts that are not installed: {}. Another stands in. Install them, or export with text as outlines.",
                names.join(", ")
            );
            warnings.push(Warning::new(Code::MissingFont, message));
        }
        if root.reach().is_none() {
            warnings.push(Warning::new(Code::NotDrawn, "It draws nothing."));
        }
        Ok(Self { root, size: Self::checked(size)?, is_screenshot: false, warnings })
    }
}
