//! Reading a design off the interface's thread, and keeping what has been read.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use kurbo::Affine;

use crate::document::{DesignError, DesignSettings, open_frames};
use crate::job::Job;
use crate::picture::{Sprites, render};
use crate::read::frame::Frame;
use crate::sim::design::{Design, Rig};
use crate::stage::StageCache;
use crate::stage::cache::prepare;
use crate::text::file::{Stamp, stamp};

/// The side of the picture by which a design's lightness is judged.
const PROBE_SIDE: f64 = 64.0;

/// A file, as it was when it was looked at.
type Version = (PathBuf, Option<Stamp>);

pub struct Loaded {
    /// By the rules that there were when the reading began.
    first_rig: Arc<Rig>,
    settings: DesignSettings,
    versions: Vec<Version>,
    /// From 0 to 1, if it has no background of its own.
    pub lightness: Option<f64>,
}

pub type Loading = Job<Result<Arc<Loaded>, DesignError>>;

fn lightness(design: &Design) -> Option<f64> {
    let (frame, scale) = (&design.frames[0], PROBE_SIDE / design.frames[0].size.max_side());
    let pixels = render(&frame.root, Affine::scale(scale), (frame.size * scale).ceil().to_rect(), &Sprites::new());
    let alpha: f64 = pixels.data().iter().map(|pixel| f64::from(pixel.a)).sum();
    let light: f64 =
        pixels.data().iter().map(|it| 0.21 * f64::from(it.r) + 0.72 * f64::from(it.g) + 0.07 * f64::from(it.b)).sum();
    (alpha > 0.0 && alpha < 0.5 * 255.0 * pixels.data().len() as f64).then(|| light / alpha)
}

fn load(settings: DesignSettings, versions: Vec<Version>, last: Option<&Loaded>) -> Result<Arc<Loaded>, DesignError> {
    let known = |version: &Version| -> Option<Arc<Frame>> {
        let index = last?.versions.iter().position(|it| it == version && it.1.is_some())?;
        Some(Arc::clone(&last?.first_rig.design.frames[index]))
    };
    let unread: Vec<PathBuf> = versions.iter().filter(|it| known(it).is_none()).map(|(path, _)| path.clone()).collect();
    let mut read = open_frames(&unread).into_iter();
    let frames = versions.iter().filter_map(|version| known(version).map(Ok).or_else(|| read.next()));
    let design = settings.design_of(frames.collect::<Result<_, _>>()?);
    let lightness = lightness(&design);
    Ok(Arc::new(Loaded {
        first_rig: Arc::new(Rig::new(Arc::new(design), &settings.rules)),
        settings,
        versions,
        lightness,
    }))
}

pub struct Reading {
    pub job: Rc<Loading>,
    /// Whether the job had ended when `shown` was chosen.
    pub is_done: bool,
    /// While the same files are read again, it is the last design.
    pub shown: Option<Arc<Loaded>>,
}

pub fn loading(settings: &DesignSettings, cache: &StageCache) -> Reading {
    let last = cache.get_or_make((), |()| RefCell::<Option<Arc<Loaded>>>::default());
    let versions: Vec<Version> = settings.frames.iter().map(|path| (path.clone(), stamp(path))).collect();
    let key = (versions, settings.sample, settings.pairs.clone(), settings.pairs_screenshots());
    let job = cache.get_or_make(key, |(versions, ..)| {
        let (settings, versions, last) = (settings.clone(), versions.clone(), last.borrow().clone());
        prepare(move |_| Ok(load(settings, versions, last.as_deref())))
    });
    let outcome = job.outcome();
    let shown = match outcome {
        Some(Ok(Ok(loaded))) => Some(Arc::clone(last.borrow_mut().insert(Arc::clone(loaded)))),
        Some(_) => None,
        None => last
            .borrow()
            .clone()
            .filter(|it| (&it.settings.frames, it.settings.sample) == (&settings.frames, settings.sample)),
    };
    Reading { is_done: outcome.is_some(), job, shown }
}

impl Loaded {
    pub fn rig(&self, settings: &DesignSettings, cache: &StageCache) -> Arc<Rig> {
        if settings.rules == self.settings.rules {
            return Arc::clone(&self.first_rig);
        }
        let design = &self.first_rig.design;
        let make = |(_, rules): &(usize, Vec<_>)| Arc::new(Rig::new(Arc::clone(design), rules));
        Arc::clone(&cache.get_or_make((design.serial, settings.rules.clone()), make))
    }
}
