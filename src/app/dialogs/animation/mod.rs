//! File → Export animation: a preview, and what to draw, before asking where.

mod options;
mod preview;
mod trim;

use egui::{Align, Layout, Ui, vec2};

use crate::app::command::Command;
use crate::app::exporter::Exporter;
use crate::app::render_options::RenderOptions;
use crate::app::workspace::Workspace;
use crate::export::animation::Format;
use crate::text::number::duration;
use crate::ui::{Outcome, footer_ui, hint, region, title_ui};
use preview::Playhead;

pub const WIDTH: f32 = 880.0;
const BODY_HEIGHT: f32 = 400.0;
const OPTIONS_WIDTH: f32 = 392.0;

pub struct AnimationDialog {
    playhead: Playhead,
}

impl AnimationDialog {
    pub fn new(workspace: &Workspace) -> Self {
        Self { playhead: Playhead { secs: 0.0, is_playing: !workspace.settings.is_motion_reduced } }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, exporter: &mut Exporter) -> Outcome {
        let Exporter { animation: choices, preview, .. } = exporter;
        title_ui(ui, "Export animation");
        let (_, body) = ui.allocate_space(vec2(ui.available_width(), BODY_HEIGHT));
        let (left, right) = body.split_left_right_at_x(body.right() - OPTIONS_WIDTH);
        region(ui, right, Layout::top_down(Align::Min), |ui| options::options_ui(ui, workspace, choices));
        let length_secs = preview.length_secs.unwrap_or(workspace.playback.clock.length_secs());
        region(ui, left.with_max_x(left.right() - 20.0), Layout::top_down(Align::Min), |ui| {
            let composition = choices.composition(workspace, choices.format, ui.ctx());
            let secs = if choices.format == Format::Png { choices.still_secs } else { self.playhead.secs };
            preview::picture_ui(ui, BODY_HEIGHT - trim::HEIGHT, preview, composition, secs);
            trim::trim_ui(ui, choices, &mut self.playhead, length_secs);
        });

        let secs = (choices.end_secs.unwrap_or(length_secs) - choices.start_secs) / choices.speed;
        let is_transparent = choices.background_colour().is_some_and(|colour| !colour.is_opaque());
        let obstacle = match choices.format.check(is_transparent) {
            Err(error) => Some(format!("{error}.")),
            Ok(()) if choices.format != Format::Png && secs > RenderOptions::MAX_SECS => {
                Some(format!("It would last over {} s. Trim it, or slow it less.", RenderOptions::MAX_SECS))
            }
            Ok(()) => None,
        };
        let summary = match choices.format {
            Format::Png => format!("The frame at {}.", duration(choices.still_secs)),
            format => {
                let frames = format.schedule(secs, choices.fps.min(format.max_fps())).0.len() - 1;
                format!("{} in {frames} frames, looping.", duration(secs))
            }
        };
        let (is_cancelled, is_confirmed) = footer_ui(ui, obstacle.as_deref(), "Export…", |ui| hint(ui, &summary));
        let is_confirmed = is_confirmed && obstacle.is_none();
        if is_confirmed {
            workspace.commands.push(Command::ChooseAnimationPath);
        }
        if is_cancelled || is_confirmed { Outcome::Closed } else { Outcome::Open }
    }
}
