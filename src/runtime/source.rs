//! A config as it was pasted.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::config::{Config, Keys, find_unevaluated};
use super::dialect::{Dialect, Program};

/// The config a spring was pasted as, kept so that its own runtime can play it to the letter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Source {
    pub dialect: String,
    pub config: Config,
}

impl Source {
    /// Keeps only what has a value: the library has shown that it needs none of the rest.
    pub fn new(dialect: &Dialect, config: &Config) -> Self {
        let mut config = config.clone();
        config.retain(|_, value| find_unevaluated(value).is_none());
        Self { dialect: dialect.name.to_owned(), config }
    }

    /// Whether a preset's `spring` holds everything in this config.
    pub fn is_plain_react_spring(&self) -> bool {
        let extras = ["restVelocity", "bounce", "duration", "decay"];
        self.dialect == Dialect::react_spring().name && extras.iter().all(|key| !self.config.contains_key(*key))
    }

    pub fn program(&self) -> Option<Box<dyn Program>> {
        (Dialect::named(&self.dialect)?.read)(&mut Keys::new(&self.config)).ok()
    }
}
