//! Pinning springs, to compare the current one with. The pins themselves are in the settings, which keep them.

use egui::Context;

use super::state::document::{Document, Origin};
use super::workspace::Workspace;
use crate::motion::Driver;
use crate::stage::Pin;
use crate::text::number::brief;
use crate::ui::Tone;

#[derive(Default)]
pub struct Pins {
    /// The index of the one that was last pinned or picked.
    pub chosen: Option<usize>,
    /// The spring that a project's code had, which is drawn behind the current one as the pins are.
    pub original: Option<Pin>,
    /// The one that the last swap made the current spring.
    swapped_in: Option<Pin>,
}

impl Pins {
    /// The index of the one that plays beside the current spring, and that a swap takes. Unless chosen, it is the last.
    pub fn beside_index(&self, workspace: &Workspace) -> Option<usize> {
        let last = workspace.settings.pins.len().checked_sub(1)?;
        Some(self.chosen.unwrap_or(last).min(last))
    }

    /// An edited spring is no longer the preset it is named after. It goes by another's name, or by its numbers.
    pub fn of_current(&self, workspace: &Workspace) -> Pin {
        let Document { preset, saved, .. } = workspace.document();
        let pin = Pin::of(preset);
        if pin == Pin::of(saved) && !preset.name.is_empty() {
            return pin;
        }
        let mut known = self.swapped_in.iter().chain(workspace.presets.entries.iter().map(|entry| &entry.pin));
        let name =
            match (known.find(|other| (other.spring, other.timing) == (pin.spring, pin.timing)), pin.timing.driver) {
                (Some(other), _) => other.name.clone(),
                (_, Driver::Spring) => format!("{} / {}", brief(pin.spring.tension), brief(pin.spring.friction)),
                (_, Driver::Easing) => pin.timing.easing.to_string(),
                (_, Driver::Decay) => "decay".to_owned(),
            };
        Pin { name, ..pin }
    }

    pub fn add(&mut self, workspace: &mut Workspace, pin: Pin) {
        let Workspace { settings, toasts, .. } = workspace;
        if settings.pins.contains(&pin) {
            toasts.add(Tone::Info, format!("“{}” is already pinned.", pin.name));
        } else if settings.pins.len() < Pin::MAX {
            self.chosen = Some(settings.pins.len());
            settings.pins.push(pin);
        } else {
            toasts.add(Tone::Warning, format!("{} springs are pinned already. Unpin one first.", Pin::MAX));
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
        pinned.apply_to(workspace.preset_mut());
        self.swapped_in = Some(pinned);
        workspace.playback.replay();
    }

    /// Brings the scene into line with the preset and the pins.
    pub fn sync_scene(&self, workspace: &mut Workspace, ctx: &Context) {
        let has_room = workspace.shows_subject_alone || workspace.playback.stage().has_room_for_two;
        let beside = self.beside_index(workspace).filter(|_| workspace.settings.is_pin_beside && has_room);
        let Workspace { playback, history, settings, .. } = workspace;
        let ghosts: Vec<Pin> = settings.pins.iter().chain(&self.original).cloned().collect();
        if playback.sync(&mut history.current.preset, &ghosts, beside.map(|index| &settings.pins[index])) {
            // The panels that were drawn before the edit catch up.
            ctx.request_repaint();
        }
    }
}
