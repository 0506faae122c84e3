//! Decides which library's dialect a spring is written in, where its taker has not.

use super::context::Context;
use super::site::{Evidence, Site, enclosing_words};
use crate::read::code::syntax::{Kind, Syntax};
use crate::runtime::retune::is_shaping_key;
use crate::runtime::{Config, ConfigError, Dialect, Language, as_number};
use crate::warning::Code;

/// Packages whose functions only hold a config for someone else.
const NON_ANIMATING_PACKAGES: [&str; 8] = ["react", "preact", "vue", "svelte", "solid-js", "leva", "lodash", "zustand"];

/// Evidence for one dialect, strongest kind first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[expect(clippy::struct_excessive_bools, reason = "they are compared in order")]
struct Score {
    fits_language: bool,
    /// Only Svelte's stiffness runs from 0 to 1.
    fits_scale: bool,
    /// The call around the spring is imported from this library.
    is_owner: bool,
    /// The spring has one of this library's marker keys.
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
    /// Whether the likeliest library would ignore or replace its numbers, so that they are probably someone else's.
    pub is_misfit: bool,
}

impl Inference {
    fn certain(dialect: &'static Dialect) -> Self {
        Self { dialect, alternatives: Vec::new(), is_marked: true, foreign: None, is_misfit: false }
    }
}

/// Material's tokens call the damping ratio "damping". As friction, so little would ring for many seconds.
pub fn looks_like_material(config: &Config) -> bool {
    let number = |key: &str| config.get(key).and_then(serde_json::Value::as_f64);
    number("stiffness").is_some_and(|it| it >= 100.0)
        && number("damping").is_some_and(|it| it > 0.0 && it <= 1.0)
        && !config.contains_key("mass")
}

/// Whether its numbers are shares of one frame's step, and no physical units.
fn is_per_frame(keys: &Config) -> bool {
    let is_small = |key: &&str| keys.get(*key).and_then(as_number).is_some_and(|it| it <= 1.0);
    ["stiffness", "tension"].iter().any(is_small) && keys.get("mass").and_then(as_number).is_none_or(|mass| mass >= 0.1)
}

/// `None` if the numbers are no library's spring.
pub fn infer<'t>(context: Context<'_, 't>, site: &Site<'t>, keys: &Config) -> Option<Inference> {
    let options = context.options;
    if let Some(dialect) = options.chosen.or(site.dialects.first().copied().filter(|_| site.dialects.len() == 1)) {
        return Some(Inference::certain(dialect));
    }
    let origin = context.origin;
    let call = site.taker.ancestors().take_while(|it| it.kind() != Kind::Block).find(|it| it.kind() == Kind::Call);
    let consumer = call.filter(|_| site.evidence != Evidence::Reached).and_then(|it| context.evaluator.callee(it));
    let owner = consumer.as_ref().and_then(|it| Dialect::of_package(it.package));
    let candidates = if site.dialects.is_empty() { &origin.possible } else { &site.dialects };
    let scores: Vec<_> = candidates.iter().map(|it| (*it, score(it, context, site, keys, owner))).collect();
    let best = scores.iter().map(|(_, score)| *score).max()?;
    // What a file merely mentions settles a paste, but not what is to be written.
    let is_as_good =
        |score: &Score| *score == best || (!options.is_paste && Score { has_far_marker: true, ..*score } == best);
    let mut dialects: Vec<_> = scores.iter().filter(|(_, score)| is_as_good(score)).collect();
    dialects.sort_by_key(|(dialect, score)| (Some(*dialect) != options.preferred.map(Dialect::newest), *score != best));
    let mut alternatives: Vec<&Dialect> = dialects.into_iter().map(|(dialect, _)| *dialect).collect();
    let is_marked = best.is_owner || best.is_proven || best.is_detected || best.near_markers > 0 || best.has_far_marker;
    let is_android = context.tree.syntax.language() == Some(Language::Kotlin);
    if context.tree.syntax == Syntax::Xml
        || ((!(is_marked || best.is_installed) || is_android) && looks_like_material(keys))
    {
        alternatives = Dialect::named("android").into_iter().collect();
    }
    let dialect = alternatives.remove(0);
    if options.preferred.is_some_and(|it| it.newest() == dialect) {
        alternatives.clear();
    }
    let foreign = match consumer.filter(|it| {
        !it.package.is_empty() && !it.package.starts_with(['.', '~', '$', '#']) && !it.package.starts_with("@/")
    }) {
        _ if site.evidence == Evidence::Reached || owner.is_some() => None,
        Some(consumer) => {
            let animates = ["spring", "animat"].iter().any(|it| consumer.path.to_lowercase().contains(it));
            let may_animate = origin.detected.is_empty() && !NON_ANIMATING_PACKAGES.contains(&consumer.package);
            (animates || may_animate).then_some(consumer.package)
        }
        None => origin.foreign_library(),
    };
    let is_guess = site.evidence != Evidence::Reached && !options.is_paste;
    if is_guess && is_per_frame(keys) && dialect.name != "svelte" {
        return None;
    }
    let is_misfit = is_guess
        && dialect.read(&site.completed(keys, dialect)).is_ok_and(|reading| {
            reading.ignored.iter().any(|key| is_shaping_key(key) && key != "duration")
                || reading.warnings.iter().any(|it| it.code == Code::InvalidValue)
        });
    Some(Inference { dialect, alternatives, is_marked, foreign: foreign.map(str::to_owned), is_misfit })
}

fn score<'t>(
    dialect: &'static Dialect,
    context: Context<'_, 't>,
    site: &Site<'t>,
    keys: &Config,
    owner: Option<&Dialect>,
) -> Score {
    let origin = context.origin;
    let kind = keys.get("type").and_then(|value| value.as_str());
    let is_proven = match origin.taker_of_type().filter(|_| kind == Some("spring")) {
        Some(proven) => proven == dialect,
        // `toValue` settles it even beside a key that React Native would ignore.
        None => dialect.markers.iter().any(|marker| keys.contains_key(*marker)),
    };
    let is_foreign = |key: &&String| {
        !dialect.keys.contains(&key.as_str()) && origin.possible.iter().any(|other| other.keys.contains(&key.as_str()))
    };
    let near: Vec<&str> = enclosing_words(site.taker)
        .chain([site.taker.callee_name()])
        .chain(keys.keys().map(String::as_str))
        .chain(kind)
        .collect();
    Score {
        fits_language: origin.allows(dialect),
        fits_scale: !keys.contains_key("stiffness") || (dialect.name == "svelte") == is_per_frame(keys),
        is_owner: owner == Some(dialect),
        is_proven,
        foreign_key_penalty: -(keys.keys().filter(is_foreign).count() as isize),
        is_detected: origin.detected.contains(&dialect),
        is_installed: origin.installed.contains(&dialect),
        near_markers: dialect.markers.iter().filter(|marker| near.contains(marker)).count(),
        has_far_marker: dialect.markers.iter().any(|marker| origin.has(marker)),
        ignored_key_penalty: match dialect.read(&site.completed(keys, dialect)) {
            Ok(reading) => -(reading.ignored.len() as isize),
            Err(ConfigError::Form(_)) => isize::MIN,
            Err(_) => 0,
        },
    }
}
