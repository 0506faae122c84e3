//! The subcommands that take no input: `presets`, `stages`, `schema`, `completions` and `licence`.

use serde_json::json;

use super::report::Report;
use crate::document::{self, builtin};
use crate::stage::{self, Stage};
use crate::text::json;

pub fn presets() -> Report {
    let (lines, objects): (String, Vec<_>) = (builtin::ALL.iter())
        .map(|builtin| {
            let (name, group, preset) = (builtin.name, builtin.group, builtin.preset());
            let (description, spring) = (&preset.description, preset.motion().spring);
            let object = json!({
                "name": name, "group": group, "description": description,
                "mass": spring.mass, "tension": spring.tension, "friction": spring.friction,
            });
            (format!("{name:<20}{group:<14}{description}\n"), object)
        })
        .unzip();
    Report::new(lines, objects.into(), Vec::new())
}

fn group_of(stage: &Stage) -> &'static str {
    match stage.name {
        "pager" | "cards" | "page-slide" | "list" => "Gestures",
        _ if stage.is_pattern() => "Transitions",
        _ => "Core",
    }
}

pub fn stages() -> Report {
    let (lines, objects): (String, Vec<_>) = stage::all()
        .map(|stage| {
            let object = json!({ "name": stage.name, "title": stage.title, "group": group_of(stage), "description": stage.summary });
            (format!("{:<12}{}\n", stage.name, stage.summary), object)
        })
        .unzip();
    Report::new(lines, objects.into(), Vec::new())
}

pub fn schema() -> Report {
    Report::new(json::pretty(document::schema()), document::schema().clone(), Vec::new())
}

pub fn completions(shell: clap_complete::Shell, mut command: clap::Command) -> Report {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "springlab", &mut script);
    let script = String::from_utf8_lossy(&script).into_owned();
    let json = json!({ "shell": shell.to_string(), "script": script });
    Report::new(script, json, Vec::new())
}

pub fn licence() -> Report {
    Report::new(
        crate::notice::NOTICE.to_owned(),
        json!({ "licence": env!("CARGO_PKG_LICENSE"), "notice": crate::notice::NOTICE }),
        Vec::new(),
    )
}
