//! The `compare` stage: the current spring as each runtime plays it.

use egui::{Align2, Color32, Context, Id, Rangef, Rect, Role, Sense, Stroke, Ui, WidgetInfo, lerp, pos2, vec2};

use super::charts::{self, MAX_PLOTTED_DISTANCES, Outline, compact, position_axis, time_label};
use super::takes::pose_of;
use super::{Framing, Marker, Request, Scene, Stage, bounded, columns, rows, timeline_secs, watch_secs};
use crate::document::{RuntimeChoice, Setup};
use crate::motion::{Driver, Launch, Start, Track};
use crate::runtime::fidelity::ALLOWED_GAP;
use crate::runtime::{Player, Runtime};
use crate::text::number::{duration, duration_or_never, percent};
use crate::ui::{Axis, Icon, Paint, Palette, Plot, Tone, Type, card, heading, hint, size};

pub static STAGE: Stage = Stage {
    name: "compare",
    title: "Runtimes",
    summary: "The same spring as every runtime plays it, with rest times and worst gaps",
    icon: Icon::GitCompareArrows,
    build: |setup, _, _| Box::new(Comparison::new(setup)),
    settings_ui: |ui, _, _| settings_ui(ui),
    take: None,
    has_room_for_two: false,
    pictures: None,
    exports: &[],
};

fn settings_ui(ui: &mut Ui) -> Option<Request> {
    for runtime in Runtime::all().skip(1) {
        heading(ui, runtime.title, |ui| hint(ui, runtime.evidence.label()));
        hint(ui, runtime.difference);
    }
    None
}

/// One runtime's row of the table, and its curves.
struct Entry {
    runtime: &'static Runtime,
    player: Player,
    track: Track,
    outline: Outline,
    /// Time, and the lead over the exact curve as a share of the distance.
    differences: Vec<(f64, f64)>,
    /// The largest of those differences, ahead or behind.
    gap: f64,
}

struct Comparison {
    entries: Vec<Entry>,
    selected: &'static Runtime,
    /// The runtimes are modelled for springs; an easing is only shown at their refresh rate.
    is_spring: bool,
    distance: f64,
    length_secs: f64,
    position: Axis,
    difference: Axis,
}

impl Comparison {
    fn new(setup: Setup<'_>) -> Self {
        let (travel, distance) = (setup.travel(), setup.distance);
        let players: Vec<_> = Runtime::all()
            .filter(|it| it.is_common() || *it == setup.runtime)
            .map(|runtime| (runtime, Setup { runtime, ..setup }.player()))
            .collect();
        let tracks: Vec<Track> = players.iter().map(|(_, player)| player.scheduled(travel)).collect();
        let length_secs = timeline_secs(tracks.iter().map(|track| watch_secs(track, setup)));
        let fps = f64::from(setup.fps);
        let times = || (0..=(length_secs * fps) as u32).map(|frame| f64::from(frame) / fps);
        let exact: Vec<f64> = times().map(|secs| tracks[0].at(secs).value).collect();
        let entries: Vec<Entry> = (players.into_iter().zip(tracks))
            .map(|((runtime, player), track)| {
                let lead = |(secs, exact): (f64, &f64)| (secs, bounded((track.at(secs).value - exact) / distance));
                let differences: Vec<_> = times().zip(&exact).map(lead).collect();
                let gap = differences.iter().map(|(_, share)| share.abs()).fold(0.0, f64::max);
                Entry { outline: Outline::of(&track, length_secs, distance), runtime, player, track, differences, gap }
            })
            .collect();
        // One runtime blowing up should not flatten the others.
        let stable = || entries.iter().filter(|entry| entry.gap < MAX_PLOTTED_DISTANCES);
        Self {
            position: position_axis(stable().flat_map(|entry| entry.outline.values()), distance),
            difference: Axis::around_zero(
                stable().flat_map(|entry| &entry.differences).map(|(_, share)| *share),
                ALLOWED_GAP,
            ),
            selected: setup.runtime,
            is_spring: setup.motion.timing.driver == Driver::Spring,
            entries,
            distance,
            length_secs,
        }
    }

    /// The table, and the cards of the position and the difference.
    fn cards(rect: Rect, framing: Framing) -> (Rect, Option<[Rect; 2]>) {
        if !framing.has_details {
            return (rect, None);
        }
        let [table, plots] = rows(rect, [0.55, 0.45]);
        (table, Some(columns(plots, [0.58, 0.42])))
    }

    fn plots(&self, [position, difference]: [Rect; 2]) -> [Plot; 2] {
        let time = Axis::up_to(self.length_secs);
        [Plot::in_card(position, time, self.position), Plot::in_card(difference, time, self.difference)]
    }

