//! Noticing that another program has changed the open file, without keeping the window awake.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::{Duration, SystemTime};

use egui::Context;

use crate::job::Job;

/// It polls, because network drives and synced folders send no notifications.
const INTERVAL: Duration = Duration::from_millis(400);

pub struct Watch {
    path: Option<PathBuf>,
    /// The thread ends when this is dropped.
    paths: Sender<Option<PathBuf>>,
    has_changed: Arc<AtomicBool>,
    _poller: Job<()>,
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Watch {
    pub fn new(ctx: Context) -> Self {
        let ((paths, asked), has_changed) = (channel::<Option<PathBuf>>(), Arc::new(AtomicBool::new(false)));
        let flag = Arc::clone(&has_changed);
        let poller = Job::start(move |_| {
            let (mut path, mut last) = (None, None);
            loop {
                match asked.recv_timeout(if path.is_some() { INTERVAL } else { Duration::MAX }) {
                    // The first look counts as a change, in case one came before it.
                    Ok(next) => (path, last) = (next, None),
                    Err(RecvTimeoutError::Disconnected) => return Ok(()),
                    Err(RecvTimeoutError::Timeout) => {
                        let now = path.as_deref().and_then(stamp);
                        if std::mem::replace(&mut last, now) != now {
                            flag.store(true, Ordering::Relaxed);
                            ctx.request_repaint();
                        }
                    }
                }
            }
        });
        Self { path: None, paths, has_changed, _poller: poller }
    }

    /// Watches `path` from now on. Returns whether it may have changed since the last call.
    pub fn check(&mut self, path: Option<&Path>) -> bool {
        if self.path.as_deref() != path {
            self.path = path.map(Path::to_owned);
            let _ = self.paths.send(self.path.clone());
        }
        self.has_changed.swap(false, Ordering::Relaxed)
    }
}
