//! The reference (the recording or table being matched), its closest spring, and how the current spring compares.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use super::recording::Recording;
use crate::document::{MatchSettings, Setup, builtin};
use crate::job::Job;
use crate::motion::{Driver, Reference, Series, Timing, Track};
use crate::read::clip::Clip;
use crate::runtime::Motion;
use crate::sim::fit::{Fit, FitError, miss};
use crate::sim::moves::Move;
use crate::stage::cache::prepare;
use crate::stage::{StageCache, bounded};

type Footage = Job<Arc<Recording>>;

#[derive(PartialEq)]
struct ClipPath(PathBuf);

/// Spares the stage from reading a recording that has just been read.
pub fn remember_recording(settings: &MatchSettings, recording: Arc<Recording>, cache: &StageCache) {
    cache.replace(ClipPath(settings.clip.clone().unwrap_or_default()), Job::done(recording));
}

fn footage(settings: &MatchSettings, cache: &StageCache) -> Option<Rc<Footage>> {
    Some(cache.get_or_make(ClipPath(settings.clip.clone()?), |ClipPath(path)| {
        let path = path.clone();
        prepare(move |progress| Recording::read(&path, progress).map(Arc::new))
    }))
}

pub fn loaded_recording(settings: &MatchSettings, cache: &StageCache) -> Option<Arc<Recording>> {
    footage(settings, cache)?.outcome()?.as_ref().ok().cloned()
}

pub fn fitted(settings: &MatchSettings, cache: &StageCache) -> Rc<Option<Result<Fit, FitError>>> {
    cache.get_or_make((settings.measured.clone(), settings.property.clone()), |_| settings.fit())
}

pub struct Match {
    pub settings: MatchSettings,
    pub footage: Option<Rc<Footage>>,
    pub fitted: Rc<Option<Result<Fit, FitError>>>,
    pub nearest: Rc<Option<builtin::Nearest>>,
    /// The reference's time at which the clock starts.
    pub origin_secs: f64,
    /// The reference's time at which the current spring starts.
    pub start_secs: f64,
    pub length_secs: f64,
    /// The reference's times, and its progress then.
    pub points: Vec<(f64, f64)>,
    /// The current motion's worst difference from them.
    pub worst: f64,
    /// The same as it is judged, which may forgive a frame.
    pub gap: f64,
    pub is_fit_in_use: bool,
    pub is_easing_in_use: bool,
    track: Track,
    distance: f64,
}

impl Match {
    pub fn new(setup: Setup<'_>, cache: &StageCache) -> Self {
        let settings = setup.stages.matching.clone();
        let fitted = fitted(&settings, cache);
        let fit = fitted.as_ref().as_ref().and_then(|fit| fit.as_ref().ok());

        let Timing { driver, easing, duration_ms, deceleration, .. } = setup.motion.timing;
        let timing = Timing { driver, easing, duration_ms, deceleration, ..Timing::default() };
        let unscheduled = Motion { timing, ..setup.motion.clone() };
        let whole = || loaded_recording(&settings, cache).map_or([0.0, 1.0], |it| [0.0, it.clip.last_secs()]);
        let [origin_secs, end_secs] =
            settings.measured.as_ref().map_or_else(whole, |it| it.stretch_ms.map(|ms| ms / 1000.0));
        let better_easing = if driver == Driver::Easing { fit.and_then(|fit| fit.easing) } else { None };
        let points = fit.zip(settings.series()).into_iter().flat_map(|(fit, series)| {
            series.points.iter().map(|[ms, value]| (ms / 1000.0, bounded((value - fit.from) / (fit.to - fit.from))))
        });
        let mut scene = Self {
            footage: footage(&settings, cache),
            nearest: cache.get_or_make(fit.map(|fit| fit.spring), |spring| builtin::nearest(spring.as_ref()?)),
            start_secs: better_easing.map(|it| it.delay_secs).or(fit.map(|fit| fit.delay_secs)).unwrap_or(origin_secs),
            length_secs: (end_secs - origin_secs).clamp(0.05, 600.0),
            points: points.collect(),
            worst: 0.0,
            gap: 0.0,
            is_fit_in_use: driver == Driver::Spring
                && fit.is_some_and(|fit| setup.motion.spring.is_close_to(&setup.scaled_to_distance(fit.spring))),
            is_easing_in_use: better_easing.is_some_and(|it| it.easing == easing),
            track: Setup { motion: &unscheduled, ..setup }.player().scheduled(setup.travel()),
            distance: setup.distance,
            fitted: Rc::clone(&fitted),
            origin_secs,
            settings,
        };
        scene.worst = scene.residuals().map(|(_, error)| error.abs()).fold(0.0, f64::max);
        // The fit also allows for the odd frame that is far later than the rest.
        scene.gap = fit.filter(|_| scene.is_fit_in_use).map_or(scene.worst, |fit| fit.gap.min(scene.worst));
        scene
    }

