//! The code that is exported, worked out once per change.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use egui::Context;

use crate::app::workspace::Workspace;
use crate::document::{Preset, Stages, library};
use crate::export::{self, Export, ExportError, Options, Target};
use crate::runtime::fidelity::Closest;
use crate::stage::{Stage, StageExport};
use crate::text::file;
use crate::ui::Tone;

/// The most bytes shown in all and of one line, in the panel and in the wide view. Nothing is cut when copied or saved.
const IN_PANEL: [usize; 2] = [2400, 300];
const IN_WIDE_VIEW: [usize; 2] = [60_000, 3000];
/// Longer code, and that of several springs, is written again after a drag, and not on each frame of it.
const MAX_LIVE_BYTES: usize = 30_000;

fn abridged(code: &str, [max_bytes, max_line_bytes]: [usize; 2]) -> String {
    let (mut shown, count) = (String::new(), code.lines().count());
    for line in code.lines() {
        if shown.len() > max_bytes {
            return format!("{shown}… {count} lines in all");
        } else if line.len() > max_line_bytes {
            // The end is kept for its closing quote.
            shown.extend([
                &line[..line.floor_char_boundary(max_line_bytes / 2)],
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
    Set,
    Own,
    All,
}

#[derive(PartialEq)]
enum Subject {
    /// With its file, which its paths start from.
    Current(Box<Preset>, Option<PathBuf>),
    /// With the export's title and extension.
    OfStage([&'static str; 2], Box<Preset>),
    /// The document's set, or the library's presets.
    Several(Vec<Preset>),
}

pub struct Prepared {
    made_from: (Subject, Target, Options),
    pub export: Result<Export, ExportError>,
    closest: OnceCell<Option<Closest>>,
    /// The code as the panel shows it.
    pub shown: String,
    wide: OnceCell<String>,
}

impl Prepared {
    pub fn is_provisional(&self) -> bool {
        matches!(self.export, Err(ExportError::StillPreparing))
    }

    pub fn read_wide(&self) -> Result<&str, &ExportError> {
        self.export.as_ref().map(|export| self.wide.get_or_init(|| abridged(&export.code, IN_WIDE_VIEW)).as_str())
    }

    /// The search takes milliseconds, so it is not begun in the middle of a drag.
    pub fn closest(&self, may_search: bool) -> Option<Closest> {
        let (Subject::Current(preset, _), target, options) = &self.made_from else { return None };
        let search = || export::closest(preset.motion(), *target, *options, self.export.as_ref().ok()?.gap?);
        if may_search { *self.closest.get_or_init(search) } else { self.closest.get().copied().flatten() }
    }
}

#[derive(Default)]
pub struct CodeExport {
    pub scope: Scope,
    pub is_dragging: bool,
    /// For each stage that has exports of its own: which is chosen, or `None` for the spring.
    chosen: HashMap<&'static str, Option<usize>>,
    prepared: Option<Prepared>,
}

pub fn export_target(workspace: &Workspace) -> Target {
    Target::named(&workspace.settings.target).unwrap_or(Target::Preset)
}

pub fn export_options(workspace: &Workspace) -> Options {
    let preset = workspace.preset();
    Options { travel: preset.travel(), accuracy: workspace.settings.accuracy, fps: f64::from(preset.fps) }
}

/// The library's presets. The one that is open counts as it is on the sliders, saved or not.
fn library_presets(workspace: &Workspace, scope: Scope, target: Target) -> Vec<Preset> {
    let document = workspace.document();
    let mut presets = Vec::new();
    for entry in workspace.presets.entries.iter().filter(|entry| scope == Scope::All || entry.is_own()) {
        let mut preset = if entry.origin == document.origin { &document.preset } else { &entry.preset }.clone();
        if target != Target::Preset {
            preset = preset.over(document.preset.distance);
        }
        presets.push(preset);
    }
    presets
}

impl CodeExport {
    /// With one spring, the set is that spring.
    pub fn scope_in(&self, workspace: &Workspace) -> Scope {
        if self.scope == Scope::Set && workspace.preset().set.is_lone() { Scope::Current } else { self.scope }
    }

    /// The page is for opening, not for reading or pasting.
    pub fn is_page(&self, workspace: &Workspace) -> bool {
        self.stage_export(workspace).map_or(export_target(workspace) == Target::Page, |own| own.extension == "html")
    }

    /// The stage's own export that is chosen instead of the spring's. Its first is, until the user says otherwise.
    pub fn stage_export(&self, workspace: &Workspace) -> Option<&'static StageExport> {
        let stage = workspace.playback.stage();
        let export = stage.exports.get(self.chosen.get(stage.name).copied().unwrap_or(Some(0))?)?;
        Some(stage.typescript_of(export).filter(|_| workspace.settings.is_typescript).unwrap_or(export))
    }

    pub fn choose_stage_export(&mut self, stage: &Stage, index: Option<usize>) {
        self.chosen.insert(stage.name, index);
    }

    pub fn title_and_extension(&self, workspace: &Workspace) -> (&'static str, &'static str) {
        let target = export_target(workspace);
        match self.stage_export(workspace) {
            Some(export) => (export.title, export.extension),
            None => (target.title(), target.extension()),
        }
    }

    fn subject(&self, workspace: &Workspace) -> Subject {
        let (mut preset, target) = (workspace.preset().clone(), export_target(workspace));
        if let Some(export) = self.stage_export(workspace) {
            return Subject::OfStage([export.title, export.extension], Box::new(preset));
        }
        if !target.takes_documents() {
            // Recording a take should not redo the export on every frame.
            preset.stages = Stages::default();
        }
        match self.scope_in(workspace) {
            Scope::Current => Subject::Current(Box::new(preset), workspace.document().path().map(Path::to_owned)),
            Scope::Set => Subject::Several(vec![preset]),
            scope => Subject::Several(library_presets(workspace, scope, target)),
        }
    }

    /// The export of what is in the workspace now, written again only if that has changed.
    pub fn prepared(&mut self, workspace: &Workspace) -> &Prepared {
        let (target, options, of_stage) =
            (export_target(workspace), export_options(workspace), self.stage_export(workspace));
        let made_from = (self.subject(workspace), target, options);
        self.prepared.take_if(|prepared| {
            let is_long = prepared.export.as_ref().is_ok_and(|export| export.code.len() > MAX_LIVE_BYTES);
            let is_slow = is_long || matches!(prepared.made_from.0, Subject::Several(_));
            prepared.is_provisional() || (prepared.made_from != made_from && !(self.is_dragging && is_slow))
        });
        self.prepared.get_or_insert_with(|| {
            let export = match &made_from.0 {
                Subject::Current(preset, path) => export::one(&preset.shared_from(path.as_deref()), target, options),
                Subject::OfStage(_, preset) => of_stage
                    .and_then(|export| (export.write)(preset.setup(), &workspace.playback.cache))
                    .unwrap_or(Err(ExportError::StillPreparing)),
                Subject::Several(presets) => {
                    export::many(&presets.iter().map(|it| it.shared_from(None)).collect::<Vec<_>>(), target, options)
                }
            };
            let shown = export.as_ref().map(|export| abridged(&export.code, IN_PANEL)).unwrap_or_default();
            Prepared { made_from, export, closest: OnceCell::new(), shown, wide: OnceCell::new() }
        })
    }

    pub fn copy(&mut self, workspace: &mut Workspace, ctx: &Context) {
        let title = self.title_and_extension(workspace).0;
        // What is copied is what is on the sliders, even in the middle of a drag.
        self.is_dragging = false;
        let export = match &self.prepared(workspace).export {
            Ok(export) => export,
            Err(error) => return workspace.toasts.add(Tone::Error, error.to_string()),
        };
        ctx.copy_text(export.code.clone());
        match (export.warnings.first(), &export.notes[..]) {
            (Some(warning), _) => workspace.toasts.add(Tone::Warning, format!("Copied: {title}. {}", warning.message)),
            (None, [note]) => workspace.toasts.add(Tone::Info, format!("Copied: {title}. {note}")),
            (None, _) => workspace.toasts.add(Tone::Info, format!("Copied: {title}.")),
        }
    }

    pub fn file_name(&self, workspace: &Workspace) -> String {
        let is_one = self.scope_in(workspace) == Scope::Current || self.stage_export(workspace).is_some();
        let name = if is_one { workspace.preset().setup().name } else { "springs" };
        format!("{}.{}", library::file_stem(name), self.title_and_extension(workspace).1)
    }

    /// Whether what is exported is the document itself, as JSON.
    pub fn is_own_preset(&self, workspace: &Workspace) -> bool {
        let whole =
            if workspace.preset().set.is_lone() { (Target::Preset, Scope::Current) } else { (Target::Set, Scope::Set) };
        (export_target(workspace), self.scope_in(workspace)) == whole && self.stage_export(workspace).is_none()
    }

    pub fn save(&mut self, workspace: &mut Workspace, path: &Path) -> anyhow::Result<()> {
        let code = if self.is_own_preset(workspace) {
            workspace.preset().shared_from([path].into_iter().chain(workspace.document().path())).to_json()
        } else {
            self.prepared(workspace).export.clone()?.code
        };
        file::write_atomically(path, &code)?;
        workspace.toasts.saved(path);
        Ok(())
    }
}
