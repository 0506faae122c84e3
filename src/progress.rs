//! How far work on another thread has come, and the means to stop it.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("was cancelled")]
pub struct Cancelled;

#[derive(Default)]
pub struct Progress {
    share_bits: AtomicU32,
    is_cancelled: AtomicBool,
    /// The shares of the whole that the work at hand starts after and stops short by.
    margin_bits: [AtomicU32; 2],
}

impl Progress {
    pub fn share(&self) -> f32 {
        let load = |bits: &AtomicU32| f32::from_bits(bits.load(Ordering::Relaxed));
        let [before, after] = self.margin_bits.each_ref().map(load);
        before + (1.0 - before - after) * load(&self.share_bits)
    }

    /// What follows counts from 0 to 1 again, and fills this part of the whole.
    pub fn set_part(&self, from: f32, to: f32) {
        for (bits, share) in self.margin_bits.iter().chain([&self.share_bits]).zip([from, 1.0 - to, 0.0]) {
            bits.store(share.to_bits(), Ordering::Relaxed);
        }
    }

    /// Fails once it has been cancelled.
    pub fn check(&self) -> Result<(), Cancelled> {
        if self.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    /// Fails once it has been cancelled.
    pub fn reach(&self, share: f32) -> Result<(), Cancelled> {
        self.share_bits.store(share.to_bits(), Ordering::Relaxed);
        self.check()
    }
}
