//! How far a library's playback strays from the exact curve, and the nearest it can come.

use super::config::{Config, Keys};
use super::definition::{Implementation, Limit, Runtime};
use crate::motion::{Flight, Launch, MAX_FLIGHT_SECS, Spring};
use crate::text::number::{percent, significant};
use crate::warning::{Code, Warning};

/// The share of the distance within which an export counts as the same spring.
pub const ALLOWED_GAP: f64 = 0.01;
/// Exports are judged at this refresh rate.
const FPS: f64 = 60.0;

/// The worst difference on any frame between `played` and the exact curve of `spring`, as a share of the distance.
/// `ideal_secs` gives the time on that curve that a frame is held against. It looks on past an early rest.
pub fn gap(played: &Flight, spring: &Spring, launch: Launch, ideal_secs: fn(usize, f64) -> f64) -> f64 {
    let (ideal, span) = (Flight::ideal(spring, launch), spring.span(launch));
    let fps = played.frames().map_or(FPS, |(fps, _)| fps);
    let ends = [played.rest_secs, spring.settle_secs(launch)].map(|secs| secs.unwrap_or(MAX_FLIGHT_SECS));
    (0..=(ends[0].max(ends[1]).min(MAX_FLIGHT_SECS) * fps) as usize)
        .map(|frame| (played.at(wall_secs(frame, fps)).value - ideal.at(ideal_secs(frame, fps)).value).abs() / span)
        .fold(0.0, |worst, gap| if gap.is_nan() { f64::INFINITY } else { worst.max(gap) })
}

/// The real time at which `frame` is shown.
pub fn wall_secs(frame: usize, fps: f64) -> f64 {
    frame as f64 / fps
}

/// A config to export, and its worst difference from the exact curve as a share of the distance.
pub struct Written {
    pub config: Config,
    pub gap: f64,
}

/// Writes `candidate` as a config, and compares its playback with `goal`'s exact curve.
fn measure(library: &Implementation, candidate: &Spring, goal: &Spring, launch: Launch) -> Written {
    let config = (library.write)(candidate, launch);
    let gap = (library.dialect.read)(&mut Keys::new(&config)).map_or(f64::INFINITY, |program| {
        gap(&program.play(launch, FPS), goal, launch, library.simulated_secs.unwrap_or(wall_secs))
    });
    Written { config, gap }
}

/// The config to export: the plain one or, where the library's own rest thresholds would cut the move short, one
/// with tighter thresholds.
pub fn write(library: &Implementation, spring: &Spring, launch: Launch) -> Written {
    let plain = measure(library, spring, spring, launch);
    if plain.gap <= 0.99 * ALLOWED_GAP || spring.chosen_precision().is_some() {
        return plain;
    }
    let precise = Spring { precision: Some(significant(spring.span(launch) / 1000.0, 1)), ..*spring };
    let tight = measure(library, &precise, spring, launch);
    if tight.gap < 0.9 * plain.gap || (tight.gap < plain.gap && tight.gap <= ALLOWED_GAP) { tight } else { plain }
}

/// Says that `runtime` misses by `gap`, and why.
pub fn miss(runtime: &Runtime, spring: &Spring, launch: Launch, gap: f64) -> Warning {
    let limit = runtime.library.as_ref().and_then(|library| (library.limit)(spring, launch));
    let is_precision_to_blame = spring.chosen_precision().is_some_and(|units| units > gap * spring.span(launch) / 2.0);
    let limit = match limit {
        None | Some((Code::CurveGap, _)) if is_precision_to_blame => {
            Some((Code::CurveGap, "the precision ends it early"))
        }
        limit => limit,
    };
    miss_because(runtime.title, gap, limit)
}

pub fn miss_because(title: &str, gap: f64, limit: Option<Limit>) -> Warning {
    let (code, reason) = limit.map_or((Code::CurveGap, String::new()), |(code, reason)| (code, format!(": {reason}")));
    let amount = if gap >= 1000.0 {
        "over 1000 times the distance".to_owned()
    } else {
        format!("{} of the distance", percent(gap))
    };
    Warning::new(code, format!("{title} misses the exact curve by {amount}{reason}."))
}

/// A substitute for a spring that a library cannot play.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Closest {
    pub spring: Spring,
    /// Between its playback and the exact curve of the original.
    pub gap: f64,
}

/// The spring that `library` plays faithfully and that comes nearest to `goal`, if it is an improvement on `gap`.
pub fn closest(library: &Implementation, goal: &Spring, launch: Launch, gap: f64) -> Option<Closest> {
    let limit = (library.limit)(goal, launch).map(|(code, _)| code);
    let mut base = Spring { precision: None, ..*goal };
    base.clamp &= limit != Some(Code::ClampUnsupported);
    if limit == Some(Code::VelocityDropped) {
        base.velocity_per_ms = 0.0;
    }
    let is_playable = |spring: &Spring| write(library, spring, launch).gap <= ALLOWED_GAP;
    let best = nearest(base, goal, launch, is_playable)?;
    let precise = Spring { precision: Some(best.span(launch) / 1000.0), ..best };
    let closest = Closest { spring: best, gap: measure(library, &precise, goal, launch).gap };
    (closest.gap < gap).then_some(closest)
}

