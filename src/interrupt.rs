//! Putting off Ctrl+C, and a request to terminate, until scratch files have been removed.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

#[derive(Debug, thiserror::Error)]
#[error("was interrupted")]
pub struct Interrupted;

struct Signals {
    /// Whether a signal ends the process at once. A second one always does.
    is_fatal: Arc<AtomicBool>,
    /// The signal that is waiting, or 0.
    pending: Arc<AtomicUsize>,
    deferrals: AtomicUsize,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let (is_fatal, pending) = (Arc::new(AtomicBool::new(true)), Arc::<AtomicUsize>::default());
    for signal in [SIGINT, SIGTERM] {
        // They run in this order. If they cannot be set, the signal ends the process as it would have.
        let _ = flag::register_conditional_default(signal, Arc::clone(&is_fatal))
            .and_then(|_| flag::register(signal, Arc::clone(&is_fatal)))
            .and_then(|_| flag::register_usize(signal, Arc::clone(&pending), signal as usize));
    }
    Signals { is_fatal, pending, deferrals: AtomicUsize::new(0) }
});

/// While one lives, a signal waits. It takes effect when the last is dropped, so make this before what needs cleaning up.
pub struct Deferral(&'static Signals);

impl Deferral {
    pub fn begin() -> Self {
        let signals = &*SIGNALS;
        signals.deferrals.fetch_add(1, SeqCst);
        signals.is_fatal.store(false, SeqCst);
        Self(signals)
    }

    /// Fails once a signal is waiting.
    pub fn check(&self) -> Result<(), Interrupted> {
        if self.0.pending.load(SeqCst) == 0 { Ok(()) } else { Err(Interrupted) }
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        if self.0.deferrals.fetch_sub(1, SeqCst) > 1 {
            return;
        }
        self.0.is_fatal.store(true, SeqCst);
        if let signal @ 1.. = self.0.pending.load(SeqCst) {
            let _ = low_level::emulate_default_handler(signal as i32);
        }
    }
}
