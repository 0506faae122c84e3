//! The stages. Each turns a motion and its settings into a scene once per edit; a scene is a function of time and keeps no state.

mod artwork;
mod board;
mod cache;
pub mod carousel;
pub mod charts;
mod compare;
mod curve;
mod definition;
mod design;
mod images;
mod limits;
pub mod matching;
pub mod mesh;
mod morph;
mod overview;
mod patterns;
mod phone_frame;
mod ranges;
mod request;
mod scene;
mod split;
mod takes;

pub use cache::StageCache;
pub use definition::{Stage, StageExport, TakeSlot};
use limits::{bounded, timeline_secs, watch_secs};
pub use patterns::{gallery, sketch};
pub use request::{Request, Touch};
pub use scene::{Framing, Marker, Scene};
pub use split::{columns, rows};
use split::{take_bottom, take_top};

/// The registry. A new stage is one module and one entry here. The first nine have a digit for a key.
static STAGES: [&Stage; 18] = [
    &overview::STAGE,
    &curve::STAGE,
    &morph::STAGE,
    &mesh::STAGE,
    &carousel::STAGE,
    &compare::STAGE,
    &matching::STAGE,
    &patterns::pager::STAGE,
    &patterns::cards::STAGE,
    &patterns::page_slide::STAGE,
    &patterns::list::STAGE,
    &patterns::presence::STAGE,
    &patterns::modal::STAGE,
    &patterns::sequence::STAGE,
    &patterns::layout::STAGE,
    &patterns::gauge::STAGE,
    &board::STAGE,
    &design::STAGE,
];

pub fn all() -> impl Iterator<Item = &'static Stage> + Clone {
    STAGES.into_iter()
}

/// The stage that opens first.
pub fn first() -> &'static Stage {
    STAGES[0]
}

pub fn curve() -> &'static Stage {
    &curve::STAGE
}

/// The stage that shapes open on.
pub fn morph() -> &'static Stage {
    &morph::STAGE
}

/// The stage that a set opens on.
pub fn board() -> &'static Stage {
    &board::STAGE
}

/// The stage that frames open on.
pub fn design() -> &'static Stage {
    &design::STAGE
}

pub fn named(name: &str) -> Option<&'static Stage> {
    all().find(|stage| stage.name == name)
}

impl Stage {
    /// The next or previous stage in the registry, going round at the ends.
    pub fn neighbour(&self, is_next: bool) -> &'static Self {
        let place = all().position(|stage| stage == self).unwrap_or(0);
        STAGES[(place + if is_next { 1 } else { STAGES.len() - 1 }) % STAGES.len()]
    }
}
