//! The sidebar: the set, the stages and the preset library.

use egui::{Align, Frame, Layout, Margin, Popup, Rect, ScrollArea, Stroke, Ui, vec2};

use super::set::{plus_ui, set_ui};
use super::stages::{Room, stages_ui};
use crate::app::command::{Command, SetCommand};
use crate::app::project::{self, Project};
use crate::app::state::document::Origin;
use crate::app::workspace::Workspace;
use crate::ui::{
    Button, FocusStop, Icon, LIST_ROW_HEIGHT, MenuItem, Paint, Palette, Tip, Type, dropdown, group_title, heading,
    hint, inset, list_item, panel_start, region, segmented, size, text_field, thumbnail_points,
};

pub const SEARCH_LABEL: &str = "Search presets";
/// The heights that the stages' names need, and the patterns' pictures too, with a few presets under them.
const ROOM_FOR_NAMES: f32 = 300.0;
const ROOM_FOR_PICTURES: f32 = 470.0;

pub fn sidebar_ui(ui: &mut Ui, workspace: &mut Workspace, project: Option<&mut Project>) {
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.add_space(6.0);
    let is_set = !workspace.preset().set.is_lone();
    panel_start(ui, FocusStop::Stages);
    if is_set {
        set_ui(ui, workspace);
        divider_ui(ui, 6.0);
        ui.add_space(2.0);
    } else {
        plus_ui(ui, workspace);
    }
    let room = match ui.available_height() {
        _ if project.as_ref().is_some_and(|project| project.is_in_sidebar) => Room::OneRow,
        ..ROOM_FOR_NAMES => Room::OneRow,
        ROOM_FOR_NAMES..ROOM_FOR_PICTURES => Room::Names,
        _ => Room::NamesAndPictures,
    };
    inset(ui, 8, |ui| stages_ui(ui, workspace, room));
    divider_ui(ui, 8.0);
    ui.add_space(8.0);
    if let Some(project) = project {
        let tabs =
            [(true, "Project", "The springs in the open folder"), (false, "Presets", "Yours, and the built-in ones")];
        inset(ui, 8, |ui| segmented(ui, ui.available_width(), &mut project.is_in_sidebar, &tabs));
        ui.add_space(4.0);
        if project.is_in_sidebar {
            panel_start(ui, FocusStop::List);
            return project::list_ui(ui, workspace, project);
        }
    }
    Frame::new().inner_margin(Margin { left: 16, right: 8, top: 0, bottom: 3 }).show(ui, |ui| {
        heading(ui, "Presets", |ui| workspace.command_button(ui, Command::SaveToLibrary));
    });
    panel_start(ui, FocusStop::List);
    let search = inset(ui, 8, |ui| text_field(ui, SEARCH_LABEL, Icon::Search, "Search", &mut workspace.presets.query));
    if search.lost_focus()
        && !workspace.presets.query.is_empty()
        && ui.input(|input| input.key_pressed(egui::Key::Enter))
    {
        let first = workspace.presets.entries.iter().find(|entry| entry.matches(&workspace.presets.query));
        workspace.commands.extend(first.map(|entry| Command::UsePreset(entry.origin.clone())));
    }
    ui.add_space(4.0);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| inset(ui, 8, |ui| presets_ui(ui, workspace)));
}

fn divider_ui(ui: &mut Ui, space_above: f32) {
    ui.add_space(space_above);
    ui.painter().hline(ui.max_rect().x_range(), ui.cursor().top(), Stroke::new(1.0, Palette::of(ui).line));
}

fn presets_ui(ui: &mut Ui, workspace: &mut Workspace) {
    let mut shown: Vec<usize> = (0..workspace.presets.entries.len())
        .filter(|index| workspace.presets.entries[*index].matches(&workspace.presets.query))
        .collect();
    // After the user's own, the stage on show puts its presets first.
    shown.sort_by_key(|index| {
        let entry = &workspace.presets.entries[*index];
        !entry.is_own() && crate::document::builtin::stage_of(entry.group) != Some(workspace.playback.stage().name)
    });
    let mut group = "";
    for &index in &shown {
        if group != workspace.presets.entries[index].group {
            group = workspace.presets.entries[index].group;
            group_title(ui, group);
        }
        ui.push_id(index, |ui| preset_row_ui(ui, workspace, index));
    }
    ui.add_space(size::GAP);
    if shown.is_empty() {
        inset(ui, 8, |ui| hint(ui, "No preset matches."));
    }
}

