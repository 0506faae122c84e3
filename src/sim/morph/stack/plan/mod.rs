//! Deciding what becomes what: by name first, and then by what is shared, what is copied and what is alike.

mod apart;
mod copies;
mod inlay;
mod inlay_frames;
mod planner;
mod shared;
mod slash;

use std::collections::{BTreeMap, HashSet};

use apart::Taken;
pub use inlay::swapped_holes;
pub use inlay_frames::stays_inside;
use planner::Planner;

use super::assign::{self, Limits};
use super::link::{Link, Relation, Scene, UnitIndices};
use super::unit::{Unit, is_meaningful_name};

/// Links all the ink of both shapes, each bit once. Gives the links, and the units that they refer to. With
/// `is_authored`, the shapes were drawn to correspond unit for unit.
pub fn links(units: [Vec<Unit>; 2], size: f64, is_icon: bool, is_authored: bool) -> (Vec<Link>, [Vec<Unit>; 2]) {
    let mut planner = Planner { units, size, is_icon, free: UnitIndices::default(), links: Vec::new() };
    let mut rest = UnitIndices::default();
    let groups = by_name(planner.scene()).into_iter().map(|(name, indices)| (name.is_some(), indices));
    for (is_named, indices) in groups.collect::<Vec<_>>() {
        planner.free = indices;
        if is_named {
            planner.link_free(true, false);
        }
        for (rest, free) in rest.iter_mut().zip(&mut planner.free) {
            rest.append(free);
        }
    }
    for indices in &mut rest {
        indices.sort_unstable();
    }
    planner.free = rest;
    planner.link_free(false, is_authored);
    for side in [0, 1] {
        let alone = |index: &usize| [0, 1].map(|end| if end == side { vec![*index] } else { Vec::new() });
        planner
            .links
            .extend(planner.free[side].iter().map(|index| Link { indices: alone(index), relation: Relation::Spare }));
    }
    (planner.links, planner.units)
}

/// Each unit under the innermost of its names that the other shape has too.
fn by_name(scene: Scene<'_>) -> BTreeMap<Option<&str>, UnitIndices> {
    let names = scene.units.each_ref().map(|units| {
        // The name of the frame or the page tells nothing apart.
        let is_around_all =
            |name: &&std::sync::Arc<str>| units.len() > 1 && units.iter().all(|unit| unit.names.contains(name));
        let outermost: HashSet<&str> = units[0].names.iter().filter(is_around_all).map(|name| &**name).collect();
        let all = units.iter().flat_map(|unit| &unit.names).map(|name| &**name);
        all.filter(|name| is_meaningful_name(name) && !outermost.contains(name)).collect::<HashSet<&str>>()
    });
    let mut groups: BTreeMap<Option<&str>, UnitIndices> = BTreeMap::new();
    for (side, units) in scene.units.iter().enumerate() {
        for (index, unit) in units.iter().enumerate() {
            let name = unit.names.iter().map(|name| &**name).rfind(|name| names.iter().all(|all| all.contains(name)));
            groups.entry(name).or_default()[side].push(index);
        }
    }
    groups
}

impl Planner {
    /// Links what runs together, and what proves to be shared or copied once outlines are seen as they were drawn.
    /// Gives the solids that are lines, but are left whole to pair with other solids.
    fn link_alike(&mut self) -> Vec<Taken> {
        self.link_slashed();
        self.link_turned_solids();
        self.link_grown_boxes();
        self.link_inlays(inlay::LOOSELY_ALIKE);
        self.link_overlaps();
        if self.is_icon {
            self.join_lines(0);
            self.join_lines(1);
            let taken = self.take_apart();
            self.link_copies(false);
            self.link_moved_figure();
            self.link_stretches();
            let left_whole = self.put_back(taken);
            self.link_split();
            left_whole
        } else {
            self.link_stretches();
            Vec::new()
        }
    }

    /// Links what it can of the free units, surest matches first. With `is_named`, they share a name.
    fn link_free(&mut self, is_named: bool, is_authored: bool) {
        self.link_copies(!is_authored);
        if is_authored {
            let both: Vec<usize> = self.free[0].iter().copied().filter(|index| self.free[1].contains(index)).collect();
            for index in both {
                self.link_pair([index; 2]);
            }
        }
        let is_one_for_one = is_named && self.free[0].len() == self.free[1].len();
        let left_whole = if !is_one_for_one && self.are_few() { self.link_alike() } else { Vec::new() };
        self.link_whole(true);
        // Beside something that is recognised, the rest had better come and go than be forced into shape.
        let limit = if is_one_for_one {
            Limits::NONE
        } else if self.links.is_empty() {
            Limits { lines: 1.15, solids: 1.15 }
        } else if self.free.iter().all(|free| free.len() == 2) && self.are_as_written() {
            Limits { lines: 0.8, solids: 0.8 }
        } else {
            Limits { lines: 0.42, solids: 0.8 }
        };
        for pair in assign::pairs(self.scene(), &self.free, limit) {
            self.link_pair(pair);
        }
        if self.links.is_empty() && !self.is_done() {
            let largest = [0, 1].map(|side| {
                let extent = |index: &&usize| self.units[side][**index].cloud.radius.to_bits();
                Vec::from_iter(self.free[side].iter().max_by_key(extent).copied())
            });
            for pair in assign::pairs(self.scene(), &largest, Limits { lines: 1.8, ..Limits::NONE }) {
                self.link_pair(pair);
            }
        }
        self.draw_as_lines(left_whole);
    }
}
