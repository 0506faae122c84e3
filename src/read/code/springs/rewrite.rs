//! The edits that give a place another spring.

use std::ops::Range;

use serde_json::Value;

use super::insertion::{CAPITALISED_KEY, Insertion, KEY, VALUE};
use super::obstacle::Obstacle;
use super::place::Place;
use super::slots::Slot;
use crate::motion::Spring;
use crate::read::code::syntax::Syntax;
use crate::runtime::Language;
use crate::runtime::retune::{Goal, retune};
use crate::text::number::{significant, tidy};
use crate::warning::Warning;

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Edit {
    pub span: Range<usize>,
    pub text: String,
}

impl Edit {
    /// `edits` are in order, and do not overlap.
    pub fn apply(edits: &[Self], text: &str) -> String {
        let mut edited = text.to_owned();
        for edit in edits.iter().rev() {
            edited.replace_range(edit.span.clone(), &edit.text);
        }
        edited
    }
}

pub struct Rewrite {
    pub edits: Vec<Edit>,
    /// What the place should then read as.
    pub spring: Spring,
    pub warnings: Vec<Warning>,
}

/// `value` as the language wants it, and in the style of the `old` one.
fn spelled(key: &str, value: &Value, old: &str, language: Language) -> String {
    let Some(number) = value.as_f64() else { return value.to_string() };
    let bare = old.trim_end_matches(['f', 'F']);
    let is_literal = bare.replace('_', "").parse::<f64>().is_ok();
    let mut digits = number.to_string();
    let keeps_point = bare.ends_with(".0") || (language != Language::JavaScript && bare.contains('.') && bare == old);
    if is_literal && keeps_point && !digits.contains('.') {
        digits.push_str(".0");
    } else if is_literal && bare.starts_with('.') && digits.starts_with("0.") {
        digits.remove(0);
    }
    match language {
        Language::Dart if key == "duration" && old.is_empty() => format!("const Duration(milliseconds: {digits})"),
        Language::Kotlin if is_literal && bare != old => digits + &old[bare.len()..],
        Language::Kotlin if !is_literal || (digits.contains('.') && !old.contains('.')) => digits + "f",
        _ => digits,
    }
}

fn replacement(key: &str, value: &Value, slot: &Slot, text: &str, language: Language) -> Edit {
    let (span, old) = (slot.span.clone(), &text[slot.span.clone()]);
    let Some(number) = value.as_f64().filter(|_| slot.needs_factor || (slot.scale, slot.offset) != (1.0, 0.0)) else {
        return Edit { span, text: spelled(key, value, old, language) };
    };
    let number = significant(tidy((number - slot.offset) / slot.scale), 6);
    if slot.needs_factor {
        return Edit { span, text: format!("{old} * {}", spelled("", &number.into(), "", language)) };
    }
    // `a - 1`, and not `a + -1`.
    let before = text[..span.start].trim_end();
    let opposite = [('+', '-'), ('-', '+')].into_iter().find(|(sign, _)| before.ends_with(*sign) && number < 0.0);
    match opposite {
        Some((_, sign)) => {
            let text =
                format!("{sign}{}{}", &text[before.len()..span.start], spelled(key, &(-number).into(), old, language));
            Edit { span: before.len() - 1..span.end, text }
        }
        None => Edit { span, text: spelled(key, &number.into(), old, language) },
    }
}

fn additions(insertion: &Insertion, added: &[(&str, &Value)], language: Language) -> Vec<Edit> {
    if added.is_empty() {
        return Vec::new();
    }
    let entry = |(key, value): &(&str, &Value)| {
        let capitalised = key[..1].to_uppercase() + &key[1..];
        let entry = insertion.entry.replace(KEY, key).replace(CAPITALISED_KEY, &capitalised);
        entry.replace(VALUE, &spelled(key, value, "", language))
    };
    let entries = added.iter().map(entry).collect::<Vec<_>>().join(&insertion.separator);
    let comma = insertion.comma_at.map(|at| Edit { span: at..at, text: ",".to_owned() });
    let added_text =
        Edit { span: insertion.span.clone(), text: format!("{}{entries}{}", insertion.prefix, insertion.suffix) };
    comma.into_iter().chain([added_text]).collect()
}

/// What to change in its file for `place` to play the goal. It may be nothing.
pub fn rewrite(place: &Place<'_>, goal: &Goal) -> Result<Rewrite, Obstacle> {
    let Place { slots, insertions, found, config, .. } = place;
    if let Some(reason) = &place.obstacle {
        return Err(reason.clone());
    }
    let tree = place.home.tree;
    let language = if tree.syntax == Syntax::Xml { Language::Html } else { found.dialect.ecosystem.language };
    let given: Vec<String> = slots.iter().filter(|(_, slot)| slot.is_err()).map(|(key, _)| key.clone()).collect();
    let attempt = |goal: &Goal| {
        let retuned = retune(found.dialect, config, &given, goal).ok_or(Obstacle::NoSuchSpring)?;
        let (mut edits, mut front, mut back) = (Vec::new(), Vec::new(), Vec::new());
        for (key, value) in &retuned.changes {
            match (slots.get(*key), insertions.for_key(key)) {
                (Some(slot), _) => {
                    edits.push(replacement(key, value, &slot.clone()?, &tree.text, language));
                }
                (None, Some(insertion)) if Some(insertion) == insertions.front.as_ref() => front.push((*key, value)),
                (None, Some(_)) => back.push((*key, value)),
                (None, None) => return Err(Obstacle::NoPlaceFor((*key).to_owned())),
            }
        }
        for (insertion, added) in [(&insertions.front, front), (&insertions.back, back)] {
            if let Some(insertion) = insertion {
                edits.extend(additions(insertion, &added, language));
            }
        }
        edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        if edits.windows(2).any(|pair| pair[0].span.end > pair[1].span.start) {
            return Err(Obstacle::SharedNumber);
        }
        Ok(Rewrite { edits, spring: retuned.spring, warnings: retuned.warnings })
    };
    // With no room for a mass, or one that may be shared, the other two numbers make up for it.
    let with_own_mass = || {
        let spring = Spring { mass: place.spring().ok_or(Obstacle::NoSuchSpring)?.mass, ..goal.spring };
        attempt(&Goal { spring: spring.reshaped(goal.spring.omega(), goal.spring.damping_ratio()), ..*goal })
    };
    if slots.get("mass").is_some_and(|slot| slot.as_ref().is_ok_and(|it| !it.is_direct)) {
        return with_own_mass();
    }
    attempt(goal).or_else(|_| with_own_mass())
}
