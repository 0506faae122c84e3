//! Asking for a file: in the system's dialog or, where there is none, as a typed path.

use std::path::{Path, PathBuf};

use egui::{Context, Key, Ui};

use crate::app::command::Command;
use crate::app::exporter::{CodeExport, Exporter};
use crate::app::file_dialog::{Answer, FileDialogs, Question};
use crate::app::import::Importer;
use crate::app::saving;
use crate::app::state::document::Document;
use crate::app::workspace::Workspace;
use crate::document::library::file_stem;
use crate::export::ExportError;
use crate::export::animation::Format;
use crate::job::Job;
use crate::text::file::{self, WriteError};
use crate::text::path::file_name;
use crate::ui::{
    Button, Icon, Outcome, Tone, close_ui, focus_and_select, footer_ui, hint, notice, text_field, title_ui,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PathPurpose {
    Open,
    OpenProject,
    HandOff,
    SavePreset,
    SaveCode,
    SaveAnimation,
}

impl PathPurpose {
    fn is_opening(self) -> bool {
        matches!(self, Self::Open | Self::OpenProject | Self::HandOff)
    }

    /// The dialog's title, and its confirming button.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Open => ("Open frames, icons, a picture, a recording, a model, code or a preset", "Open"),
            Self::OpenProject => ("Open a project's folder", "Open"),
            Self::HandOff => ("Choose a folder to hand off to", "Choose"),
            Self::SavePreset => ("Save preset as", "Save"),
            Self::SaveAnimation => ("Export animation as", "Export"),
            Self::SaveCode => ("Save code as", "Save"),
        }
    }
}

const OPENED: [(&str, &[&str]); 7] = [
    ("Presets and tokens", &["json"]),
    ("Code", &["js", "jsx", "mjs", "ts", "tsx", "vue", "svelte", "swift", "m", "kt", "java", "dart", "css", "txt"]),
    ("Frames and shapes", &["svg", "xml"]),
    ("Images", &["png", "jpg", "jpeg", "webp", "gif"]),
    ("Meshes", &["glb", "gltf", "obj", "stl"]),
    ("Recordings", &crate::read::clip::EXTENSIONS),
    ("Tables", &["csv", "tsv"]),
];

pub enum Reply {
    Waiting,
    Cancelled,
    Chosen(PathBuf),
}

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
    answer: Option<Job<Answer>>,
    wants_focus: bool,
}

impl PathDialog {
    pub fn new(purpose: PathPurpose, workspace: &Workspace, exporter: &Exporter) -> Self {
        let last_used =
            workspace.settings.recent.first().and_then(|path| path.parent()).filter(|folder| folder.is_dir());
        let working = std::env::current_dir().ok().filter(|folder| folder.parent().is_some());
        let folder = last_used.map(Path::to_owned).or(working).or_else(std::env::home_dir).unwrap_or_default();
        let kind = match purpose {
            PathPurpose::Open | PathPurpose::OpenProject | PathPurpose::HandOff | PathPurpose::SavePreset => {
                ("Presets", "json")
            }
            PathPurpose::SaveAnimation => ("Pictures", exporter.animation.format.extension()),
            PathPurpose::SaveCode => exporter.code.title_and_extension(workspace),
        };
        let name = match purpose {
            PathPurpose::Open | PathPurpose::OpenProject => String::new(),
            PathPurpose::HandOff => "springs".to_owned(),
            PathPurpose::SaveCode => exporter.code.file_name(workspace),
            _ => format!("{}.{}", file_stem(&workspace.preset().name), kind.1),
        };
        let text = folder.join(name).display().to_string();
        Self { purpose, text, folder, kind, error: None, replacing: None, answer: None, wants_focus: true }
    }

    pub fn ask_before_replacing(&mut self, path: PathBuf) {
        self.text = path.display().to_string();
        self.replacing = Some(path);
    }

    pub(super) fn browse(&mut self, system: &FileDialogs, ctx: &Context) {
        self.answer = Some(system(&self.question(), ctx));
        self.replacing = None;
        self.error = None;
    }

