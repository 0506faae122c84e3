//! Carries commands out, and says which can run and which are switched on.

use egui::{Context, Id, Response, Ui, ViewportCommand};

use super::App;
use super::command::Command;
use super::dialogs::{Dialog, NamePurpose, PathPurpose};
use super::document::{Document, Origin};
use super::project::ProjectCommand;
use super::settings::{Side, Tab};
use crate::document::{Preset, RuntimeChoice};
use crate::export::Target;
use crate::runtime::{Dialect, Words};
use crate::stage::Touch;
use crate::ui::{Button, MenuItem, Tone, jump_to_panel};

pub const SPEEDS: [f64; 7] = [0.05, 0.1, 0.25, 0.5, 1.0, 1.5, 2.0];

impl App {
    pub(super) fn run_commands(&mut self, ctx: &Context) {
        for command in std::mem::take(&mut self.commands) {
            if self.can_run(&command) {
                self.run(command, ctx);
                ctx.request_repaint();
            }
        }
    }

    pub(super) fn has_recorded_take(&self) -> bool {
        self.playback.stage().take.is_some_and(|slot| (slot.get)(&self.history.current.preset).is_some())
    }

    pub(super) fn can_run(&self, command: &Command) -> bool {
        match command {
            Command::Undo => self.history.can_undo() || self.just_deleted.is_some(),
            Command::Project(command) => self.can_run_on_project(command),
            Command::Redo => self.history.can_redo(),
            Command::Unpin(index) => *index < self.settings.pins.len(),
            Command::ClearPins | Command::SwapWithPin => !self.settings.pins.is_empty(),
            Command::ToggleStage => self.playback.stage().take.is_some(),
            Command::ResetTake => self.has_recorded_take(),
            Command::PlayPause | Command::Restart | Command::StepBack | Command::StepForward => {
                !self.settings.is_motion_reduced
            }
            _ => true,
        }
    }

    fn is_on(&self, command: &Command) -> Option<bool> {
        match command {
            Command::ToggleLoop => Some(self.playback.clock.is_looping),
            Command::ToggleReducedMotion => Some(self.settings.is_motion_reduced),
            Command::ToggleSide(side) => Some(self.is_unfolded(*side)),
            Command::Project(ProjectCommand::ToggleOverview) => Some(self.shows_project_overview()),
            Command::Project(ProjectCommand::ToggleLive) => Some(self.is_live()),
            Command::ToggleFocus => Some(self.is_focused),
            Command::TogglePinBeside => Some(self.settings.is_pin_beside),
            Command::ToggleLibraryLink => Some(self.settings.is_library_linked),
            Command::SetWords(words) => Some(self.settings.words == *words),
            Command::SetTheme(theme) => Some(self.settings.theme == *theme),
            _ => None,
        }
    }

    /// A menu row that runs `command`.
    pub(super) fn command_item(&mut self, ui: &mut Ui, command: &Command, is_highlighted: bool) -> Response {
        let ((label, icon), detail) = (command.label_and_icon(), command.shortcut_text(ui.ctx()));
        let (is_checked, is_disabled) = (self.is_on(command), !self.can_run(command));
        let response =
            MenuItem { label: &label, detail: &detail, icon: Some(icon), is_checked, is_disabled, is_highlighted }
                .show(ui);
        if response.clicked() {
            self.commands.push(command.clone());
            if egui::containers::menu::is_in_menu(ui) {
                ui.close();
            }
        }
        response
    }

    /// An icon button that runs `command`.
    pub(super) fn command_button(&mut self, ui: &mut Ui, command: Command) {
        let ((label, icon), shortcut) = (command.label_and_icon(), command.shortcut_text(ui.ctx()));
        let tooltip = if shortcut.is_empty() { label.to_string() } else { format!("{label} ({shortcut})") };
        let button = Button::icon(icon, &label).tooltip(&tooltip).enabled(self.can_run(&command));
        let button = match self.is_on(&command) {
            Some(is_on) => button.toggled(is_on),
            None => button,
        };
        if button.show(ui).clicked() {
            self.commands.push(command);
        }
    }

