//! Carrying commands out: each goes to the part of the window that it is about.

use std::path::{Path, PathBuf};

use anyhow::bail;
use egui::{Context, Id, ViewportCommand};

use super::command::Command;
use super::dialogs::{Dialog, NameDialog, NamePurpose, PaletteDialog, PathDialog, PathPurpose};
use super::project::{self, Project};
use super::render::render;
use super::state::document::{Document, Origin};
use super::state::settings::{Side, Tab};
use super::window::App;
use super::workspace::Workspace;
use super::{library, panels, saving};
use crate::document::{Preset, RuntimeChoice};
use crate::export::animation::Format;
use crate::stage::Touch;
use crate::text::path::file_name;
use crate::ui::{Tone, jump_to_panel};

impl App {
    /// Those that are queued, and any that they queue in turn.
    pub(super) fn run_commands(&mut self, ctx: &Context) {
        while !self.workspace.commands.is_empty() {
            for command in std::mem::take(&mut self.workspace.commands) {
                let status = match &self.project {
                    Some(project) => project.status(&self.workspace, &command),
                    None => self.workspace.status(&command),
                };
                if status.can_run {
                    self.run(command, ctx);
                    ctx.request_repaint();
                }
            }
            self.update_original_pin();
        }
    }

    fn run(&mut self, command: Command, ctx: &Context) {
        let Self { workspace, importer, matching, pins, project, exporter, dialogs, .. } = self;
        let mut ask_for_path = |purpose| dialogs.ask_for_path(PathDialog::new(purpose, workspace, exporter), ctx);
        let ask_for_name = |purpose| Some(Dialog::Name(NameDialog::new(purpose, workspace)));
        match command {
            Command::Open => ask_for_path(PathPurpose::Open),
            Command::OpenProject => ask_for_path(PathPurpose::OpenProject),
            Command::SaveAs => ask_for_path(PathPurpose::SavePreset),
            Command::SaveCode => ask_for_path(PathPurpose::SaveCode),
            Command::ChooseAnimationPath => ask_for_path(PathPurpose::SaveAnimation),
            Command::SaveToLibrary => dialogs.open = ask_for_name(NamePurpose::SaveToLibrary),
            Command::Rename => dialogs.open = ask_for_name(NamePurpose::RenameCurrent),
            Command::RenameFile(path) => dialogs.open = ask_for_name(NamePurpose::RenameFile(path)),
            Command::ExportAnimation => dialogs.open = Some(Dialog::Animation),
            Command::ReadCode => dialogs.open = Some(Dialog::Code),
            Command::ReviewChange => dialogs.open = Some(Dialog::Review),
            Command::ShowChanges => dialogs.open = Some(Dialog::Changes),
            Command::Palette => dialogs.open = Some(Dialog::Palette(PaletteDialog::default())),
            Command::Shortcuts => dialogs.open = Some(Dialog::Shortcuts),
            Command::About => dialogs.open = Some(Dialog::About),

            Command::New | Command::Load(Origin::Nowhere) => {
                workspace.replace_document(Document::new(Preset::default(), Origin::Nowhere));
            }
            Command::Load(origin) if project.as_ref().is_some_and(|it| it.try_preset(workspace, &origin)) => {}
            Command::Load(Origin::Builtin(name)) => workspace.open_builtin(&name),
            Command::Load(Origin::File(path)) => self.open_file(&path, ctx),
            Command::Save => self.save(ctx),
            Command::Paste => match self.input.copied_files() {
                Some(files) => self.paste(files, ctx),
                None => ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            },
            Command::ChooseShapeSide(side) => importer.next_shape = side,
            Command::Match(command) => matching.run(workspace, command),

            Command::PinCurrent => pins.add(workspace, pins.of_current(workspace)),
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
                workspace.is_focused = false;
                workspace.settings.sidebar.is_folded = false;
                let is_project = project.as_ref().is_some_and(|project| project.is_listed);
                let label = if is_project { project::SEARCH_LABEL } else { panels::SEARCH_LABEL };
                ctx.memory_mut(|memory| memory.request_focus(Id::unique(label)));
            }

            Command::CopyCode => exporter.code.copy(workspace, ctx),
            Command::ChooseStageExport(stage, index) => exporter.code.choose_stage_export(stage, index),
            Command::SaveAnimation(path, format) => self.start_render(path, format, ctx),
            other => run_on_document(workspace, other, ctx),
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
        workspace.history.amend(|document| document.link = None);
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

/// The commands that are about the document and the library.
fn run_on_document(workspace: &mut Workspace, command: Command, ctx: &Context) {
    match command {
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
            workspace.pasted = None;
            workspace.playback.stop_recording();
            workspace.toasts.withdraw(&Command::Undo);
        }
        Command::CopyJson => {
            ctx.copy_text(workspace.preset().shared_from(workspace.document().path()).to_json());
            workspace.toasts.add(Tone::Info, "Copied the preset JSON.");
        }
        Command::ToggleStage => workspace.playback.touch(Touch::Toggle, &mut workspace.history.current.preset),
        Command::ResetTake => {
            workspace.playback.restart();
            if let Some(slot) = workspace.playback.stage().take {
                *(slot.get_mut)(workspace.preset_mut()) = None;
            }
        }
        Command::PlayAs(runtime) => workspace.preset_mut().runtime = RuntimeChoice(runtime),
        Command::UseLibrary(runtime) => {
            workspace.preset_mut().runtime = RuntimeChoice(runtime);
            if let Some(library) = runtime.library.as_ref().filter(|_| workspace.settings.is_library_linked) {
                workspace.use_dialect(&library.dialect);
            }
        }
        other => run_on_view(workspace, &other, ctx),
    }
}

/// The commands that change what is seen, and nothing in the document.
fn run_on_view(workspace: &mut Workspace, command: &Command, ctx: &Context) {
    let fps = workspace.preset().fps;
    let Workspace { playback, settings, .. } = workspace;
    match *command {
        Command::PlayPause if playback.clock.is_playing() => playback.clock.pause(),
        Command::PlayPause => playback.clock.play(),
        Command::Restart => playback.restart(),
        Command::StepBack => playback.step(-1, fps),
        Command::StepForward => playback.step(1, fps),
        Command::Slower => playback.slow_down(),
        Command::Faster => playback.speed_up(),
        Command::ToggleLoop => playback.clock.is_looping = !playback.clock.is_looping,
        Command::PreviousStage | Command::NextStage => {
            playback.show_stage(playback.stage().neighbour(*command == Command::NextStage));
        }
        Command::ShowStage(stage) => {
            playback.show_stage(stage);
            workspace.wants_project_overview = false;
        }

        Command::Unpin(index) => drop(settings.pins.remove(index)),
        Command::ClearPins => settings.pins.clear(),
        Command::TogglePinBeside => settings.is_pin_beside = !settings.is_pin_beside,
        Command::ToggleReducedMotion => settings.is_motion_reduced = !settings.is_motion_reduced,
        Command::ToggleLibraryLink => settings.is_library_linked = !settings.is_library_linked,
        Command::SetTheme(theme) => settings.theme = theme,
        Command::SetWords(words) => settings.words = words,
        Command::ExportTo(target) => {
            target.name().clone_into(&mut settings.target);
            settings.tab = Tab::Export;
            workspace.choose_stage_export(None);
        }

        Command::PreviousPanel | Command::NextPanel => {
            // The first three of the places that the focus jumps between are in the side panels.
            let sides = [Side::Sidebar, Side::Sidebar, Side::Inspector];
            let is_shown = |place: usize| sides.get(place).is_none_or(|side| workspace.is_unfolded(*side));
            jump_to_panel(ctx, *command == Command::NextPanel, is_shown);
        }
        Command::ToggleSide(side) => {
            workspace.settings.panel_mut(side).is_folded = workspace.is_unfolded(side);
            workspace.is_focused = false;
        }
        Command::ToggleFocus => workspace.is_focused = !workspace.is_focused,
        Command::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),
        _ => {}
    }
}
