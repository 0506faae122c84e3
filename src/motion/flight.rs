//! One uninterrupted move, as a function of the time since it began.

use std::rc::Rc;

use super::{Easing, Kick, Launch, Oscillator, Spring, State};

/// Nothing is simulated or shown past this.
pub const MAX_FLIGHT_SECS: f64 = 60.0;

/// When frame `index` is shown, computed as the JavaScript recordings compute it.
pub fn frame_ms(index: usize, fps: f64) -> f64 {
    index as f64 * 1000.0 / fps
}

#[derive(Clone, Debug)]
enum Path {
    Spring { oscillator: Oscillator, stop_secs: Option<f64> },
    Tween { easing: Easing, secs: f64 },
    Coast { rate: f64, reach: f64 },
    Frames { fps: f64, states: Rc<[State]> },
}

#[derive(Clone, Debug)]
pub struct Flight {
    pub launch: Launch,
    /// Where it comes to rest: the launch's target, unless it coasts.
    pub end: f64,
    pub rest_secs: Option<f64>,
    path: Path,
}

impl Flight {
    pub fn spring(spring: &Spring, launch: Launch) -> Self {
        Self { rest_secs: spring.rest_secs(launch), ..Self::ideal(spring, launch) }
    }

    /// The exact curve that runtimes are measured against: clamped if the spring is, but never snapped to rest.
    pub fn ideal(spring: &Spring, launch: Launch) -> Self {
        let stop_secs = spring.stop_secs(launch);
        Self {
            launch,
            end: launch.to,
            rest_secs: stop_secs,
            path: Path::Spring { oscillator: spring.oscillator(launch), stop_secs },
        }
    }

    pub fn tween(easing: Easing, secs: f64, launch: Launch) -> Self {
        Self { launch, end: launch.to, rest_secs: Some(secs), path: Path::Tween { easing, secs } }
    }

    /// Exponential slowing at `rate` per second. A throw coasts as far as it carries; any other move is given
    /// the speed that lands it on its target.
    pub fn coast(rate: f64, launch: Launch) -> Self {
        let end = match launch.kick {
            Kick::Given(velocity) => launch.from + velocity / rate,
            Kick::Configured | Kick::Inherited(_) => launch.to,
        };
        Self { launch, end, rest_secs: Some(1000f64.ln() / rate), path: Path::Coast { rate, reach: end - launch.from } }
    }

    /// A throw that slows exponentially at `rate` per second, and stops dead once it is down to `stop_speed`.
    pub fn coast_until(stop_speed: f64, rate: f64, from: f64, velocity: f64) -> Self {
        let slowing = (velocity.abs() / stop_speed).max(1.0);
        let reach = velocity / rate;
        let end = from + reach * (1.0 - 1.0 / slowing);
        let launch = Launch { from, to: end, kick: Kick::Given(velocity) };
        Self { launch, end, rest_secs: Some(slowing.ln() / rate), path: Path::Coast { rate, reach } }
    }

    /// Runs a stepped runtime. `step` gets each frame's index from 1 and gives its state and whether it is the last.
    pub fn stepped(launch: Launch, velocity: f64, fps: f64, mut step: impl FnMut(usize) -> (State, bool)) -> Self {
        let mut states = vec![State { value: launch.from, velocity }];
        let mut is_resting = launch.from == launch.to && velocity == 0.0;
        while !is_resting && frame_ms(states.len(), fps) <= MAX_FLIGHT_SECS * 1000.0 {
            let state;
            (state, is_resting) = step(states.len());
            states.push(state);
        }
        let last = states.len() - 1;
        let end = if is_resting { states[last].value } else { launch.to };
        Self {
            launch,
            end,
            rest_secs: is_resting.then(|| last as f64 / fps),
            path: Path::Frames { fps, states: states.into() },
        }
    }

    /// Frames that were worked out elsewhere, of which there is at least one.
    pub fn of_frames(fps: f64, states: Vec<State>, end: f64) -> Self {
        let launch = Launch::new(states[0].value, end);
        let rest_secs = Some(states.len() as f64 / fps);
        Self { launch, end, rest_secs, path: Path::Frames { fps, states: states.into() } }
    }

    /// This flight as a screen refreshing at `fps` shows it.
    pub fn on_frames(&self, fps: f64) -> Self {
        Self::stepped(self.launch, self.at(0.0).velocity, fps, |frame| {
            let secs = frame as f64 / fps;
            let is_resting = self.rest_secs.is_some_and(|rest| secs + 1e-9 >= rest);
            (if is_resting { State::still(self.end) } else { self.at(secs) }, is_resting)
        })
    }

    /// The refresh rate and every frame, if it is stepped.
    pub fn frames(&self) -> Option<(f64, &[State])> {
        match &self.path {
            Path::Frames { fps, states } => Some((*fps, states)),
            _ => None,
        }
    }

    /// The time between swings, if it is an exact spring that rings.
    pub fn half_period(&self) -> Option<f64> {
        match &self.path {
            Path::Spring { oscillator, .. } => oscillator.half_period(),
            _ => None,
        }
    }

    /// The last time it is more than `band` from its end, if it comes to rest.
    pub fn last_secs_outside(&self, band: f64) -> Option<f64> {
        let rest_secs = self.rest_secs?;
        let step = match &self.path {
            Path::Spring { oscillator, stop_secs } => {
                return Some(oscillator.settle_secs(band, *stop_secs)?.min(rest_secs));
            }
            Path::Frames { fps, .. } => 1.0 / fps,
            Path::Tween { .. } | Path::Coast { .. } => rest_secs.max(1e-3) / 400.0,
        };
        let mut times = (0..=(rest_secs / step).round() as u32).rev().map(|index| f64::from(index) * step);
        Some(
            times
                .find(|secs| (self.at(*secs).value - self.end).abs() > band)
                .map_or(0.0, |secs| (secs + step).min(rest_secs)),
        )
    }

    /// At an infinite time, even an endless flight is at its end.
    pub fn at(&self, secs: f64) -> State {
        if secs > 0.0 && secs >= self.rest_secs.unwrap_or(f64::INFINITY) {
            return State::still(self.end);
        }
        let Launch { from, to, .. } = self.launch;
        match &self.path {
            Path::Spring { oscillator, .. } => {
                let State { value, velocity } = oscillator.at(secs);
                State { value: if secs > 0.0 { to + value } else { from }, velocity }
            }
            Path::Tween { secs: 0.0, .. } => State::still(from),
            Path::Tween { easing, secs: length } => {
                let t = secs / length;
                let (before, after) = ((t - 1e-4).max(0.0), (t + 1e-4).min(1.0));
                let slope = (easing.at(after) - easing.at(before)) / (after - before);
                State { value: from + (to - from) * easing.at(t), velocity: (to - from) * slope / length }
            }
            Path::Coast { rate, reach } => {
                let covered = reach * -(-rate * secs).exp_m1();
                State { value: from + covered, velocity: rate * (reach - covered) }
            }
            // The 1e-6 keeps a time that is exactly on a frame from rounding down to the one before.
            Path::Frames { fps, states } => states[((secs * fps + 1e-6) as usize).min(states.len() - 1)],
        }
    }
}
