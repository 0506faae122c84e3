//! The code that is exported, worked out once per change.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use egui::Context;

use crate::app::command::Wanted;
use crate::app::state::settings::DEFAULT_TARGET;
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
    /// For each stage that has exports of its own, the one that was last chosen.
    chosen: HashMap<&'static str, usize>,
    /// The stage whose own export the tab is on, in place of the spring.
    tab_stage: Option<&'static Stage>,
    prepared: Option<Prepared>,
}

pub fn export_target(workspace: &Workspace) -> Target {
    Target::named(&workspace.settings.target).unwrap_or(Target::Preset)
}

/// A page cannot be pasted into code, so in its place comes the library that the spring plays as.
pub fn spring_target(workspace: &Workspace) -> Target {
    match export_target(workspace) {
        Target::Page => {
            let names = [workspace.preset().runtime.0.name, DEFAULT_TARGET];
            names.into_iter().find_map(Target::named).unwrap_or(Target::Preset)
        }
        target => target,
    }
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

    /// Whether the tab is on a page.
    pub fn is_page(&self, workspace: &Workspace) -> bool {
        self.stage_export(workspace).map_or(export_target(workspace) == Target::Page, StageExport::is_page)
    }

    /// The export that the stage's own button gives. It is its first, until the user chooses another.
    pub fn own_export(&self, workspace: &Workspace) -> Option<&'static StageExport> {
        let stage = workspace.playback.stage();
        let export = stage.exports.get(self.chosen.get(stage.name).copied().unwrap_or(0))?;
        Some(stage.typescript_of(export).filter(|_| workspace.settings.is_typescript).unwrap_or(export))
    }

    /// The stage's own export, if the tab is on it.
    pub fn stage_export(&self, workspace: &Workspace) -> Option<&'static StageExport> {
        self.own_export(workspace).filter(|_| self.tab_stage == Some(workspace.playback.stage()))
    }

    /// Turns the tab to one of the stage's exports, or with `None` to the spring.
    pub fn choose_stage_export(&mut self, stage: &'static Stage, index: Option<usize>) {
        self.tab_stage = index.map(|_| stage);
        if let Some(index) = index {
            self.chosen.insert(stage.name, index);
        }
    }

    fn resolve(&self, workspace: &Workspace, wanted: Wanted) -> (Target, Option<&'static StageExport>) {
        match wanted {
            Wanted::Spring => (spring_target(workspace), None),
            Wanted::OfStage => (export_target(workspace), self.own_export(workspace)),
            Wanted::InTab => (export_target(workspace), self.stage_export(workspace)),
        }
    }

    pub fn title_and_extension(&self, workspace: &Workspace) -> (&'static str, &'static str) {
        let target = export_target(workspace);
        match self.stage_export(workspace) {
            Some(export) => (export.title, export.extension),
            None => (target.title(), target.extension()),
        }
    }

    fn subject(&self, workspace: &Workspace, target: Target, of_stage: Option<&StageExport>) -> Subject {
        let mut preset = workspace.preset().clone();
        if let Some(export) = of_stage {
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
    pub fn prepared(&mut self, workspace: &Workspace, wanted: Wanted) -> &Prepared {
        let ((target, of_stage), options) = (self.resolve(workspace, wanted), export_options(workspace));
        let made_from = (self.subject(workspace, target, of_stage), target, options);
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

    pub fn copy(&mut self, workspace: &mut Workspace, wanted: Wanted, ctx: &Context) {
        let (target, of_stage) = self.resolve(workspace, wanted);
        let title = match (of_stage, workspace.pattern()) {
            (Some(export), Some(pattern)) => format!("{} ({})", pattern.name, export.noun),
            (Some(export), None) => export.title.to_owned(),
            (None, _) => target.title().to_owned(),
        };
        // What is copied is what is on the sliders, even in the middle of a drag.
        self.is_dragging = false;
        let export = match &self.prepared(workspace, wanted).export {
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
            self.prepared(workspace, Wanted::InTab).export.clone()?.code
        };
        file::write_atomically(path, &code)?;
        workspace.toasts.saved(path);
        Ok(())
    }
}
