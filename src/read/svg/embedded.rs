//! The images inside an SVG. They are most of its bytes, so they are lifted out before the markup is read.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use usvg::{ImageHrefResolver, ImageKind};

use super::error::{MAX_IMAGE_PIXELS, ShapeError};
use crate::picture::Bitmap;
use crate::read::image;

pub const UNREADABLE: &str = "images that cannot be read";
/// What stands for an image in the markup, before its number.
const SCHEME: &str = "embedded:";

/// The data URLs of a file's bitmaps, each decoded once it is used.
#[derive(Default)]
pub struct Files<'a> {
    urls: Vec<(&'a str, OnceLock<Option<ImageKind>>)>,
    has_links: AtomicBool,
    has_unreadable: AtomicBool,
}

/// The markup with a short name for each bitmap. Line numbers stay the same.
pub fn extract(text: &str) -> (String, Files<'_>) {
    let (mut markup, mut files, mut rest) = (String::new(), Files::default(), text);
    while let Some(at) = rest.find("href=\"data:") {
        let (before, from) = rest.split_at(at + "href=\"".len());
        let (url, after) = from.split_at(from.find('"').unwrap_or(from.len()));
        markup.push_str(before);
        if url.starts_with("data:image/svg") || url.contains('&') {
            markup.push_str(url);
        } else {
            markup.extend([SCHEME, &files.urls.len().to_string(), &"\n".repeat(url.matches('\n').count())]);
            files.urls.push((url, OnceLock::new()));
        }
        rest = after;
    }
    (markup + rest, files)
}

/// By its content, since editors label JPEGs as PNGs.
fn bitmap_kind(bytes: Arc<Vec<u8>>) -> Option<ImageKind> {
    match ::image::guess_format(&bytes).ok()? {
        ::image::ImageFormat::Png => Some(ImageKind::PNG(bytes)),
        ::image::ImageFormat::Jpeg => Some(ImageKind::JPEG(bytes)),
        ::image::ImageFormat::Gif => Some(ImageKind::GIF(bytes)),
        ::image::ImageFormat::WebP => Some(ImageKind::WEBP(bytes)),
        _ => None,
    }
}

pub fn no_images() -> ImageHrefResolver<'static> {
    ImageHrefResolver { resolve_data: Box::new(|_, _, _, _| None), resolve_string: Box::new(|_, _, _| None) }
}

impl Files<'_> {
    fn checked(&self, kind: Option<ImageKind>) -> Option<ImageKind> {
        let kind = kind.filter(|kind| bytes_of(kind).is_none_or(|bytes| image::size_of(bytes).is_ok()));
        self.has_unreadable.fetch_or(kind.is_none(), Ordering::Relaxed);
        kind
    }

    fn named(&self, href: &str) -> Option<ImageKind> {
        let number = href.trim().strip_prefix(SCHEME).and_then(|number| number.parse::<usize>().ok());
        let Some((url, decoded)) = number.and_then(|number| self.urls.get(number)) else {
            self.has_links.store(true, Ordering::Relaxed);
            return None;
        };
        let decode = || bitmap_kind(Arc::new(data_url::DataUrl::process(url).ok()?.decode_to_vec().ok()?.0));
        decoded.get_or_init(|| self.checked(decode())).clone()
    }

    pub fn resolver(&self) -> ImageHrefResolver<'_> {
        let usual = ImageHrefResolver::default_data_resolver();
        ImageHrefResolver {
            resolve_data: Box::new(move |mime, bytes, options, resolvers| {
                self.checked(bitmap_kind(Arc::clone(&bytes)).or_else(|| usual(mime, bytes, options, resolvers)))
            }),
            resolve_string: Box::new(|href, _, _| self.named(href)),
        }
    }

    /// As plural nouns.
    pub fn left_out(&self) -> impl Iterator<Item = &'static str> {
        let kinds = [(&self.has_links, "images linked from other files"), (&self.has_unreadable, UNREADABLE)];
        kinds.into_iter().filter(|(flag, _)| flag.load(Ordering::Relaxed)).map(|(_, what)| what)
    }
}

fn bytes_of(kind: &ImageKind) -> Option<&Arc<Vec<u8>>> {
    match kind {
        ImageKind::JPEG(bytes) | ImageKind::PNG(bytes) | ImageKind::GIF(bytes) | ImageKind::WEBP(bytes) => Some(bytes),
        ImageKind::SVG(_) => None,
    }
}

/// The pixels of a file's images.
#[derive(Default)]
pub struct Images {
    /// By the address of their bytes, which outlive this.
    decoded: HashMap<*const Vec<u8>, Option<Arc<Bitmap>>>,
    pixels: u64,
}

impl Images {
    pub fn count(&mut self, pixels: u64) -> Result<(), ShapeError> {
        self.pixels += pixels;
        if self.pixels > MAX_IMAGE_PIXELS { Err(ShapeError::TooManyPixels) } else { Ok(()) }
    }

    /// `None` if it is damaged.
    pub fn bitmap(&mut self, kind: &ImageKind) -> Result<Option<Arc<Bitmap>>, ShapeError> {
        let Some(bytes) = bytes_of(kind) else { return Ok(None) };
        if let Some(known) = self.decoded.get(&Arc::as_ptr(bytes)) {
            return Ok(known.clone());
        }
        let Ok((width, height)) = image::size_of(bytes) else { return Ok(None) };
        self.count(u64::from(width) * u64::from(height))?;
        let bitmap = image::decode(bytes, Bitmap::MAX_SIDE).ok().map(|image| Arc::new(Bitmap::of_image(image)));
        self.decoded.insert(Arc::as_ptr(bytes), bitmap.clone());
        Ok(bitmap)
    }
}
