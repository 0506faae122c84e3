//! The choices beside the preview.

use std::ops::RangeInclusive;

use egui::Ui;

use crate::app::exporter::{AnimationChoices, Background};
use crate::app::render_options::{Composition, Shot};
use crate::app::workspace::Workspace;
use crate::export::animation::Format;
use crate::runtime::Motion;
use crate::text::excerpt;
use crate::ui::{Button, Icon, NumberField, colour_field, property, segmented, select, size};

const ABOUT_SPRINGS: &str = "One of the set, a pinned one, or a preset";
const SHOTS: [(Shot, &str, &str); 4] = [
    (Shot::Subject, "Subject", "Only what moves, without plots, titles or guides"),
    (Shot::SideBySide, "Side by side", "What moves, once for each of several springs, under their names"),
    (Shot::Stage, "Stage", "The stage as it is on show"),
    (Shot::Window, "Window", "With its panels"),
];
const SPEEDS: [(f64, &str, &str); 4] = [
    (1.0, "1×", "As it really moves"),
    (0.5, "0.5×", "Twice as long"),
    (0.25, "0.25×", "Four times as long"),
    (0.1, "0.1×", "Ten times as long"),
];
const BACKGROUNDS: [(Background, &str, &str); 3] = [
    (Background::Theme, "Theme", "As in the window"),
    (Background::Colour, "Colour", "One of your own"),
    (Background::Transparent, "Transparent", "To lay over something else"),
];
const FORMATS: [(Format, &str, &str); 5] = [
    (Format::Gif, "GIF", "Plays everywhere, in 256 colours a frame"),
    (Format::Apng, "APNG", "Exact colours"),
    (Format::Mp4, "MP4", "Small, and plays in chats and slides"),
    (Format::Webm, "WebM", "Small, and can be transparent"),
    (Format::Png, "PNG", "One frame"),
];

/// Returns whether it was changed.
fn choice_ui<T: Copy + PartialEq>(
    ui: &mut Ui,
    about: (&str, &str),
    value: &mut T,
    options: &[(T, &str, &str)],
) -> bool {
    property(ui, about.0, about.1, false, |ui| segmented(ui, ui.available_width(), value, options)).0
}

fn whole_number_ui(ui: &mut Ui, label: &str, unit: &str, limits: RangeInclusive<u32>, value: u32) -> u32 {
    let (mut number, limits) = (f64::from(value), f64::from(*limits.start())..=f64::from(*limits.end()));
    NumberField { label, unit, tooltip: label, limits, width: 84.0 }.show(ui, &mut number);
    number.round() as u32
}

/// The document's springs and the pinned ones, and then the library's.
fn others(workspace: &Workspace, choices: &AnimationChoices) -> Vec<(Motion, String, &'static str)> {
    let mut others: Vec<_> = choices.nearby_springs.iter().map(|motion| (motion.clone(), "")).collect();
    for entry in &workspace.presets.entries {
        others.push((entry.pin_over(workspace.preset().distance), entry.group));
    }
    others.retain(|(motion, _)| !choices.springs.contains(motion));
    others.into_iter().map(|(motion, group)| (motion.clone(), excerpt(motion.title()), group)).collect()
}

/// Returns whether one was added or removed.
fn springs_ui(ui: &mut Ui, workspace: &Workspace, choices: &mut AnimationChoices) -> bool {
    let (count, mut removed) = (choices.springs.len(), None);
    ui.spacing_mut().item_spacing.y = 2.0;
    let mut replaced = None;
    for (index, motion) in choices.springs.iter().enumerate() {
        let label = format!("Spring {}", index + 1);
        property(ui, &label, "From the left", false, |ui| {
            let (about, width) = ((label.as_str(), ABOUT_SPRINGS), ui.available_width() - size::ROW - size::GAP);
            if let Some(other) = select(ui, about, motion.title(), width, || others(workspace, choices)) {
                replaced = Some((index, other));
            }
            if Button::icon(Icon::X, &format!("Leave out {}", motion.title())).enabled(count > 2).show(ui).clicked() {
                removed = Some(index);
            }
        });
    }
    if let Some((index, other)) = replaced {
        choices.springs[index] = other;
    }
    if let Some(index) = removed {
        choices.springs.remove(index);
    }
    if count < Composition::MAX_SPRINGS {
        let about = ("Another spring", ABOUT_SPRINGS);
        let list =
            |ui: &mut Ui| select(ui, about, "Add a spring…", ui.available_width(), || others(workspace, choices));
        let added = property(ui, "", about.1, false, list).0;
        choices.springs.extend(added);
    }
    choices.springs.len() != count
}

fn background_ui(ui: &mut Ui, choices: &mut AnimationChoices) {
    choice_ui(ui, ("Background", "What the subject stands on"), &mut choices.background, &BACKGROUNDS);
    let field = |ui: &mut Ui| colour_field(ui, "Background colour", 176.0, &choices.colour);
    if choices.background == Background::Colour
        && let (Some(typed), _) = property(ui, "Colour", "Any CSS colour", false, field)
    {
        choices.colour = typed;
    }
}

pub fn options_ui(ui: &mut Ui, workspace: &Workspace, choices: &mut AnimationChoices) {
    ui.spacing_mut().item_spacing.y = 6.0;
    let mut is_reshaped = choice_ui(ui, ("Shows", "What is drawn"), &mut choices.shot, &SHOTS);
    ui.push_id("springs", |ui| is_reshaped |= choices.shot == Shot::SideBySide && springs_ui(ui, workspace, choices));
    if is_reshaped {
        choices.fit_size(workspace);
    }
    ui.push_id("background", |ui| {
        if choices.shot.is_bare() {
            background_ui(ui, choices);
        }
    });
    choice_ui(ui, ("Format", "The kind of file"), &mut choices.format, &FORMATS);
    property(ui, "Size", "Width and height", false, |ui| {
        for (label, side) in ["Width", "Height"].into_iter().zip(&mut choices.size) {
            *side = whole_number_ui(ui, label, "px", Composition::SIDES, *side);
        }
    });
    if choices.format == Format::Png {
        return;
    }
    choice_ui(ui, ("Speed", "Slowed down, it has as many frames a second"), &mut choices.speed, &SPEEDS);
    let most = choices.format.max_fps();
    let shown = choices.fps.min(most);
    let field = |ui: &mut Ui| whole_number_ui(ui, "Frames a second", "fps", 1..=most.into(), shown.into()) as u16;
    let fps = property(ui, "Frame rate", "A GIF plays at most 50 frames a second", false, field).0;
    if fps != shown {
        choices.fps = fps;
    }
}
