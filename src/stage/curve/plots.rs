//! The position, velocity and phase plots.

use egui::{
    Align2, Color32, CursorIcon, Id, Painter, Pos2, Rect, Role, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, pos2, vec2,
};

use super::layout::Layout;
use super::model::{Axes, Curve, Ghost, Peak};
use crate::motion::{Handle, State};
use crate::stage::charts::{self, compact, time_label};
use crate::stage::{Request, bounded};
use crate::text::number::{duration, percent};
use crate::ui::{Icon, Paint, Palette, Plot, Tip, Type, card};

fn peak_id() -> Id {
    Id::unique("curve peak")
}

fn plot_id(title: &str) -> Id {
    Id::unique(("curve plot", title))
}

/// While the peak is dragged the axes hold still, or the curve would slide out from under the pointer.
fn axes(curve: &Curve, ui: &Ui) -> Axes {
    if ui.ctx().is_being_dragged(peak_id()) {
        ui.data(|data| data.get_temp(peak_id())).unwrap_or(curve.axes)
    } else {
        curve.axes
    }
}

fn time_plots(layout: &Layout, axes: Axes) -> [Plot; 2] {
    [Plot::in_card(layout.position, axes.time, axes.position), Plot::in_card(layout.velocity, axes.time, axes.velocity)]
}

fn peak_point(peak: &Peak, plot: &Plot) -> Pos2 {
    plot.rect.clamp(
        plot.screen_from(peak.start_secs + peak.handle.secs, peak.launch.to + peak.beyond * peak.handle.overshoot),
    )
}

pub fn ghost_colour(ghost: &Ghost, palette: &Palette) -> Color32 {
    ghost.pin.map_or(palette.subdued, |index| palette.series[index])
}

/// The ghosts' names, along the top of the position plot.
fn chips<'c>(curve: &'c Curve, painter: &Painter, card: Rect) -> Vec<(&'c Ghost, Rect)> {
    let room = (card.width() - 130.0) / curve.ghosts.len().max(1) as f32;
    let mut right = card.right() - 10.0;
    let place = |ghost: &'c Ghost| {
        let width = (painter.width_of(&ghost.name, Type::Small) + 28.0).min(room - 4.0);
        right -= width + 4.0;
        (ghost, Rect::from_min_size(pos2(right + 4.0, card.top() + 8.0), vec2(width, 20.0)))
    };
    curve.ghosts.iter().rev().map(place).collect()
}

pub fn interact(curve: &Curve, ui: &Ui, layout: &Layout) -> Vec<Request> {
    let axes = axes(curve, ui);
    let plots = time_plots(layout, axes);
    let mut requests = Vec::new();
    for (plot, title) in plots.iter().zip(["Position plot", "Velocity plot"]).take(layout.plot_count) {
        let response = ui.interact(plot.rect, plot_id(title), Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Figure, true, title));
        requests.extend(charts::scrub(&response, plot));
    }
    for (ghost, rect) in chips(curve, ui.painter(), layout.position) {
        let label = format!("Hide {}", ghost.name);
        let response = ui.interact(rect, Id::unique(("ghost", ghost.pin)), Sense::click()).tip(&label);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &label));
        if response.clicked() {
            requests.push(
                ghost
                    .pin
                    .map_or_else(|| Request::edit(|preset| preset.motion_mut().timing.compare = false), Request::Unpin),
            );
        }
    }
    if let Some(peak) = curve.peak {
        let response = ui.interact(
            Rect::from_center_size(peak_point(&peak, &plots[0]), Vec2::splat(28.0)),
            peak_id(),
            Sense::DRAG,
        );
        response.widget_info(|| WidgetInfo::labeled(Role::Figure, true, "Curve peak"));
        ui.data_mut(|data| data.insert_temp(peak_id(), axes));
        let response = response.on_hover_and_drag_cursor(CursorIcon::Move);
        if let Some(pointer) = response.interact_pointer_pos()
            && response.drag_delta() != Vec2::ZERO
        {
            let [secs, value] = plots[0].value_from(pointer);
            let goal =
                Handle { secs: (secs - peak.start_secs).max(0.02), overshoot: (value - peak.launch.to) / peak.beyond };
            let spring = curve.spring.with_handle(goal, peak.launch).tidied();
            requests.push(Request::edit(move |preset| preset.motion_mut().spring = spring));
        }
    }
    requests
}

