//! What the window hands over: code, the page, and animations.

mod animation;
mod code;

use std::io;
use std::path::{Path, PathBuf};

use anyhow::Result;

pub use animation::{AnimationChoices, Background};
use code::export_options;
pub use code::{CodeExport, Scope, export_target};

use super::tasks::Tasks;
use super::workspace::Workspace;
use crate::export::handoff::PAGE_FILE;
use crate::export::{self, Target};
use crate::text::file;
use crate::ui::Tone;

#[derive(Default)]
pub struct Exporter {
    pub code: CodeExport,
    pub animation: AnimationChoices,
    /// Each gives the file that it has written.
    pub renders: Tasks<PathBuf>,
    /// Only a real window has one.
    pub browser: Option<fn(&Path) -> io::Result<()>>,
}

impl Exporter {
    /// Writes the page of what is on the sliders into the data folder, and opens it.
    pub fn open_page(&mut self, workspace: &mut Workspace) {
        let path = workspace.data_folder.join(PAGE_FILE);
        let page = if self.code.is_page(workspace) {
            self.code.prepared(workspace).export.clone()
        } else {
            export::many(std::slice::from_ref(workspace.preset()), Target::Page, export_options(workspace))
        };
        let written = page.map_err(anyhow::Error::from).and_then(|page| {
            workspace.toasts.warn(page.warnings);
            Ok(file::write_creating_folder(&path, &page.code)?)
        });
        match written {
            Ok(()) => self.open_in_browser(workspace, &path),
            Err(error) => workspace.toasts.error(error),
        }
    }

    pub fn open_in_browser(&self, workspace: &mut Workspace, path: &Path) {
        if self.browser.is_some_and(|open| open(path).is_ok()) {
            workspace.toasts.add(Tone::Info, "Opened the page in your browser.");
        } else {
            workspace
                .toasts
                .add(Tone::Warning, format!("No browser could be started. The page is {}.", path.display()));
        }
    }

    /// Tells of the animations that have been written since the last call.
    pub fn take_finished(&mut self, workspace: &mut Workspace) -> Vec<Result<()>> {
        // A cancel can come too late to stop the file being written.
        let finished =
            self.renders.take_finished().into_iter().filter(|task| task.outcome.is_ok() || !task.was_cancelled);
        finished.map(|task| task.outcome.map(|path| workspace.toasts.saved(&path))).collect()
    }

    /// Waits until the renders have removed their scratch files, which the end of the process would leave.
    pub fn stop(&self) {
        self.renders.cancel_all();
        self.renders.wait();
    }
}
