//! The middle of the window: the stage, or its subject alone, and a pinned spring's beside it.

use egui::{Align, Align2, CentralPanel, Frame, Id, LayerId, Layout, Order, Rect, Stroke, StrokeKind, Ui, vec2};

use super::footer::{footer_ui, split_off_footer};
use super::paste::paste_banner_ui;
use super::requests::carry_out;
use crate::app::command::Command;
use crate::app::pins::Pins;
use crate::app::project::{self, Project};
use crate::app::workspace::Workspace;
use crate::stage::{Framing, Request, columns, rows};
use crate::ui::{self, FocusStop, Icon, Paint, Palette, Type, region, select, size};

const CAPTION_HEIGHT: f32 = size::ROW + 6.0;

/// Where everything goes in one frame.
struct Arrangement {
    framing: Framing,
    subject: Option<Rect>,
    /// The current spring's caption, and the pinned one's caption and subject.
    pair: Option<[Rect; 3]>,
}

/// Side by side or one over the other, whichever shows things of this shape larger.
fn halves(room: Rect, aspect: f32) -> [Rect; 2] {
    let height = |[half, _]: &[Rect; 2]| (half.width() / aspect).min(half.height() - CAPTION_HEIGHT);
    let (beside, stacked) = (columns(room, [0.5; 2]), rows(room, [0.5; 2]));
    if height(&stacked) > 1.1 * height(&beside) { stacked } else { beside }
}

pub fn canvas_frame(ui: &Ui) -> Frame {
    Frame::new()
        .fill(ui::Backdrop::of(ui.ctx()).map_or(Palette::of(ui).canvas, |it| it.colour))
        .inner_margin(size::PADDING)
}

/// Returns the stage's rectangle. It comes after the panels, so that the stage answers an edit in the frame it is made.
pub fn canvas_ui(ui: &mut Ui, workspace: &mut Workspace, pins: &mut Pins, project: Option<&mut Project>) -> Rect {
    let contents = |ui: &mut Ui| {
        ui::panel_start(ui, FocusStop::Stage);
        if project.is_some_and(|project| project_ui(ui, workspace, pins, project)) {
            return;
        }
        paste_banner_ui(ui, workspace);
        pins.sync_scene(workspace, ui.ctx());
        let (rect, footer) = split_off_footer(workspace, ui.available_rect_before_wrap());
        stage_ui(ui, workspace, pins, rect);
        if let Some(line) = footer {
            footer_ui(ui, workspace, line);
        }
    };
    CentralPanel::default().frame(canvas_frame(ui)).show(ui, contents).response.rect
}

/// Its banner or its overview. Returns whether that takes the stage's place.
fn project_ui(ui: &mut Ui, workspace: &mut Workspace, pins: &Pins, project: &mut Project) -> bool {
    // Whatever is opened or tuned has to be seen, so the overview gives way when what it covers changes.
    let covered = (workspace.playback.stage(), workspace.preset().motion().spring);
    let before = project.under_overview.take();
    if workspace.shows_project_overview() && before.is_some_and(|before| before != covered) {
        workspace.wants_project_overview = false;
    }
    if workspace.shows_project_overview() {
        project.under_overview = Some(covered);
        pins.sync_scene(workspace, ui.ctx());
        project::overview_ui(ui, workspace, project);
        return true;
    }
    if !workspace.shows_subject_alone {
        project::banner_ui(ui, workspace, project);
    }
    false
}

fn arrange(ui: &Ui, workspace: &Workspace, rect: Rect) -> Arrangement {
    // End states are all alike.
    let is_paired = workspace.playback.pinned_scene().is_some() && workspace.playback.shown_secs().is_finite();
    let scene = workspace.playback.scene();
    let framing =
        Framing { is_bare: workspace.shows_subject_alone, is_paired, has_details: workspace.shows_details(), place: 0 };
    match if workspace.shows_subject_alone { Some(rect) } else { scene.subject_rect(ui, rect, framing) } {
        Some(room) if is_paired => {
            let [ours, theirs] = halves(room, scene.subject_aspect(framing));
            let [(caption, ours), (their_caption, theirs)] =
                [ours, theirs].map(|half| half.split_top_bottom_at_y(half.top() + CAPTION_HEIGHT));
            Arrangement { framing, subject: Some(ours), pair: Some([caption, their_caption, theirs]) }
        }
        subject => Arrangement { framing, subject, pair: None },
    }
}

