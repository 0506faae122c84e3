//! Pictures: PNG, JPEG, WebP and the first frame of a GIF.

use std::path::Path;

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, RgbaImage};

use crate::fault::Fault;
use crate::text::file::{ReadError, check_regular};

const MAX_PIXELS: u64 = 120_000_000;

#[derive(Debug, thiserror::Error)]
pub enum ImageError {
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error("is not a readable PNG, JPEG, WebP or GIF")]
    UnknownFormat,
    #[error("is {width} × {height}; the limit is {} megapixels", MAX_PIXELS / 1_000_000)]
    BadSize { width: u32, height: u32 },
    #[error("is damaged or cut short")]
    Damaged,
}

impl Fault for ImageError {}

/// Whether its name says that it is a picture, readable or not.
pub fn is_image(path: &Path) -> bool {
    ImageFormat::from_path(path).is_ok() || path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("heic"))
}

fn decoder(path: &Path) -> Result<impl ImageDecoder, ImageError> {
    check_regular(path)?;
    let reader = ImageReader::open(path).and_then(ImageReader::with_guessed_format).map_err(ReadError::Io)?;
    let decoder = reader.into_decoder().map_err(|_| ImageError::UnknownFormat)?;
    let (width, height) = decoder.dimensions();
    if !(1..=MAX_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        return Err(ImageError::BadSize { width, height });
    }
    Ok(decoder)
}

/// Reads only its header.
pub fn check(path: &Path) -> Result<(), ImageError> {
    decoder(path).map(drop)
}

/// Upright, and shrunk if need be to fit a square of `max_side`.
pub fn read(path: &Path, max_side: u32) -> Result<RgbaImage, ImageError> {
    let mut decoder = decoder(path)?;
    let orientation = decoder.orientation();
    let mut image = DynamicImage::from_decoder(decoder).map_err(|_| ImageError::Damaged)?;
    if image.width().max(image.height()) > max_side {
        image = image.thumbnail(max_side, max_side);
    }
    if let Ok(orientation) = orientation {
        image.apply_orientation(orientation);
    }
    Ok(image.into_rgba8())
}
