//! The preset being edited, and undo.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::document::{Preset, SetEntry, SetError, builtin};
use crate::motion::Spring;
use crate::project::SpringId;

const MAX_STEPS: usize = 500;
/// How many documents that were left unsaved outlive a restart.
const MAX_ABANDONED: usize = 10;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Origin {
    #[default]
    Nowhere,
    Builtin(String),
    File(PathBuf),
}

/// The tie between a spring of the set and one in a project's code. It is part of the document, so that Undo and Redo
/// take the code along.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    /// That of the set's spring.
    pub name: String,
    pub id: SpringId,
    /// The spring that the code should have.
    pub wanted: Spring,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    pub preset: Preset,
    pub origin: Origin,
    /// The preset as it was opened or last saved.
    pub saved: Preset,
    /// At most one for each spring.
    pub links: Vec<Link>,
    /// The same in all the undo states of one opened preset.
    id: usize,
}

impl Document {
    pub fn new(preset: Preset, origin: Origin) -> Self {
        Self { saved: preset.clone(), preset, origin, links: Vec::new(), id: 0 }
    }

    /// A built-in's description is about the built-in, and would be wrong after the first edit.
    pub fn of_builtin(builtin: &builtin::Builtin) -> Self {
        let mut preset = builtin.preset();
        preset.description.clear();
        Self::new(preset, Origin::Builtin(builtin.name.to_owned()))
    }

    pub fn is_dirty(&self) -> bool {
        !self.preset.has_contents_of(&self.saved)
    }

    pub fn path(&self) -> Option<&Path> {
        if let Origin::File(path) = &self.origin { Some(path) } else { None }
    }

    /// Whether a spring from elsewhere takes the chosen one's place, and not the whole document's.
    pub fn takes_springs_in(&self) -> bool {
        !self.preset.set.is_lone() || self.link().is_some()
    }

    /// That of the chosen spring.
    pub fn link(&self) -> Option<&Link> {
        self.links.iter().find(|link| link.name == self.preset.motion().name)
    }

    pub fn take_link(&mut self) -> Option<Link> {
        self.links.extract_if(.., |link| link.name == self.preset.motion().name).next()
    }

    pub fn set_link(&mut self, id: SpringId, wanted: Spring) {
        self.take_link();
        self.links.push(Link { name: self.preset.motion().name.clone(), id, wanted });
    }

    fn rename_link(&mut self, old_name: &str, index: usize) {
        if let Some(link) = self.links.iter_mut().find(|link| link.name == old_name) {
            link.name.clone_from(&self.preset.set.entries()[index].motion.name);
        }
    }

    pub fn add_spring(&mut self, index: usize, entry: SetEntry) -> Result<(), SetError> {
        if self.preset.set.is_lone() {
            self.preset.name_lone_spring();
            self.rename_link("", 0);
            // The name was the spring's. Only a file's stays the document's too.
            if self.path().is_none() {
                self.preset.name.clear();
                self.origin = Origin::Nowhere;
            }
        }
        self.preset.add_spring(index, entry)
    }

    pub fn rename_spring(&mut self, index: usize, name: &str) -> Result<(), SetError> {
        let old_name = self.preset.set.entries()[index].motion.name.clone();
        self.preset.rename_spring(index, name)?;
        self.rename_link(&old_name, index);
        Ok(())
    }

    pub fn remove_spring(&mut self, index: usize) {
        let removed = &self.preset.set.entries()[index].motion.name;
        self.links.retain(|link| link.name != *removed);
        self.preset.remove_spring(index);
        if self.preset.set.is_lone() {
            for link in &mut self.links {
                link.name.clear();
            }
        }
    }
}

/// Anything may edit `current`; [`Self::commit`] turns the edits so far into one step.
pub struct History {
    pub current: Document,
    committed: Document,
    past: Vec<Document>,
    future: Vec<Document>,
    last_id: usize,
}

