//! The curve stage in numbers: a progress that clicks toggle, and a puck that is thrown in x and y.

use std::rc::Rc;

use egui::Rangef;

use crate::document::{CurveSettings, Setup};
use crate::motion::{Driver, Handle, Input, Launch, Spring, Start, Take, Timing, Track};
use crate::runtime::{Motion, Player, Runtime};
use crate::stage::charts::{MAX_PLOTTED_DISTANCES, Outline, position_axis};
use crate::stage::takes::{PROGRESS, one_toggle, play, pose_of};
use crate::stage::{Marker, StageCache, bounded, timeline_secs, watch_secs};
use crate::ui::Axis;

/// The take's channels for the puck's x and y.
const PUCK: [usize; 2] = [1, 2];

/// Another motion playing the same take, drawn faintly for comparison.
pub struct Ghost {
    pub name: String,
    /// Its place among the pins; `None` for the easing or spring shown for comparison.
    pub pin: Option<usize>,
    pub plotted: Track,
    pub progress: Track,
    pub outline: Outline,
}

/// All that the ghosts depend on, which tuning the spring leaves as it is.
#[derive(Clone, PartialEq)]
struct GhostInputs {
    sources: Vec<(Option<usize>, Motion)>,
    take: Take,
    runtime: &'static Runtime,
    distance: f64,
    fps: f64,
}

impl GhostInputs {
    /// Each ghost's progress, and the track that is plotted.
    fn tracks(&self) -> Vec<[Track; 2]> {
        let tracks = |(_, pin): &(Option<usize>, Motion)| {
            let player = Player::new(self.runtime, pin, Launch::new(0.0, self.distance), self.fps);
            [PROGRESS, plotted_channel(&self.take)].map(|channel| play(&self.take, channel, &player, self.distance))
        };
        self.sources.iter().map(tracks).collect()
    }
}

