//! What the stages' time plots share.

use egui::{Align2, Color32, Painter, Pos2, Rect, Response, Stroke, StrokeKind, Vec2, pos2, vec2};

use super::{Request, bounded};
use crate::motion::{State, Track};
use crate::text::number::{brief, duration, percent, significant};
use crate::ui::{Axis, Paint, Palette, Plot, Type};

/// A track traced for drawing, in its own units.
pub struct Outline {
    points: Vec<(f64, State)>,
    /// Whether the track blew up, and so was not traced to its end.
    is_cut_short: bool,
}

impl Outline {
    /// A stepped runtime that blows up is traced only until it leaves every plot: the rest would be a solid block.
    pub fn of(track: &Track, until_secs: f64, distance: f64) -> Self {
        let mut points = track.outline(until_secs);
        let has_blown_up = points.iter().any(|(_, state)| bounded(state.value / distance) != state.value / distance);
        let last = points.iter().position(|(_, state)| has_blown_up && (state.value / distance).abs() > 3.0);
        points.truncate(last.map_or(points.len(), |last| last + 1));
        for (_, state) in &mut points {
            *state = State {
                value: bounded(state.value / distance) * distance,
                velocity: bounded(state.velocity / distance) * distance,
            };
        }
        Self { points, is_cut_short: last.is_some() }
    }

    pub fn blow_up_secs(&self) -> Option<f64> {
        if self.is_cut_short { self.points.last().map(|(secs, _)| *secs) } else { None }
    }

    pub fn points(&self) -> impl Iterator<Item = (f64, State)> {
        self.points.iter().copied()
    }

    /// Times, and values as shares of `distance`.
    pub fn shares(&self, distance: f64) -> impl Iterator<Item = (f64, f64)> {
        self.points().map(move |(secs, state)| (secs, state.value / distance))
    }

    pub fn values(&self) -> impl Iterator<Item = f64> {
        self.points().map(|(_, state)| state.value)
    }

    /// One figure against time, carried on to the end of the axis.
    pub fn trace(&self, plot: &Plot, figure: fn(State) -> f64) -> Vec<Pos2> {
        let last = if self.is_cut_short { None } else { self.points.last() };
        let tail = last.map(|(secs, state)| (secs.max(plot.x.max), *state));
        plot.trace(self.points().chain(tail).map(|(secs, state)| (secs, figure(state))))
    }
}

/// An axis for a move of `distance` with room to overshoot, which a blow-up does not stretch beyond use.
pub fn position_axis(values: impl Iterator<Item = f64>, distance: f64) -> Axis {
    let (low, high) = values
        .fold((0.0, 1.0), |(low, high): (f64, f64), value| (low.min(value / distance), high.max(value / distance)));
    let outward = |share: f64| {
        if share > 3.0 { crate::ui::nice_ceiling(share.min(MAX_PLOTTED_DISTANCES)) } else { (share * 4.0).ceil() / 4.0 }
    };
    Axis { min: -outward(-low - 1e-3).max(0.0) * distance, max: outward((high + 0.05).max(1.5)) * distance }
}

/// Plots reach at most this many distances from zero.
pub const MAX_PLOTTED_DISTANCES: f64 = 40.0;

pub fn time_label(secs: f64) -> String {
    if secs == 0.0 { "0".to_owned() } else { duration(secs) }
}

/// To three significant digits, with `k` or `M` for thousands or millions.
pub fn compact(value: f64) -> String {
    with_digits(value, 3)
}

fn with_digits(value: f64, digits: usize) -> String {
    let text = match value.abs() {
        1e6..1e9 => format!("{}M", significant(value / 1e6, digits)),
        1e3..1e6 => format!("{}k", significant(value / 1e3, digits)),
        _ if digits > 3 => significant(value, digits).to_string(),
        _ => brief(significant(value, digits)),
    };
    text.replace('-', "−")
}

