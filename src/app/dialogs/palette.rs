//! The command palette.

use egui::{Key, Modifiers, ScrollArea, Ui};
use fuzzy_matcher::FuzzyMatcher;
use fuzzy_matcher::skim::SkimMatcherV2;

use crate::app::command::{Command, ProjectCommand, SetCommand};
use crate::app::command_ui;
use crate::app::project::{Project, command_status};
use crate::app::state::document::Origin;
use crate::app::workspace::Workspace;
use crate::document::starter;
use crate::export::Target;
use crate::runtime::Runtime;
use crate::stage::gallery;
use crate::ui::{Icon, Outcome, hint, size, text_field};

#[derive(Default)]
pub struct PaletteDialog {
    query: String,
    /// The commands that match the query, best first.
    matches: Option<Vec<Command>>,
    selected: usize,
}

/// Those that an open project can run now.
fn project_commands(workspace: &Workspace, project: &Project) -> Vec<Command> {
    let all = [
        Command::Project(ProjectCommand::ToggleOverview),
        Command::ReviewChange,
        Command::Project(ProjectCommand::ToggleLive),
        Command::ShowChanges,
        Command::Project(ProjectCommand::CopyPatch),
        Command::CloseProject,
    ];
    all.into_iter().filter(|command| project.status(workspace, command).can_run).collect()
}

fn matching_commands(workspace: &Workspace, project: Option<&Project>, query: &str) -> Vec<Command> {
    let origins = workspace.presets.entries.iter().map(|entry| entry.origin.clone());
    let commands = Command::fixed()
        .chain(project.map(|project| project_commands(workspace, project)).unwrap_or_default())
        .filter(|command| *command != Command::Palette)
        // The gallery has a pattern's stage once for each of its kinds.
        .filter(|command| !matches!(command, Command::ShowStage(stage) if stage.is_pattern()))
        .chain(gallery::all().map(Command::ShowPattern))
        .chain(Runtime::all().filter(|runtime| runtime.library.is_some()).map(Command::UseRuntime))
        .chain(Runtime::all().map(Command::PlayAs))
        .chain(Target::all().map(Command::ExportTo))
        .chain([Command::OpenPage])
        .chain(starter::ALL.iter().map(|starter| Command::Set(SetCommand::Start(starter))))
        .chain(origins.map(Command::UsePreset))
        .chain(workspace.settings.recent.iter().cloned().map(Origin::File).map(Command::Load));
    let matcher = SkimMatcherV2::default().ignore_case();
    let describes = |command: &Command| {
        let about = match command {
            Command::ShowStage(stage) => [stage.summary, stage.name],
            Command::ShowPattern(pattern) => [pattern.summary, pattern.stage],
            _ => return false,
        };
        about.join(" ").replace('-', " ").to_lowercase().contains(&query.trim().to_lowercase())
    };
    // The very words, in its label or else in its summary, count for more than scattered letters.
    let score = |command: Command| {
        let (label, is_described) = (command.label_and_icon().0, describes(&command));
        let by_letters = matcher.fuzzy_match(&label, query.trim()).or(is_described.then_some(0))?;
        let is_named = label.to_lowercase().contains(&query.trim().to_lowercase());
        Some(((is_named, is_described && !is_named, by_letters), command))
    };
    let mut scored: Vec<(_, Command)> = commands.filter_map(score).collect();
    scored.sort_by_key(|(score, _)| std::cmp::Reverse(*score));
    scored.into_iter().map(|(_, command)| command).collect()
}

impl PaletteDialog {
    pub(super) fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, project: Option<&Project>) -> Outcome {
        // Taken before the field can use them.
        let [up, down, enter] = [Key::ArrowUp, Key::ArrowDown, Key::Enter]
            .map(|key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)));
        let field = text_field(
            ui,
            "Command",
            Icon::Search,
            "Type a command, a pattern, a runtime or a preset",
            &mut self.query,
        );
        if !field.has_focus() {
            field.request_focus();
        }
        if field.changed() {
            (self.matches, self.selected) = (None, 0);
        }
        let matches = self.matches.get_or_insert_with(|| matching_commands(workspace, project, &self.query));
        self.selected = (self.selected + down).saturating_sub(up).min(matches.len().saturating_sub(1));
        let mut outcome = Outcome::Open;
        ui.spacing_mut().item_spacing.y = 0.0;
        let height = size::ROW * 12.5;
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            for (index, command) in matches.iter().enumerate() {
                let row = command_ui::menu_item(
                    ui,
                    command,
                    command_status(workspace, project, command),
                    index == self.selected,
                );
                if index == self.selected && (up + down > 0 || field.changed()) {
                    row.scroll_to_me(None);
                }
                if row.clicked() {
                    workspace.commands.push(command.clone());
                    outcome = Outcome::Closed;
                }
            }
            if matches.is_empty() {
                ui.vertical_centered(|ui| hint(ui, "Nothing matches."));
            }
        });
        if let Some(command) = matches
            .get(self.selected)
            .filter(|command| enter > 0 && command_status(workspace, project, command).can_run)
        {
            workspace.commands.push(command.clone());
            outcome = Outcome::Closed;
        }
        outcome
    }
}
