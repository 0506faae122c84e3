//! File → Export animation: what to draw, before asking where.

use std::path::Path;

use egui::{Context, Ui};

use super::{Outcome, footer_ui, title_ui};
use crate::app::App;
use crate::app::command::Command;
use crate::app::render::{Order, render};
use crate::app::tasks::Done;
use crate::export::animation::Format;
use crate::text::number::duration;
use crate::ui::{NumberField, hint, property, segmented};

/// The choices, which stay from one export to the next.
#[derive(Clone, Copy)]
pub struct AnimationChoices {
    pub format: Format,
    is_whole_window: bool,
    size: [u32; 2],
    fps: u16,
}

impl Default for AnimationChoices {
    fn default() -> Self {
        Self { format: Format::Gif, is_whole_window: false, size: Order::default_size(false), fps: 50 }
    }
}

impl App {
    pub(super) fn animation_dialog_ui(&mut self, ui: &mut Ui) -> Outcome {
        title_ui(ui, "Export animation");
        let choices = &mut self.animation;
        let formats = [
            (Format::Gif, "GIF", "Plays everywhere, in 256 colours a frame"),
            (Format::Apng, "APNG", "Exact colours"),
            (Format::Png, "PNG", "The frame at the playhead"),
        ];
        property(ui, "Format", "The kind of file", false, |ui| {
            segmented(ui, ui.available_width(), &mut choices.format, &formats)
        });
        let subjects =
            [(false, "The stage", "The stage on show, alone"), (true, "The whole window", "With its panels")];
        if property(ui, "Shows", "What is drawn", false, |ui| {
            segmented(ui, ui.available_width(), &mut choices.is_whole_window, &subjects)
        })
        .0
        {
            choices.size = Order::default_size(choices.is_whole_window);
        }
        let field = |ui: &mut Ui, label, unit, limits, value: f64| {
            let mut value = value;
            NumberField { label, unit, tooltip: label, limits, width: 84.0 }.show(ui, &mut value);
            value.round()
        };
        property(ui, "Size", "Width and height", false, |ui| {
            let limits = f64::from(*Order::SIDES.start())..=f64::from(*Order::SIDES.end());
            for (label, side) in ["Width", "Height"].into_iter().zip(&mut choices.size) {
                *side = field(ui, label, "px", limits.clone(), f64::from(*side)) as u32;
            }
        });
        let (clock, most) = (&self.playback.clock, choices.format.most_fps());
        if choices.format == Format::Png {
            hint(ui, &format!("The frame at {}.", duration(clock.secs())));
        } else {
            let row = |ui: &mut Ui| {
                field(ui, "Frames a second", "fps", 1.0..=f64::from(most), f64::from(choices.fps.min(most))) as u16
            };
            choices.fps = property(ui, "Frame rate", "A GIF plays at most 50 frames a second", false, row).0;
            let frames = choices.format.schedule(clock.length_secs(), choices.fps).0.len() - 1;
            hint(ui, &format!("The whole take, looping: {} in {frames} frames.", duration(clock.length_secs())));
        }
        let (is_cancelled, is_confirmed) = footer_ui(ui, None, "Export…", |_| ());
        self.commands.extend(is_confirmed.then_some(Command::ChooseAnimationPath));
        if is_cancelled || is_confirmed { Outcome::Closed } else { Outcome::Open }
    }

    /// The file's ending has the last word on the format.
    pub(super) fn export_animation(&mut self, path: &Path, ctx: &Context) -> Result<(), String> {
        let format = Format::of(path).map_err(|error| format!("{error}."))?;
        let AnimationChoices { is_whole_window, size, fps, .. } = self.animation;
        let order = Order {
            preset: self.history.current.preset.clone(),
            stage: Some(self.playback.stage()),
            files: Vec::new(),
            path: path.to_owned(),
            start_secs: if format == Format::Png { self.playback.clock.secs() } else { 0.0 },
            duration_secs: None,
            is_dark: ctx.theme() == egui::Theme::Dark,
            settings: self.settings.clone(),
            is_whole_window,
            size,
            fps,
        };
        let name = path.file_name().unwrap_or_default().display().to_string();
        self.start_task(format!("Exporting {name}"), move |progress| match render(&order, progress) {
            Ok(_) => Ok(Done::Saved(name)),
            Err(error) => Err(format!("{name} was not exported: {error}.")),
        });
        Ok(())
    }
}
