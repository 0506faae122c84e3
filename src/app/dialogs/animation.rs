//! File → Export animation: what to draw, before asking where.

use std::path::Path;

use egui::{Color32, Context, Ui};

use super::{Outcome, footer_ui, title_ui};
use crate::app::App;
use crate::app::command::Command;
use crate::app::render::{Order, Shot, render};
use crate::app::tasks::{Done, EXPORTING};
use crate::export::animation::Format;
use crate::export::video;
use crate::motion::CssColour;
use crate::text::number::duration;
use crate::ui::{NumberField, colour_field, colour_of, hint, property, segmented};

#[derive(Clone, Copy, PartialEq)]
enum Ground {
    Theme,
    Colour,
    Transparent,
}

/// The choices, which stay from one export to the next.
#[derive(Clone)]
pub struct AnimationChoices {
    pub format: Format,
    shot: Shot,
    ground: Ground,
    colour: CssColour,
    size: [u32; 2],
    fps: u16,
}

impl Default for AnimationChoices {
    fn default() -> Self {
        let (shot, colour) = (Shot::Stage, CssColour::from_rgba8([0xff; 4]));
        Self { format: Format::Gif, shot, ground: Ground::Theme, colour, size: Order::default_size(shot), fps: 60 }
    }
}

impl AnimationChoices {
    fn background(&self) -> Option<Color32> {
        match self.ground {
            _ if self.shot != Shot::Subject => None,
            Ground::Theme => None,
            Ground::Colour => Some(colour_of(self.colour.mix(&self.colour, 0.0))),
            Ground::Transparent => Some(Color32::TRANSPARENT),
        }
    }

    fn background_ui(&mut self, ui: &mut Ui) {
        let grounds = [
            (Ground::Theme, "Theme", "As in the window"),
            (Ground::Colour, "Colour", "One of your own"),
            (Ground::Transparent, "Transparent", "To lay over something else"),
        ];
        property(ui, "Background", "What the subject stands on", false, |ui| {
            segmented(ui, ui.available_width(), &mut self.ground, &grounds)
        });
        let field = |ui: &mut Ui| colour_field(ui, "Background colour", 176.0, &self.colour);
        if self.ground == Ground::Colour
            && let (Some(typed), _) = property(ui, "Colour", "Any CSS colour", false, field)
        {
            self.colour = typed;
        }
    }
}

impl App {
    pub(super) fn animation_dialog_ui(&mut self, ui: &mut Ui) -> Outcome {
        title_ui(ui, "Export animation");
        let choices = &mut self.animation;
        let formats = [
            (Format::Gif, "GIF", "Plays everywhere, in 256 colours a frame"),
            (Format::Apng, "APNG", "Exact colours"),
            (Format::Mp4, "MP4", "Small, and plays in chats and slides"),
            (Format::Webm, "WebM", "Small, and can be transparent"),
            (Format::Png, "PNG", "The frame at the playhead"),
        ];
        property(ui, "Format", "The kind of file", false, |ui| {
            segmented(ui, ui.available_width(), &mut choices.format, &formats)
        });
        let shots = [
            (Shot::Subject, "The subject", "Only what moves, without plots, titles or guides"),
            (Shot::Stage, "The stage", "The stage on show, alone"),
            (Shot::Window, "The window", "With its panels"),
        ];
        if property(ui, "Shows", "What is drawn", false, |ui| {
            segmented(ui, ui.available_width(), &mut choices.shot, &shots)
        })
        .0
        {
            choices.size = Order::default_size(choices.shot);
        }
        if choices.shot == Shot::Subject {
            ui.push_id("background", |ui| choices.background_ui(ui));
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
            let fps = property(ui, "Frame rate", "A GIF plays at most 50 frames a second", false, row).0;
            if fps != choices.fps.min(most) {
                choices.fps = fps;
            }
            let frames = choices.format.schedule(clock.length_secs(), fps).0.len() - 1;
            hint(ui, &format!("The whole take, looping: {} in {frames} frames.", duration(clock.length_secs())));
        }
        let obstacle = video::obstacle(choices.format, choices.background().is_some_and(|colour| !colour.is_opaque()));
        let (is_cancelled, is_confirmed) =
            footer_ui(ui, obstacle.as_ref().map(|it| format!("{it}.")).as_deref(), "Export…", |_| ());
        let is_confirmed = is_confirmed && obstacle.is_none();
        self.commands.extend(is_confirmed.then_some(Command::ChooseAnimationPath));
        if is_cancelled || is_confirmed { Outcome::Closed } else { Outcome::Open }
    }

    /// The file's ending has the last word on the format.
    pub(super) fn export_animation(&mut self, path: &Path, ctx: &Context) -> Result<(), String> {
        let format = Format::of(path).map_err(|error| format!("{error}."))?;
        let AnimationChoices { shot, size, fps, .. } = self.animation;
        let order = Order {
            preset: self.history.current.preset.clone(),
            stage: Some(self.playback.stage()),
            files: Vec::new(),
            path: path.to_owned(),
            start_secs: if format == Format::Png { self.playback.clock.secs() } else { 0.0 },
            duration_secs: None,
            is_dark: ctx.theme() == egui::Theme::Dark,
            settings: self.settings.clone(),
            background: self.animation.background(),
            size: format.size_for(size),
            shot,
            fps,
        };
        let name = path.file_name().unwrap_or_default().display().to_string();
        self.start_task(format!("{EXPORTING} {name}"), move |progress| match render(&order, progress) {
            Ok(_) => Ok(Done::Saved(name)),
            Err(error) => Err(format!("{name} was not exported: {error}.")),
        });
        Ok(())
    }
}
