//! What the window hands over: code, the page, and animations.

mod animation;
mod code;
mod preview;

use std::io;
use std::path::{Path, PathBuf};

use anyhow::Result;
use egui::Context;

pub use animation::{AnimationChoices, Background};
use code::export_options;
pub use code::{CodeExport, Scope, export_target, spring_target};
pub use preview::{Preview, PreviewFrame, PreviewRequest};

use super::command::Wanted;
use super::tasks::Tasks;
use super::workspace::Workspace;
use crate::export::handoff::PAGE_FILE;
use crate::export::{self, Export, ExportError, Target};
use crate::stage::{Stage, StageExport};
use crate::text::file;
use crate::ui::Tone;

#[derive(Default)]
pub struct Exporter {
    pub code: CodeExport,
    pub animation: AnimationChoices,
    pub preview: Preview,
    /// Each gives the file that it has written.
    pub renders: Tasks<PathBuf>,
    /// What was asked for while it was still being written, and on which stage.
    waiting: Option<(Wanted, &'static Stage)>,
    /// Only a real window has one.
    pub browser: Option<fn(&Path) -> io::Result<()>>,
}

impl Exporter {
    /// Copies code, or opens it if it is a page.
    pub fn hand_over(&mut self, workspace: &mut Workspace, wanted: Wanted, ctx: &Context) {
        let is_page = match wanted {
            Wanted::Spring => false,
            Wanted::OfStage => self.code.own_export(workspace).is_some_and(StageExport::is_page),
            Wanted::InTab => self.code.is_page(workspace),
        };
        let prepared = self.code.prepared(workspace, wanted);
        self.waiting = prepared.is_provisional().then(|| (wanted, workspace.playback.stage()));
        if self.waiting.is_some() {
            ctx.request_repaint_after_secs(0.05);
        } else if is_page {
            let page = prepared.export.clone();
            self.open_page(workspace, page);
        } else {
            self.code.copy(workspace, wanted, ctx);
        }
    }

    /// Goes on with what was not ready when it was asked for.
    pub fn hand_over_waiting(&mut self, workspace: &mut Workspace, ctx: &Context) {
        if let Some((wanted, _)) = self.waiting.take().filter(|(_, stage)| *stage == workspace.playback.stage()) {
            self.hand_over(workspace, wanted, ctx);
        }
    }

    /// The hand-off page, of the set as it is on the sliders.
    pub fn open_set_page(&self, workspace: &mut Workspace) {
        let page = export::many(std::slice::from_ref(workspace.preset()), Target::Page, export_options(workspace));
        self.open_page(workspace, page);
    }

    /// Writes it into the data folder first.
    fn open_page(&self, workspace: &mut Workspace, page: Result<Export, ExportError>) {
        let path = workspace.data_folder.join(PAGE_FILE);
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
    pub fn stop(&mut self) {
        self.preview.close_and_wait();
        self.renders.cancel_all();
        self.renders.wait();
    }
}
