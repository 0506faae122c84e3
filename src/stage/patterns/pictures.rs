//! The part of a pattern's tab that lists the user's pictures.

use std::path::Path;

use egui::{Align, Label, Layout, Ui};

use super::gallery::Holder;
use crate::sim::pattern::parts::Pictures;
use crate::stage::Request;
use crate::text::path::file_name;
use crate::text::sentence;
use crate::ui::{Button, Icon, heading, hint, property, size, switch_row};

enum Change {
    Remove,
    /// From the screen to what moves, or the other way.
    Move,
}

fn row_ui(ui: &mut Ui, place: &str, path: &Path, other_place: Option<&str>) -> Option<Change> {
    let (name, mut change) = (file_name(path), None);
    property(ui, sentence(place).trim_end_matches('.'), &path.display().to_string(), false, |ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if Button::icon(Icon::X, &format!("Remove {name}")).show(ui).clicked() {
                change = Some(Change::Remove);
            }
            if let Some(other) = other_place
                && Button::icon(Icon::ArrowUpDown, &format!("Put {name} on the {other}")).show(ui).clicked()
            {
                change = Some(Change::Move);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(&name).truncate()));
        });
    });
    change
}

fn screen_ui(ui: &mut Ui, pictures: &mut Pictures, holder: Holder) {
    let Some(path) = pictures.screen.clone().filter(|_| holder.has_screen()) else { return };
    let has_room = pictures.images.len() < Pictures::MAX_IMAGES;
    match row_ui(ui, "screen", &path, has_room.then_some(holder.name())) {
        None => {}
        Some(Change::Remove) => pictures.screen = None,
        Some(Change::Move) => {
            pictures.screen = if holder.is_one() { pictures.images.pop() } else { None };
            pictures.images.insert(0, path);
        }
    }
}

pub fn pictures_ui(ui: &mut Ui, pictures: &mut Pictures, holder: Holder) -> Option<Request> {
    let add = Button::new("Add…").with_icon(Icon::ImagePlus).bare().tooltip("You can also drop or paste one");
    let is_opening = heading(ui, "Your pictures", |ui| add.show(ui).clicked());
    ui.push_id("screen", |ui| screen_ui(ui, pictures, holder));
    ui.push_id("images", |ui| {
        for (index, path) in pictures.images.clone().into_iter().enumerate() {
            let row = |ui: &mut Ui| row_ui(ui, holder.name(), &path, holder.has_screen().then_some("screen"));
            if let Some(change) = ui.push_id(index, row).inner {
                pictures.images.remove(index);
                if matches!(change, Change::Move) {
                    pictures.images.extend(pictures.screen.replace(path));
                }
                break;
            }
        }
        if pictures.is_empty() {
            hint(ui, &invitation(holder));
        } else {
            let tooltip = "Shows each picture whole, instead of cutting it to fill its place.";
            switch_row(ui, "Uncropped", tooltip, &mut pictures.uncropped);
        }
    });
    ui.add_space(size::GAP);
    is_opening.then_some(Request::Import { is_pasted: false })
}

pub fn invitation(holder: Holder) -> String {
    let (pictures, name) = (if holder.is_one() { "a picture" } else { "pictures" }, holder.name());
    let screen = if holder.has_screen() { ", or a screenshot" } else { "" };
    format!("Drop {pictures} for the {name}{screen}.")
}
