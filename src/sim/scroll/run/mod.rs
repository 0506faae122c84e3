//! A take played on one platform: drags, releases, scrolls to an item, loop and autoplay.

mod behaviour;
mod gesture;
mod playback;
mod state;

pub use behaviour::Behaviour;
#[cfg(test)]
pub use state::Fling;
pub use state::Run;
