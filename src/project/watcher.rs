//! The thread that scans a project, and scans it again whenever its files change.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};

use super::catalogue::Catalogue;
use super::error::ScanError;
use super::kinds::{is_left_out, is_setting, syntax_of};
use super::scan::{Observer, scan};
use super::sources::locked;
use crate::job::Job;
use crate::progress::Progress;
use crate::warning::{Code, Warning};

const UPDATE_INTERVAL: Duration = Duration::from_millis(100);
/// A save or a checkout is many events, so a scan waits until there has been none for this long.
const DEBOUNCE: Duration = Duration::from_millis(200);
const MAX_DEBOUNCE: Duration = Duration::from_secs(2);
/// Linux watches a tree one folder at a time, so there the folders that are left out need not cost anything.
const WATCHES_EACH_FOLDER: bool = cfg!(target_os = "linux");

pub enum ScanUpdate {
    /// How many files the first scan has read, and what it has found.
    Partial(usize, Catalogue),
    Complete(Result<Catalogue, ScanError>),
}

pub struct Watcher {
    pub updates: Receiver<ScanUpdate>,
    job: Job<()>,
    /// Each message asks for another scan.
    rescans: Sender<()>,
}

/// Watches each folder that a scan enters, and passes on what the first scan has found so far.
struct WatchingObserver<'a> {
    system: Mutex<Option<RecommendedWatcher>>,
    /// The folders that are watched with all that is in them.
    watched_trees: Mutex<HashSet<PathBuf>>,
    has_watch_failed: AtomicBool,
    /// `None` once the first scan is over.
    last_update: Mutex<Option<Instant>>,
    send: &'a (dyn Fn(ScanUpdate) + Sync),
}

impl Observer for WatchingObserver<'_> {
    fn enters(&self, folder: &Path) {
        let mut trees = locked(&self.watched_trees);
        // Where each folder is watched by itself, a known one is watched again: it may have been deleted and remade.
        let mode = if WATCHES_EACH_FOLDER {
            RecursiveMode::NonRecursive
        } else if trees.iter().any(|outer| folder.starts_with(outer)) {
            return;
        } else {
            trees.insert(folder.to_owned());
            RecursiveMode::Recursive
        };
        if locked(&self.system).as_mut().is_none_or(|system| system.watch(folder, mode).is_err()) {
            self.has_watch_failed.store(true, Ordering::Relaxed);
        }
    }

    fn has_read(&self, files: usize, so_far: &dyn Fn() -> Catalogue) {
        if let Some(last) = locked(&self.last_update).as_mut().filter(|last| last.elapsed() > UPDATE_INTERVAL) {
            (self.send)(ScanUpdate::Partial(files, so_far()));
            *last = Instant::now();
        }
    }
}

fn matters(event: &notify::Event, folder: &Path) -> bool {
    let is_relevant = |path: &PathBuf| {
        let is_inside = path.parent().is_some_and(|parent| !parent.strip_prefix(folder).is_ok_and(is_left_out));
        let is_folder = path.is_dir()
            || (path.extension().is_none() && !path.file_name().is_some_and(|name| is_left_out(Path::new(name))));
        is_inside && (syntax_of(path).is_some() || is_setting(path) || is_folder)
    };
    !matches!(event.kind, EventKind::Access(_)) && (event.need_rescan() || event.paths.iter().any(is_relevant))
}

/// Scans `folder`, and again after each burst of `rescans`, until it is cancelled.
fn keep_scanning(folder: &Path, observer: &WatchingObserver<'_>, rescans: &Receiver<()>, progress: &Progress) {
    while !progress.is_cancelled() {
        // A panic on one state of the files must not end the watching.
        let mut outcome =
            catch_unwind(AssertUnwindSafe(|| scan(folder, progress, observer))).unwrap_or(Err(ScanError::Panicked));
        if observer.has_watch_failed.swap(false, Ordering::Relaxed)
            && let Ok(catalogue) = &mut outcome
        {
            let message =
                "Some folders cannot be watched, so they are read again only when this window comes to the front.";
            catalogue.warnings.push(Warning::new(Code::NotScanned, message));
        }
        *locked(&observer.last_update) = None;
        (observer.send)(ScanUpdate::Complete(outcome));
        if rescans.recv().is_err() {
            return;
        }
        let since = Instant::now();
        while since.elapsed() < MAX_DEBOUNCE && rescans.recv_timeout(DEBOUNCE).is_ok() {}
    }
}

impl Watcher {
    /// `folder` is canonical. `wake` is called after each update.
    pub fn start(folder: PathBuf, wake: impl Fn() + Send + Sync + 'static) -> Self {
        let (sender, updates) = channel();
        let (rescans, requested) = channel();
        let (watched, on_change) = (folder.clone(), rescans.clone());
        let on_event = move |event: notify::Result<notify::Event>| {
            if event.is_ok_and(|event| matters(&event, &watched)) {
                let _ = on_change.send(());
            }
        };
        let job = Job::start(move |progress| {
            let send = |update: ScanUpdate| {
                // Nobody may be listening any more.
                let _ = sender.send(update);
                wake();
            };
            let system = RecommendedWatcher::new(on_event, notify::Config::default().with_follow_symlinks(false)).ok();
            let observer = WatchingObserver {
                system: system.into(),
                watched_trees: Mutex::default(),
                has_watch_failed: AtomicBool::new(false),
                last_update: Some(Instant::now()).into(),
                send: &send,
            };
            keep_scanning(&folder, &observer, &requested, progress);
            Ok(())
        });
        Self { updates, job, rescans }
    }

    /// The first scan's progress. Cancelling it ends the watching too.
    pub fn progress(&self) -> &Progress {
        self.job.progress()
    }

    /// For changes that the system may not have told of, as on a network drive.
    pub fn rescan(&self) {
        let _ = self.rescans.send(());
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.progress().cancel();
        // Wakes the thread, so that it sees the cancel.
        self.rescan();
    }
}