    fn run(&mut self, command: Command, ctx: &Context) {
        match command {
            Command::New | Command::Load(Origin::Nowhere) => {
                self.replace_document(Document::new(Preset::default(), Origin::Nowhere));
            }
            Command::Load(origin) if self.try_on_project(&origin) => {}
            Command::Project(command) => self.run_on_project(command, ctx),
            Command::OpenProject => self.ask_for_path(PathPurpose::OpenProject, ctx),
            Command::Load(Origin::Builtin(name)) => self.open_builtin(&name),
            Command::Load(Origin::File(path)) => self.open_file(&path),
            Command::Open => self.ask_for_path(PathPurpose::Open, ctx),
            Command::Save => self.save(ctx),
            Command::SaveAs => self.ask_for_path(PathPurpose::SavePreset, ctx),
            Command::SaveCode => self.ask_for_path(PathPurpose::SaveCode, ctx),
            Command::ExportAnimation => self.dialog = Some(Dialog::Animation),
            Command::ChooseAnimationPath => self.ask_for_path(PathPurpose::SaveAnimation, ctx),
            Command::SaveToLibrary => self.ask_for_name(NamePurpose::SaveToLibrary),
            Command::Rename => self.ask_for_name(NamePurpose::RenameCurrent),
            Command::RenameFile(path) => self.ask_for_name(NamePurpose::RenameFile(path)),
            Command::Duplicate(origin) => self.duplicate(&origin),
            Command::Delete(path) => self.delete(&path),
            Command::Restore(deleted) => self.restore(&deleted),
            Command::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),
            Command::Undo if let Some(deleted) = self.just_deleted.take() => self.restore(&deleted),
            Command::Undo | Command::Redo => {
                self.pasted = None;
                if command == Command::Undo {
                    self.history.undo();
                } else {
                    self.history.redo();
                }
                self.playback.stop_recording();
                self.toasts.withdraw(&Command::Undo);
            }
            Command::CopyCode => self.copy_code(ctx),
            Command::CopyJson => {
                let document = &self.history.current;
                ctx.copy_text(document.preset.shared_from(document.path()).to_json());
                self.toasts.add(Tone::Info, "Copied the preset JSON.");
            }
            Command::Paste => {
                if !self.paste_files() {
                    ctx.send_viewport_cmd(ViewportCommand::RequestPaste);
                }
            }
            Command::PinCurrent => self.pin(self.pin_of_current()),
            Command::TogglePin(origin) => self.toggle_pin(&origin),
            Command::Unpin(index) => drop(self.settings.pins.remove(index)),
            Command::SwapWithPin => self.swap_with_pin(),
            Command::ClearPins => self.settings.pins.clear(),
            Command::ToggleStage => self.playback.touch(Touch::Toggle, &mut self.history.current.preset),
            Command::ResetTake => {
                self.playback.clock.restart();
                self.playback.stop_recording();
                if let Some(slot) = self.playback.stage().take {
                    *(slot.get_mut)(&mut self.history.current.preset) = None;
                }
            }
            Command::UseLibrary(runtime) => {
                self.history.current.preset.runtime = RuntimeChoice(runtime);
                if let Some(library) = runtime.library.as_ref().filter(|_| self.settings.is_library_linked) {
                    self.speak(&library.dialect);
                }
            }
            Command::PlayAs(runtime) => self.history.current.preset.runtime = RuntimeChoice(runtime),
            Command::ExportTo(target) => {
                (self.settings.target, self.settings.tab) = (target.name().to_owned(), Tab::Export);
                self.choose_stage_export(None);
            }
            other => self.run_on_view(&other, ctx),
        }
    }

    /// What is being previewed is most likely what will ship, so the export and the sliders follow it.
    pub(super) fn speak(&mut self, dialect: &Dialect) {
        self.settings.words = Words::of(dialect);
        if Target::named(dialect.name).is_some() && self.settings.target != dialect.name {
            dialect.name.clone_into(&mut self.settings.target);
            self.choose_stage_export(None);
        }
    }

    /// The commands that change what is seen, and nothing in the document.
    fn run_on_view(&mut self, command: &Command, ctx: &Context) {
        let fps = f64::from(self.history.current.preset.fps);
        let clock = &mut self.playback.clock;
        match *command {
            Command::PlayPause if clock.is_playing() => clock.pause(),
            Command::PlayPause => clock.play(),
            Command::Restart => {
                clock.restart();
                self.playback.stop_recording();
            }
            Command::StepBack | Command::StepForward => {
                clock.step(if *command == Command::StepBack { -1 } else { 1 }, fps);
                self.playback.stop_recording();
            }
            Command::Slower => clock.set_speed(SPEEDS.into_iter().rfind(|speed| *speed < clock.speed()).unwrap_or(0.0)),
            Command::Faster => {
                clock.set_speed(SPEEDS.into_iter().find(|speed| *speed > clock.speed()).unwrap_or(f64::MAX));
            }
            Command::ToggleLoop => clock.is_looping = !clock.is_looping,
            Command::ToggleReducedMotion => self.settings.is_motion_reduced = !self.settings.is_motion_reduced,
            Command::SearchPresets => {
                (self.is_focused, self.settings.sidebar.is_folded) = (false, false);
                let is_project = self.project.as_ref().is_some_and(|project| project.is_listed);
                let label = if is_project { super::project::SEARCH_LABEL } else { super::panels::SEARCH_LABEL };
                ctx.memory_mut(|memory| memory.request_focus(Id::unique(label)));
            }
            Command::Palette => self.dialog = Some(Dialog::palette()),
            Command::Shortcuts => self.dialog = Some(Dialog::Shortcuts),
            Command::About => self.dialog = Some(Dialog::About),
            Command::SetTheme(theme) => self.settings.theme = theme,
            Command::PreviousStage | Command::NextStage => {
                self.playback.show_stage(self.playback.stage().neighbour(*command == Command::NextStage));
            }
            Command::PreviousPanel | Command::NextPanel => {
                let sides = [Side::Sidebar, Side::Sidebar, Side::Inspector];
                let is_shown = |place: usize| sides.get(place).is_none_or(|side| self.is_unfolded(*side));
                jump_to_panel(ctx, *command == Command::NextPanel, is_shown);
            }
            Command::ShowStage(stage) => {
                self.playback.show_stage(stage);
                self.hide_project_overview();
            }
            Command::ToggleSide(side) => {
                self.settings.panel_mut(side).is_folded = self.is_unfolded(side);
                self.is_focused = false;
            }
            Command::ToggleFocus => self.is_focused = !self.is_focused,
            Command::TogglePinBeside => self.settings.is_pin_beside = !self.settings.is_pin_beside,
            Command::ToggleLibraryLink => self.settings.is_library_linked = !self.settings.is_library_linked,
            Command::SetWords(words) => self.settings.words = words,
            Command::ReadCode => self.dialog = Some(Dialog::Code),
            _ => {}
        }
    }
}
