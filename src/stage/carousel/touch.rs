//! Mouse, touch, trackpad and keys on the phones.

use egui::{
    CursorIcon, Event, EventFilter, Id, Key, MouseWheelUnit, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo,
};

use super::model::{Carousel, active_phone_id, phones_id};
use super::phone::{Phone, phones};
use crate::sim::scroll::Run;
use crate::stage::{Framing, Request, Touch};

/// A trackpad says nothing of lifted fingers, so a scroll has ended once it has been quiet this long.
const QUIET_SECS: f64 = 0.09;

/// To the page that is `steps` on from where `run` is heading, if there is one.
pub fn step(run: &Run, secs: f64, steps: i64) -> Option<Touch> {
    run.pages.step(run.strides_at(run.heading_at(secs)), steps).map(Touch::Goto)
}

pub fn interact(ui: &Ui, rect: Rect, carousel: &Carousel, secs: f64, framing: Framing) -> Option<Request> {
    let phones = phones(rect, carousel, framing);
    let response = ui.interact(rect, phones_id(), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::ScrollView, true, "Phones"));
    let origin =
        if response.is_pointer_button_down_on() { ui.input(|input| input.pointer.press_origin()) } else { None };
    let touched = if response.clicked() { response.interact_pointer_pos().or(origin) } else { origin };
    if let Some(phone) = touched.and_then(|point| phones.iter().find(|phone| phone.cell.contains(point))) {
        ui.data_mut(|data| data.insert_temp(active_phone_id(), phone.run.platform));
        response.request_focus();
    }
    let active = phones.iter().find(|phone| phone.run.platform == carousel.active(ui).platform).or(phones.first())?;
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
            Some(hold_touch(active, pointer - active.screen.center()))
        }
        _ => scroll_touch(ui, &response, active, secs).or_else(|| key_touch(ui, &response, active, secs)),
    };
    touch.map(Request::Touch)
}

/// A finger that has moved by `moved` on screen.
fn hold_touch(phone: &Phone<'_>, moved: Vec2) -> Touch {
    Touch::Hold([f64::from(-moved.dot(phone.forward()) / phone.length()), 0.0])
}

fn scroll_touch(ui: &Ui, response: &Response, phone: &Phone<'_>, secs: f64) -> Option<Touch> {
    // egui spreads a wheel's notch over several frames, so the kind of the last event is remembered.
    let kind_id = Id::unique("carousel scrolls by notches");
    let wheel = |event: &Event| match event {
        Event::MouseWheel { unit, delta, .. } => Some((*unit != MouseWheelUnit::Point, delta.x + delta.y)),
        _ => None,
    };
    if response.hovered()
        && let Some((is_notched, amount)) = ui.input(|input| input.events.iter().find_map(wheel))
    {
        let is_notched = is_notched && amount.abs() >= 1.0;
        ui.data_mut(|data| data.insert_temp(kind_id, is_notched));
        if is_notched {
            return step(phone.run, secs, -amount.signum() as i64);
        }
    } else if ui.data(|data| data.get_temp(kind_id)) == Some(true) {
        return None;
    }
    let (id, now) = (Id::unique("carousel scroll"), ui.input(|input| input.time));
    let earlier = ui.data(|data| data.get_temp::<(Vec2, f64)>(id)).filter(|(_, secs)| now - secs < QUIET_SECS);
    let delta = if response.hovered() { ui.input(|input| input.smooth_scroll_delta) } else { Vec2::ZERO };
    if delta == Vec2::ZERO {
        return earlier.map(|_| Touch::StillHeld);
    }
    // An upright scroll moves a horizontal list too.
    let delta = if delta.y.abs() > delta.x.abs() { phone.forward() * delta.y } else { delta };
    // Scrolling is in the phone's own points, not in those of its small picture.
    let moved = earlier.map_or(Vec2::ZERO, |(moved, _)| moved)
        + delta * phone.length() / phone.run.scroller.viewport.max(1.0) as f32;
    ui.data_mut(|data| data.insert_temp(id, (moved, now)));
    Some(hold_touch(phone, moved))
}

fn key_touch(ui: &Ui, response: &Response, phone: &Phone<'_>, secs: f64) -> Option<Touch> {
    if !crate::ui::claim_arrow_keys(ui, response) {
        return None;
    }
    let filter = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
    let pressed = |key| i64::from(ui.input(|input| input.key_pressed(key)));
    let run = phone.run;
    let rightwards = if run.scroller.is_mirrored() { -1 } else { 1 };
    let steps = rightwards * (pressed(Key::ArrowRight) - pressed(Key::ArrowLeft)) + pressed(Key::ArrowDown)
        - pressed(Key::ArrowUp);
    match pressed(Key::PageDown) - pressed(Key::PageUp) + steps {
        0 if pressed(Key::End) > 0 => Some(Touch::Goto(run.pages.place_of(run.pages.count() - 1))),
        0 => None,
        steps => step(run, secs, steps),
    }
}