    fn row(&self, table: Rect, index: usize) -> Rect {
        let height = (table.height() - 40.0) / self.entries.len() as f32;
        Rect::from_min_size(table.min + vec2(6.0, 33.0 + height * index as f32), vec2(table.width() - 12.0, height))
    }

    fn paint_row(&self, ui: &Ui, row: Rect, index: usize, secs: f64, is_highlighted: bool) {
        let (painter, palette, entry) = (ui.painter(), Palette::of(ui), &self.entries[index]);
        if is_highlighted || entry.runtime == self.selected {
            painter.rect_filled(row, size::RADIUS, if is_highlighted { palette.hover } else { palette.field });
        }
        let at = |x: f32| pos2(x, row.center().y);
        let evidence = if self.is_spring { entry.runtime.evidence.label() } else { "exact, on frames" };
        // A tall row has its two labels one over the other, which leaves more to its lane.
        let (nudge, evidence_x, lane_x) = if row.height() > 44.0 { (8.0, 24.0, 126.0) } else { (0.0, 112.0, 214.0) };
        painter.circle_filled(at(row.left() + 11.0) - vec2(0.0, nudge), 4.0, colour(index, palette));
        let title = at(row.left() + 24.0) - vec2(0.0, nudge);
        painter.label(title, Align2::LEFT_CENTER, entry.runtime.title, Type::Body, palette.strong);
        let note = at(row.left() + evidence_x) + vec2(0.0, nudge);
        painter.label(note, Align2::LEFT_CENTER, evidence, Type::Small, palette.subdued);
        painter.figures(
            at(row.right() - REST_INSET),
            &duration_or_never(entry.track.rest_secs()),
            Type::Body,
            palette.text,
        );
        let (gap, ink) = match entry.gap {
            gap if gap >= MAX_PLOTTED_DISTANCES => ("diverges".to_owned(), palette.danger),
            gap => (percent(gap), if gap > ALLOWED_GAP { palette.warning } else { palette.text }),
        };
        painter.figures(at(row.right() - GAP_INSET), &gap, Type::Body, ink);

        let radius = (0.24 * row.height()).clamp(6.0, 20.0);
        let room = row.with_min_x(row.left() + lane_x + radius).with_max_x(row.right() - REST_INSET - 50.0 - radius);
        let lane = room.left()..=room.left() + room.width() * 0.78;
        painter.hline(lane.clone(), row.center().y, Stroke::new(2.0, palette.subdued.gamma_multiply(0.25)));
        let finish = Rangef::point(row.center().y).expand(radius + 3.0);
        painter.vline(*lane.end(), finish, Stroke::new(1.0, palette.subdued.gamma_multiply(0.6)));
        let share = bounded(entry.track.at(secs).value / self.distance) as f32;
        painter.circle_filled(at(room.x_range().clamp(lerp(lane, share))), radius, colour(index, palette));
    }

    fn paint_table(&self, ui: &Ui, table: Rect, secs: f64, highlighted: Option<usize>) {
        let (painter, palette) = (ui.painter(), Palette::of(ui));
        let header = card(painter, table, "Runtimes", palette);
        for (title, inset) in [("Rests", REST_INSET), ("Worst gap", GAP_INSET)] {
            let at = pos2(table.right() - 6.0 - inset, header.center().y);
            painter.label(at, Align2::RIGHT_CENTER, title, Type::Small, palette.subdued);
        }
        for index in 0..self.entries.len() {
            self.paint_row(ui, self.row(table, index), index, secs, highlighted == Some(index));
        }
    }
}

/// How far the table's two figures end from its right edge.
const REST_INSET: f32 = 86.0;
const GAP_INSET: f32 = 8.0;

fn colour(index: usize, palette: &Palette) -> Color32 {
    index.checked_sub(1).map_or(palette.strong, |index| palette.series.get(index).copied().unwrap_or(palette.accent))
}

impl Scene for Comparison {
    fn length_secs(&self) -> f64 {
        self.length_secs
    }

    fn markers(&self) -> Vec<Marker> {
        let selected = self.entries.iter().filter(|entry| entry.runtime == self.selected);
        selected.filter_map(|entry| Some(Marker { secs: entry.track.rest_secs()?, label: "At rest" })).collect()
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        self.entries.iter().map(|entry| pose_of(&entry.track, secs, self.distance)).collect()
    }

