//! An open project in the window: its springs, the one being tuned, and what has been written.

mod banner;
mod dialogs;
mod list;
mod listing;
mod overview;
mod tuning;

use std::path::{Path, PathBuf};

use egui::Context;

pub use list::SEARCH_LABEL;
use listing::Listing;
pub use tuning::Link;
use tuning::Tuned;

use super::App;
use super::command::Command;
use super::dialogs::Dialog;
use super::document::Origin;
use crate::project::{Listed, News, Order, Summary, Watcher, Writer};
use crate::text::file::reason;
use crate::text::path::canonical;
use crate::ui::{Icon, Tone};

#[derive(Clone, Debug, PartialEq)]
pub enum ProjectCommand {
    Close,
    ToggleOverview,
    /// By its place in the listing.
    Choose(usize),
    /// Shows the change that the sliders would make.
    Review,
    Apply,
    ToggleLive,
    /// Stops tuning the chosen spring, and keeps its numbers on the sliders.
    Release,
    ShowChanges,
    CopyPatch,
    Revert(Option<Box<Listed>>),
    KeepAll,
}

pub struct Project {
    /// Canonical.
    folder: PathBuf,
    watcher: Watcher,
    writer: Writer,
    listing: Listing,
    /// How many files have been read, while the first scan runs.
    scanned: Option<usize>,
    changes: Summary,
    /// Each spring that has been chosen, by its [`Link`]'s number less `first_link`.
    tuned: Vec<Tuned>,
    first_link: usize,
    /// The link whose every change is written.
    live: Option<usize>,
    query: String,
    /// Whether the sidebar lists it, and not the presets.
    pub is_listed: bool,
    pub shows_overview: bool,
}

impl ProjectCommand {
    pub fn label_and_icon(&self) -> (&'static str, Icon) {
        match self {
            Self::Close => ("Close the project", Icon::FolderX),
            Self::ToggleOverview => ("Overview of the project", Icon::ChartSpline),
            Self::Choose(_) => ("Tune this spring", Icon::Spline),
            Self::Review | Self::Apply => ("Apply to the code…", Icon::FilePen),
            Self::ToggleLive => ("Write to the code live", Icon::Zap),
            Self::Release => ("Stop tuning this spring", Icon::X),
            Self::ShowChanges => ("Changes…", Icon::FileDiff),
            Self::CopyPatch => ("Copy the changes as a patch", Icon::Copy),
            Self::Revert(_) => ("Revert", Icon::Undo2),
            Self::KeepAll => ("Keep all", Icon::Check),
        }
    }
}

impl Project {
    fn title(&self) -> String {
        self.folder.file_name().unwrap_or(self.folder.as_os_str()).display().to_string()
    }

    /// A file's path from the project's folder.
    fn path_of(&self, file: &Path) -> String {
        file.strip_prefix(&self.folder).unwrap_or(file).display().to_string()
    }

    pub fn rescan(&self) {
        self.watcher.rescan();
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", crate::text::number::grouped(count), if count == 1 { "" } else { "s" })
}

impl App {
    pub(super) fn open_project(&mut self, folder: &Path) -> Result<(), String> {
        let folder = canonical(folder).and_then(|folder| folder.read_dir().map(|_| folder));
        let folder = folder.map_err(|error| format!("cannot be read: {}", reason(&error)))?;
        self.close_project();
        let wake = |ctx: Context| move || ctx.request_repaint();
        self.settings.project = Some(folder.clone()).filter(|folder| folder.to_str().is_some());
        self.settings.sidebar.is_folded = false;
        self.project = Some(Project {
            watcher: Watcher::start(folder.clone(), wake(self.ctx.clone())),
            writer: Writer::start(self.data_folder.clone(), folder.clone(), wake(self.ctx.clone())),
            folder,
            listing: Listing::default(),
            scanned: Some(0),
            changes: Summary::default(),
            tuned: Vec::new(),
            first_link: self.links,
            live: None,
            query: String::new(),
            is_listed: true,
            shows_overview: true,
        });
        Ok(())
    }

    /// The project of the last run, out of the way.
    pub(super) fn reopen_project(&mut self) {
        let (Some(folder), sidebar) = (self.settings.project.take(), self.settings.sidebar) else { return };
        if let Err(error) = self.open_project(&folder) {
            self.toasts.add(Tone::Warning, format!("The project {} {error}.", folder.display()));
        }
        self.settings.sidebar = sidebar;
        self.hide_project_overview();
    }

    fn close_project(&mut self) {
        (self.project, self.settings.project) = (None, None);
        self.history.amend(|document| document.link = None);
    }

