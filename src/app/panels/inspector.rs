//! The right-hand panel: the spring, and under it three tabs that fold.

use egui::{Frame, Margin, ScrollArea, Stroke, Ui};

use super::export::export_ui;
use super::requests::carry_out;
use super::spring::spring_ui;
use super::timing;
use crate::app::command::{Command, MatchCommand};
use crate::app::exporter::CodeExport;
use crate::app::pins::Pins;
use crate::app::project::CodeDuration;
use crate::app::state::settings::Tab;
use crate::app::workspace::Workspace;
use crate::ui::{Palette, folding_tabs, scroll_to_focus, size};

pub fn inspector_ui(
    ui: &mut Ui,
    workspace: &mut Workspace,
    pins: &Pins,
    code: &mut CodeExport,
    duration: Option<&mut CodeDuration>,
) {
    let section = Frame::new().inner_margin(Margin::symmetric(14, 10));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        section
            .inner_margin(Margin { bottom: 2, ..section.inner_margin })
            .show(ui, |ui| spring_ui(ui, workspace, pins, duration));
        if workspace.shows_subject_alone {
            return scroll_to_focus(ui);
        }
        ui.painter().hline(ui.max_rect().x_range(), ui.cursor().top(), Stroke::new(1.0, Palette::of(ui).line));
        section.show(ui, |ui| {
            let tabs = [
                (Tab::Export, "Export", "Code for the shipped app"),
                (Tab::Timing, "Timing", "Easings, decay, delay and repeat"),
                (Tab::Stage, "Stage", "The settings of the stage on show"),
            ];
            folding_tabs(ui, &mut workspace.settings.tab, &tabs);
            let Some(tab) = workspace.settings.tab else { return };
            ui.add_space(size::GAP);
            ui.push_id(tab as u8, |ui| match tab {
                Tab::Export => export_ui(ui, workspace, code),
                Tab::Timing => {
                    if timing::timing_ui(ui, &mut workspace.preset_mut().motion_mut().timing) {
                        workspace.commands.push(Command::Match(MatchCommand::Easing));
                    }
                }
                Tab::Stage => {
                    if let Some(request) = (workspace.playback.stage().settings_ui)(
                        ui,
                        &mut workspace.history.current.preset,
                        &workspace.playback.cache,
                    ) {
                        carry_out(workspace, request);
                    }
                }
            });
        });
        scroll_to_focus(ui);
    });
}
