//! The user's own pictures as textures, decoded off the interface's thread.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use egui::{ColorImage, Context, Id, TextureHandle, TextureOptions};

use crate::fault::About;
use crate::job::Job;
use crate::read::image;

/// Cards are small on screen, and a texture much larger than its card shimmers.
const MAX_SIDE: u32 = 420;

type Loading = Arc<Job<TextureHandle>>;

#[derive(Default)]
pub struct Textures {
    /// In the order of their paths.
    pub ready: Vec<TextureHandle>,
    /// A sentence for each that cannot be read.
    pub errors: Vec<String>,
    pub is_loading: bool,
}

fn start_loading(ctx: &Context, path: PathBuf) -> Loading {
    let (loader, waker) = (ctx.clone(), ctx.clone());
    let load = move |_: &_| {
        let pixels = image::read(&path, MAX_SIDE).about(path.display())?;
        let image = ColorImage::from_rgba_unmultiplied([pixels.width() as usize, pixels.height() as usize], &pixels);
        Ok(loader.load_texture("image", image, TextureOptions::LINEAR))
    };
    Arc::new(Job::start_and_wake(load, move || waker.request_repaint()))
}

/// Those that have been read so far. Each call starts at most one more, since a photograph unpacks to hundreds of MB.
pub fn textures(ctx: &Context, paths: &[PathBuf]) -> Textures {
    let id = Id::unique("carousel images");
    let mut jobs: HashMap<PathBuf, Loading> = ctx.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
    jobs.retain(|path, _| paths.contains(path));
    if jobs.values().all(|job| job.outcome().is_some())
        && let Some(next) = paths.iter().find(|path| !jobs.contains_key(*path))
    {
        jobs.insert(next.clone(), start_loading(ctx, next.clone()));
    }
    let mut textures = Textures::default();
    for path in paths {
        match jobs.get(path).and_then(|job| job.outcome()) {
            Some(Ok(texture)) => textures.ready.push(texture.clone()),
            Some(Err(error)) => textures.errors.push(format!("{error}.")),
            None => textures.is_loading = true,
        }
    }
    ctx.data_mut(|data| data.insert_temp(id, jobs));
    textures
}
