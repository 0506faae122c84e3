//! The springs of someone's app: finding them in its folder, and rewriting one in place.

mod catalogue;
mod code_file;
mod editing;
mod error;
mod kinds;
mod ledger;
mod manifests;
mod modules;
mod offset_map;
mod refreshing;
mod scan;
mod sources;
#[cfg(test)]
mod tests;
mod walk;
mod watcher;
mod writer;

pub use catalogue::{Catalogue, Entry};
pub use editing::Plan;
#[cfg(any(test, feature = "bench"))]
pub use editing::check_rewrites;
pub use error::EditError;
pub use ledger::{ListedChange, Summary};
pub use refreshing::set;
pub use scan::scan;
#[cfg(feature = "bench")]
pub use walk::SPRING_KEYWORDS;
pub use watcher::{ScanUpdate, Watcher};
pub use writer::{SpringId, Writer, WriterEvent, WriterRequest};
