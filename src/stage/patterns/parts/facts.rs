//! The card of facts beside a pattern's graph: thresholds, verdicts, phases and lanes.

use egui::{
    Align, Align2, Color32, Layout, Painter, Rangef, Rect, Role, ScrollArea, Sense, Stroke, Ui, Vec2, WidgetInfo, lerp,
    pos2, vec2,
};

use super::graph::colour;
use crate::sim::pattern::parts::{Phase, Reason, Release, Thresholds, Value};
use crate::stage::charts::{playhead, time_label};
use crate::text::number::brief;
use crate::ui::{Axis, Paint, Palette, Plot, Tone, Type, card, notice, notice_height, region, size};

const ROW_HEIGHT: f32 = 23.0;
const MARGIN: Vec2 = vec2(size::PADDING, 10.0);
const LANE_HEIGHT: f32 = 24.0;
const MAX_LANES: usize = 12;

/// Adds rows from the top down. With no `ui` to draw in, they are only measured.
pub struct Facts<'a> {
    ui: Option<&'a mut Ui>,
    painter: Painter,
    palette: &'static Palette,
    length_secs: f64,
    room: Vec2,
    used: f32,
}

impl Facts<'_> {
    /// What a card of this width needs.
    pub fn height(ui: &Ui, width: f32, add: impl FnOnce(&mut Facts<'_>)) -> f32 {
        let (painter, palette) = (ui.painter().clone(), Palette::of(ui));
        let room = vec2(width - 2.0 * MARGIN.x, f32::MAX);
        let mut facts = Facts { ui: None, painter, palette, length_secs: 1.0, room, used: 0.0 };
        add(&mut facts);
        (facts.used + 2.0 * MARGIN.y).ceil() + 1.0
    }

    pub fn show(ui: &mut Ui, rect: Rect, (name, length_secs): (&str, f64), add: impl FnOnce(&mut Facts<'_>)) {
        let (palette, inner) = (Palette::of(ui), rect.shrink2(MARGIN));
        card(ui.painter(), rect, "", palette);
        region(ui, inner, Layout::top_down(Align::Min), |ui| {
            ScrollArea::vertical().id_salt(name).auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                let painter = ui.painter().clone();
                add(&mut Facts { ui: Some(ui), painter, palette, length_secs, room: inner.size(), used: 0.0 });
            });
        });
    }

    fn space(&mut self, height: f32) -> Option<Rect> {
        self.used += height;
        Some(self.ui.as_mut()?.allocate_space(vec2(self.room.x, height)).1)
    }

    /// Room that a screen reader reads as `text`.
    fn line(&mut self, height: f32, text: impl Fn() -> String) -> Option<Rect> {
        self.used += height;
        let (rect, response) = self.ui.as_mut()?.allocate_exact_size(vec2(self.room.x, height), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Status, true, text()));
        Some(rect)
    }

    pub fn heading(&mut self, title: &str) {
        if self.used > 0.0 {
            self.space(8.0);
        }
        if let Some(rect) = self.space(ROW_HEIGHT) {
            self.painter.label_within(rect.with_max_y(rect.top() + 16.0), title, Type::Strong, self.palette.text);
        }
    }

    fn tinted_row(&mut self, label: &str, value: &str, ink: Color32) -> Option<Rect> {
        let rect = self.line(ROW_HEIGHT, || format!("{label}: {value}"))?;
        let (painter, width) = (&self.painter, self.painter.width_of(value, Type::Body) + 14.0);
        painter.figures(rect.right_center(), value, Type::Body, ink);
        Some(painter.label_within(rect.with_max_x(rect.right() - width), label, Type::Body, self.palette.subdued))
    }

    pub fn row(&mut self, label: &str, value: &str) {
        self.tinted_row(label, value, self.palette.strong);
    }

    /// With a dot in the colour of its curve.
    pub fn phase(&mut self, label: &str, colour_mix: f32, phase: Phase) {
        let (value, ink) = match phase {
            Phase::Waiting => ("waiting", self.palette.text),
            Phase::Entering => ("entering", self.palette.series[0]),
            Phase::Present => ("shown", self.palette.strong),
            Phase::Leaving => ("leaving", self.palette.warning),
            Phase::Gone => ("gone", self.palette.subdued),
        };
        if let Some(label) = self.tinted_row(label, value, ink) {
            self.painter.circle_filled(label.right_center() + vec2(10.0, 0.5), 3.0, colour(colour_mix, self.palette));
        }
    }

    pub fn note(&mut self, tone: Tone, text: &str) {
        self.space(6.0);
        self.used += notice_height(&self.painter, text, self.room.x);
        if let Some(ui) = &mut self.ui {
            notice(ui, tone, text, |_| ());
        }
    }

    pub fn hint(&mut self, text: &str) {
        self.space(6.0);
        let galley = self.painter.layout(text.to_owned(), Type::Small.font(), self.palette.subdued, self.room.x);
        if let Some(rect) = self.line(galley.size().y, || text.to_owned()) {
            self.painter.galley(rect.min, galley, self.palette.subdued);
        }
    }

    /// Numbered cells, of which some are lit.
    pub fn cells(&mut self, label: &str, lit: &[bool]) {
        let numbers = || (1..).zip(lit).filter(|(_, is_lit)| **is_lit).map(|(number, _): (u8, _)| number.to_string());
        let rect = self.line(ROW_HEIGHT + 2.0, || format!("{label}: {}", numbers().collect::<Vec<_>>().join(", ")));
        let Some(rect) = rect else { return };
        let (painter, palette) = (&self.painter, self.palette);
        painter.label_within(rect, label, Type::Body, palette.subdued);
        for (place, is_lit) in lit.iter().enumerate() {
            let centre = rect.right_center() - vec2((lit.len() - place) as f32 * 23.0 - 13.0, 0.0);
            let (fill, ink) =
                if *is_lit { (palette.accent, palette.on_accent) } else { (palette.field, palette.subdued) };
            painter.rect_filled(Rect::from_center_size(centre, vec2(20.0, 20.0)), 5.0, fill);
            painter.label(centre, Align2::CENTER_CENTER, place + 1, Type::Small, ink);
        }
    }

    /// A bar whose threshold is at its middle.
    fn meter(&mut self, label: &str, [value, threshold]: [f64; 2], may_commit: bool, text: &str) {
        let is_past = may_commit && value > threshold;
        self.tinted_row(label, text, if is_past { self.palette.series[0] } else { self.palette.strong });
        let Some(rect) = self.space(10.0) else { return };
        let palette = self.palette;
        let (painter, bar) = (&self.painter, rect.shrink2(vec2(0.0, 2.5)));
        let filled = bar.with_max_x(lerp(bar.x_range(), (0.5 * value / threshold.max(1e-9)).clamp(0.0, 1.0) as f32));
        painter.rect_filled(bar, 2.5, palette.hover);
        painter.rect_filled(filled, 2.5, if is_past { palette.series[0] } else { palette.accent });
        painter.vline(bar.center().x, rect.y_range().expand(1.0), Stroke::new(2.0, palette.warning));
    }

    /// The thresholds, how the last drag stood against them, and why it did or did not commit.
    pub fn release(&mut self, thresholds: Thresholds, releases: &[Release], secs: f64) {
        let release = Release::latest(releases, secs);
        let thresholds = release.map_or(thresholds, |release| release.thresholds);
        let [distance, speed] = release.map_or([0.0; 2], |release| release.reading(secs));
        let may_commit = release.is_none_or(|release| !matches!(release.reason, Reason::Refused(_)));
        self.meter(
            "Distance",
            [distance, thresholds.distance],
            may_commit,
            &format!("{distance:.0} of {:.0} px", thresholds.distance),
        );
        match thresholds.speed {
            Some(min_speed) => {
                self.meter(
                    "Speed",
                    [speed, min_speed],
                    may_commit,
                    &format!("{speed:.2} of {} px/ms", brief(min_speed)),
                );
            }
            None => self.row("Speed", &format!("{speed:.2} px/ms")),
        }
        match release {
            Some(release) if release.secs() <= secs => {
                self.note(if release.reason.commits() { Tone::Good } else { Tone::Info }, &release.explanation());
            }
            Some(_) => self.hint("Held. Letting go will decide."),
            None => self.hint("Drag it and let go, to see why it goes through or springs back."),
        }
    }

    /// A bar for each move, from its start to its rest, in the room that is left.
    pub fn lanes(&mut self, lanes: &[(String, &Value)], secs: f64) {
        let wanted = LANE_HEIGHT * lanes.len().min(MAX_LANES) as f32 + 20.0;
        let room = if self.ui.is_some() { self.room.y - self.used } else { wanted };
        let shown = lanes.len().min(((room - 20.0) / 13.0) as usize).max(1);
        let (step, last) = (lanes.len().div_ceil(shown).max(1), lanes.len().max(2) - 1);
        let count = lanes.len().div_ceil(step);
        let pitch = ((room - 20.0) / count as f32).min(30.0);
        let Some(rect) = self.space(room) else { return };
        let palette = self.palette;
        let times_width = 72.0;
        let bars = Rect::from_x_y_ranges(
            rect.left() + 44.0..=rect.right() - times_width,
            rect.top()..=rect.top() + pitch * count as f32,
        );
        let plot = Plot { rect: bars, x: Axis::up_to(self.length_secs), y: Axis::up_to(1.0) };
        let painter = &self.painter;
        plot.x_labels(painter, palette, time_label);
        for (row, (place, (name, value))) in lanes.iter().enumerate().step_by(step).enumerate() {
            let y = bars.top() + pitch * (row as f32 + 0.5);
            let ink = colour(place as f32 / last as f32, palette);
            let label = Rect::from_x_y_ranges(rect.left()..=bars.left() - 4.0, Rangef::point(y));
            painter.label_within(label, name, Type::Small, palette.subdued);
            painter.hline(bars.x_range(), y, Stroke::new(1.0, palette.line));
            for (span, _) in value.spans().filter(|([start, _], _)| *start < self.length_secs) {
                let [left, right] = span.map(|secs| plot.screen_from(secs.min(self.length_secs), 0.0).x);
                let bar =
                    Rect::from_x_y_ranges(left..=(right - 1.0).max(left + 1.0), Rangef::point(y).expand(0.28 * pitch));
                painter.rect_filled(
                    bar,
                    4.0,
                    ink.gamma_multiply(if (span[0]..span[1]).contains(&secs) { 1.0 } else { 0.45 }),
                );
            }
            let latest =
                value.spans().take_while(|([start, _], _)| *start <= secs).last().or_else(|| value.spans().next());
            if let Some(([start, rest], _)) = latest {
                let rest = if rest.is_finite() { format!("{:.0}", rest * 1000.0) } else { "never".to_owned() };
                let times = format!("{:.0}–{rest}", start * 1000.0);
                painter.label(pos2(rect.right(), y), Align2::RIGHT_CENTER, times, Type::Small, palette.text);
            }
        }
        playhead(painter, &plot, secs, palette);
    }
}
