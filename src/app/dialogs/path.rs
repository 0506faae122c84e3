//! Asking for a file: the system's dialog, with a typed path behind it.
//!
//! On Linux with no portal the system's dialog reports a cancel without ever showing, so the typed path is always
//! there to fall back on.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};

use egui::{Context, Key, Ui};

use super::{Dialog, Outcome, footer_ui, title_ui};
use crate::app::App;
use crate::preset::library::file_stem;
use crate::ui::{Button, Icon, Tone, focus_and_select, hint, notice, text_field};

/// Nobody finds and presses Cancel this quickly.
const NEVER_SHOWN_SECS: f64 = 1.5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PathPurpose {
    Open,
    SavePreset,
    SaveCode,
    SaveAnimation,
}

pub struct PathDialog {
    purpose: PathPurpose,
    text: String,
    /// Where a relative path starts from.
    folder: PathBuf,
    extension: &'static str,
    error: Option<String>,
    /// An existing file that the user has been asked about.
    replacing: Option<PathBuf>,
    /// The system's dialog, and when it was asked for.
    native: Option<(Receiver<Option<PathBuf>>, f64)>,
    is_native_missing: bool,
    is_typed_in: bool,
    wants_focus: bool,
}

impl PathDialog {
    fn typed_path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches(['"', '\'']);
        let path = match (text.strip_prefix("~/"), std::env::home_dir()) {
            (Some(rest), Some(home)) => home.join(rest),
            _ => self.folder.join(text),
        };
        let lacks_extension = self.purpose != PathPurpose::Open && path.extension().is_none() && !path.is_dir();
        if lacks_extension { path.with_extension(self.extension) } else { path }
    }

    fn browse(&mut self, ctx: &Context) {
        let dialog = rfd::AsyncFileDialog::new().set_directory(&self.folder);
        // macOS wants the dialog made on the main thread; only the waiting moves off it.
        let choice: std::pin::Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> = match self.purpose {
            PathPurpose::Open => Box::pin(dialog.pick_file()),
            _ => Box::pin(
                dialog.set_file_name(self.typed_path().file_name().unwrap_or_default().to_string_lossy()).save_file(),
            ),
        };
        let (answer, answers) = channel();
        self.native = Some((answers, ctx.input(|input| input.time)));
        let ctx = ctx.clone();
        std::thread::spawn(move || {
            // The typed path may have settled the matter meanwhile.
            let _ = answer.send(pollster::block_on(choice).map(PathBuf::from));
            ctx.request_repaint();
        });
    }
}

impl App {
    pub(in crate::app) fn ask_for_path(&mut self, purpose: PathPurpose, ctx: &Context) {
        let mut dialog = self.path_dialog(purpose);
        if self.uses_native_dialogs {
            dialog.browse(ctx);
        }
        self.dialog = Some(Dialog::Path(dialog));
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
        let (name, extension) = match purpose {
            PathPurpose::Open => (String::new(), ""),
            PathPurpose::SavePreset => (file_stem(&self.history.current.preset.name) + ".json", "json"),
            PathPurpose::SaveAnimation => {
                let extension = self.animation.format.extension();
                (format!("{}.{extension}", file_stem(&self.history.current.preset.name)), extension)
            }
            PathPurpose::SaveCode => (self.code_file_name(), self.export_title_and_extension().1),
        };
        PathDialog {
            purpose,
            text: folder.join(name).display().to_string(),
            folder,
            extension,
            error: None,
            replacing: None,
            native: None,
            is_native_missing: false,
            is_typed_in: false,
            wants_focus: true,
        }
    }

    pub(super) fn path_dialog_ui(&mut self, ui: &mut Ui, dialog: &mut PathDialog) -> Outcome {
        if let Some((answer, asked_at)) =
            dialog.native.as_ref().and_then(|(answers, at)| Some((answers.try_recv().ok()?, *at)))
        {
            dialog.native = None;
            match answer {
                // The system's dialog has already asked about replacing.
                Some(path) => return self.use_path(dialog, &path, ui.ctx()),
                None if ui.input(|input| input.time) - asked_at < NEVER_SHOWN_SECS => dialog.is_native_missing = true,
                None if dialog.is_typed_in => {}
                None => return Outcome::Closed,
            }
        }
        let (title, confirm) = match dialog.purpose {
            PathPurpose::Open => ("Open a preset, code, an SVG, an image or a mesh", "Open"),
            PathPurpose::SavePreset => ("Save preset as", "Save"),
            PathPurpose::SaveAnimation => ("Export animation as", "Export"),
            PathPurpose::SaveCode => ("Save code as", "Save"),
        };
        title_ui(ui, title);
        let field = text_field(ui, "File path", Icon::File, "Path of the file", &mut dialog.text);
        if field.changed() {
            (dialog.is_typed_in, dialog.replacing, dialog.error) = (true, None, None);
        }
        if !ui.is_sizing_pass() && std::mem::take(&mut dialog.wants_focus) {
            focus_and_select(&field, &dialog.text);
        }
        match &dialog.replacing {
            Some(path) if self.history.current.path() == Some(path) => {
                notice(
                    ui,
                    Tone::Warning,
                    "Another program has changed this file. Replace it, or type another path to keep both.",
                    |_| (),
                );
            }
            Some(path) => notice(ui, Tone::Warning, &format!("{} already exists.", path.display()), |_| ()),
            None if dialog.is_native_missing => hint(ui, "This desktop offers no file dialog, so type the path."),
            None if dialog.native.is_some() => hint(ui, "Choose in the system's dialog, or type the path here."),
            None => {}
        }
        let confirm = if dialog.replacing.is_some() { "Replace" } else { confirm };
        let (can_browse, mut wants_browse) = (self.uses_native_dialogs && dialog.native.is_none(), false);
        let (is_cancelled, is_clicked) = footer_ui(ui, dialog.error.as_deref(), confirm, |ui| {
            wants_browse = Button::new("Browse…").with_icon(Icon::FolderOpen).enabled(can_browse).show(ui).clicked();
        });
        if wants_browse {
            dialog.browse(ui.ctx());
        }
        if is_clicked || (field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))) {
            let path = dialog.typed_path();
            let is_own_file = dialog.purpose == PathPurpose::SavePreset
                && self.history.current.path() == Some(&path)
                && self.changed_file().is_none();
            if dialog.purpose == PathPurpose::Open
                || !path.is_file()
                || is_own_file
                || dialog.replacing.take().is_some()
            {
                return self.use_path(dialog, &path, ui.ctx());
            }
            (dialog.replacing, dialog.wants_focus) = (Some(path), true);
        }
        if is_cancelled { Outcome::Closed } else { Outcome::Open }
    }

    /// On failure the dialog stays open and says why.
    fn use_path(&mut self, dialog: &mut PathDialog, path: &Path, ctx: &Context) -> Outcome {
        let outcome = match dialog.purpose {
            PathPurpose::Open => self.try_open_file(path),
            PathPurpose::SavePreset => self.save_to(path),
            PathPurpose::SaveAnimation => self.export_animation(path, ctx),
            PathPurpose::SaveCode => self.save_code(path),
        };
        let Err(error) = outcome else { return Outcome::Closed };
        (dialog.text, dialog.error, dialog.wants_focus) = (path.display().to_string(), Some(error), true);
        Outcome::Open
    }
}
