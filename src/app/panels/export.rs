//! The Export tab: live code for a target, with what it will get wrong.

use egui::Ui;

use crate::app::command::{Command, Wanted};
use crate::app::exporter::{CodeExport, Scope, export_target};
use crate::app::state::preset_list::Entry;
use crate::app::workspace::Workspace;
use crate::export::{DEFAULT_ACCURACY, ExportError, Target};
use crate::runtime::fidelity::ALLOWED_GAP;
use crate::text::number::{percent, tidy};
use crate::ui::{Button, Icon, Scale, Slider, Tone, code_view, hint, notice, property, segmented, select_with_more};

const ACCURACY: Slider = Slider {
    label: "Accuracy",
    tooltip: "The worst error allowed in linear(), as a share of the distance. Less error takes more stops.",
    unit: "%",
    scale: Scale::Log,
    range: 0.05..=3.0,
    limits: 0.01..=10.0,
    decimals: 2,
    default: DEFAULT_ACCURACY * 100.0,
};
const MAX_WARNINGS: usize = 6;

pub fn export_ui(ui: &mut Ui, workspace: &mut Workspace, code: &mut CodeExport) {
    export_options_ui(ui, workspace, code);
    if code.stage_export(workspace).is_none()
        && code.scope == Scope::Own
        && !workspace.presets.entries.iter().any(Entry::is_own)
    {
        if notice(ui, Tone::Info, "You have no presets of your own yet.", |ui| {
            Button::new("Save this one…").show(ui).clicked()
        }) {
            workspace.commands.push(Command::SaveToLibrary);
        }
        return;
    }
    if code.is_page(workspace) {
        return page_ui(ui, workspace, code);
    }
    let is_pointer_up = !ui.input(|input| input.pointer.any_down());
    export_buttons_ui(ui, workspace);
    ui.add_space(4.0);
    let words = workspace.settings.words;
    let is_sampled = code.stage_export(workspace).is_none() && export_target(workspace).is_sampled();
    let prepared = code.prepared(workspace, Wanted::InTab);
    if prepared.is_provisional() {
        ui.ctx().request_repaint_after_secs(0.05);
    }
    let (warnings, notes, gap, bytes) = match &prepared.export {
        Ok(export) => (export.warnings.clone(), export.notes.clone(), export.gap, export.code.len()),
        Err(error) => return notice(ui, Tone::Warning, &error.to_string(), |_| ()),
    };
    let closest = prepared.closest(is_pointer_up);
    let mut warnings_shown = warnings.iter().take(MAX_WARNINGS);
    let mut is_closest_chosen = false;
    // The first warning goes above the code, where it is seen before copying.
    ui.push_id("first warning", |ui| {
        let Some(warning) = warnings_shown.next() else { return };
        notice(ui, Tone::Warning, &warning.message, |ui| {
            let Some(closest) = closest else { return };
            hint(
                ui,
                &format!(
                    "The closest it can play is {}, {} off.",
                    words.describe(&closest.spring),
                    percent(closest.gap)
                ),
            );
            is_closest_chosen = Button::new("Use the closest spring").with_icon(Icon::WandSparkles).show(ui).clicked();
        });
        ui.add_space(2.0);
    });
    // A file of several has a note for each, which would bury the code.
    if let [note] = &notes[..] {
        ui.push_id("note", |ui| notice(ui, Tone::Info, note, |_| ()));
        ui.add_space(2.0);
    }
    code_view(ui, "Exported code", &prepared.shown);
    ui.add_space(2.0);
    let mut facts = Vec::new();
    if let Some(gap) = gap.filter(|gap| *gap <= ALLOWED_GAP) {
        facts.push(format!("Stays within {} of the exact curve", percent(gap.max(1e-4))));
    }
    // Its size matters where the accuracy trades against it.
    if is_sampled {
        facts.push(format!("{bytes} bytes"));
    }
    if !facts.is_empty() {
        hint(ui, &facts.join(" · "));
    }
    for warning in warnings_shown {
        notice(ui, Tone::Warning, &warning.message, |_| ());
    }
    if warnings.len() > MAX_WARNINGS {
        hint(ui, &format!("{} more warnings. Open a preset to see its own.", warnings.len() - MAX_WARNINGS));
    }
    if let Some(closest) = closest.filter(|_| is_closest_chosen) {
        workspace.preset_mut().motion_mut().spring = closest.spring;
    }
}

