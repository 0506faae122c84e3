//! The row over the picture, and the quiet line under it.

use egui::{Align, Id, Layout, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use super::model::{DesignScene, Staged};
use super::pairs::{first_frame, mend};
use super::selection::{Mode, Selection};
use crate::sim::design::Rig;
use crate::stage::{Request, Touch};
use crate::ui::{Button, Icon, Paint, Palette, Type, dropdown, hint, inset, region, segmented, select};

const MODES: [(Mode, &str, &str); 3] = [
    (Mode::Play, "Play", "A click goes to the next frame, and a drag carries the move"),
    (Mode::Select, "Select", "A click selects a layer, to give it a spring or a delay. A right click always does."),
    (Mode::Pair, "Pair", "See which layers are taken for the same thing, and mend that"),
];
const MODES_WIDTH: f32 = 156.0;
const NUMBERS: [&str; 8] = ["1", "2", "3", "4", "5", "6", "7", "8"];

/// Chooses which move the lanes or the pairs are of, among the first `count`.
pub fn step_ui(scene: &DesignScene, rig: &Rig, ui: &mut Ui, width: f32, count: usize) {
    let title = |[from, to]: [usize; 2]| format!("{} → {}", scene.names[from], scene.names[to]);
    let current = Selection::of(ui).step_in(rig);
    let current = if rig.steps().take(count).any(|it| it == current) { current } else { [current[1], current[1] + 1] };
    let options = || rig.steps().take(count).enumerate().map(|(index, step)| (index, title(step), ""));
    if let Some(step) = select(ui, ("Move", "Which move is shown"), &title(current), width, options) {
        Selection::change(ui, |selection| selection.step = step);
    }
}

pub fn toolbar_ui(scene: &DesignScene, staged: &Staged, ui: &mut Ui, rect: Rect, secs: f64) -> Option<Request> {
    let (rect, mode) = (rect.shrink2(vec2(4.0, 0.0)), Selection::of(ui).mode);
    let (left, right) = rect.split_left_right_at_x(rect.right() - MODES_WIDTH);
    if scene.names.len() < 2 {
        ui.painter().label_within(rect, &scene.names[0], Type::Strong, Palette::of(ui).text);
        return None;
    }
    let mut chosen = mode;
    if region(ui, right, Layout::left_to_right(Align::Center), |ui| segmented(ui, MODES_WIDTH, &mut chosen, &MODES)) {
        Selection::change(ui, |selection| (selection.mode, selection.side) = (chosen, None));
        if chosen == Mode::Select {
            return Some(Request::UnfoldDetails);
        }
    }
    region(ui, left, Layout::left_to_right(Align::Center), |ui| {
        let room = left.width() - 8.0;
        if mode == Mode::Pair {
            step_ui(scene, &staged.rig, ui, room.min(200.0), scene.names.len() - 1);
            return None;
        }
        // At the very moment of a click, the picture is still the frame before.
        let mut frame = staged.play.heading(staged.shown_secs(secs).next_down());
        let frames: Vec<_> =
            scene.names.iter().enumerate().map(|(index, name)| (index, NUMBERS[index], name.as_str())).collect();
        let is_chosen = segmented(ui, room.min(32.0 * frames.len() as f32), &mut frame, &frames);
        is_chosen.then_some(Request::Touch(Touch::Goto(frame as f64)))
    })
}

fn pair_footer_ui(rig: &Rig, ui: &mut Ui, rect: Rect) -> Option<Request> {
    let selection = Selection::of(ui);
    let (frame, layer) = (first_frame(&selection, rig), selection.layer_in(rig));
    let is_paired =
        layer.is_some_and(|layer| [frame, frame + 1].iter().all(|it| rig.design.label_in(layer, *it).is_some()));
    let text = match selection.side {
        Some(_) if is_paired => "Click another layer in the other frame to pair it with that.",
        Some(_) => "It has no partner. Click one in the other frame.",
        None => "Click a layer to see its partner.",
    };
    let text_rect = if is_paired { rect.with_max_x(rect.right() - 76.0) } else { rect };
    ui.painter().label_within(text_rect, text, Type::Small, Palette::of(ui).subdued);
    let button = Button::new("Unpair").small().tooltip("Let the one leave and the other arrive");
    let is_clicked =
        region(ui, rect, Layout::right_to_left(Align::Center), |ui| is_paired && button.show(ui).clicked());
    is_clicked.then(|| mend(rig, frame, [layer, None]))
}

pub fn footer_ui(scene: &DesignScene, staged: &Staged, ui: &mut Ui, rect: Rect) -> Option<Request> {
    let (rect, palette) = (rect.shrink2(vec2(6.0, 0.0)).translate(vec2(0.0, 2.0)), Palette::of(ui));
    if Selection::of(ui).mode == Mode::Pair && scene.names.len() > 1 {
        return pair_footer_ui(&staged.rig, ui, rect);
    }
    let Some(first) = scene.warnings.first().filter(|_| scene.names.len() > 1) else {
        let text = match scene.names.len() {
            1 => "Drop, open or paste the frame that it turns into.",
            _ if Selection::of(ui).mode == Mode::Select => "Click a layer. Click again for the one beneath.",
            _ if scene.is_sample => "A sample. Drop two or more of your own frames, as SVG or screenshots.",
            _ => "Click for the next frame, or drag what moves.",
        };
        ui.painter().label_within(rect, text, Type::Small, palette.subdued);
        return None;
    };
    let text = match scene.warnings.len() {
        1 => first.message.clone(),
        count => format!("{count} things are left out or do nothing"),
    };
    let line = rect.with_max_x(rect.right().min(rect.left() + ui.painter().width_of(&text, Type::Small) + 42.0));
    let response = ui.interact(line, Id::unique("design warnings"), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "What is left out"));
    let ink = if response.hovered() { palette.text } else { palette.subdued };
    ui.painter().icon(line.left_center() + vec2(7.0, 0.0), Icon::Info, 13.0, ink);
    ui.painter().label_within(line.shrink2(vec2(19.0, 0.0)), &text, Type::Small, ink);
    ui.painter().icon(line.right_center() - vec2(9.0, 0.0), Icon::ChevronDown, 13.0, ink);
    ui.painter().focus_ring(&response, line, 4.0, palette);
    dropdown(&response, 340.0, |ui| {
        for warning in scene.warnings.iter().take(20) {
            inset(ui, 8, |ui| {
                ui.add_space(4.0);
                hint(ui, &warning.message);
                ui.add_space(4.0);
            });
        }
    });
    None
}
