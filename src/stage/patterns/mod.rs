//! The interface patterns as stages. Each implements [`view::View`], and one scene lays any of them out.

pub mod cards;
pub mod gallery;
pub mod gauge;
pub mod layout;
pub mod list;
pub mod modal;
pub mod page_slide;
pub mod pager;
pub(super) mod parts;
mod pictures;
pub mod presence;
mod scene;
pub mod sequence;
pub mod sketch;
mod stored;
mod view;