    fn typed_path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches(['"', '\'']);
        match (text.strip_prefix("~/"), std::env::home_dir()) {
            (Some(rest), Some(home)) => home.join(rest),
            _ => self.folder.join(text),
        }
    }

    /// The end of "bounce 0.5" is no extension, and a preset can have but one.
    fn with_extension(&self, path: &Path) -> PathBuf {
        let is_acceptable = |ending: &str| match self.purpose {
            PathPurpose::SavePreset => ending.eq_ignore_ascii_case(self.kind.1),
            _ => {
                ending.starts_with(|c: char| c.is_ascii_alphabetic())
                    && ending.chars().all(|c| c.is_ascii_alphanumeric())
            }
        };
        let is_complete =
            path.extension().and_then(|ending| ending.to_str()).is_some_and(is_acceptable) || path.is_dir();
        if is_complete || self.purpose.is_opening() { path.to_owned() } else { path.with_added_extension(self.kind.1) }
    }

    fn question(&self) -> Question {
        let (title, path) = (self.purpose.words().0, self.typed_path());
        if matches!(self.purpose, PathPurpose::OpenProject | PathPurpose::HandOff) {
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
            file_name: Some(file_name(&path)),
            filters: vec![(self.kind.0.to_owned(), vec![self.kind.1])],
        }
    }

    /// Forgets `system` if it turns out that there is no such dialog.
    pub(super) fn show(&mut self, ui: &mut Ui, document: &Document, system: &mut Option<FileDialogs>) -> Reply {
        if let Some(job) = self.answer.take_if(|job| job.outcome().is_some()) {
            ui.ctx().request_repaint();
            match job.finish().unwrap_or(Answer::NoDialog) {
                Answer::Chosen(chosen) => {
                    // The system's dialog has asked about replacing the name that it was given, and no other.
                    let path = self.with_extension(&chosen);
                    if path == chosen || !path.is_file() {
                        return Reply::Chosen(path);
                    }
                    self.ask_before_replacing(path);
                }
                Answer::Cancelled => return Reply::Cancelled,
                Answer::NoDialog => *system = None,
            }
        }
        title_ui(ui, self.purpose.words().0);
        match system {
            Some(system) => self.chosen_path_ui(ui, document, system),
            None => self.typed_path_ui(ui, document),
        }
    }

    /// What stands behind the system's dialog, and what is left to settle after it.
    fn chosen_path_ui(&mut self, ui: &mut Ui, document: &Document, system: &FileDialogs) -> Reply {
        if self.answer.is_some() {
            hint(ui, "Choose in the system's dialog.");
            return if close_ui(ui, "Cancel") == Outcome::Closed { Reply::Cancelled } else { Reply::Waiting };
        }
        if let Some(path) = &self.replacing {
            replacing_ui(ui, document, path);
        }
        let confirm = if self.replacing.is_some() { "Replace" } else { "Choose another…" };
        let mut wants_another = false;
        let (is_cancelled, is_confirmed) = footer_ui(ui, self.error.as_deref(), confirm, |ui| {
            wants_another = self.replacing.is_some() && Button::new("Choose another…").show(ui).clicked();
        });
        if is_confirmed && let Some(path) = &self.replacing {
            return Reply::Chosen(path.clone());
        }
        if is_confirmed || wants_another {
            self.browse(system, ui.ctx());
        }
        if is_cancelled { Reply::Cancelled } else { Reply::Waiting }
    }

    fn typed_path_ui(&mut self, ui: &mut Ui, document: &Document) -> Reply {
        let field = text_field(ui, "File path", Icon::File, "Path of the file", &mut self.text);
        if field.changed() {
            self.replacing = None;
            self.error = None;
        }
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
            focus_and_select(&field, &self.text);
        }
        match &self.replacing {
            Some(path) => replacing_ui(ui, document, path),
            None => hint(ui, "This desktop offers no file dialog, so type the path. Installing zenity gives it one."),
        }
        let confirm = if self.replacing.is_some() { "Replace" } else { self.purpose.words().1 };
        let (is_cancelled, is_clicked) = footer_ui(ui, self.error.as_deref(), confirm, |_| ());
        if is_clicked || (field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))) {
            let path = self.replacing.clone().unwrap_or_else(|| self.with_extension(&self.typed_path()));
            let is_own_file = self.purpose == PathPurpose::SavePreset
                && document.path() == Some(&path)
                && !saving::has_changed_on_disk(document);
            if self.purpose.is_opening() || !path.is_file() || is_own_file || self.replacing.is_some() {
                return Reply::Chosen(path);
            }
            self.replacing = Some(path);
            self.wants_focus = true;
        }
        if is_cancelled { Reply::Cancelled } else { Reply::Waiting }
    }

    /// Opens or saves. On failure the dialog stays open and says why.
    pub(super) fn use_path(
        &mut self,
        path: &Path,
        workspace: &mut Workspace,
        importer: &mut Importer,
        code: &mut CodeExport,
    ) -> Outcome {
        let Err(error) = open_or_save(self.purpose, path, workspace, importer, code) else { return Outcome::Closed };
        self.text = path.display().to_string();
        // An export's error is a whole sentence already.
        self.error = Some(if error.is::<ExportError>() { error.to_string() } else { format!("{error}.") });
        self.replacing = None;
        self.wants_focus = true;
        Outcome::Open
    }
}

fn replacing_ui(ui: &mut Ui, document: &Document, path: &Path) {
    let text = if document.path() == Some(path) {
        "Another program has changed this file. Replace it, or save under another name to keep both.".to_owned()
    } else {
        format!("{} already exists.", path.display())
    };
    notice(ui, Tone::Warning, &text, |_| ());
}

fn open_or_save(
    purpose: PathPurpose,
    path: &Path,
    workspace: &mut Workspace,
    importer: &mut Importer,
    code: &mut CodeExport,
) -> anyhow::Result<()> {
    match purpose {
        PathPurpose::Open | PathPurpose::OpenProject => importer.open_file(workspace, path)?,
        PathPurpose::HandOff => {
            // JSON cannot hold a path that is not Unicode.
            anyhow::ensure!(path.to_str().is_some(), "{} has a name that a preset cannot remember", path.display());
            workspace.preset_mut().handoff.folder = Some(std::path::absolute(path)?);
            workspace.commands.push(Command::HandOff);
        }
        PathPurpose::SavePreset => {
            protect_inputs(workspace.document(), path, true)?;
            saving::save_to(workspace, path)?;
        }
        PathPurpose::SaveCode => {
            protect_inputs(workspace.document(), path, code.is_own_preset(workspace))?;
            code.save(workspace, path)?;
        }
        PathPurpose::SaveAnimation => {
            protect_inputs(workspace.document(), path, false)?;
            workspace.commands.push(Command::SaveAnimation(path.to_owned(), Format::of(path)?));
        }
    }
    Ok(())
}

/// Fails if saving would replace a file that the document names, or its own file with anything but a preset.
fn protect_inputs(document: &Document, path: &Path, is_preset: bool) -> Result<(), WriteError> {
    let mut inputs = document.preset.linked_paths();
    if !is_preset {
        inputs.extend(document.path().map(Path::to_owned));
    }
    file::protect_inputs(path, inputs)
}
