//! The offset over time, and the map of release speed against landing item.

use egui::{Align2, Id, Pos2, Rangef, Rect, Sense, Stroke, Ui, pos2, vec2};

use super::model::{Carousel, colour};
use crate::sim::scroll::{Release, Run};
use crate::stage::Request;
use crate::stage::charts::{self, axis_label, compact, time_label};
use crate::ui::{Axis, Paint, Palette, Plot, Type};

const MAX_SPEED: f64 = 5000.0;

fn offset_plot(card: Rect, carousel: &Carousel) -> Plot {
    let offsets = carousel.played().flat_map(|run| &carousel.traces[run.platform as usize]).map(|(_, offset)| *offset);
    let (low, high) = offsets.fold((f64::MAX, f64::MIN), |(low, high), offset| (low.min(offset), high.max(offset)));
    // In whole steps, so that the axis stays still while the spring is tuned.
    let step = carousel.settings.scroller.stride().max((high - low) / 50.0) / 2.0;
    let min = (low / step).floor() * step;
    Plot::in_card(
        card,
        Axis::up_to(carousel.length_secs),
        Axis { min, max: ((high / step + 0.2).ceil() * step).max(min + step) },
    )
}

pub fn scrub(ui: &Ui, card: Rect, carousel: &Carousel) -> Option<Request> {
    let plot = offset_plot(card, carousel);
    charts::scrub(&ui.interact(plot.rect, Id::unique("carousel offsets"), Sense::DRAG), &plot)
}

fn note(ui: &Ui, card: Rect, text: &str) {
    // A narrow card has only room for its tabs.
    if card.width() < 380.0 {
        return;
    }
    ui.painter().label(
        pos2(card.right() - 12.0, card.top() + 17.0),
        Align2::RIGHT_CENTER,
        text,
        Type::Small,
        Palette::of(ui).subdued,
    );
}

pub fn paint_offsets(ui: &Ui, card: Rect, carousel: &Carousel, secs: f64) {
    let (plot, palette, active) = (offset_plot(card, carousel), Palette::of(ui), carousel.active(ui));
    plot.grid(ui.painter(), palette, time_label, axis_label(plot.y));
    let painter = plot.clipped(ui.painter());
    for run in carousel.played().rev() {
        let trace = &carousel.traces[run.platform as usize];
        painter.line(plot.trace(trace.iter().copied()), Stroke::new(1.4, colour(run.platform, palette)));
    }
    let throttle_secs = carousel.settings.scroll_event_throttle / 1000.0;
    let events =
        carousel.events[active.platform as usize].get_or_init(|| active.scroll_events(carousel.fps, throttle_secs));
    let mut last = Pos2::ZERO;
    for at in events.iter().map(|(secs, offset)| plot.screen_from(*secs, *offset)) {
        if at.distance(last) >= 4.5 {
            painter.circle_filled(at, 1.9, colour(active.platform, palette));
            last = at;
        }
    }
    note(ui, card, &format!("dots: {} scroll events on {}", events.len(), active.platform.title()));
    charts::playhead(ui.painter(), &plot, secs, palette);
}

/// The item that the run's last release would have landed on at `velocity`.
fn item_after(run: &Run, secs: f64, velocity: f64) -> Option<u32> {
    let release = run.fling_at(secs).map_or_else(|| Release::new(run.heading_at(secs), 0.0), |fling| fling.release);
    run.item_at(run.land(Release { velocity, is_finger_speed: true, ..release }).rest)
}

pub fn paint_speeds(ui: &Ui, card: Rect, carousel: &Carousel, secs: f64) {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    let velocity = carousel.active(ui).fling_at(secs).map(|fling| fling.release.velocity);
    let direction = if velocity.is_some_and(|velocity| velocity < 0.0) { -1.0 } else { 1.0 };
    let rect = Rect::from_min_max(card.min + vec2(76.0, 35.0), card.max - vec2(16.0, 22.0));
    let lanes = carousel.platforms.len() as f32;
    let plot = Plot { rect, x: Axis::up_to(MAX_SPEED), y: Axis::up_to(lanes.into()) };
    plot.x_labels(painter, palette, compact);
    note(ui, card, &format!("px/s {}, from the last release", if direction < 0.0 { "back" } else { "onwards" }));
    // Each landing searches all the snap offsets, so a list with many of them gets fewer steps.
    let steps = (100_000 / carousel.settings.scroller.snap_to_offsets.len().max(1)).clamp(4, 125);
    for (lane, run) in carousel.played().enumerate() {
        let colour = colour(run.platform, palette);
        let middle = plot.screen_from(0.0, f64::from(lanes) - 0.5 - lane as f64).y;
        painter.label(pos2(card.left() + 12.0, middle), Align2::LEFT_CENTER, run.platform.title(), Type::Small, colour);
        let speed = |step: f64| MAX_SPEED * step / steps as f64;
        let items: Vec<_> =
            (0..steps).map(|step| (step as f64, item_after(run, secs, direction * speed(step as f64 + 0.5)))).collect();
        for (order, band) in items.chunk_by(|a, b| a.1 == b.1).enumerate() {
            let ((first, item), (last, _)) = (band[0], band[band.len() - 1]);
            let [left, right] = [first, last + 1.0].map(|step| plot.screen_from(speed(step), 0.0).x);
            let rect = Rect::from_x_y_ranges(
                left..=right - 1.0,
                Rangef::point(middle).expand((rect.height() / lanes / 2.0 - 0.75).min(20.0)),
            );
            painter.rect_filled(rect, 3.0, colour.gamma_multiply(if order % 2 == 0 { 0.2 } else { 0.36 }));
            if let Some(number) =
                item.map(|item| (item + 1).to_string()).filter(|number| 7.0 * number.len() as f32 + 2.0 < rect.width())
            {
                painter.label(rect.center(), Align2::CENTER_CENTER, number, Type::Small, palette.strong);
            }
        }
    }
    if let Some(velocity) = velocity {
        painter.vline(
            plot.screen_from(velocity.abs().min(MAX_SPEED), 0.0).x,
            rect.y_range().expand(2.0),
            Stroke::new(1.0, palette.strong),
        );
    }
    if let Some(pointer) = ui.interact(rect, Id::unique("carousel speeds"), Sense::hover()).hover_pos() {
        let velocity = direction * plot.value_from(pointer)[0].round();
        let card_of = |run: &Run| {
            item_after(run, secs, velocity).map_or_else(|| "none".to_owned(), |item| format!("card {}", item + 1))
        };
        let rows = carousel.played().map(|run| (colour(run.platform, palette), run.platform.title(), card_of(run)));
        let rows: Vec<_> =
            [(palette.text, "Released at", format!("{} px/s", velocity.abs()))].into_iter().chain(rows).collect();
        charts::readout(painter, card, pointer, &rows, palette);
    }
}
