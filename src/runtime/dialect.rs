//! Whose words a config is written in, and what it means in them.

use serde_json::Value;

use super::config::{Config, ConfigError, Keys, is_unevaluated};
use super::language::Language;
use crate::motion::{Flight, Launch, Spring, Timing};
use crate::text::{excerpt, likely_spelling};
use crate::warning::{Code, Warning};

/// A function or constructor that makes a spring.
#[derive(Debug)]
pub struct Call {
    /// Matched against the end of a dotted name. A leading dot must be there.
    pub name: &'static str,
    /// The key each unlabelled argument stands for; [`Self::CONFIG`] for a whole config, "" for none.
    pub positional: &'static [&'static str],
}

impl Call {
    /// Stands for an argument that is a whole config.
    pub const CONFIG: &str = "...";
    /// The key under which a config records the call it came from.
    pub const KEY: &str = "$call";

    /// Stands for an argument that the call does not take.
    pub const SURPLUS: &str = "$surplus";

    pub const fn labelled(name: &'static str) -> Self {
        Self { name, positional: &[] }
    }

    pub fn matches(&self, callee: &str) -> bool {
        match callee.strip_suffix(self.name) {
            Some("") => true,
            // Many things have a method called `spring`; only the free function goes by the bare name.
            Some(_) if self.name == "spring" => false,
            Some(owner) => owner.ends_with('.') || self.name.contains('.'),
            None => false,
        }
    }
}

/// The motion that a config describes, apart from any library's way of playing it.
#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    Spring(Spring),
    /// An easing or a decay.
    Timed(Timing),
}

/// A config that a library has accepted.
pub trait Program {
    /// Fails for numbers that are no spring but that the library plays all the same.
    fn meaning(&self, launch: Launch) -> Result<Meaning, ConfigError>;

    fn play(&self, launch: Launch, fps: f64) -> Flight;
}

/// For tools whose stepping is not published, the exact curve is the best estimate.
impl Program for Spring {
    fn meaning(&self, _: Launch) -> Result<Meaning, ConfigError> {
        Ok(Meaning::Spring(*self))
    }

    fn play(&self, launch: Launch, fps: f64) -> Flight {
        Flight::spring(self, launch).on_frames(fps)
    }
}

pub type ReadResult = Result<Box<dyn Program>, ConfigError>;

/// The language and packages that a dialect belongs to.
#[derive(Debug)]
pub struct Ecosystem {
    pub language: Language,
    /// The npm packages, or their scopes, that it is imported from.
    pub packages: &'static [&'static str],
    /// Whether a config may be taken for this dialect by its keys alone. Otherwise an import or a marker is needed.
    pub is_assumed: bool,
}

impl Ecosystem {
    pub const fn npm(packages: &'static [&'static str]) -> Self {
        Self { language: Language::JavaScript, packages, is_assumed: true }
    }

    pub const fn by_import(packages: &'static [&'static str]) -> Self {
        Self { is_assumed: false, ..Self::npm(packages) }
    }

    pub const fn native(language: Language) -> Self {
        Self { language, ..Self::npm(&[]) }
    }
}

/// One library's or tool's way of writing a spring: its keys, its calls and how they are read.
#[derive(Debug)]
pub struct Dialect {
    pub name: &'static str,
    pub title: &'static str,
    pub ecosystem: Ecosystem,
    /// Every key that can shape its spring.
    pub keys: &'static [&'static str],
    pub calls: &'static [Call],
    /// Calls that take a spring and add to it, such as its velocity.
    pub wrappers: &'static [Call],
    /// Names and keys that give the dialect away.
    pub markers: &'static [&'static str],
    /// The value of one of its named constants, given the dotted name.
    pub constant: fn(&str) -> Option<Value>,
    pub(super) read: fn(&mut Keys<'_>) -> ReadResult,
}

/// Keys that say what is animated, or how it is wired up, and nothing about the motion.
const WIRING_KEYS: [&str; 12] = [
    "toValue",
    "useNativeDriver",
    "isInteraction",
    "keyframes",
    "from",
    "to",
    "name",
    "label",
    "reduceMotion",
    "blendDuration",
    "completion",
    "animations",
];
/// Keys that libraries obey but that lie outside a spring.
const SCHEDULE_KEYS: [&str; 10] = [
    "delay",
    "reverse",
    "repeat",
    "repeatType",
    "repeatDelay",
    "delayChildren",
    "staggerChildren",
    "when",
    "round",
    "progress",
];

/// What a dialect made of a config.
pub struct Reading {
    pub program: Box<dyn Program>,
    /// The keys that were left out, with the values the library gives them.
    pub defaults: Vec<(&'static str, f64)>,
    pub ignored: Vec<String>,
    pub warnings: Vec<Warning>,
    /// Those of `warnings` that are about keys such as `delay`, which say when it plays and not how.
    pub schedule_warnings: Vec<Warning>,
}

/// Whether an import's specifier is a package, or a part of one or of a scope.
pub fn is_within_package(specifier: &str, package: &str) -> bool {
    specifier.strip_prefix(package).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

impl Dialect {
    pub fn has_package(&self, specifier: &str) -> bool {
        self.ecosystem.packages.iter().any(|package| is_within_package(specifier, package))
    }

    pub fn read(&self, config: &Config) -> Result<Reading, ConfigError> {
        if config.contains_key(Call::SURPLUS) {
            return Err(ConfigError::Form(format!(
                "this call has more arguments than {}'s `spring` takes",
                self.title
            )));
        }
        let mut keys = Keys::new(config);
        let program = (self.read)(&mut keys)?;
        let is_wiring = |key: &str| {
            let is_callback = key.strip_prefix("on").is_some_and(|rest| rest.starts_with(char::is_uppercase));
            let is_override = keys.has_overrides && config[key].as_object().is_some_and(|it| !is_unevaluated(it));
            is_callback || is_override || key.starts_with('$') || WIRING_KEYS.contains(&key)
        };
        let unused = config.keys().filter(|key| !keys.used.contains(&key.as_str()) && !is_wiring(key));
        let (scheduling, ignored): (Vec<_>, Vec<_>) =
            unused.cloned().partition(|key| SCHEDULE_KEYS.contains(&key.as_str()));
        let mut warnings = keys.warnings;
        warnings.extend(ignored.iter().take(20).map(|key| self.ignores(key)));
        let left_out =
            |key| Warning::new(Code::IgnoredKey, format!("`{key}` is not part of the spring, so it is left out here."));
        let schedule_warnings: Vec<Warning> = scheduling.iter().map(left_out).collect();
        warnings.extend_from_slice(&schedule_warnings);
        Ok(Reading { program, defaults: keys.defaults, ignored, warnings, schedule_warnings })
    }

    fn ignores(&self, key: &str) -> Warning {
        let hint = match likely_spelling(key, self.keys.iter().copied()) {
            Some(likely) if likely == key => " beside these other keys.".to_owned(),
            Some(likely) => format!(". Did you mean `{likely}`?"),
            None => ".".to_owned(),
        };
        Warning::new(Code::IgnoredKey, format!("{} ignores `{}`{hint}", self.title, excerpt(key)))
    }
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
