//! Finds the values that make a config play another spring while it keeps its own keys.
//!
//! It searches through the dialect's own reading, so no form needs an inverse of its own.

use serde_json::Value;

use super::config::{Config, as_number, find_unevaluated};
use super::dialect::{Call, Dialect, Meaning};
use super::language::Language;
use crate::motion::{Launch, Profile, Spring};
use crate::text::number::{percent, round_to, significant};
use crate::warning::{Code, Warning};

/// Springs whose stiffness and damping per unit of mass differ by less are the same.
pub const SAME_SPRING_TOLERANCE: f64 = 2e-4;
/// A config that misses the goal by less than this share of the distance needs no warning.
const MAX_INVISIBLE_GAP: f64 = 3e-4;

/// The keys that can set the frequency. Of several, the first decides.
const PACE_KEYS: [&str; 13] = [
    "durationInFrames",
    "frequency",
    "response",
    "bounceStiffness",
    "tension",
    "stiffness",
    "speed",
    "visualDuration",
    "springDuration",
    "perceptualDuration",
    "withDuration",
    "animateWithDuration",
    "duration",
];
const DAMPING_KEYS: [&str; 10] = [
    "bounceDamping",
    "friction",
    "damping",
    "dampingRatio",
    "dampingFraction",
    "usingSpringWithDamping",
    "ratio",
    "bounciness",
    "bounce",
    "extraBounce",
];
const CLAMP_KEYS: [&str; 2] = ["overshootClamping", "clamp"];
const PRECISION_KEYS: [&str; 3] = ["precision", "restDelta", "restDisplacementThreshold"];

pub fn is_pace_key(key: &str) -> bool {
    PACE_KEYS.contains(&key)
}

/// Whether `key` can set the mass, the frequency or the damping.
pub fn is_shaping_key(key: &str) -> bool {
    key == "mass" || is_pace_key(key) || DAMPING_KEYS.contains(&key)
}

/// The move that configs are read for, since code does not say how far it moves.
pub fn unit_travel() -> Launch {
    Launch::new(0.0, 1.0)
}

/// A spring to write. Options that are `None` stay as the code has them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    pub spring: Spring,
    pub clamp: Option<bool>,
    pub velocity: Option<f64>,
    pub precision: Option<f64>,
}

impl Goal {
    /// With the options in which `spring` differs from `start`.
    pub fn of(spring: Spring, start: &Spring) -> Self {
        Self {
            spring,
            clamp: (spring.clamp != start.clamp).then_some(spring.clamp),
            velocity: Some(spring.velocity()).filter(|velocity| *velocity != start.velocity()),
            precision: if spring.precision == start.precision { None } else { spring.chosen_precision() },
        }
    }
}

