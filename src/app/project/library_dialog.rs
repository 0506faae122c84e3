//! Asks which library plays a spring whose code does not say, before it is written.

use egui::{Id, Rect, ScrollArea, Stroke, Ui, Vec2, vec2};

use super::state::Project;
use super::tuning::TunedSpring;
use super::words::{feel_of, name_of};
use crate::app::command::{Command, ProjectCommand, WriteMode};
use crate::app::workspace::Workspace;
use crate::motion::Flight;
use crate::project::Entry;
use crate::runtime::retune::unit_travel;
use crate::runtime::{Dialect, Words};
use crate::text::path::file_name;
use crate::ui::{Icon, Outcome, Paint, Palette, Tip, Type, footer_ui, hint, list_item, thumbnail_points, title_ui};

const ROW_HEIGHT: f32 = 54.0;
const CURVE_SIZE: Vec2 = vec2(96.0, 36.0);
const CURVE_STEPS: u8 = 96;
/// On a longer axis, one spring that rings on would squeeze the others into a corner.
const MAX_CURVE_SECS: f64 = 2.5;

/// The spring as one library would play it.
struct Candidate {
    dialect: &'static Dialect,
    feel: String,
    numbers: String,
    curve: Vec<Vec2>,
}

pub struct LibraryDialog {
    explanation: String,
    candidates: Vec<Candidate>,
    selected: usize,
    mode: WriteMode,
}

impl LibraryDialog {
    /// `None` if there is nothing to ask about the spring on the sliders.
    pub fn new(workspace: &Workspace, project: &Project, mode: WriteMode) -> Option<Self> {
        let entry = &project.tuned(workspace).filter(|tuned| tuned.needs_library())?.entry;
        let readings: Vec<Entry> = entry.candidates.iter().filter_map(|dialect| entry.read_as(dialect)).collect();
        // One time axis for all, so that a slower spring looks slower.
        let done_secs = |reading: &Entry| reading.played().readout(unit_travel()).looks_done_secs;
        let longest_secs = readings.iter().map(|it| done_secs(it).unwrap_or(MAX_CURVE_SECS)).fold(0.1, f64::max);
        let secs = (1.1 * longest_secs).min(MAX_CURVE_SECS);
        let mut candidates = Vec::new();
        for reading in &readings {
            let flight = Flight::ideal(&reading.played(), unit_travel());
            let shares = (0..=CURVE_STEPS).map(|step| f32::from(step) / f32::from(CURVE_STEPS));
            candidates.push(Candidate {
                dialect: reading.dialect,
                feel: feel_of(&reading.played()),
                numbers: Words::of(reading.dialect).describe(&reading.spring),
                curve: shares.map(|x| vec2(x, flight.at(f64::from(x) * secs).value as f32)).collect(),
            });
        }
        let explanation = format!(
            "{}:{} does not say which library “{}” is for, and these do not all play its numbers alike. \
             The new numbers are written for the one that you choose.",
            file_name(&entry.file),
            entry.line,
            name_of(entry),
        );
        Some(Self { explanation, candidates, selected: 0, mode })
    }

    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, project: &Project) -> Outcome {
        if !project.tuned(workspace).is_some_and(TunedSpring::needs_library) {
            return Outcome::Closed;
        }
        title_ui(ui, "Which library plays this spring?");
        hint(ui, &self.explanation);
        let height = 0.86 * ui.ctx().content_rect().height() - 170.0;
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for (index, candidate) in self.candidates.iter().enumerate() {
                if candidate_ui(ui, candidate, index == self.selected) {
                    self.selected = index;
                }
            }
        });
        let confirm = if self.mode == WriteMode::Live { "Switch on Live" } else { "Continue" };
        let (is_cancelled, is_confirmed) = footer_ui(ui, None, confirm, |_| ());
        if is_confirmed && let Some(candidate) = self.candidates.get(self.selected) {
            workspace.commands.push(Command::Project(ProjectCommand::ChooseLibrary(candidate.dialect, self.mode)));
        }
        if is_cancelled || is_confirmed { Outcome::Closed } else { Outcome::Open }
    }
}

/// Returns whether it was clicked.
fn candidate_ui(ui: &mut Ui, candidate: &Candidate, is_selected: bool) -> bool {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
    let (palette, painter, title) = (Palette::of(ui), ui.painter(), candidate.dialect.title);
    let label = format!("{title}. {}", candidate.feel);
    let row = list_item(ui, rect, Id::unique(("library", candidate.dialect.name)), &label, is_selected);
    let (icon, ink) = if is_selected { (Icon::CircleCheck, palette.accent) } else { (Icon::Circle, palette.subdued) };
    painter.icon(rect.left_center() + vec2(18.0, 0.0), icon, 14.0, ink);
    let curve = Rect::from_center_size(rect.right_center() - vec2(12.0 + CURVE_SIZE.x / 2.0, 0.0), CURVE_SIZE);
    painter.line(thumbnail_points(&candidate.curve, curve), Stroke::new(1.6, ink));
    let words = rect.shrink2(vec2(0.0, 8.0)).with_min_x(rect.left() + 36.0).with_max_x(curve.left() - 12.0);
    let (upper, lower) = words.split_top_bottom_at_fraction(0.52);
    painter.label_within(upper, title, Type::Strong, palette.strong);
    painter.label_within(lower, &candidate.feel, Type::Small, palette.subdued);
    row.tip_at_pointer(&candidate.numbers).clicked()
}
