//! Noticing that another program has changed files, without keeping the window awake.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::Duration;

use egui::Context;

use crate::job::Job;
use crate::text::file::stamp;

/// It polls, because network drives and synced folders send no notifications.
const INTERVAL: Duration = Duration::from_millis(400);

pub struct Watch {
    watched: Vec<PathBuf>,
    /// The thread ends when this is dropped.
    paths: Sender<Vec<PathBuf>>,
    has_changed: Arc<AtomicBool>,
    _poller: Job<()>,
}

impl Watch {
    pub fn new(ctx: Context) -> Self {
        let ((paths, asked), has_changed) = (channel::<Vec<PathBuf>>(), Arc::new(AtomicBool::new(false)));
        let flag = Arc::clone(&has_changed);
        let poller = Job::start(move |_| {
            let (mut watched, mut last) = (Vec::new(), Vec::new());
            loop {
                match asked.recv_timeout(if watched.is_empty() { Duration::MAX } else { INTERVAL }) {
                    // The first look counts as a change, in case one came before it.
                    Ok(next) => (watched, last) = (next, Vec::new()),
                    Err(RecvTimeoutError::Disconnected) => return Ok(()),
                    Err(RecvTimeoutError::Timeout) => {
                        let now: Vec<_> = watched.iter().map(|path| stamp(path)).collect();
                        if last != now {
                            last = now;
                            flag.store(true, Ordering::Relaxed);
                            ctx.request_repaint();
                        }
                    }
                }
            }
        });
        Self { watched: Vec::new(), paths, has_changed, _poller: poller }
    }

    /// Watches `paths` from now on. Returns whether any may have changed since the last call.
    pub fn check(&mut self, paths: &[impl AsRef<Path>]) -> bool {
        if !self.watched.iter().eq(paths.iter().map(AsRef::as_ref)) {
            self.watched = paths.iter().map(|path| path.as_ref().to_owned()).collect();
            let _ = self.paths.send(self.watched.clone());
        }
        self.has_changed.swap(false, Ordering::Relaxed)
    }
}
