//! What every part of the window shares, and the ways in which the document is replaced.

use std::path::{Path, PathBuf};

use egui::{Response, Ui};

use super::command::{Command, ProjectCommand};
use super::command_ui::{self, Status};
use super::state::document::{Document, History, Origin};
use super::state::pasted::{self, Pasted};
use super::state::playback::Playback;
use super::state::preset_list::PresetList;
use super::state::settings::{Settings, Side};
use super::toasts::Toasts;
use crate::document::{CarouselSettings, Preset, RuntimeChoice, builtin};
use crate::export::Target;
use crate::read::code::Found;
use crate::runtime::{Dialect, Runtime, Words};
use crate::stage::{self, Stage};

const MAX_RECENT: usize = 8;

pub struct Workspace {
    pub history: History,
    pub playback: Playback,
    pub settings: Settings,
    pub presets: PresetList,
    pub toasts: Toasts,
    /// What has been asked for, and not yet done.
    pub commands: Vec<Command>,
    /// What the banner over the stage reports on.
    pub pasted: Option<Pasted>,
    /// Whether the moving thing is shown alone.
    pub shows_subject_alone: bool,
    /// Whether the project's overview takes the stage's place.
    pub wants_project_overview: bool,
    /// A preset that was deleted since the last edit, and that Undo brings back.
    pub just_deleted: Option<PathBuf>,
    pub data_folder: PathBuf,
    /// The last name that was made up for the preset, which the next may replace.
    generated_name: String,
}

impl Workspace {
    pub fn new(data_folder: &Path, history: History, settings: Settings, stage: &'static Stage) -> Self {
        Self {
            playback: Playback::new(stage, &history.current.preset, &settings),
            history,
            settings,
            presets: PresetList::new(data_folder),
            toasts: Toasts::default(),
            commands: Vec::new(),
            pasted: None,
            shows_subject_alone: false,
            wants_project_overview: false,
            just_deleted: None,
            data_folder: data_folder.to_owned(),
            generated_name: String::new(),
        }
    }

    pub fn document(&self) -> &Document {
        &self.history.current
    }

    pub fn preset(&self) -> &Preset {
        &self.history.current.preset
    }

    pub fn preset_mut(&mut self) -> &mut Preset {
        &mut self.history.current.preset
    }

    pub fn replace_document(&mut self, document: Document) {
        self.toasts.withdraw(&Command::Undo);
        self.toasts.withdraw(&Command::Load(self.history.current.origin.clone()));
        let replaced = &self.history.current;
        if replaced.is_dirty() {
            self.toasts.offer(
                format!("“{}” had unsaved changes.", replaced.preset.title()),
                "Bring it back",
                Command::Undo,
            );
        }
        self.history.open(document);
        self.wants_project_overview = false;
        self.pasted = None;
        self.just_deleted = None;
        self.playback.replay();
    }

    /// A built-in is tried on the stages and runtime that are already set up, except for a stage that it is made for.
    pub fn open_builtin(&mut self, name: &str) {
        let Some(builtin) = builtin::named(name) else { return };
        let (Document { mut preset, origin, .. }, current) =
            (Document::of_builtin(builtin), &self.history.current.preset);
        (preset.runtime, preset.fps) = (current.runtime, current.fps);
        // A distance that came with the last built-in goes with it.
        let is_from_builtin = matches!(&self.history.current.origin, Origin::Builtin(name) if builtin::named(name).is_some_and(|last| last.preset().distance == current.distance));
        if preset.distance == Preset::default().distance && !is_from_builtin {
            preset.distance = current.distance;
        }
        let (own, made_for) =
            (std::mem::replace(&mut preset.stages, current.stages.clone()), builtin.stage().and_then(stage::named));
        if let Some(list) = own.carousel {
            preset.stages.carousel =
                Some(CarouselSettings { images: current.stages.carousel().images.clone(), ..list });
        } else if made_for.is_some() {
            preset.stages.mesh = own.mesh;
        }
        if let Some(stage) = made_for {
            self.playback.show_stage(stage);
        }
        self.replace_document(Document::new(preset, origin));
    }

    /// Takes on the chosen spring, if it can be read, and shows the banner.
    pub fn show_pasted(&mut self, pasted: Pasted) {
        if let Some(found @ Found { meaning: Ok(meaning), source, dialect, .. }) = pasted.current() {
            let preset = self.preset_mut();
            preset.adopt(meaning, source.clone());
            preset.runtime = RuntimeChoice(Runtime::named(dialect.name).unwrap_or(Runtime::exact()));
            self.suggest_name(pasted::preset_name(found));
            self.use_dialect(dialect);
            self.playback.replay();
        }
        self.pasted = Some(pasted);
    }

