//! Swipeable panes, by react-page-controller's rules.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::{
    Event, Gesture, Motor, Pictures, Reason, Release, Script, Thresholds, Value, events, with_resistance,
};
use super::{PHONE, Pattern};
use crate::motion::{Action, Take};

/// The pane that holds the nested pager, and that pager's panes, width, and top and bottom on the screen.
pub const NESTING_PANE: usize = 1;
pub const NESTED_PANES: usize = 3;
pub const NESTED_WIDTH: f64 = 320.0;
pub const NESTED_SPAN: [f64; 2] = [160.0, 420.0];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// How many panes there are.
    #[schemars(range(min = 2, max = 6))]
    pub panes: usize,
    /// A drag longer than this percentage of the width turns the page.
    #[schemars(range(min = 0, max = 100))]
    pub distance: f64,
    /// A release faster than this, in px a millisecond, turns the page however short the drag.
    #[schemars(range(min = 0, max = 100))]
    pub speed: f64,
    /// The share of a drag that shows beyond the first and last panes.
    #[schemars(range(min = 0, max = 1))]
    pub resistance: f64,
    /// Start the spring at the speed of the finger. react-page-controller starts it from rest.
    pub pass_velocity: bool,
    /// How many panes on each side of the current one are loaded ahead.
    #[schemars(range(min = 0, max = 5))]
    pub preload: usize,
    /// A pane stays loaded once it has been.
    pub keep_mounted: bool,
    /// Put a pager inside the second pane. At its own edge it hands the drag to this one.
    pub nested: bool,
    pub pictures: Pictures,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl Settings {
    /// The user's own pictures fill their panes, and leave no place for a pager inside one.
    pub fn is_nested(&self) -> bool {
        self.nested && self.pictures.images.is_empty()
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            panes: 4,
            distance: 50.0,
            speed: 0.2,
            resistance: 0.3,
            pass_velocity: false,
            preload: 1,
            keep_mounted: true,
            nested: true,
            pictures: Pictures::default(),
            take: None,
        }
    }
}

/// One row of panes and its offset.
pub struct Strip {
    pub offset: Value,
    pub panes: usize,
    pub width: f64,
}

impl Strip {
    pub fn index(&self, secs: f64) -> usize {
        ((self.offset.target(secs) / self.width).round() as usize).min(self.panes - 1)
    }

    fn offset_of(&self, index: usize) -> f64 {
        index.min(self.panes - 1) as f64 * self.width
    }

    fn bounds(&self) -> [f64; 2] {
        [0.0, self.offset_of(self.panes)]
    }
}

pub struct Pager {
    pub settings: Settings,
    pub outer: Strip,
    pub nested: Strip,
    /// A bit for each pane that has been mounted.
    ever_mounted: Value,
    pub releases: Vec<Release>,
}

impl Pager {
    pub fn thresholds(&self, width: f64) -> Thresholds {
        Thresholds {
            distance: self.settings.distance / 100.0 * width,
            speed: Some(self.settings.speed),
            keeps_speed_after_pause: true,
        }
    }

    /// A bit for each pane within `preload` of the current one.
    fn near_current(&self, secs: f64) -> u32 {
        let near = (0..self.outer.panes).filter(|pane| pane.abs_diff(self.outer.index(secs)) <= self.settings.preload);
        near.map(|pane| 1 << pane).sum()
    }

    pub fn is_mounted(&self, pane: usize, secs: f64) -> bool {
        let kept = if self.settings.keep_mounted { self.ever_mounted.at(secs) as u32 } else { 0 };
        (kept | self.near_current(secs)) >> pane & 1 == 1
    }

    fn note_mounted(&mut self, secs: f64) {
        self.ever_mounted.set(secs, f64::from(self.ever_mounted.at(secs) as u32 & 0xff | self.near_current(secs)));
    }

