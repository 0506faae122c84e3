//! The stages. Each turns a preset into a scene once per edit; a scene is a function of time and keeps no state.

mod artwork;
mod cache;
pub mod carousel;
pub mod charts;
mod compare;
mod curve;
pub mod matching;
pub mod mesh;
mod morph;
mod overview;
mod patterns;
mod phone_frame;
mod ranges;
mod takes;

use egui::{Context, Rangef, Rect, Ui};
use serde::{Deserialize, Serialize};

pub use cache::StageCache;

use crate::document::Preset;
use crate::export::{Export, ExportError};
use crate::motion::{Action, Spring, Start, Take, Timing, Track};
use crate::ui::{Icon, nice_ceiling};
use crate::warning::Warning;

/// The registry. A new stage is one module and one entry here.
static STAGES: [&Stage; 16] = [
    &overview::STAGE,
    &curve::STAGE,
    &morph::STAGE,
    &mesh::STAGE,
    &carousel::STAGE,
    &compare::STAGE,
    &matching::STAGE,
    &patterns::pager::STAGE,
    &patterns::cards::STAGE,
    &patterns::page_slide::STAGE,
    &patterns::list::STAGE,
    &patterns::presence::STAGE,
    &patterns::modal::STAGE,
    &patterns::sequence::STAGE,
    &patterns::layout::STAGE,
    &patterns::gauge::STAGE,
];

pub fn all() -> impl Iterator<Item = &'static Stage> + Clone {
    STAGES.into_iter()
}

/// The stage that opens first.
pub fn first() -> &'static Stage {
    STAGES[0]
}

/// The stage that shapes open on.
pub fn morph() -> &'static Stage {
    &morph::STAGE
}

pub fn named(name: &str) -> Option<&'static Stage> {
    all().find(|stage| stage.name == name)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Core,
    Gestures,
    Transitions,
}

impl Group {
    pub const ALL: [Self; 3] = [Self::Core, Self::Gestures, Self::Transitions];

    pub fn title(self) -> &'static str {
        ["Core", "Gestures", "Transitions"][self as usize]
    }
}

#[derive(Debug)]
pub struct Stage {
    /// As in `--stage`.
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub group: Group,
    pub icon: Icon,
    pub build: fn(&Preset, &[Pin], &StageCache) -> Box<dyn Scene>,
    pub settings_ui: fn(&mut Ui, &mut Preset, &StageCache) -> Option<Request>,
    /// Where its recorded take is kept, if it can be touched.
    pub take: Option<TakeSlot>,
    /// Whether its usual layout can show the subject twice, for a pinned spring.
    pub has_room_for_two: bool,
    /// What it can write besides the spring.
    pub exports: &'static [StageExport],
}

#[derive(Clone, Copy, Debug)]
pub struct TakeSlot {
    pub get: fn(&Preset) -> Option<&Take>,
    pub get_mut: fn(&mut Preset) -> &mut Option<Take>,
    /// What plays while none is recorded.
    pub script: fn(&Preset) -> Take,
}

#[derive(Debug)]
pub struct StageExport {
    pub title: &'static str,
    pub extension: &'static str,
    /// Gives `None` while the stage is still preparing.
    pub write: fn(&Preset, &StageCache) -> Option<Result<Export, ExportError>>,
}

impl Stage {
    /// The one after it or before it, going round at the ends.
    pub fn neighbour(&self, is_next: bool) -> &'static Self {
        let place = all().position(|stage| stage == self).unwrap_or(0);
        STAGES[(place + if is_next { 1 } else { STAGES.len() - 1 }) % STAGES.len()]
    }
}

impl PartialEq for Stage {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// Another preset, shown as a ghost.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pin {
    pub name: String,
    pub spring: Spring,
    pub timing: Timing,
}

impl Pin {
    pub const MAX: usize = 4;

    pub fn of(preset: &Preset) -> Self {
        let timing = Timing { compare: false, ..preset.timing };
        Self { name: preset.title().to_owned(), spring: preset.spring, timing }
    }

    /// Gives `preset` this motion. It keeps its own schedule, so that two moves line up.
    pub fn apply_to(&self, preset: &mut Preset) {
        let Timing { delay_ms, repeat, direction, compare, .. } = preset.timing;
        (preset.spring, preset.source) = (self.spring, None);
        preset.timing = Timing { compare, delay_ms, repeat, direction, ..self.timing };
    }
}

