//! A long vertical list. Only the rows in view are ever worked out, so its length costs nothing.

mod dimensions;
mod reveal;

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::ops::Range;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use dimensions::{GAP, MARGIN, PILE_DEPTH, PILE_PEEK, VIEWPORT};
pub use reveal::{Keyframe, Reveal, Transform};

use super::parts::{Chase, Event, Gesture, Motor, Pictures, Script, Value, events, rubber_band, with_resistance};
use super::{PHONE, Pattern};
use crate::motion::{Start, State, Take};
use crate::sim::scroll::uikit;

/// iOS's normal deceleration and its two speeds, per second, and the elasticity of its rubber band.
const SLOWING_RATE: f64 = 1000.0 * (1.0 - uikit::NORMAL_RATE) / uikit::NORMAL_RATE;
const STILL_SPEED: f64 = 1000.0 * uikit::STILL_SPEED;
const STOP_SPEED: f64 = 1000.0 * uikit::STOP_SPEED;
const EDGE_ELASTICITY: f64 = 0.55;
/// How many children's reveals are cached.
const MAX_CACHED_REVEALS: usize = 96;
/// How far beyond an end the list shows before a rubber band holds it back.
const FREE_OVERSCROLL: f64 = 200.0;
/// In a take's start, the children's states follow the offset, the greatest offset and the first child's index.
const FIRST_CHILD_CHANNEL: usize = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Effect {
    #[default]
    Edges,
    Reveal,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// Rows that scale, fade and stack at the edges, or items that are revealed.
    pub effect: Effect,
    /// How many rows there are.
    #[schemars(range(min = 1, max = 1_000_000))]
    pub rows: usize,
    /// The height of a row.
    #[schemars(range(min = 48, max = 400))]
    pub row_height: f64,
    /// The size of a row that is one row past an edge.
    #[schemars(range(min = 0, max = 1))]
    pub edge_scale: f64,
    /// The opacity of a row that is one row past an edge.
    #[schemars(range(min = 0, max = 1))]
    pub edge_opacity: f64,
    /// Rows pile up at the edges instead of scrolling out of view.
    pub stack: bool,
    /// Put two items side by side in each row.
    pub two_in_a_row: bool,
    /// The items take these in turn.
    #[schemars(length(min = 1, max = Self::MAX_REVEALS))]
    pub reveals: Vec<Reveal>,
    pub pictures: Pictures,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            effect: Effect::Edges,
            rows: 1000,
            row_height: 88.0,
            edge_scale: 0.9,
            edge_opacity: 0.6,
            stack: true,
            two_in_a_row: true,
            reveals: vec![Reveal::sideways(-1.0), Reveal::sideways(1.0)],
            pictures: Pictures::default(),
            take: None,
        }
    }
}

impl Settings {
    pub const MAX_REVEALS: usize = 6;

    pub fn stride(&self) -> f64 {
        self.row_height + GAP
    }

    pub fn top_of(&self, row: usize) -> f64 {
        MARGIN + row as f64 * self.stride()
    }

    pub fn max_offset(&self) -> f64 {
        (self.top_of(self.rows) - GAP + MARGIN - VIEWPORT).max(0.0)
    }

    pub fn columns(&self) -> usize {
        1 + usize::from(self.two_in_a_row && self.effect == Effect::Reveal)
    }

    pub fn child_size(&self) -> [f64; 2] {
        let columns = self.columns() as f64;
        [(PHONE[0] - 32.0 - GAP * (columns - 1.0)) / columns, self.row_height]
    }

    pub fn reveal_of(&self, child: usize) -> &Reveal {
        &self.reveals[child % self.reveals.len()]
    }

