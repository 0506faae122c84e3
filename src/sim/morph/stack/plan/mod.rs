//! Deciding what becomes what: by name first, and then by what is shared, what is copied and what is alike.

mod apart;
mod inlay;
mod shared;
mod stretch;

use std::collections::{BTreeMap, HashSet};

use apart::Taken;
pub use inlay::{stays_inside, swapped_holes};
pub use stretch::{Gap, Shared, gaps};

use super::assign::{self, Limits};
use super::cloud::{ALIKE, Similarity};
use super::link::{Link, Relation, Scene, UnitIndices};
use super::unit::{Unit, is_meaningful_name};

/// Comparing every unit with every other is for icons, which have no more than this.
pub const MAX_COMPARED: usize = 24;

pub struct Planner {
    /// The files' own, and then those that are made from them.
    units: [Vec<Unit>; 2],
    size: f64,
    is_icon: bool,
    /// The units being planned for that have no link yet.
    free: UnitIndices,
    links: Vec<Link>,
}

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
    planner.link_slashed();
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
    fn scene(&self) -> Scene<'_> {
        Scene { units: &self.units, size: self.size, is_icon: self.is_icon }
    }

    /// Frees `new` units in the place of `old` ones, and gives their indices.
    fn replace(&mut self, side: usize, old: &[usize], new: Vec<Unit>) -> Vec<usize> {
        let indices: Vec<usize> = (self.units[side].len()..).take(new.len()).collect();
        self.units[side].extend(new);
        self.free[side].retain(|index| !old.contains(index));
        self.free[side].extend(&indices);
        indices
    }

    fn link(&mut self, indices: UnitIndices, relation: Relation) {
        for (free, linked) in self.free.iter_mut().zip(&indices) {
            free.retain(|index| !linked.contains(index));
        }
        self.links.push(Link { indices, relation });
    }

    fn link_pair(&mut self, pair: [usize; 2]) {
        let indices = pair.map(|index| vec![index]);
        let is_part = !self.links.is_empty() || self.free.iter().any(|free| free.len() > 1);
        let relation = self.scene().relation(&indices, self.scene().pair(pair).map(|unit| &unit.cloud), is_part);
        self.link(indices, relation);
    }

    /// A ring or a tile keeps still while what is on it turns. An arrow's shaft turns with its head.
    fn link_copies(&mut self, may_inlay: bool) {
        self.link_unmoved(true);
        if may_inlay && self.are_few() {
            self.link_inlays(ALIKE);
        }
        self.link_whole(false);
        self.link_unmoved(false);
        self.link_whole(false);
    }

    fn are_few(&self) -> bool {
        self.free.iter().all(|indices| indices.len() <= MAX_COMPARED)
    }

    /// Links what runs together, and what proves to be shared or copied once outlines are seen as they were drawn.
    /// Gives the solids that are lines, but are left whole to pair with other solids.
    fn link_alike(&mut self) -> Vec<Taken> {
        self.link_inlays(inlay::LOOSELY_ALIKE);
        self.link_overlaps();
        if self.is_icon {
            self.join_lines(0);
            self.join_lines(1);
            let taken = self.take_apart();
            self.link_copies(false);
            self.link_stretches();
            let left_whole = self.put_back(taken);
            self.link_split();
            left_whole
        } else {
            self.link_stretches();
            Vec::new()
        }
    }

    fn is_done(&self) -> bool {
        self.free.iter().any(Vec::is_empty)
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
        } else if self.free.iter().all(|free| free.len() == 2) {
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

    /// Links the units that are the same, and in the same position, in both shapes.
    fn link_unmoved(&mut self, only_closed: bool) {
        let (units, size) = (&self.units, self.size);
        let mut others = self.free[1].clone();
        let x = |index: &usize| units[1][*index].cloud.centre.x;
        let reach = 0.01 * size;
        others.sort_by(|a, b| x(a).total_cmp(&x(b)));
        let (mut is_taken, mut kept) = (vec![false; units[1].len()], Vec::new());
        for index in std::mem::take(&mut self.free[0]) {
            let own = &units[0][index];
            let start = others.partition_point(|other| x(other) < own.cloud.centre.x - reach);
            let near = others[start..].iter().take_while(|other| x(other) <= own.cloud.centre.x + reach);
            let is_same = |other: &&usize| {
                let (unit, cloud) = (&units[1][**other], &units[1][**other].cloud);
                let limit = ALIKE.min(reach / cloud.radius);
                unit.is_line() == own.is_line()
                    && unit.body.contours().len() == own.body.contours().len()
                    && (cloud.centre.y - own.cloud.centre.y).abs() + (cloud.radius - own.cloud.radius).abs() < reach
                    && own.cloud.misfit(kurbo::Affine::IDENTITY, cloud, limit) <= limit
                    && !own.cloud.differs_in_detail(kurbo::Affine::IDENTITY, cloud, 1.5 * reach)
            };
            let same =
                near.filter(|other| !is_taken[**other] && (own.is_closed() || !only_closed)).filter(is_same).take(8);
            if let Some(&other) = same.min_by_key(|other| (!own.is_painted_like(&units[1][**other]), **other)) {
                is_taken[other] = true;
                self.links
                    .push(Link { indices: [vec![index], vec![other]], relation: Relation::Copy(Similarity::NONE) });
            } else {
                kept.push(index);
            }
        }
        self.free[0] = kept;
        self.free[1].retain(|index| !is_taken[*index]);
    }

    /// Links all the free units as one, if they are a copy or, with `is_rough`, something like a turned one.
    fn link_whole(&mut self, is_rough: bool) {
        let lines =
            [0, 1].map(|side| self.free[side].iter().filter(|index| self.units[side][**index].is_line()).count());
        let is_like_for_like = lines[0] == lines[1] && self.free[0].len() == self.free[1].len();
        let has_same_kinds = (lines[0] == 0) == (lines[1] == 0);
        if self.is_done() || !has_same_kinds || (is_rough && (!is_like_for_like || self.free[0].len() > MAX_COMPARED)) {
            return;
        }
        let clouds = self.scene().clouds(&self.free);
        // Any line is a copy of any other, and far apart they are more likely unrelated.
        let is_trivial = clouds[0].elongation > 0.99 && clouds[0].centre.distance(clouds[1].centre) > 0.4 * self.size;
        let relation = match self.scene().relation(&self.free, clouds.each_ref(), !self.links.is_empty()) {
            // The same outlines in the same place, drawn in other pieces, are better left to stay piece by piece.
            Relation::Copy(turn)
                if turn.radians == 0.0 && turn.scale == 1.0 && turn.from.distance(turn.to) < 0.01 * self.size =>
            {
                return;
            }
            relation @ Relation::Copy(_) if !is_trivial => relation,
            Relation::Similar(turn) if is_rough && turn.radians != 0.0 => Relation::Similar(turn),
            _ => return,
        };
        self.link(self.free.clone(), relation);
    }

    fn free_pairs(&self) -> Vec<[usize; 2]> {
        self.free[0].iter().flat_map(|a| self.free[1].iter().map(|b| [*a, *b])).collect()
    }
}
