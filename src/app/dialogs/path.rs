//! Asking for a file: in the system's dialog or, where there is none, as a typed path.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Receiver;

use egui::{Context, Key, Ui};

use super::{Dialog, Outcome, close_ui, footer_ui, title_ui};
use crate::app::App;
use crate::app::desktop::file_dialog::{Answer, Question};
use crate::document::library::file_stem;
use crate::text::file;
use crate::ui::{Button, Icon, Tone, focus_and_select, hint, notice, text_field};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PathPurpose {
    Open,
    OpenProject,
    SavePreset,
    SaveCode,
    SaveAnimation,
}

impl PathPurpose {
    fn is_opening(self) -> bool {
        matches!(self, Self::Open | Self::OpenProject)
    }

    /// The dialog's title, and its confirming button.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Open => ("Open a preset, code, an SVG, an image or a mesh", "Open"),
            Self::OpenProject => ("Open a project's folder", "Open"),
            Self::SavePreset => ("Save preset as", "Save"),
            Self::SaveAnimation => ("Export animation as", "Export"),
            Self::SaveCode => ("Save code as", "Save"),
        }
    }
}

const OPENED: [(&str, &[&str]); 7] = [
    ("Presets and tokens", &["json"]),
    ("Code", &["js", "jsx", "mjs", "ts", "tsx", "vue", "svelte", "swift", "m", "kt", "java", "dart", "css", "txt"]),
    ("Shapes", &["svg", "xml"]),
    ("Images", &["png", "jpg", "jpeg", "webp", "gif"]),
    ("Meshes", &["glb", "gltf", "obj", "stl"]),
    ("Recordings", &crate::read::clip::EXTENSIONS),
    ("Tables", &["csv", "tsv"]),
];

pub struct PathDialog {
    purpose: PathPurpose,
    text: String,
    /// Where a relative path starts from.
    folder: PathBuf,
    /// The kind of file to save, and its extension.
    kind: (&'static str, &'static str),
    error: Option<String>,
    /// An existing file that the user has been asked about.
    replacing: Option<PathBuf>,
    /// While the system's dialog is open.
    answer: Option<Receiver<Answer>>,
    wants_focus: bool,
}

impl PathDialog {
    fn typed_path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches(['"', '\'']);
        match (text.strip_prefix("~/"), std::env::home_dir()) {
            (Some(rest), Some(home)) => home.join(rest),
            _ => self.folder.join(text),
        }
    }

    /// The end of "bounce 0.5" is no extension, and a preset can have but one.
    fn with_extension(&self, path: &Path) -> PathBuf {
        let will_do = |ending: &str| match self.purpose {
            PathPurpose::SavePreset => ending.eq_ignore_ascii_case(self.kind.1),
            _ => {
                ending.starts_with(|c: char| c.is_ascii_alphabetic())
                    && ending.chars().all(|c| c.is_ascii_alphanumeric())
            }
        };
        let is_complete = path.extension().and_then(|ending| ending.to_str()).is_some_and(will_do) || path.is_dir();
        if is_complete || self.purpose.is_opening() { path.to_owned() } else { path.with_added_extension(self.kind.1) }
    }

    fn question(&self) -> Question {
        let (title, path) = (self.purpose.words().0, self.typed_path());
        if self.purpose == PathPurpose::OpenProject {
            return Question { title, folder: self.folder.clone(), file_name: None, filters: Vec::new() };
        }
        if self.purpose == PathPurpose::Open {
            let all = OPENED.iter().flat_map(|(_, endings)| endings.iter().copied()).collect();
            let kinds = OPENED.map(|(name, endings)| (name.to_owned(), endings.to_vec()));
            let filters = [("All that springlab opens".to_owned(), all)].into_iter().chain(kinds).collect();
            return Question { title, folder: self.folder.clone(), file_name: None, filters };
        }
        Question {
            title,
            folder: path.parent().filter(|folder| folder.is_dir()).unwrap_or(&self.folder).to_owned(),
            file_name: Some(path.file_name().unwrap_or_default().display().to_string()),
            filters: vec![(self.kind.0.to_owned(), vec![self.kind.1])],
        }
    }
}

