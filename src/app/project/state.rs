//! An open project's state, and how it keeps the code and the sliders in step.

use std::path::{Path, PathBuf};

use egui::Context;

use super::listing::Listing;
use super::tuning::TunedSpring;
use super::words::{counted, name_of, sentence};
use crate::app::command::{Command, ProjectCommand};
use crate::app::command_ui::Status;
use crate::app::state::document::{Document, Link, Origin};
use crate::app::workspace::Workspace;
use crate::document::{Preset, RuntimeChoice};
use crate::motion::{Driver, Spring, Timing};
use crate::project::{
    EditError, Entry, Plan, ScanUpdate, SpringId, Summary, Watcher, Writer, WriterEvent, WriterRequest,
};
use crate::runtime::{Meaning, Runtime};
use crate::stage::{Pin, Stage};
use crate::ui::Tone;

/// Of one scan. The rest would only push these off the screen.
const MAX_SCAN_WARNINGS: usize = 2;

pub struct Project {
    /// Canonical.
    folder: PathBuf,
    pub(super) watcher: Watcher,
    writer: Writer,
    pub(super) listing: Listing,
    /// How many files have been read, while the first scan runs.
    pub(super) files_read_so_far: Option<usize>,
    pub(super) changes: Summary,
    /// Each spring that has been chosen, at the index that its [`Link`] has for an id.
    tuned: Vec<TunedSpring>,
    /// The one whose every change is written.
    live: Option<SpringId>,
    pub(super) query: String,
    /// Whether the sidebar lists it, and not the presets.
    pub is_in_sidebar: bool,
    /// The stage and the spring that the overview covered on the last frame.
    pub under_overview: Option<(&'static Stage, Spring)>,
}

fn linked_id(workspace: &Workspace) -> Option<SpringId> {
    workspace.document().link.map(|link| link.id)
}

/// For any command, with or without an open project.
pub fn command_status(workspace: &Workspace, project: Option<&Project>, command: &Command) -> Status {
    match project {
        Some(project) => project.status(workspace, command),
        None => workspace.status(command),
    }
}

impl Project {
    /// `folder` is canonical.
    pub fn open(folder: PathBuf, data_folder: &Path, ctx: &Context) -> Self {
        let wake = |ctx: Context| move || ctx.request_repaint();
        Self {
            watcher: Watcher::start(folder.clone(), wake(ctx.clone())),
            writer: Writer::start(data_folder.to_owned(), folder.clone(), wake(ctx.clone())),
            folder,
            listing: Listing::default(),
            files_read_so_far: Some(0),
            changes: Summary::default(),
            tuned: Vec::new(),
            live: None,
            query: String::new(),
            is_in_sidebar: true,
            under_overview: None,
        }
    }

    pub(super) fn title(&self) -> String {
        self.folder.file_name().unwrap_or(self.folder.as_os_str()).display().to_string()
    }

    /// A file's path from the project's folder.
    pub(super) fn path_of(&self, file: &Path) -> String {
        file.strip_prefix(&self.folder).unwrap_or(file).display().to_string()
    }

    pub fn rescan(&self) {
        self.watcher.rescan();
    }

    /// The one that is on the sliders.
    pub(super) fn tuned(&self, workspace: &Workspace) -> Option<&TunedSpring> {
        self.tuned.get(linked_id(workspace)?)
    }

    /// What writing the sliders' spring would do, once that is known and if it can be done.
    pub(super) fn current_plan(&self, workspace: &Workspace) -> Option<&Plan> {
        let preset = workspace.preset();
        let (spring, plan) = self.tuned(workspace)?.plan.as_ref()?;
        plan.as_ref().ok().filter(|_| *spring == preset.spring && preset.timing.driver == Driver::Spring)
    }

    pub fn is_live(&self, workspace: &Workspace) -> bool {
        self.live.is_some() && self.live == linked_id(workspace)
    }

    /// The spring that the code had, to draw behind the current one.
    pub fn original_pin(&self, workspace: &Workspace) -> Option<Pin> {
        let tuned = self.tuned(workspace).filter(|tuned| tuned.shows_original)?;
        Some(Pin { name: "original".to_owned(), spring: tuned.original, timing: Timing::default() })
    }

