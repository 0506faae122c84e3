//! The images of an export, each written once and no larger than it is shown.

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use image::DynamicImage;
use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::PngEncoder;
use image::imageops::{FilterType, resize};
use kurbo::Affine;

use super::plain::DENSITY;
use crate::picture::Bitmap;

const JPEG_QUALITY: u8 = 90;
/// A JPEG is used where it is under this share of the PNG's size, as it is for photos.
const MIN_JPEG_SAVING: f64 = 0.4;

pub struct Asset {
    bitmap: Arc<Bitmap>,
    pub width: u32,
    pub height: u32,
}

#[derive(Default)]
pub struct Assets(pub Vec<Asset>);

impl Assets {
    /// The number of the asset for a bitmap whose unit square is shown under these transforms.
    pub fn add(&mut self, bitmap: &Arc<Bitmap>, transforms: impl Iterator<Item = Affine>) -> usize {
        let [own_width, own_height] = [bitmap.width(), bitmap.height()].map(f64::from);
        let needed = |[a, b, c, d, ..]: [f64; 6]| (a.hypot(b) / own_width).max(c.hypot(d) / own_height);
        let share = (DENSITY * transforms.map(|it| needed(it.as_coeffs())).fold(0.0, f64::max)).min(1.0);
        let [width, height] = [own_width, own_height].map(|side| (side * share).ceil().max(1.0) as u32);
        let serves = |asset: &Asset| asset.bitmap.digest() == bitmap.digest() && asset.width >= width;
        self.0.iter().position(serves).unwrap_or_else(|| {
            self.0.push(Asset { bitmap: Arc::clone(bitmap), width, height });
            self.0.len() - 1
        })
    }
}

impl Asset {
    pub fn data_url(&self) -> String {
        let source = self.bitmap.for_scale(f64::from(self.width) / f64::from(self.bitmap.width())).to_image();
        let is_sized = source.dimensions() == (self.width, self.height);
        let image = DynamicImage::from(if is_sized {
            source
        } else {
            resize(&source, self.width, self.height, FilterType::Triangle)
        });
        let image = if self.bitmap.is_opaque() { image.into_rgb8().into() } else { image };
        let (mut png, mut jpeg) = (Vec::new(), Vec::new());
        image.write_with_encoder(PngEncoder::new(&mut png)).expect("a bitmap's size suits PNG");
        let is_photo = self.bitmap.is_opaque()
            && image.write_with_encoder(JpegEncoder::new_with_quality(&mut jpeg, JPEG_QUALITY)).is_ok()
            && (jpeg.len() as f64) < MIN_JPEG_SAVING * png.len() as f64;
        let (kind, bytes) = if is_photo { ("jpeg", jpeg) } else { ("png", png) };
        format!("data:image/{kind};base64,{}", STANDARD.encode(bytes))
    }
}
