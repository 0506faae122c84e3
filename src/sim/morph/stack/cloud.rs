//! Telling whether one outline is a turned, shifted or scaled copy of another, however each was drawn.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, Point, Rect, Vec2};

use crate::geometry::contour::{Contour, to_segment};
use crate::geometry::scanline;

/// The misfit, as a share of the radius, within which two outlines are the same to the eye.
pub const ALIKE: f64 = 0.05;
const MAX_POINTS: usize = 500;
const SAMPLES: f64 = 40.0;

/// Takes `from` to `to`, and turns and scales about it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Similarity {
    pub from: Point,
    pub to: Point,
    pub radians: f64,
    pub scale: f64,
    pub is_mirrored: bool,
}

impl Similarity {
    pub const NONE: Self = Self { from: Point::ZERO, to: Point::ZERO, radians: 0.0, scale: 1.0, is_mirrored: false };

    pub fn affine(&self) -> Affine {
        Affine::translate(self.to.to_vec2())
            * Affine::rotate(self.radians)
            * Affine::scale_non_uniform(self.scale, if self.is_mirrored { -self.scale } else { self.scale })
            * Affine::translate(-self.from.to_vec2())
    }

    /// The same, about the point that it leaves in place if that is within `reach`. An icon then turns on the spot.
    pub fn about_fixed_point(self, reach: f64) -> Self {
        let [a, b, c, d, x, y] = self.affine().as_coeffs();
        let fixed = Affine::new([1.0 - a, -b, -c, 1.0 - d, 0.0, 0.0]).inverse() * Point::new(x, y);
        if self.radians != 0.0 && fixed.distance(self.from) < reach {
            Self { from: fixed, to: fixed, ..self }
        } else {
            self
        }
    }
}

/// Some outlines as points, and what can be said of them whichever way they are turned.
#[derive(Clone, Debug)]
pub struct Cloud {
    lines: Vec<Vec<Point>>,
    pub samples: Vec<Point>,
    /// Whether `lines` leaves out detail.
    is_thinned: bool,
    pub centre: Point,
    /// The root mean square distance from the centre.
    pub radius: f64,
    /// Length over radius: how much it winds.
    pub sinuosity: f64,
    /// From 0 for a circle to 1 for a straight line.
    pub elongation: f64,
    /// The direction in which it is longest, in radians.
    pub axis: f64,
}

impl Cloud {
    /// `size` is that of the whole drawing, against which a dot has no shape of its own.
    pub fn of(contours: &[&Contour], size: f64) -> Self {
        let length: f64 = contours.iter().map(|contour| contour.length).sum::<f64>().max(1e-300);
        let points =
            |contour: &&Contour| contour.segments.iter().map(|it| if it.is_line { 1 } else { 6 }).sum::<usize>();
        let is_thinned = contours.iter().map(points).sum::<usize>() > MAX_POINTS;
        let contours: Vec<&Contour> =
            contours.iter().copied().step_by(contours.len().div_ceil(MAX_POINTS / 4).max(1)).collect();
        let spread =
            |contour: &Contour, count: f64| contour.samples(((count * contour.length / length) as usize).max(2));
        let line = |contour: &&Contour| {
            let mut line = if is_thinned { spread(contour, MAX_POINTS as f64) } else { contour.polygon_with(6) };
            if contour.is_closed {
                line.push(line[0]);
            }
            line
        };
        let lines: Vec<Vec<Point>> = contours.iter().map(line).collect();
        let chords = || lines.iter().flat_map(|line| line.array_windows().map(|[a, b]| (a.midpoint(*b), *b - *a)));
        let weight = |chord: Vec2| chord.length() + 1e-12 * size;
        let total: f64 = chords().map(|(_, chord)| weight(chord)).sum();
        let centre =
            (chords().map(|(middle, chord)| middle.to_vec2() * weight(chord)).sum::<Vec2>() / total).to_point();
        let moment = |product: fn(Vec2) -> f64| {
            chords()
                .map(|(middle, chord)| (product(middle - centre) + product(chord) / 12.0) * weight(chord))
                .sum::<f64>()
                / total
        };
        let [xx, xy, yy] = [moment(|it| it.x * it.x), moment(|it| it.x * it.y), moment(|it| it.y * it.y)];
        let radius = (xx + yy).sqrt().max(0.01 * size);
        Self {
            samples: contours.iter().flat_map(|contour| spread(contour, SAMPLES)).collect(),
            sinuosity: (length / radius).max(1.0),
            elongation: (xx - yy).hypot(2.0 * xy) / (radius * radius),
            axis: (2.0 * xy).atan2(xx - yy) / 2.0,
            lines,
            is_thinned,
            centre,
            radius,
        }
    }

