//! The banner that says how a pasted snippet was read, and lets the user read it another way.

use egui::{Align, Frame, Label, Layout, RichText, ScrollArea, Stroke, Ui, vec2};

use super::timing::closest_spring_ui;
use crate::app::command::{Command, MatchCommand, SetCommand};
use crate::app::state::pasted::Pasted;
use crate::app::workspace::Workspace;
use crate::motion::Driver;
use crate::read::code::{self, Found};
use crate::runtime::{Dialect, Meaning, Words};
use crate::text::{excerpt, sentence};
use crate::ui::{Button, Icon, Palette, Tone, Type, hint, message, notice, select, select_with_more, size};

fn summary(found: &Found) -> String {
    match &found.meaning {
        Ok(Meaning::Spring(spring)) => Words::of(found.dialect).describe(spring),
        Ok(Meaning::Timed(timing)) if timing.driver == Driver::Easing => {
            format!("the easing {} over {} ms", excerpt(&timing.easing.to_string()), timing.duration_ms)
        }
        Ok(Meaning::Timed(_)) => "a decay, not a spring".to_owned(),
        Err(_) => "cannot be read".to_owned(),
    }
}

fn option_label(found: &Found) -> String {
    let name = found.name.as_deref().unwrap_or(found.dialect.title);
    format!("{name}: {}{}", summary(found), if found.warnings.is_empty() { "" } else { " (with a warning)" })
}

enum Change {
    Choose(usize),
    ReadAs(&'static Dialect),
    MatchEasing,
    Join(SetCommand),
    Close,
}

pub fn paste_banner_ui(ui: &mut Ui, workspace: &mut Workspace) {
    let Some(mut pasted) = workspace.pasted.take() else { return };
    let (palette, preset) = (Palette::of(ui), &workspace.history.current.preset);
    // Once the spring is edited, the banner would describe another.
    let is_outdated = matches!(pasted.current(), Some(Found { meaning: Ok(Meaning::Spring(spring)), .. }) if *spring != preset.motion().spring);
    if is_outdated && !ui.input(|input| input.pointer.any_down()) {
        return;
    }
    let frame = Frame::new()
        .fill(palette.card)
        .stroke(Stroke::new(1.0, palette.line))
        .corner_radius(size::CARD_RADIUS)
        .inner_margin(10);
    let change = frame.show(ui, |ui| banner_ui(ui, &pasted)).inner;
    ui.add_space(6.0);
    match change {
        Some(Change::Close) => return,
        Some(Change::MatchEasing) => return workspace.commands.push(Command::Match(MatchCommand::Easing)),
        Some(Change::Join(command)) => workspace.commands.push(Command::Set(command)),
        Some(Change::Choose(index)) => return workspace.show_pasted(Pasted { chosen: Some(index), ..pasted }),
        Some(Change::ReadAs(dialect)) => {
            match code::read(&pasted.text, pasted.syntax, Some(dialect), preset.travel()) {
                Ok(found) => {
                    let line = pasted.current().map(|found| found.line);
                    let same_place = pasted.chosen.filter(|_| found.len() == pasted.found.len());
                    pasted.chosen = same_place.or_else(|| found.iter().position(|found| Some(found.line) == line));
                    return workspace.show_pasted(Pasted { found, ..pasted });
                }
                Err(error) => workspace.toasts.error(format!("As {}: {error}", dialect.title)),
            }
        }
        None => {}
    }
    workspace.pasted = Some(pasted);
}

fn banner_ui(ui: &mut Ui, pasted: &Pasted) -> Option<Change> {
    let (palette, mut change) = (Palette::of(ui), None);
    let strong = |text: &str| RichText::new(text).font(Type::Strong.font()).color(palette.strong);
    ui.allocate_ui_with_layout(vec2(ui.available_width(), size::ROW), Layout::right_to_left(Align::Center), |ui| {
        if Button::icon(Icon::X, "Close the paste report").show(ui).clicked() {
            change = Some(Change::Close);
        }
        let (label, tooltip, command) = if pasted.chosen.is_some() {
            ("Add it to the set", "Add it to the set, and keep the spring that it replaced", SetCommand::KeepBoth)
        } else {
            ("Add them all to the set", "Add them all to the set", SetCommand::JoinPasted)
        };
        let can_join = pasted.chosen.is_none() || pasted.is_applied();
        if can_join && Button::icon(Icon::Plus, label).tooltip(tooltip).show(ui).clicked() {
            change = Some(Change::Join(command));
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add_space(2.0);
            let Some(found) = pasted.current() else {
                ui.label(strong(&format!("This holds {} different springs", pasted.found.len())));
                return;
            };
            ui.label(strong("Read as"));
            let about = ("Dialect", "Whose words and defaults the snippet uses");
            let dialects = || {
                Dialect::all().filter(|it| !it.keys.is_empty()).map(|dialect| (dialect, dialect.title.to_owned(), ""))
            };
            if let Some(dialect) = select_with_more(
                ui,
                about,
                found.dialect.title,
                150.0,
                (dialects, |it| it.ecosystem.is_assumed),
                |_| (),
            ) {
                change = Some(Change::ReadAs(dialect));
            }
            let offer = |older: &&Dialect| {
                Button::new(older.title).tooltip("Read it as this older version does").show(ui).clicked()
            };
            change = found.older.filter(offer).map(Change::ReadAs).or(change.take());
            if matches!(found.meaning, Ok(Meaning::Timed(timing)) if timing.driver == Driver::Easing)
                && closest_spring_ui(ui)
            {
                change = Some(Change::MatchEasing);
            }
        });
    });
    if pasted.found.len() > 1 {
        let current = pasted.current().map_or_else(|| "Choose one…".to_owned(), option_label);
        let options =
            || pasted.found.iter().enumerate().map(|(index, found)| (index, option_label(found), found.dialect.title));
        if let Some(index) =
            select(ui, ("Pasted spring", "Which of the pasted springs to use"), &current, ui.available_width(), options)
        {
            change = Some(Change::Choose(index));
        }
    }
    if let Some(found) = pasted.current() {
        let height = if ui.ctx().content_rect().height() < 760.0 { 58.0 } else { 130.0 };
        ScrollArea::vertical().max_height(height).min_scrolled_height(0.0).show(ui, |ui| report_ui(ui, found));
    }
    change
}

fn report_ui(ui: &mut Ui, found: &Found) {
    match &found.meaning {
        Err(error) => notice(ui, Tone::Error, &sentence(&format!("{error}. Your spring is unchanged")), |_| ()),
        Ok(_) => drop(ui.add(Label::new(sentence(&summary(found))).wrap())),
    }
    let defaults: Vec<String> = found.defaults.iter().map(|(key, value)| format!("{key} {value}")).collect();
    if !defaults.is_empty() {
        hint(ui, &format!("{}'s defaults filled in {}.", found.dialect.title, defaults.join(", ")));
    }
    for warning in found.warnings.iter().take(8) {
        ui.add(Label::new(message(&warning.message, Palette::of(ui).warning, ui.available_width())).wrap());
    }
    if found.warnings.len() > 8 {
        hint(ui, &format!("Ignored in all: {}", excerpt(&found.ignored.join(", "))));
    }
}
