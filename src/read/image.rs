//! Pictures: PNG, JPEG, WebP and the first frame of a GIF.

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Seek};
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

fn decoder_of<'a>(source: impl BufRead + Seek + 'a) -> Result<impl ImageDecoder + 'a, ImageError> {
    let reader = ImageReader::new(source).with_guessed_format().map_err(ReadError::Io)?;
    let decoder = reader.into_decoder().map_err(|_| ImageError::UnknownFormat)?;
    let (width, height) = decoder.dimensions();
    if !(1..=MAX_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        return Err(ImageError::BadSize { width, height });
    }
    Ok(decoder)
}

fn decoder(path: &Path) -> Result<impl ImageDecoder, ImageError> {
    check_regular(path)?;
    decoder_of(BufReader::new(File::open(path).map_err(ReadError::Io)?))
}

/// Its width and height as stored, from its header.
pub fn size_of(bytes: &[u8]) -> Result<(u32, u32), ImageError> {
    Ok(decoder_of(Cursor::new(bytes))?.dimensions())
}

/// Reads only its header, and gives its width and height as stored.
pub fn check(path: &Path) -> Result<(u32, u32), ImageError> {
    Ok(decoder(path)?.dimensions())
}

/// Upright, and shrunk if need be to fit a square of `max_side`.
pub fn read(path: &Path, max_side: u32) -> Result<RgbaImage, ImageError> {
    upright(decoder(path)?, max_side)
}

/// As [`read`], from memory.
pub fn decode(bytes: &[u8], max_side: u32) -> Result<RgbaImage, ImageError> {
    upright(decoder_of(Cursor::new(bytes))?, max_side)
}

fn upright(mut decoder: impl ImageDecoder, max_side: u32) -> Result<RgbaImage, ImageError> {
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