/// As [`compact`], with as many more digits as tell the ticks apart on an axis that is far from zero.
pub fn axis_label(axis: Axis) -> impl Fn(f64) -> String {
    let spans_from_zero = axis.min.abs().max(axis.max.abs()) / (axis.max - axis.min);
    let digits = 3 + spans_from_zero.log10().ceil().clamp(0.0, 12.0) as usize;
    move |value| with_digits(value, digits)
}

/// Pressing a plot moves the playhead there.
pub fn scrub(response: &Response, plot: &Plot) -> Option<Request> {
    response.interact_pointer_pos().map(|pointer| Request::Scrub(plot.value_from(pointer)[0]))
}

pub fn playhead(painter: &Painter, plot: &Plot, secs: f64, palette: &Palette) {
    let x = plot.screen_from(secs.min(plot.x.max), 0.0).x;
    painter.line_segment(
        [pos2(x, plot.rect.top()), pos2(x, plot.rect.bottom())],
        Stroke::new(1.0, palette.subdued.gamma_multiply(0.8)),
    );
}

/// Progress against time, with its grid and the playhead.
pub fn progress_plot(
    painter: &Painter,
    plot: &Plot,
    shares: impl Iterator<Item = (f64, f64)>,
    secs: f64,
    palette: &Palette,
) {
    plot.grid(painter, palette, time_label, |share| percent(share).replace('-', "−"));
    plot.clipped(painter).line(plot.trace(shares), Stroke::new(1.8, palette.accent));
    playhead(painter, plot, secs, palette);
}

/// A label that hides the lines behind it.
pub fn tag(painter: &Painter, at: Pos2, anchor: Align2, text: &str, colour: Color32, palette: &Palette) {
    let behind = painter.add(egui::Shape::Noop);
    let rect = painter.label(at, anchor, text, Type::Small, colour);
    painter.set(behind, egui::Shape::rect_filled(rect.expand2(vec2(4.0, 1.0)), 4.0, palette.card.gamma_multiply(0.88)));
}

pub fn dot(painter: &Painter, centre: Pos2, colour: Color32, palette: &Palette) {
    painter.circle(centre, 4.5, colour, Stroke::new(1.5, palette.card));
}

/// A box of labelled figures beside the pointer, kept inside `bounds`.
pub fn readout(painter: &Painter, bounds: Rect, pointer: Pos2, rows: &[(Color32, &str, String)], palette: &Palette) {
    const ROW: f32 = 17.0;
    let size = vec2(176.0, 12.0 + ROW * rows.len() as f32);
    let left = if pointer.x + 16.0 + size.x < bounds.right() { pointer.x + 16.0 } else { pointer.x - 16.0 - size.x };
    let rect = Rect::from_min_size(pos2(left, (pointer.y + 12.0).min(bounds.bottom() - size.y)).max(bounds.min), size);
    painter.glow(rect, 8.0, palette.shadow);
    painter.rect(rect, 8.0, palette.panel, Stroke::new(1.0, palette.hover), StrokeKind::Inside);
    for (index, (colour, label, value)) in rows.iter().enumerate() {
        let row = Rect::from_min_size(rect.min + vec2(10.0, 6.0 + ROW * index as f32), Vec2::new(size.x - 20.0, ROW));
        let value = painter.label(row.right_center(), Align2::RIGHT_CENTER, value, Type::Small, palette.strong);
        painter.label_within(row.with_max_x(value.left() - 6.0), label, Type::Small, *colour);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_tick_reads_as_its_own_value_however_far_the_axis_is_from_zero() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..500 {
            let (min, span) = (10f64.powf(7.0 * random.f64()).round(), 10f64.powf(4.0 * random.f64()));
            let rect = Rect::from_min_size(Pos2::ZERO, vec2(300.0, 80.0 + 500.0 * random.f32()));
            let plot = Plot { rect, x: Axis::up_to(1.0), y: Axis { min, max: min + span } };
            for tick in plot.y_ticks() {
                let label = axis_label(plot.y)(tick);
                let read: f64 = label.replace('k', "e3").replace('M', "e6").parse().unwrap();
                assert!((read - tick).abs() < 0.01 * span, "{label} for {tick} on {:?}", plot.y);
            }
        }
    }
}
