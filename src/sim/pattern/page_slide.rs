//! An iOS push, and the drag that takes it back.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::{Event, Gesture, Motor, Pictures, Release, Script, Thresholds, Value, events, with_resistance};
use super::{PHONE, Pattern};
use crate::motion::{Action, Range, Take};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// A drag past this percentage of the width closes the page.
    #[schemars(range(min = 0, max = 100))]
    pub distance: f64,
    /// A swipe back faster than this, in px a millisecond, closes the page however short.
    #[schemars(range(min = 0, max = 100))]
    pub speed: f64,
    /// How far the page beneath moves, as a share of the top one's move.
    #[schemars(range(min = 0, max = 1))]
    pub parallax: f64,
    /// The brightness of the page beneath when it is covered. It rises to 1 as it is uncovered.
    #[schemars(range(min = 0, max = 1))]
    pub brightness: f64,
    pub pictures: Pictures,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { distance: 50.0, speed: 0.5, parallax: 0.25, brightness: 0.7, pictures: Pictures::default(), take: None }
    }
}

/// Everything that moves, mapped from how much of the screen the top page covers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layers {
    pub page_x: f64,
    pub beneath_x: f64,
    pub brightness: f64,
    /// The shift and opacity of the top page's title, the title beneath, and the chevron and icon beside them.
    pub title: [f64; 2],
    pub old_title: [f64; 2],
    pub buttons: [f64; 2],
}

pub struct PageSlide {
    pub settings: Settings,
    /// How much of the width the top page covers, in points.
    pub covered: Value,
    /// The row that was opened.
    pub row: Value,
    pub releases: Vec<Release>,
}

impl PageSlide {
    pub fn thresholds(&self) -> Thresholds {
        Thresholds {
            distance: self.settings.distance / 100.0 * PHONE[0],
            speed: Some(self.settings.speed),
            keeps_speed_after_pause: false,
        }
    }

    pub fn is_open(&self, secs: f64) -> bool {
        self.covered.target(secs) > PHONE[0] / 2.0
    }

    pub fn layers(&self, secs: f64) -> Layers {
        let (width, share) = (PHONE[0], self.covered.at(secs) / PHONE[0]);
        let map = |closed: f64, open: f64| Range::new(closed, open).at(share);
        let fade = |closed: f64, open: f64| map(closed, open).clamp(0.0, 1.0);
        Layers {
            page_x: map(width, 0.0),
            beneath_x: map(0.0, -self.settings.parallax * width),
            brightness: fade(1.0, self.settings.brightness),
            title: [map(width / 2.0, 0.0), fade(0.0, 1.0)],
            old_title: [map(0.0, -width / 3.0), fade(1.0, -0.5)],
            buttons: [map(width / 8.0, 0.0), fade(-1.0, 1.0)],
        }
    }

    fn drag(&mut self, secs: f64, gesture: Gesture<'_>, motor: &Motor) {
        let start = self.covered.at(secs);
        let thresholds = self.thresholds();
        let speed = gesture.velocity()[0];
        let covered = move |[x, _]: [f64; 2]| with_resistance(start, -x, [0.0, PHONE[0]], |_| 0.0);
        let distance = move |moved| (PHONE[0] - covered(moved)).max(0.0);
        let reason = thresholds.judge(distance(gesture.moved()), speed.max(0.0));
        let (target, outcome) = if reason.commits() { (0.0, "It closed") } else { (PHONE[0], "It stayed open") };
        let is_stopped = distance(gesture.moved()) == 0.0;
        self.covered.hold(gesture.map(covered));
        self.covered.release(gesture.released_secs(), target, if is_stopped { 0.0 } else { -1000.0 * speed }, motor);
        let distances = gesture.map(distance).collect();
        self.releases.push(Release {
            thresholds,
            distances,
            speed: speed.max(0.0),
            reason,
            outcome: outcome.to_owned(),
        });
    }
}

impl Pattern for PageSlide {
    type Settings = Settings;

    fn script(_: &Settings, motor: &Motor) -> Take {
        const EDGE: [f64; 2] = [24.0, 420.0];
        let beat_ms = motor.beat_ms();
        let script = Script::default().goto(1.0).wait(beat_ms).pull(EDGE, [130.0, 0.0], 500.0).wait(beat_ms);
        script.flick(EDGE, [120.0, 0.0], 140.0).take()
    }

    fn play(settings: &Settings, take: &Take, motor: &Motor) -> Self {
        let mut slide = Self {
            settings: Settings { take: None, ..settings.clone() },
            covered: Value::length(take.start_of(0), motor),
            row: Value::still(take.start_of(1).value),
            releases: Vec::new(),
        };
        for (secs, event) in events(take) {
            match (event, slide.is_open(secs)) {
                (Event::Toggle | Event::Act(Action::Close, _), true) => slide.covered.go(secs, 0.0, motor),
                (Event::Toggle, false) => slide.covered.go(secs, PHONE[0], motor),
                (Event::Goto(row), false) => {
                    slide.row.set(secs, row);
                    slide.covered.go(secs, PHONE[0], motor);
                }
                (Event::Drag(gesture), true) => slide.drag(secs, gesture, motor),
                _ => {}
            }
        }
        slide
    }

    fn values(&self) -> Vec<&Value> {
        vec![&self.covered, &self.row]
    }
}
