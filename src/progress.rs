//! How far work on another thread has come, and the means to stop it.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

#[derive(Default)]
pub struct Progress {
    share_bits: AtomicU32,
    is_cancelled: AtomicBool,
}

impl Progress {
    pub fn share(&self) -> f32 {
        f32::from_bits(self.share_bits.load(Ordering::Relaxed))
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    /// Fails once it has been cancelled.
    pub fn reach(&self, share: f32) -> Result<(), String> {
        self.share_bits.store(share.to_bits(), Ordering::Relaxed);
        if self.is_cancelled() { Err("was cancelled".to_owned()) } else { Ok(()) }
    }
}
