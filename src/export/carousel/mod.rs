//! A list as code: React Native's props or a library's, CSS scroll-snap, or Embla.

mod css;
mod embla;
mod react_native;
mod warnings;

pub use css::css;
pub use embla::embla;
pub use react_native::react_native;
