//! All of a project's springs at once: their curves, the groups that feel the same, and their faults.

use egui::{Align, Align2, Color32, Id, Layout, Rect, ScrollArea, Stroke, Ui, vec2};

use super::listing::{Group, SAME_FEEL};
use super::state::Project;
use super::words::{counted, feel_of, name_of};
use crate::app::command::{Command, ProjectCommand};
use crate::app::workspace::Workspace;
use crate::motion::{Flight, Spring};
use crate::project::Entry;
use crate::runtime::retune::unit_travel;
use crate::stage::charts::{dot, time_label};
use crate::stage::rows;
use crate::text::number::percent;
use crate::text::path::file_name;
use crate::ui::{Axis, Icon, Paint, Palette, Plot, Tip, Type, card, list_item, nice_ceiling, region, size};
use crate::warning::Code;

const ROW_HEIGHT: f32 = 24.0;
/// More than this would be a solid block.
const MAX_CURVES: usize = 120;

fn colour_of(group: usize, palette: &Palette) -> Color32 {
    palette.series.get(group).copied().unwrap_or(palette.subdued)
}

fn fault_word(code: Code) -> &'static str {
    match code {
        Code::IgnoredKey => "Ignored key",
        Code::OverdampedAsCritical => "Plays as critical",
        Code::NeverSettles => "Never settles",
        Code::MissingType => "Plays as a tween",
        _ => "Invalid value",
    }
}

impl Project {
    /// Long enough for nine springs in ten to look done.
    fn overview_secs(&self) -> f64 {
        let done = |group: &Group| group.spring.readout(unit_travel()).looks_done_secs.unwrap_or(4.0);
        let mut all: Vec<f64> = self.listing.groups.iter().map(done).collect();
        all.sort_by(f64::total_cmp);
        nice_ceiling(all.get(all.len() * 9 / 10).map_or(1.0, |secs| (1.1 * secs).clamp(0.3, 4.0)))
    }
}

pub fn overview_ui(ui: &mut Ui, workspace: &mut Workspace, project: &mut Project) {
    project.listing.compare_with(&workspace.presets);
    let (palette, listing) = (Palette::of(ui), &project.listing);
    let [upper, lower] = rows(ui.available_rect_before_wrap(), [0.42, 0.58]);
    let entries = &listing.catalogue.entries;
    let faulty = entries.iter().filter(|entry| entry.faults().next().is_some()).count();
    let title = card(
        ui.painter(),
        lower,
        &format!("{} in {}", counted(entries.len(), "spring"), counted(listing.groups.len(), "feel")),
        palette,
    );
    let aside = Rect::from_x_y_ranges(title.right() + 10.0..=lower.right() - size::PADDING, title.y_range());
    let faults = if faulty > 0 { format!(", {faulty} with faults") } else { String::new() };
    ui.painter().label_within(
        aside,
        &format!("Grouped within {}{faults}", percent(SAME_FEEL)),
        Type::Small,
        palette.subdued,
    );

    let (mut hovered, mut chosen) = (None, None);
    let room = Rect::from_min_max(lower.min + vec2(6.0, 32.0), lower.max - vec2(6.0, 6.0));
    region(ui, room, Layout::top_down(Align::Min), |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().id_salt("groups").auto_shrink(false).show(ui, |ui| {
            for (rank, group) in listing.groups.iter().enumerate() {
                group_ui(ui, group, colour_of(rank, palette));
                for &index in &group.members {
                    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
                    if !ui.is_rect_visible(rect.expand(3.0 * ROW_HEIGHT)) {
                        continue;
                    }
                    let row = member_ui(ui, rect, project, index, &entries[index]);
                    if row.contains_pointer() || row.has_focus() {
                        hovered = Some((rank, index));
                    }
                    if row.clicked() {
                        chosen = Some(index);
                    }
                }
            }
        });
    });
    curves_ui(ui, upper, project, hovered, workspace.playback.shown_secs());
    if let Some(index) = chosen {
        workspace.commands.push(Command::Project(ProjectCommand::Choose(index)));
    }
}

fn group_ui(ui: &mut Ui, group: &Group, colour: Color32) {
    let (palette, (_, rect)) = (Palette::of(ui), ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT + 8.0)));
    if !ui.is_rect_visible(rect) {
        return;
    }
    let (rect, feel) = (rect.with_min_y(rect.top() + 8.0), feel_of(&group.spring));
    ui.painter().circle_filled(rect.left_center() + vec2(11.0, 0.0), 4.0, colour);
    ui.painter().label_within(rect.with_min_x(rect.left() + 24.0), &feel, Type::Strong, palette.strong);
}

