//! Editing the set: choosing, adding and removing springs, and bringing in presets.

use super::command::{Command, SetCommand};
use super::state::document::{Document, Origin};
use super::workspace::Workspace;
use crate::document::starter::Starter;
use crate::document::{Preset, SetEntry, SetError};
use crate::runtime::Motion;
use crate::sim::design::Rule;
use crate::stage;
use crate::text::excerpt;

pub fn run(workspace: &mut Workspace, command: &SetCommand) {
    let (chosen, count) = (workspace.preset().set.chosen(), workspace.preset().set.entries().len());
    let outcome = match *command {
        SetCommand::New => add(workspace, SetEntry::new(Motion::default(), None)),
        SetCommand::Duplicate(index) => {
            let entry = workspace.preset().named_entry(index);
            let component = entry.component();
            workspace.history.current.add_spring(index + 1, SetEntry::new(entry.motion, Some(component)))
        }
        SetCommand::Join(ref origin) => join(workspace, origin),
        SetCommand::KeepBoth => keep_both(workspace),
        SetCommand::JoinPasted => join_pasted(workspace),
        SetCommand::Choose(index) => return workspace.choose_spring(index),
        SetCommand::Next => return workspace.choose_spring((chosen + 1) % count),
        SetCommand::Previous => return workspace.choose_spring((chosen + count - 1) % count),
        SetCommand::Start(starter) => return start(workspace, starter),
        SetCommand::Move { from, to } => {
            workspace.preset_mut().reorder_springs(from, to);
            Ok(())
        }
        SetCommand::Delete(index) => {
            let name = excerpt(&workspace.preset().set.entries()[index].motion.name);
            workspace.history.current.remove_spring(index);
            // Now, or the end of the frame would take the offer for an outdated one.
            workspace.history.commit();
            workspace.toasts.withdraw(&Command::Undo);
            workspace.toasts.offer(format!("Deleted “{name}”."), "Bring it back", Command::Undo);
            Ok(())
        }
    };
    if let Err(error) = outcome {
        workspace.toasts.error(error);
    }
    workspace.forget_arrival();
    workspace.playback.replay();
}

/// A copy of the chosen spring, under the layer's name, that moves only what `scope` covers.
pub fn add_for_layer(workspace: &mut Workspace, scope: &Rule) {
    let mut entry = workspace.preset().named_entry(workspace.preset().set.chosen());
    if let Some(layer) = &scope.layer {
        entry.motion.name = excerpt(layer);
    }
    workspace.preset_mut().name_design_spring();
    if let Err(error) = add(workspace, SetEntry::new(entry.motion, None)) {
        return workspace.toasts.error(error);
    }
    let name = workspace.preset().motion().name.clone();
    workspace.preset_mut().stages.design.edit_rule(scope, |rule| rule.spring = Some(name));
    workspace.forget_arrival();
    workspace.playback.replay();
}

/// At the end of the set.
fn add(workspace: &mut Workspace, entry: SetEntry) -> Result<(), SetError> {
    let end = workspace.preset().set.entries().len();
    workspace.history.current.add_spring(end, entry)
}

fn join(workspace: &mut Workspace, origin: &Origin) -> Result<(), SetError> {
    let Some(theirs) = workspace.presets.find(origin) else { return Ok(()) };
    let theirs = theirs.preset.over(workspace.preset().distance);
    theirs.named_entries().try_for_each(|entry| add(workspace, entry))
}

fn join_pasted(workspace: &mut Workspace) -> Result<(), SetError> {
    let Some(pasted) = workspace.pasted.take() else { return Ok(()) };
    let mut motions = pasted.found.iter().filter_map(|found| found.motion().ok());
    motions.try_for_each(|motion| add(workspace, SetEntry::new(motion, None)))
}

/// With nothing that has arrived, the chosen spring is copied.
fn keep_both(workspace: &mut Workspace) -> Result<(), SetError> {
    let mut document = workspace.document().clone();
    let (mut newcomer, mut link) = (document.preset.named_motion(), None);
    if let Some(arrival) = &workspace.arrival {
        newcomer = Motion { name: arrival.name.clone(), description: String::new(), ..newcomer };
        document.preset.motion_mut().take_numbers_of(&arrival.replaced);
        if document.preset.set.is_lone() {
            document.preset.name.clone_from(&arrival.replaced.name);
        }
        if arrival.is_from_code {
            link = document.take_link();
        }
        if let Some(link) = &arrival.replaced_link {
            document.set_link(link.id, link.wanted);
        }
    }
    document.add_spring(document.preset.set.entries().len(), SetEntry::new(newcomer, None))?;
    if let Some(link) = link {
        document.set_link(link.id, link.wanted);
    }
    workspace.history.current = document;
    Ok(())
}

fn start(workspace: &mut Workspace, starter: &Starter) {
    let current = workspace.preset();
    let mut preset = starter.preset().over(current.distance).in_scenes_of(current);
    (preset.runtime, preset.fps) = (current.runtime, current.fps);
    // It is about the starter, and would be wrong after the first edit.
    preset.description.clear();
    workspace.replace_document(Document::new(preset, Origin::Nowhere));
    workspace.playback.show_stage(stage::board());
}

/// What a click on a preset does. Its springs come, and the scene stays.
pub fn use_preset(workspace: &mut Workspace, origin: &Origin) {
    let Some(theirs) = workspace.presets.find(origin).map(|entry| entry.preset.clone()) else { return };
    let current = workspace.document();
    if let Origin::Builtin(name) = origin {
        workspace.open_builtin(name);
    } else if current.origin != *origin && theirs.set.is_lone() && current.takes_springs_in() {
        workspace.bring_in_preset(&theirs);
    } else if current.origin == *origin || current.preset.stages.is_blank() || theirs.stages == current.preset.stages {
        workspace.commands.push(Command::Load(origin.clone()));
    } else {
        open_in_current_scenes(workspace, theirs, origin);
    }
}

fn open_in_current_scenes(workspace: &mut Workspace, theirs: Preset, origin: &Origin) {
    let mut document = Document::new(theirs.in_scenes_of(workspace.preset()), Origin::Nowhere);
    // Save would write this scene over its own, so then it is not tied to its file.
    let has_own_scene = !theirs.stages.is_blank();
    let offer = format!("This is a copy of “{}”, which has a scene of its own.", excerpt(theirs.title()));
    if !has_own_scene {
        (document.origin, document.saved) = (origin.clone(), theirs);
    }
    workspace.replace_document(document);
    if has_own_scene {
        workspace.toasts.offer(offer, "Open the original", Command::Load(origin.clone()));
    }
}