/// A point of note on the timeline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marker {
    pub secs: f64,
    pub label: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Touch {
    Toggle,
    /// A click at this place.
    Tap([f64; 2]),
    /// Held at this point, in shares of the travel distance.
    Hold([f64; 2]),
    /// Still held, with nothing new to record. If nothing follows, it was let go at the last point.
    Linger,
    /// A scroll to the item at this index.
    Goto(f64),
    /// A button or key of an interface pattern, and the index that it is about.
    Act(Action, usize),
}

/// What a scene asks of the app.
pub enum Request {
    Touch(Touch),
    Scrub(f64),
    /// Show the take from its start.
    Replay,
    Edit(Box<dyn FnOnce(&mut Preset)>),
    Unpin(usize),
    /// Follow the move in the recording afresh.
    Track,
    /// Take on the spring that fits the reference best.
    TakeFit,
    /// Fetch one end of the morph, from the clipboard or a file.
    LoadShape {
        side: usize,
        is_pasted: bool,
    },
    /// Bring in whatever the clipboard or a file holds.
    Fetch {
        is_pasted: bool,
    },
}

impl Request {
    fn edit(change: impl FnOnce(&mut Preset) + 'static) -> Self {
        Self::Edit(Box::new(change))
    }
}

/// How a scene's subject is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Framing {
    /// With no titles, trails or guides.
    pub is_bare: bool,
    /// As one of two, each with its own spring.
    pub is_paired: bool,
    /// As the second of those, which is only to be looked at.
    pub is_pinned: bool,
}

pub trait Scene {
    fn length_secs(&self) -> f64;

    fn markers(&self) -> Vec<Marker>;

    /// Each value that it animates. An infinite time gives the end state.
    fn pose(&self, secs: f64) -> Vec<Start>;

    /// Whether what it is loading on other threads has arrived.
    fn is_ready(&self, _: &Context) -> bool {
        true
    }

    /// What it had to leave out of the files that it shows.
    fn warnings(&self, _: &Context) -> Vec<Warning> {
        Vec::new()
    }

    /// Reads input. The app carries the requests out and rebuilds before it paints, so they show in the same frame.
    fn interact(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request>;

    /// Paints all but what goes in [`Self::subject_room`].
    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing);

    /// The part of `rect` that it leaves for its subject: the thing that moves. Without one, [`Self::paint`] draws
    /// that too, and there is no room for a second.
    fn subject_room(&self, _: &Ui, _: Rect, _: Framing) -> Option<Rect> {
        None
    }

    /// The subject's width over its height, roughly.
    fn subject_aspect(&self) -> f32 {
        1.0
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request>;

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing);
}

/// A round length for a timeline whose values rest at these times, with a pause before it loops.
fn timeline_secs(rest_secs: impl Iterator<Item = f64>) -> f64 {
    nice_ceiling(rest_secs.fold(0.3, f64::max) + 0.08).min(2.0 * Take::MAX_SECS)
}

/// How long a track needs to be seen: until it rests or, if it never does, for a few swings.
fn watch_secs(track: &Track, preset: &Preset) -> f64 {
    let last_start = track.flights().last().map_or(0.0, |(start, _)| start);
    let endless = (4.0 * preset.spring.response_secs()).clamp(1.5, 20.0);
    track.rest_secs().map_or(last_start + endless, |rest| rest.min(last_start + Take::MAX_SECS - 1.0))
}

/// Draws a value that has blown up in to a size that can be painted and stored.
fn tame(share: f64) -> f64 {
    if share.is_nan() { 0.0 } else { share.clamp(-1e4, 1e4) }
}

/// Splits a range by `shares`, which sum to 1, with a gap between the parts.
fn split<const N: usize>(range: Rangef, shares: [f32; N]) -> [Rangef; N] {
    const GAP: f32 = 10.0;
    let room = (range.span() - GAP * (N - 1) as f32).max(0.0);
    let mut start = range.min;
    shares.map(|share| {
        let part = Rangef::new(start.round(), (start + room * share).round());
        start += room * share + GAP;
        part
    })
}

pub fn columns<const N: usize>(rect: Rect, shares: [f32; N]) -> [Rect; N] {
    split(rect.x_range(), shares).map(|x| Rect::from_x_y_ranges(x, rect.y_range()))
}

pub fn rows<const N: usize>(rect: Rect, shares: [f32; N]) -> [Rect; N] {
    split(rect.y_range(), shares).map(|y| Rect::from_x_y_ranges(rect.x_range(), y))
}
