//! The sidebar's way to the stages: a few by name, the rest in a menu, and the patterns as pictures.

use egui::{Align, Layout, Rect, Response, Ui, vec2};

use crate::app::command::Command;
use crate::app::pattern_tile::{NAME_HEIGHT, pattern_tile};
use crate::app::workspace::Workspace;
use crate::stage::gallery::{self, Pattern};
use crate::stage::{self, Stage};
use crate::ui::{Button, Icon, Paint, Palette, Tip, Type, dropdown, list_item, region, select, size};

const LEADING_STAGES: [&str; 5] = ["overview", "design", "board", "morph", "carousel"];
const LEADING_PATTERNS: [&str; 4] = ["Button press", "Bottom sheet", "Toast", "Swipe cards"];
const PICTURE_HEIGHT: f32 = 50.0;
const GALLERY_TIP: &str = "Buttons, sheets, toasts, lists and more to try the spring on (G)";

/// What the sidebar has room for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Room {
    OneRow,
    Names,
    NamesAndPictures,
}

pub fn stages_ui(ui: &mut Ui, workspace: &mut Workspace, room: Room) {
    ui.add_space(4.0);
    if room == Room::OneRow {
        return one_row_ui(ui, workspace);
    }
    names_ui(ui, workspace);
    ui.add_space(6.0);
    let (_, row) = ui.allocate_space(vec2(ui.available_width(), size::ROW));
    let shown = workspace.pattern().filter(|_| !workspace.shows_project_overview());
    if room == Room::Names {
        let name = shown.map_or("Patterns", |pattern| pattern.name);
        if cell_ui(ui, row, "All patterns", (Icon::Blocks, name), shown.is_some()).tip(GALLERY_TIP).clicked() {
            workspace.commands.push(Command::Gallery);
        }
        return;
    }
    ui.painter().label_within(row.shrink2(vec2(8.0, 0.0)), "Patterns", Type::Strong, Palette::of(ui).strong);
    let all = Button::new("See all").bare().small().tooltip(GALLERY_TIP);
    if region(ui, row, Layout::right_to_left(Align::Center), |ui| all.show(ui)).clicked() {
        workspace.commands.push(Command::Gallery);
    }
    pictures_ui(ui, workspace, shown);
}

fn cell_ui(ui: &Ui, cell: Rect, label: &str, (icon, text): (Icon, &str), is_shown: bool) -> Response {
    let (palette, response) = (Palette::of(ui), list_item(ui, cell, ui.scope_id().with(label), label, is_shown));
    let (icon_ink, ink) = if is_shown { (palette.accent, palette.strong) } else { (palette.subdued, palette.text) };
    ui.painter().icon(cell.left_center() + vec2(14.0, 0.0), icon, 14.0, icon_ink);
    ui.painter().label_within(cell.with_min_x(cell.left() + 27.0), text, Type::Body, ink);
    response
}

/// Two to a row. The last cell opens the other stages, and takes the name of one that is on show.
fn names_ui(ui: &mut Ui, workspace: &mut Workspace) {
    let shown = Some(workspace.playback.stage()).filter(|_| !workspace.shows_project_overview());
    let (_, grid) = ui.allocate_space(vec2(ui.available_width(), 3.0 * (size::ROW + 1.0)));
    let cell = |index: usize| {
        let corner = grid.min + vec2((index % 2) as f32 * grid.width() / 2.0, (index / 2) as f32 * (size::ROW + 1.0));
        Rect::from_min_size(corner, vec2(grid.width() / 2.0, size::ROW))
    };
    for (index, stage) in LEADING_STAGES.into_iter().filter_map(stage::named).enumerate() {
        let response = cell_ui(ui, cell(index), stage.title, (stage.icon, stage.title), shown == Some(stage));
        if response.tip(stage.summary).clicked() {
            workspace.commands.push(Command::ShowStage(stage));
        }
    }
    let is_other = |stage: &&'static Stage| !stage.is_pattern() && !LEADING_STAGES.contains(&stage.name);
    let other = shown.filter(is_other);
    let look = other.map_or((Icon::Ellipsis, "More"), |stage| (stage.icon, stage.title));
    let more = cell_ui(ui, cell(LEADING_STAGES.len()), "More stages", look, other.is_some());
    dropdown(&more.tip("The other stages"), 190.0, |ui| {
        for stage in stage::all().filter(is_other) {
            workspace.command_item(ui, &Command::ShowStage(stage)).tip(stage.summary);
        }
    });
}

/// Another pattern that is on show takes the last one's place.
fn pictures_ui(ui: &mut Ui, workspace: &mut Workspace, shown: Option<&'static Pattern>) {
    let named = |name: &str| gallery::all().find(|pattern| pattern.name == name);
    let mut patterns: Vec<&'static Pattern> = LEADING_PATTERNS.into_iter().filter_map(named).collect();
    if let Some(other) = shown.filter(|shown| !patterns.contains(shown)) {
        patterns.pop();
        patterns.push(other);
    }
    for pair in patterns.chunks(2) {
        let (_, row) = ui.allocate_space(vec2(ui.available_width(), PICTURE_HEIGHT + NAME_HEIGHT + 4.0));
        let cells = <[Rect; 2]>::from(row.split_left_right_at_fraction(0.5));
        for (pattern, cell) in pair.iter().zip(cells) {
            if pattern_tile(ui, cell.shrink2(vec2(3.0, 2.0)), pattern, shown == Some(*pattern)).clicked() {
                workspace.commands.push(Command::ShowPattern(pattern));
            }
        }
    }
}

/// Leaves the room to a project's springs, or to a long set.
fn one_row_ui(ui: &mut Ui, workspace: &mut Workspace) {
    let name = workspace.pattern().map_or(workspace.playback.stage().title, |pattern| pattern.name);
    let options = || {
        let stages = stage::all().filter(|stage| !stage.is_pattern());
        let stages = stages.map(|stage| (Command::ShowStage(stage), stage.title.to_owned(), ""));
        stages.chain([(Command::Gallery, "All patterns…".to_owned(), "")])
    };
    let about = ("Stage on show", "What the spring is seen on");
    let chosen = select(ui, about, &format!("Stage: {name}"), ui.available_width(), options);
    workspace.commands.extend(chosen);
}
