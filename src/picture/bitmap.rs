//! Pixels, with smaller copies for drawing them small.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use image::RgbaImage;
use kurbo::{Affine, Rect};
use vello_cpu::peniko::ImageAlphaType;
use vello_cpu::{PixelMetadata, Pixmap};

pub struct Bitmap {
    pub pixels: Arc<Pixmap>,
    half: OnceLock<Box<Self>>,
    digest: OnceLock<u64>,
}

impl std::fmt::Debug for Bitmap {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "Bitmap({} × {})", self.width(), self.height())
    }
}

impl From<Pixmap> for Bitmap {
    fn from(pixels: Pixmap) -> Self {
        Self { pixels: Arc::new(pixels), half: OnceLock::new(), digest: OnceLock::new() }
    }
}

/// vello takes the vector over as whole pixels, and panics if its spare room is not.
fn pixmap_of(mut bytes: Vec<u8>, width: u16, height: u16, alpha: ImageAlphaType, is_see_through: bool) -> Pixmap {
    bytes.shrink_to_fit();
    Pixmap::from_parts(bytes, width, height, PixelMetadata::new(alpha, is_see_through))
}

impl Bitmap {
    /// The longest side that every GPU takes, with room to spare.
    pub const MAX_SIDE: u32 = 4096;

    /// `image` is no larger than [`Self::MAX_SIDE`].
    pub fn of_image(image: RgbaImage) -> Self {
        let [width, height] = [image.width(), image.height()].map(|side| side as u16);
        pixmap_of(image.into_raw(), width, height, ImageAlphaType::Alpha, true).into()
    }

    pub(super) fn of_premultiplied(bytes: Vec<u8>, width: u16, height: u16) -> Self {
        pixmap_of(bytes, width, height, ImageAlphaType::AlphaPremultiplied, true).into()
    }

    pub fn to_image(&self) -> RgbaImage {
        let bytes = Pixmap::clone(&self.pixels).take_rgba8(ImageAlphaType::Alpha);
        RgbaImage::from_raw(self.width().into(), self.height().into(), bytes).unwrap_or_default()
    }

    pub fn width(&self) -> u16 {
        self.pixels.width()
    }

    pub fn height(&self) -> u16 {
        self.pixels.height()
    }

    pub fn is_opaque(&self) -> bool {
        !self.pixels.may_have_transparency()
    }

    /// The same for the same pixels.
    pub fn digest(&self) -> u64 {
        *self.digest.get_or_init(|| {
            let mut hasher = DefaultHasher::new();
            (self.width(), self.pixels.data_as_u8_slice()).hash(&mut hasher);
            hasher.finish()
        })
    }

    /// The smallest copy that still has a pixel for each that it covers, when one of its own covers `scale` of them.
    pub fn for_scale(&self, scale: f64) -> &Self {
        if scale > 0.505 || self.width().min(self.height()) < 2 {
            return self;
        }
        self.half.get_or_init(|| Box::new(self.halved())).for_scale(2.0 * scale)
    }

    fn halved(&self) -> Self {
        let [width, height] = [self.width(), self.height()].map(usize::from);
        let (source, _) = self.pixels.data_as_u8_slice().as_chunks::<4>();
        let mut bytes = Vec::with_capacity(width * height);
        // With an odd side, the pairs are spread out so that the copy still spans the whole.
        let first = |index: usize, side: usize| (2 * index + 1) * side / (side / 2 * 2) - 1;
        let columns: Vec<usize> = (0..width / 2).map(|x| first(x, width)).collect();
        for y in 0..height / 2 {
            let (upper, lower) = source[first(y, height) * width..].split_at(width);
            for &x in &columns {
                let four = [upper[x], upper[x + 1], lower[x], lower[x + 1]];
                let mean = |channel: usize| (four.iter().map(|pixel| u16::from(pixel[channel])).sum::<u16>() + 2) / 4;
                bytes.extend([0, 1, 2, 3].map(|channel| mean(channel) as u8));
            }
        }
        pixmap_of(bytes, self.width() / 2, self.height() / 2, ImageAlphaType::AlphaPremultiplied, !self.is_opaque())
            .into()
    }
}

/// A bitmap, and the rectangle that it fills.
#[derive(Clone, Debug)]
pub struct Placed {
    pub bitmap: Arc<Bitmap>,
    pub rect: Rect,
}

impl Placed {
    /// From the unit square to its rectangle.
    pub fn transform(&self) -> Affine {
        Affine::scale_non_uniform(self.rect.width(), self.rect.height()).then_translate(self.rect.origin().to_vec2())
    }
}
