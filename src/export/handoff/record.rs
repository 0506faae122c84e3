//! The copy of the set that a hand-off leaves behind, for the next one to compare with.

use serde_json::Value;

use crate::document::{HandoffSettings, MorphSettings, Preset, Stages};
use crate::export::Target;
use crate::sim::board::Component;
use crate::text::json;

/// Later releases have to find it too, so it never changes.
const COMMENT_START: &str = "<!-- Handed over: ";

/// Only what the files depend on, so that work on a scene does not put them out of date.
fn scenes_in_use(set: &Preset) -> Stages {
    let mut stages = Stages::default();
    if set.set.entries().iter().any(|entry| entry.component() == Component::Morph) {
        stages.morph = MorphSettings { take: None, ..set.stages.morph.clone() };
    }
    stages
}

pub fn handed_over(preset: &Preset, targets: &[Target]) -> Preset {
    let mut set = preset.clone();
    set.name_lone_spring();
    set.runtime = Preset::default().runtime;
    set.stages = scenes_in_use(&set);
    let targets = targets.iter().map(|target| target.name().to_owned()).collect();
    set.handoff = HandoffSettings { targets, folder: Some(".".into()), changes: None };
    set
}

/// Whether a hand-off wrote it, and nobody has put a scene into it since.
pub fn is_record(set: &Preset) -> bool {
    set.handoff.changes.is_some() && set.stages == scenes_in_use(set)
}

fn with_changes(set: &Preset, changes: &[String]) -> Value {
    let mut value = set.to_value();
    value["handoff"]["changes"] = changes.into();
    value
}

pub fn as_file(set: &Preset, changes: &[String]) -> String {
    json::pretty(&with_changes(set, changes))
}

pub fn read(text: &str) -> Option<Preset> {
    Preset::from_json(text).ok().map(|(set, _)| set)
}

/// For the end of the page, which stands in for the set's file where that file is the document itself.
pub fn as_comment(set: &Preset, changes: &[String]) -> String {
    let mut springs = Preset::default();
    (springs.set, springs.distance, springs.handoff) = (set.set.clone(), set.distance, set.handoff.clone());
    let text = with_changes(&springs, changes).to_string().replace('<', "\\u003c").replace('>', "\\u003e");
    format!("{COMMENT_START}{text} -->\n")
}

pub fn read_from_page(page: &str) -> Option<Preset> {
    let (_, rest) = page.rsplit_once(COMMENT_START)?;
    read(rest.split_once("-->")?.0)
}
