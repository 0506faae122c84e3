//! The stage on show, its scene, the clock, and recording what the user does to it.

use super::settings::Settings;
use crate::document::Preset;
use crate::motion::{Clock, Pacer, Take};
use crate::runtime::Motion;
use crate::stage::{Scene, Stage, StageCache, Touch};
use crate::warning::Warning;

pub const SPEEDS: [f64; 7] = [0.05, 0.1, 0.25, 0.5, 1.0, 1.5, 2.0];

pub struct Playback {
    pub clock: Clock,
    pacer: Pacer,
    stage: &'static Stage,
    scene: Box<dyn Scene>,
    /// The same take with a pinned spring, and the stage and preset that it was built from.
    pinned: Option<(Box<dyn Scene>, &'static Stage, Preset)>,
    pub cache: StageCache,
    /// What the chosen runtime gets wrong about the spring.
    fidelity_warning: Option<Warning>,
    /// What the scene was built from.
    built: (&'static Stage, Preset, Vec<Motion>),
    /// Until the take has played out, a further touch adds to it instead of starting another.
    is_recording: bool,
    is_held: bool,
    /// When the last touch was recorded.
    touched_secs: f64,
    is_motion_reduced: bool,
}

fn fidelity_warning(preset: &Preset) -> Option<Warning> {
    preset.setup().player().fidelity_warning(preset.travel())
}

impl Playback {
    pub fn new(stage: &'static Stage, preset: &Preset, settings: &Settings) -> Self {
        let cache = StageCache::default();
        let scene = (stage.build)(preset.setup(), &settings.pins, &cache);
        let mut clock = Clock::default();
        clock.set_length(scene.length_secs());
        clock.set_speed(settings.speed);
        clock.is_looping = settings.is_looping;
        let built = (stage, preset.clone(), settings.pins.clone());
        let fidelity_warning = fidelity_warning(preset);
        Self {
            clock,
            pacer: Pacer::default(),
            stage,
            scene,
            pinned: None,
            cache,
            fidelity_warning,
            built,
            is_recording: false,
            is_held: false,
            touched_secs: 0.0,
            is_motion_reduced: settings.is_motion_reduced,
        }
    }

    pub fn remember_in(&self, settings: &mut Settings) {
        (settings.speed, settings.is_looping) = (self.clock.speed(), self.clock.is_looping);
        self.stage.name.clone_into(&mut settings.stage);
    }

    pub fn stage(&self) -> &'static Stage {
        self.stage
    }

    pub fn scene(&self) -> &dyn Scene {
        self.scene.as_ref()
    }

    pub fn fidelity_warning(&self) -> Option<&Warning> {
        self.fidelity_warning.as_ref()
    }

    pub fn show_stage(&mut self, stage: &'static Stage) {
        self.stage = stage;
        self.stop_recording();
    }

    fn rebuild(&mut self, preset: &Preset, pins: &[Motion]) {
        self.fidelity_warning = fidelity_warning(preset);
        self.scene = (self.stage.build)(preset.setup(), pins, &self.cache);
        self.built = (self.stage, preset.clone(), pins.to_vec());
    }

    /// For when a file that the preset names was read afresh, which [`Self::sync`] cannot tell.
    pub fn reload(&mut self, preset: &Preset, pins: &[Motion]) {
        self.pinned = None;
        self.rebuild(preset, pins);
        self.fit_clock();
    }

    /// A pinned spring's scene, if one plays beside the current one.
    pub fn pinned_scene(&self) -> Option<&dyn Scene> {
        self.pinned.as_ref().map(|(scene, ..)| scene.as_ref())
    }

    /// Has `pin` play the take that the current spring plays. Returns whether anything changed.
    fn sync_pinned(&mut self, preset: &Preset, pin: Option<&Motion>) -> bool {
        let Some((pin, slot)) = pin.zip(self.stage.take) else { return self.pinned.take().is_some() };
        let mut theirs = preset.clone();
        (slot.get_mut)(&mut theirs.stages).get_or_insert_with(|| (slot.script)(preset.setup()));
        theirs.motion_mut().take_numbers_of(&pin.lined_up_with(preset.motion()));
        let is_stale = self
            .pinned
            .as_ref()
            .is_none_or(|(scene, stage, built)| (*stage, built) != (self.stage, &theirs) || scene.is_outdated());
        if is_stale {
            self.pinned = Some(((self.stage.build)(theirs.setup(), &[], &self.cache), self.stage, theirs));
        }
        is_stale
    }

    fn fit_clock(&mut self) {
        let pinned_secs = self.pinned_scene().map_or(0.0, Scene::length_secs);
        self.clock.set_length(self.scene.length_secs().max(pinned_secs));
    }

    /// Rebuilds the scenes if what they were built from has changed. Returns whether it did.
    pub fn sync(&mut self, preset: &mut Preset, pins: &[Motion], pinned: Option<&Motion>) -> bool {
        let (stage, built, built_pins) = &self.built;
        let is_stale = (*stage, built, built_pins.as_slice()) != (self.stage, preset, pins) || self.scene.is_outdated();
        if !built.motion().has_numbers_of(preset.motion()) {
            let travel = preset.travel();
            preset.motion_mut().forget_stale_source(travel);
        }
        // The pinned one comes first, so that what the cache is left holding is the current scene's.
        let has_changed = self.sync_pinned(preset, pinned) || is_stale;
        if is_stale {
            self.rebuild(preset, pins);
        }
        if has_changed {
            self.fit_clock();
        }
        has_changed
    }

    /// With reduced motion only the hand moves things.
    fn shows_end(&self) -> bool {
        self.is_motion_reduced && !self.is_held
    }

    /// The time that the stage is drawn at; infinite for its end state.
    pub fn shown_secs(&self) -> f64 {
        if self.shows_end() { f64::INFINITY } else { self.clock.secs() }
    }

    /// The time that input is read at. Beyond its last sample a drag counts as let go, which one that is held is not.
    pub fn input_secs(&self) -> f64 {
        if self.is_held { self.touched_secs } else { self.shown_secs() }
    }

    pub fn is_moving(&self) -> bool {
        self.clock.is_playing() && !self.shows_end()
    }

    pub fn is_recording(&self) -> bool {
        self.is_recording
    }

    pub fn advance(&mut self, elapsed_secs: f64, is_motion_reduced: bool) {
        self.is_motion_reduced = is_motion_reduced;
        if self.is_held {
            // However quickly the motion would end, a take cannot end in the middle of a drag.
            self.clock.set_length(self.clock.length_secs().max(self.clock.secs() + 1.0));
        }
        if self.shows_end() || (self.clock.is_playing() && self.clock.advance(self.pacer.step(elapsed_secs))) {
            self.stop_recording();
        }
    }

    pub fn restart(&mut self) {
        self.clock.restart();
        self.stop_recording();
    }

    /// Shows a new motion from its start, unless the clock was stopped on purpose.
    pub fn replay(&mut self) {
        self.stop_recording();
        if self.clock.is_playing() || self.clock.secs() >= self.clock.length_secs() {
            self.clock.restart();
        }
    }

    pub fn step(&mut self, frames: i32, fps: u32) {
        self.clock.step(frames, fps.into());
        self.stop_recording();
    }

    pub fn slow_down(&mut self) {
        self.clock.set_speed(SPEEDS.into_iter().rfind(|speed| *speed < self.clock.speed()).unwrap_or(0.0));
    }

    pub fn speed_up(&mut self) {
        self.clock.set_speed(SPEEDS.into_iter().find(|speed| *speed > self.clock.speed()).unwrap_or(f64::MAX));
    }

    pub fn scrub(&mut self, secs: f64) {
        self.clock.scrub(secs);
        self.stop_recording();
    }

    pub fn stop_recording(&mut self) {
        (self.is_recording, self.is_held) = (false, false);
    }

    pub fn let_go(&mut self) {
        if std::mem::take(&mut self.is_held) {
            self.fit_clock();
        }
    }

    /// Adds a touch to the take being recorded, or begins one from the pose on screen.
    pub fn touch(&mut self, touch: Touch, preset: &mut Preset) {
        let Some(slot) =
            self.stage.take.filter(|_| touch != Touch::StillHeld).map(|slot| (slot.get_mut)(&mut preset.stages))
        else {
            return;
        };
        // A paused take can have shrunk to end before the playhead, and playing on would rewind it.
        let has_ended = self.clock.secs() >= self.clock.length_secs();
        if !self.is_recording || has_ended || !slot.as_ref().is_some_and(|take| take.has_room_at(self.clock.secs())) {
            *slot = Some(Take { start: self.scene.pose(self.shown_secs()), inputs: Vec::new() });
            self.clock.restart();
            (self.is_recording, self.is_held) = (true, false);
        }
        self.clock.play();
        let (take, secs) = (slot.get_or_insert_default(), self.clock.secs());
        match touch {
            Touch::Toggle => take.toggle(secs),
            Touch::Hold(point) if self.is_held => take.drag(secs, point),
            Touch::Hold(point) => take.grab(secs, point),
            Touch::Goto(index) => take.go_to(secs, index),
            Touch::Tap(place) => take.tap(secs, place),
            Touch::Act(action, index) => take.act(secs, action, index),
            Touch::StillHeld => {}
        }
        self.touched_secs = secs;
        self.is_held = matches!(touch, Touch::Hold(_));
    }
}
