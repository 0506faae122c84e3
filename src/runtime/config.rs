//! A config as written for some library, and reading its keys while noting what was used.

use serde_json::{Map, Value, json};

use crate::motion::{Impossible, Spring};
use crate::text::number::{shortest, significant};
use crate::text::{excerpt, json};

pub type Config = Map<String, Value>;

const UNEVALUATED: &str = "$unevaluated";

/// Stands for an expression with no known value. It is an error only if the library needs that key.
pub fn unevaluated(expression: &str) -> Value {
    json!({ UNEVALUATED: excerpt(expression) })
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ConfigError {
    #[error(transparent)]
    Impossible(#[from] Impossible),
    #[error("`{key}` must be {expected}, but is {found}")]
    WrongType { key: String, expected: &'static str, found: String },
    #[error("`{key}` is `{expression}`, which cannot be evaluated here; write its value in its place")]
    Unevaluated { key: String, expression: String },
    /// The keys do not add up to an animation in this dialect.
    #[error("{0}")]
    Form(String),
}

/// Reads a config's keys, noting those used, the defaults filled in and any warnings.
pub struct Keys<'a> {
    config: &'a Config,
    pub used: Vec<&'static str>,
    /// Whether an object under any key is one property's own settings, and no mistake.
    pub has_overrides: bool,
    pub defaults: Vec<(&'static str, f64)>,
    pub warnings: Vec<crate::warning::Warning>,
}

impl<'a> Keys<'a> {
    pub fn new(config: &'a Config) -> Self {
        Self { config, used: Vec::new(), has_overrides: false, defaults: Vec::new(), warnings: Vec::new() }
    }

    /// Looking is not using: a key that is only looked at still counts as ignored.
    pub fn peek(&self, key: &str) -> Option<&'a Value> {
        self.config.get(key)
    }

    pub fn has(&self, key: &str) -> bool {
        self.config.contains_key(key)
    }

    pub fn has_any(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| self.has(key))
    }

    pub fn warn(&mut self, code: crate::warning::Code, message: impl Into<String>) {
        self.warnings.push(crate::warning::Warning::new(code, message));
    }

    /// The value of `key` as `convert` reads it.
    pub fn get<T>(
        &mut self,
        key: &'static str,
        expected: &'static str,
        convert: impl FnOnce(&'a Value) -> Option<T>,
    ) -> Result<Option<T>, ConfigError> {
        self.used.push(key);
        let Some(value) = self.config.get(key) else { return Ok(None) };
        let key = key.to_owned();
        match find_unevaluated(value) {
            Some(expression) => Err(ConfigError::Unevaluated { key, expression: expression.to_owned() }),
            None => convert(value).map(Some).ok_or_else(|| ConfigError::WrongType {
                key,
                expected,
                found: excerpt(&json::inline(value)),
            }),
        }
    }

    pub fn number(&mut self, key: &'static str) -> Result<Option<f64>, ConfigError> {
        self.get(key, "a number", as_number)
    }

    /// Notes the default when it fills a gap.
    pub fn number_or(&mut self, key: &'static str, default: f64) -> Result<f64, ConfigError> {
        Ok(self.number(key)?.unwrap_or_else(|| {
            self.defaults.push((key, default));
            default
        }))
    }

    pub fn required(&mut self, key: &'static str) -> Result<f64, ConfigError> {
        self.number(key)?.ok_or_else(|| ConfigError::Form(format!("`{key}` is missing, and has no default")))
    }

    /// A rest threshold. As in JavaScript's `||`, 0 and null mean none.
    pub fn threshold(&mut self, key: &'static str) -> Result<Option<f64>, ConfigError> {
        let value = self.get(key, "a number", |value| as_number(value).or(value.as_null().map(|()| 0.0)))?;
        let value = Impossible::if_negative(key, value.unwrap_or(0.0))?;
        Ok((value > 0.0).then_some(value))
    }

    pub fn flag(&mut self, key: &'static str) -> Result<bool, ConfigError> {
        let as_flag = |value: &Value| value.as_bool().or_else(|| value.as_str()?.to_lowercase().parse().ok());
        Ok(self.get(key, "true or false", as_flag)?.unwrap_or(false))
    }

    pub fn text(&mut self, key: &'static str) -> Result<Option<&'a str>, ConfigError> {
        self.get(key, "text", Value::as_str)
    }
}

pub fn as_number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|number: &f64| number.is_finite())
}

pub fn is_unevaluated(fields: &Config) -> bool {
    fields.contains_key(UNEVALUATED)
}

pub fn find_unevaluated(value: &Value) -> Option<&str> {
    match value {
        Value::Object(fields) => {
            fields.get(UNEVALUATED).and_then(Value::as_str).or_else(|| fields.values().find_map(find_unevaluated))
        }
        Value::Array(items) => items.iter().find_map(find_unevaluated),
        _ => None,
    }
}

/// Builds a config, leaving out the keys whose value is null.
pub fn config_of(object: Value) -> Config {
    let Value::Object(mut fields) = object else { return Config::new() };
    fields.retain(|_, value| !value.is_null());
    fields
}

/// A number that `write` put into a config.
pub fn literal(config: &Config, key: &str) -> Option<f64> {
    config.get(key).and_then(Value::as_f64)
}

/// Shortens the numbers of one spring as far as its curve allows.
#[derive(Clone, Copy)]
pub struct Precision {
    tolerance: f64,
}

impl Precision {
    /// An error in frequency adds up with every swing, so a spring that rings for longer needs more digits.
    pub fn of(spring: &Spring) -> Self {
        Self { tolerance: (spring.damping_ratio() * 1e-3).clamp(1e-7, 2e-4) }
    }

    /// A number of up to six digits was chosen by someone, and stays.
    pub fn short(self, value: f64) -> f64 {
        let chosen = significant(value, 6);
        if (chosen - value).abs() <= 1e-12 * value.abs() { chosen } else { shortest(value, self.tolerance) }
    }

    /// Mass, stiffness and damping.
    pub fn physics(spring: &Spring) -> [f64; 3] {
        [spring.mass, spring.tension, spring.friction].map(|value| Self::of(spring).short(value))
    }

    pub fn nonzero(self, value: f64) -> Option<f64> {
        (value != 0.0).then(|| self.short(value))
    }
}

/// The speed that carries a spring about as far as its precision.
pub fn rest_speed(spring: &Spring) -> Option<f64> {
    spring.chosen_precision().map(|precision| significant(precision * spring.omega(), 1))
}
