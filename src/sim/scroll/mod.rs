//! React Native's `ScrollView` on each platform, and the carousel libraries: flings, snapping, and what goes wrong with them.
//!
//! Offsets count from the leading edge, so a right-to-left list is the mirror of a left-to-right one.

mod android;
mod diagnosis;
mod embla;
mod glide;
mod ios;
mod landing;
pub mod layout;
mod library;
mod overrides;
mod pages;
mod platform;
mod reanimated;
#[cfg(test)]
mod recordings;
mod release;
mod run;
mod scroller;
mod snapping;
mod stops;
#[cfg(test)]
mod tests;
pub mod uikit;
mod windows;

pub use diagnosis::{Finding, diagnose};
pub use library::ListLibrary;
pub use overrides::Overrides;
pub use platform::Platform;
pub use reanimated::{ReanimatedOptions, SnapMode};
pub use release::{Landing, Release};
pub use run::{Behaviour, Run};
pub use scroller::{Alignment, ContainScroll, Containment, EmblaOptions, Inset, Rate, RateName, Rule, Scroller};
