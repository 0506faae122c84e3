//! One value through a whole take: flights, interruptions and drags, joined into a function of time.

use super::{Direction, Flight, Kick, Launch, MAX_FLIGHT_SECS, State, Timing};

/// A release takes its velocity from this much of the end of the drag.
const RELEASE_WINDOW_SECS: f64 = 0.06;

/// An instruction to a track.
#[derive(Clone, Debug)]
pub enum Cue {
    /// Head for a target, on the timing's schedule.
    Go { secs: f64, target: f64 },
    /// Head for whichever end it is not heading for.
    Toggle { secs: f64, ends: [f64; 2] },
    /// Carry on a move that was already under way.
    Resume { state: State, target: f64 },
    /// Follow (seconds, value) samples, then be let go towards a target.
    Drag { samples: Vec<(f64, f64)>, target: f64 },
}

/// A free flight, or the (seconds, value) samples of a drag.
#[derive(Clone, Debug)]
enum Piece {
    Flight(Flight),
    Held(Vec<(f64, f64)>),
}

#[derive(Clone, Debug)]
pub struct Track {
    initial: f64,
    /// Each piece with its start time, in order. It lasts until the next begins.
    pieces: Vec<(f64, Piece)>,
}

impl Track {
    pub fn still(initial: f64) -> Self {
        Self { initial, pieces: Vec::new() }
    }

    /// Plays `cues`, which are in order of time. `fly` makes each move.
    pub fn new(initial: f64, cues: &[Cue], timing: &Timing, fly: &dyn Fn(Launch) -> Flight) -> Self {
        let mut track = Self::still(initial);
        for cue in cues {
            match *cue {
                Cue::Go { secs, target } => track.go(secs + timing.delay_ms / 1000.0, target, timing, fly),
                Cue::Toggle { secs, ends } => {
                    let secs = secs + timing.delay_ms / 1000.0;
                    let [first, second] = ends.map(|end| (end - track.target_at(secs)).abs());
                    track.go(secs, ends[usize::from(second >= first)], timing, fly);
                }
                Cue::Resume { state, target } => {
                    if state != State::still(target) {
                        let launch = Launch { from: state.value, to: target, kick: Kick::Inherited(state.velocity) };
                        track.begin(0.0, Piece::Flight(fly(launch)));
                    }
                }
                Cue::Drag { ref samples, target } => {
                    let (Some(&(grabbed, _)), Some(&(released, from))) = (samples.first(), samples.last()) else {
                        continue;
                    };
                    let kick = Kick::Given(drag_state_at(samples, released).velocity);
                    track.begin(grabbed, Piece::Held(samples.clone()));
                    track.begin(released, Piece::Flight(fly(Launch { from, to: target, kick })));
                }
            }
        }
        track
    }

    /// One move from `from` to `to`, on the timing's schedule.
    pub fn of_move(from: f64, to: f64, timing: &Timing, fly: &dyn Fn(Launch) -> Flight) -> Self {
        let (from, target) = if timing.direction == Direction::Reverse { (to, from) } else { (from, to) };
        Self::new(from, &[Cue::Go { secs: 0.0, target }], timing, fly)
    }

    /// Drops whatever was to begin later than `secs`.
    pub fn cancel_after(&mut self, secs: f64) {
        self.pieces.truncate(self.pieces.partition_point(|(start, _)| *start <= secs));
    }

    pub fn launch(&mut self, secs: f64, flight: Flight) {
        self.begin(secs, Piece::Flight(flight));
    }

    /// Follows (seconds, value) samples.
    pub fn hold(&mut self, samples: Vec<(f64, f64)>) {
        if let Some(&(grabbed, _)) = samples.first() {
            self.begin(grabbed, Piece::Held(samples));
        }
    }

    fn begin(&mut self, secs: f64, piece: Piece) {
        self.cancel_after(secs);
        self.pieces.push((secs, piece));
    }

