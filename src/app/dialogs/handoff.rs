//! Handing the set over: where to and for what, with what has changed since the last time.

use std::time::Duration;

use egui::{Label, RichText, ScrollArea, Ui, vec2};

use crate::app::command::Command;
use crate::app::exporter::spring_target;
use crate::app::workspace::Workspace;
use crate::document::{HandoffSettings, Preset};
use crate::export::Target;
use crate::export::handoff::{Change, DesignFiles, HandoffError, Kind, PAGE_FILE, Plan, targets_of};
use crate::job::Job;
use crate::runtime::Evidence;
use crate::text::path::file_name;
use crate::ui::{
    Button, Icon, Outcome, Paint, Palette, Tip, Tone, Type, footer_ui, heading, hint, notice, property, title_ui,
};

const MAX_WARNINGS: usize = 6;

#[derive(Default)]
pub struct HandoffDialog {
    /// With the document that it was worked out for. There is none without a folder.
    planned: Option<(Preset, Result<Plan, HandoffError>)>,
    /// Nothing that the dialog edits changes these, so they are written once, and off this thread.
    design: Option<Job<DesignFiles>>,
    /// Why the last attempt wrote nothing.
    error: Option<String>,
}

fn plan(workspace: &Workspace, design: &DesignFiles) -> Option<Result<Plan, HandoffError>> {
    let preset = workspace.preset();
    Some(Plan::with_design(preset, workspace.document().path(), preset.handoff.folder.as_ref()?, design))
}

/// Returns whether another folder is wanted.
fn folder_ui(ui: &mut Ui, preset: &Preset) -> bool {
    let Some(folder) = &preset.handoff.folder else { return false };
    let row = |ui: &mut Ui| {
        let (id, rect) = ui.allocate_space(vec2(ui.available_width() - 90.0, ui.available_height()));
        let name = ui.painter().label_within(rect, &file_name(folder), Type::Strong, Palette::of(ui).strong);
        let place = folder.parent().map(|parent| format!("in {}", parent.display())).unwrap_or_default();
        ui.painter().label_within(rect.with_min_x(name.right() + 8.0), &place, Type::Small, Palette::of(ui).subdued);
        ui.interact(rect, id, egui::Sense::hover()).tip(folder.display().to_string());
        Button::new("Change…").show(ui).clicked()
    };
    property(ui, "Folder", "The document remembers it", false, row).0
}

fn is_optional(target: &Target) -> bool {
    !target.takes_documents()
}

/// A first hand-off also has the library that the user works in. A name that is no target is dropped once they pick.
fn ticked_targets(workspace: &Workspace) -> Vec<Target> {
    let (handoff, own) = (&workspace.preset().handoff, spring_target(workspace));
    let mut ticked = targets_of(handoff).unwrap_or_default();
    let has_library = workspace.preset().runtime.0.evidence != Evidence::ClosedForm;
    if *handoff == HandoffSettings::default() && has_library && !ticked.contains(&own) {
        ticked.push(own);
    }
    ticked
}

fn remember(preset: &mut Preset, mut targets: Vec<Target>) {
    targets.retain(is_optional);
    // The page is always written, and an empty list would mean the usual targets.
    if targets.is_empty() {
        targets.push(Target::Page);
    }
    preset.handoff.targets = targets.iter().map(|target| target.name().to_owned()).collect();
}

fn targets_ui(ui: &mut Ui, workspace: &mut Workspace) {
    let mut ticked = ticked_targets(workspace);
    heading(ui, "Code for", |_| ());
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        for target in Target::all().filter(is_optional) {
            let is_on = ticked.contains(&target);
            let icon = if is_on { Icon::Check } else { Icon::Plus };
            if Button::new(target.title()).with_icon(icon).small().toggled(is_on).show(ui).clicked() {
                ticked.retain(|other| *other != target);
                ticked.extend((!is_on).then_some(target));
                remember(workspace.preset_mut(), ticked.clone());
            }
        }
    });
}

fn change_ui(ui: &mut Ui, change: &Change) {
    let palette = Palette::of(ui);
    let (icon, colour) = match change.kind {
        Kind::Added => (Icon::Plus, palette.series[0]),
        Kind::Changed => (Icon::Spline, palette.accent),
        Kind::Removed => (Icon::Minus, palette.danger),
    };
    let frame = egui::Frame::new().inner_margin(egui::Margin { left: 22, ..egui::Margin::ZERO });
    let line = frame.show(ui, |ui| ui.add(Label::new(RichText::new(change.sentence()).color(palette.strong)).wrap()));
    ui.painter().icon(line.response.rect.min + vec2(7.0, 8.0), icon, 13.0, colour);
}

