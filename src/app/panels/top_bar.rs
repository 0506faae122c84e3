//! Menus, the document's name, and what it plays as.

use egui::{Align, Layout, Rect, RichText, Role, Sense, Ui, WidgetInfo, vec2};

use crate::app::command::{Command, MENUS};
use crate::app::exporter::CodeExport;
use crate::app::state::document::Origin;
use crate::app::workspace::Workspace;
use crate::document::Preset;
use crate::runtime::Runtime;
use crate::stage;
use crate::ui::{
    Button, Icon, NumberField, Paint, Palette, Tip, Type, dropdown, region, select, select_with_more, size,
};

const REFRESH_RATES: [u32; 4] = [30, 60, 120, 144];
const RUNTIME_WIDTH: f32 = 122.0;
const RATE_WIDTH: f32 = 76.0;

pub fn top_bar_ui(ui: &mut Ui, workspace: &mut Workspace, code: &CodeExport) {
    let bar = ui.max_rect();
    let left = region(ui, bar, Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        menus_ui(ui, workspace);
        ui.min_rect().right()
    });
    // Measured and then laid out from the left, so that Tab goes through it in the order it is read.
    let words = ["Plays as", "over", "Copy code"].map(|text| ui.painter().width_of(text, Type::Body));
    let controls = RUNTIME_WIDTH + RATE_WIDTH + size::FIELD_WIDTH + 45.0 + 6.0 * size::GAP;
    let right = (bar.right() - controls - words.iter().sum::<f32>()).round();
    name_ui(ui, workspace, bar.with_min_x(left + size::PADDING).with_max_x(right - size::PADDING));
    region(ui, bar.with_min_x(right), Layout::left_to_right(Align::Center), |ui| playing_ui(ui, workspace, code));
}

fn menus_ui(ui: &mut Ui, workspace: &mut Workspace) {
    for (title, groups) in MENUS {
        let button = Button::new(title).bare().show(ui);
        dropdown(&button, 250.0, |ui| {
            let extra: Vec<Command> = match title {
                "File" => workspace.settings.recent.iter().cloned().map(Origin::File).map(Command::Load).collect(),
                "Stages" => stage::all().map(Command::ShowStage).collect(),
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

fn playing_ui(ui: &mut Ui, workspace: &mut Workspace, code: &CodeExport) {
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
    let preset = &mut workspace.history.current.preset;

    let tooltip = "The screen's frames a second. The exact curve is continuous; libraries step at this rate.";
    let rates = || REFRESH_RATES.map(|fps| (fps, format!("{fps} Hz"), ""));
    preset.fps =
        select(ui, ("Refresh rate", tooltip), &format!("{} Hz", preset.fps), RATE_WIDTH, rates).unwrap_or(preset.fps);

    ui.label(RichText::new("over").color(subdued));
    let tooltip =
        "How far the real thing moves. Libraries decide when to stop by distance, so small moves can play differently.";
    let limits = Preset::MIN_DISTANCE..=Preset::MAX_DISTANCE;
    NumberField { label: "Travel distance", unit: "px", tooltip, limits, width: size::FIELD_WIDTH }
        .show(ui, &mut preset.distance);

    ui.add_space(size::GAP);
    let (title, keys) = (code.title_and_extension(workspace).0, Command::CopyCode.shortcut_text(ui.ctx()));
    let (label, icon, tooltip) = if code.is_page(workspace) {
        ("Open page", Icon::ExternalLink, format!("Open the page in your browser ({keys})"))
    } else {
        ("Copy code", Icon::Copy, format!("Copy the export: {title} ({keys})"))
    };
    if Button::new(label).with_icon(icon).primary().tooltip(&tooltip).show(ui).clicked() {
        workspace.commands.push(Command::CopyCode);
    }
}
