//! Every spring's move from rest on one time axis, under a line of what there is to say about them.

use egui::{Align, Id, Layout, Rect, Role, Sense, Stroke, Ui, WidgetInfo, vec2};

use super::model::{Board, Lane, Note, Trace, colour};
use super::tiles::{Grid, pointed_at};
use crate::stage::{Framing, Request, Touch, charts};
use crate::text::number::percent;
use crate::ui::{Axis, Button, Icon, Paint, Palette, Plot, Tip, Type, card, hint, region, size};

/// More curves than this only hide each other, so those nearest in the set to the chosen one are drawn.
const MAX_CURVES: usize = 24;
const MAX_NOTES_IN_TIP: usize = 5;
pub const HEADER_HEIGHT: f32 = 34.0;

fn plot(card: Rect, board: &Board, highest: f64) -> Plot {
    let top = (4.0 * (highest + 0.05)).ceil().clamp(5.0, 12.0) / 4.0;
    Plot::in_card(card.with_min_y(card.top() + 4.0), board.time_axis, Axis::up_to(top))
}

fn pages_ui(ui: &mut Ui, grid: &Grid, count: usize) -> Option<Request> {
    let next = Button::icon(Icon::ChevronRight, "Next springs").enabled(grid.shown.end < count).show(ui).clicked();
    hint(ui, &format!("{}–{} of {count}", grid.shown.start + 1, grid.shown.end));
    let previous = Button::icon(Icon::ChevronLeft, "Previous springs").enabled(grid.shown.start > 0).show(ui).clicked();
    let chosen = next.then_some(grid.shown.end).or(previous.then(|| grid.shown.start - grid.page_size));
    chosen.map(Request::ChooseSpring)
}

/// One about the chosen spring comes first.
fn first_note(board: &Board) -> Option<&Note> {
    board.notes_about(board.chosen).next().or(board.notes.first())
}

pub fn headline(board: &Board) -> Option<String> {
    let more = if board.notes.len() > 1 { format!(", and {} more", board.notes.len() - 1) } else { String::new() };
    Some(format!("{}{more}", first_note(board)?.headline))
}

fn notes_ui(ui: &Ui, room: Rect, board: &Board) {
    let Some((first, line)) = first_note(board).zip(headline(board)) else { return };
    let palette = Palette::of(ui);
    ui.painter().icon(room.left_center() + vec2(7.0, 0.0), Icon::TriangleAlert, 12.0, palette.warning);
    ui.painter().label_within(room.with_min_x(room.left() + 19.0), &line, Type::Small, palette.warning);
    let response = ui.interact(room, Id::unique("board notes"), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Status, true, &line));
    if response.hovered() {
        let whole = |note: &Note| format!("{}. {}", note.headline, note.detail);
        let others = board.notes.iter().filter(|note| !std::ptr::eq(*note, first));
        response
            .tip([first].into_iter().chain(others).take(MAX_NOTES_IN_TIP).map(whole).collect::<Vec<_>>().join("\n\n"));
    }
}

pub fn interact(board: &Board, ui: &mut Ui, rect: Rect, grid: &Grid, framing: Framing) -> Vec<Request> {
    let title = card(ui.painter(), rect, if framing.has_details { "Curves" } else { "Pages" }, Palette::of(ui));
    let header = Rect::from_x_y_ranges(title.right() + 14.0..=rect.right() - 6.0, rect.top() + 4.0..=rect.top() + 30.0);
    let mut requests = Vec::new();
    let room = region(ui, header, Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let play = Button::icon(Icon::ArrowLeftRight, "Set them all off").tooltip("Send each to its other end (T)");
        if play.show(ui).clicked() {
            requests.push(Request::Touch(Touch::Toggle));
        }
        if grid.page_size < board.lanes.len() {
            requests.extend(pages_ui(ui, grid, board.lanes.len()));
        }
        ui.available_rect_before_wrap()
    });
    if framing.has_details {
        notes_ui(ui, room.with_max_x(room.right() - size::GAP), board);
        let plot = plot(rect, board, 1.0);
        requests.extend(charts::scrub(&ui.interact(plot.rect, Id::unique("board plot"), Sense::DRAG), &plot));
    }
    requests
}

/// How long its move has been under way at `secs`, if one is.
fn age_secs(lane: &Lane, secs: f64) -> Option<f64> {
    lane.value.asked_secs(secs).filter(|_| lane.value.is_moving(secs)).map(|asked| secs - asked)
}

pub fn paint(board: &Board, ui: &Ui, rect: Rect, secs: f64) {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    let foremost = pointed_at(board, ui).unwrap_or(board.chosen);
    let first = board.chosen / MAX_CURVES * MAX_CURVES;
    let behind = (first..board.lanes.len()).take(MAX_CURVES).filter(|index| *index != foremost);
    let trace = |index: usize| (index, board.lanes[index].character.trace(board.time_axis.max));
    let traces: Vec<(usize, Trace)> = behind.chain([foremost]).map(trace).collect();
    let highest = traces.iter().flat_map(|(_, points)| points.iter()).map(|(_, value)| *value).fold(0.0, f64::max);
    let plot = plot(rect, board, highest);
    plot.grid(painter, palette, charts::time_label, percent);
    if board.is_scripted
        && let Some(asked) =
            board.markers.iter().map(|it| it.secs).find(|asked| (0.0..plot.x.max).contains(&(secs - asked)))
    {
        charts::playhead(painter, &plot, secs - asked, palette);
    }
    for (index, points) in traces {
        let (lane, ink) = (&board.lanes[index], colour(index, palette));
        let stroke = if index == foremost { Stroke::new(2.4, ink) } else { Stroke::new(1.3, ink.gamma_multiply(0.75)) };
        plot.clipped(painter).line(plot.trace(points.iter().copied()), stroke);
        if let Some(age) = age_secs(lane, secs).filter(|age| *age < plot.x.max) {
            charts::dot(&plot.clipped(painter), plot.screen_from(age, lane.character.step.at(age)), ink, palette);
        }
    }
}
