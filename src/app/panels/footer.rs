//! The line under the stage: its details' fold and its caption or, on the first screen, what can be brought.

use egui::{Align, Id, Layout, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use crate::app::command::Command;
use crate::app::workspace::Workspace;
use crate::stage;
use crate::ui::{Button, Icon, Paint, Palette, Tip, Tone, Type, fold_button, region, size};

const HEIGHT: f32 = 22.0;
const INVITATION: &str = "Drop or paste frames, icons, a recording, a model, a project or code";

fn is_inviting(workspace: &Workspace) -> bool {
    workspace.settings.shows_invitation && workspace.playback.stage() == stage::first()
}

/// What is left of `rect` for the stage, and the line if there is anything to put in it.
pub fn split_off_footer(workspace: &Workspace, rect: Rect) -> (Rect, Option<Rect>) {
    if workspace.shows_subject_alone || (!is_inviting(workspace) && workspace.playback.scene().details().is_none()) {
        return (rect, None);
    }
    // It reaches into the stage's margin, so that it has as much room under it as over it.
    let line = Rect::from_min_size(rect.left_bottom() - vec2(0.0, HEIGHT - 6.0), vec2(rect.width(), HEIGHT));
    (rect.with_max_y(line.top() - 6.0), Some(line))
}

pub fn footer_ui(ui: &mut Ui, workspace: &mut Workspace, line: Rect) {
    if is_inviting(workspace) {
        return invitation_ui(ui, workspace, line);
    }
    let (scene, is_open) = (workspace.playback.scene(), workspace.shows_details());
    let Some(name) = scene.details() else { return };
    let tooltip = format!(
        "{} them ({})",
        if is_open { "Fold" } else { "Unfold" },
        Command::ToggleDetails.shortcut_text(ui.ctx())
    );
    let button = region(ui, line, Layout::left_to_right(Align::Center), |ui| fold_button(ui, name, &tooltip, is_open));
    let room = line.with_min_x(button.rect.right() + size::PADDING).with_max_x(line.right() - 4.0);
    // Unfolded, the details tell of a warning in full.
    let caption = scene.caption(ui.ctx()).filter(|(tone, _)| *tone != Tone::Warning || !is_open);
    if caption.is_some_and(|(tone, text)| caption_ui(ui, room, tone, &text)) || button.clicked() {
        workspace.commands.push(Command::ToggleDetails);
    }
}

/// Returns whether a warning was clicked.
fn caption_ui(ui: &Ui, room: Rect, tone: Tone, text: &str) -> bool {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    let words = room.with_min_x((room.right() - painter.width_of(text, Type::Small) - 1.0).max(room.left() + 18.0));
    let is_problem = tone != Tone::Info;
    let (icon, colour) = tone.icon_and_colour(palette);
    if is_problem {
        painter.icon(words.left_center() - vec2(11.0, 0.0), icon, 12.0, colour);
    }
    painter.label_within(words, text, Type::Small, if is_problem { colour } else { palette.subdued });
    let response =
        ui.interact(words, Id::unique("caption"), if tone == Tone::Warning { Sense::CLICK } else { Sense::hover() });
    response.widget_info(|| WidgetInfo::labeled(Role::Status, true, text));
    response.tip(text).clicked()
}

fn invitation_ui(ui: &mut Ui, workspace: &mut Workspace, line: Rect) {
    let width = ui.painter().width_of(INVITATION, Type::Body) + 39.0 + HEIGHT;
    let rect = Rect::from_center_size(line.center(), vec2(width, HEIGHT));
    region(ui, rect, Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let open = Button::new(INVITATION).with_icon(Icon::Import).bare().small().tooltip("Or click to choose a file");
        if open.show(ui).clicked() {
            workspace.commands.push(Command::Open);
        }
        if Button::icon(Icon::X, "Hide this line").small().show(ui).clicked() {
            workspace.settings.shows_invitation = false;
        }
    });
}
