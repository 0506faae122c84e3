//! Deciding what becomes what: by name first, and then by what is shared, what is copied and what is alike.

use std::collections::{BTreeMap, HashSet};

use super::assign::{self, Limits};
use super::cloud::{ALIKE, Cloud, Similarity};
use super::link::{Bond, Cast, Link, Places};
use super::stretch::{self, Shared};
use super::unit::{Body, is_chosen};

/// The misfit within which a turn is still worth taking out.
const ROUGHLY_ALIKE: f64 = 0.34;
/// Comparing every unit with every other is for icons, which have no more than this.
const MOST_COMPARED: usize = 24;

struct Planner<'a> {
    cast: Cast<'a>,
    /// The units being planned for that have no link yet.
    free: Places,
    links: Vec<Link>,
}

/// Every unit is in exactly one link. With `is_authored`, the shapes were drawn to correspond unit for unit.
pub fn links(cast: Cast<'_>, is_authored: bool) -> Vec<Link> {
    let mut planner = Planner { cast, free: Places::default(), links: Vec::new() };
    let mut rest = Places::default();
    for (name, places) in by_name(cast) {
        planner.free = places;
        if name.is_some() {
            planner.link_free(true, false);
        }
        [0, 1].into_iter().for_each(|side| rest[side].append(&mut planner.free[side]));
    }
    rest.iter_mut().for_each(|places| places.sort_unstable());
    planner.free = rest;
    planner.link_free(false, is_authored);
    for side in [0, 1] {
        let alone = |place: &usize| [0, 1].map(|end| if end == side { vec![*place] } else { Vec::new() });
        planner.links.extend(planner.free[side].iter().map(|place| Link { places: alone(place), bond: Bond::Spare }));
    }
    planner.links
}

