//! What every part of the window shares, and the ways in which the document is replaced.

use std::path::{Path, PathBuf};

use egui::{Response, Ui};

use super::command::{Command, ProjectCommand, SetCommand, Wanted};
use super::command_ui::{self, Status};
use super::state::document::{Document, History, Origin};
use super::state::pasted::{self, Pasted};
use super::state::playback::Playback;
use super::state::preset_list::PresetList;
use super::state::set_edits::{Arrival, SetSpeed};
use super::state::settings::{Settings, Side, SpringView, Tab};
use super::toasts::Toasts;
use crate::document::{CarouselSettings, Preset, RuntimeChoice, builtin};
use crate::export::Target;
use crate::read::code::Found;
use crate::runtime::{Dialect, Runtime, Words};
use crate::stage::gallery::{self, Pattern};
use crate::stage::{self, Stage};
use crate::text::excerpt;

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
    pub arrival: Option<Arrival>,
    pub set_speed: SetSpeed,
    /// Whether the moving thing is shown alone.
    pub shows_subject_alone: bool,
    /// Whether the project's overview takes the stage's place.
    pub wants_project_overview: bool,
    /// A preset that was deleted since the last edit, and that Undo brings back.
    pub just_deleted: Option<PathBuf>,
    pub data_folder: PathBuf,
    /// The runtime that the export and the words last had the chance to follow.
    pub followed_runtime: &'static Runtime,
    /// The last name that was made up for the preset, which the next may replace.
    generated_name: String,
}

