//! A swipe stack. What commits is og-react-swipe's rule: distance alone, on the longer axis.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Pattern;
use super::parts::{
    Event, Gesture, Motor, Pictures, Reason, Release, Script, Side, Thresholds, Value, events, stagger, with_resistance,
};
use crate::motion::{Action, Edge, Range, Stop, Take};

/// How far a card flies, which clears the screen every way.
pub const EXIT_DISTANCE: f64 = 720.0;
/// On the other axis a thrown card carries on for this long at its release speed.
pub const DRIFT_MS: f64 = 150.0;
const REFILL_STEP_SECS: f64 = 0.06;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Way {
    /// Whether a card can leave this way.
    pub leaves: bool,
    /// How far a card can be dragged this way. 0 is no limit.
    #[schemars(range(min = 0, max = 2000))]
    pub limit: f64,
}

impl Default for Way {
    fn default() -> Self {
        Self { leaves: true, limit: 0.0 }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// How many cards the stack starts with.
    #[schemars(range(min = 1, max = 12))]
    pub count: usize,
    /// A card that is dropped farther out than this leaves.
    #[schemars(range(min = 1, max = 2000))]
    pub threshold: f64,
    /// A press that moves no farther than this is a click.
    #[schemars(range(min = 0, max = 100))]
    pub click_bound: f64,
    /// The last card cannot be dragged or sent away.
    pub lock_last: bool,
    pub left: Way,
    pub right: Way,
    pub up: Way,
    pub down: Way,
    /// The drag across, in thresholds, to degrees.
    pub rotation: Range<f64>,
    /// The distance from home, in thresholds, to opacity.
    pub opacity: Range<f64>,
    pub pictures: Pictures,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl Default for Settings {
    fn default() -> Self {
        let stops = vec![Stop { at: 1.5, value: 1.0 }, Stop { at: 5.0, value: 0.0 }];
        Self {
            count: 5,
            threshold: 100.0,
            click_bound: 1.0,
            lock_last: false,
            left: Way::default(),
            right: Way::default(),
            up: Way::default(),
            down: Way::default(),
            rotation: Range::new(0.0, 7.0),
            opacity: Range { stops, below: Edge::Clamp, above: Edge::Clamp },
            pictures: Pictures::default(),
            take: None,
        }
    }
}

impl Settings {
    pub fn way(&self, side: Side) -> Way {
        [self.left, self.right, self.up, self.down][side as usize]
    }

    fn bounds(&self, axis: usize) -> [f64; 2] {
        let reach = |side: Side| Some(self.way(side).limit).filter(|limit| *limit > 0.0).unwrap_or(f64::INFINITY);
        [-reach(Side::ALL[2 * axis]), reach(Side::ALL[2 * axis + 1])]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CardPose {
    pub offset: [f64; 2],
    pub degrees: f64,
    pub opacity: f64,
    /// How many cards lie on top of it.
    pub depth: f64,
}

pub struct Cards {
    pub settings: Settings,
    /// How many cards have gone. It is sprung, so that the rest move up.
    gone: Value,
    /// Each card's x and y.
    pub offsets: Vec<[Value; 2]>,
    pub releases: Vec<Release>,
}

impl Cards {
    pub fn thresholds(&self) -> Thresholds {
        Thresholds { distance: self.settings.threshold, speed: None, keeps_speed_after_pause: false }
    }

    /// `None` once the stack has run out.
    pub fn top(&self, secs: f64) -> Option<usize> {
        Some(self.gone.target(secs) as usize).filter(|top| *top < self.settings.count)
    }

    pub fn is_locked(&self, secs: f64) -> bool {
        self.settings.lock_last && self.top(secs) == Some(self.settings.count - 1)
    }

    pub fn can_leave(&self, side: Side, secs: f64) -> bool {
        self.top(secs).is_some() && !self.is_locked(secs) && self.settings.way(side).leaves
    }

    pub fn card(&self, index: usize, secs: f64) -> CardPose {
        let offset @ [x, y] = self.offsets[index].each_ref().map(|axis| axis.at(secs));
        let Settings { threshold, rotation, opacity, .. } = &self.settings;
        CardPose {
            offset,
            degrees: rotation.at(x / threshold),
            opacity: opacity.at(x.hypot(y) / threshold).clamp(0.0, 1.0),
            depth: (index as f64 - self.gone.at(secs)).max(0.0),
        }
    }

    fn swipe(&mut self, secs: f64, side: Side, motor: &Motor) {
        if !self.can_leave(side, secs) {
            return;
        }
        let Some(top) = self.top(secs) else { return };
        for (axis, step) in self.offsets[top].iter_mut().zip(side.unit()) {
            axis.go(secs, step * EXIT_DISTANCE, motor);
        }
        self.gone.go(secs, top as f64 + 1.0, motor);
    }

    fn refill(&mut self, secs: f64, motor: &Motor) {
        let gone = self.top(secs).unwrap_or(self.settings.count);
        for axis in 0..2 {
            let offsets = self.offsets[..gone].iter_mut().rev().map(|card| &mut card[axis]);
            stagger(offsets, secs, [0.0, REFILL_STEP_SECS], 0.0, motor);
        }
        self.gone.go(secs, 0.0, motor);
    }

    fn drag(&mut self, secs: f64, gesture: Gesture<'_>, motor: &Motor) {
        let Some(top) = self.top(secs) else { return };
        let is_locked = self.is_locked(secs);
        let thresholds = self.thresholds();
        let released = gesture.released_secs();
        let start = self.card(top, secs).offset;
        let bounds = [0, 1].map(|axis| self.settings.bounds(axis));
        let place =
            move |moved: [f64; 2]| [0, 1].map(|axis| with_resistance(start[axis], moved[axis], bounds[axis], |_| 0.0));
        let reach = move |moved| place(moved).map(f64::abs).into_iter().fold(0.0, f64::max);
        let (dropped, side) = (place(gesture.moved()), Side::of(place(gesture.moved())));
        let is_click = gesture.moved().iter().all(|moved| moved.abs() <= self.settings.click_bound);
        let way = self.settings.way(side);
        let reason = match thresholds.judge(reach(gesture.moved()), 0.0) {
            _ if is_click => Reason::Refused("it moved no farther than the click bound"),
            _ if is_locked => Reason::Refused("the last card cannot be dragged"),
            Reason::Far if !way.leaves => Reason::Refused("cards do not leave that way"),
            Reason::Short if way.limit > 0.0 && way.limit <= reach(gesture.moved()) => {
                Reason::Refused("that side's limit stops it before it is past the threshold")
            }
            reason => reason,
        };
        let outcome = match reason {
            Reason::Far => format!("It flew {}", side.direction()),
            _ if is_click => "A click".to_owned(),
            _ if is_locked => "It stayed".to_owned(),
            _ => "It sprang home".to_owned(),
        };
        let velocity = gesture.velocity();
        let distances = gesture.map(reach).collect();
        let speed = velocity[0].hypot(velocity[1]);
        self.releases.push(Release { thresholds, distances, speed, reason, outcome });
        if is_locked {
            return;
        }
        for (axis, offset) in self.offsets[top].iter_mut().enumerate() {
            // A card that is held against its limit is not moving, whatever the finger does.
            let speed = if bounds[axis].contains(&dropped[axis]) { 0.0 } else { velocity[axis] };
            let target = match side.unit()[axis] {
                _ if !reason.commits() => 0.0,
                0.0 => dropped[axis] + (speed * DRIFT_MS).clamp(-EXIT_DISTANCE, EXIT_DISTANCE),
                step => step * EXIT_DISTANCE.max(dropped[axis].abs()),
            };
            offset.hold(gesture.map(move |moved| place(moved)[axis]));
            offset.release(released, target, 1000.0 * speed, motor);
        }
        if reason.commits() {
            self.gone.go(released, top as f64 + 1.0, motor);
        }
    }
}

impl Pattern for Cards {
    type Settings = Settings;

    fn script(_: &Settings, motor: &Motor) -> Take {
        const MIDDLE: [f64; 2] = [180.0, 360.0];
        let beat_ms = motor.beat_ms();
        let script = Script::default().flick(MIDDLE, [150.0, 0.0], 260.0).wait(0.8 * beat_ms);
        let script = script.pull(MIDDLE, [-80.0, 0.0], 400.0).wait(beat_ms);
        let script = script.flick(MIDDLE, [0.0, -150.0], 220.0).wait(0.7 * beat_ms);
        script.act(Action::Swipe, Side::Left as usize).wait(0.8 * beat_ms).act(Action::Refill, 0).take()
    }

    fn play(settings: &Settings, take: &Take, motor: &Motor) -> Self {
        let card = |index: usize| [1, 2].map(|axis| Value::length(take.start_of(2 * index + axis), motor));
        let mut cards = Self {
            settings: Settings { take: None, ..settings.clone() },
            gone: Value::progress(take.start_of(0), motor),
            offsets: (0..settings.count).map(card).collect(),
            releases: Vec::new(),
        };
        for (secs, event) in events(take) {
            let open_side = Side::ALL.into_iter().cycle().skip(1).take(4).find(|side| cards.can_leave(*side, secs));
            match (event, open_side) {
                (Event::Toggle, Some(side)) => cards.swipe(secs, side, motor),
                (Event::Toggle | Event::Act(Action::Refill, _), _) => cards.refill(secs, motor),
                (Event::Act(Action::Swipe, side), _) => cards.swipe(secs, Side::ALL[side % 4], motor),
                (Event::Drag(gesture), _) => cards.drag(secs, gesture, motor),
                _ => {}
            }
        }
        cards
    }

    fn values(&self) -> Vec<&Value> {
        std::iter::once(&self.gone).chain(self.offsets.iter().flatten()).collect()
    }
}
