//! The stage on show, its scene, the clock, and recording what the user does to it.

use super::settings::Settings;
use crate::document::Preset;
use crate::motion::{Clock, Pacer, Take};
use crate::stage::{Pin, Scene, Stage, Touch, Workshop};
use crate::warning::Warning;

pub struct Playback {
    pub clock: Clock,
    pacer: Pacer,
    stage: &'static Stage,
    scene: Box<dyn Scene>,
    /// The same take with a pinned spring, and the stage and preset that it was built from.
    rival: Option<(Box<dyn Scene>, &'static Stage, Preset)>,
    pub workshop: Workshop,
    /// What the chosen runtime gets wrong about the spring.
    complaint: Option<Warning>,
    /// What the scene was built from.
    built: (&'static Stage, Preset, Vec<Pin>),
    /// Until the take has played out, a further touch adds to it instead of starting another.
    is_recording: bool,
    is_held: bool,
    /// When the last touch was recorded.
    touched_secs: f64,
    is_motion_reduced: bool,
}

fn complaint(preset: &Preset) -> Option<Warning> {
    preset.player().complaint(preset.travel())
}

impl Playback {
    pub fn new(stage: &'static Stage, preset: &Preset, settings: &Settings) -> Self {
        let workshop = Workshop::default();
        let scene = (stage.build)(preset, &settings.pins, &workshop);
        let mut clock = Clock::default();
        clock.set_length(scene.length_secs());
        clock.set_speed(settings.speed);
        clock.is_looping = settings.is_looping;
        let built = (stage, preset.clone(), settings.pins.clone());
        let complaint = complaint(preset);
        Self {
            clock,
            pacer: Pacer::default(),
            stage,
            scene,
            rival: None,
            workshop,
            complaint,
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

    pub fn complaint(&self) -> Option<&Warning> {
        self.complaint.as_ref()
    }

    pub fn show_stage(&mut self, stage: &'static Stage) {
        self.stage = stage;
        self.stop_recording();
    }

    fn rebuild(&mut self, preset: &Preset, pins: &[Pin]) {
        self.complaint = complaint(preset);
        self.scene = (self.stage.build)(preset, pins, &self.workshop);
        self.built = (self.stage, preset.clone(), pins.to_vec());
    }

    /// For when a file that the preset names was read afresh, which [`Self::sync`] cannot tell.
    pub fn reload(&mut self, preset: &Preset, pins: &[Pin]) {
        self.rival = None;
        self.rebuild(preset, pins);
        self.fit_clock();
    }

    /// A pinned spring's scene, if one plays beside the current one.
    pub fn rival(&self) -> Option<&dyn Scene> {
        self.rival.as_ref().map(|(scene, ..)| scene.as_ref())
    }

    /// Has `pin` play the take that the current spring plays. Returns whether anything changed.
    fn sync_rival(&mut self, preset: &Preset, pin: Option<&Pin>) -> bool {
        let Some((pin, slot)) = pin.zip(self.stage.take) else { return self.rival.take().is_some() };
        let mut theirs = preset.clone();
        (slot.get_mut)(&mut theirs).get_or_insert_with(|| (slot.script)(preset));
        pin.apply_to(&mut theirs);
        let is_stale = self.rival.as_ref().is_none_or(|(_, stage, built)| (*stage, built) != (self.stage, &theirs));
        if is_stale {
            self.rival = Some(((self.stage.build)(&theirs, &[], &self.workshop), self.stage, theirs));
        }
        is_stale
    }

    fn fit_clock(&mut self) {
        let rival_secs = self.rival().map_or(0.0, Scene::length_secs);
        self.clock.set_length(self.scene.length_secs().max(rival_secs));
    }

    /// Rebuilds the scenes if what they were built from has changed. Returns whether it did.
    pub fn sync(&mut self, preset: &mut Preset, pins: &[Pin], rival: Option<&Pin>) -> bool {
        let (stage, built, built_pins) = &self.built;
        let is_stale = (*stage, built, built_pins.as_slice()) != (self.stage, preset, pins);
        if (built.spring, built.timing) != (preset.spring, preset.timing) {
            preset.forget_stale_source();
        }
        // The rival comes first, so that what the workshop is left holding is the current scene's.
        let has_changed = self.sync_rival(preset, rival) || is_stale;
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
        let Some(slot) = self.stage.take.filter(|_| touch != Touch::Linger).map(|slot| (slot.get_mut)(preset)) else {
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
            Touch::Linger => {}
        }
        self.touched_secs = secs;
        self.is_held = matches!(touch, Touch::Hold(_));
    }
}
