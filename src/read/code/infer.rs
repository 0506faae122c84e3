//! Decides which library's dialect a spring is written in.

use super::evaluate::Evaluator;
use super::origin::{Origin, Owner};
use super::site::Site;
use crate::runtime::{Config, ConfigError, Dialect, Language};

/// Packages whose functions only hold a config for someone else.
const NON_ANIMATING_PACKAGES: [&str; 8] = ["react", "preact", "vue", "svelte", "solid-js", "leva", "lodash", "zustand"];

/// Evidence for one dialect, strongest kind first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[expect(clippy::struct_excessive_bools, reason = "they are compared in order")]
struct Score {
    fits_language: bool,
    /// The call that takes the spring is imported from this library.
    is_owner: bool,
    /// The spring uses one of this library's calls, hooks or constants.
    is_proven: bool,
    /// Minus the number of other dialects' keys that this one lacks.
    foreign_key_penalty: isize,
    is_detected: bool,
    is_installed: bool,
    /// How many of its marker words are among the keys, and in the calls and keys around them.
    near_markers: usize,
    /// One of its marker words is anywhere in the text.
    has_far_marker: bool,
    /// Minus the number of keys it would ignore. Lowest of all if it rejects the config's form.
    ignored_key_penalty: isize,
}

pub struct Inference {
    pub dialect: &'static Dialect,
    /// Dialects that fit as well.
    pub alternatives: Vec<&'static Dialect>,
    /// Whether anything but the keys pointed to the dialect.
    pub is_marked: bool,
    /// The library that the spring is really for, if that has no dialect here.
    pub foreign: Option<String>,
    /// Whether the user chose the dialect.
    pub is_chosen: bool,
}

impl Inference {
    pub fn chosen(dialect: &'static Dialect) -> Self {
        Self { dialect, alternatives: Vec::new(), is_marked: true, foreign: None, is_chosen: true }
    }
}

/// Material's tokens call the damping ratio "damping". As friction, so little would ring for many seconds.
pub fn looks_like_material(config: &Config) -> bool {
    let number = |key: &str| config.get(key).and_then(serde_json::Value::as_f64);
    number("stiffness").is_some_and(|it| it >= 100.0)
        && number("damping").is_some_and(|it| it > 0.0 && it <= 1.0)
        && !config.contains_key("mass")
}

fn foreign_library<'a>(site: &Site<'_, 'a>, origin: &Origin<'a>) -> Option<&'a str> {
    let Some((consumer, owner)) = site.consumer.and_then(|name| Some((name, origin.owner(name)?))) else {
        return if site.calls.is_empty() { origin.foreign_library() } else { None };
    };
    let Owner::Unknown(package) = owner else { return None };
    let name = consumer.to_lowercase();
    // A name such as `withSpring` is its library's, whoever passes it on.
    let is_reexported = site.calls.iter().any(|(_, call)| call.name == "withSpring");
    let animates = (name.contains("spring") || name.contains("animat")) && !is_reexported;
    (animates || (origin.detected.is_empty() && !is_reexported && !NON_ANIMATING_PACKAGES.contains(&package)))
        .then_some(package)
}

pub fn infer<'t, 'a>(site: &Site<'t, 'a>, evaluator: &Evaluator<'t, 'a>) -> Inference {
    let origin = &evaluator.origin;
    let scored = |dialect: &'static Dialect| {
        evaluator.constants_of.take();
        let config = site.config(dialect, evaluator);
        let uses_constant = evaluator.constants_of.take().contains(&dialect);
        (dialect, score(dialect, site, &config, uses_constant, origin))
    };
    let candidates = Dialect::all().filter(|it| origin.possible.contains(it) || site.proven == Some(*it));
    let scores: Vec<(&Dialect, Score)> = candidates.map(scored).collect();
    let best = scores.iter().map(|(_, score)| *score).max();
    let mut alternatives: Vec<&Dialect> =
        scores.iter().filter(|(_, score)| Some(*score) == best).map(|(dialect, _)| *dialect).collect();
    let is_marked = best
        .is_some_and(|it| it.is_owner || it.is_proven || it.is_detected || it.near_markers > 0 || it.has_far_marker);
    let is_installed = best.is_some_and(|it| it.is_installed);
    if (!(is_marked || is_installed) || origin.language == Some(Language::Kotlin))
        && looks_like_material(&site.config(alternatives[0], evaluator))
    {
        alternatives = Dialect::named("android").into_iter().collect();
    }
    let foreign = foreign_library(site, origin).map(str::to_owned);
    Inference { dialect: alternatives.remove(0), alternatives, is_marked, foreign, is_chosen: false }
}

/// `type: "spring"` is Motion's, or that of a library which borrows its props. Moti plays them with Reanimated.
fn takes_type(origin: &Origin<'_>) -> Option<&'static Dialect> {
    let is_moti = ["moti", "MotiView", "MotiText", "MotiImage", "MotiPressable"].iter().any(|word| origin.has(word));
    let detected = |name: &&str| origin.detected.iter().any(|dialect| dialect.name == *name);
    let imported = ["motion", "vueuse", "reanimated"].into_iter().find(detected);
    Dialect::named(if is_moti { "reanimated" } else { imported.unwrap_or("motion") })
}

fn score(
    dialect: &'static Dialect,
    site: &Site<'_, '_>,
    config: &Config,
    uses_constant: bool,
    origin: &Origin<'_>,
) -> Score {
    let has_spring_type = config.get("type").is_some_and(|kind| kind == "spring");
    let by_type = if has_spring_type { takes_type(origin) } else { None };
    let is_proven = match site.proven.or(by_type) {
        _ if !site.calls.is_empty() => site.calls.iter().any(|(owner, _)| *owner == dialect),
        Some(proven) => proven == dialect,
        // `toValue` settles it even beside a key that React Native would ignore.
        None => uses_constant || dialect.markers.iter().any(|marker| config.contains_key(*marker)),
    };
    let is_foreign = |key: &&String| {
        !dialect.keys.contains(&key.as_str()) && origin.possible.iter().any(|other| other.keys.contains(&key.as_str()))
    };
    let near: Vec<&str> = (site.enclosing.iter().flat_map(|path| path.split('.')))
        .chain(config.keys().map(String::as_str))
        .chain(config.get("type").and_then(|value| value.as_str()))
        .collect();
    Score {
        fits_language: origin.allows(dialect),
        is_owner: site.consumer.and_then(|name| origin.owner(name)) == Some(Owner::Known(dialect)),
        is_proven,
        foreign_key_penalty: -(config.keys().filter(is_foreign).count() as isize),
        is_detected: origin.detected.contains(&dialect),
        is_installed: origin.installed.contains(&dialect),
        near_markers: dialect.markers.iter().filter(|marker| near.contains(marker)).count(),
        has_far_marker: dialect.markers.iter().any(|marker| origin.has(marker)),
        ignored_key_penalty: match dialect.read(&site.completed(config, dialect)) {
            Ok(reading) => -(reading.ignored.len() as isize),
            Err(ConfigError::Form(_)) => isize::MIN,
            Err(_) => 0,
        },
    }
}
