//! An open project in the window: its springs, the one being tuned, and what has been written.

mod banner;
mod dialogs;
mod duration;
mod library_dialog;
mod list;
mod listing;
mod overview;
mod state;
mod tuning;
mod words;

pub use banner::banner_ui;
pub use dialogs::{changes_ui, review_ui};
pub use duration::CodeDuration;
pub use library_dialog::LibraryDialog;
pub use list::{SEARCH_LABEL, list_ui};
pub use overview::overview_ui;
pub use state::{Project, command_status};
