//! Changes to a document's set, which the scenes that name its springs have to follow.

use super::handoff::HandoffSettings;
use super::preset::Preset;
use super::set::{SetEntry, SetError, SpringSet};
use super::stages::Stages;
use crate::motion::Spring;
use crate::sim::design::Rule;

impl Preset {
    /// Gives a spring that is alone a name of its own, as each in a set has.
    pub fn name_lone_spring(&mut self) {
        if self.set.is_lone() {
            let mut entry = self.named_entry(0);
            entry.motion.name = self.set.free_name(&self.name);
            self.set = SpringSet::of_one(entry);
            self.description.clear();
        }
    }

    /// Until a rule names a spring, a design plays the chosen one, and after that the first. So before a layer is given
    /// its own, the chosen one has to be named too, or every other layer would change.
    pub fn name_design_spring(&mut self) {
        if !self.stages.design.names_springs() && self.set.chosen() != 0 {
            let usual = self.motion().name.clone();
            self.stages.design.edit_rule(&Rule::default(), |rule| rule.spring = Some(usual));
        }
    }

    /// Puts it at `index` under a name that is free, and chooses it.
    pub fn add_spring(&mut self, index: usize, mut entry: SetEntry) -> Result<(), SetError> {
        self.name_lone_spring();
        entry.motion.name = self.set.free_name(&entry.motion.name);
        self.set.insert(index, entry)?;
        self.set.choose(index);
        self.forget_board_take();
        Ok(())
    }

    pub fn rename_spring(&mut self, index: usize, name: &str) -> Result<(), SetError> {
        let before = self.set.entries()[index].clone();
        self.set.rename(index, name)?;
        // It stays on its component, even if it was there because of its name.
        let entry = self.set.entry_mut(index);
        if entry.component() != before.component() {
            entry.shown_on = Some(before.component());
        }
        for pace in self.stages.paces_mut().filter(|pace| pace.spring.as_ref() == Some(&before.motion.name)) {
            pace.spring = Some(name.to_owned());
        }
        for rule in self.stages.design.rules.iter_mut().filter(|rule| rule.spring.as_ref() == Some(&before.motion.name))
        {
            rule.spring = Some(name.to_owned());
        }
        Ok(())
    }

    /// A pattern that used it keeps its numbers, and a design's layers take the spring around them. The last spring stays, and gives the document its name again.
    pub fn remove_spring(&mut self, index: usize) {
        let Some(SetEntry { motion, .. }) = self.set.remove(index) else { return };
        for pace in self.stages.paces_mut().filter(|pace| pace.spring.as_ref() == Some(&motion.name)) {
            pace.keep_copy_of(&motion);
        }
        self.stages.design.forget_springs_outside(&self.set);
        self.forget_board_take();
        if !self.set.has_several() {
            *self = Self { handoff: self.handoff.clone(), ..self.only(0) };
        }
    }

    pub fn reorder_springs(&mut self, from: usize, to: usize) {
        self.set.reorder(from, to);
        self.forget_board_take();
    }

    /// Takes the springs of `other` in place of its own, and keeps its scenes.
    pub fn replace_springs(&mut self, other: &Self) {
        let before = std::mem::replace(&mut self.set, other.set.clone());
        for (index, motion) in other.set.motions().enumerate() {
            self.set.entry_mut(index).motion = motion.rescaled(other.distance, self.distance);
        }
        for pace in self.stages.paces_mut() {
            if let Some(lost) = pace.spring.as_deref().and_then(|name| before.named(name))
                && other.set.named(&lost.name).is_none()
            {
                pace.keep_copy_of(lost);
            }
        }
        self.stages.design.forget_springs_outside(&self.set);
        if !before.motions().map(|it| &it.name).eq(other.set.motions().map(|it| &it.name)) {
            self.forget_board_take();
        }
    }

    /// These springs in the scenes of `other`.
    pub fn in_scenes_of(&self, other: &Self) -> Self {
        let mut recast = other.clone();
        recast.replace_springs(self);
        Self { stages: Stages { board: self.stages.board.clone(), ..recast.stages }, ..self.clone() }
    }

    /// The same curves, with velocity and precision counted in another distance.
    pub fn over(&self, distance: f64) -> Self {
        let mut rescaled = Self { distance, ..self.clone() };
        rescaled.replace_springs(self);
        rescaled
    }

    /// Its inputs count the springs by their places.
    fn forget_board_take(&mut self) {
        self.stages.board.take = None;
    }

    /// A document of the spring at `index` alone, in the same scenes.
    pub fn only(&self, index: usize) -> Self {
        let mut entry = self.named_entry(index);
        let (name, description) =
            (std::mem::take(&mut entry.motion.name), std::mem::take(&mut entry.motion.description));
        let mut only = self.clone();
        only.replace_springs(&Self { set: SpringSet::of_one(entry), distance: self.distance, ..Self::default() });
        let handoff = if self.set.is_lone() { only.handoff } else { HandoffSettings::default() };
        Self { name, description, handoff, ..only }
    }

    /// One set of all their springs, in the scenes of `first`. Springs with no name are numbered.
    pub fn gathered(first: &Self, others: &[Self]) -> Result<Self, SetError> {
        let mut gathered = first.clone();
        // Those numbers then stay as they were written, as far as one distance allows.
        let counts_in_units = |preset: &&Self| {
            let has_units = |spring: &Spring| spring.velocity_per_ms != 0.0 || spring.precision.is_some();
            preset.set.motions().any(|motion| has_units(&motion.spring))
        };
        gathered.distance = [first].into_iter().chain(others).find(counts_in_units).unwrap_or(first).distance;
        if gathered.set.is_lone() {
            gathered.name_lone_spring();
            gathered.name.clear();
        }
        for other in others {
            for mut entry in other.named_entries() {
                let name = entry.motion.name.trim();
                let name = if name.is_empty() { gathered.set.free_name(name) } else { name.to_owned() };
                entry.motion = entry.motion.rescaled(other.distance, gathered.distance).named(name);
                gathered.set.insert(gathered.set.entries().len(), entry)?;
            }
        }
        Ok(gathered)
    }
}
