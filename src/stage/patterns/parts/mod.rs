//! What the pattern stages share.

mod facts;
mod form;
mod graph;
mod input;
mod mock;
mod scene;
mod toolbar;

pub use facts::Facts;
pub use form::Form;
pub use graph::{Graph, Series};
pub use mock::{Device, Mock, PHONE, PLACES, WIDE, area, place};
pub use scene::PatternScene;
pub use toolbar::Toolbar;