pub fn paint(curve: &Curve, ui: &Ui, layout: &Layout, secs: f64) {
    let (painter, palette, axes) = (ui.painter(), Palette::of(ui), axes(curve, ui));
    let [position, velocity] = time_plots(layout, axes);
    let phase = Plot::in_card(layout.phase, axes.position, axes.velocity);
    let State { value, velocity: speed } = curve.plotted().at(secs);
    let (value, speed) =
        (bounded(value / curve.distance) * curve.distance, bounded(speed / curve.distance) * curve.distance);

    for (rect, title, unit) in [
        (layout.position, curve.plot_title(), "px"),
        (layout.velocity, "Velocity", "px/s"),
        (layout.phase, "Phase", "px/s against px"),
    ]
    .into_iter()
    .take(layout.plot_count)
    {
        let title = card(painter, rect, title, palette);
        painter.label_within(
            title.with_min_x(title.right() + 6.0).with_max_x(rect.right() - 6.0),
            unit,
            Type::Small,
            palette.subdued,
        );
    }
    position.grid(painter, palette, time_label, compact);
    if layout.plot_count > 1 {
        velocity.grid(painter, palette, time_label, compact);
        phase.grid(painter, palette, compact, compact);
    }
    position.dashed_level(painter, curve.plotted().target_at(f64::INFINITY), palette.subdued);

    let outlines = curve
        .ghosts
        .iter()
        .map(|ghost| (&ghost.outline, Stroke::new(1.5, ghost_colour(ghost, palette).gamma_multiply(0.8))));
    for (index, (outline, stroke)) in outlines.chain([(&curve.outline, Stroke::new(2.25, palette.accent))]).enumerate()
    {
        for (which, plot) in [&position, &velocity, &phase].into_iter().enumerate().take(layout.plot_count) {
            let trace = match which {
                0 => outline.trace(plot, |state| state.value),
                1 => outline.trace(plot, |state| state.velocity),
                _ => plot.trace(outline.points().map(|(_, state)| (state.value, state.velocity))),
            };
            let is_current = index == curve.ghosts.len();
            if is_current && which < 2 {
                plot.fill_under(painter, &trace, 0.0, palette.accent.gamma_multiply(0.26));
            }
            let width = if which == 0 { stroke.width } else { stroke.width * 0.8 };
            plot.clipped(painter).line(trace, Stroke { width, ..stroke });
        }
    }
    paint_frames(curve, painter, &position, palette);
    for (plot, x, y) in [
        (&position, secs.min(axes.time.max), value),
        (&velocity, secs.min(axes.time.max), speed),
        (&phase, value, speed),
    ]
    .into_iter()
    .take(layout.plot_count)
    {
        if plot.rect != phase.rect {
            charts::playhead(painter, plot, secs, palette);
        }
        charts::dot(&plot.clipped(painter), plot.screen_from(x, y), palette.accent, palette);
    }
    paint_markers(curve, painter, &position, palette);
    paint_chips(curve, ui, layout.position);
    paint_peak(curve, ui, &position);
    for (plot, title) in [(&position, "Position plot"), (&velocity, "Velocity plot")] {
        if let Some(pointer) = ui.ctx().read_response(plot_id(title)).and_then(|response| response.hover_pos()) {
            paint_hover(curve, ui, plot, pointer, layout.position.union(layout.phase));
        }
    }
}

fn paint_markers(curve: &Curve, painter: &Painter, plot: &Plot, palette: &Palette) {
    for (row, marker) in curve.markers.iter().enumerate().filter(|(_, marker)| marker.secs <= plot.x.max) {
        let foot = plot.screen_from(marker.secs, plot.y.min);
        painter.extend(Shape::dashed_line(
            &[foot, pos2(foot.x, plot.rect.top())],
            Stroke::new(1.0, palette.subdued.gamma_multiply(0.45)),
            2.0,
            4.0,
        ));
        let text = format!("{} {}", marker.label, duration(marker.secs));
        let fits_right = foot.x + painter.width_of(&text, Type::Small) + 8.0 < plot.rect.right();
        let (anchor, side) = if fits_right { (Align2::LEFT_BOTTOM, 7.0) } else { (Align2::RIGHT_BOTTOM, -7.0) };
        charts::tag(painter, foot + vec2(side, -22.0 + 17.0 * row as f32), anchor, &text, palette.subdued, palette);
    }
}