    fn drag(&mut self, secs: f64, gesture: Gesture<'_>, motor: &Motor) {
        let is_nested = self.settings.is_nested()
            && self.outer.index(secs) == NESTING_PANE
            && (NESTED_SPAN[0]..NESTED_SPAN[1]).contains(&gesture.origin()[1]);
        // The nested pager takes the drag as far as its own edge, and the rest is its parent's.
        let nested_start = self.nested.offset.at(secs);
        let nested_bounds = self.nested.bounds();
        let nested_part = move |[x, _]: [f64; 2]| {
            if is_nested { with_resistance(nested_start, -x, nested_bounds, |_| 0.0) - nested_start } else { 0.0 }
        };
        let outer_part = move |moved: [f64; 2]| -moved[0] - nested_part(moved);
        let is_nested_judged = is_nested && outer_part(gesture.moved()).abs() < 1e-6;
        let judged_part = move |moved| if is_nested_judged { nested_part(moved) } else { outer_part(moved) };

        let strip = if is_nested_judged { &self.nested } else { &self.outer };
        let (index, thresholds) = (strip.index(secs), self.thresholds(strip.width));
        let ([across, down], _) = gesture.last_move();
        let dragged = judged_part(gesture.moved());
        // The speed is that of both axes, and a pause does not reset it.
        let speed = if across == 0.0 { 0.0 } else { across.hypot(down) };
        let is_vertical = gesture.first_move().is_some_and(|[x, y]| x.abs() <= y.abs());
        let mut reason = thresholds.judge(dragged.abs(), speed);
        let is_onwards = if reason == Reason::Fast { across < 0.0 } else { dragged > 0.0 };
        let next = index.checked_add_signed(if is_onwards { 1 } else { -1 }).filter(|next| *next < strip.panes);
        if is_vertical {
            reason = Reason::Refused("the first move was more down than across");
        } else if reason.commits() && next.is_none() {
            reason = Reason::Refused("there is no pane that way");
        }
        let next = if reason.commits() { next.unwrap_or(index) } else { index };
        let who = match (is_nested, is_nested_judged) {
            (true, true) => "The nested pager",
            (true, false) => "Handed over at the nested pager's edge, it",
            (false, _) => "It",
        };
        let outcome = format!("{who} {} pane {}", if next == index { "stayed on" } else { "turned to" }, next + 1);
        let distances = gesture.map(move |moved| judged_part(moved).abs()).collect();
        self.releases.push(Release { thresholds, distances, speed, reason, outcome });
        if is_vertical {
            return;
        }

        let (released, share) = (gesture.released_secs(), self.settings.resistance);
        let velocity = if self.settings.pass_velocity { -1000.0 * gesture.velocity()[0] } else { 0.0 };
        let (outer_start, outer_bounds) = (self.outer.offset.at(secs), self.outer.bounds());
        let shown = move |moved| with_resistance(outer_start, outer_part(moved), outer_bounds, |excess| share * excess);
        self.outer.offset.hold(gesture.map(shown));
        if is_nested {
            self.nested.offset.hold(gesture.map(move |moved| nested_start + nested_part(moved)));
        }
        if is_nested_judged {
            self.nested.offset.release(released, self.nested.offset_of(next), velocity, motor);
            self.outer.offset.release(released, self.outer.offset_of(NESTING_PANE), 0.0, motor);
        } else {
            self.outer.offset.release(released, self.outer.offset_of(next), velocity, motor);
        }
        if is_nested && !is_nested_judged {
            let edge = self.nested.offset_of(if dragged > 0.0 { NESTED_PANES } else { 0 });
            self.nested.offset.release(released, edge, 0.0, motor);
        }
        self.note_mounted(released);
    }
}

impl Pattern for Pager {
    type Settings = Settings;

    fn script(settings: &Settings, motor: &Motor) -> Take {
        let beat_ms = motor.beat_ms();
        let mut script = Script::default().flick([280.0, 520.0], [-110.0, 0.0], 140.0).wait(beat_ms);
        if settings.is_nested() {
            script = script.flick([280.0, 300.0], [-120.0, 0.0], 140.0).wait(beat_ms);
        }
        let script = script.pull([300.0, 520.0], [-110.0, 0.0], 450.0).wait(beat_ms);
        script.goto(0.0).wait(beat_ms).pull([60.0, 520.0], [240.0, 0.0], 500.0).take()
    }

    fn play(settings: &Settings, take: &Take, motor: &Motor) -> Self {
        let strip =
            |channel, panes, width| Strip { offset: Value::length(take.start_of(channel), motor), panes, width };
        let mut pager = Self {
            settings: Settings { take: None, ..settings.clone() },
            outer: strip(0, settings.panes, PHONE[0]),
            nested: strip(1, NESTED_PANES, NESTED_WIDTH),
            ever_mounted: Value::still(take.start_of(2).value),
            releases: Vec::new(),
        };
        // There may be fewer panes now than when the take was recorded.
        pager.outer.offset.go(0.0, pager.outer.offset_of(pager.outer.index(0.0)), motor);
        pager.note_mounted(0.0);
        for (secs, event) in events(take) {
            let outer = &mut pager.outer;
            match event {
                Event::Toggle => outer.offset.go(secs, outer.offset_of((outer.index(secs) + 1) % outer.panes), motor),
                Event::Goto(index) => outer.offset.go(secs, outer.offset_of(index as usize), motor),
                Event::Act(Action::Jump, index) => outer.offset.set(secs, outer.offset_of(index)),
                Event::Act(..) => {}
                Event::Drag(gesture) => {
                    pager.drag(secs, gesture, motor);
                    continue;
                }
            }
            pager.note_mounted(secs);
        }
        pager
    }

    fn values(&self) -> Vec<&Value> {
        vec![&self.outer.offset, &self.nested.offset, &self.ever_mounted]
    }
}
