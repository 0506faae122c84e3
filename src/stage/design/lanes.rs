//! The tree of layers, with a lane for each that shows when it moves. Dragging a lane sets its delay.

use egui::{
    Align, Align2, CursorIcon, Id, Key, Layout, Rangef, Rect, Role, ScrollArea, Sense, Stroke, Ui, WidgetInfo, pos2,
    vec2,
};

use super::model::{DesignScene, Staged};
use super::selection::Selection;
use super::toolbar::step_ui;
use super::tree::{Bar, Row, Tree, own_changes};
use crate::motion::Timing;
use crate::sim::design::{Direction, Fate, Kind, Rule};
use crate::stage::Request;
use crate::stage::board::colour;
use crate::text::number::brief;
use crate::ui::{Icon, Paint, Palette, Tip, Type, card, claim_arrow_keys, list_item, nice_ceiling, region, size};

const ROW_HEIGHT: f32 = 22.0;
const INDENT: f32 = 10.0;
const MAX_INDENTS: usize = 5;
/// A delay is dragged in steps of this many milliseconds, and an arrow key moves it by two.
const DELAY_STEP_MS: f64 = 5.0;

struct Lanes<'a> {
    staged: &'a Staged,
    tree: Tree<'a>,
    selection: Selection,
    selected: Option<usize>,
    direction: Direction,
    /// Where the time axis lies, and how long it is.
    axis: Rangef,
    axis_secs: f64,
}

/// A bar that is being dragged, as things were when it was taken.
#[derive(Clone, Copy, Default)]
struct Held {
    delay_ms: f64,
    axis_secs: f64,
}

fn held_id() -> Id {
    Id::unique("held lane")
}

fn icon_of(kind: Kind) -> Icon {
    match kind {
        Kind::Group => Icon::Group,
        Kind::Box | Kind::Clip | Kind::Shadow => Icon::Square,
        Kind::Path => Icon::PenTool,
        Kind::Text => Icon::Type,
        Kind::Art => Icon::Image,
    }
}

