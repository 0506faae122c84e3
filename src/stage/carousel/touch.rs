//! Mouse, touch, trackpad and keys on the phones.

use egui::{CursorIcon, EventFilter, Id, Key, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo};

use super::Carousel;
use super::phone::{Phone, phones};
use crate::scroll::Run;
use crate::stage::{Request, Touch};

/// A trackpad says nothing of lifted fingers, so a scroll has ended once it has been quiet this long.
const QUIET_SECS: f64 = 0.09;

pub fn phones_id() -> Id {
    Id::unique("carousel phones")
}

pub fn lead_id() -> Id {
    Id::unique("carousel lead")
}

/// To the page that is `steps` on from where `run` is heading, if there is one.
pub fn step(run: &Run, secs: f64, steps: i64) -> Option<Touch> {
    run.pages.step(run.strides_at(run.heading_at(secs)), steps).map(Touch::Goto)
}

pub fn interact(ui: &Ui, rect: Rect, carousel: &Carousel, secs: f64) -> Option<Request> {
    let phones = phones(rect, carousel);
    let response = ui.interact(rect, phones_id(), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::ScrollView, true, "Phones"));
    let origin = ui.input(|input| input.pointer.press_origin()).filter(|_| response.is_pointer_button_down_on());
    if let Some(index) = origin.and_then(|origin| phones.iter().position(|phone| phone.cell.contains(origin))) {
        ui.data_mut(|data| data.insert_temp(lead_id(), index));
        response.request_focus();
    }
    let lead = &phones[carousel.lead(ui).platform as usize];
    let dot_at = |pointer| {
        let dots = phones.iter().flat_map(|phone| {
            phone.dots(secs).map(move |(page, centre)| (centre.distance(pointer), phone.run.pages.place_of(page)))
        });
        dots.filter(|(distance, _)| *distance < 8.0).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, place)| place)
    };
    if let Some(pointer) = response.hover_pos() {
        let cursor = if origin.is_some() { CursorIcon::Grabbing } else { CursorIcon::Grab };
        ui.ctx().set_cursor_icon(if dot_at(pointer).is_some() { CursorIcon::PointingHand } else { cursor });
    }
    let touch = match response.interact_pointer_pos() {
        Some(pointer) if response.clicked() => dot_at(pointer).map(Touch::Goto),
        // A finger stops a moving list as it lands, unless it lands on a dot.
        Some(pointer) if origin.is_some_and(|origin| response.dragged() || dot_at(origin).is_none()) => {
            Some(held(lead, pointer - lead.screen.center()))
        }
        _ => scrolled(ui, &response, lead).or_else(|| keyed(ui, &response, lead, secs)),
    };
    touch.map(Request::Touch)
}

/// A finger that has moved by `moved` on screen.
fn held(phone: &Phone<'_>, moved: Vec2) -> Touch {
    Touch::Hold([f64::from(-moved.dot(phone.forward()) / phone.length()), 0.0])
}

fn scrolled(ui: &Ui, response: &Response, phone: &Phone<'_>) -> Option<Touch> {
    let (id, now) = (Id::unique("carousel scroll"), ui.input(|input| input.time));
    let earlier = ui.data(|data| data.get_temp::<(Vec2, f64)>(id)).filter(|(_, secs)| now - secs < QUIET_SECS);
    let delta = if response.hovered() { ui.input(|input| input.smooth_scroll_delta) } else { Vec2::ZERO };
    if delta == Vec2::ZERO {
        return earlier.map(|_| Touch::Linger);
    }
    // A wheel has one axis, so it moves a horizontal list too.
    let delta = if delta.y.abs() > delta.x.abs() { phone.forward() * delta.y } else { delta };
    // Scrolling is in the phone's own points, not in those of its small picture.
    let moved = earlier.map_or(Vec2::ZERO, |(moved, _)| moved)
        + delta * phone.length() / phone.run.scroller.viewport.max(1.0) as f32;
    ui.data_mut(|data| data.insert_temp(id, (moved, now)));
    Some(held(phone, moved))
}

fn keyed(ui: &Ui, response: &Response, phone: &Phone<'_>, secs: f64) -> Option<Touch> {
    if !crate::ui::claim_arrow_keys(ui, response) {
        return None;
    }
    let filter = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
    let (pressed, run) = (|key| i64::from(ui.input(|input| input.key_pressed(key))), phone.run);
    let rightwards = if run.scroller.is_mirrored() { -1 } else { 1 };
    let steps = rightwards * (pressed(Key::ArrowRight) - pressed(Key::ArrowLeft)) + pressed(Key::ArrowDown)
        - pressed(Key::ArrowUp);
    match pressed(Key::PageDown) - pressed(Key::PageUp) + steps {
        0 if pressed(Key::End) > 0 => Some(Touch::Goto(run.pages.place_of(run.pages.count() - 1))),
        0 => None,
        steps => step(run, secs, steps),
    }
}
