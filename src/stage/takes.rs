//! Playing a take, which is a recording of clicks and drags, on a stage's values.

use super::{Marker, bounded, timeline_secs, watch_secs};
use crate::document::Setup;
use crate::motion::{Cue, Direction, Input, Start, State, Take, Timing, Track};
use crate::runtime::Player;

/// The value that clicks toggle between 0 and 1. After it come the x and y that drags move.
pub const PROGRESS: usize = 0;

/// One click at the start.
pub fn one_toggle(timing: &Timing) -> Take {
    let from = f64::from(timing.direction == Direction::Reverse);
    Take { start: vec![Start { value: from, velocity: 0.0, target: from }], inputs: vec![Input::Toggle(0.0)] }
}

/// A click and, once that has played out and `spare_secs` have passed, one back, so that it loops without a jump.
pub fn there_and_back(setup: Setup<'_>, player: &Player, spare_secs: f64) -> Take {
    let mut take = one_toggle(&setup.motion.timing);
    let there_secs = watch_secs(&play(&take, PROGRESS, player, setup.distance), setup) + spare_secs;
    take.inputs.push(Input::Toggle(500.0 * timeline_secs([2.0 * there_secs + 0.2].into_iter())));
    take
}

pub fn rest_markers(track: &Track) -> Vec<Marker> {
    track
        .flights()
        .filter_map(|(start, flight)| Some(Marker { secs: start + flight.rest_secs?, label: "At rest" }))
        .take(8)
        .collect()
}

/// One of the take's values, in the units of `distance`.
pub fn play(take: &Take, channel: usize, player: &Player, distance: f64) -> Track {
    let start = take.start_of(channel);
    let state = State { value: start.value * distance, velocity: start.velocity * distance };
    let inputs = take.inputs.iter().filter_map(|input| match input {
        Input::Toggle(ms) | Input::Tap([ms, ..]) if channel == PROGRESS => {
            Some(Cue::Toggle { secs: ms / 1000.0, ends: [0.0, distance] })
        }
        Input::Drag(samples) if channel != PROGRESS => {
            let samples = samples.iter().map(|sample| (sample[0] / 1000.0, sample[channel] * distance)).collect();
            Some(Cue::Drag { samples, target: 0.0 })
        }
        _ => None,
    });
    let cues: Vec<Cue> =
        std::iter::once(Cue::Resume { state, target: start.target * distance }).chain(inputs).collect();
    player.track(state.value, &cues)
}

/// How a track stands at `secs`, in shares of `distance`.
pub fn pose_of(track: &Track, secs: f64, distance: f64) -> Start {
    let state = track.at(secs);
    let share = |units: f64| bounded(units / distance);
    Start { value: share(state.value), velocity: share(state.velocity), target: share(track.target_at(secs)) }
}