impl Lanes<'_> {
    fn x_of(&self, secs: f64) -> f32 {
        egui::lerp(self.axis, (secs / self.axis_secs).clamp(0.0, 1.0) as f32)
    }

    fn bar_rect(&self, bar: &Bar, row: Rect, height: f32) -> Rect {
        let left = self.x_of(bar.secs[0]);
        Rect::from_x_y_ranges(
            left..=self.x_of(bar.secs[1]).max(left + 6.0),
            Rangef::point(row.center().y).expand(height / 2.0),
        )
    }

    fn select(&self, ui: &Ui, row: &Row<'_>, direction: Option<Direction>) {
        Selection::choose(ui, &self.staged.rig, Some(row.report.layer));
        Selection::change(ui, |selection| (selection.property, selection.direction) = (row.property, direction));
    }

    /// Returns the delay that it has been moved to.
    fn drag_ui(&self, ui: &Ui, id: Id, rect: Rect, bar: &Bar, name: &str) -> Option<f64> {
        let response = ui.interact(rect.expand2(vec2(2.0, 5.0)), id, Sense::drag());
        response.widget_info(|| WidgetInfo::slider(true, bar.delay_ms, format!("Delay of {name}")));
        ui.painter().focus_ring(&response, rect.expand(2.0), 6.0, Palette::of(ui));
        if response.drag_started() {
            ui.data_mut(|data| data.insert_temp(held_id(), Held { delay_ms: bar.delay_ms, axis_secs: self.axis_secs }));
        }
        let held = ui.data(|data| data.get_temp::<Held>(held_id()));
        let moved_ms = if let Some((held, moved)) = held.zip(response.total_drag_delta()).filter(|_| response.dragged())
        {
            held.delay_ms + 1000.0 * held.axis_secs * f64::from(moved.x / self.axis.span())
        } else if claim_arrow_keys(ui, &response) {
            let presses = ui.input(|it| it.num_presses(Key::ArrowRight) as f64 - it.num_presses(Key::ArrowLeft) as f64);
            bar.delay_ms + 2.0 * DELAY_STEP_MS * presses
        } else {
            bar.delay_ms
        };
        let text = format!("Starts after {} ms. Drag it to change that.", brief(1000.0 * bar.secs[0]));
        response.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal).tip(text);
        let delay_ms = (DELAY_STEP_MS * (moved_ms / DELAY_STEP_MS).round()).clamp(0.0, Timing::MAX_MS);
        (moved_ms != bar.delay_ms && delay_ms != bar.delay_ms).then_some(delay_ms)
    }

    fn row_ui(&self, ui: &Ui, row: &Row<'_>, rect: Rect) -> Option<Request> {
        let (palette, layer) = (Palette::of(ui), &self.staged.rig.design.layers[row.report.layer]);
        let (id, title) = (
            Id::unique(("lane", &layer.name, row.property.map(|it| it as u8))),
            row.property.map_or(layer.name.as_str(), |it| it.title()),
        );
        let is_selected = self.selected == Some(row.report.layer) && self.selection.property == row.property;
        let response = list_item(ui, rect, id, title, is_selected);
        if response.clicked() && is_selected && row.property.is_none() {
            Selection::choose(ui, &self.staged.rig, None);
        } else if response.clicked() {
            self.select(ui, row, None);
        }
        let mut label = rect
            .with_min_x(rect.left() + 6.0 + INDENT * row.depth.min(MAX_INDENTS) as f32)
            .with_max_x(self.axis.min - 6.0);
        let bars: Vec<Bar> = (own_changes(row.report)
            .filter(|change| row.property.is_none_or(|it| it == change.property)))
        .map(|change| Bar::of(self.staged, change, self.direction))
        .collect();
        if row.property.is_none() {
            ui.painter().icon(label.left_center() + vec2(6.0, 0.0), icon_of(layer.kind), 12.0, palette.subdued);
            let fate =
                [(Fate::Arrives, "in"), (Fate::Leaves, "out")].into_iter().find(|(it, _)| *it == row.report.fate);
            if let Some((_, word)) = fate {
                label.max.x = ui
                    .painter()
                    .label(label.right_center(), Align2::RIGHT_CENTER, word, Type::Small, palette.subdued)
                    .left()
                    - 4.0;
            }
        }
        let ink = if row.property.is_some() || bars.is_empty() { palette.subdued } else { palette.text };
        ui.painter().label_within(
            label.with_min_x(label.left() + 18.0),
            title,
            Type::Small,
            if is_selected { palette.strong } else { ink },
        );

        let inside = self.tree.spans[row.report.layer].filter(|_| row.property.is_none());
        if let Some(span) = inside.as_ref().filter(|span| bars.iter().all(|bar| bar.secs != span.secs)) {
            ui.painter().rect_filled(self.bar_rect(span, rect, 3.0), 1.5, palette.subdued.gamma_multiply(0.35));
        }
        for (index, bar) in
            bars.iter().enumerate().filter(|(index, bar)| bars[..*index].iter().all(|it| it.secs != bar.secs))
        {
            let strength = if index == 0 { 0.9 } else { 0.55 };
            let ink = bar.spring.map_or(palette.accent, |place| colour(place, palette));
            ui.painter().rect_filled(self.bar_rect(bar, rect, 10.0), 5.0, ink.gamma_multiply(strength));
        }
        let bar = bars.into_iter().reduce(Bar::with).or(inside)?;
        // Not sooner, because selecting opens and closes rows, which would move this one from under the pointer.
        if ui.ctx().drag_stopped_id() == Some(id.with("bar")) {
            self.select(ui, row, Some(self.direction));
        }
        let delay_ms = self.drag_ui(ui, id.with("bar"), self.bar_rect(&bar, rect, 10.0), &bar, title)?;
        let scope = Rule {
            layer: Some(layer.name.clone()),
            property: row.property,
            direction: Some(self.direction),
            ..Rule::default()
        };
        Some(Request::edit(move |preset| preset.stages.design.edit_rule(&scope, |rule| rule.delay_ms = Some(delay_ms))))
    }

    /// Returns the time in the move that it was scrubbed to.
    fn axis_ui(&self, ui: &Ui, rect: Rect, body: Rect) -> Option<f64> {
        let (palette, ticks) = (Palette::of(ui), if self.axis.span() > 260.0 { 4 } else { 2 });
        for tick in 0..=ticks {
            let secs = self.axis_secs * f64::from(tick) / f64::from(ticks);
            let (x, is_last) = (self.x_of(secs), tick == ticks);
            let text = if is_last { format!("{} ms", brief(1000.0 * secs)) } else { brief(1000.0 * secs) };
            let anchor = if is_last { Align2::RIGHT_CENTER } else { Align2::CENTER_CENTER };
            ui.painter().label(
                pos2(x + if is_last { 6.0 } else { 0.0 }, rect.center().y),
                anchor,
                text,
                Type::Small,
                palette.subdued,
            );
            ui.painter().vline(x, body.y_range(), Stroke::new(1.0, palette.line));
        }
        let response =
            ui.interact(Rect::from_x_y_ranges(self.axis, rect.y_range()), Id::unique("lanes axis"), Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Time in the move"));
        let pointer = response.interact_pointer_pos().filter(|_| response.is_pointer_button_down_on())?;
        Some(self.axis_secs * f64::from(egui::remap_clamp(pointer.x, self.axis, 0.0..=1.0)))
    }
}

