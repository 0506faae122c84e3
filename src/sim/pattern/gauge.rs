//! A circular gauge whose number moves with its arc.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Pattern;
use super::parts::{Event, Gesture, Motor, Pictures, Script, Value, events};
use crate::motion::{CssColour, Edge, Range, Start, Stop, Take};
use crate::text::number::round_to;

/// Where the gauge is on its screen, and the radius of the middle of its arc.
pub const CENTRE: [f64; 2] = [320.0, 184.0];
pub const RADIUS: f64 = 125.0;
const CATCH_UP_SECS: f64 = 0.05;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// The value at the start of the track.
    #[schemars(range(min = -Self::MAX_VALUE, max = Self::MAX_VALUE))]
    pub min: f64,
    /// The value at the end of the track.
    #[schemars(range(min = -Self::MAX_VALUE, max = Self::MAX_VALUE))]
    pub max: f64,
    /// The value it starts at.
    #[schemars(range(min = -Self::MAX_VALUE, max = Self::MAX_VALUE))]
    pub start_value: f64,
    /// The value it goes to.
    #[schemars(range(min = -Self::MAX_VALUE, max = Self::MAX_VALUE))]
    pub value: f64,
    /// Where the track starts, in degrees clockwise from the top.
    #[schemars(range(min = -360, max = 360))]
    pub start_angle: f64,
    /// Where the track ends, in degrees clockwise from the top. The same angle as the start makes a full circle.
    #[schemars(range(min = -360, max = 360))]
    pub end_angle: f64,
    /// Go from the start to the end clockwise.
    pub clockwise: bool,
    /// The thickness of the arc.
    #[schemars(range(min = 1, max = 60))]
    pub arc_width: f64,
    /// The thickness of the track behind it.
    #[schemars(range(min = 0, max = 60))]
    pub track_width: f64,
    /// The rounding of the arc's ends. Half its thickness makes them fully round.
    #[schemars(range(min = 0, max = 30))]
    pub arc_radius: f64,
    /// The rounding of the track's ends.
    #[schemars(range(min = 0, max = 30))]
    pub track_radius: f64,
    /// The share of the way from `min` to `max`, to the arc's colour.
    pub colours: Range<CssColour>,
    /// The words under the number.
    #[schemars(length(max = Self::MAX_TEXT))]
    pub label: String,
    /// What follows the number.
    #[schemars(length(max = Self::MAX_TEXT))]
    pub unit: String,
    /// Show the least and greatest values at the ends of the track.
    pub end_labels: bool,
    /// The number is rounded to this many decimals.
    #[schemars(range(min = 0, max = 6))]
    pub decimals: usize,
    pub pictures: Pictures,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl Default for Settings {
    fn default() -> Self {
        let stop = |at, rgba: u32| Stop { at, value: CssColour::from_rgba8(rgba.to_be_bytes()) };
        let stops = vec![stop(0.0, 0xe8476fff), stop(0.4, 0xf3a63fff), stop(0.8, 0x1fb89aff)];
        Self {
            min: 0.0,
            max: 100.0,
            start_value: 0.0,
            value: 76.0,
            start_angle: -135.0,
            end_angle: 135.0,
            clockwise: true,
            arc_width: 24.0,
            track_width: 24.0,
            arc_radius: 12.0,
            track_radius: 12.0,
            colours: Range { stops, below: Edge::Clamp, above: Edge::Clamp },
            label: "Daily goal".to_owned(),
            unit: "%".to_owned(),
            end_labels: true,
            decimals: 0,
            pictures: Pictures::default(),
            take: None,
        }
    }
}

impl Settings {
    pub const MAX_VALUE: f64 = 1e9;
    pub const MAX_TEXT: usize = 24;

    /// The degrees from the track's start to its end, negative if anticlockwise.
    pub fn sweep(&self) -> f64 {
        let sign = if self.clockwise { 1.0 } else { -1.0 };
        sign * (360.0 - (sign * (self.start_angle - self.end_angle)).rem_euclid(360.0))
    }