impl History {
    /// `documents` end with the current one.
    pub fn restored(mut documents: Vec<Document>) -> Self {
        for (index, document) in documents.iter_mut().enumerate() {
            document.id = index;
        }
        let last_id = documents.len();
        let first_run = || {
            builtin::named("wobbly")
                .map_or_else(|| Document::new(Preset::default(), Origin::Nowhere), Document::of_builtin)
        };
        let current = documents.pop().unwrap_or_else(first_run);
        Self { committed: current.clone(), current, past: documents, future: Vec::new(), last_id }
    }

    /// Returns whether there was anything to record.
    pub fn commit(&mut self) -> bool {
        let is_changed = self.current != self.committed;
        if is_changed {
            // Redo is given up, but not the unsaved documents that only it could reach.
            let undone: Vec<Document> = self.undone_unsaved().cloned().collect();
            self.past.push(std::mem::replace(&mut self.committed, self.current.clone()));
            self.past.splice(0..0, undone);
            self.future.clear();
            // The oldest step goes, unless it is the last trace of unsaved work.
            if self.past.len() > MAX_STEPS {
                self.past.remove((0..MAX_STEPS).find(|index| !self.is_abandoned(*index)).unwrap_or(0));
            }
        }
        is_changed
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty() || self.current != self.committed
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        self.commit();
        if let Some(earlier) = self.past.pop() {
            self.future.push(std::mem::replace(&mut self.committed, earlier));
            self.current = self.committed.clone();
        }
    }

    pub fn redo(&mut self) {
        self.commit();
        if let Some(later) = self.future.pop() {
            self.past.push(std::mem::replace(&mut self.committed, later));
            self.current = self.committed.clone();
        }
    }

    /// Opening is a step like any other, so it can be undone.
    pub fn open(&mut self, document: Document) {
        self.commit();
        self.last_id += 1;
        self.current = Document { id: self.last_id, ..document };
        self.commit();
    }

    /// Makes the edits so far part of what was opened: no step of their own, and nothing unsaved.
    pub fn fold_into_last_step(&mut self) {
        self.current.saved = self.current.preset.clone();
        self.committed = self.current.clone();
    }

    /// Changes the current state without making a step, for what follows from a state and is no edit of its own.
    pub fn adjust(&mut self, change: impl Fn(&mut Document)) {
        if self.current == self.committed {
            change(&mut self.committed);
        }
        change(&mut self.current);
    }

    /// Changes every state, without making a step: for what happened on disk and undo cannot take back.
    pub fn amend(&mut self, change: impl Fn(&mut Document)) {
        for document in self.past.iter_mut().chain(&mut self.future).chain([&mut self.committed, &mut self.current]) {
            change(document);
        }
    }

    /// Notes that the current document is now `preset` at `path`.
    pub fn mark_saved(&mut self, preset: &Preset, path: &Path) {
        let (id, old_name) = (self.current.id, self.current.preset.name.clone());
        self.amend(|document| {
            if document.id == id {
                (document.saved, document.origin) = (preset.clone(), Origin::File(path.to_owned()));
                if document.preset.name == old_name {
                    document.preset.name.clone_from(&preset.name);
                }
            }
        });
    }

    /// Whether this step is where an unsaved document was replaced by another.
    fn is_abandoned(&self, index: usize) -> bool {
        self.past[index].id != self.past.get(index + 1).unwrap_or(&self.committed).id && self.past[index].is_dirty()
    }

    /// The last state of each other unsaved document that Redo leads to.
    fn undone_unsaved(&self) -> impl Iterator<Item = &Document> {
        let latest = self.future.chunk_by(|a, b| a.id == b.id).map(|states| &states[0]);
        latest.filter(|document| document.id != self.committed.id && document.is_dirty())
    }

    /// The unsaved documents that others were opened over or that were undone, and then the current one.
    pub fn to_store(&self) -> Vec<&Document> {
        let abandoned = (0..self.past.len()).rev().filter(|index| self.is_abandoned(*index));
        let others = self.undone_unsaved().chain(abandoned.map(|index| &self.past[index]));
        let mut documents: Vec<&Document> = std::iter::once(&self.current).chain(others.take(MAX_ABANDONED)).collect();
        documents.reverse();
        documents
    }
}
