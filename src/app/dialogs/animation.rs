//! File → Export animation: what to draw, before asking where.

use egui::Ui;

use crate::app::command::Command;
use crate::app::exporter::{AnimationChoices, Background};
use crate::app::render_options::{RenderOptions, Shot};
use crate::app::workspace::Workspace;
use crate::export::animation::Format;
use crate::text::number::duration;
use crate::ui::{NumberField, Outcome, colour_field, footer_ui, hint, property, segmented, title_ui};

fn background_ui(ui: &mut Ui, choices: &mut AnimationChoices) {
    let backgrounds = [
        (Background::Theme, "Theme", "As in the window"),
        (Background::Colour, "Colour", "One of your own"),
        (Background::Transparent, "Transparent", "To lay over something else"),
    ];
    property(ui, "Background", "What the subject stands on", false, |ui| {
        segmented(ui, ui.available_width(), &mut choices.background, &backgrounds)
    });
    let field = |ui: &mut Ui| colour_field(ui, "Background colour", 176.0, &choices.colour);
    if choices.background == Background::Colour
        && let (Some(typed), _) = property(ui, "Colour", "Any CSS colour", false, field)
    {
        choices.colour = typed;
    }
}

pub fn animation_ui(ui: &mut Ui, workspace: &mut Workspace, choices: &mut AnimationChoices) -> Outcome {
    title_ui(ui, "Export animation");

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
        choices.size = RenderOptions::default_size(choices.shot);
    }
    if choices.shot == Shot::Subject {
        ui.push_id("background", |ui| background_ui(ui, choices));
    }
    let field = |ui: &mut Ui, label, unit, limits, value: f64| {
        let mut value = value;
        NumberField { label, unit, tooltip: label, limits, width: 84.0 }.show(ui, &mut value);
        value.round()
    };
    property(ui, "Size", "Width and height", false, |ui| {
        let limits = f64::from(*RenderOptions::SIDES.start())..=f64::from(*RenderOptions::SIDES.end());
        for (label, side) in ["Width", "Height"].into_iter().zip(&mut choices.size) {
            *side = field(ui, label, "px", limits.clone(), f64::from(*side)) as u32;
        }
    });
    let (clock, most) = (&workspace.playback.clock, choices.format.max_fps());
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
    let obstacle = choices.format.check(choices.background_colour().is_some_and(|colour| !colour.is_opaque())).err();
    let (is_cancelled, is_confirmed) =
        footer_ui(ui, obstacle.as_ref().map(|it| format!("{it}.")).as_deref(), "Export…", |_| ());
    let is_confirmed = is_confirmed && obstacle.is_none();
    if is_confirmed {
        workspace.commands.push(Command::ChooseAnimationPath);
    }
    if is_cancelled || is_confirmed { Outcome::Closed } else { Outcome::Open }
}