    pub fn share_of(&self, value: f64) -> f64 {
        ((value - self.min) / (self.max - self.min)).clamp(0.0, 1.0)
    }

    pub fn value_of(&self, share: f64) -> f64 {
        self.min + share * (self.max - self.min)
    }

    pub fn rounded(&self, value: f64) -> String {
        format!("{:.*}", self.decimals, round_to(value, self.decimals as i32))
    }

    /// The share of the track that lies in the direction of `point`. In the gap, the nearer end wins.
    fn share_towards(&self, [x, y]: [f64; 2]) -> f64 {
        let sweep = self.sweep();
        let from_middle = (x.atan2(-y).to_degrees() - self.start_angle - sweep / 2.0 + 180.0).rem_euclid(360.0) - 180.0;
        (0.5 + from_middle / sweep).clamp(0.0, 1.0)
    }
}

pub struct Gauge {
    pub settings: Settings,
    /// From 0 at `min` to 1 at `max`.
    pub share: Value,
}

impl Gauge {
    /// The arc and the number stop at the ends of the track, however far the spring overshoots.
    pub fn shown(&self, secs: f64) -> f64 {
        self.share.at(secs).clamp(0.0, 1.0)
    }

    /// A press that does not move springs to where it landed. In a drag the arc's end quickly catches the finger up, and goes round with it.
    fn drag(&mut self, secs: f64, gesture: Gesture<'_>, motor: &Motor) {
        let origin = [0, 1].map(|axis| gesture.origin()[axis] - CENTRE[axis]);
        let (released, sweep) = (gesture.released_secs(), self.settings.sweep());
        if gesture.first_move().is_none() {
            return self.share.go(released, self.settings.share_towards(origin), motor);
        }
        let bearing = |[x, y]: [f64; 2]| (origin[0] + x).atan2(-origin[1] - y).to_degrees();
        let (mut share, mut before) = (self.settings.share_towards(origin), bearing([0.0; 2]));
        let behind = self.shown(secs) - share;
        self.share.hold(gesture.path().map(|(now, moved)| {
            let turned = (bearing(moved) - before + 180.0).rem_euclid(360.0) - 180.0;
            share += turned / sweep;
            before = bearing(moved);
            (now, share.clamp(0.0, 1.0) + behind * ((secs - now) / CATCH_UP_SECS).exp())
        }));
        self.share.release(released, share.clamp(0.0, 1.0), 0.0, motor);
    }
}

impl Pattern for Gauge {
    type Settings = Settings;

    fn script(settings: &Settings, motor: &Motor) -> Take {
        let beat_ms = motor.beat_ms();
        let between = settings.value_of(settings.share_of(f64::midpoint(settings.start_value, settings.value)));
        let script = Script::default().goto(settings.value).wait(1.4 * beat_ms).goto(between).wait(1.2 * beat_ms);
        Take {
            start: vec![Start::still(settings.share_of(settings.start_value))],
            ..script.goto(settings.start_value).take()
        }
    }

    fn play(settings: &Settings, take: &Take, motor: &Motor) -> Self {
        let share = Value::progress(take.start_of(0), motor);
        let mut gauge = Self { settings: Settings { take: None, ..settings.clone() }, share };
        let [start, end] = [settings.start_value, settings.value].map(|value| settings.share_of(value));
        for (secs, event) in events(take) {
            match event {
                Event::Toggle => gauge.share.go(secs, if gauge.share.target(secs) == end { start } else { end }, motor),
                Event::Goto(value) => gauge.share.go(secs, settings.share_of(value), motor),
                Event::Drag(gesture) => gauge.drag(secs, gesture, motor),
                Event::Act(..) => {}
            }
        }
        gauge
    }

    fn values(&self) -> Vec<&Value> {
        vec![&self.share]
    }
}
