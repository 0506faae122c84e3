//! What outlives a scene. A scene is built afresh for every move of a slider, and shapes and meshes must not be.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::channel;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use crate::progress::Progress;

/// An icon is ready well within this, and so shows in the frame that asked for it.
const LINGER: Duration = Duration::from_millis(6);

/// Each window has one.
#[derive(Default)]
pub struct Workshop {
    latest: RefCell<Vec<Box<dyn Any>>>,
}

impl Workshop {
    /// What `make` gives, which must depend on `key` alone. Only the latest of each type is kept.
    pub fn remembered<K: PartialEq + 'static, V: 'static>(&self, key: K, make: impl FnOnce(&K) -> V) -> Rc<V> {
        let found = self.take::<K, V>().filter(|(known, _)| *known == key);
        let value = found.map_or_else(|| Rc::new(make(&key)), |(_, value)| value);
        self.latest.borrow_mut().push(Box::new((key, Rc::clone(&value))));
        value
    }

    pub(super) fn replace<K: 'static, V: 'static>(&self, key: K, value: V) {
        self.take::<K, V>();
        self.latest.borrow_mut().push(Box::new((key, Rc::new(value))));
    }

    fn take<K: 'static, V: 'static>(&self) -> Option<(K, Rc<V>)> {
        let mut latest = self.latest.borrow_mut();
        let place = latest.iter().position(|entry| entry.is::<(K, Rc<V>)>())?;
        latest.swap_remove(place).downcast().ok().map(|entry| *entry)
    }
}

/// A number that nothing else has had.
pub fn next_serial() -> usize {
    static SERIAL: AtomicUsize = AtomicUsize::new(0);
    SERIAL.fetch_add(1, Ordering::Relaxed)
}

/// Work on another thread, which is cancelled once nothing wants it.
pub struct Job<T> {
    /// Tells this job's pictures from another's.
    pub serial: usize,
    pub progress: Arc<Progress>,
    outcome: Arc<OnceLock<Result<T, String>>>,
}

impl<T: Send + Sync + 'static> Job<T> {
    pub fn done(value: T) -> Self {
        Self { serial: next_serial(), progress: Arc::default(), outcome: Arc::new(Ok(value).into()) }
    }

    pub fn start(work: impl FnOnce(&Progress) -> Result<T, String> + Send + 'static) -> Self {
        let job = Self { serial: next_serial(), progress: Arc::default(), outcome: Arc::default() };
        let ((done, finished), progress, outcome) =
            (channel::<()>(), Arc::clone(&job.progress), Arc::clone(&job.outcome));
        std::thread::spawn(move || {
            // Otherwise a fault would leave the stage loading for ever.
            let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(&progress)));
            outcome.get_or_init(|| result.unwrap_or_else(|_| Err("A fault in springlab stopped this.".to_owned())));
            drop(done);
        });
        let _ = finished.recv_timeout(LINGER);
        job
    }

    /// `None` while it is still at work.
    pub fn outcome(&self) -> Option<&Result<T, String>> {
        self.outcome.get()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
