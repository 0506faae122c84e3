//! Pictures as tests. The tolerance is in `kittest.toml`.

use egui_kittest::{SnapshotResults, try_image_snapshot};

use super::*;
use crate::app::state::settings::{MIN_SIZE, Theme};
use crate::stage;

/// Early in the first move, when most is to be seen.
const SECS: f64 = 0.3;

fn smallest(theme: Theme, scale: f32) -> Window {
    let builder = builder().with_size(MIN_SIZE).with_pixels_per_point(scale).wgpu();
    let mut window = Window::with(builder, tempfile::tempdir().unwrap());
    window.state_mut().workspace.settings.theme = theme;
    window
}

fn picture(window: &mut Window) -> image::RgbaImage {
    window.state_mut().workspace.playback.scrub(SECS);
    window.run_steps(20);
    window.render().unwrap()
}

#[test]
fn every_stage_looks_as_it_did() {
    let looks = [(Theme::Dark, 1.0), (Theme::Light, 1.0), (Theme::Dark, 2.0), (Theme::Light, 2.0)];
    let mut results = SnapshotResults::new();
    for (stage, look) in stage::all().zip([0, 1, 2, 1, 0, 3, 1, 1, 0].into_iter().cycle()) {
        let (theme, scale) = looks[look];
        let mut window = smallest(theme, scale);
        window.show_filled(stage);
        window.unfold_details();
        let [x, y, width, height] = [204.0, 44.0, 492.0, 544.0].map(|points| (points * scale) as u32);
        let canvas = image::imageops::crop_imm(&picture(&mut window), x, y, width, height).to_image();
        results.add(try_image_snapshot(&canvas, format!("stage-{}", stage.name)));
    }
}

#[test]
fn the_window_looks_as_it_did_in_both_themes() {
    let mut results = SnapshotResults::new();
    for (theme, name) in [(Theme::Dark, "window-dark"), (Theme::Light, "window-light")] {
        results.add(try_image_snapshot(&picture(&mut smallest(theme, 1.0)), name));
    }
}
