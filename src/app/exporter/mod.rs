//! What the window hands over: code, and animations.

mod animation;
mod code;

use std::path::PathBuf;

use anyhow::Result;

pub use animation::{AnimationChoices, Background};
pub use code::{CodeExport, Scope, export_target};

use super::tasks::Tasks;
use super::workspace::Workspace;

#[derive(Default)]
pub struct Exporter {
    pub code: CodeExport,
    pub animation: AnimationChoices,
    /// Each gives the file that it has written.
    pub renders: Tasks<PathBuf>,
}

impl Exporter {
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