fn member_ui(ui: &Ui, rect: Rect, project: &Project, index: usize, entry: &Entry) -> egui::Response {
    let (palette, painter, name) = (Palette::of(ui), ui.painter(), name_of(entry));
    let place = format!("{}:{}", file_name(&entry.file), project.listing.positions[index]);
    let nearest = project.listing.nearest(index).map(|(preset, gap)| match gap {
        ..0.0005 => format!("Is {preset}"),
        _ => format!("{} off {preset}", percent(*gap)),
    });
    let fault = entry.faults().next().map(|fault| fault_word(fault.code));
    let label =
        [Some(&*name), Some(&*place), fault, nearest.as_deref()].into_iter().flatten().collect::<Vec<_>>().join(", ");
    let row = list_item(ui, rect, Id::unique(("member", index)), &label, false);
    let inner = rect.with_min_x(rect.left() + 24.0).with_max_x(rect.right() - 12.0);
    let (words, figures) = inner.split_left_right_at_x(inner.right() - (0.3 * inner.width()).min(190.0));
    let flag = words.with_min_x(words.right() - if fault.is_some() { 122.0 } else { 0.0 });
    let words = words.with_max_x(flag.left() - 6.0);
    // The place tells springs of one name apart, so a long name leaves it room.
    let place_width = painter.width_of(&place, Type::Small).min(0.6 * words.width());
    let first =
        painter.label_within(words.with_max_x(words.right() - place_width - 9.0), &name, Type::Body, palette.text);
    painter.label_within(words.with_min_x(first.right() + 8.0), &place, Type::Small, palette.subdued);
    if let Some(fault) = fault {
        painter.icon(flag.left_center() + vec2(6.0, 0.0), Icon::TriangleAlert, 12.0, palette.warning);
        painter.label_within(flag.with_min_x(flag.left() + 17.0), fault, Type::Small, palette.warning);
    }
    painter.label_within(figures, &nearest.unwrap_or_default(), Type::Small, palette.subdued);
    let faults: String = entry.faults().flat_map(|fault| ["\n", &fault.message]).collect();
    row.tip_at_pointer(format!("{}:{}{faults}", project.path_of(&entry.file), entry.line))
}

fn curves_ui(ui: &Ui, rect: Rect, project: &Project, hovered: Option<(usize, usize)>, secs: f64) {
    let (palette, listing, length) = (Palette::of(ui), &project.listing, project.overview_secs());
    card(ui.painter(), rect, &format!("Every spring in {}, as it plays", project.title()), palette);
    let peak = listing.groups.iter().map(|group| group.spring.readout(unit_travel()).overshoot).fold(0.1, f64::max);
    let plot = Plot::in_card(rect, Axis::up_to(length), Axis::up_to(1.0 + (peak * 4.0).ceil() / 4.0));
    plot.grid(ui.painter(), palette, time_label, |share| format!("{:.0}%", 100.0 * share));
    if listing.groups.is_empty() {
        let words = if project.files_read_so_far.is_some() {
            "Looking for springs…"
        } else {
            "No springs were found in this folder."
        };
        ui.painter().label(plot.rect.center(), Align2::CENTER_CENTER, words, Type::Body, palette.subdued);
    }
    let painter = plot.clipped(ui.painter());
    let draw = |spring: &Spring, stroke: Stroke, has_dot: bool| {
        let flight = Flight::ideal(spring, unit_travel());
        let times = (0..=160).map(|step| length * (f64::from(step) / 160.0).powf(1.5));
        painter.line(plot.trace(times.map(|secs| (secs, flight.at(secs).value))), stroke);
        if has_dot {
            dot(&painter, plot.screen_from(secs.min(length), flight.at(secs.min(length)).value), stroke.color, palette);
        }
    };
    for (rank, group) in listing.groups.iter().enumerate().take(MAX_CURVES).rev() {
        let is_main = rank < palette.series.len();
        let strength = if hovered.is_some() {
            0.25
        } else if is_main {
            1.0
        } else {
            0.45
        };
        let stroke = Stroke::new(if is_main { 1.8 } else { 1.0 }, colour_of(rank, palette).gamma_multiply(strength));
        draw(&group.spring, stroke, is_main && hovered.is_none());
    }
    if let Some((rank, index)) = hovered {
        let colour = palette.series.get(rank).copied().unwrap_or(palette.strong);
        draw(&listing.catalogue.entries[index].played(), Stroke::new(2.4, colour), true);
    }
}
