//! Deciding what becomes what: by name first, and then by what is shared, what is copied and what is alike.

use std::collections::{BTreeMap, HashSet};

use super::assign::{self, Limits};
use super::cloud::{ALIKE, Cloud, Similarity};
use super::link::{Link, Relation, Scene, UnitIndices};
use super::stretch::{self, Shared};
use super::unit::{Body, is_meaningful_name};

/// The misfit within which a turn is still worth taking out.
const ROUGHLY_ALIKE: f64 = 0.34;
/// Comparing every unit with every other is for icons, which have no more than this.
const MAX_COMPARED: usize = 24;

struct Planner<'a> {
    scene: Scene<'a>,
    /// The units being planned for that have no link yet.
    free: UnitIndices,
    links: Vec<Link>,
}

/// Every unit is in exactly one link. With `is_authored`, the shapes were drawn to correspond unit for unit.
pub fn links(scene: Scene<'_>, is_authored: bool) -> Vec<Link> {
    let mut planner = Planner { scene, free: UnitIndices::default(), links: Vec::new() };
    let mut rest = UnitIndices::default();
    for (name, indices) in by_name(scene) {
        planner.free = indices;
        if name.is_some() {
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
    planner.links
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

/// The turn that makes two outlines roughly alike, where without it they are not.
fn rough_turn([a, b]: [&Cloud; 2], (turn, misfit): (Similarity, f64)) -> Option<Similarity> {
    let unturned = || a.misfit(a.shift_to(b).affine(), b, f64::MAX);
    // A slim shape bends the other way more calmly than it spins round.
    let is_needless = turn.radians == 0.0 || (turn.radians.abs() > 2.8 && a.elongation > 0.75);
    (!is_needless && misfit < ROUGHLY_ALIKE && misfit < 0.5 * unturned()).then_some(turn)
}

fn relation_of(clouds @ [a, b]: [&Cloud; 2]) -> Relation {
    match a.resembles(b).then(|| a.best_fit(b, false)) {
        Some((turn, misfit)) if misfit < ALIKE => Relation::Copy(turn.about_fixed_point(a.radius)),
        fit => Relation::Similar(fit.and_then(|fit| rough_turn(clouds, fit)).unwrap_or(a.shift_to(b))),
    }
}

impl Planner<'_> {
    fn link(&mut self, indices: UnitIndices, relation: Relation) {
        for (free, linked) in self.free.iter_mut().zip(&indices) {
            free.retain(|index| !linked.contains(index));
        }
        self.links.push(Link { indices, relation });
    }

    fn link_pair(&mut self, indices: [usize; 2]) {
        let relation = relation_of(self.scene.pair(indices).map(|unit| &unit.cloud));
        self.link(indices.map(|index| vec![index]), relation);
    }

    fn is_done(&self) -> bool {
        self.free.iter().any(Vec::is_empty)
    }

    /// Links what it can of the free units, surest matches first. With `is_named`, they share a name.
    fn link_free(&mut self, is_named: bool, is_authored: bool) {
        // A ring or a tile keeps still while what is on it turns. An arrow's shaft turns with its head.
        self.link_unmoved(true);
        self.link_whole(false);
        self.link_unmoved(false);
        self.link_whole(false);
        if is_authored {
            let both: Vec<usize> = self.free[0].iter().copied().filter(|index| self.free[1].contains(index)).collect();
            for index in both {
                self.link_pair([index; 2]);
            }
        }
        let is_one_for_one = is_named && self.free[0].len() == self.free[1].len();
        if !is_one_for_one && self.free.iter().all(|indices| indices.len() <= MAX_COMPARED) {
            self.link_stretches();
            self.link_overlaps();
        }
        self.link_whole(true);
        // Beside something that is recognised, the rest had better come and go than be forced into shape.
        let limit = if is_one_for_one {
            Limits::NONE
        } else if self.links.is_empty() {
            Limits { lines: 1.15, solids: 1.15 }
        } else {
            Limits { lines: 0.42, solids: 0.8 }
        };
        for pair in assign::pairs(self.scene, &self.free, limit) {
            self.link_pair(pair);
        }
        if self.links.is_empty() && !self.is_done() {
            let largest = [0, 1].map(|side| {
                let extent = |index: &&usize| self.scene.units[side][**index].cloud.radius.to_bits();
                Vec::from_iter(self.free[side].iter().max_by_key(extent).copied())
            });
            for pair in assign::pairs(self.scene, &largest, Limits { lines: 1.8, ..Limits::NONE }) {
                self.link_pair(pair);
            }
        }
    }

    /// Links the units that are the same, and in the same position, in both shapes.
    fn link_unmoved(&mut self, only_closed: bool) {
        let Scene { units, size } = self.scene;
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
                    && (cloud.centre.y - own.cloud.centre.y).abs() + (cloud.radius - own.cloud.radius).abs() < reach
                    && own.cloud.misfit(kurbo::Affine::IDENTITY, cloud, limit) <= limit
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
            [0, 1].map(|side| self.free[side].iter().filter(|index| self.scene.units[side][**index].is_line()).count());
        let is_like_for_like = lines[0] == lines[1] && self.free[0].len() == self.free[1].len();
        let has_same_kinds = (lines[0] == 0) == (lines[1] == 0);
        if self.is_done() || !has_same_kinds || (is_rough && (!is_like_for_like || self.free[0].len() > MAX_COMPARED)) {
            return;
        }
        let clouds = self.scene.clouds(&self.free);
        // Any line is a copy of any other, and far apart they are more likely unrelated.
        let is_trivial =
            clouds[0].elongation > 0.99 && clouds[0].centre.distance(clouds[1].centre) > 0.4 * self.scene.size;
        let relation = match relation_of(clouds.each_ref()) {
            // The same outlines in the same place, drawn in other pieces, are better left to stay piece by piece.
            Relation::Copy(turn)
                if turn.radians == 0.0 && turn.scale == 1.0 && turn.from.distance(turn.to) < 0.01 * self.scene.size =>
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

    /// Pairs that share a unit go into one link.
    fn link_connected<T>(
        &mut self,
        mut found: Vec<T>,
        indices_of: fn(&T) -> [usize; 2],
        relation: fn(Vec<T>) -> Relation,
    ) {
        while let Some(first) = found.pop() {
            let (mut indices, mut group) = (indices_of(&first).map(|index| vec![index]), vec![first]);
            let touches = |indices: &UnitIndices, pair: [usize; 2]| {
                indices[0].contains(&pair[0]) || indices[1].contains(&pair[1])
            };
            while let Some(next) = found.iter().position(|other| touches(&indices, indices_of(other))) {
                let pair = indices_of(group.push_mut(found.swap_remove(next)));
                for (indices, index) in indices.iter_mut().zip(pair) {
                    if !indices.contains(&index) {
                        indices.push(index);
                    }
                }
            }
            for indices in &mut indices {
                indices.sort_unstable();
            }
            self.link(indices, relation(group));
        }
    }

    fn link_stretches(&mut self) {
        let mut found = Vec::new();
        for indices in self.free_pairs() {
            let [Some((a, pen)), Some((b, _))] = self.scene.pair(indices).map(|unit| unit.single_line()) else {
                continue;
            };
            let spans =
                stretch::find([a, b], (0.25 * pen.width).clamp(0.004 * self.scene.size, 0.02 * self.scene.size));
            let share = |side: usize| spans.iter().map(|spans| (spans[side][1] - spans[side][0]).abs()).sum::<f64>();
            // Less is a coincidence, like the left edge of play and of pause.
            if share(0).max(share(1)) > if a.is_closed && b.is_closed { 0.7 } else { 0.5 } {
                found.extend(spans.into_iter().map(|spans| Shared { indices, spans }));
            }
        }
        self.link_connected(found, |shared| shared.indices, Relation::Stretches);
    }

    fn link_overlaps(&mut self) {
        let (scene, reach) = (self.scene, 0.006 * self.scene.size);
        let shared = |indices: [usize; 2]| {
            let [a, b] = scene.pair(indices);
            let share = |own: &Cloud, other: &Cloud| {
                own.samples.iter().filter(|point| other.is_within(**point, reach)).count() as f64
                    / own.samples.len() as f64
            };
            let may_overlap = !a.is_line() && !b.is_line() && a.is_painted_like(b) && !a.has_commands_of(b);
            if may_overlap { share(&a.cloud, &b.cloud).max(share(&b.cloud, &a.cloud)) } else { 0.0 }
        };
        let shares: Vec<([usize; 2], f64)> = self.free_pairs().into_iter().map(|pair| (pair, shared(pair))).collect();
        let is_near_strong =
            |[a, b]: [usize; 2]| shares.iter().any(|([c, d], share)| *share > 0.45 && (a == *c || b == *d));
        let found: Vec<[usize; 2]> = shares
            .iter()
            .filter(|(pair, share)| *share > 0.2 && is_near_strong(*pair))
            .map(|(pair, _)| *pair)
            .collect();
        // One solid that keeps its outline, or its number of holes, blends without moving what is shared.
        let blends = |pair: [usize; 2]| {
            let [Body::Solids(a), Body::Solids(b)] = scene.pair(pair).map(|unit| &unit.body) else { return false };
            let outlines = [a, b].map(|solids| Cloud::of(&[&solids[0].outline], scene.size));
            let is_alone = found.iter().filter(|other| other[0] == pair[0] || other[1] == pair[1]).count() == 1;
            is_alone
                && (a[0].holes.len() == b[0].holes.len()
                    || outlines[0].misfit(kurbo::Affine::IDENTITY, &outlines[1], ALIKE) < ALIKE)
        };
        let (blended, dissolved): (Vec<_>, Vec<_>) = found.iter().partition(|pair| blends(**pair));
        for pair in blended {
            self.link(<[usize; 2]>::map(pair, |index| vec![index]), Relation::Similar(Similarity::NONE));
        }
        self.link_connected(dissolved, |pair| *pair, |_| Relation::Overlap);
    }
}