    /// For any command: the project's own, or one of the workspace.
    pub fn status(&self, workspace: &Workspace, command: &Command) -> Status {
        let usual = workspace.status(command);
        match command {
            Command::Project(ProjectCommand::CopyPatch) => {
                Status { can_run: !self.changes.changes.is_empty(), ..usual }
            }
            Command::Project(ProjectCommand::ToggleLive) => Status {
                can_run: self.tuned(workspace).is_some_and(|tuned| tuned.stop.is_none()),
                is_on: Some(self.is_live(workspace)),
            },
            Command::ReviewChange | Command::Project(ProjectCommand::Apply) => {
                Status { can_run: self.current_plan(workspace).is_some_and(|plan| !plan.is_empty()), ..usual }
            }
            _ => usual,
        }
    }

    pub fn run(&mut self, workspace: &mut Workspace, command: ProjectCommand, ctx: &Context) {
        let id = linked_id(workspace);
        match command {
            ProjectCommand::ToggleOverview => workspace.wants_project_overview = !workspace.wants_project_overview,
            ProjectCommand::Choose(index) => {
                if let Some(entry) = self.listing.catalogue.entries.get(index) {
                    self.tune(workspace, entry.clone());
                }
            }
            ProjectCommand::Apply => apply(&mut workspace.history.current),
            ProjectCommand::ToggleLive => self.live = if self.live == id { None } else { id },
            ProjectCommand::Release => workspace.history.current.link = None,
            ProjectCommand::HideOriginal => {
                if let Some(tuned) = id.and_then(|id| self.tuned.get_mut(id)) {
                    tuned.shows_original = false;
                }
            }
            ProjectCommand::CopyPatch => {
                ctx.copy_text(self.changes.patch.clone());
                let changes = counted(self.changes.changes.len(), "change");
                workspace.toasts.add(Tone::Info, format!("Copied {changes} as a patch."));
            }
            ProjectCommand::Revert(only) => {
                self.live = None;
                self.writer.send(WriterRequest::Revert(only.map(|change| *change)));
                self.writer.send(WriterRequest::Check(id));
            }
            ProjectCommand::KeepAll => self.writer.send(WriterRequest::KeepAll),
        }
    }

    /// While a spring of the project is being tuned, a preset gives it its numbers and does not replace it. Returns
    /// whether that was so.
    pub fn try_on_tuned_spring(&self, workspace: &mut Workspace, origin: &Origin) -> bool {
        let Some(entry) = workspace.presets.find(origin).filter(|_| self.tuned(workspace).is_some()) else {
            return false;
        };
        entry.pin.apply_to(&mut workspace.history.current.preset);
        workspace.wants_project_overview = false;
        workspace.playback.replay();
        true
    }

    /// Puts a project's spring on the sliders, and on the stages that are set up.
    fn tune(&mut self, workspace: &mut Workspace, entry: Entry) {
        let (current, spring, dialect) = (workspace.preset(), entry.spring, entry.dialect);
        let mut preset = Preset::default();
        (preset.stages, preset.fps, preset.distance) = (current.stages.clone(), current.fps, current.distance);
        let stem = entry.file.file_stem().unwrap_or_default().display();
        preset.name = entry.name.clone().unwrap_or_else(|| format!("{stem} {}", entry.line));
        preset.adopt(&Meaning::Spring(spring), entry.source.clone());
        preset.forget_stale_source();
        preset.runtime = RuntimeChoice(Runtime::named(dialect.name).unwrap_or(Runtime::exact()));

        let id = self.tuned.len();
        self.writer.send(WriterRequest::Register(id, Box::new(entry.clone())));
        self.writer.send(WriterRequest::Check(Some(id)));
        let original = self.changes.change_for(&entry).map_or(spring, |change| change.original);
        self.tuned.push(TunedSpring::new(entry, original));
        self.live = None;

        let mut document = Document::new(preset, Origin::Nowhere);
        document.link = Some(Link { id, wanted: spring });
        workspace.replace_document(document);
        workspace.use_dialect(dialect);
    }

