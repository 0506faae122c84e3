//! Pinning springs, to compare the current one with.

use super::App;
use super::document::{Document, Origin};
use crate::motion::Driver;
use crate::stage::Pin;
use crate::text::number::brief;
use crate::ui::Tone;

impl App {
    /// An edited spring is no longer the preset it is named after. It goes by another's name, or by its numbers.
    pub(super) fn pin_of_current(&self) -> Pin {
        let Document { preset, saved, .. } = &self.history.current;
        let pin = Pin::of(preset);
        if pin == Pin::of(saved) && !preset.name.is_empty() {
            return pin;
        }
        let mut known = self.swapped_in.iter().chain(self.shelf.entries.iter().map(|entry| &entry.pin));
        let name =
            match (known.find(|other| (other.spring, other.timing) == (pin.spring, pin.timing)), pin.timing.driver) {
                (Some(other), _) => other.name.clone(),
                (_, Driver::Spring) => format!("{} / {}", brief(pin.spring.tension), brief(pin.spring.friction)),
                (_, Driver::Easing) => pin.timing.easing.to_string(),
                (_, Driver::Decay) => "decay".to_owned(),
            };
        Pin { name, ..pin }
    }

    pub(super) fn pin(&mut self, pin: Pin) {
        if self.settings.pins.contains(&pin) {
            self.toasts.add(Tone::Info, format!("“{}” is already pinned.", pin.name));
        } else if self.settings.pins.len() < Pin::MAX {
            self.chosen_pin = self.settings.pins.len();
            self.settings.pins.push(pin);
        } else {
            self.toasts.add(Tone::Warning, format!("{} springs are pinned already. Unpin one first.", Pin::MAX));
        }
    }

    pub(super) fn toggle_pin(&mut self, origin: &Origin) {
        match self.shelf.find(origin).map(|entry| entry.pin.clone()) {
            Some(pin) if self.settings.pins.contains(&pin) => self.settings.pins.retain(|other| *other != pin),
            Some(pin) => self.pin(pin),
            None => {}
        }
    }

    /// The pinned spring becomes the one being tuned, and the other way round.
    pub(super) fn swap_with_pin(&mut self) {
        let (Some(index), current) = (self.rival_index(), self.pin_of_current()) else { return };
        let pinned = std::mem::replace(&mut self.settings.pins[index], current);
        pinned.apply_to(&mut self.history.current.preset);
        self.swapped_in = Some(pinned);
        self.replay();
    }
}
