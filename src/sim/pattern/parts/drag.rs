//! Drag and release: reading a gesture, resisting it at an edge, and judging it against thresholds.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::motion::drag_state_at;

/// use-gesture's figures: a tap moves at most this far, and a longer pause before a release leaves no velocity.
const TAP_DISTANCE: f64 = 3.0;
const STALE_MS: f64 = 32.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    Left,
    Right,
    Top,
    #[default]
    Bottom,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Top, Self::Bottom];

    /// One step that way.
    pub fn unit(self) -> [f64; 2] {
        [[-1.0, 0.0], [1.0, 0.0], [0.0, -1.0], [0.0, 1.0]][self as usize]
    }

    pub fn direction(self) -> &'static str {
        ["left", "right", "up", "down"][self as usize]
    }

    /// The way an offset mostly goes. A tie is horizontal.
    pub fn of([x, y]: [f64; 2]) -> Self {
        if x.abs() >= y.abs() { Self::ALL[usize::from(x >= 0.0)] } else { Self::ALL[2 + usize::from(y > 0.0)] }
    }
}

/// `[ms, x, y]` samples, of which there is at least one.
#[derive(Clone, Copy, Debug)]
pub struct Gesture<'a>(&'a [[f64; 3]]);

impl<'a> Gesture<'a> {
    pub fn new(samples: &'a [[f64; 3]]) -> Option<Self> {
        (!samples.is_empty()).then_some(Self(samples))
    }

    pub fn released_secs(self) -> f64 {
        self.0[self.0.len() - 1][0] / 1000.0
    }

    pub fn origin(self) -> [f64; 2] {
        [self.0[0][1], self.0[0][2]]
    }

    /// How far it has moved by each sample.
    pub fn path(self) -> impl Iterator<Item = (f64, [f64; 2])> + Clone + 'a {
        let [from_x, from_y] = self.origin();
        self.0.iter().map(move |[ms, x, y]| (ms / 1000.0, [x - from_x, y - from_y]))
    }

    /// The time of each sample, and what `rule` makes of the movement by then.
    pub fn map(self, rule: impl Fn([f64; 2]) -> f64 + 'a) -> impl Iterator<Item = (f64, f64)> + 'a {
        self.path().map(move |(secs, moved)| (secs, rule(moved)))
    }

    pub fn moved(self) -> [f64; 2] {
        self.path().last().map_or([0.0; 2], |(_, moved)| moved)
    }

    /// The way it set off, or `None` for a tap.
    pub fn first_move(self) -> Option<[f64; 2]> {
        self.path().map(|(_, moved)| moved).find(|[x, y]| x.hypot(*y) > TAP_DISTANCE)
    }

    /// The velocity of the last move, and how many milliseconds before the release that ended.
    pub fn last_move(self) -> ([f64; 2], f64) {
        let found = self.0.array_windows().rfind(|[from, to]| from[1..] != to[1..]);
        found.map_or(([0.0; 2], 0.0), |[from, to]| {
            (
                [1, 2].map(|axis| (to[axis] - from[axis]) / (to[0] - from[0]).max(1.0)),
                self.released_secs() * 1000.0 - to[0],
            )
        })
    }

    /// The velocity it is let go with, as use-gesture has it.
    pub fn velocity(self) -> [f64; 2] {
        let (velocity, pause_ms) = self.last_move();
        if pause_ms > STALE_MS { [0.0; 2] } else { velocity }
    }
}

/// Where a drag from `start` by `by` shows. `show` gives what is seen of any excess beyond `bounds`, which widen to
/// take in a start that has overshot them, so that catching it makes no jump.
pub fn with_resistance(start: f64, by: f64, [low, high]: [f64; 2], show: impl Fn(f64) -> f64) -> f64 {
    let inside = (start + by).clamp(low.min(start), high.max(start));
    inside + show(start + by - inside)
}

/// What shows of a drag `excess` beyond an edge. It never reaches `span`.
pub fn rubber_band(excess: f64, span: f64, elasticity: f64) -> f64 {
    excess * span * elasticity / (span + elasticity * excess.abs())
}

/// How far or how fast a drag must go to commit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Thresholds {
    pub distance: f64,
    /// `None` where speed plays no part.
    pub speed: Option<f64>,
    /// The last move's speed counts however long ago it was.
    pub keeps_speed_after_pause: bool,
}

/// Why a release did or did not commit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Fast,
    Far,
    Short,
    /// Another rule settled it, given as a clause.
    Refused(&'static str),
}

impl Reason {
    pub fn commits(self) -> bool {
        matches!(self, Self::Fast | Self::Far)
    }
}

impl Thresholds {
    pub fn judge(self, distance: f64, speed: f64) -> Reason {
        if self.speed.is_some_and(|min_speed| speed > min_speed) {
            Reason::Fast
        } else if distance > self.distance {
            Reason::Far
        } else {
            Reason::Short
        }
    }
}

/// A drag and what came of it.
#[derive(Clone, Debug)]
pub struct Release {
    pub thresholds: Thresholds,
    /// The distance that counts, at each of the drag's samples.
    pub distances: Vec<(f64, f64)>,
    pub speed: f64,
    pub reason: Reason,
    /// What happened, as the start of a sentence.
    pub outcome: String,
}

impl Release {
    /// The one that is under way at `secs`, or else the last before it.
    pub fn latest(releases: &[Self], secs: f64) -> Option<&Self> {
        releases.iter().rfind(|release| release.distances[0].0 <= secs)
    }

    /// Whether a drag is under way at `secs`.
    pub fn is_dragging(releases: &[Self], secs: f64) -> bool {
        Self::latest(releases, secs).is_some_and(|release| secs < release.secs())
    }

    pub fn secs(&self) -> f64 {
        self.distances[self.distances.len() - 1].0
    }

    /// The distance and the speed: as they stand while it is held, and as they were judged after.
    pub fn reading(&self, secs: f64) -> [f64; 2] {
        let state = drag_state_at(&self.distances, secs.min(self.secs()));
        let last_move = self.distances.array_windows().rfind(|[from, to]| to.0 <= secs && from.1 != to.1);
        let speed = match last_move {
            _ if secs >= self.secs() => self.speed,
            Some([from, to]) if self.thresholds.keeps_speed_after_pause => {
                (to.1 - from.1).abs() / (1000.0 * (to.0 - from.0)).max(1.0)
            }
            _ => state.velocity.abs() / 1000.0,
        };
        [state.value, speed]
    }

    pub fn explanation(&self) -> String {
        let [distance, speed] = self.reading(self.secs());
        let Thresholds { distance: far, speed: fast, .. } = self.thresholds;
        let why = match (self.reason, fast) {
            (Reason::Refused(why), _) => why.to_owned(),
            (Reason::Fast, Some(fast)) => format!("it was let go at {speed:.2} px/ms, over {fast}"),
            (Reason::Fast | Reason::Far, _) => format!("it was dragged {distance:.0} px, past {far:.0}"),
            (Reason::Short, None) => format!("{distance:.0} px is not past {far:.0}"),
            (Reason::Short, Some(fast)) => {
                format!("{distance:.0} px is not past {far:.0}, and {speed:.2} px/ms is not over {fast}")
            }
        };
        format!("{}: {why}.", self.outcome)
    }
}
