//! A figure that makes room for a badge, by losing a corner just before the badge grows there.

use kurbo::Point;

use super::pieces::{Badge, PieceBuilder, still_piece};
use crate::sim::morph::stack::link::{Link, Relation, UnitIndices};
use crate::sim::morph::stack::piece::Piece;
use crate::sim::morph::stack::ramp::Ramp;
use crate::sim::morph::stack::unit::Unit;

/// A figure has made room before its badge is more than a dot. These are the opacities of the figure with the badge and
/// of the one without, each as it would arrive.
const MAKING_ROOM: [&[[f64; 2]]; 2] = [&[[0.03, 0.0], [0.1, 1.0]], &[[0.78, 0.0], [0.9, 1.0]]];
/// As shares of the drawing: the largest badge, and the room that is made around one.
const MAX_BADGE: f64 = 0.66;
const MARGIN: f64 = 0.17;
/// The change is too quick to be seen anywhere else, so only this share of the figure's edge may differ beyond that room.
const MAX_ELSEWHERE: f64 = 0.06;
const MIN_SHARED: f64 = 0.3;

impl PieceBuilder<'_> {
    /// The spare parts of either shape, if they lie on the other's ink and a figure makes room for them.
    pub(super) fn badge_among(&self, links: &[Link]) -> Option<Badge> {
        let scene = self.scene;
        [1, 0].into_iter().find_map(|side| {
            let spares = links.iter().filter(|link| matches!(link.relation, Relation::Spare));
            let spares: Vec<usize> = spares.flat_map(|link| link.indices[side].iter().copied()).collect();
            let bounds = scene.bounds(side, &spares).filter(|it| {
                let is_aside = it.center().distance(self.centres[side]) > MARGIN * scene.size;
                is_aside && it.size().max_side() < MAX_BADGE * scene.size
            })?;
            let room = bounds.inflate(MARGIN * scene.size, MARGIN * scene.size);
            let badge = Badge { side, room, has_body: scene.units_at(side, &spares).any(Unit::is_closed) };
            let lies_on = |unit: &Unit, figure: &Link| {
                scene.units_at(side, &figure.indices[side]).all(|other| other.source != unit.source)
                    && unit.body.contours().iter().any(|contour| !scene.meetings(side, contour).is_empty())
            };
            let has_room = |figure: &Link| {
                scene.units_at(side, &spares).any(|unit| lies_on(unit, figure)) && self.differs_only_at(badge, figure)
            };
            links.iter().any(has_room).then_some(badge)
        })
    }

    fn differs_only_at(&self, badge: Badge, link: &Link) -> bool {
        let has_solid = self.scene.units_at(0, &link.indices[0]).any(|unit| !unit.is_line());
        if !has_solid || !matches!(link.relation, Relation::Overlap | Relation::Inlaid(_) | Relation::Similar(_)) {
            return false;
        }
        [0, 1].into_iter().all(|side| {
            let is_shared = |point: Point| {
                let mut others = self.scene.units_at(1 - side, &link.indices[1 - side]);
                others.any(|other| {
                    other.cloud.is_within(point, 0.015 * self.scene.size) || (other.is_line() && other.covers(point))
                })
            };
            let (mut shared, mut elsewhere, mut all) = (0.0, 0.0, 0.0);
            for unit in self.scene.units_at(side, &link.indices[side]) {
                let step = unit.length() / unit.cloud.samples.len() as f64;
                for point in &unit.cloud.samples {
                    if is_shared(*point) {
                        shared += step;
                    } else if !badge.room.contains(*point) {
                        elsewhere += step;
                    }
                }
                all += unit.length();
            }
            shared > MIN_SHARED * all && elsewhere < MAX_ELSEWHERE * all
        })
    }

    pub fn grows_with_badge(&self, spare: &Link) -> bool {
        self.badge.is_some_and(|badge| badge.has_body && !spare.indices[badge.side].is_empty())
    }

    pub fn makes_room(&self, link: &Link) -> bool {
        self.badge.is_some_and(|badge| self.differs_only_at(badge, link))
    }

    pub(super) fn make_room(&mut self, indices: &UnitIndices) {
        for (side, indices) in indices.iter().enumerate() {
            let is_bare = self.badge.is_none_or(|badge| badge.side != side);
            for index in self.as_in_file(side, indices) {
                let piece = still_piece(&self.scene.units[side][index]);
                let opacity = piece.opacity.times(&Ramp::for_side(side, MAKING_ROOM[usize::from(is_bare)]));
                self.add_to_side(Piece { opacity, ..piece }, side, index);
            }
        }
    }
}