/// The flight whose peak can be dragged.
#[derive(Clone, Copy)]
pub struct Peak {
    pub start_secs: f64,
    pub launch: Launch,
    pub handle: Handle,
    /// One distance beyond the target, in the plot's units: negative for a move downwards.
    pub beyond: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Axes {
    pub time: Axis,
    pub position: Axis,
    pub velocity: Axis,
}

pub struct Curve {
    pub settings: CurveSettings,
    pub spring: Spring,
    pub distance: f64,
    pub fps: f64,
    pub length_secs: f64,
    pub markers: Vec<Marker>,
    pub outline: Outline,
    pub ghosts: Rc<Vec<Ghost>>,
    pub peak: Option<Peak>,
    pub axes: Axes,
    /// The progress that the Move lane has room for.
    pub progress_reach: Rangef,
    /// The times at which the puck is in the hand.
    pub holds: Vec<[f64; 2]>,
    /// Whether this is the overview's tile, which has only the position plot.
    pub is_tile: bool,
    /// The progress, and the puck's x and y.
    tracks: [Track; 3],
    /// Which of the tracks the plots show.
    plotted: usize,
}

pub fn scripted_take(timing: &Timing) -> Take {
    // A flick up and to the right that is still curving when it lets go. Under a decay nothing pulls it back, so
    // it is slow enough to stay in view.
    let rise = if timing.driver == Driver::Decay { (0.012 * timing.decay_rate()).min(0.16) } else { 0.16 };
    let flick =
        (0..=12).map(|step| f64::from(step) / 12.0).map(|t| [200.0 * t, 1.8 * rise * t * (2.0 - t), -rise * t * t]);
    let mut take = one_toggle(timing);
    take.inputs.push(Input::Drag(flick.collect()));
    take
}

/// The plots follow what was touched first: the progress, or the puck along the axis it went farther on.
fn plotted_channel(take: &Take) -> usize {
    let Some(Input::Drag(samples)) = take.inputs.first() else { return PROGRESS };
    let reach = |channel: usize| samples.iter().map(|sample| sample[channel].abs()).fold(0.0, f64::max);
    PUCK[usize::from(reach(PUCK[1]) > reach(PUCK[0]))]
}

/// The pins, and the driver that is not in use if it is being compared.
fn ghost_sources(setup: Setup<'_>, pins: &[Motion]) -> Vec<(Option<usize>, Motion)> {
    let mut sources: Vec<_> =
        pins.iter().enumerate().map(|(index, pin)| (Some(index), pin.lined_up_with(setup.motion))).collect();
    if setup.motion.timing.compare {
        let (name, driver) = match setup.motion.timing.driver {
            Driver::Spring => (setup.motion.timing.easing.to_string(), Driver::Easing),
            Driver::Easing | Driver::Decay => ("spring".to_owned(), Driver::Spring),
        };
        sources.push((None, Motion::new(setup.motion.spring, Timing { driver, ..setup.motion.timing }).named(name)));
    }
    sources
}

/// The first flight that the user began: its launch does not depend on the spring being shaped.
fn peak(track: &Track, take: &Take, setup: Setup<'_>) -> Option<Peak> {
    let touched_secs = take.inputs.first()?.start_secs();
    let flights: Vec<_> = track.flights().filter(|(start, _)| *start >= touched_secs).collect();
    // Of flights that begin at one moment, only the last plays.
    let index =
        (0..flights.len()).find(|index| flights.get(index + 1).is_none_or(|(next, _)| *next > flights[*index].0))?;
    let (start_secs, launch) = (flights[index].0, flights[index].1.launch);
    if setup.motion.timing.driver != Driver::Spring || launch.from == launch.to {
        return None;
    }
    let handle = setup.motion.spring.handle(launch)?;
    let is_cut_off = flights.get(index + 1).is_some_and(|(next, _)| *next < start_secs + 0.99 * handle.secs);
    (!is_cut_off).then_some(Peak { start_secs, launch, handle, beyond: launch.to - launch.from })
}

/// The range of progress that the track covers. In quarters, so that the lane keeps its length through small edits.
fn reach(track: &Track, secs: f64, distance: f64) -> Rangef {
    let shares = (0..200).map(|step| (track.at(secs * (f64::from(step) / 200.0).powi(2)).value / distance) as f32);
    let (low, high) = shares.fold((0.0f32, 1.0f32), |(low, high), share| (low.min(share), high.max(share)));
    Rangef::new(((low * 4.0 + 0.1).floor() / 4.0).clamp(-2.0, -0.1), ((high * 4.0).ceil() / 4.0).clamp(1.25, 3.0))
}

fn markers(track: &Track, setup: Setup<'_>) -> Vec<Marker> {
    let Some((start, flight)) = track.flights().last() else { return Vec::new() };
    let looks_done = flight.last_secs_outside(setup.motion.spring.looks_done_band(flight.launch));
    [(looks_done, "Looks done"), (flight.rest_secs, "At rest")]
        .into_iter()
        .filter_map(|(secs, label)| Some(Marker { secs: start + secs?, label }))
        .collect()
}

impl Curve {
    pub fn new(setup: Setup<'_>, pins: &[Motion], min_secs: f64, cache: &StageCache) -> Self {
        let (distance, fps) = (setup.distance, f64::from(setup.fps));
        let take = setup.stages.curve.take.clone().unwrap_or_else(|| scripted_take(&setup.motion.timing));
        let plotted = plotted_channel(&take);
        let player = setup.player();
        let tracks = [0, 1, 2].map(|channel| play(&take, channel, &player, distance));
        let ghost_inputs = GhostInputs {
            sources: ghost_sources(setup, pins),
            take: take.clone(),
            runtime: setup.runtime,
            distance,
            fps,
        };
        let ghost_tracks = cache.get_or_make(ghost_inputs.clone(), GhostInputs::tracks);
        // Unless it was thrown by hand, the puck's faint last swings need not stretch the plots.
        let is_thrown = setup.stages.curve.take.is_some();
        let watched =
            tracks.iter().take(if is_thrown { 3 } else { 1 }).chain(ghost_tracks.iter().map(|[_, plotted]| plotted));
        let puck_secs = 0.2 + 0.7 * watch_secs(&tracks[PROGRESS], setup).min(watch_secs(&tracks[PUCK[0]], setup));
        let length_secs = timeline_secs(watched.map(|track| watch_secs(track, setup)).chain([puck_secs])).max(min_secs);
        let outline = Outline::of(&tracks[plotted], length_secs, distance);
        let ghosts: Rc<Vec<Ghost>> = cache.get_or_make((ghost_inputs, length_secs), |(ghost_inputs, _)| {
            let ghost = |((pin, source), [progress, plotted]): (&(Option<usize>, Motion), &[Track; 2])| Ghost {
                name: source.name.clone(),
                pin: *pin,
                outline: Outline::of(plotted, length_secs, distance),
                progress: progress.clone(),
                plotted: plotted.clone(),
            };
            ghost_inputs.sources.iter().zip(ghost_tracks.iter()).map(ghost).collect()
        });
        let outlines = || std::iter::once(&outline).chain(ghosts.iter().map(|ghost| &ghost.outline));
        let values = outlines().flat_map(Outline::values);
        let max = MAX_PLOTTED_DISTANCES * distance;
        let axes = Axes {
            time: Axis::up_to(length_secs),
            position: if plotted == PROGRESS {
                position_axis(values, distance)
            } else {
                Axis::around_zero(values.map(|value| value.clamp(-max, max)), distance / 10.0)
            },
            velocity: Axis::around_zero(
                outlines().flat_map(Outline::points).map(|(_, state)| state.velocity),
                distance / 10.0,
            ),
        };
        let holds = take.inputs.iter().filter_map(|input| match input {
            Input::Drag(samples) => Some([input.start_secs(), samples.last()?[0] / 1000.0]),
            _ => None,
        });
        Self {
            settings: CurveSettings { take: None, ..setup.stages.curve.clone() },
            spring: setup.motion.spring,
            markers: outline
                .blow_up_secs()
                .map_or_else(|| markers(&tracks[plotted], setup), |secs| vec![Marker { secs, label: "Blows up at" }]),
            peak: peak(&tracks[plotted], &take, setup),
            holds: holds.collect(),
            is_tile: false,
            progress_reach: reach(&tracks[PROGRESS], length_secs, distance),
            distance,
            fps,
            length_secs,
            outline,
            ghosts,
            axes,
            tracks,
            plotted,
        }
    }