    fn go(&mut self, mut secs: f64, target: f64, timing: &Timing, fly: &dyn Fn(Launch) -> Flight) {
        let origin = self.target_at(secs);
        // A runtime that has blown up has no state worth keeping.
        let state = Some(self.at(secs)).filter(|state| (state.value + state.velocity).is_finite());
        let state = state.unwrap_or(State::still(origin));
        let kick = if state.velocity == 0.0 { Kick::Configured } else { Kick::Inherited(state.velocity) };
        let mut launch = Launch { from: state.value, to: target, kick };
        for pass in 0..=timing.repeat {
            let flight = fly(launch);
            let rest_secs = flight.rest_secs;
            self.begin(secs, Piece::Flight(flight));
            match rest_secs {
                Some(rest_secs) if secs + rest_secs < MAX_FLIGHT_SECS => secs += rest_secs,
                _ => break,
            }
            let turns_back = timing.direction == Direction::Alternate && pass % 2 == 0;
            launch = if turns_back { Launch::new(target, origin) } else { Launch::new(origin, target) };
        }
    }

    fn piece_at(&self, secs: f64) -> Option<&(f64, Piece)> {
        self.pieces[..self.pieces.partition_point(|(start, _)| *start <= secs)].last()
    }

    /// An infinite time gives the end state.
    pub fn at(&self, secs: f64) -> State {
        match self.piece_at(secs) {
            None => State::still(self.initial),
            Some((start, Piece::Flight(flight))) => flight.at(secs - start),
            Some((_, Piece::Held(samples))) => drag_state_at(samples, secs),
        }
    }

    /// Where the value is heading at `secs`.
    pub fn target_at(&self, secs: f64) -> f64 {
        match self.piece_at(secs) {
            None => self.initial,
            Some((_, Piece::Flight(flight))) => flight.end,
            Some((_, Piece::Held(_))) => self.at(f64::INFINITY).value,
        }
    }

    pub fn rest_secs(&self) -> Option<f64> {
        self.flights().last().map_or(Some(0.0), |(start, flight)| Some(start + flight.rest_secs?))
    }

    /// The value on every frame up to the one on which it rests, and whether it does so in time.
    pub fn frames(&self, fps: f64) -> (Vec<f64>, bool) {
        let limit = (MAX_FLIGHT_SECS * fps + 1e-6).floor();
        let rest_frame = self.rest_secs().map(|secs| (secs * fps - 1e-6).ceil()).filter(|frame| *frame <= limit);
        let mut values: Vec<f64> =
            (0..=rest_frame.unwrap_or(limit) as usize).map(|frame| self.at(frame as f64 / fps).value).collect();
        match (rest_frame, &mut values[..]) {
            (Some(_), [_, .., last]) => *last = self.at(f64::INFINITY).value,
            // Frame 0 always shows the start, so a jump takes one frame.
            (Some(_), [only]) if *only != self.at(f64::INFINITY).value => values.push(self.at(f64::INFINITY).value),
            _ => {}
        }
        (values, rest_frame.is_some())
    }

    /// Each flight with its start time.
    pub fn flights(&self) -> impl Iterator<Item = (f64, &Flight)> {
        self.pieces.iter().filter_map(|(start, piece)| match piece {
            Piece::Flight(flight) => Some((*start, flight)),
            Piece::Held(_) => None,
        })
    }

    /// Points that trace the track from 0 to `until`: its own frames and samples, or enough for a smooth line.
    pub fn outline(&self, until: f64) -> Vec<(f64, State)> {
        self.coarse_outline(until, 0.0)
    }

    /// [`Self::outline`], with a flight's points about `min_step` seconds apart or more.
    pub fn coarse_outline(&self, until: f64, min_step: f64) -> Vec<(f64, State)> {
        let mut points = Vec::new();
        if self.pieces.first().is_none_or(|(start, _)| *start > 0.0) {
            points.push((0.0, State::still(self.initial)));
        }
        for (index, (start, piece)) in self.pieces.iter().enumerate().filter(|(_, (start, _))| *start < until) {
            let end = self.pieces.get(index + 1).map_or(until, |(next, _)| next.min(until));
            if index == 0 && *start > 0.0 {
                points.push((*start, State::still(self.initial)));
            }
            match piece {
                Piece::Held(samples) => points.extend(
                    samples
                        .iter()
                        .filter(|(secs, _)| *secs < end)
                        .map(|(secs, _)| (*secs, drag_state_at(samples, *secs))),
                ),
                Piece::Flight(flight) => {
                    let times = flight_times(flight, end - start, until, min_step);
                    points.extend(times.into_iter().map(|secs| (start + secs, flight.at(secs))));
                }
            }
        }
        if self.pieces.first().is_none_or(|(start, _)| *start >= until) {
            points.push((until, State::still(self.initial)));
        }
        points
    }
}

