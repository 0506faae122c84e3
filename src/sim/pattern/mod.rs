//! Interface patterns in numbers. Each plays a take on a few values, by rules built from the shared [`parts`].
//!
//! Lengths are in the points of the mock screen, and gesture speeds in points a millisecond, as libraries give them.

pub mod cards;
mod definition;
pub mod gauge;
pub mod layout;
pub mod list;
pub mod modal;
pub mod page_slide;
pub mod pager;
pub mod parts;
pub mod presence;
mod screen;
pub mod sequence;
#[cfg(test)]
mod tests;

pub use definition::Pattern;
pub use screen::PHONE;
