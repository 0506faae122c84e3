//! The grid of tiles: where each goes, its caption, and the pointer on its component.

use std::ops::Range;

use egui::{Align2, CursorIcon, Id, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use super::components::{self, LAYOUT};
use super::model::{Board, Lane, colour};
use crate::motion::Action;
use crate::sim::board::Component;
use crate::stage::patterns::parts::Mock;
use crate::stage::{Framing, Request, Touch, columns};
use crate::text::number::duration_or_never;
use crate::ui::{Icon, MenuItem, Paint, Palette, Tip, Type, card, dropdown, size};

const GAP: f32 = 8.0;
const CAPTION_HEIGHT: f32 = 30.0;
const MARGIN: f32 = 5.0;
/// Below this a component is too small to judge, so more springs go on further pages.
const MIN_TILE: Vec2 = vec2(104.0, 100.0);
const MIN_SPARE_WIDTH: f32 = 196.0;
const MAX_TILES: usize = 24;
const MAX_TILE: Vec2 = vec2(460.0, 400.0);

pub struct Grid {
    /// The springs on show: the page that has the chosen one.
    pub shown: Range<usize>,
    pub page_size: usize,
    /// The room beside a spring that is alone.
    pub spare: Option<Rect>,
    first: Rect,
    column_count: usize,
}

impl Grid {
    pub fn new(board: &Board, room: Rect, framing: Framing) -> Self {
        let count = board.lanes.len();
        if count == 1 && !framing.is_bare {
            let share = (MIN_SPARE_WIDTH / room.width()).clamp(0.3, 0.5);
            let [first, spare] = columns(room, [1.0 - share, share]);
            return Self { shown: 0..1, page_size: 1, spare: Some(spare), first, column_count: 1 };
        }
        let fitting = ((room.size() + Vec2::splat(GAP)) / (MIN_TILE + Vec2::splat(GAP))).floor().max(Vec2::splat(1.0));
        let page_size = ((fitting.x * fitting.y) as usize).min(MAX_TILES).min(count);
        let counts = |column_count: usize| vec2(column_count as f32, page_size.div_ceil(column_count) as f32);
        let tile_size = |column_count| (room.size() + Vec2::splat(GAP)) / counts(column_count) - Vec2::splat(GAP);
        let zoom = |column_count: &usize| ((tile_size(*column_count) - vec2(0.0, CAPTION_HEIGHT)) / LAYOUT).min_elem();
        let column_count = (1..=page_size).max_by(|a, b| zoom(a).total_cmp(&zoom(b))).unwrap_or(1);
        let most = if framing.is_bare { Vec2::INFINITY } else { MAX_TILE };
        let tile = tile_size(column_count).min(most).max(Vec2::splat(2.0 * CAPTION_HEIGHT));
        let whole = Rect::from_center_size(room.center(), counts(column_count) * (tile + Vec2::splat(GAP)));
        let start = board.chosen / page_size * page_size;
        Self {
            shown: start..(start + page_size).min(count),
            page_size,
            spare: None,
            first: Rect::from_min_size(whole.min + Vec2::splat(GAP / 2.0), tile),
            column_count,
        }
    }

    /// Each spring's place in the set, and its tile.
    fn tiles(&self) -> impl Iterator<Item = (usize, Tile)> {
        self.shown.clone().enumerate().map(|(place, index)| {
            let steps = vec2((place % self.column_count) as f32, (place / self.column_count) as f32);
            let rect = self.first.translate(steps * (self.first.size() + Vec2::splat(GAP)));
            (index, Tile::new(Rect::from_min_max(rect.min.round(), rect.max.round())))
        })
    }
}

struct Tile {
    card: Rect,
    caption: Rect,
    picker: Rect,
    screen: Rect,
}

impl Tile {
    fn new(card: Rect) -> Self {
        let (top, below) = card.split_top_bottom_at_y(card.top() + CAPTION_HEIGHT);
        let picker = Rect::from_center_size(top.right_center() + vec2(-15.0, 1.0), Vec2::splat(20.0));
        let screen = below.shrink(MARGIN).with_min_y(below.top());
        Self { card, caption: top.with_max_x(picker.left()), picker, screen }
    }
}

fn screen_id(index: usize) -> Id {
    Id::unique(("board screen", index))
}

/// The spring whose tile is under the pointer.
pub fn pointed_at(board: &Board, ui: &Ui) -> Option<usize> {
    let is_hovered = |index: &usize| ui.ctx().read_response(screen_id(*index)).is_some_and(|it| it.hovered());
    let nearby = board.chosen.saturating_sub(MAX_TILES)..(board.chosen + MAX_TILES).min(board.lanes.len());
    nearby.into_iter().find(is_hovered)
}

fn touch_of(ui: &Ui, response: &Response, index: usize, component: Component, mock: &Mock) -> Option<Touch> {
    let tap = Touch::Act(Action::Open, index);
    if component == Component::Button {
        // A click that was seen going down has been a press already.
        let was_never_down =
            !response.clicked_by(egui::PointerButton::Primary) || ui.input(|it| it.pointer.any_pressed());
        let press = response.is_pointer_button_down_on().then_some(Touch::Hold([index as f64, 0.0]));
        return press.or((response.clicked() && was_never_down).then_some(tap));
    }
    // Letting go in stillness is no sample of its own: on a slow frame it would read as a pause.
    let is_held = response.dragged() || (response.drag_stopped() && ui.input(|it| it.pointer.delta() != Vec2::ZERO));
    match (components::reach(component, mock.screen()), response.interact_pointer_pos()) {
        (Some(reach), Some(pointer)) if is_held => {
            let [x, y] = mock.local(pointer);
            let along = (x * f64::from(reach.x) + y * f64::from(reach.y)) / f64::from(reach.length_sq());
            Some(Touch::Hold([index as f64, along]))
        }
        _ => response.clicked().then_some(tap),
    }
}

fn picker_ui(ui: &Ui, rect: Rect, index: usize, lane: &Lane) -> Option<Request> {
    let button = ui.interact(rect, screen_id(index).with("picker"), Sense::click()).tip("What it is shown on");
    button.widget_info(|| WidgetInfo::labeled(Role::ComboBox, true, format!("Component for {}", lane.name)));
    let mut request = None;
    dropdown(&button, 150.0, |ui| {
        for component in Component::ALL {
            let is_checked = Some(component == lane.component);
            if (MenuItem { label: component.title(), is_checked, ..MenuItem::default() }).show(ui).clicked() {
                request = Some(Request::edit(move |preset| preset.set.entry_mut(index).shown_on = Some(component)));
            }
        }
    });
    request
}

fn caption_tip(board: &Board, index: usize) -> String {
    let lane = &board.lanes[index];
    let done = format!("Looks done: {}", duration_or_never(lane.character.looks_done_secs));
    let notes = board.notes_about(index).take(4).map(|note| format!("{}.", note.headline));
    let lines = [lane.name.clone(), lane.description.clone(), done].into_iter().chain(notes);
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

pub fn interact(board: &Board, ui: &Ui, room: Rect, framing: Framing) -> Vec<Request> {
    let mut requests = Vec::new();
    for (index, tile) in Grid::new(board, room, framing).tiles() {
        let (lane, mock) = (&board.lanes[index], Mock::of_tile(ui, tile.screen, LAYOUT));
        let can_drag = components::reach(lane.component, mock.screen()).is_some();
        // A long press on a button is no click, and would be forgotten.
        let sense =
            if can_drag || lane.component == Component::Button { Sense::click_and_drag() } else { Sense::click() };
        let cursor = if can_drag { CursorIcon::Grab } else { CursorIcon::PointingHand };
        let screen = ui.interact(tile.screen, screen_id(index), sense).on_hover_cursor(cursor);
        screen.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Play {}", lane.name)));
        let touch = touch_of(ui, &screen, index, lane.component, &mock);

        let caption = ui.interact(tile.caption, screen_id(index).with("caption"), Sense::CLICK);
        if (touch.is_some() || caption.clicked()) && index != board.chosen {
            requests.push(Request::ChooseSpring(index));
        }
        if caption.hovered() {
            caption.tip(caption_tip(board, index));
        }
        requests.extend(touch.map(Request::Touch));
        if !framing.is_bare {
            requests.extend(picker_ui(ui, tile.picker, index, lane));
        }
    }
    requests
}

fn paint_caption(board: &Board, ui: &Ui, tile: &Tile, index: usize, framing: Framing) {
    let (painter, palette, lane) = (ui.painter(), Palette::of(ui), &board.lanes[index]);
    let mut text = tile.caption.with_min_x(tile.card.left() + 23.0).translate(vec2(0.0, 1.0));
    painter.circle_filled(text.left_center() - vec2(9.0, 0.0), 3.5, colour(index, palette));
    if framing.is_bare {
        text.max.x = tile.card.right() - size::PADDING;
    } else {
        let picker = ui.ctx().read_response(screen_id(index).with("picker"));
        if picker.is_some_and(|picker| picker.hovered() || picker.has_focus()) {
            painter.rect_filled(tile.picker, size::RADIUS, palette.hover);
        }
        painter.icon(tile.picker.center(), Icon::ChevronDown, 12.0, palette.subdued);
        if board.notes_about(index).next().is_some() {
            painter.icon(text.right_center() - vec2(7.0, 0.0), Icon::TriangleAlert, 12.0, palette.warning);
            text.max.x -= 18.0;
        }
    }
    let length = duration_or_never(lane.character.looks_done_secs);
    if painter.width_of(&lane.name, Type::Strong) + painter.width_of(&length, Type::Small) + 8.0 < text.width() {
        painter.label(text.right_center() - vec2(2.0, 0.0), Align2::RIGHT_CENTER, length, Type::Small, palette.subdued);
    }
    painter.label_within(text, &lane.name, Type::Strong, palette.strong);
}

pub fn paint(board: &Board, ui: &mut Ui, room: Rect, secs: f64, framing: Framing) {
    let palette = Palette::of(ui);
    for (index, tile) in Grid::new(board, room, framing).tiles() {
        let (lane, mock) = (&board.lanes[index], Mock::of_tile(ui, tile.screen, LAYOUT));
        // Far enough beyond the ends for any stable spring.
        let progress = board.pose_of(lane, secs).value.clamp(-3.0, 4.0);
        card(ui.painter(), tile.card, "", palette);
        match &board.morph {
            Some(morph) if lane.component == Component::Morph => morph.paint(ui, index, tile.screen, progress),
            _ => mock.paint_screen(ui, |pen| components::draw(lane.component, &mock, pen, mock.screen(), progress)),
        }
        // A white sheet or page would run into a white tile.
        ui.painter().rect_stroke(tile.screen, size::RADIUS, Stroke::new(1.0, palette.line), StrokeKind::Outside);
        // Beside others, a spring that is alone already stands under its name.
        if !framing.is_paired || board.lanes.len() > 1 {
            paint_caption(board, ui, &tile, index, framing);
        }
        if index == board.chosen && board.lanes.len() > 1 && !framing.is_bare {
            let stroke = Stroke::new(1.5, palette.accent);
            ui.painter().rect_stroke(tile.card, size::CARD_RADIUS, stroke, StrokeKind::Inside);
        }
        if let Some(response) = ui.ctx().read_response(screen_id(index)).filter(|_| framing.takes_input()) {
            ui.painter().focus_ring(&response, tile.screen, size::RADIUS, palette);
        }
    }
}
