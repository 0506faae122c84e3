//! Blurs, shadows and masks, worked on pixels. Lengths here are in the units of the bitmaps' rectangles.

use std::sync::Arc;

use image::{GrayImage, RgbaImage, imageops};
use kurbo::Vec2;

use super::bitmap::{Bitmap, Placed};
use super::node::{BLUR_REACH, Shadow};

/// A blur is worked on a smaller copy, on which its deviation is from this many pixels to twice as many.
pub const WORKING_DEVIATION: f64 = 4.0;
const MAX_WORKING_SPREAD: f64 = 24.0;
/// Under this many pixels a blur does not show.
const MIN_DEVIATION: f64 = 0.3;

/// The pixels of `source` with `margin` clear ones around them, `N` channels each.
fn padded<const N: usize>(source: &Bitmap, margin: usize, pixel: impl Fn([u8; 4]) -> [u8; N]) -> (Vec<u8>, [u32; 2]) {
    let [width, height] = [source.width(), source.height()].map(usize::from);
    let (row, rows) = (width + 2 * margin, height + 2 * margin);
    let mut pixels = vec![[0; N]; row * rows];
    for (y, line) in source.pixels.data_as_u8_slice().as_chunks::<4>().0.chunks(width).enumerate() {
        for (to, from) in pixels[(y + margin) * row + margin..].iter_mut().zip(line) {
            *to = pixel(*from);
        }
    }
    (pixels.into_flattened(), [row as u32, rows as u32])
}

/// The size of one of `bitmap`'s pixels, when it fills the rectangle of `source`.
fn pixel_size(source: &Placed, bitmap: &Bitmap) -> Vec2 {
    Vec2::new(source.rect.width() / f64::from(bitmap.width()), source.rect.height() / f64::from(bitmap.height()))
}

fn placed_around(source: &Placed, margin: Vec2, bytes: Vec<u8>, [width, height]: [u32; 2]) -> Placed {
    let bitmap = Arc::new(Bitmap::of_premultiplied(bytes, width as u16, height as u16));
    Placed { bitmap, rect: source.rect.inflate(margin.x, margin.y) }
}

/// The copy of `source` to work on. One too thin to be halved is stretched into a single pixel's worth of blur.
fn working_copy(source: &Placed, deviation: f64, spread: f64) -> (&Bitmap, Vec2, f64) {
    let own = pixel_size(source, &source.bitmap).x;
    let wanted = (deviation / WORKING_DEVIATION).max(spread.abs() / MAX_WORKING_SPREAD).max(own);
    let bitmap = source.bitmap.for_scale(own / wanted);
    let pixel = pixel_size(source, bitmap);
    (bitmap, pixel, (pixel.x * pixel.y).sqrt().max(wanted / 16.0))
}

pub fn blurred(source: &Placed, deviation: f64) -> Placed {
    let (bitmap, pixel, side) = working_copy(source, deviation, 0.0);
    let deviation = deviation / side;
    if deviation < MIN_DEVIATION {
        return source.clone();
    }
    let margin = (BLUR_REACH * deviation).ceil();
    let (bytes, size) = padded(bitmap, margin as usize, |rgba| rgba);
    let image = RgbaImage::from_raw(size[0], size[1], bytes).unwrap_or_default();
    let mut bytes = imageops::blur(&image, deviation as f32).into_raw();
    // Rounding can leave a colour above its alpha, which premultiplied pixels must not be.
    for rgba in bytes.as_chunks_mut::<4>().0 {
        *rgba = rgba.map(|channel| channel.min(rgba[3]));
    }
    placed_around(source, pixel * margin, bytes, size)
}

/// Each pixel becomes the greatest within `radius` of it along its row, or with a negative radius the least.
fn spread_rows(alpha: &GrayImage, radius: i32) -> GrayImage {
    let (width, reach) = (alpha.width() as usize, radius.unsigned_abs() as usize);
    let mut spread = alpha.clone();
    for (to, from) in spread.chunks_mut(width).zip(alpha.chunks(width)) {
        for (x, pixel) in to.iter_mut().enumerate() {
            let near = from[x.saturating_sub(reach)..(x + reach + 1).min(width)].iter().copied();
            *pixel = if radius > 0 { near.max() } else { near.min() }.unwrap_or(0);
        }
    }
    spread
}

fn hardened(alpha: u8, is_hard: bool) -> u8 {
    if is_hard { alpha.saturating_mul(127) } else { alpha }
}

/// The shadow that `source` casts, in the shadow's colour at full strength. For an inner shadow, that is its hole.
pub fn shadow(source: &Placed, shadow: &Shadow) -> Placed {
    let (bitmap, pixel, side) = working_copy(source, shadow.deviation, shadow.spread);
    let (deviation, spread) = (shadow.deviation / side, (shadow.spread / side).round());
    let margin = (BLUR_REACH * deviation).ceil() + spread.max(0.0) + 1.0;
    // Hardened before it is shrunk, or the soft edge of the smaller copy would grow the shadow.
    let hard = shadow.is_hard.then(|| silhouette(source, true).bitmap);
    let scale = f64::from(bitmap.width()) / f64::from(source.bitmap.width());
    let bitmap = hard.as_ref().map_or(bitmap, |hard| hard.for_scale(scale));
    let (bytes, size) = padded(bitmap, margin as usize, |rgba| [rgba[3]]);
    let mut alpha = GrayImage::from_raw(size[0], size[1], bytes).unwrap_or_default();
    if spread != 0.0 {
        let across = imageops::rotate90(&spread_rows(&alpha, spread as i32));
        alpha = imageops::rotate270(&spread_rows(&across, spread as i32));
    }
    if deviation >= MIN_DEVIATION {
        alpha = imageops::blur(&alpha, deviation as f32);
    }
    let [r, g, b] = shadow.colour.map(u16::from);
    let tinted = |alpha: &u8| [r, g, b, 255].map(|channel| ((channel * u16::from(*alpha) + 127) / 255) as u8);
    let bytes = alpha.iter().map(tinted).collect::<Vec<_>>().into_flattened();
    let cast = placed_around(source, pixel * margin, bytes, size);
    Placed { rect: cast.rect + shadow.offset, ..cast }
}

fn with_alpha(source: &Placed, alpha: impl Fn([u8; 4]) -> u8) -> Placed {
    let (bytes, size) = padded(&source.bitmap, 0, |rgba| [0, 0, 0, alpha(rgba)]);
    placed_around(source, Vec2::ZERO, bytes, size)
}

pub fn silhouette(source: &Placed, is_hard: bool) -> Placed {
    with_alpha(source, |rgba| hardened(rgba[3], is_hard))
}

pub fn lightness_as_alpha(source: &Placed) -> Placed {
    with_alpha(source, |[r, g, b, _]| ((54 * u32::from(r) + 183 * u32::from(g) + 19 * u32::from(b)) >> 8) as u8)
}
