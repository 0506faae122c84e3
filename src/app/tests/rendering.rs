//! These draw on a real adapter, and fail without one. Mesa's software driver is enough.

use egui::vec2;

use super::*;
use crate::app::state::settings::{MIN_SIZE, Tab, Theme};
use crate::stage;

#[test]
fn the_gpu_draws_the_curve_through_its_peak_in_both_themes() {
    for (theme, accent) in [(Theme::Dark, [0x82, 0x72, 0xff]), (Theme::Light, [0x5b, 0x47, 0xe6])] {
        let mut window = Window::with(builder().wgpu(), tempfile::tempdir().unwrap());
        window.state_mut().workspace.settings.theme = theme;
        window.settle();
        let (plot, image) = (window.rect("Position plot"), window.render().unwrap());
        let is_curve_near = |secs: f32, share: f32| {
            let point = plot.lerp_inside(vec2(secs / 1.5, 1.0 - share / 1.5));
            let pixels = (-2..=2).map(|dy| image.get_pixel(point.x as u32, (point.y as i32 + dy) as u32).0);
            pixels.into_iter().any(|pixel| pixel.iter().zip(accent).all(|(a, b): (_, u8)| a.abs_diff(b) < 30))
        };
        // Wobbly's first trough is at 2π/12 s, and 0.208² below the target.
        let trough = std::f32::consts::TAU / 12.0;
        assert!(is_curve_near(trough, 0.9568) && !is_curve_near(trough, 1.2), "{theme:?}");
    }
}

/// The controls that can be seen, each cut to its panel. What a panel has scrolled out of view is left out.
fn visible_controls(window: &Window) -> Vec<Rect> {
    let widgets = window.ctx.viewport(|viewport| {
        let all = viewport.prev_pass.widgets.layers().flat_map(|(_, widgets)| widgets);
        all.map(|widget| (widget.rect, widget.interact_rect)).collect::<Vec<_>>()
    });
    let [sidebar, inspector] = [window.rect("Search presets").right() + 16.0, window.rect("Mass").left() - 98.0];
    let bar_top = window.rect("Timeline").center().y - 26.0;
    // A lane's bar is meant to lie on its row.
    let is_bar = |label: String| label.starts_with("Delay of ");
    let controls = window
        .query_all_by(|node| egui::accessibility::is_input(node.role()) && !node.label().is_some_and(is_bar))
        .map(|node| node.rect());
    let seen = |rect: Rect| {
        let is_whole = widgets.iter().any(|(whole, seen)| *whole == rect && seen.contains_rect(rect.shrink(0.5)));
        let is_in_side_panel = rect.right() <= sidebar || rect.left() >= inspector;
        let is_lane = window.state().workspace.playback.stage() == stage::design() && rect.height() <= 22.0;
        is_whole || !(is_lane || (is_in_side_panel && rect.bottom() > bar_top))
    };
    controls.filter(|rect| seen(*rect)).collect()
}

#[test]
fn at_the_smallest_size_no_control_leaves_the_window_or_overlaps_another() {
    let mut window = Window::with(builder().with_size(MIN_SIZE), tempfile::tempdir().unwrap());
    let whole = Rect::from_min_size(Pos2::ZERO, MIN_SIZE.into());
    for (stage, has_details) in stage::all().flat_map(|stage| [(stage, false), (stage, true)]) {
        window.queue(Command::ShowStage(stage));
        if has_details {
            window.unfold_details();
        }
        let settings = &mut window.state_mut().workspace.settings;
        (settings.shows_more, settings.tab) = (has_details, has_details.then_some(Tab::Export));
        // A recorded take adds a button to the transport bar.
        window.queue(Command::ToggleSubject);
        window.state_mut().workspace.playback.scrub(0.0);
        window.settle();
        let (rects, timeline) = (visible_controls(&window), window.rect("Timeline"));
        let (in_bar, above): (Vec<Rect>, Vec<Rect>) =
            rects.iter().partition(|rect| (rect.center().y - timeline.center().y).abs() < 1.0);
        assert!(above.len() > 30 && in_bar.len() >= 8, "{} and {} on {}", above.len(), in_bar.len(), stage.name);
        for rect in above {
            assert!(rect.bottom() <= timeline.center().y - 26.0, "{rect} runs into the transport on {}", stage.name);
        }
        for (index, rect) in rects.iter().enumerate() {
            assert!(whole.contains_rect(*rect), "{rect} on {}", stage.name);
            assert!(rects[..index].iter().all(|other| !other.intersects(rect.shrink(0.5))), "{rect} on {}", stage.name);
        }
    }
}
