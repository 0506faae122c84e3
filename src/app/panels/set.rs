//! The set, at the top of the sidebar.

use egui::{Align, Frame, Layout, Margin, Popup, Rect, Response, ScrollArea, Sense, Stroke, Ui, vec2};

use crate::app::command::{Command, SetCommand};
use crate::app::state::preset_list::thumbnail;
use crate::app::workspace::Workspace;
use crate::document::starter;
use crate::ui::{
    Button, Icon, Paint, Palette, Tip, Type, dropdown, group_title, heading, inset, list_item, region, thumbnail_points,
};

const ROW_HEIGHT: f32 = 36.0;
/// Of the sidebar's height. A longer set scrolls.
const MAX_SHARE: f32 = 0.46;
const MENU_WIDTH: f32 = 190.0;

fn add_menu_ui(button: &Response, workspace: &mut Workspace) {
    dropdown(button, MENU_WIDTH, |ui| {
        workspace.command_item(ui, &Command::Set(SetCommand::New));
        workspace.command_item(ui, &Command::Set(SetCommand::Duplicate(workspace.preset().set.chosen())));
        group_title(ui, "Start from a set");
        for starter in &starter::ALL {
            workspace.command_item(ui, &Command::Set(SetCommand::Start(starter)));
        }
    });
}

/// All that someone with one spring sees of sets.
pub fn plus_ui(ui: &mut Ui, workspace: &mut Workspace) {
    let plus = Button::new("Add a spring").with_icon(Icon::Plus).bare().small();
    let plus = inset(ui, 5, |ui| plus.tooltip("Tune several springs together, as a set").show(ui));
    add_menu_ui(&plus, workspace);
}

pub fn set_ui(ui: &mut Ui, workspace: &mut Workspace) {
    let most = ((MAX_SHARE * ui.available_height() / (ROW_HEIGHT + 1.0)).floor() + 0.5) * (ROW_HEIGHT + 1.0);
    Frame::new().inner_margin(Margin { left: 16, right: 8, top: 0, bottom: 3 }).show(ui, |ui| {
        heading(ui, "Springs", |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let plus = Button::icon(Icon::Plus, "Add a spring").show(ui);
            add_menu_ui(&plus, workspace);
            let tooltip = "Write every platform's code and the page into a folder";
            if Button::new("Hand off…").small().tooltip(tooltip).show(ui).clicked() {
                workspace.commands.push(Command::HandOff);
            }
        });
    });
    ScrollArea::vertical().id_salt("set").max_height(most).auto_shrink([false, true]).show(ui, |ui| {
        inset(ui, 8, |ui| {
            let (top, set) = (ui.cursor().top(), &workspace.preset().set);
            let (chosen, count) = (set.chosen(), set.entries().len());
            let id = ui.scope_id().with("last chosen");
            let is_newly_chosen = ui.data_mut(|data| data.get_temp_mut_or(id, None).replace(chosen)) != Some(chosen);
            for index in 0..count {
                let row = ui.push_id(index, |ui| row_ui(ui, workspace, index)).inner;
                if index == chosen && is_newly_chosen {
                    row.scroll_to_me(None);
                }
                let to = dragged_to(ui, &row, top, index, count);
                workspace.commands.extend(to.map(|to| Command::Set(SetCommand::Move { from: index, to })));
            }
        });
    });
}

/// Shows where a row that is being dragged would go, and gives that place once it is dropped.
fn dragged_to(ui: &Ui, row: &Response, top: f32, index: usize, count: usize) -> Option<usize> {
    let pointer = row.interact_pointer_pos().filter(|_| row.dragged() || row.drag_stopped())?;
    let pitch = ROW_HEIGHT + ui.spacing().item_spacing.y;
    let gap = (((pointer.y - top) / pitch).round().max(0.0) as usize).min(count);
    let y = ui.clip_rect().y_range().shrink(1.0).clamp(top + pitch * gap as f32);
    ui.ctx().set_cursor_icon(egui::CursorIcon::Grabbing);
    ui.ctx().layer_painter(egui::LayerId::new(egui::Order::Foreground, row.id)).hline(
        row.rect.x_range(),
        y,
        Stroke::new(2.0, Palette::of(ui).accent),
    );
    ui.scroll_to_rect(Rect::from_center_size(pointer, vec2(0.0, ROW_HEIGHT)), None);
    Some(gap - usize::from(gap > index)).filter(|to| row.drag_stopped() && *to != index)
}

fn row_ui(ui: &mut Ui, workspace: &mut Workspace, index: usize) -> Response {
    let (palette, preset) = (Palette::of(ui), workspace.preset());
    let (motion, is_chosen) = (&preset.set.entries()[index].motion, index == preset.set.chosen());
    let (id, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
    let row = list_item(ui, rect, id, &format!("Spring {}", motion.name), is_chosen).interact(Sense::drag());
    if !ui.is_rect_visible(rect) {
        return row;
    }
    let picture = Rect::from_min_size(rect.left_center() + vec2(8.0, -9.0), vec2(32.0, 18.0));
    let curve = thumbnail_points(&thumbnail(&motion.unit_flight(preset.travel()), 1.0), picture);
    ui.painter().line(curve, Stroke::new(1.4, if is_chosen { palette.accent } else { palette.subdued }));
    let has_button = is_chosen || row.contains_pointer() || Popup::is_id_open(ui.ctx(), id.with("menu"));
    let text = rect.with_min_x(picture.right() + 10.0).with_max_x(rect.right() - if has_button { 26.0 } else { 4.0 });
    let ink = if is_chosen { palette.strong } else { palette.text };
    if motion.description.is_empty() {
        ui.painter().label_within(text, &motion.name, Type::Body, ink);
    } else {
        ui.painter().label_within(text.translate(vec2(0.0, -7.0)), &motion.name, Type::Body, ink);
        ui.painter().label_within(text.translate(vec2(0.0, 8.0)), &motion.description, Type::Small, palette.subdued);
    }
    let more_label = format!("More for the spring {}", motion.name);
    let row = if motion.description.is_empty() { row } else { row.tip(&motion.description) };

    if row.double_clicked() {
        workspace.commands.push(Command::EditSpring(index));
    } else if row.clicked() {
        workspace.commands.push(Command::Set(SetCommand::Choose(index)));
    }
    Popup::context_menu(&row).show(|ui| menu_ui(ui, workspace, index));
    if has_button {
        let more = |ui: &mut Ui| Button::icon(Icon::Ellipsis, &more_label).tiny().show(ui);
        let more = region(ui, rect.shrink2(vec2(5.0, 0.0)), Layout::right_to_left(Align::Center), more);
        Popup::menu(&more).id(id.with("menu")).gap(4.0).show(|ui| menu_ui(ui, workspace, index));
    }
    row
}

fn menu_ui(ui: &mut Ui, workspace: &mut Workspace, index: usize) {
    ui.set_width(MENU_WIDTH);
    ui.spacing_mut().item_spacing.y = 0.0;
    let moved = |to| Command::Set(SetCommand::Move { from: index, to });
    let mut commands = vec![Command::EditSpring(index), Command::Set(SetCommand::Duplicate(index))];
    commands.extend(index.checked_sub(1).map(moved));
    commands.extend(Some(index + 1).filter(|next| *next < workspace.preset().set.entries().len()).map(moved));
    commands.extend([Command::PinSpring(index), Command::Set(SetCommand::Delete(index))]);
    for command in &commands {
        workspace.command_item(ui, command);
    }
}