impl App {
    pub(in crate::app) fn ask_for_path(&mut self, purpose: PathPurpose, ctx: &Context) {
        let mut dialog = self.path_dialog(purpose);
        self.browse(&mut dialog, ctx);
        self.dialog = Some(Dialog::Path(dialog));
    }

    fn browse(&self, dialog: &mut PathDialog, ctx: &Context) {
        dialog.answer = self.file_dialogs.as_ref().map(|show| show(&dialog.question(), ctx));
        (dialog.replacing, dialog.error) = (None, None);
    }

    /// Save as, for a document whose file was changed by another program.
    pub(in crate::app) fn ask_before_replacing(&mut self, path: PathBuf) {
        let text = path.display().to_string();
        self.dialog =
            Some(Dialog::Path(PathDialog { text, replacing: Some(path), ..self.path_dialog(PathPurpose::SavePreset) }));
    }

    fn path_dialog(&self, purpose: PathPurpose) -> PathDialog {
        let last_used = self.settings.recent.first().and_then(|path| path.parent()).filter(|folder| folder.is_dir());
        let working = std::env::current_dir().ok().filter(|folder| folder.parent().is_some());
        let folder = last_used.map(Path::to_owned).or(working).or_else(std::env::home_dir).unwrap_or_default();
        let kind = match purpose {
            PathPurpose::Open | PathPurpose::OpenProject | PathPurpose::SavePreset => ("Presets", "json"),
            PathPurpose::SaveAnimation => ("Pictures", self.animation.format.extension()),
            PathPurpose::SaveCode => self.export_title_and_extension(),
        };
        let name = match purpose {
            PathPurpose::Open | PathPurpose::OpenProject => String::new(),
            PathPurpose::SaveCode => self.code_file_name(),
            _ => format!("{}.{}", file_stem(&self.history.current.preset.name), kind.1),
        };
        let text = folder.join(name).display().to_string();
        PathDialog { purpose, text, folder, kind, error: None, replacing: None, answer: None, wants_focus: true }
    }

    pub(super) fn path_dialog_ui(&mut self, ui: &mut Ui, dialog: &mut PathDialog) -> Outcome {
        if let Some(answer) = dialog.answer.as_ref().and_then(|answer| answer.try_recv().ok()) {
            dialog.answer = None;
            ui.ctx().request_repaint();
            match answer {
                Answer::Chosen(chosen) => {
                    // The system's dialog has asked about replacing the name that it was given, and no other.
                    let path = dialog.with_extension(&chosen);
                    if path == chosen || !path.is_file() {
                        return self.use_path(dialog, &path, ui.ctx());
                    }
                    (dialog.text, dialog.replacing) = (path.display().to_string(), Some(path));
                }
                Answer::Cancelled => return Outcome::Closed,
                Answer::NoDialog => self.file_dialogs = None,
            }
        }
        title_ui(ui, dialog.purpose.words().0);
        if self.file_dialogs.is_some() { self.chosen_path_ui(ui, dialog) } else { self.typed_path_ui(ui, dialog) }
    }

    fn replacing_ui(&self, ui: &mut Ui, path: &Path) {
        let text = if self.history.current.path() == Some(path) {
            "Another program has changed this file. Replace it, or save under another name to keep both.".to_owned()
        } else {
            format!("{} already exists.", path.display())
        };
        notice(ui, Tone::Warning, &text, |_| ());
    }