/// Searches frequency and damping ratio for the acceptable spring whose exact curve lies nearest to `goal`'s.
pub fn nearest(base: Spring, goal: &Spring, launch: Launch, is_acceptable: impl Fn(&Spring) -> bool) -> Option<Spring> {
    // Sampled more densely early on, where fast springs differ.
    let settle_secs = goal.settle_secs(launch).unwrap_or(MAX_FLIGHT_SECS).min(10.0);
    let ideal = Flight::ideal(goal, launch);
    let samples: Vec<(f64, f64)> = (1..=160)
        .map(|n| 1.5 * settle_secs * (f64::from(n) / 160.0).powi(2))
        .map(|secs| (secs, ideal.at(secs).value))
        .collect();
    let candidate = |omega: f64, zeta: f64| {
        let spring = base.reshaped(omega, zeta);
        Spring { tension: significant(spring.tension, 4), friction: significant(spring.friction, 4), ..spring }
    };
    let distance = |spring: &Spring| {
        let flight = Flight::ideal(spring, launch);
        samples.iter().map(|(secs, value)| (flight.at(*secs).value - value).abs()).fold(0.0, f64::max)
    };
    let (omega, zeta) = (goal.omega(), goal.damping_ratio());
    // An over-damped spring creeps at about ω/2ζ, far below its natural frequency.
    let base_omega = (omega / zeta.max(1.0)).min(200.0);
    let ratios = [zeta, zeta.min(1.0), 0.001, 0.01, 0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 2.0];
    let mut grid: Vec<(f64, Spring)> = ratios
        .into_iter()
        .flat_map(|zeta| (-14..=8).map(move |step| (base_omega * 1.2f64.powi(step), zeta)))
        .map(|(omega, zeta)| candidate(omega, zeta))
        .filter(|spring| spring.checked(["", "", ""]).is_ok())
        .map(|spring| (distance(&spring), spring))
        .collect();
    grid.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut best_distance, mut best) = grid.into_iter().find(|(_, spring)| is_acceptable(spring))?;
    // The ratio may fall but not rise, so that the search does not creep up to the very edge of the allowed gap.
    let max_zeta = best.damping_ratio().max(1.0);
    for step in [1.1f64, 1.1, 1.04, 1.04, 1.015, 1.015, 1.005, 1.005, 1.002] {
        let (omega, zeta) = (best.omega(), best.damping_ratio());
        for (omega_steps, zeta_steps) in [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)] {
            let spring = candidate(omega * step.powi(omega_steps), (zeta * step.powi(zeta_steps)).min(max_zeta));
            let new_distance = distance(&spring);
            if new_distance < best_distance && spring.checked(["", "", ""]).is_ok() && is_acceptable(&spring) {
                (best_distance, best) = (new_distance, spring);
            }
        }
    }
    Some(best)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn library(name: &str) -> &'static Implementation {
        Runtime::named(name).unwrap().library.as_ref().unwrap()
    }

    #[test]
    fn molasses_is_49_percent_off_in_reanimated_and_the_best_critical_spring_9() {
        let (molasses, launch) = (Spring::new(1.0, 280.0, 120.0), Launch::new(0.0, 1.0));
        let gap = write(library("reanimated"), &molasses, launch).gap;
        assert!((gap - 0.49).abs() < 0.005, "{gap}");
        let closest = closest(library("reanimated"), &molasses, launch, gap).unwrap();
        assert!(closest.gap < 0.093, "{closest:?}");
        assert!(write(library("reanimated"), &closest.spring, launch).gap <= ALLOWED_GAP);
    }

    #[test]
    fn motion_gets_thresholds_only_for_the_moves_it_would_cut_short() {
        let wobbly = Spring::new(1.0, 180.0, 12.0);
        for (distance, needs_thresholds) in [(1.0, false), (5.0, true), (10.0, true), (300.0, false)] {
            let written = write(library("motion"), &wobbly, Launch::new(0.0, distance));
            assert_eq!(written.config.contains_key("restDelta"), needs_thresholds, "{distance}");
            assert!(written.gap <= ALLOWED_GAP);
        }
    }

    #[test]
    fn a_spring_that_blows_up_in_react_spring_gets_a_stable_stand_in() {
        let (light, launch) = (Spring::new(0.01, 170.0, 26.0), Launch::new(0.0, 100.0));
        let gap = write(library("react-spring"), &light, launch).gap;
        assert_eq!(miss(Runtime::named("react-spring").unwrap(), &light, launch, gap).code, Code::Diverges);
        assert!(closest(library("react-spring"), &light, launch, gap).unwrap().gap < 0.1);
    }
}
