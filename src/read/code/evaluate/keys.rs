//! The keys of an evaluated config: their spelling, and those that mark what is unknown.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde_json::Value;

use crate::runtime::Dialect;

/// The key under which a config holds a spread that could not be evaluated, and so may hide any key.
pub const UNKNOWN_SPREAD: &str = "$spread";

/// The key under which an unknown value names the condition that it depends on.
pub const CONDITION: &str = "$condition";
/// Keys that usually come from the gesture or the layout.
pub const INCIDENTAL_KEYS: [&str; 14] = [
    "velocity",
    "initialVelocity",
    "initialSpringVelocity",
    "tolerance",
    "visibilityThreshold",
    "overshootClamping",
    "clamp",
    "precision",
    "restDelta",
    "restSpeed",
    "restDisplacementThreshold",
    "restSpeedThreshold",
    "energyThreshold",
    "snapToEnd",
];

/// The libraries' spelling of a key that was typed in any case, or with separators.
pub fn canonical_key(written: &str) -> &str {
    static KNOWN: LazyLock<HashMap<String, &str>> =
        LazyLock::new(|| Dialect::all().flat_map(|it| it.keys).map(|key| (key.to_ascii_lowercase(), *key)).collect());
    let mut letters = written.to_ascii_lowercase();
    letters.retain(|c| !matches!(c, '_' | '-' | ' '));
    KNOWN.get(&letters).copied().unwrap_or(written)
}

/// Follows a chain of member names into `value`.
pub fn members<'n>(value: Value, mut names: impl Iterator<Item = &'n str>) -> Option<Value> {
    names.try_fold(value, |value, name| match name {
        "dp" | "toFloat" | "toDouble" if value.is_number() => Some(value),
        _ => value.get(canonical_key(name)).cloned(),
    })
}
