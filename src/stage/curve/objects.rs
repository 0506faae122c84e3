//! The objects that the spring moves, each with an onion-skin trail.

use egui::emath::Rot2;
use egui::epaint::RectShape;
use egui::{
    Align2, Color32, CursorIcon, Id, Painter, Pos2, Rect, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, lerp, pos2, remap,
    vec2,
};

use super::layout::ObjectLayout;
use super::model::Curve;
use super::plots::ghost_colour;
use crate::motion::CssColour;
use crate::stage::{Request, Touch, bounded};
use crate::text::number::round_to;
use crate::ui::{Icon, Paint, Palette, Type, card, colour_of};

/// The part of a card under its title.
fn body(card: Rect) -> Rect {
    card.with_min_y(card.top() + 22.0).shrink(8.0)
}

/// Points on screen for one travel distance of the puck.
fn pad_scale(pad: Rect) -> f32 {
    pad.size().min_elem().max(1.0)
}

fn puck_point(share: [f64; 2], pad: Rect) -> Pos2 {
    body(pad).center() + vec2(share[0] as f32, share[1] as f32) * pad_scale(pad)
}

pub fn interact(curve: &Curve, ui: &Ui, layout: &ObjectLayout, secs: f64) -> Option<Request> {
    let toggled = ui.interact(
        layout.tiles.iter().fold(layout.lane, |all, tile| all.union(*tile)),
        Id::unique("objects"),
        Sense::click(),
    );
    toggled.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Send the objects the other way"));
    let pad = ui.interact(layout.pad, Id::unique("throw pad"), Sense::CLICK | Sense::DRAG);
    pad.widget_info(|| WidgetInfo::labeled(Role::Figure, true, "Throw pad"));
    let pad = pad.on_hover_cursor(CursorIcon::Grab);
    if pad.dragged()
        && let Some(pointer) = pad.interact_pointer_pos()
    {
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        // A moving puck is hard to hit, so a press anywhere takes hold of it where it is.
        if pad.drag_started() {
            ui.data_mut(|data| data.insert_temp(pad.id, puck_point(curve.puck(secs), layout.pad) - pointer));
        }
        let offset: Vec2 = ui.data(|data| data.get_temp(pad.id)).unwrap_or_default();
        let share = (pointer + offset - body(layout.pad).center()) / pad_scale(layout.pad);
        return Some(Request::Touch(Touch::Hold([f64::from(share.x), f64::from(share.y)])));
    }
    toggled.on_hover_cursor(CursorIcon::PointingHand).clicked().then_some(Request::Touch(Touch::Toggle))
}

/// Earlier frames' times and how strongly they show, oldest first.
fn trail(curve: &Curve, is_bare: bool, secs: f64) -> impl Iterator<Item = (f64, f32)> {
    let count = if is_bare { 0 } else { curve.settings.trail };
    let fps = curve.fps;
    let frames = (1..=count)
        .rev()
        .map(move |back| (secs - f64::from(back) / fps, 0.34 * (1.0 - back as f32 / (count + 1) as f32)));
    frames.filter(|(secs, _)| *secs >= 0.0)
}

/// Starts a card, and gives a painter that stays inside it.
fn begin_card(ui: &Ui, (rect, is_bare): (Rect, bool), title: &str, figure: &str) -> Painter {
    let palette = Palette::of(ui);
    if is_bare {
        card(ui.painter(), rect, "", palette);
        return ui.painter().with_clip_rect(rect.shrink(3.0));
    }
    let title = card(ui.painter(), rect, title, palette);
    if title.right() + ui.painter().width_of(figure, Type::Small) + 24.0 < rect.right() {
        ui.painter().figures(pos2(rect.right() - 12.0, title.center().y), figure, Type::Small, palette.subdued);
    }
    ui.painter().with_clip_rect(rect.shrink(3.0).with_min_y(title.bottom()))
}

/// A rounded square at any position, size and angle, not snapped to pixels.
fn squircle(centre: Pos2, side: f32, degrees: f32, fill: Color32) -> RectShape {
    let rect = Rect::from_center_size(centre, Vec2::splat(side));
    RectShape::filled(rect, side * 0.28, fill).with_round_to_pixels(false).with_angle(degrees.to_radians())
}

/// A line through `points`, given in units of `size` around `centre`, with round ends and joins.
fn paint_glyph(painter: &Painter, centre: Pos2, size: f32, degrees: f32, points: &[[f32; 2]], colour: Color32) {
    let turn = Rot2::from_angle(degrees.to_radians());
    let points: Vec<Pos2> = points.iter().map(|point| centre + turn * (Vec2::from(*point) * size)).collect();
    let width = size.abs() * 0.085;
    for [from, to] in points.array_windows() {
        painter.line_segment([*from, *to], Stroke::new(width, colour));
    }
    for point in points {
        painter.circle_filled(point, width / 2.0, colour);
    }
}

