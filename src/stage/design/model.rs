//! A design in numbers: its rig, and its take as the springs play it.

use std::rc::Rc;
use std::sync::Arc;

use super::loading::{Loading, Reading, loading};
use crate::document::{Score, Setup};
use crate::motion::{Input, Take};
use crate::runtime::Motion;
use crate::sim::design::{Play, Pose, Rig, Tempo};
use crate::stage::StageCache;
use crate::warning::Warning;

/// How long a spring that never settles is watched, and the longest that any is.
const ENDLESS_SECS: f64 = 2.0;
const MAX_WATCHED_SECS: f64 = 8.0;
/// The script allows for so many turns of a stagger.
const STAGGER_TURNS: f64 = 10.0;

pub struct Staged {
    pub rig: Arc<Rig>,
    pub play: Play,
    pub score: Score,
    pub lightness: Option<f64>,
    /// When each of the score's springs looks done, and its place in the set if there are several.
    springs: Vec<(f64, Option<usize>)>,
    /// Of the built-in take, if that is playing.
    beat_secs: Option<f64>,
}

pub struct DesignScene {
    pub loading: Rc<Loading>,
    /// Whether it was built before its frames were read.
    pub is_waiting: bool,
    pub staged: Option<Staged>,
    pub names: Vec<String>,
    pub is_sample: bool,
    pub warnings: Rc<Vec<Warning>>,
    pub length_secs: f64,
}

fn watched_secs(motion: &Motion, score: &Score) -> f64 {
    motion.looks_done_secs(score.travel()).unwrap_or(ENDLESS_SECS).min(MAX_WATCHED_SECS)
}

/// The time from one click of the script to the next. In half seconds, so that it stays put through small edits.
fn beat_secs(setup: Setup<'_>, done_secs: impl Iterator<Item = f64>) -> f64 {
    let waits = setup
        .stages
        .design
        .rules
        .iter()
        .map(|it| it.delay_ms.unwrap_or(0.0) + STAGGER_TURNS * it.stagger_ms.unwrap_or(0.0));
    let secs = done_secs.fold(0.0, f64::max) + waits.fold(0.0, f64::max) / 1000.0;
    ((2.0 * (secs + 0.6)).ceil() / 2.0).min(Take::MAX_SECS / 8.0)
}

fn script(frames: usize, beat_secs: f64) -> Take {
    Take {
        start: Vec::new(),
        inputs: (0..frames).map(|click| Input::Toggle(1000.0 * beat_secs * click as f64)).collect(),
    }
}

/// Each frame in turn, and back to the first.
pub fn scripted_take(setup: Setup<'_>) -> Take {
    let score = setup.score();
    let beat_secs = beat_secs(setup, score.motions().iter().map(|motion| watched_secs(motion, &score)));
    script(setup.stages.design.frame_names().len(), beat_secs)
}

impl DesignScene {
    pub fn new(setup: Setup<'_>, cache: &StageCache) -> Self {
        let (settings, score) = (&setup.stages.design, setup.score());
        let (names, Reading { job: loading, is_done, shown }) = (settings.frame_names(), loading(settings, cache));
        let place = |motion: &Motion| setup.set.position(&motion.name).filter(|_| setup.set.has_several());
        let springs: Vec<_> = score.motions().iter().map(|it| (watched_secs(it, &score), place(it))).collect();
        let beat_secs = beat_secs(setup, springs.iter().map(|(secs, _)| *secs));
        let take = settings.take.clone().unwrap_or_else(|| script(names.len(), beat_secs));
        let staged = shown.map(|loaded| {
            let (rig, beat_secs) = (loaded.rig(settings, cache), settings.take.is_none().then_some(beat_secs));
            Staged { play: score.play(&rig, &take), rig, score, lightness: loaded.lightness, springs, beat_secs }
        });
        let length_secs = match (&settings.take, &staged) {
            (Some(_), Some(staged)) => ((2.0 * staged.play.end_secs() + 1.0).ceil() / 2.0).min(2.0 * Take::MAX_SECS),
            _ => beat_secs * names.len() as f64,
        };
        let warnings = staged.as_ref().map(|it| cache.get_or_make(it.rig.serial, |_| settings.warnings(&it.rig)));
        let is_sample = settings.frames.is_empty();
        Self {
            loading,
            is_waiting: !is_done,
            staged,
            names,
            is_sample,
            warnings: warnings.unwrap_or_default(),
            length_secs,
        }
    }

    /// Why there is nothing to show, once that is known.
    pub fn error(&self) -> Option<String> {
        match self.loading.outcome()? {
            Ok(Ok(_)) => None,
            Ok(Err(error)) => Some(error.to_string()),
            Err(error) => Some(error.to_string()),
        }
    }
}

impl Staged {
    pub fn is_scripted(&self) -> bool {
        self.beat_secs.is_some()
    }

    /// The end state of the script is its second frame, not its way round.
    pub fn shown_secs(&self, secs: f64) -> f64 {
        self.beat_secs.filter(|_| secs.is_infinite()).map_or(secs, |beat_secs| beat_secs - 1e-3)
    }

    pub fn pose(&self, secs: f64) -> Pose {
        if secs.is_infinite() {
            let frame = self.play.heading(self.shown_secs(secs));
            return self.rig.pose_between([frame, frame], 0.0);
        }
        self.play.pose(secs)
    }

    /// When a move starts and when it looks done, in seconds, and its spring's place in the set.
    pub fn span(&self, tempo: &Tempo) -> ([f64; 2], Option<usize>) {
        let (done_secs, place) = self.springs[self.score.index(tempo)];
        ([self.score.wait_ms(tempo) / 1000.0, tempo.wait_ms() / 1000.0 + done_secs], place)
    }
}
