//! The window.
//!
//! [`workspace::Workspace`] is what every part shares: the document, the clock and the settings. The parts ([`import`],
//! [`springs`], [`matching`], [`pins`], [`project`] and [`exporter`]) each keep their own state, and none calls another: it queues a
//! [`command::Command`]. [`App`] owns them all, has [`panels`] and [`dialogs`] draw them, and carries the commands out.

mod command;
mod command_ui;
mod desktop;
mod dialogs;
mod dispatch;
mod exporter;
mod file_dialog;
mod import;
mod input;
mod library;
mod lineup;
mod matching;
mod offscreen;
mod panels;
mod pattern_tile;
mod pins;
mod project;
mod render;
mod render_options;
mod saving;
mod springs;
mod state;
mod tasks;
#[cfg(test)]
mod tests;
mod toasts;
mod window;
mod workspace;

pub use desktop::launch;
pub use render::{Rendered, render};
pub use render_options::{Composition, RenderOptions, Shot};
pub use state::settings::Settings;
pub use window::{App, Opening};