    pub fn plotted(&self) -> &Track {
        &self.tracks[self.plotted]
    }

    pub fn plot_title(&self) -> &'static str {
        ["Position", "Throw, across", "Throw, down"][self.plotted]
    }

    /// A track's value as a share of the distance.
    pub fn share(&self, track: &Track, secs: f64) -> f64 {
        bounded(track.at(secs).value / self.distance)
    }

    pub fn progress(&self, secs: f64) -> f64 {
        self.share(&self.tracks[PROGRESS], secs)
    }

    pub fn puck(&self, secs: f64) -> [f64; 2] {
        PUCK.map(|channel| self.share(&self.tracks[channel], secs))
    }

    pub fn channels(&self, secs: f64) -> [Start; 3] {
        self.tracks.each_ref().map(|track| pose_of(track, secs, self.distance))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Preset;

    #[test]
    fn a_take_started_from_a_pose_carries_every_value_on_unchanged() {
        let mut preset = Preset::default();
        preset.motion_mut().spring = Spring::new(1.0, 180.0, 12.0);
        let scripted = Curve::new(preset.setup(), &[], 0.0, &StageCache::default());
        preset.stages.curve.take = Some(Take { start: scripted.channels(0.25).into(), inputs: Vec::new() });
        let resumed = Curve::new(preset.setup(), &[], 0.0, &StageCache::default());
        for secs in [0.0, 0.05, 0.3] {
            for (a, b) in scripted.channels(0.25 + secs).iter().zip(resumed.channels(secs)) {
                assert!((a.value - b.value).abs() < 1e-9 && (a.velocity - b.velocity).abs() < 1e-8, "{a:?} {b:?}");
            }
        }
    }

    #[test]
    fn the_grip_sits_on_the_peak_of_the_plotted_curve() {
        let mut preset = Preset::default();
        preset.motion_mut().spring = Spring::new(1.0, 180.0, 12.0);
        let curve = Curve::new(preset.setup(), &[], 0.0, &StageCache::default());
        let Peak { handle, .. } = curve.peak.unwrap();
        // π over the ringing frequency √(180 − 36).
        assert!((handle.secs - std::f64::consts::PI / 12.0).abs() < 1e-12);
        assert!((curve.progress(handle.secs) - 1.0 - handle.overshoot).abs() < 1e-12);
    }
}
