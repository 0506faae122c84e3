//! The duration that a spring's own code gives it, which each library measures in its own way.

use crate::motion::Spring;
use crate::project::Entry;
use crate::runtime::retune::{Goal, ShapingKeys, retune, unit_travel};
use crate::runtime::{Call, Config, Dialect, Language, Meaning, as_number};

/// How many milliseconds 1 stands for in `key`, if that is a duration.
fn unit_ms(dialect: &Dialect, config: &Config, key: &str) -> Option<f64> {
    let is_hook = config.get(Call::KEY).is_some_and(|call| call == "useSpring");
    let is_in_secs = dialect.ecosystem.language == Language::Swift || (dialect.name == "motion" && !is_hook);
    match key {
        "duration" if !is_in_secs => Some(1.0),
        "duration"
        | "visualDuration"
        | "response"
        | "springDuration"
        | "perceptualDuration"
        | "withDuration"
        | "animateWithDuration" => Some(1000.0),
        _ => None,
    }
}

/// Turns springs into the number that the code would have for a duration, and back.
pub struct CodeDuration {
    pub key: &'static str,
    unit_ms: f64,
    dialect: &'static Dialect,
    /// With `key`, even where the code leaves that at its default.
    config: Config,
    /// The last spring that was asked about, and its duration. Finding one takes too long for every frame.
    last: Option<(Spring, f64)>,
}

impl CodeDuration {
    /// `None` if the code sets the pace in another way, such as by a stiffness.
    pub fn of(entry: &Entry) -> Option<Self> {
        let (dialect, mut config) = (entry.dialect, entry.source.as_ref()?.config.clone());
        let (key, value) = ShapingKeys::of(dialect, &config)?.pace;
        let unit_ms = unit_ms(dialect, &config, key)?;
        config.insert(key.to_owned(), value.into());
        Some(Self { key, unit_ms, dialect, config, last: Some((entry.spring, value * unit_ms)) })
    }

    /// The config as writing `spring` would leave it.
    fn config_for(&self, spring: Spring) -> Option<Config> {
        let mut config = self.config.clone();
        for (key, value) in retune(self.dialect, &config, &[], &Goal::of(spring, &spring))?.changes {
            config.insert(key.to_owned(), value);
        }
        Some(config)
    }

    pub fn ms_of(&mut self, spring: Spring) -> Option<f64> {
        if self.last.is_none_or(|(last, _)| last != spring) {
            self.last = Some((spring, as_number(self.config_for(spring)?.get(self.key)?)? * self.unit_ms));
        }
        self.last.map(|(_, ms)| ms)
    }

    /// `spring` at the pace that it has when the code says `ms`.
    pub fn paced(&self, spring: Spring, ms: f64) -> Option<Spring> {
        let mut config = self.config_for(spring)?;
        config.insert(self.key.to_owned(), (ms / self.unit_ms).into());
        match self.dialect.read(&config).ok()?.program.meaning(unit_travel()).ok()? {
            Meaning::Spring(read) => Some(spring.reshaped(read.omega(), read.damping_ratio())),
            Meaning::Timed(_) => None,
        }
    }
}
