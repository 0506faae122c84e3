//! A take: the timed inputs that a stage plays, scripted or recorded.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::MAX_FLIGHT_SECS;
use crate::text::number::round_to;

/// How one of a stage's values stands when a take begins, in that stage's units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Start {
    #[schemars(range(min = -Self::MAX_VALUE, max = Self::MAX_VALUE))]
    pub value: f64,
    /// Per second.
    #[schemars(range(min = -1e9, max = 1e9))]
    pub velocity: f64,
    #[schemars(range(min = -Self::MAX_VALUE, max = Self::MAX_VALUE))]
    pub target: f64,
}

impl Start {
    pub const MAX_VALUE: f64 = 1e9;

    pub fn still(value: f64) -> Self {
        Self { value, velocity: 0.0, target: value }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Add,
    Backdrop,
    Close,
    Escape,
    Jump,
    Nest,
    Open,
    Point,
    Refill,
    Remove,
    Shuffle,
    Swipe,
}

/// A button or key of an interface pattern.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Act {
    pub ms: f64,
    pub action: Action,
    /// Which item, side or level it is about, from 0.
    #[serde(default)]
    #[schemars(range(min = 0, max = 1_000_000))]
    pub index: usize,
}

/// One thing the user did: exactly one of these keys.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub enum Input {
    /// A click, at this many milliseconds.
    Toggle(f64),
    /// A drag, as `[ms, x, y]` in the stage's units, released at its last sample.
    Drag(Vec<[f64; 3]>),
    /// A click at a place, as `[ms, x, y]`.
    Tap([f64; 3]),
    /// A scroll to an item, as `[ms, index]`.
    Goto([f64; 2]),
    Act(Act),
}

impl Input {
    fn times_ms(&self) -> Vec<f64> {
        match self {
            Self::Toggle(ms) | Self::Tap([ms, ..]) | Self::Goto([ms, _]) | Self::Act(Act { ms, .. }) => vec![*ms],
            Self::Drag(samples) => samples.iter().map(|[ms, ..]| *ms).collect(),
        }
    }

    pub fn start_secs(&self) -> f64 {
        match self {
            Self::Toggle(ms) | Self::Tap([ms, ..]) | Self::Goto([ms, _]) | Self::Act(Act { ms, .. }) => ms / 1000.0,
            Self::Drag(samples) => samples.first().map_or(0.0, |[ms, ..]| ms / 1000.0),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Take {
    /// The pose that was on screen when recording began, one entry for each of the stage's values.
    pub start: Vec<Start>,
    /// In order of time.
    pub inputs: Vec<Input>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TakeError {
    #[error("has more than {} inputs", Take::MAX_INPUTS)]
    TooManyInputs,
    #[error("must have its times in order, from 0 to {} ms", Take::MAX_SECS * 1000.0)]
    BadTimes,
    #[error("has a drag that is empty or goes beyond ±1,000,000")]
    BadDrag,
}

impl Take {
    pub const MAX_SECS: f64 = MAX_FLIGHT_SECS;
    pub const MAX_INPUTS: usize = 200;

    pub fn start_of(&self, channel: usize) -> Start {
        self.start.get(channel).copied().unwrap_or_default()
    }

    pub fn has_room_at(&self, secs: f64) -> bool {
        secs < Self::MAX_SECS && self.inputs.len() < Self::MAX_INPUTS
    }

    pub fn toggle(&mut self, secs: f64) {
        self.inputs.push(Input::Toggle(self.ms_after_last(secs)));
    }

    pub fn tap(&mut self, secs: f64, [x, y]: [f64; 2]) {
        self.inputs.push(Input::Tap([self.ms_after_last(secs), round_to(x, 4), round_to(y, 4)]));
    }

    pub fn go_to(&mut self, secs: f64, index: f64) {
        self.inputs.push(Input::Goto([self.ms_after_last(secs), index]));
    }

    pub fn act(&mut self, secs: f64, action: Action, index: usize) {
        self.inputs.push(Input::Act(Act { ms: self.ms_after_last(secs), action, index }));
    }

    pub fn grab(&mut self, secs: f64, point: [f64; 2]) {
        let secs = secs.max(self.ms_after_last(0.0) / 1000.0);
        self.inputs.push(Input::Drag(Vec::new()));
        self.drag(secs, point);
    }

    /// Extends the drag that [`Self::grab`] began.
    pub fn drag(&mut self, secs: f64, point: [f64; 2]) {
        let Some(Input::Drag(samples)) = self.inputs.last_mut() else { return };
        let [x, y] = point.map(|share| round_to(share, 4));
        // A little ahead, so that on the frame of a sample the drag is still held.
        let ms = recorded_ms((secs + 5e-5).min(Self::MAX_SECS));
        let sample = [samples.last().map_or(ms, |last| last[0].max(ms)), x, y];
        // Holding still needs only its first and last sample.
        let is_redundant = match samples.as_slice() {
            [.., last] if last[0] == sample[0] => true,
            [.., before, last] => before[1..] == sample[1..] && last[1..] == sample[1..],
            _ => false,
        };
        if is_redundant {
            samples.pop();
        }
        samples.push(sample);
    }

    /// Times stay in order whatever the clock does, or the take could not be read back.
    fn ms_after_last(&self, secs: f64) -> f64 {
        self.inputs.last().and_then(|last| last.times_ms().pop()).unwrap_or(0.0).max(recorded_ms(secs))
    }

    /// Why a take read from a file cannot be played, if it cannot.
    pub fn check(&self) -> Result<(), TakeError> {
        let times: Vec<f64> = self.inputs.iter().flat_map(Input::times_ms).collect();
        let is_bad_drag = |input: &Input| match input {
            Input::Drag(samples) => samples.is_empty() || samples.iter().flat_map(|s| &s[1..]).any(|x| x.abs() > 1e6),
            _ => false,
        };
        if self.inputs.len() > Self::MAX_INPUTS {
            Err(TakeError::TooManyInputs)
        } else if !times.is_sorted() || times.iter().any(|ms| !(0.0..=Self::MAX_SECS * 1000.0).contains(ms)) {
            Err(TakeError::BadTimes)
        } else if self.inputs.iter().any(is_bad_drag) {
            Err(TakeError::BadDrag)
        } else {
            Ok(())
        }
    }
}

/// Rounded up to a tenth of a millisecond.
fn recorded_ms(secs: f64) -> f64 {
    (secs * 1e4).ceil() / 10.0
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(64))]

        #[test]
        fn what_is_recorded_can_be_read_back_even_if_the_clock_jumps(steps in prop::collection::vec((0..4, 0.0..60.0), 1..30)) {
            let mut take = Take::default();
            for (kind, secs) in steps {
                match kind {
                    0 => take.toggle(secs),
                    1 => take.act(secs, Action::Add, 0),
                    2 => take.grab(secs, [secs, 0.0]),
                    _ => take.drag(secs, [0.0, secs]),
                }
            }
            prop_assert_eq!(take.check(), Ok(()));
        }
    }
}
