//! Pinning springs, to compare the current one with. The pins themselves are in the settings, which keep them.

use egui::Context;

use super::state::document::{Document, Origin};
use super::state::preset_list::pin_of;
use super::state::settings::MAX_PINS;
use super::workspace::Workspace;
use crate::runtime::Motion;
use crate::ui::Tone;

#[derive(Default)]
pub struct Pins {
    /// The index of the one that was last pinned or picked.
    pub chosen: Option<usize>,
    /// The spring that a project's code had, which is drawn behind the current one as the pins are.
    pub original: Option<Motion>,
    /// The one that the last swap made the current spring.
    swapped_in: Option<Motion>,
}

impl Pins {
    /// The index of the one that plays beside the current spring, and that a swap takes. Unless chosen, it is the last.
    pub fn beside_index(&self, workspace: &Workspace) -> Option<usize> {
        let last = workspace.settings.pins.len().checked_sub(1)?;
        Some(self.chosen.unwrap_or(last).min(last))
    }

    /// A spring that is alone, once edited, is no longer the preset it is named after. It goes by another's name, or by its numbers.
    pub fn of_current(&self, workspace: &Workspace) -> Motion {
        let Document { preset, saved, .. } = workspace.document();
        let (motion, pin) = (preset.named_motion(), pin_of(&preset.named_motion()));
        if !preset.set.is_lone() || (pin == pin_of(&saved.named_motion()) && !motion.name.is_empty()) {
            return pin;
        }
        // One that is still as it was pasted is known by where it came from, unless another already is.
        let is_namesake = |other: &Motion| other.name == pin.name && !other.has_numbers_of(&pin);
        if motion.source.is_some() && !motion.name.is_empty() && !workspace.settings.pins.iter().any(is_namesake) {
            return pin;
        }
        let mut known = self.swapped_in.iter().chain(workspace.presets.entries.iter().map(|entry| &entry.pin));
        let name =
            known.find(|other| other.has_numbers_of(&pin)).map_or_else(|| pin.name_by_numbers(), |it| it.name.clone());
        pin.named(name)
    }

    pub fn add(&mut self, workspace: &mut Workspace, pin: Motion) {
        let Workspace { settings, toasts, .. } = workspace;
        if settings.pins.contains(&pin) {
            toasts.add(Tone::Info, format!("“{}” is already pinned.", pin.name));
        } else if settings.pins.len() < MAX_PINS {
            self.chosen = Some(settings.pins.len());
            settings.pins.push(pin);
        } else {
            toasts.add(Tone::Warning, format!("{MAX_PINS} springs are pinned already. Unpin one first."));
        }
    }

    pub fn toggle(&mut self, workspace: &mut Workspace, origin: &Origin) {
        match workspace.presets.find(origin).map(|entry| entry.pin.clone()) {
            Some(pin) if workspace.settings.pins.contains(&pin) => {
                workspace.settings.pins.retain(|other| *other != pin);
            }
            Some(pin) => self.add(workspace, pin),
            None => {}
        }
    }

    /// The pinned spring becomes the one being tuned, and the other way round.
    pub fn swap(&mut self, workspace: &mut Workspace) {
        let Some(index) = self.beside_index(workspace) else { return };
        let current = self.of_current(workspace);
        let pinned = std::mem::replace(&mut workspace.settings.pins[index], current);
        let lined_up = pinned.lined_up_with(workspace.preset().motion());
        workspace.preset_mut().motion_mut().take_numbers_of(&lined_up);
        self.swapped_in = Some(pinned);
        workspace.playback.replay();
    }

    /// Brings the scene into line with the preset and the pins.
    pub fn sync_scene(&self, workspace: &mut Workspace, ctx: &Context) {
        let has_room = workspace.shows_subject_alone || workspace.playback.stage().has_room_for_two;
        let beside = self.beside_index(workspace).filter(|_| workspace.settings.is_pin_beside && has_room);
        let Workspace { playback, history, settings, .. } = workspace;
        let ghosts: Vec<Motion> = settings.pins.iter().chain(&self.original).cloned().collect();
        if playback.sync(&mut history.current.preset, &ghosts, beside.map(|index| &settings.pins[index])) {
            // The panels that were drawn before the edit catch up.
            ctx.request_repaint();
        }
    }
}
