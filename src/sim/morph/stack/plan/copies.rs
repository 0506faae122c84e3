//! Linking what is unmoved, and what is a copy as a whole.

use kurbo::Affine;

use super::planner::{MAX_COMPARED, Planner};
use crate::sim::morph::stack::cloud::{ALIKE, Similarity};
use crate::sim::morph::stack::link::{Link, Relation, UnitIndices};
use crate::sim::morph::stack::relation;
use crate::sim::morph::stack::unit::Unit;

/// The share of the free ink that has to move together to be a figure.
const MOST: f64 = 0.7;

impl Planner {
    /// A ring or a tile keeps still while what is on it turns. An arrow's shaft turns with its head.
    pub(super) fn link_copies(&mut self, may_inlay: bool) {
        self.link_unmoved(true);
        if may_inlay && self.are_few() {
            self.link_inlays(ALIKE);
        }
        self.link_whole(false);
        if self.is_icon && self.are_few() {
            self.link_turned_figures();
        }
        self.link_unmoved(false);
        self.link_whole(false);
    }

    /// The free lines of a shape, in groups of several that touch.
    fn figures(&self, side: usize) -> Vec<Vec<usize>> {
        let (units, mut figures) = (&self.units[side], Vec::<Vec<usize>>::new());
        let lies_on = |a: usize, b: usize| units[a].cloud.samples.iter().any(|point| units[b].covers(*point));
        for &index in self.free[side].iter().filter(|index| units[**index].is_line()) {
            let touches = |other: &usize| lies_on(index, *other) || lies_on(*other, index);
            let touched = figures.extract_if(.., |figure| figure.iter().any(touches));
            let joined = touched.flatten().chain([index]).collect();
            figures.push(joined);
        }
        figures.retain(|figure| figure.len() > 1);
        figures
    }

    /// Links figures that turn on the spot, such as an arrow, before a line of theirs is taken to stay.
    fn link_turned_figures(&mut self) {
        let mut others = self.figures(1);
        for figure in self.figures(0) {
            for (place, other) in others.iter().enumerate().filter(|(_, other)| other.len() == figure.len()) {
                if self.link_if_turned([figure.clone(), other.clone()]) {
                    others.swap_remove(place);
                    break;
                }
            }
        }
    }

    /// Links them if the second is the first, turned on the spot, and says whether it is.
    fn link_if_turned(&mut self, indices: UnitIndices) -> bool {
        let [a, b] = self.scene().clouds(&indices);
        // A bar is better off as a line, which has more to choose from.
        if a.bounds().center().distance(b.bounds().center()) < a.radius
            && a.elongation < 0.85
            && let relation @ Relation::Copy(turn) = relation::of_units(self.scene(), &indices, [&a, &b], true)
            && turn.radians != 0.0
        {
            self.link(indices, relation);
            return true;
        }
        false
    }

    /// Links solids that turn on the spot, before they are taken apart and their parts go separate ways.
    pub(super) fn link_turned_solids(&mut self) {
        for pair in self.free_pairs() {
            let [a, b] = self.scene().pair(pair);
            if self.are_free(pair) && !a.is_line() && !b.is_line() && a.cloud.resembles(&b.cloud) {
                self.link_if_turned(pair.map(|index| vec![index]));
            }
        }
    }

    /// The free units that `shift` takes to a copy in the other shape, and those copies.
    fn carried_by(&self, shift: Similarity) -> UnitIndices {
        let (transform, mut carried) = (shift.affine(), UnitIndices::default());
        for pair @ [from, to] in self.free_pairs() {
            let [a, b] = self.scene().pair(pair);
            if (transform * a.cloud.centre).distance(b.cloud.centre) < 0.02 * self.size
                && a.is_line() == b.is_line()
                && !carried[0].contains(&from)
                && !carried[1].contains(&to)
                && a.cloud.coincides(transform, &b.cloud, 0.02 * self.size)
            {
                carried[0].push(from);
                carried[1].push(to);
            }
        }
        carried
    }

    /// Links a figure that moves aside as one, so that none of its lines strays to what it makes way for.
    pub(super) fn link_moved_figure(&mut self) {
        let ink = |side: usize, indices: &[usize]| self.scene().units_at(side, indices).map(Unit::ink).sum::<f64>();
        let needed = MOST * ink(0, &self.free[0]).min(ink(1, &self.free[1]));
        let largest = self.scene().units_at(0, &self.free[0]).max_by(|a, b| a.ink().total_cmp(&b.ink()));
        let Some(largest) = largest.filter(|unit| unit.cloud.elongation < 0.99) else { return };
        let shifts = self.scene().units_at(1, &self.free[1]).map(|other| largest.cloud.shift_to(&other.cloud));
        let is_most = |(it, _): &(UnitIndices, Similarity)| it[0].len() > 1 && ink(0, &it[0]) > needed;
        let found = shifts.map(|shift| (self.carried_by(shift), shift)).find(is_most);
        if let Some((indices, shift)) = found {
            self.link(indices, Relation::Copy(shift));
        }
    }

    /// Links a flat box with the tall one that it grows into, before they are taken for lines that turn.
    pub(super) fn link_grown_boxes(&mut self) {
        for pair in self.free_pairs() {
            let units = self.scene().pair(pair);
            let is_box = |unit: &&Unit| unit.single_solid().is_some_and(|it| it.area() > 0.8 * unit.bounds().area());
            let [a, b] = units.map(Unit::bounds);
            let gaps = [a.x0 - b.x0, a.y0 - b.y0, a.x1 - b.x1, a.y1 - b.y1];
            if self.are_free(pair)
                && gaps.iter().filter(|gap| gap.abs() < 0.01 * self.size).count() == 3
                && (a.width() > a.height()) != (b.width() > b.height())
                && units.iter().all(is_box)
            {
                self.link(pair.map(|index| vec![index]), Relation::Similar(Similarity::NONE));
            }
        }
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
                    && own.cloud.misfit(Affine::IDENTITY, cloud, limit) <= limit
                    && !own.cloud.differs_in_detail(Affine::IDENTITY, cloud, 1.5 * reach)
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
    pub(super) fn link_whole(&mut self, is_rough: bool) {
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
        let relation = match relation::of_units(self.scene(), &self.free, clouds.each_ref(), !self.links.is_empty()) {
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
}
