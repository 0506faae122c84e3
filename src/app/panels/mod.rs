//! The stage and the panels around it. They show the state that they are given, edit it, and queue commands.

mod bezier;
mod canvas;
mod export;
mod footer;
mod inspector;
mod more;
mod paste;
mod requests;
mod set;
mod sidebar;
mod sides;
mod spring;
mod stages;
mod timing;
mod top_bar;
mod transport;

pub use canvas::{canvas_frame, canvas_ui, drop_target_ui, stage_ui};
pub use inspector::inspector_ui;
pub use sidebar::{SEARCH_LABEL, sidebar_ui};
pub use sides::side_panels_ui;
pub use top_bar::top_bar_ui;
pub use transport::transport_ui;
