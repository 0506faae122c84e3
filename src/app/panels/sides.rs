//! The two side panels: their widths, and folding them away.

use egui::{CursorIcon, Frame, Id, Panel, Rangef, Rect, Role, Sense, Stroke, Ui, WidgetInfo, vec2};

use crate::app::command::Command;
use crate::app::state::settings::{Side, SidePanel};
use crate::app::workspace::Workspace;
use crate::ui::{Icon, Paint, Palette, Tip, keep_tooltips_beside};

/// What the stage is always left.
const MIN_STAGE_WIDTH: f32 = 492.0;
const FOLDED_WIDTH: f32 = 18.0;
/// Dragged this far past its narrowest, a panel folds.
const FOLDING_PULL: f32 = 70.0;

impl Side {
    fn widths(self) -> Rangef {
        if self == Self::Sidebar { Rangef::new(204.0, 420.0) } else { Rangef::new(304.0, 720.0) }
    }

    fn name(self) -> &'static str {
        if self == Self::Sidebar { "sidebar" } else { "inspector" }
    }

    /// 1 if the stage is to its right.
    fn inwards(self) -> f32 {
        if self == Self::Sidebar { 1.0 } else { -1.0 }
    }
}

/// `contents` draws what is in a panel.
pub fn side_panels_ui(ui: &mut Ui, workspace: &mut Workspace, mut contents: impl FnMut(&mut Ui, &mut Workspace, Side)) {
    let whole = ui.available_width();
    let inspector_room =
        if workspace.is_unfolded(Side::Inspector) { Side::Inspector.widths().min } else { FOLDED_WIDTH };
    if !workspace.shows_subject_alone {
        side_panel_ui(ui, workspace, Side::Sidebar, whole, whole - inspector_room - MIN_STAGE_WIDTH, &mut contents);
    }
    side_panel_ui(ui, workspace, Side::Inspector, whole, ui.available_width() - MIN_STAGE_WIDTH, &mut contents);
}

fn side_panel_ui(
    ui: &mut Ui,
    workspace: &mut Workspace,
    side: Side,
    window_width: f32,
    room: f32,
    contents: impl FnOnce(&mut Ui, &mut Workspace, Side),
) {
    let (palette, widths, is_unfolded) = (Palette::of(ui), side.widths(), workspace.is_unfolded(side));
    let widths = Rangef::new(widths.min, widths.clamp(room));
    let usual = widths.min + if window_width < 1200.0 { 0.0 } else { [24.0, 32.0][side as usize] };
    let width = match workspace.settings.panel(side).width {
        _ if workspace.shows_subject_alone => widths.min,
        _ if !is_unfolded => FOLDED_WIDTH,
        chosen => widths.clamp(chosen.unwrap_or(usual)).round(),
    };
    let panel = if side == Side::Sidebar { Panel::left(side.name()) } else { Panel::right(side.name()) };
    let shown = panel.exact_size(width).resizable(false).frame(Frame::new().fill(palette.panel)).show(ui, |ui| {
        keep_tooltips_beside(ui, side == Side::Sidebar);
        if is_unfolded { contents(ui, workspace, side) } else { folded_ui(ui, workspace, side) }
    });
    if is_unfolded && !workspace.shows_subject_alone {
        edge_ui(ui, workspace, side, shown.response.rect, widths);
    }
}

fn folded_ui(ui: &mut Ui, workspace: &mut Workspace, side: Side) {
    let (palette, rect, label) = (Palette::of(ui), ui.max_rect(), format!("Unfold the {}", side.name()));
    let response = ui.allocate_rect(rect, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &label));
    if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, 0.0, palette.hover);
    }
    let icon = if side == Side::Sidebar { Icon::ChevronRight } else { Icon::ChevronLeft };
    ui.painter().icon(rect.center(), icon, 13.0, palette.subdued);
    let command = Command::ToggleSide(side);
    if response.tip_at_pointer(format!("{label} ({})", command.shortcut_text(ui.ctx()))).clicked() {
        workspace.commands.push(command);
    }
}

fn edge_ui(ui: &Ui, workspace: &mut Workspace, side: Side, panel: Rect, widths: Rangef) {
    let (outer, inner) =
        if side == Side::Sidebar { (panel.left(), panel.right()) } else { (panel.right(), panel.left()) };
    // It lies in the stage's margin, clear of the panel's scroll bar.
    let grip = Rect::from_x_y_ranges(Rangef::point(inner), panel.y_range()).expand2(vec2(3.5, 0.0));
    let grip = grip.translate(vec2(2.5 * side.inwards(), 0.0));
    let response = ui.interact(grip, Id::unique(("edge", side.name())), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, format!("Edge of the {}", side.name())));
    if response.hovered() || response.dragged() {
        ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
        let stroke = Stroke::new(2.0, Palette::of(ui).accent);
        ui.painter().vline(inner - side.inwards(), panel.y_range(), stroke);
    }
    let state = workspace.settings.panel_mut(side);
    if response.double_clicked() {
        state.is_folded = true;
    } else if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged()) {
        let wanted = (pointer.x - outer) * side.inwards();
        *state = SidePanel { width: Some(widths.clamp(wanted).round()), is_folded: wanted < widths.min - FOLDING_PULL };
        ui.ctx().request_repaint();
    }
    response.tip_at_pointer("Drag to resize. Double-click to fold.");
}
