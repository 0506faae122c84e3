//! The system's own file dialog.

use std::path::PathBuf;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::Arc;

use egui::Context;
use winit::window::Window;

use crate::job::Job;

pub struct Question {
    pub title: &'static str,
    pub folder: PathBuf,
    /// The name to suggest, if a file is to be saved.
    pub file_name: Option<String>,
    /// Each kind of file, with its extensions. With none, a folder is asked for.
    pub filters: Vec<(String, Vec<&'static str>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Chosen(PathBuf),
    Cancelled,
    NoDialog,
}

/// Shows a dialog, without waiting for its answer.
pub type FileDialogs = Rc<dyn Fn(&Question, &Context) -> Job<Answer>>;

pub fn over(parent: Arc<Window>) -> FileDialogs {
    Rc::new(move |question, ctx| {
        let dialog =
            rfd::AsyncFileDialog::new().set_parent(&*parent).set_title(question.title).set_directory(&question.folder);
        let dialog = question.filters.iter().fold(dialog, |dialog, (name, endings)| dialog.add_filter(name, endings));
        // macOS wants the dialog made on the main thread; only the waiting moves off it.
        let choice: Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> = match &question.file_name {
            Some(name) => Box::pin(dialog.set_file_name(name).save_file()),
            None if question.filters.is_empty() => Box::pin(dialog.pick_folder()),
            None => Box::pin(dialog.pick_file()),
        };
        let wait = move |_: &_| {
            Ok(match pollster::block_on(choice) {
                Some(file) => Answer::Chosen(file.into()),
                None if exists() => Answer::Cancelled,
                None => Answer::NoDialog,
            })
        };
        let ctx = ctx.clone();
        Job::start_and_wake(wait, move || ctx.request_repaint())
    })
}

#[cfg(any(windows, target_os = "macos"))]
fn exists() -> bool {
    true
}

/// With neither a portal nor zenity, rfd answers just as it does for Cancel.
#[cfg(not(any(windows, target_os = "macos")))]
fn exists() -> bool {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    let portal_version = || {
        zbus::blocking::Connection::session()?.call_method(
            Some("org.freedesktop.portal.Desktop"),
            "/org/freedesktop/portal/desktop",
            Some("org.freedesktop.DBus.Properties"),
            "Get",
            &("org.freedesktop.portal.FileChooser", "version"),
        )
    };
    std::env::split_paths(&folders).any(|folder| folder.join("zenity").is_file()) || portal_version().is_ok()
}