    pub fn is_empty(&self) -> bool {
        self.settings.measured.is_none() && self.footage.is_none()
    }

    pub fn fit(&self) -> Option<&Fit> {
        self.fitted.as_ref().as_ref()?.as_ref().ok()
    }

    pub fn recording(&self) -> Option<&Recording> {
        self.footage.as_ref()?.outcome()?.as_deref().ok()
    }

    pub fn clip(&self) -> Option<&Clip> {
        self.recording().map(|recording| &recording.clip)
    }

    pub fn moves(&self) -> &[Move] {
        self.recording().map_or(&[], Recording::moves)
    }

    /// Which of the recording's moves is being matched, unless it was found by a box or a trim.
    pub fn chosen_move(&self) -> Option<usize> {
        self.moves().iter().position(|found| self.settings.measured.as_ref() == Some(&found.reference))
    }

    pub fn is_loading(&self) -> bool {
        self.footage.as_ref().is_some_and(|job| job.outcome().is_none())
    }

    pub fn clip_fault(&self) -> Option<String> {
        self.footage.as_ref()?.outcome()?.as_ref().err().map(|error| format!("{error}."))
    }

    pub fn aspect(&self) -> Option<f32> {
        self.clip().map(|clip| clip.size[0] as f32 / clip.size[1] as f32)
    }

    /// The reference's time at a time of the clock.
    pub fn reference_secs(&self, secs: f64) -> f64 {
        self.origin_secs + secs.min(self.length_secs)
    }

    /// The current motion's progress, at a time of the reference.
    pub fn progress(&self, secs: f64) -> f64 {
        let speed = self.settings.measured.as_ref().map_or(1.0, Reference::speed);
        let share = bounded(self.track.at(speed * (secs - self.start_secs).max(0.0)).value / self.distance);
        if self.fit().is_some_and(|fit| fit.is_capped) { share.min(1.0) } else { share }
    }

    /// How far the current motion is ahead of each point from the release on. Like the fit's gap, it allows for late
    /// frames, and is a share of the measured distance.
    pub fn residuals(&self) -> impl Iterator<Item = (f64, f64)> {
        let seen =
            self.fit().zip(self.settings.series()).map(|(fit, series)| series.span() / (fit.to - fit.from).abs());
        let seen = seen.filter(|seen| *seen > 0.0).map_or(1.0, |seen| seen.clamp(1e-3, 1.0));
        let (first_secs, slack_secs) = self.fit().map_or((0.0, 0.0), |fit| (fit.first_secs, fit.slack_secs));
        let fitted = self.points.iter().filter(move |(secs, _)| *secs >= first_secs - 1e-6);
        fitted.map(move |(secs, share)| (*secs, miss(|at| self.progress(at), [*secs, *share], slack_secs) / seen))
    }

    /// The value of one of a recording's properties at a time, by the current motion. It comes from a straight line
    /// fitted between that property and the matched one. During a drag, it is as measured.
    pub fn value_at(&self, series: &Series, secs: f64) -> Option<f64> {
        let (fit, matched) = self.fit().zip(self.settings.series())?;
        if secs < fit.first_secs - 1e-6 && !series.starts_hidden {
            return Some(series.at(1000.0 * secs));
        }
        let fitted = series.points.iter().filter(|[ms, _]| *ms >= 1000.0 * fit.first_secs - 1e-3);
        let line = Series { points: fitted.copied().collect(), ..Series::default() }.line_against(matched);
        let progress = self.progress(secs);
        Some(line.offset + line.slope * (fit.from + (fit.to - fit.from) * progress)).filter(|value| value.is_finite())
    }
}
