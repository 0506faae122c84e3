//! Carrying commands out: each goes to the part of the window that it is about.

use std::path::{Path, PathBuf};

use anyhow::bail;
use egui::{Context, Id, ViewportCommand};

use super::command::{Command, ProjectCommand, Wanted, WriteMode};
use super::dialogs::{
    AnimationDialog, Dialog, NameDialog, NamePurpose, PaletteDialog, PathDialog, PathPurpose, SpringDialog,
};
use super::exporter::{Preview, Scope};
use super::project::{self, LibraryDialog, Project};
use super::render::{draw_previews, render};
use super::state::document::{Document, Origin};
use super::state::preset_list::pin_of;
use super::state::settings::{Side, SpringView, Tab};
use super::window::App;
use super::{import, library, panels, saving, springs};
use crate::document::{Preset, RuntimeChoice};
use crate::export::Target;
use crate::export::animation::Format;
use crate::stage::{self, Touch};
use crate::text::path::file_name;
use crate::ui::{FocusStop, Tone, jump_to_panel};

impl App {
    /// Those that are queued, and any that they queue in turn.
    pub(super) fn run_commands(&mut self, ctx: &Context) {
        while !self.workspace.commands.is_empty() {
            for command in std::mem::take(&mut self.workspace.commands) {
                if project::command_status(&self.workspace, self.project.as_ref(), &command).can_run {
                    self.run(command, ctx);
                    ctx.request_repaint();
                }
            }
            self.update_original_pin();
        }
    }

