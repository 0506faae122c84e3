//! The units that are still to be linked, and the links so far.

use crate::sim::morph::stack::link::{Link, Relation, Scene, UnitIndices};
use crate::sim::morph::stack::relation;
use crate::sim::morph::stack::unit::Unit;

/// Comparing every unit with every other is too slow for more than this.
pub const MAX_COMPARED: usize = 24;

pub struct Planner {
    /// The files' own, and then those that are made from them.
    pub units: [Vec<Unit>; 2],
    pub size: f64,
    pub is_icon: bool,
    /// The units being planned for that have no link yet.
    pub free: UnitIndices,
    pub links: Vec<Link>,
}

impl Planner {
    pub fn scene(&self) -> Scene<'_> {
        Scene { units: &self.units, size: self.size, is_icon: self.is_icon }
    }

    /// Frees `new` units in the place of `old` ones, and gives their indices.
    pub fn replace(&mut self, side: usize, old: &[usize], new: Vec<Unit>) -> Vec<usize> {
        let indices: Vec<usize> = (self.units[side].len()..).take(new.len()).collect();
        self.units[side].extend(new);
        self.free[side].retain(|index| !old.contains(index));
        self.free[side].extend(&indices);
        indices
    }

    pub fn link(&mut self, indices: UnitIndices, relation: Relation) {
        for (free, linked) in self.free.iter_mut().zip(&indices) {
            free.retain(|index| !linked.contains(index));
        }
        self.links.push(Link { indices, relation });
    }

    pub fn link_pair(&mut self, pair: [usize; 2]) {
        let indices = pair.map(|index| vec![index]);
        let is_part = !self.links.is_empty() || self.free.iter().any(|free| free.len() > 1);
        let relation =
            relation::of_units(self.scene(), &indices, self.scene().pair(pair).map(|unit| &unit.cloud), is_part);
        self.link(indices, relation);
    }

    pub fn is_done(&self) -> bool {
        self.free.iter().any(Vec::is_empty)
    }

    /// Whether the free units are all the files' own, and none was made from those.
    pub fn are_as_written(&self) -> bool {
        [0, 1].iter().all(|side| self.free[*side].iter().all(|index| self.units[*side][*index].source == *index))
    }

    pub fn are_few(&self) -> bool {
        self.free.iter().all(|indices| indices.len() <= MAX_COMPARED)
    }

    pub fn are_free(&self, [a, b]: [usize; 2]) -> bool {
        self.free[0].contains(&a) && self.free[1].contains(&b)
    }

    pub fn free_pairs(&self) -> Vec<[usize; 2]> {
        self.free[0].iter().flat_map(|a| self.free[1].iter().map(|b| [*a, *b])).collect()
    }
}
