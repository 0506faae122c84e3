//! The export on show, worked out once per change.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use egui::Context;

use super::App;
use crate::document::{Preset, Stages, library};
use crate::export::{self, Export, Options, Target, Unexportable};
use crate::runtime::fidelity::Closest;
use crate::stage::StageExport;
use crate::text::file;
use crate::ui::Tone;

/// The most bytes shown in all and of one line, in the panel and in the wide view. Nothing is cut when copied or saved.
const IN_PANEL: [usize; 2] = [2400, 300];
const IN_WIDE_VIEW: [usize; 2] = [60_000, 3000];
/// Longer code is written again after a drag, and not on each frame of it.
const MOST_LIVE_BYTES: usize = 30_000;

fn abridged(code: &str, [most, most_in_line]: [usize; 2]) -> String {
    let (mut shown, count) = (String::new(), code.lines().count());
    for line in code.lines() {
        if shown.len() > most {
            return format!("{shown}… {count} lines in all");
        } else if line.len() > most_in_line {
            // The end is kept for its closing quote.
            shown.extend([
                &line[..line.floor_char_boundary(most_in_line / 2)],
                " … ",
                &line[line.ceil_char_boundary(line.len() - 12)..],
                "\n",
            ]);
        } else {
            shown.extend([line, "\n"]);
        }
    }
    shown.trim_end().to_owned()
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    #[default]
    Current,
    Own,
    All,
}

