//! Keeping the pixels of stills, and drawing those that are missing on another thread.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use egui::{Context, Id};

use crate::job::Job;
use crate::picture::{Placed, Sprites, Still, rasterise};

/// Of all the sprites that are kept, at four bytes each.
const MAX_PIXELS: f64 = 48e6;
/// A sprite that no picture has asked for in this many passes is dropped.
const KEPT_PASSES: u64 = 120;
/// So that a small picture shows in the frame that asked for it.
const BRIEF_WAIT: Duration = Duration::from_millis(6);

/// A still's key, and the bits of its scale.
type Key = (u64, u64);
type Batch = Vec<(Key, Option<Placed>)>;

#[derive(Default)]
struct Store {
    /// Each with the pass in which it was last asked for.
    kept: HashMap<Key, (Option<Placed>, u64)>,
    job: Option<Job<Batch>>,
    is_impatient: bool,
}

fn store(ctx: &Context) -> Arc<Mutex<Store>> {
    ctx.data_mut(|data| Arc::clone(data.get_temp_mut_or_default::<Arc<Mutex<Store>>>(Id::unique("sprites"))))
}

/// A window keeps its last picture until the sprites of the next are drawn. Anything else waits for them.
pub fn never_wait_for_sprites(ctx: &Context) {
    store(ctx).lock().unwrap_or_else(PoisonError::into_inner).is_impatient = true;
}

impl Store {
    fn start(&mut self, ctx: &Context, stills: Vec<Arc<Still>>, scale: f64) {
        let (ctx, mut seen) = (ctx.clone(), HashSet::new());
        let draw = move |progress: &crate::progress::Progress| {
            let mut drawn = Vec::new();
            for still in stills.iter().filter(|still| seen.insert(still.key)) {
                progress.reach(0.0)?;
                // A clear border, so that an edge between two pixels is blended and not stretched.
                let room = still.reach.inflate(1.0 / scale, 1.0 / scale);
                drawn.push(((still.key, scale.to_bits()), rasterise(&still.node, room, scale)));
            }
            Ok(drawn)
        };
        self.job = Some(Job::start_and_wake(draw, move || ctx.request_repaint()));
    }

    fn take_finished(&mut self, pass: u64) {
        if let Some(job) = self.job.take_if(|job| job.outcome().is_some()) {
            self.kept.extend(job.finish().unwrap_or_default().into_iter().map(|(key, sprite)| (key, (sprite, pass))));
        }
    }

    fn missing<'a>(&self, stills: impl Iterator<Item = &'a Arc<Still>>, scale: f64) -> Vec<Arc<Still>> {
        stills.filter(|still| !self.kept.contains_key(&(still.key, scale.to_bits()))).cloned().collect()
    }
}

/// Those of `needed` at `scale` pixels a unit, or `None` until they are drawn. `upcoming` are drawn after them.
pub fn sprites(ctx: &Context, needed: &[&Arc<Still>], upcoming: &[&Arc<Still>], scale: f64) -> Option<Sprites> {
    let (store, pass) = (store(ctx), ctx.cumulative_pass_nr());
    let mut store = store.lock().unwrap_or_else(PoisonError::into_inner);
    store.take_finished(pass);
    let mut pixels = 0.0;
    let fits = |still: &&Arc<Still>| {
        pixels += still.reach.area() * scale * scale;
        pixels < MAX_PIXELS
    };
    let upcoming: Vec<&Arc<Still>> = upcoming.iter().copied().take_while(fits).collect();
    for still in needed.iter().chain(&upcoming) {
        if let Some((_, asked)) = store.kept.get_mut(&(still.key, scale.to_bits())) {
            *asked = pass;
        }
    }
    let is_crowded =
        store.kept.values().filter_map(|(it, _)| Some(it.as_ref()?.bitmap.pixels.data().len() as f64)).sum::<f64>()
            > MAX_PIXELS;
    store.kept.retain(|_, (_, asked)| *asked + if is_crowded { 0 } else { KEPT_PASSES } >= pass);

    let missing = store.missing(needed.iter().copied(), scale);
    if !missing.is_empty() {
        if store.job.is_none() || !store.is_impatient {
            store.start(ctx, missing, scale);
            let limit = if store.is_impatient { BRIEF_WAIT } else { Duration::MAX };
            if let Some(job) = &store.job {
                job.wait_up_to(limit);
            }
        }
        store.take_finished(pass);
    }
    let sprite = |still: &&Arc<Still>| Some((still.key, store.kept.get(&(still.key, scale.to_bits()))?.0.clone()));
    let sprites = needed.iter().map(sprite).collect::<Option<Sprites>>()?;
    let missing = store.missing(upcoming.into_iter(), scale);
    if store.is_impatient && store.job.is_none() && !missing.is_empty() {
        store.start(ctx, missing, scale);
    }
    Some(sprites)
}
