//! These draw on a real adapter, and fail without one. Mesa's software driver is enough.

use egui::vec2;

use super::*;
use crate::app::command::Command;
use crate::app::launch::LEAST_SIZE;
use crate::app::store::Theme;
use crate::stage;

#[test]
fn the_gpu_draws_the_curve_through_its_peak_in_both_themes() {
    for (theme, accent) in [(Theme::Dark, [0x82, 0x72, 0xff]), (Theme::Light, [0x5b, 0x47, 0xe6])] {
        let mut window = Window::with(builder().wgpu(), tempfile::tempdir().unwrap());
        window.state_mut().settings.theme = theme;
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

#[test]
fn at_the_smallest_size_no_control_leaves_the_window_or_overlaps_another() {
    let mut window = Window::with(builder().with_size(LEAST_SIZE), tempfile::tempdir().unwrap());
    for stage in stage::all() {
        window.state_mut().commands.push(Command::ShowStage(stage));
        window.settle();
        let controls = window.query_all_by(|node| egui::accessibility::is_input(node.role()));
        // What is scrolled out of view lies under the transport bar, or below it.
        let bar_top = window.rect("Timeline").center().y - 26.0;
        let rects: Vec<Rect> = controls.map(|node| node.rect()).filter(|rect| rect.bottom() < bar_top).collect();
        assert!(rects.len() > 30);
        for (index, rect) in rects.iter().enumerate() {
            assert!(rect.left() >= 0.0 && rect.right() <= LEAST_SIZE[0], "{rect}");
            assert!(rects[..index].iter().all(|other| !other.intersects(rect.shrink(0.5))), "{rect} on {}", stage.name);
        }
    }
}
