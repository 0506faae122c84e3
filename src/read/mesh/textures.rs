//! A model's pictures, decoded to a size that every GPU takes.

use std::collections::HashMap;
use std::io::Cursor;

use image::{DynamicImage, ImageError, ImageReader, Limits};

use super::assembly::Assembly;
use super::error::MeshError;
use super::material::Texture;
use crate::text::excerpt;

/// The most that WebGL2 promises.
const MAX_SIDE: u32 = 2048;
const MAX_SOURCE_SIDE: u32 = 16_384;
/// All of a model's textures are shrunk until they could not have more pixels than this.
const MAX_PIXELS: usize = 40 << 20;

#[derive(Debug, thiserror::Error)]
pub enum TextureError {
    #[error(transparent)]
    Fetch(#[from] MeshError),
    #[error("has no data")]
    NoData,
    #[error("is KTX2, and only PNG, JPEG and WebP are read")]
    Ktx2,
    #[error("is not a PNG, JPEG or WebP")]
    UnknownFormat,
    #[error("is too large")]
    TooLarge,
    #[error("is damaged")]
    Damaged,
    #[error("is empty")]
    Empty,
}

pub struct Textures {
    side: u32,
    /// By the picture's name or number, and whether it holds colours.
    known: HashMap<(String, bool), Option<usize>>,
}

fn decode(bytes: &[u8], side: u32, is_srgb: bool) -> Result<Texture, TextureError> {
    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(|_| TextureError::Damaged)?;
    let mut limits = Limits::default();
    limits.max_image_width = Some(MAX_SOURCE_SIDE);
    limits.max_image_height = Some(MAX_SOURCE_SIDE);
    reader.limits(limits);
    let whole = reader.decode().map_err(|error| match error {
        ImageError::Unsupported(_) if bytes.starts_with(b"\xabKTX") => TextureError::Ktx2,
        ImageError::Unsupported(_) => TextureError::UnknownFormat,
        ImageError::Limits(_) => TextureError::TooLarge,
        _ => TextureError::Damaged,
    })?;
    let fitted = match [whole.width(), whole.height()] {
        [0, _] | [_, 0] => return Err(TextureError::Empty),
        [width, height] if width.max(height) > side => whole.thumbnail_exact(width.min(side), height.min(side)),
        _ => whole,
    };
    let halved = |level: &DynamicImage| {
        let [width, height] = [level.width(), level.height()];
        (width.max(height) > 1).then(|| level.thumbnail_exact((width / 2).max(1), (height / 2).max(1)))
    };
    Ok(Texture { levels: std::iter::successors(Some(fitted), halved).map(DynamicImage::into_rgba8).collect(), is_srgb })
}

impl Textures {
    pub fn for_at_most(count: usize) -> Self {
        let mut sides = std::iter::successors(Some(MAX_SIDE), |side| Some(side / 2).filter(|side| *side > 0));
        let side = sides.find(|side| count * (side * side) as usize <= MAX_PIXELS).unwrap_or(1);
        Self { side, known: HashMap::new() }
    }

    /// The index of `name` among the assembly's textures. One that cannot be read is left out with a note.
    pub fn get(
        &mut self,
        name: &str,
        is_srgb: bool,
        assembly: &mut Assembly,
        bytes: impl FnOnce() -> Result<Vec<u8>, TextureError>,
    ) -> Option<usize> {
        *self.known.entry((name.to_owned(), is_srgb)).or_insert_with(|| {
            match bytes().and_then(|bytes| decode(&bytes, self.side, is_srgb)) {
                Ok(texture) => assembly.textures.push(texture),
                Err(error) => {
                    assembly.notes.insert(format!("The texture “{}” {error}, so it is left out.", excerpt(name)));
                    return None;
                }
            }
            Some(assembly.textures.len() - 1)
        })
    }
}
