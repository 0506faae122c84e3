//! The graph of what a pattern animates.

use std::rc::Rc;

use egui::{Align2, Color32, Id, Rect, Sense, Stroke, Ui, pos2, vec2};

use crate::motion::Take;
use crate::sim::pattern::parts::Value;
use crate::stage::Request;
use crate::stage::charts::{self, axis_label, time_label};
use crate::ui::{Axis, Paint, Palette, Plot, Type, card};

const MAX_SERIES: usize = 24;

pub struct Series<'a> {
    /// Empty for a series that is left out of the legend.
    pub name: &'static str,
    pub value: &'a Value,
    /// Where its colour lies between the accent, at 0, and the second colour, at 1.
    pub colour_mix: f32,
    /// Overrides [`Graph::scale`].
    pub scale: Option<[f64; 2]>,
}

impl<'a> Series<'a> {
    pub fn named(name: &'static str, value: &'a Value, colour_mix: f32) -> Self {
        Self { name, value, colour_mix, scale: None }
    }

    /// Spread from the first colour to the second.
    pub fn spread(values: impl ExactSizeIterator<Item = &'a Value>) -> Vec<Self> {
        let (last, step) = (values.len().max(2) - 1, values.len().div_ceil(8).max(1));
        values
            .enumerate()
            .step_by(step)
            .map(|(place, value)| Self::named("", value, place as f32 / last as f32))
            .collect()
    }
}

pub(super) fn colour(colour_mix: f32, palette: &Palette) -> Color32 {
    palette.accent.lerp_to_gamma(palette.series[6], colour_mix)
}

pub struct Graph<'a> {
    pub title: &'static str,
    pub series: Vec<Series<'a>>,
    /// The numbers on the axis for a value of 0 and of 1.
    pub scale: [f64; 2],
    /// Dashed, in the value's own units.
    pub levels: Vec<f64>,
    /// Times to mark as trouble.
    pub bands: Vec<[f64; 2]>,
}

impl<'a> Graph<'a> {
    pub fn new(title: &'static str, series: Vec<Series<'a>>) -> Self {
        Self { title, series, scale: [0.0, 1.0], levels: Vec::new(), bands: Vec::new() }
    }

    pub fn in_percent(self) -> Self {
        Self { scale: [0.0, 100.0], ..self }
    }

    /// Whether its values go from 0 to 1, and are not in the axis's own units. Its axis then always has both ends.
    fn is_of_shares(&self) -> bool {
        (self.scale[1] - self.scale[0]).abs() != 1.0
    }

    fn shown(&self, value: f64) -> f64 {
        self.scale[0] + (self.scale[1] - self.scale[0]) * value
    }

    fn shown_for(&self, series: &Series<'_>, value: f64) -> f64 {
        series.scale.map_or_else(|| self.shown(value), |[zero, one]| zero + (one - zero) * value)
    }

    /// The series that are drawn. Those that never move would only hide the others.
    fn moving(&self) -> impl Iterator<Item = &Series<'a>> {
        let moves = |(place, series): &(usize, &Series<'a>)| *place == 0 || series.value.spans().next().is_some();
        self.series.iter().enumerate().filter(moves).map(|(_, series)| series).take(MAX_SERIES)
    }

    fn points(&self, series: &Series<'_>, length_secs: f64) -> Vec<(f64, f64)> {
        series.value.trace(length_secs).into_iter().map(|(secs, value)| (secs, self.shown_for(series, value))).collect()
    }
}

/// The first curve, as a pinned spring plays it.
pub struct Ghost {
    name: String,
    curve: Vec<(f64, f64)>,
}

impl Ghost {
    pub fn of(name: &str, graph: &Graph<'_>) -> Self {
        let curve =
            graph.series.first().map(|first| graph.points(first, first.value.end_secs().min(2.0 * Take::MAX_SECS)));
        Self { name: name.to_owned(), curve: curve.unwrap_or_default() }
    }
}

/// A graph's curves, worked out once per edit.
pub struct Traced {
    curves: Vec<Vec<(f64, f64)>>,
    ghosts: Rc<Vec<Ghost>>,
    time: Axis,
    values: Axis,
}