    /// What stands behind the system's dialog, and what is left to settle after it.
    fn chosen_path_ui(&mut self, ui: &mut Ui, dialog: &mut PathDialog) -> Outcome {
        if dialog.answer.is_some() {
            hint(ui, "Choose in the system's dialog.");
            return close_ui(ui, "Cancel");
        }
        let (replacing, mut wants_another) = (dialog.replacing.clone(), false);
        replacing.iter().for_each(|path| self.replacing_ui(ui, path));
        let confirm = if replacing.is_some() { "Replace" } else { "Choose another…" };
        let (is_cancelled, is_confirmed) = footer_ui(ui, dialog.error.as_deref(), confirm, |ui| {
            wants_another = replacing.is_some() && Button::new("Choose another…").show(ui).clicked();
        });
        match replacing {
            Some(path) if is_confirmed => return self.use_path(dialog, &path, ui.ctx()),
            _ if is_confirmed || wants_another => self.browse(dialog, ui.ctx()),
            _ => {}
        }
        if is_cancelled { Outcome::Closed } else { Outcome::Open }
    }

    fn typed_path_ui(&mut self, ui: &mut Ui, dialog: &mut PathDialog) -> Outcome {
        let field = text_field(ui, "File path", Icon::File, "Path of the file", &mut dialog.text);
        if field.changed() {
            (dialog.replacing, dialog.error) = (None, None);
        }
        if !ui.is_sizing_pass() && std::mem::take(&mut dialog.wants_focus) {
            focus_and_select(&field, &dialog.text);
        }
        match &dialog.replacing {
            Some(path) => self.replacing_ui(ui, path),
            None => hint(ui, "This desktop offers no file dialog, so type the path. Installing zenity gives it one."),
        }
        let confirm = if dialog.replacing.is_some() { "Replace" } else { dialog.purpose.words().1 };
        let (is_cancelled, is_clicked) = footer_ui(ui, dialog.error.as_deref(), confirm, |_| ());
        if is_clicked || (field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))) {
            let path = dialog.replacing.clone().unwrap_or_else(|| dialog.with_extension(&dialog.typed_path()));
            let is_own_file = dialog.purpose == PathPurpose::SavePreset
                && self.history.current.path() == Some(&path)
                && self.changed_file().is_none();
            if dialog.purpose.is_opening() || !path.is_file() || is_own_file || dialog.replacing.is_some() {
                return self.use_path(dialog, &path, ui.ctx());
            }
            (dialog.replacing, dialog.wants_focus) = (Some(path), true);
        }
        if is_cancelled { Outcome::Closed } else { Outcome::Open }
    }

    /// Fails if saving would replace a file that the document names, or its own file with anything but a preset.
    fn spare_inputs(&self, purpose: PathPurpose, path: &Path) -> Result<(), String> {
        let is_preset = match purpose {
            PathPurpose::Open | PathPurpose::OpenProject => return Ok(()),
            PathPurpose::SavePreset => true,
            PathPurpose::SaveCode => self.is_exporting_own_preset(),
            PathPurpose::SaveAnimation => false,
        };
        let document = &self.history.current;
        let mut inputs = document.preset.companion_paths();
        inputs.extend(document.path().filter(|_| !is_preset).map(Path::to_owned));
        file::spare_inputs(path, inputs).map_err(|error| format!("{error}."))
    }

    /// On failure the dialog stays open and says why.
    fn use_path(&mut self, dialog: &mut PathDialog, path: &Path, ctx: &Context) -> Outcome {
        let outcome = self.spare_inputs(dialog.purpose, path).and_then(|()| match dialog.purpose {
            PathPurpose::Open | PathPurpose::OpenProject => self.try_open_file(path),
            PathPurpose::SavePreset => self.save_to(path),
            PathPurpose::SaveAnimation => self.export_animation(path, ctx),
            PathPurpose::SaveCode => self.save_code(path),
        });
        let Err(error) = outcome else { return Outcome::Closed };
        (dialog.text, dialog.error, dialog.wants_focus) = (path.display().to_string(), Some(error), true);
        dialog.replacing = None;
        Outcome::Open
    }
}