fn page_ui(ui: &mut Ui, workspace: &mut Workspace, code: &mut CodeExport) {
    // A stage's own page is written on another thread, so it is begun before it is asked for.
    let own = code.stage_export(workspace).map(|_| &code.prepared(workspace, Wanted::InTab).export);
    let is_ready = own.is_none_or(Result::is_ok);
    property(ui, "Page", "One file that needs no network", false, |ui| {
        let buttons = [
            ("Open", Icon::ExternalLink, "Open it in your browser", Command::CopyCode(Wanted::InTab)),
            ("Save…", Icon::Download, "Save it, to send", Command::SaveCode),
        ];
        for (label, icon, tooltip, command) in buttons {
            if Button::new(label).with_icon(icon).tooltip(tooltip).enabled(is_ready).show(ui).clicked() {
                workspace.commands.push(command);
            }
        }
    });
    ui.add_space(4.0);
    match own {
        None => hint(ui, "Send it to a phone to feel the springs under a finger. It also holds each platform's code."),
        Some(Err(ExportError::StillPreparing)) => {
            hint(ui, "Writing the page…");
            ui.ctx().request_repaint_after_secs(0.05);
        }
        Some(Err(error)) => notice(ui, Tone::Warning, &error.to_string(), |_| ()),
        Some(Ok(export)) => {
            hint(ui, "Send it to a phone to tap and drag your design under a finger.");
            for warning in export.warnings.iter().take(MAX_WARNINGS) {
                hint(ui, &warning.message);
            }
        }
    }
}

/// Above the code, which can be long.
fn export_buttons_ui(ui: &mut Ui, workspace: &mut Workspace) {
    property(ui, "Code", "Take the code below with you", false, |ui| {
        for (label, tooltip, command) in [
            ("Copy", "Copy this code", Command::CopyCode(Wanted::InTab)),
            ("Save…", "Save this code to a file", Command::SaveCode),
        ] {
            if Button::new(label).with_icon(command.label_and_icon().1).tooltip(tooltip).show(ui).clicked() {
                workspace.commands.push(command);
            }
        }
        workspace.command_button(ui, Command::ReadCode);
    });
}

fn export_options_ui(ui: &mut Ui, workspace: &mut Workspace, code: &mut CodeExport) {
    let (target, about) = (export_target(workspace), ("Target", "The library or tool that will play it"));
    let of_stage = workspace
        .playback
        .stage()
        .exports
        .iter()
        .enumerate()
        .filter(|(_, export)| !export.is_typescript())
        .map(|(index, export)| (Err(index), export.title.to_owned(), "this stage"));
    let targets = || of_stage.chain(Target::all().map(|target| (Ok(target), target.title().to_owned(), "")));
    let current = code.title_and_extension(workspace).0;
    match property(ui, about.0, about.1, false, |ui| {
        select_with_more(
            ui,
            about,
            current,
            ui.available_width(),
            (targets, |it| it.map_or(true, Target::is_common)),
            |_| (),
        )
    })
    .0
    {
        Some(Ok(target)) => workspace.commands.push(Command::ExportTo(target)),
        Some(Err(index)) => code.choose_stage_export(workspace.playback.stage(), Some(index)),
        None => {}
    }
    if let Some(export) = code.stage_export(workspace) {
        if workspace.playback.stage().typescript_of(export).is_some() {
            let languages =
                [(false, "JavaScript", "A .jsx file"), (true, "TypeScript", "A .tsx file, with types for its props")];
            property(ui, "Language", "What the component is written in", false, |ui| {
                segmented(ui, ui.available_width(), &mut workspace.settings.is_typescript, &languages)
            });
        }
        return;
    }
    let mut scopes = vec![
        (Scope::Current, "This one", "The spring being tuned"),
        (Scope::Set, "Set", "Every spring of the set, as one file of named definitions"),
        (Scope::Own, "Mine", "Your own presets, as one file of named definitions"),
        (Scope::All, "Library", "Your own and the built-in presets, as one file of named definitions"),
    ];
    scopes.retain(|(scope, ..)| *scope != Scope::Set || !workspace.preset().set.is_lone());
    let mut scope = code.scope_in(workspace);
    if property(ui, "Springs", "What to export", false, |ui| segmented(ui, ui.available_width(), &mut scope, &scopes)).0
    {
        code.scope = scope;
    }
    ui.push_id("accuracy", |ui| {
        let mut percent = tidy(workspace.settings.accuracy * 100.0);
        if target.is_sampled() && ACCURACY.show(ui, &mut percent) {
            workspace.settings.accuracy = tidy(percent / 100.0);
        }
    });
}