/// The times at which to draw the first `length` seconds of a flight on an axis `axis_secs` long.
fn flight_times(flight: &Flight, length: f64, axis_secs: f64, min_step: f64) -> Vec<f64> {
    let moving = flight.rest_secs.map_or(length, |rest| rest.min(length));
    let step = flight.frames().map_or_else(
        || {
            let per_swing = flight.half_period().map_or(f64::INFINITY, |half| half / 20.0);
            (moving / 160.0).min(per_swing).max(axis_secs / 1500.0)
        },
        |(fps, _)| 1.0 / fps,
    );
    let step = step * (min_step / step).ceil().max(1.0);
    let mut times: Vec<f64> = (0..((moving - 1e-9) / step).ceil() as u32).map(|n| f64::from(n) * step).collect();
    times.push(moving);
    if moving < length {
        times.push(length);
    }
    times
}

/// Where a drag stands at `secs`, between its samples of time and value.
pub fn drag_state_at(samples: &[(f64, f64)], secs: f64) -> State {
    let value_at = |secs: f64| match samples.partition_point(|(time, _)| *time <= secs) {
        0 => samples[0].1,
        next if next == samples.len() => samples[next - 1].1,
        next => {
            let ((t0, a), (t1, b)) = (samples[next - 1], samples[next]);
            a + (b - a) * (secs - t0) / (t1 - t0)
        }
    };
    let window = RELEASE_WINDOW_SECS.min(secs - samples[0].0);
    let velocity = if window > 1e-4 { (value_at(secs) - value_at(secs - window)) / window } else { 0.0 };
    State { value: value_at(secs), velocity }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::motion::{Easing, Spring};
    use crate::testing::seeded;

    fn wobbly(launch: Launch) -> Flight {
        Flight::spring(&Spring::new(1.0, 180.0, 12.0), launch)
    }

    fn linear_second(launch: Launch) -> Flight {
        Flight::tween(Easing::LINEAR, 1.0, launch)
    }

    proptest! {
        #![proptest_config(seeded(64))]

        #[test]
        fn retargeting_keeps_position_and_velocity(secs in 0.01..0.8, target in -300.0..300.0) {
            let first = Cue::Go { secs: 0.0, target: 100.0 };
            let before = Track::new(0.0, std::slice::from_ref(&first), &Timing::default(), &wobbly).at(secs);
            let after = Track::new(0.0, &[first, Cue::Go { secs, target }], &Timing::default(), &wobbly);
            prop_assert_eq!(after.at(secs), before);
            prop_assert_eq!(after.at(f64::INFINITY), State::still(target));
        }
    }

    #[test]
    fn delay_repeat_and_direction_schedule_the_move() {
        let values = |direction| {
            let timing = Timing { delay_ms: 500.0, repeat: 2, direction, ..Timing::default() };
            let track = Track::of_move(0.0, 4.0, &timing, &linear_second);
            assert_eq!(track.rest_secs(), Some(3.5));
            [0.25, 0.75, 1.75, 2.75, 9.0].map(|secs| (track.at(secs).value * 1e6).round() / 1e6)
        };
        assert_eq!(values(Direction::Forward), [0.0, 1.0, 1.0, 1.0, 4.0]);
        assert_eq!(values(Direction::Reverse), [4.0, 3.0, 3.0, 3.0, 0.0]);
        assert_eq!(values(Direction::Alternate), [0.0, 1.0, 3.0, 1.0, 4.0]);
    }

    #[test]
    fn a_throw_leaves_at_the_speed_of_the_hand_and_a_decay_coasts_on() {
        let samples = (0..=10).map(|n| (f64::from(n) * 0.01, f64::from(n) * 5.0)).collect();
        let cues = [Cue::Drag { samples, target: 0.0 }];
        let sprung = Track::new(0.0, &cues, &Timing::default(), &wobbly);
        assert!((sprung.at(0.1).velocity - 500.0).abs() < 1e-6);
        let coasting = Track::new(0.0, &cues, &Timing::default(), &|launch| Flight::coast(2.0, launch));
        assert!((coasting.at(f64::INFINITY).value - (50.0 + 500.0 / 2.0)).abs() < 1e-6);
    }
}
