//! The springs of someone's app: finding them in its folder, and rewriting one in place.

mod catalogue;
mod changed_file;
mod changed_lines;
mod code_file;
mod editing;
mod error;
mod kinds;
mod ledger;
mod manifests;
mod modules;
mod offset_map;
mod refreshing;
mod renames;
mod scan;
mod sources;
mod summary;
#[cfg(test)]
mod tests;
mod walk;
mod watcher;
mod worker;
mod writer;
mod writer_messages;

pub use catalogue::{Catalogue, Entry};
pub use editing::Plan;
#[cfg(any(test, feature = "bench"))]
pub use editing::check_rewrites;
pub use error::EditError;
pub use refreshing::set;
pub use scan::scan;
pub use summary::{ListedChange, Summary};
#[cfg(feature = "bench")]
pub use walk::SPRING_KEYWORDS;
pub use watcher::{ScanUpdate, Watcher};
pub use writer::Writer;
pub use writer_messages::{SpringId, WriterEvent, WriterRequest};
