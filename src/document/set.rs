//! A document's springs: their order, their names, and which one is on the sliders.

use super::conform::UnknownEntry;
use crate::runtime::Motion;
use crate::sim::board::Component;
use crate::text::{distinct, excerpt, likely_spelling};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SetError {
    #[error("A spring of a set needs a name")]
    Unnamed,
    #[error("There is already a spring called “{}”", excerpt(.0))]
    Duplicate(String),
    #[error("A set holds at most {} springs", SpringSet::MAX)]
    Full,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct SetEntry {
    pub motion: Motion,
    /// Without one, the board goes by its name.
    pub shown_on: Option<Component>,
    pub(super) unknown: Vec<UnknownEntry>,
}

impl SetEntry {
    pub fn new(motion: Motion, shown_on: Option<Component>) -> Self {
        Self { motion, shown_on, unknown: Vec::new() }
    }

    /// For a spring that is alone, ask the entry that has its document's name.
    pub fn component(&self) -> Component {
        self.shown_on.unwrap_or_else(|| Component::for_name(&self.motion.name))
    }
}

/// Never empty, and its names are distinct. Only a spring that is alone may have no name, and then goes by its document's.
#[derive(Clone, Debug, PartialEq)]
pub struct SpringSet {
    entries: Vec<SetEntry>,
    chosen: usize,
}

impl Default for SpringSet {
    fn default() -> Self {
        Self::of_one(SetEntry::default())
    }
}

impl SpringSet {
    pub const MAX: usize = 200;

    pub(super) fn of_one(entry: SetEntry) -> Self {
        Self { entries: vec![entry], chosen: 0 }
    }

    pub fn entries(&self) -> &[SetEntry] {
        &self.entries
    }

    pub fn motions(&self) -> impl Iterator<Item = &Motion> + Clone {
        self.entries.iter().map(|entry| &entry.motion)
    }

    /// Names are changed through [`Self::rename`], which keeps them distinct.
    pub fn entry_mut(&mut self, index: usize) -> &mut SetEntry {
        &mut self.entries[index]
    }

    pub fn has_several(&self) -> bool {
        self.entries.len() > 1
    }

    /// Whether it is one spring with no name of its own.
    pub fn is_lone(&self) -> bool {
        self.entries[0].motion.name.is_empty()
    }

    pub fn chosen(&self) -> usize {
        self.chosen
    }

    pub fn choose(&mut self, index: usize) {
        self.chosen = index.min(self.entries.len() - 1);
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.motions().position(|motion| motion.name == name)
    }

    pub fn named(&self, name: &str) -> Option<&Motion> {
        self.motions().find(|motion| motion.name == name)
    }

    /// `name`, numbered if it is taken.
    pub fn free_name(&self, name: &str) -> String {
        let name = if name.trim().is_empty() { "spring" } else { name.trim() };
        distinct(name.to_owned(), |count| format!("{name} {count}"), |name| self.position(name).is_some())
    }

    fn check_name(&self, name: &str) -> Result<(), SetError> {
        if name.is_empty() {
            Err(SetError::Unnamed)
        } else if self.position(name).is_some() {
            Err(SetError::Duplicate(name.to_owned()))
        } else {
            Ok(())
        }
    }

    pub(super) fn insert(&mut self, index: usize, entry: SetEntry) -> Result<(), SetError> {
        if self.entries.len() == Self::MAX {
            return Err(SetError::Full);
        }
        self.check_name(&entry.motion.name)?;
        self.entries.insert(index, entry);
        Ok(())
    }

    pub(super) fn rename(&mut self, index: usize, name: &str) -> Result<(), SetError> {
        if name.is_empty() || self.position(name) != Some(index) {
            self.check_name(name)?;
        }
        name.clone_into(&mut self.entries[index].motion.name);
        Ok(())
    }

    /// The last one stays.
    pub(super) fn remove(&mut self, index: usize) -> Option<SetEntry> {
        let removed = self.has_several().then(|| self.entries.remove(index))?;
        self.choose(self.chosen - usize::from(index < self.chosen));
        Some(removed)
    }

    /// The same spring stays chosen.
    pub(super) fn reorder(&mut self, from: usize, to: usize) {
        let chosen = self.entries[self.chosen].motion.name.clone();
        let entry = self.entries.remove(from);
        self.entries.insert(to.min(self.entries.len()), entry);
        self.chosen = self.position(&chosen).unwrap_or(0);
    }
}

/// The end of a sentence about a name that is none of `names`: the likely one, or else the first few.
pub fn no_such_spring<'a>(name: &str, names: impl Iterator<Item = &'a str> + Clone) -> String {
    const MAX_LISTED: usize = 12;
    let hint = likely_spelling(name, names.clone()).map_or_else(
        || {
            let listed: Vec<String> = names.clone().take(MAX_LISTED).map(excerpt).collect();
            let more = if names.count() > MAX_LISTED { " and more" } else { "" };
            format!("there is {}{more}", listed.join(", "))
        },
        |likely| format!("the nearest is “{}”", excerpt(likely)),
    );
    format!("no spring called “{}”; {hint}", excerpt(name))
}
