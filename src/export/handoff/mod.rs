//! Handing a set over: a folder of each platform's code, the page and the set, kept up to date.

mod changes;
mod files;
mod plan;
mod record;
#[cfg(test)]
mod tests;

pub use changes::{Change, Kind};
pub use files::{PAGE_FILE, targets_of};
pub use plan::{DesignFiles, HandoffError, Plan};
