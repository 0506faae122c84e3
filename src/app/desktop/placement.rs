//! The window's size and place: as they were left, and always on a screen.

use egui::{Context, Pos2, Rect, Vec2, ViewportCommand, vec2};
use winit::monitor::MonitorHandle;
use winit::window::Window;

use crate::app::state::settings::{DEFAULT_SIZE, MIN_SIZE, Placement};

/// No toolkit tells of the room that is free, so this is left for a title bar, a menu bar and a dock or task bar.
const SYSTEM_BARS: Vec2 = vec2(48.0, 132.0);

fn screen(monitor: &MonitorHandle) -> Rect {
    let (corner, size) = (monitor.position(), monitor.size());
    let pixels =
        Rect::from_min_size(Pos2::new(corner.x as f32, corner.y as f32), vec2(size.width as f32, size.height as f32));
    pixels / monitor.scale_factor() as f32
}

/// Where the window has to go, unless `last` will do. The first of `screens` is the one to use.
fn correction(last: Option<Placement>, screens: &[Rect]) -> Option<Rect> {
    let suits = |last: &Placement, screen: &Rect| {
        let size = Vec2::from(last.size);
        let title_bar = last.position.map(|corner| Pos2::from(corner) + vec2(size.x / 2.0, 16.0));
        size.x <= screen.width() && size.y <= screen.height() && title_bar.is_none_or(|bar| screen.contains(bar))
    };
    if last.is_some_and(|last| screens.iter().any(|screen| suits(&last, screen))) {
        return None;
    }
    let (screen, wanted) = (screens.first()?, Vec2::from(last.map_or(DEFAULT_SIZE, |last| last.size)));
    let size = wanted.min(screen.size() - SYSTEM_BARS).max(MIN_SIZE.into());
    // A little high, since the title bar goes above it and a dock is usually below.
    let corner = screen.min + ((screen.size() - size) / 2.0 - vec2(0.0, 36.0)).max(Vec2::ZERO);
    Some(Rect::from_min_size(corner.round(), size.round()))
}

pub fn fit_to_screen(ctx: &Context, window: &Window, last: Option<Placement>) {
    let monitors = window.primary_monitor().into_iter().chain(window.available_monitors());
    let screens: Vec<Rect> = monitors.map(|monitor| screen(&monitor)).filter(Rect::is_positive).collect();
    if let Some(rect) = correction(last, &screens).filter(|_| !last.is_some_and(|last| last.is_maximised)) {
        ctx.send_viewport_cmd(ViewportCommand::InnerSize(rect.size()));
        ctx.send_viewport_cmd(ViewportCommand::OuterPosition(rect.min));
    }
}

pub fn note(ctx: &Context, placement: &mut Option<Placement>) {
    let (window, zoom) = (ctx.input(|input| input.viewport().clone()), ctx.zoom_factor());
    // At first it is hidden, and has yet to be fitted.
    if ctx.cumulative_frame_nr() < 2 || window.minimized == Some(true) || window.fullscreen == Some(true) {
        return;
    }
    let (size, is_maximised) = ((ctx.viewport_rect().size() * zoom).round().into(), window.maximized == Some(true));
    let position = window.outer_rect.map(|outer| (outer.min * zoom).round().into());
    *placement = Some(match *placement {
        Some(before) if is_maximised => Placement { is_maximised, ..before },
        _ => Placement { size, position, is_maximised },
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    fn screen(x: f32, width: f32, height: f32) -> Rect {
        Rect::from_min_size(Pos2::new(x, 0.0), vec2(width, height))
    }

    #[test]
    fn a_first_window_leaves_room_for_its_title_bar_and_a_dock() {
        for [width, height] in [[1440.0, 900.0], [1366.0, 768.0], [1536.0, 864.0], [2560.0, 1440.0]] {
            let window = correction(None, &[screen(0.0, width, height)]).unwrap();
            assert!(
                window.top() >= 25.0 && window.bottom() + 30.0 + 60.0 <= height && window.right() <= width,
                "{window}"
            );
        }
        assert_eq!(correction(None, &[screen(0.0, 2560.0, 1440.0)]).unwrap().size(), DEFAULT_SIZE.into());
    }

    #[test]
    fn a_window_stays_where_it_was_left_unless_that_screen_has_gone() {
        let last = Some(Placement { size: [1800.0, 1000.0], position: Some([1500.0, 40.0]), is_maximised: false });
        let (laptop, desk) = (screen(0.0, 1440.0, 900.0), screen(1440.0, 2560.0, 1440.0));
        assert_eq!(correction(last, &[laptop, desk]), None);
        assert!(laptop.contains_rect(correction(last, &[laptop]).unwrap()));
    }
}