    /// Asks the writer for whatever this frame has made necessary.
    pub fn send_changes(&mut self, workspace: &mut Workspace) {
        if self.is_live(workspace) {
            apply(&mut workspace.history.current);
        }
        let Some(link) = workspace.document().link else { return };
        let Some(tuned) = self.tuned.get_mut(link.id).filter(|tuned| tuned.stop.is_none()) else { return };
        let spring = workspace.preset().spring;
        if tuned.last_previewed != Some(spring) {
            tuned.last_previewed = Some(spring);
            self.writer.send(WriterRequest::Preview(link.id, spring));
        }
        if tuned.last_requested != link.wanted {
            tuned.last_requested = link.wanted;
            self.writer.send(WriterRequest::Write(link.id, link.wanted));
        }
    }

    /// Takes in what the scan and the writer have to say.
    pub fn receive(&mut self, workspace: &mut Workspace) {
        while let Ok(update) = self.watcher.updates.try_recv() {
            self.take_update(workspace, update);
        }
        while let Ok(event) = self.writer.events.try_recv() {
            self.take_event(workspace, event);
        }
    }

    fn take_update(&mut self, workspace: &mut Workspace, update: ScanUpdate) {
        (self.files_read_so_far, self.listing) = match update {
            ScanUpdate::Partial(files, catalogue) => (Some(files), Listing::of(catalogue)),
            ScanUpdate::Complete(Ok(catalogue)) => {
                let known = &self.listing.catalogue.warnings;
                for warning in catalogue.warnings.iter().filter(|it| !known.contains(it)).take(MAX_SCAN_WARNINGS) {
                    workspace.toasts.add(Tone::Warning, &warning.message);
                }
                self.writer.send(WriterRequest::Check(linked_id(workspace)));
                (None, Listing::of(catalogue))
            }
            ScanUpdate::Complete(Err(error)) => {
                workspace.toasts.error(error);
                (None, Listing::default())
            }
        };
    }

    fn take_event(&mut self, workspace: &mut Workspace, event: WriterEvent) {
        match event {
            WriterEvent::Changes(changes) => self.changes = changes,
            WriterEvent::Problem(error) => workspace.toasts.add(Tone::Warning, sentence(&error.to_string())),
            WriterEvent::Previewed(id, spring, plan) => self.tuned[id].plan = Some((spring, *plan)),
            WriterEvent::Current(id, entry) => {
                let tuned = &mut self.tuned[id];
                if !tuned.entry.has_same_file_text(&entry) {
                    tuned.entry = *entry;
                    tuned.last_previewed = None;
                }
            }
            WriterEvent::ChangedElsewhere(id, entry) => {
                let (is_current, was_live) = (linked_id(workspace) == Some(id), self.is_live(workspace));
                workspace.history.amend(|document| document.link = document.link.filter(|link| link.id != id));
                if is_current {
                    let live = if was_live { ", and Live is off" } else { "" };
                    let text = format!("“{}” changed in its file, so it was loaded again{live}.", name_of(&entry));
                    workspace.toasts.add(Tone::Info, text);
                    self.tune(workspace, *entry);
                }
            }
            WriterEvent::Stopped(id, error) => self.stop(workspace, id, error),
        }
    }

    fn stop(&mut self, workspace: &mut Workspace, id: SpringId, error: EditError) {
        if self.live == Some(id) {
            self.live = None;
        }
        let tuned = &mut self.tuned[id];
        if linked_id(workspace) == Some(id) {
            // What was to be written is not in the code, so it counts as unsaved again. The banner says why.
            workspace.history.current.saved.spring = tuned.entry.spring;
        } else {
            workspace.toasts.error(format!("“{}” was not written: {error}", name_of(&tuned.entry)));
        }
        tuned.stop = Some(error);
    }
}

/// Notes that the code should have the sliders' spring. It is written at the end of the frame.
fn apply(document: &mut Document) {
    if let Some(link) = &mut document.link
        && document.preset.timing.driver == Driver::Spring
    {
        link.wanted = document.preset.spring;
        // It counts as saved from here on. `Project::stop` takes that back if the write fails.
        document.saved.spring = link.wanted;
        document.saved.source.clone_from(&document.preset.source);
    }
}