#[derive(PartialEq)]
enum Subject {
    /// With its file, which its paths start from.
    Current(Box<Preset>, Option<PathBuf>),
    /// With the export's title and extension.
    OfStage([&'static str; 2], Box<Preset>),
    /// With the shelf's revision.
    Library(Scope, usize),
}

pub struct Prepared {
    made_from: (Subject, Target, Options),
    pub export: Result<Export, Unexportable>,
    pub is_provisional: bool,
    closest: std::cell::OnceCell<Option<Closest>>,
    /// The code as the panel shows it.
    pub shown: String,
    wide: std::cell::OnceCell<String>,
}

impl Prepared {
    pub fn read_wide(&self) -> Result<&str, &Unexportable> {
        self.export.as_ref().map(|export| self.wide.get_or_init(|| abridged(&export.code, IN_WIDE_VIEW)).as_str())
    }

    /// The search takes milliseconds, so it is not begun in the middle of a drag.
    pub fn closest(&self, may_search: bool) -> Option<Closest> {
        let (Subject::Current(preset, _), target, options) = &self.made_from else { return None };
        let search = || export::closest(preset, *target, *options, self.export.as_ref().ok()?.gap?);
        if may_search { *self.closest.get_or_init(search) } else { self.closest.get().copied().flatten() }
    }
}

#[derive(Default)]
pub struct Exporting {
    pub scope: Scope,
    pub is_dragging: bool,
    /// For each stage that has exports of its own: which is chosen, or `None` for the spring.
    chosen: HashMap<&'static str, Option<usize>>,
    prepared: Option<Prepared>,
}

impl App {
    pub(super) fn export_target(&self) -> Target {
        Target::named(&self.settings.target).unwrap_or(Target::Preset)
    }

    /// The stage's own export that is chosen instead of the spring's. Its first is, until the user says otherwise.
    pub(super) fn stage_export(&self) -> Option<&'static StageExport> {
        let stage = self.playback.stage();
        let export = stage.exports.get(self.exporting.chosen.get(stage.name).copied().unwrap_or(Some(0))?)?;
        Some(stage.typescript_of(export).filter(|_| self.settings.is_typescript).unwrap_or(export))
    }

    pub(super) fn choose_stage_export(&mut self, index: Option<usize>) {
        self.exporting.chosen.insert(self.playback.stage().name, index);
    }

    pub(super) fn export_title_and_extension(&self) -> (&'static str, &'static str) {
        let target = self.export_target();
        self.stage_export().map_or((target.title(), target.extension()), |export| (export.title, export.extension))
    }

    pub(super) fn prepared_export(&mut self) -> &mut Prepared {
        let (scope, of_stage) = (self.exporting.scope, self.stage_export());
        let (target, preset) = (self.export_target(), &self.history.current.preset);
        let options = Options { travel: preset.travel(), accuracy: self.settings.accuracy, fps: f64::from(preset.fps) };
        let subject = if let Some(export) = of_stage {
            Subject::OfStage([export.title, export.extension], Box::new(preset.clone()))
        } else if scope == Scope::Current {
            let mut preset = Box::new(preset.clone());
            if target != Target::Preset {
                // Recording a take should not redo the export on every frame.
                preset.stages = Stages::default();
            }
            Subject::Current(preset, self.history.current.path().map(Path::to_owned))
        } else {
            Subject::Library(scope, self.shelf.revision)
        };
        let made_from = (subject, target, options);
        let is_dragging = self.exporting.is_dragging;
        let waits = |prepared: &Prepared| {
            is_dragging && prepared.export.as_ref().is_ok_and(|export| export.code.len() > MOST_LIVE_BYTES)
        };
        self.exporting
            .prepared
            .take_if(|prepared| prepared.is_provisional || (prepared.made_from != made_from && !waits(prepared)));
        self.exporting.prepared.get_or_insert_with(|| {
            let export = match &made_from.0 {
                Subject::Current(preset, path) => {
                    Some(export::one(&preset.shared_from(path.as_deref()), target, options))
                }
                Subject::OfStage(_, preset) => {
                    of_stage.and_then(|export| (export.write)(preset, &self.playback.workshop))
                }
                Subject::Library(..) => {
                    let entries = self.shelf.entries.iter().filter(|entry| scope == Scope::All || entry.is_own());
                    Some(Ok(export::many(
                        &entries.map(|entry| entry.preset.shared_from(None)).collect::<Vec<_>>(),
                        target,
                        options,
                    )))
                }
            };
            let is_provisional = export.is_none();
            let export = export.unwrap_or_else(|| Err(Unexportable("The stage is still preparing.".to_owned())));
            let shown = export.as_ref().map(|export| abridged(&export.code, IN_PANEL)).unwrap_or_default();
            Prepared {
                made_from,
                export,
                is_provisional,
                closest: std::cell::OnceCell::new(),
                shown,
                wide: std::cell::OnceCell::new(),
            }
        })
    }

    pub(super) fn copy_code(&mut self, ctx: &Context) {
        let title = self.export_title_and_extension().0;
        match self.prepared_export().export.clone() {
            Ok(export) => {
                ctx.copy_text(export.code);
                match export.warnings.first() {
                    Some(warning) => self.toasts.add(Tone::Warning, format!("Copied: {title}. {}", warning.message)),
                    None if let [note] = &export.notes[..] => {
                        self.toasts.add(Tone::Info, format!("Copied: {title}. {note}"));
                    }
                    None => self.toasts.add(Tone::Info, format!("Copied: {title}.")),
                }
            }
            Err(error) => self.toasts.add(Tone::Error, error.to_string()),
        }
    }

    pub(super) fn code_file_name(&self) -> String {
        let name = if self.exporting.scope == Scope::Current || self.stage_export().is_some() {
            self.history.current.preset.name.as_str()
        } else {
            "springs"
        };
        format!("{}.{}", library::file_stem(name), self.export_title_and_extension().1)
    }

    pub(super) fn is_exporting_own_preset(&self) -> bool {
        self.export_target() == Target::Preset
            && self.exporting.scope == Scope::Current
            && self.stage_export().is_none()
    }

    pub(super) fn save_code(&mut self, path: &Path) -> Result<(), String> {
        let code = if self.is_exporting_own_preset() {
            let document = &self.history.current;
            document.preset.shared_from([path].into_iter().chain(document.path())).to_json()
        } else {
            self.prepared_export().export.as_ref().map_err(ToString::to_string)?.code.clone()
        };
        file::write_atomically(path, &code).map_err(|error| format!("{error}."))?;
        self.toasts.add(Tone::Info, format!("Saved {}.", path.file_name().unwrap_or_default().display()));
        Ok(())
    }
}