    /// How many children are too near the end to ever finish their reveal.
    pub fn never_finishing(&self) -> usize {
        let finishes_at =
            |child: usize| self.reveal_of(child).begins_at(self.top_of(child / self.columns())) + self.row_height;
        let last_screenful = (0..self.rows * self.columns()).rev().take(2 * (VIEWPORT / self.stride()) as usize + 4);
        last_screenful.filter(|child| finishes_at(*child) > self.max_offset()).count()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RowPose {
    /// From the top of the view.
    pub y: f64,
    pub scale: f64,
    pub opacity: f64,
    /// How many rows past an edge it is.
    pub past: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fling {
    pub secs: f64,
    pub speed: f64,
    /// How far it coasts, or `None` if it was let go beyond an end.
    pub coast: Option<f64>,
    pub hits_end: bool,
}

impl Fling {
    pub fn explanation(&self) -> String {
        match self.coast {
            None => "It sprang back: it was let go beyond an end.".to_owned(),
            Some(px) if self.hits_end => {
                format!("It coasted {px:.0} px to an end, where the spring took over its speed.")
            }
            Some(0.0) => format!("It stayed: iOS takes a finger under {} px/ms for a still one.", uikit::STILL_SPEED),
            Some(px) => format!("It coasts {px:.0} px, keeping 0.998 of its speed each millisecond."),
        }
    }
}

pub struct List {
    pub settings: Settings,
    pub offset: Value,
    pub flings: Vec<Fling>,
    start: Vec<Start>,
    chase: Option<Chase>,
    settle_secs: f64,
    /// The offset, and the greatest offset so far, on each of the chase's frames.
    frames: OnceCell<Vec<[f64; 2]>>,
    /// For the children looked at lately: the frame on which each first moves, and its states from then on.
    revealed: RefCell<HashMap<usize, (usize, Vec<State>)>>,
    samples: OnceCell<Vec<Value>>,
}

impl List {
    /// The row that is heading for the top of the view.
    pub fn target_row(&self, secs: f64) -> usize {
        ((self.offset.target(secs) / self.settings.stride()).round() as usize).min(self.settings.rows - 1)
    }

    /// A long scroll overshoots by many screens, so beyond an end it shows less and less.
    pub fn shown_offset(&self, secs: f64) -> f64 {
        let bounds = [-FREE_OVERSCROLL, self.settings.max_offset() + FREE_OVERSCROLL];
        with_resistance(0.0, self.offset.at(secs), bounds, |excess| rubber_band(excess, FREE_OVERSCROLL / 2.0, 1.0))
    }

    /// The rows that a virtualised list has to mount.
    pub fn mounted(&self, secs: f64) -> Range<usize> {
        let is_piled = self.settings.effect == Effect::Edges && self.settings.stack;
        let spare = if is_piled { PILE_DEPTH } else { 1.0 };
        let stride = self.settings.stride();
        let first = (self.shown_offset(secs) - MARGIN) / stride;
        let last = (first + VIEWPORT / stride + spare).ceil() as usize;
        ((first - spare + 1.0) as usize).min(self.settings.rows)..last.min(self.settings.rows)
    }

    pub fn row(&self, row: usize, secs: f64) -> RowPose {
        let Settings { edge_scale, edge_opacity, stack, row_height, .. } = self.settings;
        let y = self.settings.top_of(row) - self.shown_offset(secs);
        let inside = y.clamp(MARGIN, VIEWPORT - MARGIN - row_height);
        let past = (y - inside).abs() / self.settings.stride();
        let scale = edge_scale.powf(past);
        // Scaling about its middle pulls a row's far edge in, which the peek has to make up.
        let piled = inside + (y - inside).signum() * (PILE_PEEK * past + (1.0 - scale) * row_height / 2.0);
        let opacity = edge_opacity.powf(past) * (PILE_DEPTH - past).clamp(0.0, 1.0);
        RowPose { y: if stack { piled } else { y }, scale, opacity, past }
    }

    fn frames(&self, chase: &Chase) -> &[[f64; 2]] {
        self.frames.get_or_init(|| {
            let mut greatest = self.start.get(1).map_or(0.0, |start| start.value);
            let frame = |secs: f64| {
                let offset = self.shown_offset(secs);
                greatest = greatest.max(offset);
                [offset, greatest]
            };
            chase.times(self.offset.end_secs()).map(frame).collect()
        })
    }

    /// A child's progress from its start to its end, which the spring chases.
    pub fn reveal(&self, child: usize, secs: f64) -> Start {
        let Some(chase) = &self.chase else { return Start::still(1.0) };
        let (reveal, frames) = (self.settings.reveal_of(child), self.frames(chase));
        let begins_at = reveal.begins_at(self.settings.top_of(child / self.settings.columns()));
        let target_on = |frame: &[f64; 2]| {
            ((frame[usize::from(reveal.fixate)] - begins_at) / self.settings.row_height).clamp(0.0, 1.0)
        };
        let mut revealed = self.revealed.borrow_mut();
        if revealed.len() >= MAX_CACHED_REVEALS && !revealed.contains_key(&child) {
            revealed.clear();
        }
        let (first_frame, states) = revealed.entry(child).or_insert_with(|| {
            let first = self.start.get(FIRST_CHILD_CHANNEL - 1).map_or(0, |first| first.value as usize);
            let stored = child.checked_sub(first).and_then(|place| self.start.get(FIRST_CHILD_CHANNEL + place));
            let start = stored
                .map_or(State::still(target_on(&frames[0])), |it| State { value: it.value, velocity: it.velocity });
            let (last, end) = (frames.len() - 1, target_on(&frames[frames.len() - 1]));
            let first_moving = frames
                .iter()
                .position(|frame| start != State::still(target_on(frame)))
                .map_or(last, |frame| frame.saturating_sub(1));
            let last_moving =
                frames.iter().rposition(|frame| target_on(frame) != end).map_or(0, |frame| frame + 1).max(first_moving);
            (
                first_moving,
                chase.follow(start, &frames[first_moving..=last_moving].iter().map(target_on).collect::<Vec<_>>()),
            )
        });
        let frame = (secs * chase.fps + 1e-6) as usize;
        let target = target_on(&frames[frame.min(frames.len() - 1)]);
        let chased = frame.checked_sub(*first_frame).and_then(|since| states.get(since));
        let State { value, velocity } = chased.copied().unwrap_or(State::still(target));
        Start { value, velocity, target }
    }

    /// The progress of the first child in each of a few rows that the take scrolls into view.
    pub fn sampled_reveals(&self) -> &[Value] {
        self.samples.get_or_init(|| {
            let Some(chase) = &self.chase else { return Vec::new() };
            let offsets = self.frames(chase).iter().map(|[offset, _]| *offset);
            let [low, high] = offsets.fold([f64::MAX, 0.0], |[low, high], offset| [low.min(offset), high.max(offset)]);
            let row_at = |share: f64| ((low + share * (high - low) + VIEWPORT) / self.settings.stride()) as usize;
            let mut rows: Vec<usize> = [0.1, 0.35, 0.7].map(|share| row_at(share).min(self.settings.rows - 1)).into();
            rows.dedup();
            let sample = |row: usize| {
                let child = row * self.settings.columns();
                let end = self.reveal(child, f64::INFINITY).value;
                let (first_frame, states) = &self.revealed.borrow()[&child];
                Value::of_frames(chase.fps, [&vec![states[0]; *first_frame][..], states].concat(), end)
            };
            rows.into_iter().map(sample).collect()
        })
    }

    pub fn children(&self, secs: f64) -> Range<usize> {
        let (rows, columns) = (self.mounted(secs), self.settings.columns());
        rows.start * columns..rows.end * columns
    }

    fn scroll_to(&mut self, secs: f64, index: f64, motor: &Motor) {
        // A fling may have an end still to come.
        self.offset.cancel_after(secs);
        self.offset.go(secs, (index * self.settings.stride()).clamp(0.0, self.settings.max_offset()), motor);
    }

    /// A fling coasts, and the spring takes over at an edge.
    fn drag(&mut self, secs: f64, gesture: Gesture<'_>, motor: &Motor) {
        let start = self.shown_offset(secs);
        let max = self.settings.max_offset();
        let released = gesture.released_secs();
        let shown = move |[_, y]: [f64; 2]| {
            with_resistance(start, -y, [0.0, max], |it| rubber_band(it, VIEWPORT, EDGE_ELASTICITY))
        };
        let (dropped, velocity) = (shown(gesture.moved()), -1000.0 * gesture.velocity()[1]);
        self.offset.hold(gesture.map(shown));
        let speed = velocity.abs() / 1000.0;
        if !(0.0..=max).contains(&dropped) {
            self.flings.push(Fling { secs: released, speed, coast: None, hits_end: true });
            return self.offset.release(released, dropped.clamp(0.0, max), 0.0, motor);
        }
        let velocity = if velocity.abs() < STILL_SPEED { 0.0 } else { velocity };
        self.offset.coast(released, velocity, SLOWING_RATE, STOP_SPEED);
        let unbounded = self.offset.target(released);
        let rest = unbounded.clamp(0.0, max);
        let hits_end = rest != unbounded;
        self.flings.push(Fling { secs: released, speed, coast: Some((rest - dropped).abs()), hits_end });
        if hits_end {
            let edge_velocity = velocity - (rest - dropped) * SLOWING_RATE;
            self.offset.release(released + (velocity / edge_velocity).ln() / SLOWING_RATE, rest, edge_velocity, motor);
        }
    }
}

impl Pattern for List {
    type Settings = Settings;

    fn script(_: &Settings, motor: &Motor) -> Take {
        let beat_ms = motor.beat_ms();
        let script = Script::default().flick([180.0, 560.0], [0.0, -220.0], 260.0).wait(1500.0);
        script.goto(12.0).wait(beat_ms + 200.0).goto(0.0).take()
    }

    fn play(settings: &Settings, take: &Take, motor: &Motor) -> Self {
        let mut list = Self {
            settings: Settings { take: None, ..settings.clone() },
            offset: Value::length(take.start_of(0), motor),
            flings: Vec::new(),
            start: take.start.clone(),
            chase: (settings.effect == Effect::Reveal).then(|| Chase::new(motor)),
            settle_secs: motor.beat_ms() / 1000.0,
            frames: OnceCell::new(),
            revealed: RefCell::default(),
            samples: OnceCell::new(),
        };
        list.offset.go(0.0, list.offset.target(0.0).clamp(0.0, settings.max_offset()), motor);
        for (secs, event) in events(take) {
            match event {
                Event::Toggle => list.scroll_to(secs, if list.target_row(secs) == 0 { 12.0 } else { 0.0 }, motor),
                Event::Goto(index) => list.scroll_to(secs, index, motor),
                Event::Drag(gesture) => list.drag(secs, gesture, motor),
                Event::Act(..) => {}
            }
        }
        list
    }

    fn values(&self) -> Vec<&Value> {
        vec![&self.offset]
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        let mut pose = vec![self.offset.pose(secs)];
        if let Some(chase) = &self.chase {
            let (frames, children) = (self.frames(chase), self.children(secs));
            let [_, greatest] = frames[((secs * chase.fps) as usize).min(frames.len() - 1)];
            pose.extend([Start::still(greatest.max(pose[0].value)), Start::still(children.start as f64)]);
            pose.extend(children.map(|child| self.reveal(child, secs)));
        }
        pose
    }

    fn end_secs(&self) -> f64 {
        self.offset.end_secs() + if self.chase.is_some() { self.settle_secs / 2.0 } else { 0.0 }
    }
}
