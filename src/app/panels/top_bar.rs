//! Menus, the document's name, and what it plays as.

use egui::{Align, Layout, Rect, RichText, Role, Sense, Ui, WidgetInfo, vec2};

use crate::app::command::{Command, MENUS, Wanted};
use crate::app::exporter::{CodeExport, spring_target};
use crate::app::state::document::Origin;
use crate::app::workspace::Workspace;
use crate::runtime::Runtime;
use crate::stage::{self, StageExport};
use crate::ui::{
    Button, FocusStop, Icon, Paint, Palette, Tip, Type, dropdown, panel_start, region, select_with_more, size,
};

const RUNTIME_WIDTH: f32 = 122.0;

pub fn top_bar_ui(ui: &mut Ui, workspace: &mut Workspace, code: &CodeExport) {
    let bar = ui.max_rect();
    let left = region(ui, bar, Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        menus_ui(ui, workspace);
        ui.min_rect().right()
    });
    // Measured and then laid out from the left, so that Tab goes through it in the order it is read.
    let own = code.own_export(workspace).map(own_button_words);
    let own_width =
        own.as_ref().map_or(0.0, |(label, ..)| Button::new(label).with_icon(Icon::Copy).width(ui) + size::GAP);
    let copy_width = Button::new("Copy code").with_icon(Icon::Copy).width(ui);
    let controls = ui.painter().width_of("Plays as", Type::Body) + RUNTIME_WIDTH + own_width + copy_width;
    let right = (bar.right() - controls - 3.0 * size::GAP - 4.0).round();
    name_ui(ui, workspace, bar.with_min_x(left + size::PADDING).with_max_x(right - size::PADDING));
    region(ui, bar.with_min_x(right), Layout::left_to_right(Align::Center), |ui| {
        panel_start(ui, FocusStop::TopBar);
        runtime_ui(ui, workspace);
        ui.add_space(size::GAP);
        copy_buttons_ui(ui, workspace, own);
    });
}

fn menus_ui(ui: &mut Ui, workspace: &mut Workspace) {
    for (title, groups) in MENUS {
        let button = Button::new(title).bare().show(ui);
        dropdown(&button, 250.0, |ui| {
            let extra: Vec<Command> = match title {
                "File" => workspace.settings.recent.iter().cloned().map(Origin::File).map(Command::Load).collect(),
                "Stages" => stage::all().filter(|stage| !stage.is_pattern()).map(Command::ShowStage).collect(),
                _ => Vec::new(),
            };
            let groups = groups[..1].iter().copied().chain([extra.as_slice()]).chain(groups[1..].iter().copied());
            for (index, group) in groups.filter(|group| !group.is_empty()).enumerate() {
                if index > 0 {
                    ui.add(egui::Separator::default().spacing(9.0));
                }
                for command in group {
                    let item = workspace.command_item(ui, command);
                    if let Command::Load(Origin::File(path)) = command {
                        item.tip(path.display().to_string());
                    }
                }
            }
        });
    }
}

fn name_ui(ui: &Ui, workspace: &mut Workspace, room: Rect) {
    let (palette, document) = (Palette::of(ui), &workspace.history.current);
    let title = document.preset.title();
    let width = (ui.painter().width_of(title, Type::Strong) + 38.0).min(room.width());
    let rect = Rect::from_center_size(room.center(), vec2(width, size::ROW));
    let response = ui.interact(rect, ui.scope_id().with("name"), Sense::click());
    let state = if document.is_dirty() { ", unsaved" } else { "" };
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Rename {title}{state}")));
    if response.hovered() {
        ui.painter().rect_filled(rect, size::RADIUS, palette.hover);
    }
    ui.painter().focus_ring(&response, rect, size::RADIUS, palette);
    let text = ui.painter().label_within(rect.shrink2(vec2(18.0, 0.0)), title, Type::Strong, palette.strong);
    if document.is_dirty() {
        ui.painter().circle_filled(text.right_center() + vec2(9.0, 0.5), 3.0, palette.accent);
    }
    let response = response.on_hover_ui(|ui| {
        let place = document.path().map_or_else(|| "Not in a file yet".to_owned(), |path| path.display().to_string());
        ui.label(format!("{place}{state}. Click to rename."));
    });
    if response.clicked() {
        workspace.commands.push(Command::Rename);
    }
}

fn runtime_ui(ui: &mut Ui, workspace: &mut Workspace) {
    let (subdued, preset) = (Palette::of(ui).subdued, &workspace.history.current.preset);
    ui.label(RichText::new("Plays as").color(subdued));
    let runtime = preset.runtime.0;
    let runtimes = || Runtime::all().map(|runtime| (runtime, runtime.title.to_owned(), runtime.evidence.label()));
    let chosen = select_with_more(
        ui,
        ("Plays as", runtime.difference),
        runtime.title,
        RUNTIME_WIDTH,
        (runtimes, |it| it.is_common()),
        |ui| {
            ui.add(egui::Separator::default().spacing(9.0));
            workspace.command_item(ui, &Command::ToggleExportFollowsRuntime);
        },
    );
    workspace.commands.extend(chosen.map(Command::UseRuntime));
}

/// The label, icon and tooltip of the button for a stage's own export.
fn own_button_words(export: &StageExport) -> (String, Icon, String) {
    let (verb, icon) = if export.is_page() { ("Open", Icon::ExternalLink) } else { ("Copy", Icon::Component) };
    let tooltip =
        format!("This stage as a file of its own: {}. The Export tab shows it, and any others.", export.title);
    (format!("{verb} {}", export.noun), icon, tooltip)
}

fn copy_buttons_ui(ui: &mut Ui, workspace: &mut Workspace, own: Option<(String, Icon, String)>) {
    if let Some((label, icon, tooltip)) = own
        && Button::new(&label).with_icon(icon).tooltip(&tooltip).show(ui).clicked()
    {
        workspace.commands.push(Command::CopyCode(Wanted::OfStage));
    }
    let command = Command::CopyCode(Wanted::Spring);
    let tooltip =
        format!("Copy the spring for {} ({})", spring_target(workspace).title(), command.shortcut_text(ui.ctx()));
    if Button::new("Copy code").with_icon(Icon::Copy).primary().tooltip(&tooltip).show(ui).clicked() {
        workspace.commands.push(command);
    }
}