/// Shows the move that the designer has just made. The scripted take leaves the lanes alone, so that they can be edited.
fn follow_take(staged: &Staged, ui: &Ui) {
    let last = staged.play.legs.last().filter(|_| !staged.is_scripted()).map(|leg| [leg.from, leg.to]);
    let known = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(Id::unique("lanes move")), last));
    if known != last
        && let Some(step) = staged.rig.steps().position(|step| Some(step) == last)
    {
        Selection::change(ui, |selection| selection.step = step);
    }
}

pub fn lanes_ui(scene: &DesignScene, staged: &Staged, ui: &mut Ui, rect: Rect, secs: f64) -> Vec<Request> {
    follow_take(staged, ui);
    let (palette, selection, rig) = (Palette::of(ui), Selection::of(ui), &staged.rig);
    card(ui.painter(), rect, "", palette);
    let (head, body) = rect.shrink(size::GAP).split_top_bottom_at_y(rect.top() + size::GAP + size::ROW);
    let (body, step, selected) = (body.with_min_y(body.top() + 4.0), selection.step_in(rig), selection.layer_in(rig));
    let tree = Tree::new(staged, step, selected);
    if ui.ctx().dragged_id().is_none() {
        ui.data_mut(|data| data.remove::<Held>(held_id()));
    }
    let end_secs = tree.spans.iter().flatten().map(|bar| bar.secs[1]).fold(0.1, f64::max);
    let held = ui.data(|data| data.get_temp::<Held>(held_id()));
    let axis_secs = held.map_or(nice_ceiling(1.15 * end_secs), |held| held.axis_secs);
    let axis = Rangef::new(body.left() + (0.52 * body.width()).min(210.0), body.right() - 14.0);
    let lanes =
        Lanes { staged, tree, selection, selected, direction: Direction::between(step[0], step[1]), axis, axis_secs };

    let picker = head.with_max_x(axis.min - 14.0);
    region(ui, picker, Layout::left_to_right(Align::Center), |ui| step_ui(scene, rig, ui, picker.width(), usize::MAX));
    let is_shown = |leg: &&crate::sim::design::Leg| [leg.from, leg.to] == step;
    let current = staged.play.leg_at(secs).filter(is_shown);
    let start_secs = current.or_else(|| staged.play.legs.iter().find(is_shown)).map(|leg| leg.secs);
    let mut requests: Vec<Request> = lanes
        .axis_ui(ui, head, body)
        .zip(start_secs)
        .map(|(into, start)| Request::Scrub(start + into))
        .into_iter()
        .collect();
    if lanes.tree.rows.is_empty() {
        ui.painter().label(
            body.center(),
            Align2::CENTER_CENTER,
            "Nothing changes between these frames.",
            Type::Body,
            palette.subdued,
        );
    }
    region(ui, body, Layout::top_down(Align::Min), |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut area = ScrollArea::vertical().id_salt("lanes").auto_shrink(false);
        // A layer that was selected on the picture is brought into view.
        let was_selected =
            ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(Id::unique("lanes selected")), selected));
        if was_selected != selected
            && !ui.rect_contains_pointer(body)
            && let Some(index) = lanes.tree.rows.iter().position(|row| Some(row.report.layer) == selected)
        {
            area = area.vertical_scroll_offset((index as f32 * ROW_HEIGHT - body.height() / 3.0).max(0.0));
        }
        area.show_rows(ui, ROW_HEIGHT, lanes.tree.rows.len(), |ui, shown| {
            for row in &lanes.tree.rows[shown] {
                let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
                requests.extend(lanes.row_ui(ui, row, rect));
            }
        });
    });
    if let Some(into) = current.map(|leg| secs - leg.secs).filter(|into| *into <= axis_secs) {
        ui.painter().vline(lanes.x_of(into), body.y_range(), Stroke::new(1.5, palette.strong.gamma_multiply(0.8)));
    }
    requests
}
