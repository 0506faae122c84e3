//! Springs that are put together a statement at a time: `force.setStiffness(200f)` or `animation.damping = 7`.

use super::evaluate::{Evaluator, canonical_key};
use super::parser::{Entry, Expr, Group, Kind, Role};
use crate::runtime::Language;

const KEYS: [&str; 6] = ["mass", "tension", "friction", "stiffness", "damping", "dampingRatio"];

/// The keys that statements set on one object, each with its value.
#[derive(Clone)]
pub struct SetterGroup<'t, 'a> {
    pub owner: &'a str,
    pub values: Vec<(&'static str, &'t Expr<'a>)>,
}

fn key_of(name: &str) -> Option<&'static str> {
    KEYS.into_iter().find(|key| *key == canonical_key(name))
}

/// What a statement sets, if anything.
pub fn of_statement<'t, 'a>(entry: &'t Entry<'a>, evaluator: &Evaluator<'t, 'a>) -> Option<SetterGroup<'t, 'a>> {
    if let Role::Assigned(name) = entry.role
        && let Some(key) = key_of(name)
    {
        let before = evaluator.line_before(&entry.value).rsplit([';', '{']).next()?;
        let owner = before[..before.rfind(name)?].strip_suffix('.')?.trim();
        return Some(SetterGroup { owner, values: vec![(key, &entry.value)] });
    }
    // Material's tokens in Kotlin: `val FastDamping = 0.9f` and `val FastStiffness = 1400f`.
    if let (Role::Declared(name), Some(Language::Kotlin)) = (entry.role, evaluator.origin.language)
        && let Some((owner, key)) =
            ["Damping", "Stiffness"].into_iter().find_map(|end| Some((name.strip_suffix(end)?, key_of(end)?)))
        && ["Damping", "Stiffness"].iter().all(|end| evaluator.origin.has(&format!("{owner}{end}")))
    {
        return Some(SetterGroup { owner, values: vec![(key, &entry.value)] });
    }
    let set = |link: &'t Expr<'a>| match &link.kind {
        Kind::Call(callee, arguments) => {
            Some((key_of(callee.rsplit('.').next()?.strip_prefix("set")?)?, &arguments.entries.first()?.value))
        }
        _ => None,
    };
    let values: Vec<_> = entry.value.links().iter().filter_map(set).collect();
    let owner =
        entry.role.name().or_else(|| evaluator.text_of(&entry.value).split("set").next())?.trim_end_matches('.').trim();
    (!values.is_empty()).then_some(SetterGroup { owner, values })
}

/// Each object that a block's statements set up. A key that is set again makes another spring.
pub fn of_block<'t, 'a>(block: &'t Group<'a>, evaluator: &Evaluator<'t, 'a>) -> Vec<SetterGroup<'t, 'a>> {
    let mut all: Vec<SetterGroup<'t, 'a>> = Vec::new();
    for next in block.entries.iter().filter_map(|entry| of_statement(entry, evaluator)) {
        let is_set_again = |key: &str| next.values.iter().any(|(other, _)| *other == key);
        match all.iter_mut().rev().take(32).find(|earlier| earlier.owner == next.owner) {
            Some(earlier) if !earlier.values.iter().any(|(key, _)| is_set_again(key)) => {
                earlier.values.extend(next.values);
            }
            _ => all.push(next),
        }
    }
    all
}