/// Each unit under the innermost of its names that the other shape has too.
fn by_name(cast: Cast<'_>) -> BTreeMap<Option<&str>, Places> {
    let names = cast.units.each_ref().map(|units| {
        // That of the frame or the page tells nothing apart.
        let is_around_all =
            |name: &&std::sync::Arc<str>| units.len() > 1 && units.iter().all(|unit| unit.names.contains(name));
        let outermost: HashSet<&str> = units[0].names.iter().filter(is_around_all).map(|name| &**name).collect();
        let all = units.iter().flat_map(|unit| &unit.names).map(|name| &**name);
        all.filter(|name| is_chosen(name) && !outermost.contains(name)).collect::<HashSet<&str>>()
    });
    let mut groups: BTreeMap<Option<&str>, Places> = BTreeMap::new();
    for (side, units) in cast.units.iter().enumerate() {
        for (place, unit) in units.iter().enumerate() {
            let name = unit.names.iter().map(|name| &**name).rfind(|name| names.iter().all(|all| all.contains(name)));
            groups.entry(name).or_default()[side].push(place);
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

fn bond_of(clouds @ [a, b]: [&Cloud; 2]) -> Bond {
    match a.resembles(b).then(|| a.best_fit(b, false)) {
        Some((turn, misfit)) if misfit < ALIKE => Bond::Copy(turn.about_fixed_point(a.radius)),
        fit => Bond::Likeness(fit.and_then(|fit| rough_turn(clouds, fit)).unwrap_or(a.shift_to(b))),
    }
}

impl Planner<'_> {
    fn link(&mut self, places: Places, bond: Bond) {
        [0, 1].into_iter().for_each(|side| self.free[side].retain(|place| !places[side].contains(place)));
        self.links.push(Link { places, bond });
    }

    fn link_pair(&mut self, places: [usize; 2]) {
        let bond = bond_of(self.cast.pair(places).map(|unit| &unit.cloud));
        self.link(places.map(|place| vec![place]), bond);
    }

    fn is_done(&self) -> bool {
        self.free.iter().any(Vec::is_empty)
    }

    fn link_free(&mut self, is_named: bool, is_authored: bool) {
        // A ring or a tile keeps still while what is on it turns. An arrow's shaft turns with its head.
        self.link_stays(true);
        self.link_whole(false);
        self.link_stays(false);
        self.link_whole(false);
        if is_authored {
            let both: Vec<usize> = self.free[0].iter().copied().filter(|place| self.free[1].contains(place)).collect();
            both.into_iter().for_each(|place| self.link_pair([place; 2]));
        }
        let is_one_for_one = is_named && self.free[0].len() == self.free[1].len();
        if !is_one_for_one && self.free.iter().all(|places| places.len() <= MOST_COMPARED) {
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
        assign::pairs(self.cast, &self.free, limit).into_iter().for_each(|pair| self.link_pair(pair));
        if self.links.is_empty() && !self.is_done() {
            let largest = [0, 1].map(|side| {
                let extent = |place: &&usize| self.cast.units[side][**place].cloud.radius.to_bits();
                Vec::from_iter(self.free[side].iter().max_by_key(extent).copied())
            });
            assign::pairs(self.cast, &largest, Limits { lines: 1.8, ..Limits::NONE })
                .into_iter()
                .for_each(|pair| self.link_pair(pair));
        }
    }

    fn link_stays(&mut self, only_closed: bool) {
        let (Cast { units, size }, mut others) = (self.cast, self.free[1].clone());
        let (x, reach) = (|place: &usize| units[1][*place].cloud.centre.x, 0.01 * size);
        others.sort_by(|a, b| x(a).total_cmp(&x(b)));
        let (mut is_taken, mut kept) = (vec![false; units[1].len()], Vec::new());
        for place in std::mem::take(&mut self.free[0]) {
            let own = &units[0][place];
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
                self.links.push(Link { places: [vec![place], vec![other]], bond: Bond::Copy(Similarity::NONE) });
            } else {
                kept.push(place);
            }
        }
        self.free[0] = kept;
        self.free[1].retain(|place| !is_taken[*place]);
    }

    /// All that is free as one, if it is a copy or, with `is_rough`, something like a turned one.
    fn link_whole(&mut self, is_rough: bool) {
        let lines =
            [0, 1].map(|side| self.free[side].iter().filter(|place| self.cast.units[side][**place].is_line()).count());
        let is_like_for_like = lines[0] == lines[1] && self.free[0].len() == self.free[1].len();
        let has_same_kinds = (lines[0] == 0) == (lines[1] == 0);
        if self.is_done() || !has_same_kinds || (is_rough && (!is_like_for_like || self.free[0].len() > MOST_COMPARED))
        {
            return;
        }
        let clouds = self.cast.clouds(&self.free);
        // Any line is a copy of any other, and far apart they are more likely unrelated.
        let is_trivial =
            clouds[0].elongation > 0.99 && clouds[0].centre.distance(clouds[1].centre) > 0.4 * self.cast.size;
        let bond = match bond_of(clouds.each_ref()) {
            // The same outlines in the same place, drawn in other pieces, are better left to stay piece by piece.
            Bond::Copy(turn)
                if turn.radians == 0.0 && turn.scale == 1.0 && turn.from.distance(turn.to) < 0.01 * self.cast.size =>
            {
                return;
            }
            bond @ Bond::Copy(_) if !is_trivial => bond,
            Bond::Likeness(turn) if is_rough && turn.radians != 0.0 => Bond::Likeness(turn),
            _ => return,
        };
        self.link(self.free.clone(), bond);
    }

    fn free_pairs(&self) -> Vec<[usize; 2]> {
        self.free[0].iter().flat_map(|a| self.free[1].iter().map(|b| [*a, *b])).collect()
    }

    /// Pairs that share a unit go into one link.
    fn link_connected<T>(&mut self, mut found: Vec<T>, places_of: fn(&T) -> [usize; 2], bond: fn(Vec<T>) -> Bond) {
        while let Some(first) = found.pop() {
            let (mut places, mut group) = (places_of(&first).map(|place| vec![place]), vec![first]);
            let touches =
                |places: &Places, pair: [usize; 2]| places[0].contains(&pair[0]) || places[1].contains(&pair[1]);
            while let Some(next) = found.iter().position(|other| touches(&places, places_of(other))) {
                let pair = places_of(group.push_mut(found.swap_remove(next)));
                for (places, place) in places.iter_mut().zip(pair) {
                    places.extend((!places.contains(&place)).then_some(place));
                }
            }
            places.iter_mut().for_each(|places| places.sort_unstable());
            self.link(places, bond(group));
        }
    }

    fn link_stretches(&mut self) {
        let mut found = Vec::new();
        for places in self.free_pairs() {
            let [Some((a, pen)), Some((b, _))] = self.cast.pair(places).map(|unit| unit.single_line()) else {
                continue;
            };
            let spans = stretch::find([a, b], (0.25 * pen.width).clamp(0.004 * self.cast.size, 0.02 * self.cast.size));
            let share = |side: usize| spans.iter().map(|spans| (spans[side][1] - spans[side][0]).abs()).sum::<f64>();
            // Less is a coincidence, like the left edge of play and of pause.
            if share(0).max(share(1)) > if a.is_closed && b.is_closed { 0.7 } else { 0.5 } {
                found.extend(spans.into_iter().map(|spans| Shared { places, spans }));
            }
        }
        self.link_connected(found, |shared| shared.places, Bond::Stretches);
    }

    fn link_overlaps(&mut self) {
        let (cast, reach) = (self.cast, 0.006 * self.cast.size);
        let shared = |places: [usize; 2]| {
            let [a, b] = cast.pair(places);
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
            let [Body::Solids(a), Body::Solids(b)] = cast.pair(pair).map(|unit| &unit.body) else { return false };
            let outlines = [a, b].map(|solids| Cloud::of(&[&solids[0].outline], cast.size));
            let is_alone = found.iter().filter(|other| other[0] == pair[0] || other[1] == pair[1]).count() == 1;
            is_alone
                && (a[0].holes.len() == b[0].holes.len()
                    || outlines[0].misfit(kurbo::Affine::IDENTITY, &outlines[1], ALIKE) < ALIKE)
        };
        let (blended, dissolved): (Vec<_>, Vec<_>) = found.iter().partition(|pair| blends(**pair));
        for pair in blended {
            self.link(<[usize; 2]>::map(pair, |place| vec![place]), Bond::Likeness(Similarity::NONE));
        }
        self.link_connected(dissolved, |pair| *pair, |_| Bond::Overlap);
    }
}
