//! The files of a hand-off: their names, and the mark by which it knows its own.

use crate::document::HandoffSettings;
use crate::export::Target;
use crate::runtime::Language;
use crate::text::excerpt;

pub const PAGE_FILE: &str = "springs.html";
pub const SET_FILE: &str = "springs.json";
/// A design's page and its spec.
pub const DESIGN_FILES: [&str; 2] = ["design.html", "design.md"];
const DEFAULT_TARGETS: [&str; 5] = ["motion", "swiftui", "compose", "css", "tokens"];

/// Later releases have to know it too, so it never changes.
const MARK: &str = "Written by springlab handoff.";
const ADVICE: &str = "The next hand-off replaces this file, so change the set instead.";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`handoff.targets` has “{}”, which is not a target", excerpt(.0))]
pub struct UnknownTarget(String);

/// Those that the set remembers, or else the usual ones, in the order of all targets.
pub fn targets_of(settings: &HandoffSettings) -> Result<Vec<Target>, UnknownTarget> {
    let mut names: Vec<String> = settings.targets.iter().map(|name| name.trim().to_lowercase()).collect();
    if names.is_empty() {
        names.extend(DEFAULT_TARGETS.map(str::to_owned));
    }
    if let Some(unknown) = names.iter().find(|name| Target::named(name).is_none()) {
        return Err(UnknownTarget(unknown.clone()));
    }
    Ok(Target::all().filter(|target| names.iter().any(|name| name == target.name())).collect())
}

pub fn file_name(target: Target) -> String {
    match target.name() {
        "page" => PAGE_FILE.to_owned(),
        "set" => SET_FILE.to_owned(),
        // These languages name a file after the type in it.
        "swiftui" | "compose" => format!("Springs.{}", target.extension()),
        "uikit" => "Springs+UIKit.swift".to_owned(),
        "android" => "ViewSprings.kt".to_owned(),
        "css" | "csv" | "flutter" => format!("springs.{}", target.extension()),
        name => format!("springs.{name}.{}", target.extension()),
    }
}

/// A table, and JSON that a program reads key by key, have nowhere to put it.
pub fn has_room_for_mark(target: Target) -> bool {
    target == Target::Tokens || !matches!(target.language(), Language::Json | Language::Csv)
}

pub fn is_marked(text: &str) -> bool {
    text.contains(MARK)
}

pub fn marked(code: String, target: Target) -> String {
    match target.language() {
        _ if !has_room_for_mark(target) => code,
        // Every set has tokens, so a key follows.
        Language::Json => code.replacen("{\n", &format!("{{\n  \"$description\": \"{MARK} {ADVICE}\",\n"), 1),
        Language::Html => format!("{code}<!-- {MARK} {ADVICE} -->\n"),
        Language::Css => format!("/* {MARK} {ADVICE} */\n\n{code}"),
        _ => format!("// {MARK} {ADVICE}\n\n{code}"),
    }
}
