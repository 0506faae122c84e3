//! What a stage builds from a preset: something that can be painted and touched at any time on its timeline.

use egui::{Context, Rect, Ui};

use super::Request;
use crate::motion::Start;
use crate::ui::Tone;
use crate::warning::Warning;

/// A point of note on the timeline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marker {
    pub secs: f64,
    pub label: &'static str,
}

/// How a scene's subject is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Framing {
    /// With no titles, trails or guides.
    pub is_bare: bool,
    /// As one of several side by side, each with its own spring.
    pub is_paired: bool,
    /// With the graphs and facts that [`Scene::details`] names unfolded.
    pub has_details: bool,
    /// Its place among those side by side. Only the first takes input.
    pub place: usize,
}

impl Framing {
    #[must_use]
    pub fn takes_input(self) -> bool {
        self.place == 0
    }
}

pub trait Scene {
    fn length_secs(&self) -> f64;

    fn markers(&self) -> Vec<Marker>;

    /// Each value that the scene animates. An infinite time gives the end state.
    fn pose(&self, secs: f64) -> Vec<Start>;

    /// Whether everything that is loaded on other threads has arrived.
    fn is_ready(&self, _: &Context) -> bool {
        true
    }

    /// Whether something that it was waiting for has arrived, so that it has to be built again.
    fn is_outdated(&self) -> bool {
        false
    }

    /// Why it has nothing to show, once it is ready.
    fn failure(&self) -> Option<String> {
        None
    }

    /// What had to be left out of the files on show.
    fn warnings(&self, _: &Context) -> Vec<Warning> {
        Vec::new()
    }

    /// What it keeps folded away until asked, if anything.
    fn details(&self) -> Option<&'static str> {
        None
    }

    /// One line for under the stage: a problem that the folded details would tell of, or else what to try.
    fn caption(&self, _: &Context) -> Option<(Tone, String)> {
        None
    }

    /// Reads input. The app carries the requests out and rebuilds before it paints, so they show in the same frame.
    fn interact(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request>;

    /// Paints all but what goes in [`Self::subject_rect`].
    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing);

    /// The part of `rect` that is left for the subject: the thing that moves. With `None`, [`Self::paint`] draws
    /// the subject too, and there is no room for a second.
    fn subject_rect(&self, _: &Ui, _: Rect, _: Framing) -> Option<Rect> {
        None
    }

    /// The subject's width over its height, roughly.
    fn subject_aspect(&self, _: Framing) -> f32 {
        1.0
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request>;

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing);
}
