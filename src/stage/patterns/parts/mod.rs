//! What the pattern stages share.

mod facts;
mod form;
mod graph;
pub mod input;
mod mock;
pub mod own;
mod toolbar;

pub use facts::Facts;
pub use form::Form;
pub use graph::{Ghost, Graph, Series, Traced};
pub use mock::{Device, Mock, PHONE, PLACES, WIDE, area, place};
pub use toolbar::Toolbar;
