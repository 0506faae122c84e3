//! The edits that give a place another spring.

use std::ops::Range;

use serde_json::Value;

use super::form::{CAPITALISED_KEY, Insertion, KEY, VALUE};
use super::obstacle::{Obstacle, is_literal};
use super::places::Place;
use crate::motion::Spring;
use crate::runtime::retune::{Goal, is_pace_key, retune};
use crate::runtime::{Config, Language};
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
    let is_literal = is_literal(old);
    let mut digits = number.to_string();
    let keeps_point = bare.ends_with(".0") || (language != Language::JavaScript && bare.contains('.') && bare == old);
    if is_literal && keeps_point && !digits.contains('.') {
        digits.push_str(".0");
    } else if is_literal && bare.starts_with('.') && digits.starts_with("0.") {
        digits.remove(0);
    }
    match language {
        Language::Dart if key == "duration" && !is_literal => format!("const Duration(milliseconds: {digits})"),
        Language::Kotlin if is_literal && bare != old => digits + &old[bare.len()..],
        Language::Kotlin if !is_literal || (digits.contains('.') && !old.contains('.')) => digits + "f",
        _ => digits,
    }
}

fn additions(insertion: &Insertion, added: &[(&str, &Value)], language: Language) -> Vec<Edit> {
    if added.is_empty() {
        return Vec::new();
    }
    let mut keys: Config = insertion.restated.iter().cloned().collect();
    keys.extend(added.iter().map(|(key, value)| ((*key).to_owned(), (*value).clone())));
    let entry = |(key, value): (&String, &Value)| {
        let capitalised = key[..1].to_uppercase() + &key[1..];
        let entry = insertion.entry.replace(KEY, key).replace(CAPITALISED_KEY, &capitalised);
        entry.replace(VALUE, &spelled(key, value, "", language))
    };
    let entries = keys.iter().map(entry).collect::<Vec<_>>().join(&insertion.separator);
    let comma = insertion.comma_at.map(|at| Edit { span: at..at, text: ",".to_owned() });
    let added_text =
        Edit { span: insertion.span.clone(), text: format!("{}{entries}{}", insertion.prefix, insertion.suffix) };
    comma.into_iter().chain([added_text]).collect()
}

/// What to change in `text` for `place` to play the goal. It may be nothing.
pub fn rewrite(text: &str, place: &Place, goal: &Goal) -> Result<Rewrite, Obstacle> {
    let Place { form, found, language, config, .. } = place;
    if let Some(reason) = &place.obstacle {
        return Err(reason.clone());
    }
    let given: Vec<String> =
        form.slots.iter().map(|slot| slot.key.clone()).filter(|key| !config.contains_key(key)).collect();
    let attempt = |goal: &Goal| {
        let retuned = retune(found.dialect, config, &given, goal).ok_or(Obstacle::NoSuchSpring)?;
        let mut edits = Vec::new();
        let mut front = Vec::new();
        let mut back = Vec::new();
        for (key, value) in &retuned.changes {
            match form.slots.iter().find(|slot| slot.key == *key) {
                Some(slot) => {
                    let old = &text[slot.span.clone()];
                    let label = if slot.is_shorthand { format!("{old}: ") } else { String::new() };
                    edits.push(Edit { span: slot.span.clone(), text: label + &spelled(key, value, old, *language) });
                }
                None if form.front_insertion.is_some() && (*key == "mass" || is_pace_key(key)) => {
                    front.push((*key, value));
                }
                None if form.insertion.is_some() => back.push((*key, value)),
                None => return Err(Obstacle::NoPlaceFor((*key).to_owned())),
            }
        }
        for (insertion, added) in [(&form.front_insertion, front), (&form.insertion, back)] {
            if let Some(insertion) = insertion {
                edits.extend(additions(insertion, &added, *language));
            }
        }
        edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        if edits.windows(2).any(|pair| pair[0].span.end > pair[1].span.start) {
            return Err(Obstacle::SharedNumber);
        }
        Ok(Rewrite { edits, spring: retuned.spring, warnings: retuned.warnings })
    };
    // With no room for a mass, the other two numbers make up for it.
    attempt(goal).or_else(|error| {
        let mass = place.spring().ok_or(error)?.mass;
        attempt(&Goal {
            spring: Spring { mass, ..goal.spring }.reshaped(goal.spring.omega(), goal.spring.damping_ratio()),
            ..*goal
        })
    })
}
