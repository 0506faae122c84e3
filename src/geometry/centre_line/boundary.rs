//! The edge of a solid as chords, to measure the solid from within.

use kurbo::{ParamCurve, Point, Vec2};

use crate::geometry::contour::to_segment;
use crate::geometry::region::Solid;

const CHORDS_IN_CURVE: u32 = 8;

pub struct Chord {
    pub ends: [Point; 2],
    /// Points into the solid.
    pub normal: Vec2,
    /// Which of the solid's contours it follows, along which segment, and between which parameters.
    pub contour: usize,
    pub segment: usize,
    pub span: [f64; 2],
}

pub struct Boundary {
    pub chords: Vec<Chord>,
}

impl Boundary {
    pub fn of(solid: &Solid) -> Self {
        let mut chords = Vec::new();
        for (contour, segments) in solid.contours().map(|contour| &contour.segments).enumerate() {
            for (segment, own) in segments.iter().enumerate() {
                let count = if own.is_line { 1 } else { CHORDS_IN_CURVE };
                for step in 0..count {
                    let span = [step, step + 1].map(|step| f64::from(step) / f64::from(count));
                    let ends = span.map(|t| own.curve.eval(t));
                    let normal = (ends[1] - ends[0]).normalize().turn_90();
                    if normal.is_finite() {
                        chords.push(Chord { ends, normal, contour, segment, span });
                    }
                }
            }
        }
        Self { chords }
    }

    /// How far a ray goes before it leaves the solid, and by which chord.
    pub fn exit(&self, origin: Point, direction: Vec2) -> Option<(f64, usize)> {
        let mut nearest: Option<(f64, usize)> = None;
        for (index, Chord { ends, normal, .. }) in self.chords.iter().enumerate() {
            if direction.cross(ends[0] - origin) <= 0.0 && direction.cross(ends[1] - origin) >= 0.0 {
                let distance = (ends[0] - origin).dot(*normal) / direction.dot(*normal);
                if distance > 0.0 && nearest.is_none_or(|(least, _)| distance < least) {
                    nearest = Some((distance, index));
                }
            }
        }
        nearest
    }

    /// The distance from the edge, which is negative outside.
    pub fn depth(&self, point: Point) -> f64 {
        let (mut least, mut is_inside) = (f64::MAX, false);
        for Chord { ends: ends @ [a, b], .. } in &self.chords {
            least = least.min(to_segment(point, *ends).0);
            is_inside ^=
                (a.y <= point.y) != (b.y <= point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y);
        }
        if is_inside { least.sqrt() } else { -least.sqrt() }
    }
}