pub fn stage_ui(ui: &mut Ui, workspace: &mut Workspace, pins: &mut Pins, rect: Rect) {
    pins.sync_scene(workspace, ui.ctx());
    let (Arrangement { framing, subject, pair }, secs) =
        (arrange(ui, workspace, rect), workspace.playback.input_secs());
    let scene = workspace.playback.scene();
    let mut requests = if workspace.shows_subject_alone { Vec::new() } else { scene.interact(ui, rect, secs, framing) };
    requests.extend(subject.into_iter().flat_map(|subject| scene.interact_subject(ui, subject, secs, framing)));
    if let Some([ours, theirs, _]) = pair {
        captions_ui(ui, workspace, pins, [ours, theirs]);
    }
    if !requests.iter().any(|request| matches!(request, Request::Touch(_))) {
        workspace.playback.let_go();
    }
    for request in requests {
        carry_out(workspace, request);
    }

    pins.sync_scene(workspace, ui.ctx());
    let (Arrangement { framing, subject, pair }, secs) =
        (arrange(ui, workspace, rect), workspace.playback.shown_secs());
    if let Some(subject) = subject {
        workspace.playback.scene().paint_subject(ui, subject, secs, framing);
    }
    if let Some(([.., theirs], pinned)) = pair.zip(workspace.playback.pinned_scene()) {
        ui.push_id("pinned", |ui| pinned.paint_subject(ui, theirs, secs, Framing { place: 1, ..framing }));
    }
    if !workspace.shows_subject_alone {
        workspace.playback.scene().paint(ui, rect, secs, framing);
    }
}

fn captions_ui(ui: &mut Ui, workspace: &mut Workspace, pins: &mut Pins, captions: [Rect; 2]) {
    let (Some(index), palette) = (pins.beside_index(workspace), Palette::of(ui)) else { return };
    let [ours, theirs] = captions.map(|rect| rect.with_max_y(rect.top() + size::ROW));
    for (rect, colour) in [(ours, palette.accent), (theirs, palette.series[index])] {
        ui.painter().circle_filled(rect.left_center() + vec2(8.0, 0.0), 4.0, colour);
    }
    let [ours, theirs] = [ours, theirs].map(|rect| rect.with_min_x(rect.left() + 20.0));
    ui.painter().label_within(ours, &pins.of_current(workspace).name, Type::Strong, palette.strong);
    region(ui, theirs, Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        workspace.command_button(ui, Command::Unpin(index));
        workspace.command_button(ui, Command::SwapWithPin);
        let (all, room) = (&workspace.settings.pins, ui.available_rect_before_wrap());
        if all.len() == 1 {
            ui.painter().label_within(room, &all[index].name, Type::Strong, palette.text);
            return;
        }
        let about = ("Pinned spring", "Which pinned spring plays beside the current one");
        let options = || all.iter().enumerate().map(|(index, pin)| (index, pin.name.clone(), ""));
        let list = |ui: &mut Ui| select(ui, about, &all[index].name, room.width().min(170.0), options);
        pins.chosen = Some(region(ui, room, Layout::left_to_right(Align::Center), list).unwrap_or(index));
    });
}

/// Shows, while files are held over the window, that they can be dropped.
pub fn drop_target_ui(ui: &Ui, stage: Rect) {
    if ui.input(|input| input.raw.hovered_files.is_empty()) {
        return;
    }
    let (palette, rect) = (Palette::of(ui), stage.shrink(6.0));
    let painter = ui.ctx().layer_painter(LayerId::new(Order::Foreground, Id::unique("drop target")));
    let (fill, outline) = (palette.canvas.gamma_multiply(0.75), Stroke::new(2.0, palette.accent));
    painter.rect(rect, size::CARD_RADIUS + 4.0, fill, outline, StrokeKind::Inside);
    painter.icon(rect.center() - vec2(0.0, 26.0), Icon::Import, 28.0, palette.accent);
    painter.label(rect.center() + vec2(0.0, 10.0), Align2::CENTER_CENTER, "Drop to open", Type::Title, palette.strong);
}