impl Traced {
    pub fn new(graph: &Graph<'_>, ghosts: Rc<Vec<Ghost>>, length_secs: f64) -> Self {
        let curves: Vec<_> = graph.moving().map(|series| graph.points(series, length_secs)).collect();
        let bounds = |values: &mut dyn Iterator<Item = f64>| {
            values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
        };
        let targets = graph.moving().flat_map(|series| series.value.spans().map(|(_, target)| target));
        let starts = graph.moving().map(|series| series.value.at(0.0)).chain(graph.levels.iter().copied());
        let ends = if graph.is_of_shares() { &[0.0, 1.0][..] } else { &[] };
        let (min_target, max_target) =
            bounds(&mut targets.chain(starts).chain(ends.iter().copied()).map(|value| graph.shown(value)));
        let (low, high) = bounds(&mut curves.iter().flatten().map(|(_, value)| *value));
        // In whole steps, so that the axis stays still while the spring is tuned; a blow-up runs off it.
        let span = (max_target - min_target).max((high - low).min(1000.0) / 2.0).max(1.0);
        let step = crate::ui::nice_ceiling(span) / 4.0;
        let outward = |value: f64, spare: f64| (value / step + spare).ceil() * step;
        let [low, high] =
            [low.min(min_target).max(min_target - 3.0 * span), high.max(max_target).min(max_target + 3.0 * span)];
        let values = if curves.is_empty() {
            Axis::up_to(1.0)
        } else {
            Axis { min: -outward(-low, -0.02), max: outward(high, 0.05) }
        };
        Self { curves, ghosts, time: Axis::up_to(length_secs), values }
    }

    fn plot(&self, rect: Rect) -> Plot {
        Plot::in_card(rect, self.time, self.values)
    }

    pub fn scrub(&self, ui: &Ui, rect: Rect) -> Option<Request> {
        let plot = self.plot(rect);
        charts::scrub(&ui.interact(plot.rect, Id::unique("pattern graph"), Sense::DRAG), &plot)
    }

    pub fn paint(&self, ui: &Ui, rect: Rect, graph: &Graph<'_>, secs: f64) {
        let (plot, palette) = (self.plot(rect), Palette::of(ui));
        let title = card(ui.painter(), rect, graph.title, palette);
        plot.grid(ui.painter(), palette, time_label, axis_label(self.values));
        let painter = plot.clipped(ui.painter());
        for band in &graph.bands {
            let [left, right] = band.map(|secs| plot.screen_from(secs, 0.0).x);
            let band = Rect::from_x_y_ranges(left..=right, plot.rect.y_range());
            painter.rect_filled(band, 0.0, palette.warning.gamma_multiply(0.22));
        }
        for level in &graph.levels {
            plot.dashed_level(&painter, graph.shown(*level), palette.warning);
        }
        for (ghost, colour) in self.ghosts.iter().zip(palette.series) {
            let at_rest = ghost.curve.last().map(|(secs, value)| (secs.max(self.time.max), *value));
            painter.line(
                plot.trace(ghost.curve.iter().copied().chain(at_rest)),
                Stroke::new(1.0, colour.gamma_multiply(0.7)),
            );
        }
        let moving: Vec<&Series<'_>> = graph.moving().collect();
        for (curve, series) in self.curves.iter().zip(&moving).rev() {
            painter.line(plot.trace(curve.iter().copied()), Stroke::new(1.6, colour(series.colour_mix, palette)));
        }
        charts::playhead(ui.painter(), &plot, secs, palette);
        for series in moving.iter().rev().filter(|series| moving.len() <= 2 || series.value.is_moving(secs)) {
            let at = plot.screen_from(secs.min(self.time.max), graph.shown_for(series, series.value.at(secs)));
            charts::dot(&painter, at, colour(series.colour_mix, palette), palette);
        }
        let mut right = pos2(rect.right() - 12.0, title.center().y);
        let named = graph
            .series
            .iter()
            .filter(|series| !series.name.is_empty())
            .map(|it| (it.name, colour(it.colour_mix, palette)));
        for (name, ink) in named.rev().chain(self.ghosts.iter().map(|ghost| ghost.name.as_str()).zip(palette.series)) {
            if right.x - ui.painter().width_of(name, Type::Small) > title.right() + 8.0 {
                right = ui.painter().label(right, Align2::RIGHT_CENTER, name, Type::Small, ink).left_center()
                    - vec2(10.0, 0.0);
            }
        }
    }
}
