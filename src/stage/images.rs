//! The user's own pictures as textures, decoded off the interface's thread.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use egui::{ColorImage, Context, Id, Rect, TextureHandle, TextureOptions, Vec2};
use image::imageops::thumbnail;

use crate::fault::About;
use crate::job::Job;
use crate::read;
use crate::warning::{Code, Warning};

/// Enough for a phone's whole screen on a dense display. Pictures beyond the first few get less, to bound the memory.
const LARGE_SIDE: u32 = 1600;
const LARGE_COUNT: usize = 8;
const SMALL_SIDE: u32 = 640;
const MIN_SIDE: u32 = 160;

/// A picture at several sizes, largest first. egui has no mipmaps, and a texture much larger than its place shimmers.
#[derive(Clone)]
pub struct Image(Arc<[TextureHandle]>);

impl Image {
    /// Its place when it fills `rect`, which then crops it.
    pub fn covering(&self, rect: Rect) -> Rect {
        let size = self.0[0].size_vec2();
        Rect::from_center_size(rect.center(), size * (rect.size() / size).max_elem())
    }

    /// Its place when the whole of it is in `rect`.
    pub fn within(&self, rect: Rect) -> Rect {
        let size = self.0[0].size_vec2();
        Rect::from_center_size(rect.center(), size * (rect.size() / size).min_elem())
    }

    /// The smallest that is sharp at this many pixels.
    pub fn texture_for(&self, pixels: Vec2) -> TextureHandle {
        self.0.iter().rfind(|texture| texture.size_vec2().x >= pixels.x).unwrap_or(&self.0[0]).clone()
    }
}

#[derive(Default)]
pub struct Images {
    /// One for each path, which is `None` until it has been read, or if it cannot be.
    pub each: Vec<Option<Image>>,
    /// A sentence for each that cannot be read.
    pub errors: Vec<String>,
    pub is_loading: bool,
}

impl Images {
    pub fn warnings(self) -> Vec<Warning> {
        self.errors.into_iter().map(|fault| Warning::new(Code::NotDrawn, format!("{fault} It is left out."))).collect()
    }
}

type Loading = Arc<Job<Image>>;

fn start_loading(ctx: &Context, path: PathBuf, max_side: u32) -> Loading {
    let (loader, waker) = (ctx.clone(), ctx.clone());
    let load = move |_: &_| {
        let (mut pixels, mut textures) = (read::image::read(&path, max_side).about(path.display())?, Vec::new());
        loop {
            let (width, height) = pixels.dimensions();
            let image = ColorImage::from_rgba_unmultiplied([width as usize, height as usize], &pixels);
            textures.push(loader.load_texture("image", image, TextureOptions::LINEAR));
            if width.max(height) < 2 * MIN_SIDE {
                return Ok(Image(textures.into()));
            }
            pixels = thumbnail(&pixels, width.div_ceil(2), height.div_ceil(2));
        }
    };
    Arc::new(Job::start_and_wake(load, move || waker.request_repaint()))
}

/// Those that have been read so far. Each call starts at most one more, since a photograph unpacks to hundreds of MB.
pub fn load(ctx: &Context, paths: &[PathBuf]) -> Images {
    let id = Id::unique("own images");
    let mut jobs: HashMap<PathBuf, Loading> = ctx.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
    jobs.retain(|path, _| paths.contains(path));
    if jobs.values().all(|job| job.outcome().is_some())
        && let Some(index) = paths.iter().position(|path| !jobs.contains_key(path))
    {
        let max_side = if index < LARGE_COUNT { LARGE_SIDE } else { SMALL_SIDE };
        jobs.insert(paths[index].clone(), start_loading(ctx, paths[index].clone(), max_side));
    }
    let mut images = Images::default();
    for path in paths {
        let outcome = jobs.get(path).and_then(|job| job.outcome());
        images.is_loading |= outcome.is_none();
        images.each.push(outcome.and_then(|read| read.as_ref().ok()).cloned());
        if let Some(Err(error)) = outcome {
            images.errors.push(format!("{error}."));
        }
    }
    ctx.data_mut(|data| data.insert_temp(id, jobs));
    images
}
