//! The clock's controls and the timeline.

use egui::{Align, Key, Layout, Rect, Sense, Shape, Stroke, Ui, WidgetInfo, lerp, pos2, vec2};

use crate::app::command::Command;
use crate::app::state::playback::SPEEDS;
use crate::app::workspace::Workspace;
use crate::text::number::duration;
use crate::ui::{Button, FocusStop, Icon, Paint, Palette, Type, claim_arrow_keys, panel_start, region, select, size};

pub fn transport_ui(ui: &mut Ui, workspace: &mut Workspace) {
    panel_start(ui, FocusStop::Transport);
    let bar = ui.max_rect();
    let left = region(ui, bar, Layout::left_to_right(Align::Center), |ui| {
        clock_buttons_ui(ui, workspace);
        ui.min_rect().right()
    });
    let right = region(ui, bar, Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        workspace.command_button(ui, Command::ToggleSubjectAlone);
        workspace.command_button(ui, Command::ToggleReducedMotion);
        let button = Button::new("Your take").with_icon(Icon::X).toggled(true).tooltip("Go back to the scripted take");
        if workspace.has_recorded_take() && button.show(ui).clicked() {
            workspace.commands.push(Command::ResetTake);
        }
        time_readout_ui(ui, workspace);
        ui.min_rect().left()
    });
    timeline_ui(ui, workspace, bar.with_min_x(left + 22.0).with_max_x(right - size::PADDING));
}

fn clock_buttons_ui(ui: &mut Ui, workspace: &mut Workspace) {
    ui.spacing_mut().item_spacing.x = 4.0;
    workspace.command_button(ui, Command::Restart);
    workspace.command_button(ui, Command::StepBack);
    let (icon, label) = if workspace.playback.is_moving() { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    let tooltip = if workspace.settings.is_motion_reduced {
        "Reduced motion shows only the end state".to_owned()
    } else {
        format!("{label} (Space)")
    };
    if Button::icon(icon, label)
        .primary()
        .large()
        .tooltip(&tooltip)
        .enabled(!workspace.settings.is_motion_reduced)
        .show(ui)
        .clicked()
    {
        workspace.commands.push(Command::PlayPause);
    }
    workspace.command_button(ui, Command::StepForward);
    workspace.command_button(ui, Command::ToggleLoop);
    ui.add_space(4.0);
    let clock = &mut workspace.playback.clock;
    let speeds = || SPEEDS.map(|speed| (speed, format!("{speed}×"), ""));
    if let Some(speed) = select(
        ui,
        ("Speed", "Slow the clock to study the motion ([ and ])"),
        &format!("{}×", clock.speed()),
        68.0,
        speeds,
    ) {
        clock.set_speed(speed);
    }
}

fn time_readout_ui(ui: &mut Ui, workspace: &Workspace) {
    let (palette, clock) = (Palette::of(ui), &workspace.playback.clock);
    let (_, rect) = ui.allocate_space(vec2(150.0, size::ROW));
    if workspace.playback.shown_secs().is_infinite() {
        return ui.painter().figures(rect.right_center(), "End state", Type::Body, palette.subdued);
    }
    let frame = clock.frame(f64::from(workspace.history.current.preset.fps));
    ui.painter().figures(
        rect.right_center() - vec2(78.0, 0.0),
        &format!("{:.0} ms", clock.secs() * 1000.0),
        Type::Strong,
        palette.strong,
    );
    ui.painter().label_within(
        rect.with_min_x(rect.right() - 68.0),
        &format!("frame {frame}"),
        Type::Body,
        palette.subdued,
    );
}

fn timeline_ui(ui: &Ui, workspace: &mut Workspace, room: Rect) {
    let (palette, painter) = (Palette::of(ui), ui.painter());
    let rect = Rect::from_center_size(room.center(), vec2(room.width().max(1.0), 30.0));
    let length = workspace.playback.clock.length_secs();
    let sense = if workspace.settings.is_motion_reduced { Sense::hover() } else { Sense::click_and_drag() };
    let response = ui.interact(rect.expand2(vec2(8.0, 0.0)), ui.scope_id().with("timeline"), sense);
    if let Some(pointer) = response.interact_pointer_pos() {
        workspace.playback.scrub(f64::from((pointer.x - rect.left()) / rect.width()) * length);
    }
    if claim_arrow_keys(ui, &response) {
        for (key, command) in [(Key::ArrowLeft, Command::StepBack), (Key::ArrowRight, Command::StepForward)] {
            workspace.commands.extend(std::iter::repeat_n(command, ui.input(|input| input.num_presses(key))));
        }
    }
    let secs = workspace.playback.shown_secs().min(length);
    response.widget_info(|| WidgetInfo::slider(true, secs * 1000.0, "Timeline"));

    let place = |secs: f64| pos2(lerp(rect.x_range(), (secs / length) as f32), rect.center().y);
    let bar = |to: f64| Rect::from_two_pos(place(0.0), place(to)).expand(2.0);
    let colour = if workspace.playback.is_recording() { palette.danger } else { palette.accent };
    painter.rect_filled(bar(length), 2.0, palette.hover);
    painter.rect_filled(bar(secs), 2.0, colour);
    let mut tooltip = "Drag to scrub".to_owned();
    for marker in workspace.playback.scene().markers().iter().filter(|marker| marker.secs <= length) {
        let centre = place(marker.secs);
        let corners = [vec2(0.0, -5.0), vec2(5.0, 0.0), vec2(0.0, 5.0), vec2(-5.0, 0.0)].map(|corner| centre + corner);
        painter.add(Shape::convex_polygon(corners.into(), palette.panel, Stroke::new(1.25, palette.subdued)));
        if response.hover_pos().is_some_and(|pointer| (pointer.x - centre.x).abs() < 8.0) {
            tooltip = format!("{} {}", marker.label, duration(marker.secs));
        }
    }
    if response.hovered() || response.has_focus() {
        painter.circle_filled(place(secs), 11.0, colour.gamma_multiply(0.22));
    }
    painter.circle(place(secs), 6.0, palette.on_accent, Stroke::new(1.5, colour));
    response.on_hover_text_at_pointer(tooltip);
}
