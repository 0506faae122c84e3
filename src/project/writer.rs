//! The thread that writes springs into a project, no faster than a dev server can follow.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use super::worker::Worker;
use super::writer_messages::{WriterEvent, WriterRequest};
use crate::job::Job;

/// Vite drops the second of two writes that are much closer, and leaves the app on a stale value.
const WRITE_INTERVAL: Duration = Duration::from_millis(110);
/// Soon enough to feel like part of the save that was in the way, and seldom enough to cost nothing.
const RETRY_INTERVAL: Duration = Duration::from_millis(400);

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
        let mut worker = Worker::new(data_folder, project, emit);
        let job = Job::start(move |_| {
            serve(&mut worker, &queue);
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

/// Waits for a request, and meanwhile retries what is blocked. `None` once no more can come.
fn next_request(worker: &mut Worker, queue: &Receiver<WriterRequest>) -> Option<WriterRequest> {
    while worker.needs_retry() {
        match queue.recv_timeout(RETRY_INTERVAL) {
            Ok(request) => return Some(request),
            Err(RecvTimeoutError::Timeout) => worker.retry(),
            Err(RecvTimeoutError::Disconnected) => {
                worker.retry();
                return None;
            }
        }
    }
    queue.recv().ok()
}

fn serve(worker: &mut Worker, queue: &Receiver<WriterRequest>) {
    let mut waiting: Vec<WriterRequest> = Vec::new();
    loop {
        if waiting.is_empty() {
            let Some(request) = next_request(worker, queue) else { return };
            waiting.push(request);
        }
        if let (WriterRequest::Write(..) | WriterRequest::Revert(_), Some(last)) = (&waiting[0], worker.last_write) {
            std::thread::sleep(WRITE_INTERVAL.saturating_sub(last.elapsed()));
        }
        for request in queue.try_iter() {
            match waiting.iter().rposition(|earlier| request.replaces(earlier)) {
                // It takes the earlier one's turn, unless something that it must not overtake has come between.
                Some(index) if waiting[index..].iter().all(WriterRequest::is_replaceable) => waiting[index] = request,
                _ => waiting.push(request),
            }
        }
        worker.handle(waiting.remove(0));
    }
}
