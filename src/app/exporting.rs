//! The export on show, worked out once per change.

use std::path::Path;

use egui::Context;
use egui::text::LayoutJob;

use super::App;
use crate::export::{self, Export, Options, Target, Unexportable};
use crate::preset::{Preset, Stages, library};
use crate::runtime::fidelity::Closest;
use crate::text::file;
use crate::ui::{Palette, Tone, highlight};

/// Longer code is cut short on screen, though never when copied or saved.
const MAX_SHOWN_BYTES: usize = 2400;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    #[default]
    Current,
    Own,
    All,
}

#[derive(PartialEq)]
enum Subject {
    Current(Box<Preset>),
    /// With the shelf's revision.
    Library(Scope, usize),
}

pub struct Prepared {
    made_from: (Subject, Target, Options),
    pub export: Result<Export, Unexportable>,
    closest: std::cell::OnceCell<Option<Closest>>,
    /// With whether it is for the dark theme.
    highlighted: Option<(bool, LayoutJob)>,
}

impl Prepared {
    /// The search takes milliseconds, so it is not begun in the middle of a drag.
    pub fn closest(&self, may_search: bool) -> Option<Closest> {
        let (Subject::Current(preset), target, options) = &self.made_from else { return None };
        let search = || export::closest(preset, *target, *options, self.export.as_ref().ok()?.gap?);
        if may_search { *self.closest.get_or_init(search) } else { self.closest.get().copied().flatten() }
    }

    pub fn highlighted(&mut self, ui: &egui::Ui) -> &LayoutJob {
        let is_dark = ui.visuals().dark_mode;
        self.highlighted.take_if(|(was_dark, _)| *was_dark != is_dark);
        let code = self.export.as_ref().map_or("", |export| export.code.trim_end());
        let shown = &code[..code.floor_char_boundary(MAX_SHOWN_BYTES)];
        let make = || {
            let ending = if shown.len() < code.len() {
                format!("\n… {} lines in all", code.lines().count())
            } else {
                String::new()
            };
            (is_dark, highlight(&format!("{shown}{ending}"), Palette::of(ui)))
        };
        &self.highlighted.get_or_insert_with(make).1
    }
}

#[derive(Default)]
pub struct Exporting {
    pub scope: Scope,
    prepared: Option<Prepared>,
}

impl App {
    pub(super) fn export_target(&self) -> Target {
        Target::named(&self.settings.target).unwrap_or(Target::Preset)
    }

    pub(super) fn prepared_export(&mut self, scope: Scope) -> &mut Prepared {
        let (target, preset) = (self.export_target(), &self.history.current.preset);
        let options = Options { travel: preset.travel(), accuracy: self.settings.accuracy, fps: f64::from(preset.fps) };
        let subject = if scope == Scope::Current {
            let mut preset = Box::new(preset.clone());
            if target != Target::Preset {
                // Recording a take should not redo the export on every frame.
                preset.stages = Stages::default();
            }
            Subject::Current(preset)
        } else {
            Subject::Library(scope, self.shelf.revision)
        };
        let made_from = (subject, target, options);
        self.exporting.prepared.take_if(|prepared| prepared.made_from != made_from);
        self.exporting.prepared.get_or_insert_with(|| {
            let export = match &made_from.0 {
                Subject::Current(preset) => export::one(preset, target, options),
                Subject::Library(..) => {
                    let entries = self.shelf.entries.iter().filter(|entry| scope == Scope::All || entry.is_own());
                    Ok(export::many(&entries.map(|entry| entry.preset.clone()).collect::<Vec<_>>(), target, options))
                }
            };
            Prepared { made_from, export, closest: std::cell::OnceCell::new(), highlighted: None }
        })
    }

    pub(super) fn copy_code(&mut self, ctx: &Context) {
        let title = self.export_target().title();
        match self.prepared_export(self.exporting.scope).export.clone() {
            Ok(export) => {
                ctx.copy_text(export.code);
                match export.warnings.first() {
                    Some(warning) => self.toasts.add(Tone::Warning, format!("Copied for {title}. {}", warning.message)),
                    None => self.toasts.add(Tone::Info, format!("Copied for {title}.")),
                }
            }
            Err(error) => self.toasts.add(Tone::Error, error.to_string()),
        }
    }

    pub(super) fn code_file_name(&self) -> String {
        let name =
            if self.exporting.scope == Scope::Current { self.history.current.preset.name.as_str() } else { "springs" };
        format!("{}.{}", library::file_stem(name), self.export_target().extension())
    }

    pub(super) fn save_code(&mut self, path: &Path) -> Result<(), String> {
        let export = self.prepared_export(self.exporting.scope).export.as_ref().map_err(ToString::to_string)?;
        file::write_atomically(path, &export.code).map_err(|error| format!("{error}."))?;
        self.toasts.add(Tone::Info, format!("Saved {}.", path.file_name().unwrap_or_default().display()));
        Ok(())
    }
}