    #[expect(clippy::too_many_lines, reason = "one exhaustive match, so that no command can be forgotten")]
    fn run(&mut self, command: Command, ctx: &Context) {
        let Self { workspace, importer, matching, pins, project, exporter, dialogs, .. } = self;
        let mut ask_for_path = |purpose| dialogs.ask_for_path(PathDialog::new(purpose, workspace, exporter), ctx);
        let ask_for_name = |purpose| Some(Dialog::Name(NameDialog::new(purpose, workspace)));
        let ask_for_library = |mode| LibraryDialog::new(workspace, project.as_ref()?, mode).map(Dialog::Library);
        match command {
            Command::Open => ask_for_path(PathPurpose::Open),
            Command::OpenProject => ask_for_path(PathPurpose::OpenProject),
            Command::SaveAs => ask_for_path(PathPurpose::SavePreset),
            Command::SaveCode => ask_for_path(PathPurpose::SaveCode),
            Command::ChooseAnimationPath => ask_for_path(PathPurpose::SaveAnimation),
            Command::ChooseHandoffFolder => ask_for_path(PathPurpose::HandOff),
            Command::HandOff => dialogs.open = Some(Dialog::Handoff(Box::default())),
            Command::EditSpring(index) => dialogs.open = Some(Dialog::Spring(SpringDialog::new(workspace, index))),
            Command::SaveToLibrary => dialogs.open = ask_for_name(NamePurpose::SaveToLibrary),
            Command::Rename => dialogs.open = ask_for_name(NamePurpose::RenameCurrent),
            Command::RenameFile(path) => dialogs.open = ask_for_name(NamePurpose::RenameFile(path)),
            Command::ExportAnimation => {
                exporter.animation.refresh(workspace, pins.of_current(workspace));
                exporter.preview = Preview::start(draw_previews, ctx);
                dialogs.open = Some(Dialog::Animation(AnimationDialog::new(workspace)));
            }
            Command::ReviewChange => dialogs.open = ask_for_library(WriteMode::Apply).or(Some(Dialog::Review)),
            Command::Project(ProjectCommand::ToggleLive) if let Some(dialog) = ask_for_library(WriteMode::Live) => {
                dialogs.open = Some(dialog);
            }
            Command::ShowChanges => dialogs.open = Some(Dialog::Changes),
            Command::Palette => dialogs.open = Some(Dialog::Palette(PaletteDialog::default())),
            Command::Gallery => dialogs.open = Some(Dialog::Gallery),
            Command::Shortcuts => dialogs.open = Some(Dialog::Shortcuts),
            Command::About => dialogs.open = Some(Dialog::About),

            Command::New => self.load(Origin::Nowhere, ctx),
            Command::Load(origin) => self.load(origin, ctx),
            Command::UsePreset(origin) => springs::use_preset(workspace, &origin),
            Command::Set(command) => springs::run(workspace, &command),
            Command::Save => self.save(ctx),
            Command::Paste => match self.input.copied_files() {
                Some(files) => self.paste(files, ctx),
                None => ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            },
            Command::ChooseShapeSide(side) => (importer.next_shape, importer.expected) = (side, Some(stage::morph())),
            Command::ExpectFrame => importer.expected = Some(stage::design()),
            Command::MorphFrames | Command::FrameShapes => {
                let pass_on = if command == Command::MorphFrames { import::morph_frames } else { import::frame_shapes };
                if let Err(error) = pass_on(workspace) {
                    workspace.toasts.error(error);
                }
            }
            Command::Match(command) => matching.run(workspace, command),

            Command::PinCurrent => pins.add(workspace, pins.of_current(workspace)),
            Command::PinSpring(index) => pins.add(workspace, pin_of(&workspace.preset().named_entry(index).motion)),
            Command::TogglePin(origin) => pins.toggle(workspace, &origin),
            Command::SwapWithPin => pins.swap(workspace),

            Command::OpenFolder(folder) => self.set_project(Some(folder), ctx),
            Command::CloseProject => self.set_project(None, ctx),
            Command::Project(command) => {
                if let Some(project) = project {
                    project.run(workspace, command, ctx);
                }
            }
            Command::SearchPresets => {
                workspace.shows_subject_alone = false;
                workspace.settings.sidebar.is_folded = false;
                let is_project = project.as_ref().is_some_and(|project| project.is_in_sidebar);
                let label = if is_project { project::SEARCH_LABEL } else { panels::SEARCH_LABEL };
                ctx.memory_mut(|memory| memory.request_focus(Id::unique(label)));
            }

            Command::ReadCode if exporter.code.is_page(workspace) => exporter.hand_over(workspace, Wanted::InTab, ctx),
            Command::ReadCode => dialogs.open = Some(Dialog::Code),
            Command::OpenPage => exporter.open_set_page(workspace),
            Command::OpenInBrowser(path) => exporter.open_in_browser(workspace, &path),
            Command::CopyCode(wanted) => exporter.hand_over(workspace, wanted, ctx),
            Command::ChooseStageExport(stage, index) => exporter.code.choose_stage_export(stage, index),
            Command::SaveAnimation(path, format) => self.start_render(path, format, ctx),

            Command::Duplicate(origin) => library::duplicate(workspace, &origin),
            Command::Delete(path) => library::delete(workspace, &path),
            Command::Restore(deleted) => library::restore(workspace, &deleted),
            Command::Undo if let Some(deleted) = workspace.just_deleted.take() => library::restore(workspace, &deleted),
            Command::Undo | Command::Redo => {
                if command == Command::Undo {
                    workspace.history.undo();
                } else {
                    workspace.history.redo();
                }
                workspace.forget_arrival();
                workspace.playback.stop_recording();
                workspace.toasts.withdraw(&Command::Undo);
            }
            Command::CopyJson => {
                ctx.copy_text(workspace.preset().shared_from(workspace.document().path()).to_json());
                workspace.toasts.add(Tone::Info, "Copied the preset JSON.");
            }
            Command::ToggleSubject => workspace.playback.touch(Touch::Toggle, &mut workspace.history.current.preset),
            Command::ResetTake => {
                workspace.playback.restart();
                if let Some(slot) = workspace.playback.stage().take {
                    *(slot.get_mut)(&mut workspace.preset_mut().stages) = None;
                }
            }
            Command::PlayAs(runtime) => {
                workspace.preset_mut().runtime = RuntimeChoice(runtime);
                workspace.followed_runtime = runtime;
            }
            Command::UseRuntime(runtime) => {
                workspace.preset_mut().runtime = RuntimeChoice(runtime);
                workspace.follow_runtime();
            }

            Command::PlayPause if workspace.playback.clock.is_playing() => workspace.playback.clock.pause(),
            Command::PlayPause => workspace.playback.clock.play(),
            Command::Restart => workspace.playback.restart(),
            Command::StepBack => workspace.playback.step(-1, workspace.preset().fps),
            Command::StepForward => workspace.playback.step(1, workspace.preset().fps),
            Command::Slower => workspace.playback.slow_down(),
            Command::Faster => workspace.playback.speed_up(),
            Command::ToggleLoop => workspace.playback.clock.is_looping = !workspace.playback.clock.is_looping,
            Command::PreviousStage | Command::NextStage => {
                workspace.playback.show_stage(workspace.playback.stage().neighbour(command == Command::NextStage));
            }
            Command::ShowStage(stage) => {
                if workspace.playback.stage() != stage {
                    workspace.toasts.withdraw(&Command::ShowStageTab);
                }
                workspace.playback.show_stage(stage);
                workspace.wants_project_overview = false;
            }
            Command::ShowPattern(pattern) => {
                pattern.choose_in(&mut workspace.preset_mut().stages);
                workspace.commands.extend(stage::named(pattern.stage).map(Command::ShowStage));
                workspace.playback.replay();
            }
            Command::ShowStageTab => workspace.show_stage_tab(),

            Command::Unpin(index) => {
                workspace.settings.pins.remove(index);
            }
            Command::ClearPins => workspace.settings.pins.clear(),
            Command::TogglePinBeside => workspace.settings.is_pin_beside = !workspace.settings.is_pin_beside,
            Command::ToggleReducedMotion => {
                workspace.settings.is_motion_reduced = !workspace.settings.is_motion_reduced;
            }
            Command::ToggleExportFollowsRuntime => {
                workspace.settings.export_follows_runtime = !workspace.settings.export_follows_runtime;
            }
            Command::SetTheme(theme) => workspace.settings.theme = theme,
            Command::SetWords(words) => workspace.settings.words = words,
            Command::ExportTo(target) => {
                target.name().clone_into(&mut workspace.settings.target);
                workspace.settings.tab = Some(Tab::Export);
                if matches!(target, Target::Page | Target::Set) && exporter.code.scope == Scope::Current {
                    exporter.code.scope = Scope::Set;
                }
                workspace.choose_stage_export(None);
            }

            Command::PreviousPanel | Command::NextPanel => {
                let is_shown = |stop| match stop {
                    FocusStop::Stages | FocusStop::List => workspace.is_unfolded(Side::Sidebar),
                    FocusStop::Inspector => workspace.is_unfolded(Side::Inspector),
                    FocusStop::Stage | FocusStop::Transport | FocusStop::TopBar => true,
                };
                jump_to_panel(ctx, command == Command::NextPanel, is_shown);
            }
            Command::ToggleSide(side) => {
                workspace.settings.panel_mut(side).is_folded = workspace.is_unfolded(side);
                workspace.shows_subject_alone = false;
            }
            Command::ToggleDetails => {
                let is_folding = workspace.shows_details() && !workspace.shows_subject_alone;
                workspace.shows_subject_alone = false;
                if is_folding {
                    workspace.settings.details.remove(workspace.playback.stage().name);
                } else {
                    workspace.unfold_details();
                }
            }
            Command::ToggleFeelFirst => {
                let view = &mut workspace.settings.spring_view;
                *view = if *view == SpringView::Feel { SpringView::Physics } else { SpringView::Feel };
            }
            Command::ToggleSubjectAlone => workspace.shows_subject_alone = !workspace.shows_subject_alone,
            Command::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),
        }
    }

    fn load(&mut self, origin: Origin, ctx: &Context) {
        match origin {
            Origin::Nowhere => self.workspace.replace_document(Document::new(Preset::default(), Origin::Nowhere)),
            Origin::Builtin(name) => self.workspace.open_builtin(&name),
            Origin::File(path) => self.open_file(&path, ctx),
        }
    }

    fn save(&mut self, ctx: &Context) {
        let ask = |app: &Self| PathDialog::new(PathPurpose::SavePreset, &app.workspace, &app.exporter);
        match self.workspace.document().path().map(Path::to_owned) {
            None => self.dialogs.ask_for_path(ask(self), ctx),
            Some(path) if saving::has_changed_on_disk(self.workspace.document()) => {
                let mut dialog = ask(self);
                dialog.ask_before_replacing(path);
                self.dialogs.open = Some(Dialog::Path(dialog));
            }
            Some(path) => {
                if let Err(error) = saving::save_to(&mut self.workspace, &path) {
                    self.workspace.toasts.error(format!("{error}. Your work is still here; try Save as"));
                }
            }
        }
    }

    /// Closes the one that is open, and opens `folder` if there is one.
    fn set_project(&mut self, folder: Option<PathBuf>, ctx: &Context) {
        let workspace = &mut self.workspace;
        // Dropped first, so that its last write has landed before the next one looks.
        self.project = None;
        workspace.history.amend(|document| document.links.clear());
        workspace.settings.project = folder.clone().filter(|folder| folder.to_str().is_some());
        workspace.wants_project_overview = folder.is_some();
        if let Some(folder) = folder {
            workspace.settings.sidebar.is_folded = false;
            self.project = Some(Project::open(folder, &workspace.data_folder, ctx));
        }
    }

    fn start_render(&mut self, path: PathBuf, format: Format, ctx: &Context) {
        let name = file_name(&path);
        let options = self.exporter.animation.options(&self.workspace, path, format, ctx);
        self.exporter.renders.start(format!("Exporting {name}"), move |progress| match render(&options, progress) {
            Ok(_) => Ok(options.path),
            Err(error) => bail!("{name} was not exported: {error}"),
        });
    }
}