    /// For a spring that has come from elsewhere: nothing of a built-in is left, but a name that the user gave stays.
    pub fn suggest_name(&mut self, name: String) {
        let document = &mut self.history.current;
        let is_unnamed = document.preset.name.is_empty() || document.preset.name == self.generated_name;
        if matches!(document.origin, Origin::Builtin(_)) || (document.origin == Origin::Nowhere && is_unnamed) {
            document.origin = Origin::Nowhere;
            document.preset.name.clone_from(&name);
            self.generated_name = name;
        }
    }

    /// What is being previewed is most likely what will ship, so the export and the sliders' words follow it.
    pub fn use_dialect(&mut self, dialect: &Dialect) {
        self.settings.words = Words::of(dialect);
        if Target::named(dialect.name).is_some() && self.settings.target != dialect.name {
            dialect.name.clone_into(&mut self.settings.target);
            self.choose_stage_export(None);
        }
    }

    pub fn choose_stage_export(&mut self, index: Option<usize>) {
        self.commands.push(Command::ChooseStageExport(self.playback.stage(), index));
    }

    /// For when a file that the preset names has been read afresh.
    pub fn reload_scene(&mut self) {
        self.playback.reload(&self.history.current.preset, &self.settings.pins);
    }

    /// The library's own files are left out, since the sidebar lists them.
    pub fn note_recent(&mut self, path: &Path) {
        if self.presets.find(&Origin::File(path.to_owned())).is_none() {
            self.settings.recent.retain(|other| other != path);
            self.settings.recent.insert(0, path.to_owned());
            self.settings.recent.truncate(MAX_RECENT);
        }
    }

    pub fn has_recorded_take(&self) -> bool {
        self.playback.stage().take.is_some_and(|slot| (slot.get)(self.preset()).is_some())
    }

    pub fn shows_project_overview(&self) -> bool {
        self.wants_project_overview && !self.shows_subject_alone
    }

    /// Whether a side panel's contents are on show. The subject alone has the spring's controls beside it, and nothing else.
    pub fn is_unfolded(&self, side: Side) -> bool {
        if self.shows_subject_alone { side == Side::Inspector } else { !self.settings.panel(side).is_folded }
    }

    /// An open project has more to say of its own commands.
    pub fn status(&self, command: &Command) -> Status {
        let can_run = match command {
            Command::Undo => self.history.can_undo() || self.just_deleted.is_some(),
            Command::Redo => self.history.can_redo(),
            Command::Unpin(index) => *index < self.settings.pins.len(),
            Command::ClearPins | Command::SwapWithPin => !self.settings.pins.is_empty(),
            Command::ToggleSubject => self.playback.stage().take.is_some(),
            Command::ResetTake => self.has_recorded_take(),
            Command::PlayPause | Command::Restart | Command::StepBack | Command::StepForward => {
                !self.settings.is_motion_reduced
            }
            _ => true,
        };
        let is_on = match command {
            Command::ToggleLoop => Some(self.playback.clock.is_looping),
            Command::ToggleReducedMotion => Some(self.settings.is_motion_reduced),
            Command::ToggleSide(side) => Some(self.is_unfolded(*side)),
            Command::Project(ProjectCommand::ToggleOverview) => Some(self.shows_project_overview()),
            Command::ToggleSubjectAlone => Some(self.shows_subject_alone),
            Command::TogglePinBeside => Some(self.settings.is_pin_beside),
            Command::ToggleExportFollowsRuntime => Some(self.settings.export_follows_runtime),
            Command::SetWords(words) => Some(self.settings.words == *words),
            Command::SetTheme(theme) => Some(self.settings.theme == *theme),
            _ => None,
        };
        Status { can_run, is_on }
    }

    /// A menu row that queues `command`.
    pub fn command_item(&mut self, ui: &mut Ui, command: &Command) -> Response {
        let response = command_ui::menu_item(ui, command, self.status(command), false);
        if response.clicked() {
            self.commands.push(command.clone());
        }
        response
    }

    /// An icon button that queues `command`.
    pub fn command_button(&mut self, ui: &mut Ui, command: Command) {
        if command_ui::icon_button(ui, &command, self.status(&command)).clicked() {
            self.commands.push(command);
        }
    }
}