fn preset_row_ui(ui: &mut Ui, workspace: &mut Workspace, index: usize) {
    let (palette, entry) = (Palette::of(ui), &workspace.presets.entries[index]);
    let (name, is_open) = (entry.preset.title(), entry.origin == workspace.history.current.origin);
    let (id, rect) = ui.allocate_space(vec2(ui.available_width(), LIST_ROW_HEIGHT));
    let row = list_item(ui, rect, id, name, is_open);
    if !ui.is_rect_visible(row.rect) {
        return;
    }
    let origin = entry.origin.clone();
    let pin = workspace.settings.pins.iter().position(|pin| *pin == entry.pin);
    let (more_id, focus_id) = (row.id.with("more"), row.id.with("has focus"));
    // The buttons show for the pointer and for the keyboard, which has to be able to tab into them.
    let had_focus = ui.data(|data| data.get_temp(focus_id)).unwrap_or(false);
    let is_active = row.contains_pointer()
        || row.has_focus()
        || had_focus
        || ui.data(|data| data.get_temp(more_id)).unwrap_or(false);

    let thumbnail = Rect::from_min_size(row.rect.left_center() + vec2(8.0, -9.0), vec2(32.0, 18.0));
    let ink = pin.map_or(if is_open { palette.accent } else { palette.subdued }, |pin| palette.series[pin]);
    ui.painter().line(thumbnail_points(&entry.thumbnail, thumbnail), Stroke::new(1.4, ink));
    let buttons_width = if is_active { 46.0 } else { 24.0 * f32::from(pin.is_some()) };
    let text_rect = row.rect.with_min_x(thumbnail.right() + 10.0).with_max_x(row.rect.right() - buttons_width - 2.0);
    ui.painter().label_within(text_rect, name, Type::Body, if is_open { palette.strong } else { palette.text });
    let row = if entry.preset.description.is_empty() { row } else { row.tip(&entry.preset.description) };
    if row.clicked() {
        workspace.commands.push(Command::UsePreset(origin.clone()));
    }
    let labels = [format!("More for {name}"), format!("{} {name}", if pin.is_some() { "Unpin" } else { "Pin" })];
    Popup::context_menu(&row).show(|ui| {
        ui.set_width(170.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        preset_menu_ui(ui, workspace, &origin);
    });
    if !is_active {
        if pin.is_some() {
            ui.painter().icon(row.rect.right_center() - vec2(14.0, 0.0), Icon::Pin, 12.0, ink);
        }
        return;
    }
    region(ui, row.rect.shrink2(vec2(5.0, 0.0)), Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let pin_button = Button::icon(if pin.is_some() { Icon::PinOff } else { Icon::Pin }, &labels[1]).tiny().show(ui);
        if pin_button.clicked() {
            workspace.commands.push(Command::TogglePin(origin.clone()));
        }
        let more = Button::icon(Icon::Ellipsis, &labels[0]).tiny().show(ui);
        dropdown(&more, 170.0, |ui| preset_menu_ui(ui, workspace, &origin));
        let (is_menu_open, has_focus) = (
            Popup::is_id_open(ui.ctx(), Popup::default_response_id(&more)),
            row.has_focus() || more.has_focus() || pin_button.has_focus(),
        );
        ui.data_mut(|data| {
            data.insert_temp(more_id, is_menu_open);
            data.insert_temp(focus_id, has_focus);
        });
    });
}

fn preset_menu_ui(ui: &mut Ui, workspace: &mut Workspace, origin: &Origin) {
    let mut commands = vec![
        Command::Set(SetCommand::Join(origin.clone())),
        Command::TogglePin(origin.clone()),
        Command::Duplicate(origin.clone()),
    ];
    if let Origin::File(path) = origin {
        if (MenuItem { label: "Open with its scene", icon: Some(Icon::FolderOpen), ..MenuItem::default() })
            .show(ui)
            .clicked()
        {
            workspace.commands.push(Command::Load(origin.clone()));
        }
        commands.extend([Command::RenameFile(path.clone()), Command::Delete(path.clone())]);
    }
    for command in &commands {
        workspace.command_item(ui, command);
    }
}
