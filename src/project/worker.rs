//! Carrying out the writer's requests, and keeping track of each spring while its file changes, moves or is away.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::catalogue::Entry;
use super::code_file::{CodeFile, LockedFile};
use super::error::EditError;
use super::ledger::Ledger;
use super::renames::{SpringFiles, has_left, successor};
use super::summary::Summary;
use super::writer_messages::{SpringId, WriterEvent, WriterRequest};
use crate::motion::Spring;

/// Short, since other requests wait meanwhile and a write that gives up is tried again.
const WRITE_PATIENCE: Duration = Duration::from_millis(500);

struct TrackedSpring {
    /// As it was last seen in its file.
    entry: Entry,
    /// The last value that was asked for, until it has landed.
    unwritten: Option<Spring>,
    /// The message of what blocks it, so that it is reported only once.
    blocked_by: Option<String>,
    is_unreadable: bool,
    /// The last scan that found its file. None of the others in that scan is its file under a new name.
    neighbours: Arc<SpringFiles>,
}

impl TrackedSpring {
    /// No scan tells when another program lets go of a file.
    fn needs_retry(&self) -> bool {
        self.unwritten.is_some() || self.is_unreadable
    }

    fn follow_rename(&mut self, scanned: &Arc<SpringFiles>) {
        let entry = &self.entry;
        if has_left(&entry.file, &entry.text) {
            let new_files = scanned.iter().filter(|(path, _)| !self.neighbours.contains_key(*path));
            if let Some(renamed) = successor(&entry.text, new_files).and_then(|(path, text)| entry.renamed(path, text))
            {
                self.entry = renamed;
                self.neighbours = Arc::clone(scanned);
            }
        } else if scanned.contains_key(&entry.file) {
            self.neighbours = Arc::clone(scanned);
        }
    }
}

pub struct Worker {
    data_folder: PathBuf,
    project: PathBuf,
    springs: BTreeMap<SpringId, TrackedSpring>,
    scanned: Arc<SpringFiles>,
    /// As it was last reported.
    summary: Summary,
    pub last_write: Option<Instant>,
    emit: Box<dyn Fn(WriterEvent) + Send>,
}

impl Worker {
    pub fn new(data_folder: PathBuf, project: PathBuf, emit: Box<dyn Fn(WriterEvent) + Send>) -> Self {
        let (springs, scanned, summary) = Default::default();
        Self { data_folder, project, springs, scanned, summary, last_write: None, emit }
    }

    pub fn handle(&mut self, request: WriterRequest) {
        match request {
            WriterRequest::Register(id, entry) => {
                let neighbours = Arc::clone(&self.scanned);
                let tracked = TrackedSpring {
                    entry: *entry,
                    unwritten: None,
                    blocked_by: None,
                    is_unreadable: false,
                    neighbours,
                };
                self.springs.insert(id, tracked);
            }
            WriterRequest::Preview(id, spring) => {
                if let Some(tracked) = self.springs.get(&id) {
                    let plan = self.ledger().and_then(|ledger| ledger.preview(&tracked.entry, spring));
                    (self.emit)(WriterEvent::Previewed(id, spring, Box::new(plan)));
                }
            }
            WriterRequest::Write(id, spring) => self.write(id, spring),
            WriterRequest::Withdraw(id) => self.withdraw(id),
            WriterRequest::Check(id) => {
                if let Some(id) = id {
                    self.check(id);
                }
                self.use_ledger(|_| Vec::new());
            }
            WriterRequest::Scanned(scanned) => {
                self.use_ledger(|ledger| Vec::from_iter(ledger.follow_renames(&scanned).err()));
                for tracked in self.springs.values_mut() {
                    tracked.follow_rename(&scanned);
                }
                self.scanned = scanned;
                for id in self.ids_where(|tracked| tracked.blocked_by.is_some()) {
                    self.check(id);
                }
            }
            WriterRequest::Revert(only) => {
                for tracked in self.springs.values_mut() {
                    tracked.unwritten = None;
                }
                self.use_ledger(|ledger| ledger.revert(only.as_ref()));
                self.last_write = Some(Instant::now());
            }
            WriterRequest::KeepAll => self.use_ledger(|ledger| Vec::from_iter(ledger.keep_all().err())),
        }
    }

    pub fn needs_retry(&self) -> bool {
        self.springs.values().any(TrackedSpring::needs_retry)
    }

