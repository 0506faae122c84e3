//! Turning a link and its way of travelling into pieces.

mod badge;
mod blend;
mod hand_over;
mod pieces;
mod shared;
mod slash;
mod spare;
mod swap;

use kurbo::Point;

pub use pieces::PieceBuilder;

use super::cloud::Similarity;
use super::judge::Blend;
use super::link::{Link, Relation, Scene};
use super::order::Placed;
use super::pose::Pose;
use super::travel::Travel;
use super::unit::Unit;
use crate::geometry::FillRule;

impl<'a> PieceBuilder<'a> {
    pub fn new(scene: Scene<'a>, centres: [Point; 2], links: &[Link]) -> Self {
        let mut builder = Self { scene, centres, slash: None, badge: None, placed: Vec::new(), searched: None };
        builder.slash = builder.slash_among(links);
        builder.badge = builder.badge_among(links);
        builder
    }

    pub fn has_slash(&self) -> bool {
        self.slash.is_some()
    }

    /// Whether every frame would look good if the link morphed.
    pub fn looks_good(&self, link: &Link) -> bool {
        // A loop that is pulled open is a scribble on the way.
        let is_closed = |side: usize| self.scene.units_at(side, &link.indices[side]).all(Unit::is_closed);
        if is_closed(0) != is_closed(1) {
            return false;
        }
        let mut trial = Self { searched: Some(Vec::new()), ..Self::new(self.scene, self.centres, &[]) };
        trial.make(link, Travel::Morphs);
        trial.searched.iter().flatten().all(Blend::looks_good)
    }

    /// The link's pieces, each with its place from the bottom in the shapes that it shows in.
    pub fn pieces(&mut self, link: &Link, travel: Travel) -> Vec<Placed> {
        self.make(link, travel);
        self.hand_over();
        let mut placed = std::mem::take(&mut self.placed);
        for Placed { depths, .. } in &mut placed {
            *depths = [0, 1].map(|side| depths[side].map(|index| self.scene.units[side][index].source));
        }
        placed
    }

    fn make(&mut self, link: &Link, travel: Travel) {
        let best_fit = |is_mirrored: bool| {
            let [a, b] = self.scene.clouds(&link.indices);
            (a.best_fit(&b, is_mirrored).0, a.radius)
        };
        match (travel, &link.relation) {
            (Travel::Swaps, _) | (_, Relation::Swapped) => self.swap(&link.indices),
            (Travel::Draws | Travel::Scales | Travel::Fades, _) | (_, Relation::Spare) => {
                for (side, indices) in link.indices.iter().enumerate() {
                    self.spare(side, indices, travel);
                }
            }
            (Travel::Stays, _) if self.makes_room(link) => self.make_room(&link.indices),
            (Travel::Stays, Relation::Stretches(shared)) => self.stretches(&link.indices, shared),
            (Travel::Stays, Relation::Overlap | Relation::Inlaid(_)) => self.overlap(&link.indices),
            (Travel::Stays, Relation::Slashed) => self.slashed(&link.indices),
            (Travel::Morphs, Relation::Inlaid(subpaths)) => {
                let pair = link.indices.each_ref().map(|indices| indices[0]);
                self.paint(pair, subpaths, FillRule::EvenOdd, Pose::default());
            }
            (Travel::Stays | Travel::Moves, Relation::Copy(turn)) => self.copy(&link.indices, *turn),
            (Travel::Morphs, Relation::Similar(turn)) => self.blend_all(&link.indices, *turn, true),
            (Travel::Moves, _) => {
                let (turn, radius) = best_fit(false);
                self.dissolve(&link.indices, turn.about_fixed_point(radius));
            }
            (Travel::Flips, _) => self.blend_all(&link.indices, best_fit(true).0, false),
            (Travel::Stays | Travel::Morphs, _) => self.blend_all(&link.indices, Similarity::NONE, false),
        }
    }
}
