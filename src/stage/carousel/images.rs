//! The user's own pictures, decoded one at a time off the interface's thread.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use egui::{ColorImage, Context, Id, TextureHandle, TextureOptions};
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};

use crate::text::file::reason;

/// Cards are small on screen, and a texture much larger than its card shimmers.
const LONGEST_SIDE: u32 = 420;
const MOST_PIXELS: u64 = 120_000_000;

type Slot = Arc<OnceLock<Result<TextureHandle, String>>>;

/// Whether its name says that it is a picture, readable or not.
pub fn is_image(path: &Path) -> bool {
    ImageFormat::from_path(path).is_ok() || path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("heic"))
}

fn decoder(path: &Path) -> Result<impl ImageDecoder, String> {
    // Reading a pipe or a device could block for ever.
    if path.exists() && !path.is_file() {
        return Err("is not a file".to_owned());
    }
    let reader = ImageReader::open(path)
        .and_then(ImageReader::with_guessed_format)
        .map_err(|error| format!("cannot be read: {}", reason(&error)))?;
    let decoder = reader.into_decoder().map_err(|_| "is not a readable PNG, JPEG, WebP or GIF")?;
    let (width, height) = decoder.dimensions();
    if !(1..=MOST_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        return Err(format!("is {width} × {height}; the limit is {} megapixels", MOST_PIXELS / 1_000_000));
    }
    Ok(decoder)
}

/// Reads only its header.
pub fn check_image(path: &Path) -> Result<(), String> {
    decoder(path).map(drop)
}

fn decode(path: &Path) -> Result<ColorImage, String> {
    let mut decoder = decoder(path)?;
    let orientation = decoder.orientation();
    let whole = DynamicImage::from_decoder(decoder).map_err(|_| "is damaged or cut short")?;
    let mut small = if whole.width().max(whole.height()) > LONGEST_SIDE {
        whole.thumbnail(LONGEST_SIDE, LONGEST_SIDE)
    } else {
        whole
    };
    if let Ok(orientation) = orientation {
        small.apply_orientation(orientation);
    }
    Ok(ColorImage::from_rgba_unmultiplied([small.width() as usize, small.height() as usize], &small.to_rgba8()))
}

/// Each path's picture or its fault; `None` while it is being read.
pub fn textures(ctx: &Context, paths: &[PathBuf]) -> Vec<Option<Result<TextureHandle, String>>> {
    let mut unread: Vec<(PathBuf, Slot)> = Vec::new();
    let textures = ctx.data_mut(|data| {
        let slots: &mut HashMap<PathBuf, Slot> = data.get_temp_mut_or_default(Id::unique("carousel images"));
        slots.retain(|path, _| paths.contains(path));
        let texture = |path: &PathBuf| {
            let slot = slots
                .entry(path.clone())
                .or_insert_with(|| Arc::clone(&unread.push_mut((path.clone(), Slot::default())).1));
            slot.get().cloned()
        };
        paths.iter().map(texture).collect()
    });
    if !unread.is_empty() {
        let ctx = ctx.clone();
        std::thread::spawn(move || {
            for (path, slot) in unread {
                let texture = decode(&path).map(|image| ctx.load_texture("image", image, TextureOptions::LINEAR));
                slot.get_or_init(|| texture.map_err(|error| format!("{} {error}.", path.display())));
                ctx.request_repaint();
            }
        });
    }
    textures
}
