//! Embla 8.6, the web's carousel. It moves its slides itself, so React Native's props play no part.

mod engine;
mod track;

pub use engine::Engine;
pub use track::Track;