    /// Takes in what the scan and the writer have to say.
    pub(super) fn follow_project(&mut self) {
        let Some(project) = &mut self.project else { return };
        let link = self.history.current.link.map(|link| link.id);
        for news in project.watcher.news.try_iter().collect::<Vec<_>>() {
            match news {
                News::Partial(files, catalogue) => {
                    (project.scanned, project.listing) = (Some(files), Listing::of(catalogue));
                }
                News::Whole(Ok(catalogue)) => {
                    let is_new = |warning: &&_| !project.listing.catalogue.warnings.contains(warning);
                    catalogue
                        .warnings
                        .iter()
                        .filter(is_new)
                        .take(2)
                        .for_each(|it| self.toasts.add(Tone::Warning, &it.message));
                    (project.scanned, project.listing) = (None, Listing::of(catalogue));
                    project.writer.order(Order::Check(link));
                }
                News::Whole(Err(error)) => {
                    (project.scanned, project.listing) = (None, Listing::default());
                    self.toasts.add(Tone::Error, error + ".");
                }
            }
        }
        for report in project.writer.reports.try_iter().collect::<Vec<_>>() {
            self.take_report(report);
        }
    }

    pub(super) fn can_run_on_project(&self, command: &ProjectCommand) -> bool {
        self.project.as_ref().is_some_and(|project| match command {
            ProjectCommand::CopyPatch => !project.changes.changes.is_empty(),
            ProjectCommand::ToggleLive => self.tuned().is_some_and(|tuned| tuned.stop.is_none()),
            ProjectCommand::Review | ProjectCommand::Apply => {
                matches!(self.current_plan(), Some(Ok(plan)) if !plan.is_empty())
            }
            _ => true,
        })
    }

    /// Those that the palette offers while a project is open.
    pub(super) fn project_commands(&self) -> impl Iterator<Item = Command> {
        use ProjectCommand::{Close, CopyPatch, Review, ShowChanges, ToggleLive, ToggleOverview};
        let all = [ToggleOverview, Review, ToggleLive, ShowChanges, CopyPatch, Close];
        all.into_iter().filter(|command| self.can_run_on_project(command)).map(Command::Project)
    }

    pub(super) fn run_on_project(&mut self, command: ProjectCommand, ctx: &Context) {
        let Some(project) = &mut self.project else { return };
        let link = self.history.current.link.map(|link| link.id);
        match command {
            ProjectCommand::Close => self.close_project(),
            ProjectCommand::ToggleOverview => project.shows_overview = !project.shows_overview,
            ProjectCommand::Choose(index) => {
                let entry = project.listing.catalogue.entries.get(index).cloned();
                entry.into_iter().for_each(|entry| self.tune(entry));
            }
            ProjectCommand::Review => self.dialog = Some(Dialog::Review),
            ProjectCommand::Apply => self.apply_spring(),
            ProjectCommand::ToggleLive => project.live = link.filter(|_| project.live != link),
            ProjectCommand::Release => self.history.current.link = None,
            ProjectCommand::ShowChanges => self.dialog = Some(Dialog::Changes),
            ProjectCommand::CopyPatch => {
                ctx.copy_text(project.changes.patch.clone());
                self.toasts.add(
                    Tone::Info,
                    format!("Copied {} as a patch.", counted(project.changes.changes.len(), "change")),
                );
            }
            ProjectCommand::Revert(only) => {
                project.live = None;
                project.writer.order(Order::Revert(only.map(|change| *change)));
                project.writer.order(Order::Check(link));
            }
            ProjectCommand::KeepAll => project.writer.order(Order::KeepAll),
        }
    }

    /// For whatever is to be seen on the stage.
    pub(super) fn hide_project_overview(&mut self) {
        self.project.iter_mut().for_each(|project| project.shows_overview = false);
    }

    pub(super) fn shows_project_overview(&self) -> bool {
        !self.is_focused && self.project.as_ref().is_some_and(|project| project.shows_overview)
    }

    /// While a spring of the project is being tuned, a preset lends it its numbers and does not replace it.
    pub(super) fn try_on_project(&mut self, origin: &Origin) -> bool {
        let Some(entry) = self.shelf.find(origin).filter(|_| self.tuned().is_some()) else { return false };
        entry.pin.apply_to(&mut self.history.current.preset);
        self.hide_project_overview();
        self.replay();
        true
    }

    fn order_project(&mut self, command: ProjectCommand) {
        self.commands.push(Command::Project(command));
    }
}
