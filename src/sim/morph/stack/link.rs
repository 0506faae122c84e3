//! Units of the two shapes that belong together.

use kurbo::{Affine, Point, Rect};

use super::cloud::{Cloud, Similarity};
use super::stretch::{self, Shared};
use super::subpath::Subpath;
use super::travel::Travel;
use super::unit::Unit;
use crate::geometry::contour::Contour;

/// Indices into each shape's units.
pub type UnitIndices = [Vec<usize>; 2];

/// How the linked units of the two shapes are related.
pub enum Relation {
    /// The second is the first after this transform, which may be the identity.
    Copy(Similarity),
    /// Different shapes, and the turn to take out before blending them.
    Similar(Similarity),
    /// Lines that run together for a while.
    Stretches(Vec<Shared>),
    /// Solids whose outlines run together for a while, and any stretches of line that carry on from them.
    Overlap,
    /// Solids with one outline, each first in its list, and what is inside them. They are these subpaths, even-odd.
    Inlaid(Vec<Subpath>),
    /// A figure that changes where a slash crosses it. The slash is a spare line.
    Slashed,
    /// Links that swap as one.
    Swapped,
    /// It is in one shape only.
    Spare,
}

pub struct Link {
    pub indices: UnitIndices,
    pub relation: Relation,
}

/// A link, and how it travels unless it is swapped or the designer chooses otherwise.
pub struct Directed {
    pub link: Link,
    pub travel: Travel,
    pub is_swapped: bool,
}

impl Directed {
    pub fn is_still(&self) -> bool {
        matches!(self.link.relation, Relation::Copy(Similarity::NONE))
    }

    /// Whether it changes so little that it as good as stays.
    pub fn is_slight(&self, scene: Scene<'_>) -> bool {
        let is_paired = matches!(self.link.relation, Relation::Copy(_) | Relation::Similar(_));
        let coincides = |[a, b]: [Cloud; 2]| a.coincides(Affine::IDENTITY, &b, 0.05 * scene.size);
        is_paired && !self.is_swapped && coincides(scene.clouds(&self.link.indices))
    }

    pub fn is_reshaped(&self, scene: Scene<'_>) -> bool {
        matches!(self.link.relation, Relation::Similar(_)) && self.travel == Travel::Morphs && !self.is_slight(scene)
    }

    pub fn turns(&self) -> bool {
        matches!(self.link.relation, Relation::Copy(turn) | Relation::Similar(turn) if turn.radians.abs() > 0.3)
    }
}

impl Link {
    /// The swapped links as one.
    pub fn of_swapped(links: &[Directed]) -> Option<Self> {
        let mut indices = UnitIndices::default();
        for it in links.iter().filter(|it| it.is_swapped) {
            for (all, own) in indices.iter_mut().zip(&it.link.indices) {
                all.extend(own);
            }
        }
        for indices in &mut indices {
            indices.sort_unstable();
        }
        links.iter().any(|it| it.is_swapped).then_some(Self { indices, relation: Relation::Swapped })
    }
}

/// Both shapes' units, which all the planning of one morph refers to.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub units: &'a [Vec<Unit>; 2],
    /// The longer side of all that is drawn.
    pub size: f64,
    /// Whether each shape is a few units in one plain colour, which look the same however they are cut up.
    pub is_icon: bool,
}

impl<'a> Scene<'a> {
    pub fn pair(&self, [a, b]: [usize; 2]) -> [&'a Unit; 2] {
        [&self.units[0][a], &self.units[1][b]]
    }

    pub fn units_at(self, side: usize, indices: &[usize]) -> impl Iterator<Item = &'a Unit> {
        indices.iter().map(move |index| &self.units[side][*index])
    }

    pub fn contours(&self, side: usize, indices: &[usize]) -> Vec<&'a Contour> {
        self.units_at(side, indices).flat_map(|unit| unit.body.contours()).collect()
    }

    /// Roughly the area that the link paints, in both shapes together.
    pub fn ink(&self, link: &Link) -> f64 {
        [0, 1].into_iter().flat_map(|side| self.units_at(side, &link.indices[side])).map(Unit::ink).sum()
    }

    pub fn bounds(&self, side: usize, indices: &[usize]) -> Option<Rect> {
        self.units_at(side, indices).map(Unit::bounds).reduce(|a, b| a.union(b))
    }

    /// Whether two links have parts of one solid of the file `side`.
    pub fn share_a_solid(&self, [a, b]: [&Link; 2], side: usize) -> bool {
        let mut own = self.units_at(side, &a.indices[side]);
        own.any(|unit| self.units_at(side, &b.indices[side]).any(|other| other.source == unit.source))
    }

    /// Whether any of the first's outlines lies on the second's ink, in the shape `side`.
    pub fn touches(&self, [a, b]: [&Link; 2], side: usize) -> bool {
        let mut points = self.units_at(side, &a.indices[side]).flat_map(|unit| &unit.cloud.samples);
        points.any(|point| self.units_at(side, &b.indices[side]).any(|unit| unit.covers(*point)))
    }

    /// Whether it is a long straight line, on the slant.
    pub fn is_slash(&self, line: &Contour) -> bool {
        let angle = (line.point_at(1.0) - line.point_at(0.0)).atan2();
        self.is_icon && line.is_straight() && line.length > 0.7 * self.size && (2.0 * angle).sin().abs() > 0.5
    }

    /// Where a line of the shape `side` lies on the other's ink, as shares of its length. Only an icon's are looked for.
    pub fn meetings(&self, side: usize, line: &Contour) -> Vec<[f64; 2]> {
        const STEPS: usize = 40;
        let meets = |point: Point| self.is_icon && self.units[1 - side].iter().any(|other| other.covers(point));
        let flags: Vec<bool> = line.samples(STEPS).into_iter().map(meets).collect();
        let shares = |[start, end]: [usize; 2]| [start, end - 1].map(|step| step as f64 / STEPS as f64);
        stretch::runs(&flags).into_iter().map(shares).collect()
    }

    pub fn cloud(&self, side: usize, indices: &[usize]) -> Cloud {
        Cloud::of(&self.contours(side, indices), self.size)
    }

    pub fn clouds(&self, indices: &UnitIndices) -> [Cloud; 2] {
        [0, 1].map(|side| self.cloud(side, &indices[side]))
    }
}
