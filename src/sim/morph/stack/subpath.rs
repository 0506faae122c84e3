//! One subpath of a piece: when it blends, and what it does beyond the ends.

use kurbo::{Affine, BezPath, Point, Vec2};

use super::pose::Pose;
use super::ramp::Ramp;
use crate::geometry::contour::Contour;
use crate::geometry::scanline;
use crate::sim::morph::part::Part;

/// Exports draw a turn within a path as straight steps of this many degrees.
const TURN_STEP: f64 = 15.0;

/// The growth with which a form that has changed where it is shows the spring.
const POP: f64 = 0.3;

/// How a form that is held goes on in place and size, for each unit of progress beyond an end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Drift {
    /// How far beyond the end the blend carries on before its form is held.
    pub start: f64,
    pub centre: Point,
    pub shift: Vec2,
    pub growth: f64,
    /// How far beyond the end it stops, if it has to.
    pub limit: Option<f64>,
}

impl Drift {
    /// As `parts` were going when they came to the end `side`. No spring shrinks them to nothing.
    pub fn of<'a>(parts: impl IntoIterator<Item = &'a Part>, side: usize) -> Self {
        let points: Vec<[Point; 2]> = parts.into_iter().flat_map(Part::points).collect();
        let [end, start] = [side, 1 - side].map(|side| scanline::bounds(points.iter().map(|pair| &pair[side])));
        let [new, old] = [end, start].map(|bounds| bounds.size().to_vec2().length());
        let growth = if new > 0.0 { (1.0 - old / new).clamp(-0.25, 0.5) } else { 0.0 };
        Self { start: 0.0, centre: end.center(), shift: end.center() - start.center(), growth, limit: None }
    }

    /// The same or, if `parts` changed much and this would show none of the spring, a pop.
    pub fn or_pop<'a>(self, parts: impl IntoIterator<Item = &'a Part>, size: f64) -> Self {
        let has_changed = parts.into_iter().any(|part| !part.is_still(0.15 * size));
        if has_changed && self.is_slight(size) { Self { growth: POP, ..self } } else { self }
    }

    pub fn is_slight(&self, size: f64) -> bool {
        self.limit == Some(0.0) || (self.shift.length() < 0.1 * size && self.growth.abs() < 0.15)
    }

    pub fn starting_at(self, start: f64) -> Self {
        Self { start, centre: self.centre + self.shift * start, ..self }
    }

    fn at(&self, beyond: f64) -> Affine {
        Affine::scale_about((1.0 + self.growth * beyond).max(0.0), self.centre).then_translate(self.shift * beyond)
    }
}

#[derive(Clone, Debug)]
pub struct Subpath {
    pub part: Part,
    /// How far it has blended at each progress, unless that is the progress itself. It is held at both ends then.
    pub pace: Option<Ramp>,
    /// Its own turn, for a hole, which cannot be a piece by itself.
    pub turn: Pose,
    /// Before the start and after the end. Without one, the blend carries on.
    pub held: [Option<Drift>; 2],
}

impl From<Part> for Subpath {
    /// A subpath that has closed up stays closed.
    fn from(part: Part) -> Self {
        let held = part.is_spare().then(Drift::default);
        Self { part, pace: None, turn: Pose::default(), held: [held; 2] }
    }
}

impl Subpath {
    /// A contour of the shape `side` that grows from `point`, to these shares of its size at these progresses. In the
    /// first shape it shrinks in the same way.
    pub fn growing(contour: &Contour, side: usize, point: Point, sizes: &[[f64; 2]]) -> Self {
        let mut pace = Ramp::for_side(side, sizes);
        for [_, share] in pace.0.iter_mut().filter(|_| side == 0) {
            *share = 1.0 - *share;
        }
        let (part, held) = (Part::spare(contour, side, point), [Some(Drift::default()); 2]);
        Self { part, pace: Some(pace), turn: Pose::default(), held }
    }

    pub fn is_still(&self, tolerance: f64) -> bool {
        self.turn == Pose::default() && self.part.is_still(tolerance)
    }

    /// Adds the progresses between which its points go in straight lines.
    pub fn add_knots(&self, knots: &mut Vec<f64>) {
        let mut reach = [0.0, 1.0];
        knots.extend(self.pace.iter().flat_map(Ramp::knots));
        for (side, drift) in self.held.iter().enumerate() {
            if let Some(drift) = drift {
                reach[side] = side as f64 + [-1.0, 1.0][side] * drift.limit.unwrap_or(drift.start);
                knots.push(reach[side]);
                if drift.start == 0.0 {
                    knots.push(side as f64);
                }
            }
        }
        let steps = (self.turn.degrees.abs() * (reach[1] - reach[0]) / TURN_STEP).ceil();
        knots.extend((1..steps as u32).map(|step| reach[0] + (reach[1] - reach[0]) * f64::from(step) / steps));
    }

    pub fn append_to(&self, path: &mut BezPath, progress: f64) {
        let Some(drift) = self.held[usize::from(progress > 0.5)] else { return self.part.append_to(path, progress) };
        let (first, within) = (path.elements().len(), progress.clamp(-drift.start, 1.0 + drift.start));
        self.part.append_to(path, self.pace.as_ref().map_or(within, |pace| pace.at(progress)));
        let beyond = (progress - within).abs().min(drift.limit.unwrap_or(f64::MAX));
        let transform = drift.at(beyond) * self.turn.at(within + beyond.copysign(progress), 1.0);
        for element in &mut path.elements_mut()[first..] {
            *element = transform * *element;
        }
    }
}