pub struct Retuned {
    /// Only the keys whose value has to change, mass first and damping after pace.
    pub changes: Vec<(&'static str, Value)>,
    /// What the config then plays.
    pub spring: Spring,
    pub warnings: Vec<Warning>,
}

/// The larger relative difference in stiffness and in damping, per unit of mass.
pub fn difference(a: &Spring, b: &Spring) -> f64 {
    let apart = |x: f64, y: f64| (x - y).abs() / x.max(y).max(1e-9);
    apart(a.tension / a.mass, b.tension / b.mass).max(apart(a.friction / a.mass, b.friction / b.mass))
}

/// The keys that shape a config's spring, each with its value there or its default.
pub struct ShapingKeys {
    /// The key that sets the frequency.
    pub pace: (&'static str, f64),
    pub damping: (&'static str, f64),
    mass: Option<f64>,
}

impl ShapingKeys {
    pub fn of(dialect: &Dialect, config: &Config) -> Option<Self> {
        let reading = dialect.read(config).ok()?;
        let knob = |key: &'static str| {
            let is_ignored = reading.ignored.iter().any(|it| it == key);
            let written = if is_ignored { None } else { config.get(key).and_then(as_number) };
            let default = || reading.defaults.iter().find(|(name, _)| *name == key).map(|(_, value)| *value);
            Some((key, written.or_else(default)?))
        };
        // SwiftUI's named springs have a bounce of their own, which can only be added to.
        let named = config.contains_key(Call::KEY).then_some(("extraBounce", 0.0));
        let damping = DAMPING_KEYS.into_iter().find_map(knob).or(named)?;
        // Beside a ratio, Reanimated's duration overrides its stiffness.
        let timed = if damping.0 == "dampingRatio" { knob("duration") } else { None };
        let pace = timed.or_else(|| PACE_KEYS.into_iter().find_map(knob))?;
        let mass = if matches!(pace.0, "tension" | "stiffness") { knob("mass").map(|(_, mass)| mass) } else { None };
        Some(Self { pace, damping, mass })
    }
}

/// A config whose values are being varied.
#[derive(Clone)]
struct Search<'d> {
    dialect: &'d Dialect,
    config: Config,
}

impl Search<'_> {
    fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.config.insert(key.to_owned(), value.into());
    }

    fn number(&self, key: &str) -> f64 {
        self.config.get(key).and_then(as_number).unwrap_or_default()
    }

    /// `None` for values that the library refuses or replaces.
    fn spring(&self) -> Option<Spring> {
        let reading = self.dialect.read(&self.config).ok()?;
        let is_refused = |warning: &Warning| matches!(warning.code, Code::InvalidValue | Code::RuntimeRejects);
        match reading.program.meaning(unit_travel()).ok()? {
            Meaning::Spring(spring) if !reading.warnings.iter().any(is_refused) => Some(spring),
            _ => None,
        }
    }

    fn spring_with(&mut self, key: &str, value: f64) -> Option<Spring> {
        self.set(key, value);
        self.spring()
    }

    /// Moves `key` to where `figure` is the goal's, or else as near as it comes.
    fn solve(&mut self, key: &str, figure: fn(&Spring) -> f64, goal: &Spring) {
        let start = self.number(key);
        let mut miss = |value: f64| self.spring_with(key, value).map(|spring| figure(&spring) - figure(goal));
        let sizes = || (-12..=24).map(|power| 10f64.powf(f64::from(power) / 3.0)).chain([0.7, 0.95, 20.0, 42.5]);
        let can_be_negative = matches!(key, "bounce" | "extraBounce" | "tension" | "friction" | "speed" | "bounciness");
        let mut grid: Vec<f64> = sizes().collect();
        if can_be_negative {
            grid.extend(sizes().map(|size| -size));
        }
        grid.extend([0.0, start]);
        grid.sort_by(f64::total_cmp);
        let mut tried: Vec<(f64, Option<f64>)> = grid.into_iter().map(|value| (value, miss(value))).collect();
        // Between two signs lies the answer, and between a valid value and an invalid one the nearest to it.
        let side = |miss: Option<f64>| miss.map(|miss| miss > 0.0);
        for index in 1..tried.len() {
            let (mut low, mut high) = (tried[index - 1], tried[index]);
            let bisections = if side(low.1) == side(high.1) { 0 } else { 48 };
            for _ in 0..bisections {
                let value = f64::midpoint(low.0, high.0);
                let middle = (value, miss(value));
                let is_low =
                    if low.1.is_some() { side(middle.1) == side(low.1) } else { side(middle.1) != side(high.1) };
                if is_low {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            tried.extend([low, high]);
        }
        let valid = || tried.iter().filter_map(|(value, miss)| Some((*value, miss.as_ref()?.abs())));
        let enough = valid().map(|(_, miss)| miss).fold(f64::INFINITY, f64::min) + 1e-11 * figure(goal);
        let best = valid().filter(|(_, miss)| *miss <= enough).map(|(value, _)| value);
        self.set(key, best.min_by(|a, b| (a - start).abs().total_cmp(&(b - start).abs())).unwrap_or(start));
    }

    /// Gives the key its old value if that is within `tolerance` of `reached`, or else the shortest value that is.
    fn shorten(&mut self, (key, old): (&str, f64), reached: &Spring, tolerance: f64) {
        let exact = self.number(key);
        let chosen = Some(significant(exact, 7)).filter(|short| (short - exact).abs() <= 1e-10 * exact.abs());
        let candidates = [old].into_iter().chain(chosen).chain((0..14).map(|decimals| round_to(exact, decimals)));
        let is_close_enough =
            |value: &f64| self.spring_with(key, *value).is_some_and(|it| difference(&it, reached) <= tolerance);
        let value = candidates.into_iter().find(is_close_enough);
        self.set(key, value.unwrap_or(exact));
    }

    fn reshape(mut self, knobs: &ShapingKeys, goal: &Spring) -> Option<(Self, Spring)> {
        let (pace, damping) = (knobs.pace.0, knobs.damping.0);
        let is_force = matches!(pace, "tension" | "stiffness" | "bounceStiffness" | "speed")
            && !matches!(damping, "dampingRatio" | "ratio")
            && self.dialect.name != "android";
        // Each key is aimed at the figure that the other key has least say in.
        let damping_figure = if is_force { |it: &Spring| it.friction / it.mass } else { Spring::damping_ratio };
        self.set(pace, knobs.pace.1);
        self.set(damping, knobs.damping.1);
        if self.spring().is_none() {
            // With both out of range, neither can be solved for alone. A half is within every library's.
            self.set(pace, 0.5);
            self.set(damping, 0.5);
        }
        for _ in 0..3 {
            self.solve(damping, damping_figure, goal);
            self.solve(pace, Spring::omega, goal);
            if self.spring().is_some_and(|spring| difference(&spring, goal) < 1e-9) {
                break;
            }
        }
        if pace == "duration" && self.dialect.ecosystem.language == Language::Dart {
            // A `Duration` takes whole numbers.
            self.set(pace, self.number(pace).round().max(1.0));
        }
        let reached = self.spring()?;
        self.shorten(knobs.pace, &reached, 0.5 * SAME_SPRING_TOLERANCE);
        self.shorten(knobs.damping, &reached, 0.6 * SAME_SPRING_TOLERANCE);
        let spring = self.spring()?;
        Some((self, spring))
    }

    /// Sets the first of `keys` that the dialect takes and that has the wanted effect.
    fn set_option(
        &mut self,
        keys: &[&'static str],
        value: &Value,
        holds: impl Fn(&Spring) -> bool,
    ) -> Option<&'static str> {
        let is_free = |key: &&str| self.config.get(*key).and_then(find_unevaluated).is_none();
        let mut keys = keys.iter().copied().filter(|key| self.dialect.keys.contains(key)).filter(is_free);
        let (key, trial) = keys.find_map(|key| {
            let mut trial = self.clone();
            trial.set(key, value.clone());
            trial.spring().filter(&holds).map(|_| (key, trial))
        })?;
        *self = trial;
        Some(key)
    }
}

/// `given` are the keys that the code sets to a value not known here. `None` if the config has no numbers to set.
pub fn retune(dialect: &Dialect, config: &Config, given: &[String], goal: &Goal) -> Option<Retuned> {
    let knobs = ShapingKeys::of(dialect, config)?;
    let Meaning::Spring(mut spring) = dialect.read(config).ok()?.program.meaning(unit_travel()).ok()? else {
        return None;
    };
    let mut search = Search { dialect, config: config.clone() };
    let mut changes = Vec::new();
    let mut warnings = Vec::new();
    if difference(&spring, &goal.spring) > SAME_SPRING_TOLERANCE {
        // A mass of 1 is nobody's choice, so it is no reason to add the key.
        let mass = Some(goal.spring.mass)
            .filter(|mass| knobs.mass.is_some_and(|old| old != *mass) && (*mass != 1.0 || config.contains_key("mass")));
        let with_mass = mass.and_then(|mass| {
            let mut trial = search.clone();
            trial.set("mass", significant(mass, 6));
            trial
                .reshape(&knobs, &goal.spring)
                .filter(|(_, reached)| difference(reached, &goal.spring) <= SAME_SPRING_TOLERANCE)
        });
        (search, spring) = with_mass.or_else(|| search.reshape(&knobs, &goal.spring))?;
        let mass = if search.config.contains_key("mass") { knobs.mass.map(|mass| ("mass", mass)) } else { None };
        let adjusted = mass.into_iter().chain([knobs.pace, knobs.damping]);
        for (key, old) in adjusted {
            if search.number(key) != old {
                changes.push((key, search.number(key).into()));
            }
        }
        let gap = Profile::of(&spring).gap(&Profile::of(&goal.spring));
        if gap > MAX_INVISIBLE_GAP {
            let message = format!(
                "`{}` and `{}` cannot hold this spring in {}. The nearest misses it by {} of the distance.",
                knobs.pace.0,
                knobs.damping.0,
                dialect.title,
                percent(gap)
            );
            warnings.push(Warning::new(Code::CurveGap, message));
        }
    }
    let mut set_option = |keys: &[&'static str], value: Value, holds: &dyn Fn(&Spring) -> bool, (code, what)| {
        if holds(&spring) {
            return;
        }
        let can_be_set =
            dialect.ecosystem.language == Language::JavaScript && !given.iter().any(|it| keys.contains(&&**it));
        if can_be_set && let Some(key) = search.set_option(keys, &value, holds) {
            changes.push((key, value));
        } else {
            warnings.push(Warning::new(code, format!("The {what} cannot be written here, so it stays as it is.")));
        }
    };
    if let Some(clamp) = goal.clamp {
        set_option(&CLAMP_KEYS, clamp.into(), &|it| it.clamp == clamp, (Code::ClampUnsupported, "clamp"));
    }
    if let Some(velocity) = goal.velocity {
        let per_ms = Spring::default().with_velocity(velocity).velocity_per_ms;
        let written = if dialect == Dialect::react_spring() { per_ms } else { velocity };
        set_option(
            &["velocity"],
            written.into(),
            &|it| it.velocity_per_ms == per_ms,
            (Code::VelocityDropped, "velocity"),
        );
    }
    if let Some(units) = goal.precision {
        set_option(&PRECISION_KEYS, units.into(), &|it| it.precision == Some(units), (Code::NotExported, "precision"));
    }
    Some(Retuned { changes, spring: search.spring().unwrap_or(spring), warnings })
}