impl Workspace {
    pub fn new(data_folder: &Path, history: History, settings: Settings, stage: &'static Stage) -> Self {
        Self {
            playback: Playback::new(stage, &history.current.preset, &settings),
            followed_runtime: history.current.preset.runtime.0,
            history,
            settings,
            presets: PresetList::new(data_folder),
            toasts: Toasts::default(),
            commands: Vec::new(),
            pasted: None,
            arrival: None,
            set_speed: SetSpeed::default(),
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
        // An edit to a scene that is carried over is not lost.
        let mut with_saved_scenes = replaced.preset.clone();
        if replaced.preset.stages == document.preset.stages {
            with_saved_scenes.stages = replaced.saved.stages.clone();
        }
        if !with_saved_scenes.has_contents_of(&replaced.saved) {
            self.toasts.offer(
                format!("“{}” had unsaved changes.", replaced.preset.title()),
                "Bring it back",
                Command::Undo,
            );
        }
        self.history.open(document);
        self.wants_project_overview = false;
        self.forget_arrival();
        self.just_deleted = None;
        self.playback.replay();
    }

    /// It is no edit, so it is no step of undo.
    pub fn choose_spring(&mut self, index: usize) {
        self.history.adjust(|document| document.preset.set.choose(index));
        self.forget_arrival();
        self.wants_project_overview = false;
        // The board is playing it already, and may be recording the touch that chose it.
        if self.playback.stage() != stage::board() {
            self.playback.replay();
        }
    }

    /// For when the sliders no longer hold the spring that last came from elsewhere.
    pub fn forget_arrival(&mut self) {
        self.arrival = None;
        self.pasted = None;
        self.toasts.withdraw(&Command::Set(SetCommand::KeepBoth));
    }

    /// Lets `change` put a spring called `name` in the chosen one's place, from where it can still join the set instead.
    pub fn bring_in(&mut self, name: &str, change: impl FnOnce(&mut Self)) {
        // Trying one after another must not lose the one that was there first.
        let untouched = self.arrival.take().filter(|last| last.motion.has_numbers_of(self.preset().motion()));
        let (replaced, replaced_link) = match untouched {
            Some(last) => (last.replaced, last.replaced_link),
            None => (self.preset().named_motion(), self.document().link().cloned()),
        };
        change(self);
        let keep_both = Command::Set(SetCommand::KeepBoth);
        self.toasts.withdraw(&keep_both);
        if !self.preset().set.is_lone() {
            let text = format!("“{}” now has the numbers of “{}”.", excerpt(&replaced.name), excerpt(name));
            self.toasts.offer(text, "Add it instead", keep_both);
        }
        let motion = self.preset().motion().clone();
        self.arrival = Some(Arrival { name: name.to_owned(), motion, replaced, replaced_link, is_from_code: false });
        self.wants_project_overview = false;
        self.playback.replay();
    }

    /// The chosen spring keeps its name, its delay and its repeats.
    pub fn bring_in_preset(&mut self, theirs: &Preset) {
        let motion = theirs.motion().rescaled(theirs.distance, self.preset().distance);
        let motion = motion.lined_up_with(self.preset().motion());
        self.bring_in(theirs.title(), |workspace| workspace.preset_mut().motion_mut().take_numbers_of(&motion));
    }

    /// A built-in is tried on the stages and runtime that are already set up, except for a stage that it is made for.
    pub fn open_builtin(&mut self, name: &str) {
        let Some(builtin) = builtin::named(name) else { return };
        let (Document { mut preset, origin, .. }, current) =
            (Document::of_builtin(builtin), &self.history.current.preset);
        if builtin.stage().is_none() && self.document().takes_springs_in() {
            return self.bring_in_preset(&preset);
        }
        (preset.runtime, preset.fps) = (current.runtime, current.fps);
        // A distance that came with the last built-in goes with it.
        let is_from_builtin = matches!(&self.history.current.origin, Origin::Builtin(name) if builtin::named(name).is_some_and(|last| last.preset().distance == current.distance));
        if preset.distance == Preset::default().distance && !is_from_builtin {
            preset.distance = current.distance;
        }
        let (own, made_for) =
            (std::mem::replace(&mut preset.stages, current.stages.clone()), builtin.stage().and_then(stage::named));
        if let Some(list) = own.carousel {
            let CarouselSettings { images, uncropped, .. } = current.stages.carousel().clone();
            preset.stages.carousel = Some(CarouselSettings { images, uncropped, ..list });
        } else if made_for.is_some() {
            preset.stages.mesh = own.mesh;
        }
        if let Some(stage) = made_for {
            self.playback.show_stage(stage);
        }
        if self.document().takes_springs_in() {
            // It is a scene, and a scene never changes a set's springs.
            self.preset_mut().stages = preset.stages;
            self.playback.replay();
        } else {
            self.replace_document(Document::new(preset, origin));
        }
    }

    /// Takes on the chosen spring, if it can be read, and shows the banner.
    pub fn show_pasted(&mut self, pasted: Pasted) {
        if let Some(found @ Found { meaning: Ok(meaning), source, dialect, .. }) = pasted.current() {
            let name = pasted::preset_name(found);
            self.bring_in(&name, |workspace| {
                let preset = workspace.preset_mut();
                preset.motion_mut().adopt(meaning, source.clone());
                preset.runtime = RuntimeChoice(Runtime::named(dialect.name).unwrap_or(Runtime::exact()));
                workspace.suggest_name(&name);
            });
            self.followed_runtime = self.preset().runtime.0;
            self.use_dialect(dialect);
        }
        self.pasted = Some(pasted);
    }

    /// For a spring that has come from elsewhere: nothing of a built-in is left, but a name that the user gave stays.
    pub fn suggest_name(&mut self, name: &str) {
        let document = &mut self.history.current;
        if !document.preset.set.is_lone() {
            return;
        }
        let is_unnamed = document.preset.name.is_empty() || document.preset.name == self.generated_name;
        if matches!(document.origin, Origin::Builtin(_)) || (document.origin == Origin::Nowhere && is_unnamed) {
            document.origin = Origin::Nowhere;
            name.clone_into(&mut document.preset.name);
            name.clone_into(&mut self.generated_name);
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

    /// Has the export and the words take the library that the document plays as, unless they are unlinked.
    pub fn follow_runtime(&mut self) {
        self.followed_runtime = self.preset().runtime.0;
        if let Some(library) = self.followed_runtime.library.as_ref().filter(|_| self.settings.export_follows_runtime) {
            self.use_dialect(&library.dialect);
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
        self.playback.stage().take.is_some_and(|slot| (slot.get)(&self.preset().stages).is_some())
    }

    /// The interface pattern on show, if one is.
    pub fn pattern(&self) -> Option<&'static Pattern> {
        gallery::shown_on(self.playback.stage().name, &self.preset().stages)
    }

    /// Whether those of the stage on show are unfolded.
    pub fn shows_details(&self) -> bool {
        self.settings.details.contains(self.playback.stage().name)
    }

    pub fn show_stage_tab(&mut self) {
        self.settings.tab = Some(Tab::Stage);
        self.settings.inspector.is_folded = false;
        self.shows_subject_alone = false;
    }

    pub fn unfold_details(&mut self) {
        self.settings.details.insert(self.playback.stage().name.to_owned());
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
        let set = &self.preset().set;
        let is_in_set = |index: &usize| *index < set.entries().len();
        let can_run = match command {
            Command::Set(SetCommand::Previous | SetCommand::Next) => set.has_several(),
            Command::Set(SetCommand::Delete(index)) => is_in_set(index) && set.has_several(),
            Command::Set(SetCommand::Duplicate(index) | SetCommand::Move { from: index, .. })
            | Command::EditSpring(index)
            | Command::PinSpring(index) => is_in_set(index),
            Command::Undo => self.history.can_undo() || self.just_deleted.is_some(),
            Command::Redo => self.history.can_redo(),
            Command::Unpin(index) => *index < self.settings.pins.len(),
            Command::ClearPins | Command::SwapWithPin => !self.settings.pins.is_empty(),
            Command::ToggleSubject => self.playback.stage().take.is_some(),
            Command::CopyCode(Wanted::OfStage) => !self.playback.stage().exports.is_empty(),
            Command::ToggleDetails => self.playback.scene().details().is_some(),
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
            Command::ToggleDetails => Some(self.shows_details()),
            Command::ToggleFeelFirst => Some(self.settings.spring_view == SpringView::Feel),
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