/// A stepped runtime shows only these points, so they are drawn where there is room.
fn paint_frames(curve: &Curve, painter: &Painter, plot: &Plot, palette: &Palette) {
    let is_stepped = curve.plotted().flights().any(|(_, flight)| flight.frames().is_some());
    if is_stepped && f64::from(plot.rect.width()) / (plot.x.max * curve.fps) >= 5.0 {
        let points = curve.outline.points().map(|(secs, state)| plot.screen_from(secs, state.value));
        plot.clipped(painter).extend(points.map(|point| Shape::circle_filled(point, 2.2, palette.accent)));
    }
}

fn paint_chips(curve: &Curve, ui: &Ui, card: Rect) {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    for (ghost, rect) in chips(curve, painter, card) {
        let colour = ghost_colour(ghost, palette);
        let is_highlighted = ui
            .ctx()
            .read_response(Id::unique(("ghost", ghost.pin)))
            .is_some_and(|chip| chip.hovered() || chip.has_focus());
        painter.rect_filled(rect, 10.0, colour.gamma_multiply(if is_highlighted { 0.3 } else { 0.14 }));
        painter.label_within(
            rect.with_min_x(rect.left() + 8.0).with_max_x(rect.right() - 18.0),
            &ghost.name,
            Type::Small,
            colour,
        );
        painter.icon(rect.right_center() - vec2(11.0, 0.0), Icon::X, 10.0, colour);
    }
}

fn paint_peak(curve: &Curve, ui: &Ui, plot: &Plot) {
    let Some(peak) = curve.peak else { return };
    let (painter, palette, centre) = (ui.painter(), Palette::of(ui), peak_point(&peak, plot));
    let is_active = ui.ctx().read_response(peak_id()).is_some_and(|response| response.hovered() || response.dragged());
    painter.circle_filled(centre, if is_active { 15.0 } else { 12.0 }, palette.accent.gamma_multiply(0.2));
    painter.circle(centre, 5.5, palette.on_accent, Stroke::new(2.0, palette.accent));
    let text = match peak.handle.overshoot {
        0.0 => "Drag to shape".to_owned(),
        overshoot => format!("+{} at {}", percent(overshoot), duration(peak.handle.secs)),
    };
    let half_width = painter.width_of(&text, Type::Small) / 2.0;
    let x = centre.x.max(plot.rect.left() + half_width).min(plot.rect.right() - half_width);
    let is_above = peak.beyond > 0.0 || centre.y > plot.rect.bottom() - 24.0;
    // With no room over the peak the label goes to one side, since the curve is underneath.
    let at = match (is_above, centre.y > plot.rect.top() + 24.0) {
        (true, true) => pos2(x, centre.y - 23.0),
        (true, false) if centre.x > plot.rect.center().x => centre - vec2(half_width + 19.0, 4.0),
        (true, false) => centre + vec2(half_width + 19.0, -4.0),
        (false, _) => pos2(x, centre.y + 23.0),
    };
    charts::tag(painter, at, Align2::CENTER_CENTER, &text, palette.strong, palette);
}

fn paint_hover(curve: &Curve, ui: &Ui, plot: &Plot, pointer: Pos2, bounds: Rect) {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    let secs = plot.value_from(pointer)[0].clamp(0.0, plot.x.max);
    let state = curve.plotted().at(secs);
    painter.vline(
        plot.rect.clamp(pointer).x,
        plot.rect.y_range(),
        Stroke::new(1.0, palette.accent.gamma_multiply(0.5)),
    );
    let position = |value: f64| format!("{} px · {}", compact(value), percent(value / curve.distance));
    let mut rows = vec![
        (palette.subdued, "Time", format!("{} · frame {}", duration(secs), (secs * curve.fps).floor())),
        (palette.accent, "Position", position(state.value)),
        (palette.accent, "Velocity", format!("{} px/s", compact(state.velocity))),
    ];
    rows.extend(
        curve
            .ghosts
            .iter()
            .map(|ghost| (ghost_colour(ghost, palette), ghost.name.as_str(), position(ghost.plotted.at(secs).value))),
    );
    charts::readout(painter, bounds, pointer, &rows, palette);
}
