//! What each layer does, as data and as Markdown.

use std::collections::HashMap;
use std::fmt::Write;

use serde_json::{Value, json};

use super::source::Source;
use crate::export::Export;
use crate::motion::Driver;
use crate::runtime::Motion;
use crate::sim::design::{Change, Direction, Fate, Property, Report};
use crate::text::number::{brief, duration_or_never};

/// What `design layers` prints of one step.
pub fn layers(source: &Source<'_>, step: [usize; 2]) -> Vec<Value> {
    let (all, direction) = (&source.rig.design.layers, Direction::between(step[0], step[1]));
    let change = |layer: usize, change: &Change| {
        let tempo = &source.rig.tempos[change.channel][direction as usize];
        let mut listed = json!({
            "property": change.property, "from": change.from, "to": change.to,
            "spring": source.score.motion(tempo).title(), "delayMs": source.score.wait_ms(tempo),
        });
        if change.mover != layer {
            listed["ridesWith"] = json!(all[change.mover].name);
        }
        if change.is_cross_fade {
            listed["crossFade"] = json!(true);
        }
        listed
    };
    let layer = |report: &Report| {
        let (own, changes) = (&all[report.layer], report.changes.iter().map(|it| change(report.layer, it)));
        let parent = own.parent.map(|parent| &all[parent].name);
        json!({ "name": own.name, "kind": report.fate, "parent": parent, "changes": changes.collect::<Value>() })
    };
    source.rig.reports(step).map(layer).collect()
}

/// On one line, and with nothing that Markdown or HTML would act on.
fn escaped(text: &str) -> String {
    let mut plain = String::new();
    for letter in text.chars() {
        match letter {
            '<' => plain += "&lt;",
            '&' => plain += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '$' | ':' | '@' => plain.extend(['\\', letter]),
            _ if letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}') => plain.push(' '),
            _ => plain.push(letter),
        }
    }
    plain
}

fn cell(value: &Value) -> String {
    match value {
        Value::Array(numbers) => numbers.iter().map(cell).collect::<Vec<_>>().join(", "),
        Value::String(text) => text.clone(),
        other => other.as_f64().unwrap_or_default().to_string(),
    }
}

fn row(cells: &[String]) -> String {
    format!("| {} |\n", cells.join(" | "))
}

fn heading(titles: &[&str]) -> String {
    format!("| {} |\n|{}\n", titles.join(" | "), " --- |".repeat(titles.len()))
}

fn definition(motion: &Motion, source: &Source<'_>) -> String {
    let Motion { spring, timing, .. } = motion;
    match timing.driver {
        Driver::Spring => {
            let mut words = format!("mass {}, stiffness {}, damping {}", spring.mass, spring.tension, spring.friction);
            let velocity = spring.for_unit_move(source.score.travel()).velocity();
            if velocity != 0.0 {
                let _ = write!(words, ", starting at {} moves a second", brief(velocity));
            }
            if spring.clamp { words + ", with no overshoot" } else { words }
        }
        Driver::Easing => format!("{} for {} ms", timing.easing, timing.duration_ms),
        Driver::Decay => format!("decay at {}", timing.deceleration),
    }
}

fn is_fade(change: &Change) -> bool {
    change.property == Property::Opacity && !change.is_cross_fade
}

fn step_table(source: &Source<'_>, step: [usize; 2]) -> String {
    let (rig, direction) = (source.rig, Direction::between(step[0], step[1]));
    let reports: HashMap<usize, &Report> = rig.reports(step).map(|report| (report.layer, report)).collect();
    let fade_of = |report: &Report| {
        let fade = report.changes.iter().find(|change| is_fade(change))?;
        let tempo = &rig.tempos[fade.channel][direction as usize];
        Some((report.fate, [&fade.from, &fade.to].map(cell), source.score.index(tempo), tempo.wait_ms()))
    };
    let mut rows = String::new();
    for report in rig.reports(step) {
        let fate = match report.fate {
            Fate::Arrives => " (arrives)",
            Fate::Leaves => " (leaves)",
            Fate::Stays | Fate::Changes => "",
        };
        let parent = rig.design.layers[report.layer].parent.and_then(|parent| reports.get(&parent));
        // Listed as well as its parent's, such a fade would be applied twice.
        let fades_with_parent = parent.is_some_and(|parent| fade_of(parent) == fade_of(report));
        for change in &report.changes {
            if change.mover != report.layer || (fades_with_parent && is_fade(change)) {
                continue;
            }
            let tempo = &rig.tempos[change.channel][direction as usize];
            let property = if change.is_cross_fade { "Cross-fade" } else { change.property.title() };
            rows += &row(&[
                escaped(&rig.design.layers[report.layer].name) + fate,
                property.to_owned(),
                cell(&change.from),
                cell(&change.to),
                escaped(source.score.motion(tempo).title()),
                format!("{} ms", brief(source.score.wait_ms(tempo))),
            ]);
        }
    }
    if rows.is_empty() {
        "Nothing changes.\n".to_owned()
    } else {
        heading(&["Layer", "Property", "From", "To", "Spring", "Delay"]) + &rows
    }
}

pub fn write(source: &Source<'_>) -> Export {
    let mut text = format!(
        "# {}\n\nLengths are in the frames' own pixels. A position is a layer's top left corner, measured from its frame's, \
        and a rotation is in degrees, clockwise. A layer that only rides or fades with the one around it is not listed.\n\n## Springs\n\n",
        escaped(&source.title())
    );
    text += &heading(&["Spring", "Definition", "Looks done"]);
    for motion in source.score.motions() {
        let done = duration_or_never(motion.looks_done_secs(source.score.travel()));
        text += &row(&[escaped(motion.title()), definition(motion, source), done]);
    }
    let names = source.settings.frame_names();
    for step in source.rig.steps() {
        let _ = write!(
            text,
            "\n## {} → {}\n\n{}",
            escaped(&names[step[0]]),
            escaped(&names[step[1]]),
            step_table(source, step)
        );
    }
    Export::new(text, Vec::new())
}
