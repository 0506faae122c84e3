//! Remotion's `spring()`: the closed form as a function of a video's frame.

use serde_json::json;

use super::config::{Config, ConfigError, Keys, Precision, as_number, config_of};
use super::definition::{
    Evidence, Implementation, Language, Limit, NO_VELOCITY, Runtime, Snippet, plays_overdamped_as_critical,
};
use super::dialect::{Call, Dialect, Ecosystem, Meaning, Program, ReadResult};
use crate::motion::{Flight, Impossible, Launch, MAX_FLIGHT_SECS, Oscillator, Spring, State};
use crate::text::json::javascript;
use crate::warning::Code;

pub static RUNTIME: Runtime = Runtime {
    name: "remotion",
    title: "Remotion",
    version: "4.0.541",
    evidence: Evidence::Measured,
    difference: "Plays every over-damped spring as critical, always starts from rest, and never stops by itself.",
    library: Some(Implementation {
        dialect: Dialect {
            name: "remotion",
            title: "Remotion",
            ecosystem: Ecosystem::by_import(&["remotion", "@remotion"]),
            keys: &["mass", "stiffness", "damping", "overshootClamping", "durationInFrames", "durationRestThreshold"],
            calls: &[
                Call { name: "spring", positional: &[Call::CONFIG] },
                Call { name: "springTiming", positional: &[Call::CONFIG] },
            ],
            wrappers: &[],
            markers: &["useCurrentFrame", "useVideoConfig", "durationInFrames", "fps"],
            constant: |_| None,
            read,
        },
        language: Language::JavaScript,
        write,
        code,
        timed_code: |_, _| None,
        imports: &[],
        limit,
        simulated_secs: None,
    }),
};

/// Remotion's spring has no end, so it counts as resting once this share of the distance is left.
const REST_THRESHOLD: f64 = 1e-7;
const USUAL_FPS: f64 = 30.0;

struct Curve {
    spring: Spring,
    /// `durationInFrames`, and the threshold at which its own length is measured.
    stretch: Option<(f64, f64)>,
    video_fps: f64,
}

fn read(keys: &mut Keys<'_>) -> ReadResult {
    let spring = Spring::new(
        keys.number_or("mass", 1.0)?,
        keys.number_or("stiffness", 100.0)?,
        keys.number_or("damping", 10.0)?,
    );
    Impossible::unless_positive("damping", spring.friction)?;
    let spring = Spring { clamp: keys.flag("overshootClamping")?, ..spring.checked(["mass", "stiffness", "damping"])? };
    if spring.damping_ratio() > 1.0 {
        keys.warn(Code::OverdampedAsCritical, "Remotion plays any damping ratio above 1 as exactly 1.");
    }
    keys.used.extend(["frame", "fps"]);
    let fps = keys.peek("fps").and_then(as_number).filter(|fps| (1.0..=1000.0).contains(fps));
    let threshold = keys.threshold("durationRestThreshold")?.unwrap_or(0.005);
    let frames =
        keys.number("durationInFrames")?.map(|it| Impossible::unless_positive("durationInFrames", it)).transpose()?;
    if frames.is_some() && fps.is_none() {
        keys.warn(Code::Estimated, format!("`durationInFrames` is taken to be at {USUAL_FPS} frames a second."));
    }
    Ok(Box::new(Curve {
        spring,
        stretch: frames.map(|frames| (frames, threshold)),
        video_fps: fps.unwrap_or(USUAL_FPS),
    }))
}

impl Curve {
    /// From −1 to 0.
    fn unit(&self) -> Oscillator {
        Oscillator::new(self.spring.omega(), self.spring.damping_ratio().min(1.0), State::still(-1.0))
    }

    /// As `measureSpring` finds it: twenty frames must follow within the threshold, or nineteen after a relapse.
    fn natural_frames(&self, fps: f64, threshold: f64) -> f64 {
        let (unit, max_frames) = (self.unit(), (MAX_FLIGHT_SECS * fps) as u32 + 20);
        let is_outside = |frame: u32| frame < max_frames && unit.at(f64::from(frame) / fps).value.abs() >= threshold;
        let mut end = (0..max_frames).find(|frame| !is_outside(*frame)).unwrap_or(max_frames);
        let mut watched = end + 1..=end + 20;
        while let Some(relapse) = watched.find(|frame| is_outside(*frame)) {
            end = relapse + 1;
            watched = relapse + 1..=relapse + 19;
        }
        end.into()
    }

    /// How many times faster it plays, to fit `durationInFrames`.
    fn speed_factor(&self, fps: f64) -> f64 {
        self.stretch.map_or(1.0, |(frames, threshold)| self.natural_frames(fps, threshold) / frames)
    }
}

impl Program for Curve {
    fn meaning(&self, _: Launch) -> Result<Meaning, ConfigError> {
        let spring = if self.stretch.is_some() {
            self.spring.reshaped(self.spring.omega() * self.speed_factor(self.video_fps), self.spring.damping_ratio())
        } else {
            self.spring
        };
        Ok(Meaning::Spring(spring.checked(["mass", "stiffness", "damping"])?))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        let unit = self.unit();
        let speed_factor = self.speed_factor(fps);
        let travel = launch.to - launch.from;
        let end =
            self.stretch.map_or_else(|| self.natural_frames(fps, REST_THRESHOLD), |(frames, _)| frames.floor() + 1.0);
        Flight::stepped(launch, 0.0, fps, |frame| {
            let State { value, velocity } = unit.at(frame as f64 * speed_factor / fps);
            let is_resting = frame as f64 >= end;
            if is_resting || (self.spring.clamp && value > 0.0) {
                return (State::still(launch.to), is_resting);
            }
            (State { value: launch.to + travel * value, velocity: travel * velocity * speed_factor }, false)
        })
    }
}

fn write(spring: &Spring, _: Launch) -> Config {
    let [mass, stiffness, damping] = Precision::physics(spring);
    config_of(
        json!({ "mass": mass, "stiffness": stiffness, "damping": damping, "overshootClamping": spring.clamp.then_some(true) }),
    )
}

fn code(config: &Config, _: Launch) -> Snippet {
    let value = javascript(&config.clone().into());
    Snippet { usage: format!("spring({{ frame, fps, config: {value} }})"), value }
}

fn limit(spring: &Spring, _: Launch) -> Option<Limit> {
    if spring.friction == 0.0 {
        return Some((Code::RuntimeRejects, "it throws when there is no damping"));
    }
    if spring.velocity() != 0.0 {
        return Some(NO_VELOCITY);
    }
    let clamp = (Code::ClampUnsupported, "its clamp only hides the overshoot, so the swing back still shows");
    plays_overdamped_as_critical(spring).or(spring.clamp.then_some(clamp))
}
