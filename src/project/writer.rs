//! The thread that writes springs into a project, no faster than a dev server can follow.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use super::catalogue::Entry;
use super::code_file::CodeFile;
use super::editing::Plan;
use super::error::EditError;
use super::ledger::{Ledger, ListedChange, Summary};
use crate::job::Job;
use crate::motion::Spring;

/// Vite drops the second of two writes that are much closer, and leaves the app on a stale value.
const WRITE_INTERVAL: Duration = Duration::from_millis(110);

/// The caller's own number for a spring that it has registered.
pub type SpringId = usize;

pub enum WriterRequest {
    Register(SpringId, Box<Entry>),
    /// Works out what a write would do.
    Preview(SpringId, Spring),
    Write(SpringId, Spring),
    /// Files have changed, perhaps that of this spring.
    Check(Option<SpringId>),
    /// One change, or all.
    Revert(Option<ListedChange>),
    /// Leaves the changes in the code, and empties the ledger's list. A later write can still change them.
    KeepAll,
}

pub enum WriterEvent {
    Previewed(SpringId, Spring, Box<Result<Plan, EditError>>),
    /// A spring as its file has it now, after a write or a check.
    Current(SpringId, Box<Entry>),
    /// Its numbers were changed by another program or by a `Revert`. It is no longer registered.
    ChangedElsewhere(SpringId, Box<Entry>),
    /// The spring can no longer be written.
    Stopped(SpringId, EditError),
    Changes(Summary),
    Problem(EditError),
}

pub struct Writer {
    worker: Option<(Sender<WriterRequest>, Job<()>)>,
    pub events: Receiver<WriterEvent>,
}

impl Writer {
    /// `wake` is called after each event.
    pub fn start(data_folder: PathBuf, project: PathBuf, wake: impl Fn() + Send + 'static) -> Self {
        let (requests, queue) = channel();
        let (sender, events) = channel();
        let emit = Box::new(move |event| {
            // Nobody may be listening any more.
            let _ = sender.send(event);
            wake();
        });
        let mut worker = Worker { data_folder, project, springs: HashMap::new(), last_write: None, emit };
        let job = Job::start(move |_| {
            worker.run(&queue);
            Ok(())
        });
        let writer = Self { worker: Some((requests, job)), events };
        writer.send(WriterRequest::Check(None));
        writer
    }

    pub fn send(&self, request: WriterRequest) {
        if let Some((requests, _)) = &self.worker {
            // The worker ends only when this sender is dropped.
            let _ = requests.send(request);
        }
    }
}

impl Drop for Writer {
    /// Waits, so that the last value always lands.
    fn drop(&mut self) {
        if let Some((requests, job)) = self.worker.take() {
            drop(requests);
            let _ = job.finish();
        }
    }
}

impl WriterRequest {
    /// Whether only the latest of its kind matters.
    fn is_replaceable(&self) -> bool {
        matches!(self, Self::Write(..) | Self::Preview(..) | Self::Check(_))
    }

    fn replaces(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::Write(a, _), Self::Write(b, _)) | (Self::Preview(a, _), Self::Preview(b, _)) => a == b,
            (Self::Check(a), Self::Check(b)) => a == b,
            _ => false,
        }
    }
}

struct Worker {
    data_folder: PathBuf,
    project: PathBuf,
    /// Each as it was last seen in its file.
    springs: HashMap<SpringId, Entry>,
    last_write: Option<Instant>,
    emit: Box<dyn Fn(WriterEvent) + Send>,
}

impl Worker {
    fn run(&mut self, queue: &Receiver<WriterRequest>) {
        let mut waiting: Vec<WriterRequest> = Vec::new();
        loop {
            if waiting.is_empty() {
                let Ok(request) = queue.recv() else { return };
                waiting.push(request);
            }
            if let (WriterRequest::Write(..) | WriterRequest::Revert(_), Some(last)) = (&waiting[0], self.last_write) {
                std::thread::sleep(WRITE_INTERVAL.saturating_sub(last.elapsed()));
            }
            for request in queue.try_iter() {
                match waiting.iter().rposition(|earlier| request.replaces(earlier)) {
                    // It takes the earlier one's turn, unless something that it must not overtake has come between.
                    Some(index) if waiting[index..].iter().all(WriterRequest::is_replaceable) => {
                        waiting[index] = request;
                    }
                    _ => waiting.push(request),
                }
            }
            self.handle(waiting.remove(0));
        }
    }

    fn handle(&mut self, request: WriterRequest) {
        let ledger = Ledger::open(&self.data_folder, &self.project).map_err(EditError::from);
        let ledger = match (request, ledger) {
            (WriterRequest::Register(id, entry), _) => {
                self.springs.insert(id, *entry);
                return;
            }
            (WriterRequest::Preview(id, spring), ledger) => {
                if let Some(entry) = self.springs.get(&id) {
                    let plan = ledger.and_then(|ledger| ledger.preview(entry, spring));
                    (self.emit)(WriterEvent::Previewed(id, spring, Box::new(plan)));
                }
                return;
            }
            (WriterRequest::Write(id, _), Err(error)) => return (self.emit)(WriterEvent::Stopped(id, error)),
            (_, Err(error)) => return (self.emit)(WriterEvent::Problem(error)),
            (WriterRequest::Write(id, spring), Ok(mut ledger)) => {
                self.write(id, &mut ledger, spring);
                ledger
            }
            (WriterRequest::Check(id), Ok(ledger)) => {
                if let Some(id) = id
                    && let Some((_, entry)) = self.find_again(id)
                {
                    self.report_current(id, entry);
                }
                ledger
            }
            (WriterRequest::Revert(only), Ok(mut ledger)) => {
                for error in ledger.revert(only.as_ref()) {
                    (self.emit)(WriterEvent::Problem(error));
                }
                self.last_write = Some(Instant::now());
                ledger
            }
            (WriterRequest::KeepAll, Ok(mut ledger)) => {
                if let Err(error) = ledger.keep_all() {
                    (self.emit)(WriterEvent::Problem(error));
                }
                ledger
            }
        };
        (self.emit)(WriterEvent::Changes(ledger.summary()));
    }

    /// A spring's file as it is now, and the spring in it. If it is gone or was changed elsewhere, that is reported.
    fn find_again(&mut self, id: SpringId) -> Option<(CodeFile, Entry)> {
        let known = self.springs.get(&id)?;
        match known.refreshed() {
            Ok((file, entry)) if entry.agrees_with(known) => return Some((file, entry)),
            Ok((_, entry)) => {
                // Writes that were asked for before anyone knew of the edit must not land on it.
                self.springs.remove(&id);
                (self.emit)(WriterEvent::ChangedElsewhere(id, Box::new(entry)));
            }
            Err(error) => (self.emit)(WriterEvent::Stopped(id, error)),
        }
        None
    }

    fn write(&mut self, id: SpringId, ledger: &mut Ledger, spring: Spring) {
        let Some((file, entry)) = self.find_again(id) else { return };
        let written = ledger.write(&file, &entry, spring);
        self.last_write = Some(Instant::now());
        match written {
            Ok(plan) => self.report_current(id, plan.after),
            Err(error) => (self.emit)(WriterEvent::Stopped(id, error)),
        }
    }

    fn report_current(&mut self, id: SpringId, entry: Entry) {
        self.springs.insert(id, entry.clone());
        (self.emit)(WriterEvent::Current(id, Box::new(entry)));
    }
}