pub fn paint(curve: &Curve, ui: &Ui, layout: &ObjectLayout, secs: f64) {
    let [scale, rotate, fade, colour] = layout.tiles;
    paint_move(curve, ui, (layout.lane, layout.is_bare), secs);
    paint_scale(curve, ui, (scale, layout.is_bare), secs);
    paint_rotate(curve, ui, (rotate, layout.is_bare), secs);
    paint_fade(curve, ui, (fade, layout.is_bare), secs);
    paint_colour(curve, ui, (colour, layout.is_bare), secs);
    paint_throw(curve, ui, (layout.pad, layout.is_bare), secs);
    if let Some(response) = ui.ctx().read_response(Id::unique("objects")) {
        ui.painter().focus_ring(&response, response.rect, crate::ui::size::CARD_RADIUS, Palette::of(ui));
    }
}

fn paint_move(curve: &Curve, ui: &Ui, (rect, is_bare): (Rect, bool), secs: f64) {
    let painter = begin_card(ui, (rect, is_bare), "Move", "Click to toggle");
    let (palette, area) = (Palette::of(ui), body(rect));
    let side = (area.height() * 0.62).clamp(14.0, 0.14 * area.width().max(100.0));
    // The lane leaves room for the overshoot.
    let (room, reach) = (area.x_range().shrink(side / 2.0 + 2.0), curve.progress_reach);
    let lane = remap(0.0, reach, room)..=remap(1.0, reach, room);
    let place = |progress: f64| {
        pos2(lerp(lane.clone(), bounded(curve.settings.r#move.at(progress)) as f32), area.center().y - 2.0)
    };
    painter.hline(lane.clone(), area.center().y - 2.0, Stroke::new(2.0, palette.field));
    for end in [0.0, 1.0] {
        painter.add(squircle(place(end), side, 0.0, palette.field));
    }
    if !is_bare {
        for ghost in curve.ghosts.iter() {
            let centre = place(curve.share(&ghost.progress, secs)) + vec2(0.0, side / 2.0 + 7.0);
            painter.circle_filled(centre, 3.5, ghost_colour(ghost, palette));
        }
    }
    for (secs, strength) in trail(curve, is_bare, secs) {
        painter.add(squircle(place(curve.progress(secs)), side, 0.0, palette.accent.gamma_multiply(strength)));
    }
    let centre = place(curve.progress(secs));
    painter.glow(Rect::from_center_size(centre, Vec2::splat(side)), side * 0.28, palette.accent.gamma_multiply(0.35));
    painter.add(squircle(centre, side, 0.0, palette.accent));
    paint_glyph(&painter, centre, side, 0.0, &[[-0.07, -0.17], [0.1, 0.0], [-0.07, 0.17]], palette.on_accent);
}

fn paint_scale(curve: &Curve, ui: &Ui, (rect, is_bare): (Rect, bool), secs: f64) {
    let factor = |secs: f64| bounded(curve.settings.scale.at(curve.progress(secs))).clamp(-2.5, 2.5) as f32;
    let painter = begin_card(ui, (rect, is_bare), "Scale", &format!("{:.2}×", factor(secs)));
    let (palette, centre, size) = (Palette::of(ui), body(rect).center(), body(rect).size().min_elem().max(1.0) * 0.66);
    let colour = palette.series[0];
    painter.circle_filled(centre, size * factor(secs).abs() / 2.0, colour);
    for (secs, strength) in trail(curve, is_bare, secs) {
        painter.circle_stroke(
            centre,
            size * factor(secs).abs() / 2.0 - 1.0,
            Stroke::new(1.0, colour.lerp_to_gamma(palette.on_accent, 0.4).gamma_multiply(strength * 1.5)),
        );
    }
    paint_glyph(
        &painter,
        centre,
        size * factor(secs),
        0.0,
        &[[-0.19, 0.01], [-0.05, 0.15], [0.2, -0.13]],
        palette.on_accent,
    );
}

fn paint_rotate(curve: &Curve, ui: &Ui, (rect, is_bare): (Rect, bool), secs: f64) {
    let degrees = |secs: f64| bounded(curve.settings.rotate.at(curve.progress(secs))) as f32;
    let painter = begin_card(ui, (rect, is_bare), "Rotate", &format!("{}°", round_to(f64::from(degrees(secs)), 0)));
    let (palette, centre, side) = (Palette::of(ui), body(rect).center(), body(rect).size().min_elem().max(1.0) * 0.6);
    for (secs, strength) in trail(curve, is_bare, secs).chain([(secs, 1.0)]) {
        painter.add(squircle(centre, side, degrees(secs), palette.series[1].gamma_multiply(strength)));
    }
    let arrow = [[-0.15, -0.04], [0.0, -0.2], [0.15, -0.04], [0.0, -0.2], [0.0, 0.21]];
    paint_glyph(&painter, centre, side, degrees(secs), &arrow, palette.on_accent);
}

/// Something that changes in place leaves its trail as a row of swatches, oldest on the left.
fn paint_history(curve: &Curve, painter: &Painter, under: Rect, secs: f64, colour_at: impl Fn(f64) -> Color32) {
    let step = (under.width() / curve.settings.trail.max(1) as f32).min(11.0);
    let first = under.center().x - step * (curve.settings.trail as f32 - 1.0) / 2.0;
    for back in 1..=curve.settings.trail {
        let centre = pos2(first + step * (curve.settings.trail - back) as f32, under.bottom() + 4.0 + step / 2.0);
        painter.circle_filled(centre, step * 0.32, colour_at((secs - f64::from(back) / curve.fps).max(0.0)));
    }
}

fn paint_fade(curve: &Curve, ui: &Ui, (rect, is_bare): (Rect, bool), secs: f64) {
    let opacity = |secs: f64| bounded(curve.settings.fade.at(curve.progress(secs))).clamp(0.0, 1.0) as f32;
    let mut painter = begin_card(ui, (rect, is_bare), "Fade", &format!("{:.0}%", 100.0 * opacity(secs)));
    let (palette, area) = (Palette::of(ui), body(rect));
    let size = vec2(area.width().min(104.0), (area.height() * 0.55).clamp(16.0, 38.0));
    let chip = Rect::from_center_size(area.center() - vec2(0.0, 5.0), size);
    if !is_bare {
        paint_history(curve, &painter, chip, secs, |secs| palette.series[3].gamma_multiply(opacity(secs)));
    }
    painter.rect_filled(chip, size.y / 2.0, palette.field);
    painter.multiply_opacity(opacity(secs));
    painter.rect_filled(chip, size.y / 2.0, palette.series[3]);
    let has_icon = size.x > 80.0;
    let text = painter.label(
        chip.center() + vec2(if has_icon { 9.0 } else { 0.0 }, 0.0),
        Align2::CENTER_CENTER,
        "Saved",
        Type::Strong,
        palette.on_accent,
    );
    if has_icon {
        painter.icon(text.left_center() - vec2(12.0, 0.0), Icon::CloudCheck, 15.0, palette.on_accent);
    }
}

fn paint_colour(curve: &Curve, ui: &Ui, (rect, is_bare): (Rect, bool), secs: f64) {
    let colour = |secs: f64| colour_of(curve.settings.colour.at(curve.progress(secs)));
    let painter = begin_card(ui, (rect, is_bare), "Colour", "");
    let area = body(rect);
    let side = area.size().min_elem().max(1.0) * 0.6;
    let swatch = Rect::from_center_size(area.center() - vec2(0.0, 5.0), Vec2::splat(side));
    if !is_bare {
        paint_history(curve, &painter, swatch, secs, colour);
    }
    painter.glow(swatch, side * 0.28, colour(secs).gamma_multiply(0.3));
    painter.add(squircle(swatch.center(), side, 0.0, colour(secs)));
    painter.icon(swatch.center(), Icon::Heart, (side * 0.42).round().max(6.0), Palette::of(ui).on_accent);
    if rect.width() > 130.0 && !is_bare {
        let hex = CssColour::from_rgba8(colour(secs).to_srgba_unmultiplied());
        ui.painter().label(
            rect.right_top() + vec2(-12.0, 17.0),
            Align2::RIGHT_CENTER,
            hex.text(),
            Type::Code,
            Palette::of(ui).subdued,
        );
    }
}

fn paint_throw(curve: &Curve, ui: &Ui, (rect, is_bare): (Rect, bool), secs: f64) {
    let painter = begin_card(ui, (rect, is_bare), "Throw", "Drag and let go");
    let palette = Palette::of(ui);
    let home = body(rect).center();
    let radius = (pad_scale(rect) * 0.085).clamp(11.0, 40.0);
    if !is_bare {
        for ring in [0.2, 0.36] {
            painter.circle_stroke(home, pad_scale(rect) * ring, Stroke::new(1.0, palette.line));
        }
    }
    painter.circle_filled(home, radius, palette.field);
    let path =
        (0..=120).map(|step| puck_point(curve.puck(secs.min(curve.length_secs) * f64::from(step) / 120.0), rect));
    let mut path: Vec<Pos2> = path.map(|point| rect.expand(400.0).clamp(point)).collect();
    path.dedup_by(|a, b| a.distance_sq(*b) < 1.0);
    let colour = palette.series[2];
    if !is_bare {
        painter.line(path, Stroke::new(1.0, colour.gamma_multiply(0.4)));
    }
    for (secs, strength) in trail(curve, is_bare, secs) {
        painter.circle_filled(puck_point(curve.puck(secs), rect), radius, colour.gamma_multiply(strength));
    }
    let centre = puck_point(curve.puck(secs), rect);
    if curve.holds.iter().any(|[from, to]| (*from..=*to).contains(&secs)) {
        painter.circle_filled(centre, radius + 8.0, palette.strong.gamma_multiply(0.14));
    }
    painter.glow(Rect::from_center_size(centre, Vec2::splat(2.0 * radius)), radius, colour.gamma_multiply(0.35));
    painter.circle_filled(centre, radius, colour);
    for (x, y) in [-1.0, 0.0, 1.0].into_iter().flat_map(|x| [(x, -0.5), (x, 0.5)]) {
        painter.circle_filled(centre + vec2(x, y) * radius * 0.32, radius * 0.08, palette.on_accent);
    }
}