    pub fn bounds(&self) -> Rect {
        scanline::bounds(self.lines.iter().flatten())
    }

    /// Whether `point` is inside it, if it is the outlines of solids.
    pub fn encloses(&self, point: Point) -> bool {
        scanline::contains(&self.lines, point)
    }

    pub fn is_within(&self, point: Point, distance: f64) -> bool {
        self.chords().any(|chord| to_segment(point, chord).0 <= distance * distance)
    }

    fn chords(&self) -> impl Iterator<Item = [Point; 2]> {
        self.lines.iter().flat_map(|line| line.array_windows().copied())
    }

    /// The farthest that either strays from the other after `transform`, in `other`'s radii. It stops beyond `limit`.
    pub fn misfit(&self, transform: Affine, other: &Self, limit: f64) -> f64 {
        let mut worst = 0.0f64;
        for (own, theirs, transform) in [(self, other, transform), (other, self, transform.inverse())] {
            for point in own.samples.iter().map(|point| transform * *point) {
                if !theirs.is_within(point, worst * theirs.radius) {
                    let nearest = theirs.chords().map(|chord| to_segment(point, chord).0).fold(f64::MAX, f64::min);
                    worst = nearest.sqrt() / theirs.radius;
                }
                if worst > limit {
                    return worst;
                }
            }
        }
        worst
    }

    /// Whether a detail that `misfit` can miss between its samples is farther than `distance` from the other.
    pub fn differs_in_detail(&self, transform: Affine, other: &Self, distance: f64) -> bool {
        !self.is_thinned && !other.is_thinned && !self.coincides(transform, other, distance)
    }

    /// Whether every detail of each lies within `distance` of the other after `transform`.
    pub fn coincides(&self, transform: Affine, other: &Self, distance: f64) -> bool {
        let lies_on = |own: &Self, theirs: &Self, transform: Affine| {
            let on_chords = own.chords().flat_map(|[a, b]| [a, a.midpoint(b)]);
            on_chords.chain(own.samples.iter().copied()).all(|point| theirs.is_within(transform * point, distance))
        };
        !self.is_thinned
            && !other.is_thinned
            && lies_on(self, other, transform)
            && lies_on(other, self, transform.inverse())
    }

    /// Centre to centre and size to size, with no turn.
    pub fn shift_to(&self, other: &Self) -> Similarity {
        let scale = Some(other.radius / self.radius).filter(|scale| (scale - 1.0).abs() > 0.002).unwrap_or(1.0);
        Similarity { from: self.centre, to: other.centre, scale, ..Similarity::NONE }
    }

    /// Whether some turn might make them alike.
    pub fn resembles(&self, other: &Self) -> bool {
        (self.sinuosity / other.sinuosity).ln().abs() < 0.25 && (self.elongation - other.elongation).abs() < 0.3
    }

    /// The turn that fits best, or the smallest of those that fit about as well, and its misfit.
    pub fn best_fit(&self, other: &Self, is_mirrored: bool) -> (Similarity, f64) {
        let turned = |radians: f64| Similarity { radians, is_mirrored, ..self.shift_to(other) };
        let misfit = |radians: f64, limit: f64| self.misfit(turned(radians).affine(), other, limit);
        let (mut best, mut least) = (0.0, misfit(0.0, f64::MAX));
        // Icons turn by round angles. Clockwise comes first, and so wins a tie.
        for radians in (1..=12).flat_map(|step| [1.0, -1.0].map(|way| way * f64::from(step) * TAU / 24.0)) {
            if least < ALIKE / 2.0 {
                break;
            }
            let next = misfit(radians, 0.9 * least);
            if next < 0.9 * least {
                (best, least) = (radians, next);
            }
        }
        let (mut refined, mut finest, mut step) = (best, least, TAU / 48.0);
        while finest > 0.002 && step > 1e-4 && least > ALIKE / 5.0 {
            for radians in [refined + step, refined - step] {
                let next = misfit(radians, finest);
                if next < finest {
                    (refined, finest) = (radians, next);
                }
            }
            step /= 2.0;
        }
        if finest < 0.5 * least {
            (best, least) = (refined, finest);
        }
        (turned(if best.abs() > PI + 1e-9 { best - TAU * best.signum() } else { best }), least)
    }
}
