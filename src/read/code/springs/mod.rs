//! Finding springs in a tree, and rewriting them.
//!
//! The search starts from each call or component of a known library, the *taker*, and follows its config back to the
//! *home* where the numbers are written. The taker decides the library and the units. Numbers that no taker is seen to
//! get are a spring only if their keys could mean nothing else.

mod builder;
mod context;
mod finder;
mod home;
mod infer;
mod insertion;
mod interpret;
mod merge;
mod native;
mod obstacle;
mod origin;
mod place;
mod react_spring;
mod rewrite;
mod script;
mod setters;
mod site;
mod slots;
mod transitions;
mod unclaimed;
mod uses;

pub use context::Options;
pub use finder::find;
pub use interpret::{describe, of_config, of_tween};
pub use merge::merge;
pub use obstacle::Obstacle;
pub use place::Place;
pub use rewrite::{Edit, rewrite};
pub use site::Evidence;
pub use uses::add_uses;
