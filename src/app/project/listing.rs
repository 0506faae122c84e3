//! A project's springs made ready to draw: thumbnails, curves and the groups that feel the same.

use std::cmp::Reverse;

use egui::Vec2;

use super::words::name_of;
use crate::app::state::preset_list::{PresetList, thumbnail};
use crate::document::builtin::stage_of;
use crate::motion::{Flight, Profile, Spring};
use crate::project::{Catalogue, Entry};
use crate::runtime::Motion;
use crate::runtime::retune::unit_travel;

/// Springs that are never further apart than this share of the distance feel the same.
pub const SAME_FEEL: f64 = 0.02;

pub struct Group {
    /// The first one's, as it is played.
    pub spring: Spring,
    profile: Profile,
    /// Places in the catalogue.
    pub members: Vec<usize>,
}

/// The name of a preset, and its gap.
pub type Nearest = Option<(String, f64)>;

#[derive(Default)]
pub struct Listing {
    pub catalogue: Catalogue,
    pub thumbnails: Vec<Vec<Vec2>>,
    /// Largest first.
    pub groups: Vec<Group>,
    /// For each entry, its line, and its column too if it shares the line with a spring of the same name.
    pub positions: Vec<String>,
    /// For each entry, whether its file has another of the same name.
    pub has_namesake: Vec<bool>,
    /// For each entry, with the revision of the preset list that it was worked out for.
    nearest: Option<(usize, Vec<Nearest>)>,
}

impl Listing {
    pub fn of(catalogue: Catalogue) -> Self {
        let springs = || catalogue.entries.iter().map(Entry::played);
        let mut groups: Vec<Group> = Vec::new();
        for (index, (spring, profile)) in springs().map(|spring| (spring, Profile::of(&spring))).enumerate() {
            match groups.iter_mut().find(|group| group.profile.gap(&profile) <= SAME_FEEL) {
                Some(group) => group.members.push(index),
                None => groups.push(Group { spring, profile, members: vec![index] }),
            }
        }
        groups.sort_by_key(|group| Reverse(group.members.len()));
        let thumbnails = springs().map(|spring| thumbnail(&Flight::spring(&spring, unit_travel()), 1.0)).collect();
        let (mut positions, mut has_namesake) = (Vec::new(), Vec::new());
        for entries in catalogue.entries.chunk_by(|a, b| a.file == b.file) {
            let names: Vec<String> = entries.iter().map(name_of).collect();
            for (entry, name) in entries.iter().zip(&names) {
                let same_name = || entries.iter().zip(&names).filter(|(_, other)| *other == name);
                let shares_line = same_name().filter(|(other, _)| other.line == entry.line).count() > 1;
                positions.push(if shares_line {
                    format!("{}:{}", entry.line, entry.column)
                } else {
                    entry.line.to_string()
                });
                has_namesake.push(same_name().count() > 1);
            }
        }
        Self { catalogue, thumbnails, groups, positions, has_namesake, nearest: None }
    }

    /// Compares each entry with the user's own presets or, with none, the built-in ones.
    pub fn compare_with(&mut self, list: &PresetList) {
        if self.nearest.as_ref().is_some_and(|(revision, _)| *revision == list.revision) {
            return;
        }
        let has_own = list.entries.iter().any(|it| it.is_own() && it.preset.set.motions().any(Motion::is_spring));
        let listed = list.entries.iter().filter(|it| it.is_own() == has_own && stage_of(it.group).is_none());
        let presets: Vec<_> = listed
            .flat_map(|it| it.preset.named_entries().map(|entry| entry.motion))
            // They are compared from rest, which is not what a built-in with a velocity plays.
            .filter(|motion| motion.is_spring() && (has_own || motion.spring.velocity() == 0.0))
            .map(|motion| (motion.title().to_owned(), Profile::of(&motion.spring)))
            .collect();
        let nearest = |entry: &Entry| {
            Profile::of(&entry.played())
                .nearest(presets.iter().map(|(name, it)| (name.as_str(), it)))
                .map(|(name, gap)| (name.to_owned(), gap))
        };
        self.nearest = Some((list.revision, self.catalogue.entries.iter().map(nearest).collect()));
    }

    pub fn nearest(&self, index: usize) -> Option<&(String, f64)> {
        self.nearest.as_ref()?.1.get(index)?.as_ref()
    }
}
