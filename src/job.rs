//! Work on another thread. Every thread that outlives a call is started here.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use anyhow::{Result, anyhow};

use crate::progress::Progress;

/// Dropping it cancels the work, which stops when it next looks at its [`Progress`].
pub struct Job<T> {
    /// No other job has it, so it can key a cache of what is drawn from the outcome.
    pub serial: usize,
    progress: Arc<Progress>,
    outcome: Arc<OnceLock<Result<T>>>,
    /// Nothing is sent on it. It is disconnected when the work ends.
    ended: Mutex<Receiver<()>>,
}

/// A number that nothing else has had.
pub fn next_serial() -> usize {
    static SERIAL: AtomicUsize = AtomicUsize::new(0);
    SERIAL.fetch_add(1, Ordering::Relaxed)
}

fn panicked() -> anyhow::Error {
    anyhow!("A fault in springlab stopped this")
}

impl<T: Send + Sync + 'static> Job<T> {
    /// For a value that is already at hand.
    pub fn done(value: T) -> Self {
        Self {
            serial: next_serial(),
            progress: Arc::default(),
            outcome: Arc::new(Ok(value).into()),
            ended: Mutex::new(channel().1),
        }
    }

    pub fn start(work: impl FnOnce(&Progress) -> Result<T> + Send + 'static) -> Self {
        Self::start_and_wake(work, || ())
    }

    /// Calls `wake` once the outcome can be had, for a window that would otherwise sleep on.
    pub fn start_and_wake(
        work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
        wake: impl FnOnce() + Send + 'static,
    ) -> Self {
        let (running, ended) = channel();
        let job =
            Self { serial: next_serial(), progress: Arc::default(), outcome: Arc::default(), ended: Mutex::new(ended) };
        let (progress, outcome) = (Arc::clone(&job.progress), Arc::clone(&job.outcome));
        #[expect(clippy::disallowed_methods, reason = "this is the one place")]
        std::thread::spawn(move || {
            // Uncaught, a panic would leave whoever waits for the outcome waiting for ever.
            let result = catch_unwind(AssertUnwindSafe(|| work(&progress)));
            outcome.get_or_init(|| result.unwrap_or_else(|_| Err(panicked())));
            // In this order, so that `finish` is the outcome's only owner.
            drop(outcome);
            drop(running);
            wake();
        });
        job
    }

    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    /// `None` while it is still at work.
    pub fn outcome(&self) -> Option<&Result<T>> {
        self.outcome.get()
    }

    pub fn wait_up_to(&self, limit: Duration) {
        let _ = self.ended.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(limit);
    }

    /// Waits for the work to end.
    pub fn finish(mut self) -> Result<T> {
        self.wait_up_to(Duration::MAX);
        let outcome = Arc::get_mut(&mut self.outcome).and_then(OnceLock::take);
        outcome.unwrap_or_else(|| Err(panicked()))
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_outcome_is_there_by_the_time_of_the_wake() {
        let ((go, gate), (wake, woken)) = (channel(), channel());
        let job = Job::start_and_wake(move |_| Ok(gate.recv()?), move || wake.send(()).unwrap());
        assert!(job.outcome().is_none());
        go.send(7).unwrap();
        woken.recv().unwrap();
        assert!(matches!(job.outcome(), Some(Ok(7))));
        assert_eq!(job.finish().unwrap(), 7);
    }

    #[test]
    fn a_panic_becomes_an_error() {
        let job = Job::<()>::start(|_| panic!("out of order"));
        assert!(job.finish().unwrap_err().to_string().contains("fault in springlab"));
    }

    #[test]
    fn dropping_a_job_cancels_its_work() {
        let ((go, gate), (reply, answer)) = (channel::<()>(), channel());
        drop(Job::start(move |progress| {
            gate.recv()?;
            Ok(reply.send(progress.is_cancelled())?)
        }));
        go.send(()).unwrap();
        assert!(answer.recv().unwrap());
    }
}
