//! Reading code. `syntax` makes one tree of any language, `evaluate` gives its values, and in those `springs`,
//! `easings` and `props` find springs, timed curves and lists.

#[cfg(test)]
mod context_tests;
mod easings;
pub mod evaluate;
mod found;
mod outline;
mod paste;
mod project;
pub mod props;
pub mod springs;
pub mod syntax;
#[cfg(test)]
mod tests;

pub use found::{Found, MAX_BYTES, SnippetError};
pub use outline::Outline;
pub use paste::read;
pub use project::{NoProject, Project, Search};
pub use springs::{Edit, Obstacle, describe};
