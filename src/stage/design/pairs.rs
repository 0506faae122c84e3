//! Two frames side by side, for seeing which layers pair and for mending that.

use egui::{Id, Rect, Role, Sense, Stroke, Ui, WidgetInfo};

use super::model::Staged;
use super::selection::Selection;
use super::view::{View, paint_backdrop, view_in};
use crate::sim::design::{Mend, Rig};
use crate::stage::{Request, columns, rows};
use crate::ui::Palette;

/// The earlier of the two frames that are shown.
pub fn first_frame(selection: &Selection, rig: &Rig) -> usize {
    let [from, to] = selection.step_in(rig);
    from.min(to)
}

fn rooms(staged: &Staged, ui: &Ui, room: Rect) -> [Rect; 2] {
    let (beside, stacked) = (columns(room, [0.5; 2]), rows(room, [0.5; 2]));
    let width = |rooms: &[Rect; 2]| view_in(staged, ui, rooms[0]).rect.width();
    if width(&stacked) > width(&beside) { stacked } else { beside }
}

/// The layers of a frame under the pointer, from the top down.
fn pointed_at(ui: &Ui, rig: &Rig, view: &View, frame: usize) -> Vec<usize> {
    let Some(pointer) = ui.ctx().pointer_interact_pos().filter(|_| ui.rect_contains_pointer(view.rect)) else {
        return Vec::new();
    };
    let pose = rig.pose_between([frame, frame], 0.0);
    rig.layers_at(view.point_at(pointer), &pose).filter(|layer| rig.design.label_in(*layer, frame).is_some()).collect()
}

/// Of a layer of `frame` and one of the next. Either may be left out.
pub fn mend(rig: &Rig, frame: usize, layers: [Option<usize>; 2]) -> Request {
    let [from, to] = [0, 1].map(|side| Some(rig.design.label_in(layers[side]?, frame + side)?.to_owned()));
    Request::edit(move |preset| {
        let pairs = &mut preset.stages.design.pairs;
        let shares = |own: &Option<String>, other: &Option<String>| own.is_some() && own == other;
        pairs.retain(|old| old.frame != frame || !(shares(&old.from, &from) || shares(&old.to, &to)));
        pairs.push(Mend { frame, from, to });
    })
}

pub fn interact(staged: &Staged, ui: &Ui, room: Rect) -> Option<Request> {
    let (rig, selection) = (&staged.rig, Selection::of(ui));
    let first = first_frame(&selection, rig);
    for (side, room) in rooms(staged, ui, room).into_iter().enumerate() {
        let response = ui.interact(room, Id::unique(("design pair", side)), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, ["Earlier frame", "Later frame"][side]));
        if !response.clicked() {
            continue;
        }
        let under = pointed_at(ui, rig, &view_in(staged, ui, room), first + side);
        // A second click goes to what lies beneath.
        let own = under.iter().position(|it| Some(*it) == selection.layer_in(rig) && selection.side == Some(side));
        let clicked = under.get(own.map_or(0, |place| place + 1)).copied();
        let chosen = selection.layer_in(rig).filter(|_| selection.side == Some(1 - side));
        if clicked.is_some() && chosen.is_some() && clicked != chosen {
            let layers = if side == 1 { [chosen, clicked] } else { [clicked, chosen] };
            Selection::choose(ui, rig, layers[0]);
            return Some(mend(rig, first, layers));
        }
        Selection::choose(ui, rig, clicked);
        Selection::change(ui, |selection| selection.side = clicked.map(|_| side));
    }
    None
}

pub fn paint(staged: &Staged, ui: &Ui, room: Rect) {
    let (rig, selection, palette) = (&staged.rig, Selection::of(ui), Palette::of(ui));
    let (first, rooms) = (first_frame(&selection, rig), rooms(staged, ui, room));
    let views = rooms.map(|room| view_in(staged, ui, room));
    for side in 0..2 {
        paint_backdrop(staged, ui, rooms[side]);
        views[side].picture(ui, ("pair", side), staged, &rig.pose_between([first + side; 2], 0.0));
    }
    let pointed = (0..2).find_map(|side| pointed_at(ui, rig, &views[side], first + side).first().copied());
    for (layer, width) in [(pointed, 1.0), (selection.layer_in(rig), 2.0)] {
        let Some(layer) = layer else { continue };
        let places = [0, 1]
            .map(|side| rig.design.label_in(layer, first + side).map(|_| rig.placements[layer].in_frame(first + side)));
        let colour = if places.contains(&None) { palette.warning } else { palette.accent };
        for (view, place) in views.iter().zip(&places) {
            if let Some(place) = place {
                view.outline(ui, place, width, colour);
            }
        }
        if let [Some(from), Some(to)] = places {
            let ends = [views[0].pos_of(from.rect().center()), views[1].pos_of(to.rect().center())];
            let painter = ui.painter().with_clip_rect(room);
            painter.line_segment(ends, Stroke::new(width, colour));
            for end in ends {
                painter.circle_filled(end, width + 1.5, colour);
            }
        }
    }
}
