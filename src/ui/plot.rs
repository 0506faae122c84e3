//! Axes, grids and curves.

use egui::{Align2, Color32, Mesh, Painter, Pos2, Rect, Shape, Stroke, Vec2, lerp, pos2, vec2};

use super::{Paint, Palette, Type};

/// The next round number at or above `value`. Axes that end on one stay still while a curve changes under them.
pub fn nice_ceiling(value: f64) -> f64 {
    round_up(value, &[1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0, 10.0])
}

fn round_up(value: f64, multiples: &[f64]) -> f64 {
    let decade = 10f64.powf(value.max(1e-12).log10().floor());
    multiples.iter().map(|multiple| multiple * decade).find(|nice| *nice >= value).unwrap_or(value)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub min: f64,
    pub max: f64,
}

impl Axis {
    pub fn up_to(max: f64) -> Self {
        Self { min: 0.0, max }
    }

    /// From zero out to round numbers either side, reaching at least `min_reach` upwards.
    pub fn around_zero(values: impl Iterator<Item = f64>, min_reach: f64) -> Self {
        let (low, high) = values.fold((0.0, 0.0), |(low, high): (f64, f64), value| (low.min(value), high.max(value)));
        let step = nice_ceiling(high.max(-low).max(min_reach)) / 4.0;
        let outward = |reach: f64| (reach * 1.02 / step).ceil() * step;
        Self { min: -outward(-low), max: outward(high.max(min_reach)) }
    }

    /// Round values, at most about `count` of them.
    fn ticks(self, count: f32) -> impl Iterator<Item = f64> {
        let step = round_up((self.max - self.min) / f64::from(count.max(1.0)), &[1.0, 2.0, 2.5, 5.0, 10.0]);
        let [first, last] = [(self.min / step - 1e-9).ceil(), (self.max / step + 1e-9).floor()];
        (first as i64..=last as i64).take(100).map(move |index| index as f64 * step)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Plot {
    pub rect: Rect,
    pub x: Axis,
    pub y: Axis,
}

impl Plot {
    /// Inside a card, leaving room for its title and the axes' labels.
    pub fn in_card(card: Rect, x: Axis, y: Axis) -> Self {
        let min = card.min + vec2(44.0, 38.0);
        Self { rect: Rect::from_min_max(min, (card.max - vec2(16.0, 26.0)).max(min + vec2(1.0, 1.0))), x, y }
    }

    /// Far-off points are clamped, to keep a blown-up curve within what the tessellator can take.
    pub fn screen_from(&self, x: f64, y: f64) -> Pos2 {
        let share = |value: f64, axis: Axis| ((value - axis.min) / (axis.max - axis.min)).clamp(-4.0, 5.0) as f32;
        pos2(lerp(self.rect.x_range(), share(x, self.x)), lerp(self.rect.bottom()..=self.rect.top(), share(y, self.y)))
    }

    pub fn value_from(&self, screen: Pos2) -> [f64; 2] {
        let share = (screen - self.rect.left_bottom()) / vec2(self.rect.width(), -self.rect.height());
        [lerp(self.x.min..=self.x.max, f64::from(share.x)), lerp(self.y.min..=self.y.max, f64::from(share.y))]
    }

    pub fn y_ticks(&self) -> impl Iterator<Item = f64> {
        self.y.ticks(self.rect.height() / 36.0 + 1.0)
    }

    pub fn grid(
        &self,
        painter: &Painter,
        palette: &Palette,
        x_label: impl Fn(f64) -> String,
        y_label: impl Fn(f64) -> String,
    ) {
        let stroke = Stroke::new(1.0, palette.line);
        for x in self.x.ticks(self.rect.width() / 64.0) {
            painter.vline(self.screen_from(x, 0.0).x, self.rect.y_range(), stroke);
        }
        self.x_labels(painter, palette, x_label);
        for y in self.y_ticks() {
            let at = self.screen_from(self.x.min, y);
            painter.hline(self.rect.x_range(), at.y, stroke);
            painter.label(at - vec2(7.0, 0.0), Align2::RIGHT_CENTER, y_label(y), Type::Small, palette.subdued);
        }
    }

    pub fn x_labels(&self, painter: &Painter, palette: &Palette, label: impl Fn(f64) -> String) {
        for x in self.x.ticks(self.rect.width() / 64.0) {
            let (at, text) = (self.screen_from(x, self.y.min), label(x));
            let half_width = painter.width_of(&text, Type::Small) / 2.0;
            let centre = pos2(at.x.min(self.rect.right() + 8.0 - half_width), at.y + 6.0);
            painter.label(centre, Align2::CENTER_TOP, text, Type::Small, palette.subdued);
        }
    }

    /// A painter that keeps curves inside the plot, with a little room for their thickness.
    pub fn clipped(&self, painter: &Painter) -> Painter {
        painter.with_clip_rect(self.rect.expand(6.0))
    }

    /// Screen points, without those that would not show: too close to the one before, or on a straight run.
    pub fn trace(&self, points: impl Iterator<Item = (f64, f64)>) -> Vec<Pos2> {
        let mut trace: Vec<Pos2> = Vec::new();
        for point in points.map(|(x, y)| self.screen_from(x, y)).filter(|point| !point.any_nan()) {
            match trace.as_mut_slice() {
                [.., last] if last.distance_sq(point) < 0.6 => {}
                [.., before, last] if is_straight(*last - *before, point - *last) => *last = point,
                _ => trace.push(point),
            }
        }
        trace
    }

    /// Fills between the curve and the level `y`, fading towards that level.
    pub fn fill_under(&self, painter: &Painter, trace: &[Pos2], y: f64, colour: Color32) {
        let base = self.screen_from(0.0, y).y;
        let mut mesh = Mesh::default();
        for (index, point) in trace.iter().enumerate() {
            mesh.colored_vertex(*point, colour.gamma_multiply(((point.y - base).abs() / self.rect.height()).min(1.0)));
            mesh.colored_vertex(pos2(point.x, base), Color32::TRANSPARENT);
            if let Some(first) = (2 * index as u32).checked_sub(2) {
                mesh.add_triangle(first, first + 1, first + 2);
                mesh.add_triangle(first + 1, first + 2, first + 3);
            }
        }
        painter.with_clip_rect(self.rect).add(mesh);
    }

    pub fn dashed_level(&self, painter: &Painter, y: f64, colour: Color32) {
        let ends = [self.screen_from(self.x.min, y), self.screen_from(self.x.max, y)];
        painter.extend(Shape::dashed_line(&ends, Stroke::new(1.0, colour), 4.0, 4.0));
    }
}

/// Whether one chord can stand for a run and the step after it. It sags by about a quarter of its length times the turn.
fn is_straight(run: Vec2, step: Vec2) -> bool {
    let cross = run.x * step.y - run.y * step.x;
    run.dot(step) > 0.0 && cross * cross < 0.1 * step.length_sq()
}