fn plan_ui(ui: &mut Ui, plan: &Plan) {
    let (stale, all) = (plan.stale_paths().count(), plan.paths().count());
    let files =
        if stale == 0 { "Every file is up to date".to_owned() } else { format!("Writes {stale} of {all} files") };
    heading(ui, if plan.is_first { "The first hand-off here" } else { "Since the last hand-off" }, |ui| {
        hint(ui, &files);
    });
    let height = (ui.ctx().content_rect().height() - 470.0).clamp(120.0, 320.0);
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 5.0;
        if plan.is_first {
            let names: Vec<&str> = plan.changes.iter().map(|change| change.name.as_str()).collect();
            hint(ui, &format!("It holds {}.", names.join(", ")));
        } else if plan.changes.is_empty() {
            hint(ui, "No spring has changed.");
        } else {
            for change in &plan.changes {
                change_ui(ui, change);
            }
        }
        for (index, warning) in plan.warnings.iter().take(MAX_WARNINGS).enumerate() {
            ui.push_id(index, |ui| notice(ui, Tone::Warning, &warning.message, |_| ()));
        }
        if plan.warnings.len() > MAX_WARNINGS {
            hint(ui, &format!("And {} more warnings, which the page shows.", plan.warnings.len() - MAX_WARNINGS));
        }
    });
}

impl HandoffDialog {
    pub(super) fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) -> Outcome {
        title_ui(ui, "Hand off");
        hint(ui, "Each platform's code, and a page that plays the springs on a phone, from what is on the sliders.");
        let mut wants_folder = folder_ui(ui, workspace.preset());
        targets_ui(ui, workspace);
        let job = self.design.get_or_insert_with(|| {
            let (preset, ctx) = (workspace.preset().clone(), ui.ctx().clone());
            let job = Job::start_and_wake(move |_| Ok(DesignFiles::of(&preset)?), move || ctx.request_repaint());
            job.wait_up_to(Duration::from_millis(100));
            job
        });
        let Some(Ok(design)) = job.outcome() else {
            hint(ui, "With the design's page and spec…");
            let error = job.outcome().and_then(|outcome| outcome.as_ref().err()).map(|error| format!("{error}."));
            let (is_cancelled, _) = footer_ui(ui, error.as_deref(), "Hand off", |_| ());
            return if is_cancelled { Outcome::Closed } else { Outcome::Open };
        };
        if self.planned.as_ref().is_none_or(|(preset, _)| preset != workspace.preset()) {
            self.planned = plan(workspace, design).map(|plan| (workspace.preset().clone(), plan));
            self.error = None;
        }
        let obstacle = match &self.planned {
            Some((_, Ok(plan))) => {
                plan_ui(ui, plan);
                plan.check_clear().err().map(|error| format!("{error}."))
            }
            Some((_, Err(error))) => Some(format!("{error}.")),
            None => None,
        };
        let confirm = if self.planned.is_some() { "Hand off" } else { "Choose a folder…" };
        let (is_cancelled, is_confirmed) =
            footer_ui(ui, self.error.as_deref().or(obstacle.as_deref()), confirm, |ui| {
                if Button::new("Open the page").with_icon(Icon::ExternalLink).bare().show(ui).clicked() {
                    workspace.commands.push(Command::OpenPage);
                }
            });
        if is_confirmed {
            // The folder may have changed while the dialog was open.
            match plan(workspace, design).map(|plan| plan.and_then(|plan| plan.write())) {
                None => wants_folder = true,
                Some(Err(error)) => self.error = Some(format!("{error}.")),
                Some(Ok(())) => return announce(workspace),
            }
        }
        if wants_folder {
            let ticked = ticked_targets(workspace);
            if targets_of(&workspace.preset().handoff).is_ok_and(|stored| stored != ticked) {
                remember(workspace.preset_mut(), ticked);
            }
            workspace.commands.push(Command::ChooseHandoffFolder);
        }
        if is_cancelled || wants_folder { Outcome::Closed } else { Outcome::Open }
    }
}

fn announce(workspace: &mut Workspace) -> Outcome {
    if let Some(folder) = &workspace.history.current.preset.handoff.folder {
        let text = format!("Handed off to {}.", file_name(folder));
        workspace.toasts.offer(text, "Open the page", Command::OpenInBrowser(folder.join(PAGE_FILE)));
    }
    Outcome::Closed
}