    /// Tries again to reach the springs whose files were missing, busy or half edited.
    pub fn retry(&mut self) {
        for id in self.ids_where(TrackedSpring::needs_retry) {
            match self.springs[&id].unwritten {
                Some(spring) => self.write(id, spring),
                None => self.check(id),
            }
        }
    }

    fn ids_where(&self, holds: impl Fn(&TrackedSpring) -> bool) -> Vec<SpringId> {
        self.springs.iter().filter(|(_, tracked)| holds(tracked)).map(|(id, _)| *id).collect()
    }

    fn ledger(&self) -> Result<Ledger, EditError> {
        Ok(Ledger::open(&self.data_folder, &self.project)?)
    }

    /// Reports the problems that `task` gives, and then the list of changes.
    fn use_ledger(&mut self, task: impl FnOnce(&mut Ledger) -> Vec<EditError>) {
        match self.ledger() {
            Ok(mut ledger) => {
                for problem in task(&mut ledger) {
                    (self.emit)(WriterEvent::Problem(problem));
                }
                self.report_changes(&ledger);
            }
            Err(error) => (self.emit)(WriterEvent::Problem(error)),
        }
    }

    fn report_changes(&mut self, ledger: &Ledger) {
        let summary = ledger.summary();
        if summary != self.summary {
            self.summary = summary.clone();
            (self.emit)(WriterEvent::Changes(summary));
        }
    }

    /// Reads a spring's file again, unless a write is waiting to do that.
    fn check(&mut self, id: SpringId) {
        let Some(tracked) = self.springs.get(&id).filter(|tracked| tracked.unwritten.is_none()) else { return };
        let file = CodeFile::read(&tracked.entry.file).map_err(EditError::from);
        match file.and_then(|file| tracked.entry.refreshed(&file)) {
            Ok(entry) if entry.agrees_with(&tracked.entry) => self.report_current(id, entry),
            Ok(entry) => self.report_changed_elsewhere(id, entry),
            Err(error) => self.report_blocked(id, error),
        }
    }

    fn write(&mut self, id: SpringId, spring: Spring) {
        let Some(tracked) = self.springs.get_mut(&id) else { return };
        tracked.unwritten = Some(spring);
        let known = tracked.entry.clone();
        let outcome = self.ledger().and_then(|mut ledger| {
            let outcome = self.write_into(&mut ledger, id, &known, spring);
            self.report_changes(&ledger);
            outcome
        });
        self.last_write = Some(Instant::now());
        match outcome {
            Ok(()) => {}
            Err(error) if error.may_pass() || matches!(error, EditError::Replaced) => self.report_blocked(id, error),
            Err(error) => {
                (self.emit)(WriterEvent::NotWritten(id, error));
                self.withdraw(id);
            }
        }
    }

    fn withdraw(&mut self, id: SpringId) {
        if let Some(tracked) = self.springs.get_mut(&id) {
            tracked.unwritten = None;
        }
        self.check(id);
    }

    fn write_into(
        &mut self,
        ledger: &mut Ledger,
        id: SpringId,
        known: &Entry,
        spring: Spring,
    ) -> Result<(), EditError> {
        let on_disk = LockedFile::open(&known.file, WRITE_PATIENCE)?;
        let entry = known.refreshed(&on_disk.file)?;
        if entry.agrees_with(known) {
            let plan = ledger.write(&on_disk, &entry, spring)?;
            self.report_current(id, plan.after);
        } else {
            self.report_changed_elsewhere(id, entry);
        }
        Ok(())
    }

    fn report_current(&mut self, id: SpringId, entry: Entry) {
        let Some(tracked) = self.springs.get_mut(&id) else { return };
        tracked.entry = entry.clone();
        (tracked.unwritten, tracked.blocked_by, tracked.is_unreadable) = (None, None, false);
        (self.emit)(WriterEvent::Current(id, Box::new(entry)));
    }

    fn report_changed_elsewhere(&mut self, id: SpringId, entry: Entry) {
        // Writes that were asked for before anyone knew of the edit must not land on it.
        self.springs.remove(&id);
        (self.emit)(WriterEvent::ChangedElsewhere(id, Box::new(entry)));
    }

    fn report_blocked(&mut self, id: SpringId, error: EditError) {
        let Some(tracked) = self.springs.get_mut(&id) else { return };
        let is_given_up = !error.may_pass() && tracked.unwritten.take().is_some();
        tracked.is_unreadable = matches!(error, EditError::Unreadable(_));
        let message = Some(error.to_string());
        if is_given_up || tracked.blocked_by != message {
            tracked.blocked_by = message;
            (self.emit)(WriterEvent::Blocked(id, error));
        }
    }
}
