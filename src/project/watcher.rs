//! The thread that scans a project, and scans it again whenever its files change.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};

use super::catalogue::Catalogue;
use super::kinds::{is_left_out, is_setting, language_of};
use super::resolver::locked;
use super::scan::{Observer, scan};
use crate::progress::Progress;
use crate::warning::{Code, Warning};

const NEWS_INTERVAL: Duration = Duration::from_millis(100);
/// A save or a checkout is many events, so a scan waits for a lull, though not for ever.
const LULL: Duration = Duration::from_millis(200);
const LONGEST_WAIT: Duration = Duration::from_secs(2);
/// Linux watches a tree one folder at a time, so there the folders that are left out need not cost anything.
const WATCHES_EACH_FOLDER: bool = cfg!(target_os = "linux");

pub enum News {
    /// How many files the first scan has read, and what it has found.
    Partial(usize, Catalogue),
    Whole(Result<Catalogue, String>),
}

pub struct Watcher {
    pub news: Receiver<News>,
    /// Of the first scan. Cancelling it ends the watching too.
    pub progress: Arc<Progress>,
    nudges: Sender<()>,
}

struct Lookout<'l> {
    system: Mutex<Option<RecommendedWatcher>>,
    /// The folders that are watched, and whether any could not be.
    folders: Mutex<(HashSet<PathBuf>, bool)>,
    /// `None` once the first scan is over.
    last_news: Mutex<Option<Instant>>,
    tell: &'l (dyn Fn(News) + Sync),
}

impl Observer for Lookout<'_> {
    fn enters(&self, folder: &Path) {
        let (watched, has_failed) = &mut *locked(&self.folders);
        if WATCHES_EACH_FOLDER || !watched.iter().any(|outer| folder.starts_with(outer)) {
            // Also one that is known: it may have been deleted and made again.
            let mode = if WATCHES_EACH_FOLDER { RecursiveMode::NonRecursive } else { RecursiveMode::Recursive };
            *has_failed |= locked(&self.system).as_mut().is_none_or(|system| system.watch(folder, mode).is_err());
            watched.extend((!WATCHES_EACH_FOLDER).then(|| folder.to_owned()));
        }
    }

    fn has_read(&self, files: usize, so_far: &dyn Fn() -> Catalogue) {
        if let Some(last) = locked(&self.last_news).as_mut().filter(|last| last.elapsed() > NEWS_INTERVAL) {
            (self.tell)(News::Partial(files, so_far()));
            *last = Instant::now();
        }
    }
}

fn matters(event: &notify::Event, folder: &Path) -> bool {
    let is_relevant = |path: &PathBuf| {
        let is_inside = path.parent().is_some_and(|parent| !parent.strip_prefix(folder).is_ok_and(is_left_out));
        let is_folder = path.is_dir()
            || (path.extension().is_none() && !path.file_name().is_some_and(|name| is_left_out(Path::new(name))));
        is_inside && (language_of(path).is_some() || is_setting(path) || is_folder)
    };
    !matches!(event.kind, EventKind::Access(_)) && (event.need_rescan() || event.paths.iter().any(is_relevant))
}

impl Watcher {
    /// `folder` is canonical. `wake` is called after each piece of news.
    pub fn start(folder: PathBuf, wake: impl Fn() + Send + Sync + 'static) -> Self {
        let ((sender, news), (nudges, nudged), progress) = (channel(), channel(), Arc::new(Progress::default()));
        let watcher = Self { news, progress: Arc::clone(&progress), nudges: nudges.clone() };
        std::thread::spawn(move || {
            let tell = |news: News| {
                // Nobody may be listening any more.
                let _ = sender.send(news);
                wake();
            };
            let watched = folder.clone();
            let on_event = move |event: notify::Result<notify::Event>| {
                if event.is_ok_and(|event| matters(&event, &watched)) {
                    let _ = nudges.send(());
                }
            };
            let system = RecommendedWatcher::new(on_event, notify::Config::default().with_follow_symlinks(false)).ok();
            let lookout = Lookout {
                system: system.into(),
                folders: Mutex::default(),
                last_news: Some(Instant::now()).into(),
                tell: &tell,
            };
            while !progress.is_cancelled() {
                let scanned =
                    std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| scan(&folder, &progress, &lookout)));
                let mut outcome = scanned.unwrap_or_else(|_| Err("A fault in springlab stopped the scan".to_owned()));
                if let (Ok(catalogue), true) = (&mut outcome, std::mem::take(&mut locked(&lookout.folders).1)) {
                    let message = "Some folders cannot be watched, so they are read again only when this window comes to the front.";
                    catalogue.warnings.push(Warning::new(Code::NotScanned, message));
                }
                *locked(&lookout.last_news) = None;
                tell(News::Whole(outcome));
                let since = nudged.recv().map(|()| Instant::now());
                while since.is_ok_and(|since| since.elapsed() < LONGEST_WAIT) && nudged.recv_timeout(LULL).is_ok() {}
            }
        });
        watcher
    }

    /// For changes that the system may not have told of, as on a network drive.
    pub fn rescan(&self) {
        let _ = self.nudges.send(());
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.progress.cancel();
        self.rescan();
    }
}
