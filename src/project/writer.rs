//! The thread that writes springs into a project, no faster than a dev server can follow.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::catalogue::Entry;
use super::editing::Plan;
use super::ledger::{Ledger, Listed, Summary};
use crate::motion::Spring;

/// Vite drops the second of two writes that are much closer, and leaves the app on a stale value.
const WRITE_INTERVAL: Duration = Duration::from_millis(110);

/// The number is the caller's own for a spring that it has handed over.
pub enum Order {
    Hold(usize, Box<Entry>),
    Preview(usize, Spring),
    Write(usize, Spring),
    /// Files have changed, perhaps that of this spring.
    Check(Option<usize>),
    /// One change, or all.
    Revert(Option<Listed>),
    KeepAll,
}

pub enum Report {
    Planned(usize, Spring, Box<Result<Plan, String>>),
    /// A spring as its file has it now, and whether it was changed by anything but a write of it.
    Holds(usize, Box<Entry>, bool),
    /// Nothing more can be written of it.
    Stopped(usize, String),
    Changes(Summary),
    Problem(String),
}

pub struct Writer {
    worker: Option<(Sender<Order>, JoinHandle<()>)>,
    pub reports: Receiver<Report>,
}

impl Writer {
    /// `wake` is called after each report.
    pub fn start(data_folder: PathBuf, project: PathBuf, wake: impl Fn() + Send + 'static) -> Self {
        let ((orders, queue), (sender, reports)) = (channel(), channel());
        let report = Box::new(move |report| {
            // Nobody may be listening any more.
            let _ = sender.send(report);
            wake();
        });
        let mut desk = Desk { data_folder, project, held: HashMap::new(), last_write: None, report };
        let writer = Self { worker: Some((orders, std::thread::spawn(move || desk.work(&queue)))), reports };
        writer.order(Order::Check(None));
        writer
    }

    pub fn order(&self, order: Order) {
        self.worker.iter().zip([order]).for_each(|((orders, _), order)| drop(orders.send(order)));
    }
}

impl Drop for Writer {
    /// The last value always lands.
    fn drop(&mut self) {
        if let Some((orders, thread)) = self.worker.take() {
            drop(orders);
            let _ = thread.join();
        }
    }
}

struct Desk {
    data_folder: PathBuf,
    project: PathBuf,
    held: HashMap<usize, Entry>,
    last_write: Option<Instant>,
    report: Box<dyn Fn(Report) + Send>,
}

fn outdates(later: &Order, earlier: &Order) -> bool {
    match (later, earlier) {
        (Order::Write(a, _), Order::Write(b, _)) | (Order::Preview(a, _), Order::Preview(b, _)) => a == b,
        (Order::Check(a), Order::Check(b)) => a == b,
        _ => false,
    }
}

impl Desk {
    fn work(&mut self, queue: &Receiver<Order>) {
        let mut waiting: Vec<Order> = Vec::new();
        loop {
            if waiting.is_empty() {
                let Ok(order) = queue.recv() else { return };
                waiting.push(order);
            }
            if matches!(waiting[0], Order::Write(..) | Order::Revert(_)) {
                std::thread::sleep(
                    self.last_write.map_or(Duration::ZERO, |last| WRITE_INTERVAL.saturating_sub(last.elapsed())),
                );
            }
            for order in queue.try_iter() {
                match waiting.iter().rposition(|earlier| outdates(&order, earlier)) {
                    // It keeps its turn, unless something that it must not overtake has come between.
                    Some(index)
                        if waiting[index..]
                            .iter()
                            .all(|it| matches!(it, Order::Write(..) | Order::Preview(..) | Order::Check(_))) =>
                    {
                        waiting[index] = order;
                    }
                    _ => waiting.push(order),
                }
            }
            self.carry_out(waiting.remove(0));
        }
    }

    fn carry_out(&mut self, order: Order) {
        let (order, mut ledger) = match (order, Ledger::open(&self.data_folder, &self.project)) {
            (Order::Hold(id, entry), _) => return drop(self.held.insert(id, *entry)),
            (Order::Preview(id, spring), ledger) => {
                let plan = self.held.get(&id).map(|entry| ledger.and_then(|ledger| ledger.preview(entry, spring)));
                return plan.into_iter().for_each(|plan| (self.report)(Report::Planned(id, spring, Box::new(plan))));
            }
            (Order::Write(id, _), Err(error)) => return (self.report)(Report::Stopped(id, error)),
            (_, Err(error)) => return (self.report)(Report::Problem(error)),
            (order, Ok(ledger)) => (order, ledger),
        };
        match order {
            Order::Write(id, spring) => self.visit(id, &mut ledger, Some(spring)),
            Order::Check(Some(id)) => self.visit(id, &mut ledger, None),
            Order::Revert(only) => {
                ledger.revert(only.as_ref()).into_iter().for_each(|problem| (self.report)(Report::Problem(problem)));
                self.last_write = Some(Instant::now());
            }
            Order::KeepAll => ledger.keep_all().unwrap_or_else(|problem| (self.report)(Report::Problem(problem))),
            _ => {}
        }
        (self.report)(Report::Changes(ledger.summary()));
    }

    /// Finds a spring again and, unless someone has changed it, writes `spring` over it.
    fn visit(&mut self, id: usize, ledger: &mut Ledger, spring: Option<Spring>) {
        let Some(known) = self.held.get(&id) else { return };
        let outcome = known.refreshed().and_then(|(file, entry)| {
            let is_foreign = !entry.agrees_with(known);
            let Some(spring) = spring.filter(|_| !is_foreign) else { return Ok((entry, is_foreign)) };
            let plan = ledger.write(&file, &entry, spring);
            self.last_write = Some(Instant::now());
            Ok((plan?.after, false))
        });
        (self.report)(match outcome {
            // Writes that were asked for before anyone knew of the edit must not land on it.
            Ok((entry, true)) => {
                self.held.remove(&id);
                Report::Holds(id, Box::new(entry), true)
            }
            Ok((entry, false)) => {
                self.held.insert(id, entry.clone());
                Report::Holds(id, Box::new(entry), false)
            }
            Err(error) => Report::Stopped(id, error),
        });
    }
}
