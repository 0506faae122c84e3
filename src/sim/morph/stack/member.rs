//! A part as the designer sees it, and the ways in which it may travel.

use super::cloud::Similarity;
use super::link::{Link, Relation, Scene, UnitIndices};
use super::travel::{Choice, Travel};
use super::unit::Unit;
use crate::text::excerpt;

/// Pieces that travel together.
#[derive(Clone, Debug)]
pub struct Member {
    pub name: String,
    pub travel: Travel,
    /// What it would be without the designer's choice.
    pub automatic: Travel,
    pub options: Vec<Travel>,
    /// How many members start before it, when they are staggered.
    pub rank: usize,
    /// Its units, and then those of the files that they were made from.
    indices: UnitIndices,
}

impl Member {
    pub(super) fn of_one_path(travel: Travel) -> Self {
        let indices = [vec![0], vec![0]];
        Self { name: "path".to_owned(), travel, automatic: travel, options: vec![travel], rank: 0, indices }
    }

    /// The `number`th of its stack, which goes by `travel` until the designer chooses.
    pub(super) fn new(link: &Link, travel: Travel, number: usize, scene: Scene<'_>) -> Self {
        let units = || [0, 1].into_iter().flat_map(|side| scene.units_at(side, &link.indices[side]));
        let is_paired = !matches!(link.relation, Relation::Spare | Relation::Swapped);
        let is_own = !matches!(link.relation, Relation::Swapped);
        let has_line = units().any(|unit| unit.single_line().is_some());
        let may_stay = matches!(link.relation, Relation::Inlaid(_) | Relation::Overlap | Relation::Slashed);
        let options = [
            (Travel::Stays, travel == Travel::Stays || may_stay),
            (Travel::Moves, is_paired && travel != Travel::Stays),
            (Travel::Flips, is_paired),
            (Travel::Morphs, !matches!(link.relation, Relation::Spare | Relation::Copy(Similarity::NONE))),
            (Travel::Draws, has_line && is_own),
            (Travel::Scales, is_own),
            (Travel::Fades, is_own),
            (Travel::Swaps, true),
        ];
        let kind = match (link.indices.iter().any(|indices| indices.len() > 1), has_line) {
            (true, _) => "group",
            (false, true) => "line",
            (false, false) => "solid",
        };
        let mut indices = link.indices.clone();
        for (side, indices) in indices.iter_mut().enumerate() {
            indices.extend(scene.units_at(side, &link.indices[side]).map(|unit| unit.source));
        }
        Self {
            name: units().find_map(Unit::name).map_or_else(|| format!("{kind} {number}"), |name| excerpt(name)),
            options: options.into_iter().filter_map(|(travel, is_possible)| is_possible.then_some(travel)).collect(),
            travel,
            automatic: travel,
            rank: 0,
            indices,
        }
    }

    /// Takes the last of the designer's `choices` that is for it and open to it.
    pub(super) fn follow(&mut self, choices: &[Choice]) {
        let chosen = choices.iter().rfind(|choice| self.is_chosen_by(choice) && self.options.contains(&choice.travel));
        self.travel = chosen.map_or(self.travel, |choice| choice.travel);
    }

    pub fn is_chosen_by(&self, choice: &Choice) -> bool {
        self.indices.get(choice.shape).is_some_and(|indices| indices.contains(&choice.index))
    }

    pub fn choice_of(&self, travel: Travel) -> Choice {
        let shape = usize::from(self.indices[0].is_empty());
        Choice { shape, index: self.indices[shape].first().copied().unwrap_or(0), travel }
    }

    /// Whether it is in each of the shapes.
    pub fn shows_in(&self) -> [bool; 2] {
        self.indices.each_ref().map(|indices| !indices.is_empty())
    }
}