    fn details(&self) -> Option<&'static str> {
        Some("Graphs")
    }

    fn caption(&self, _: &Context) -> Option<(Tone, String)> {
        Some((Tone::Info, "Click a row to play as that library.".to_owned()))
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, _: f64, framing: Framing) -> Vec<Request> {
        let (table, graphs) = Self::cards(rect, framing);
        let mut requests = Vec::new();
        for (index, plot) in graphs.into_iter().flat_map(|graphs| self.plots(graphs)).enumerate() {
            let response = ui.interact(plot.rect, Id::unique(("compare plot", index)), Sense::DRAG);
            requests.extend(charts::scrub(&response, &plot));
        }
        for (index, Entry { runtime, player, .. }) in self.entries.iter().enumerate() {
            let (runtime, row) = (*runtime, self.row(table, index));
            let response = ui.interact(row, Id::unique(runtime.name), Sense::click()).on_hover_ui_at_pointer(|ui| {
                let fidelity_warning = player.fidelity_warning(Launch::new(0.0, self.distance));
                ui.label(fidelity_warning.as_ref().map_or(runtime.difference, |warning| &warning.message));
            });
            response.widget_info(|| {
                WidgetInfo::selected(
                    Role::RadioButton,
                    true,
                    runtime == self.selected,
                    format!("Play as {}", runtime.title),
                )
            });
            if response.clicked() {
                requests.push(Request::edit(move |preset| preset.runtime = RuntimeChoice(runtime)));
            }
        }
        requests
    }

    fn interact_subject(&self, _: &mut Ui, _: Rect, _: f64, _: Framing) -> Vec<Request> {
        Vec::new()
    }

    /// A race, with a lane for each runtime.
    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) {
        let (painter, palette, room) = (ui.painter(), Palette::of(ui), rect.shrink(24.0));
        card(painter, rect, "", palette);
        let pitch = room.height() / self.entries.len() as f32;
        let (radius, start) = ((0.3 * pitch).min(26.0), room.left() + 110.0);
        let lane = start + radius..=lerp(start..=room.right(), 0.75);
        for (index, entry) in self.entries.iter().enumerate() {
            let y = room.top() + pitch * (index as f32 + 0.5);
            painter.label(pos2(room.left(), y), Align2::LEFT_CENTER, entry.runtime.title, Type::Body, palette.text);
            painter.hline(lane.clone(), y, Stroke::new(2.0, palette.field));
            let x = lerp(lane.clone(), bounded(entry.track.at(secs).value / self.distance) as f32);
            painter.circle_filled(pos2(room.x_range().shrink(radius).clamp(x), y), radius, colour(index, palette));
        }
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        let (painter, palette) = (ui.painter(), Palette::of(ui));
        let (table, graphs) = Self::cards(rect, framing);
        let is_highlighted = |entry: &Entry| {
            ui.ctx().read_response(Id::unique(entry.runtime.name)).is_some_and(|row| row.hovered() || row.has_focus())
        };
        let highlighted = self.entries.iter().position(is_highlighted);
        self.paint_table(ui, table, secs, highlighted);
        let Some(graphs) = graphs else { return };
        let [position, difference] = self.plots(graphs);
        card(painter, graphs[0], "Position", palette);
        card(painter, graphs[1], "Difference from exact", palette);
        position.grid(painter, palette, time_label, compact);
        position.dashed_level(painter, self.distance, palette.subdued);
        difference.grid(painter, palette, time_label, |share| percent(share).replace('-', "−"));

        let foremost =
            highlighted.or_else(|| self.entries.iter().position(|entry| entry.runtime == self.selected)).unwrap_or(0);
        for index in (0..self.entries.len()).rev().filter(|index| *index != foremost).chain([foremost]) {
            let entry = &self.entries[index];
            let opacity =
                if highlighted.is_some_and(|highlighted| highlighted != index && index != 0) { 0.25 } else { 1.0 };
            let stroke =
                Stroke::new(if index == foremost { 2.25 } else { 1.4 }, colour(index, palette).gamma_multiply(opacity));
            position.clipped(painter).line(entry.outline.trace(&position, |state| state.value), stroke);
            difference.clipped(painter).line(
                difference.trace(
                    entry
                        .differences
                        .iter()
                        .copied()
                        .take_while(|(secs, _)| entry.outline.blow_up_secs().is_none_or(|end| *secs <= end)),
                ),
                stroke,
            );
        }
        for (index, plot) in [position, difference].iter().enumerate() {
            charts::playhead(painter, plot, secs, palette);
            if let Some(pointer) =
                ui.ctx().read_response(Id::unique(("compare plot", index))).and_then(|plot| plot.hover_pos())
            {
                let secs = plot.value_from(pointer)[0].clamp(0.0, self.length_secs);
                let values = self.entries.iter().enumerate().map(|(index, entry)| {
                    (colour(index, palette), entry.runtime.title, format!("{} px", compact(entry.track.at(secs).value)))
                });
                let rows: Vec<_> = std::iter::once((palette.subdued, "Time", duration(secs))).chain(values).collect();
                charts::readout(painter, rect, pointer, &rows, palette);
            }
        }
    }
}
