//! The panels around the stage.

mod bezier;
mod export;
pub mod paste;
mod sidebar;
mod sides;
mod spring;
mod timing;
mod top_bar;
mod transport;

use egui::{Frame, Margin, ScrollArea, Stroke, Ui};

pub use sidebar::{ROW_HEIGHT, SEARCH_LABEL, group_title, inset, list_item};

use super::App;
use super::settings::Tab;
use crate::ui::{Palette, panel_start, scroll_to_focus, segmented, size};

impl App {
    /// The right-hand panel: the spring, and under it one of three tabs.
    pub(super) fn inspector_ui(&mut self, ui: &mut Ui) {
        let section = Frame::new().inner_margin(Margin::symmetric(14, 10));
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            panel_start(ui, 2);
            section.show(ui, |ui| self.spring_ui(ui));
            if self.is_focused {
                return scroll_to_focus(ui);
            }
            ui.painter().hline(ui.max_rect().x_range(), ui.cursor().top(), Stroke::new(1.0, Palette::of(ui).line));
            ui.add_space(4.0);
            section.show(ui, |ui| {
                let tabs = [
                    (Tab::Export, "Export", "Code for the shipped app"),
                    (Tab::Timing, "Timing", "Easings, decay, delay and repeat"),
                    (Tab::Stage, "Stage", "The settings of the stage on show"),
                ];
                segmented(ui, ui.available_width(), &mut self.settings.tab, &tabs);
                ui.add_space(size::GAP);
                ui.push_id(self.settings.tab as u8, |ui| match self.settings.tab {
                    Tab::Export => self.export_ui(ui),
                    Tab::Timing => {
                        if timing::timing_ui(ui, &mut self.history.current.preset.timing) {
                            self.match_easing();
                        }
                    }
                    Tab::Stage => {
                        if let Some(request) = (self.playback.stage().settings_ui)(
                            ui,
                            &mut self.history.current.preset,
                            &self.playback.workshop,
                        ) {
                            self.grant(request);
                        }
                    }
                });
            });
            scroll_to_focus(ui);
        });
    }
}
