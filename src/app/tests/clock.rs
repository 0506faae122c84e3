use egui::vec2;

use super::*;
use crate::runtime::Runtime;
use crate::stage;

fn secs(window: &Window) -> f64 {
    window.state().workspace.playback.clock.secs()
}

#[test]
fn on_every_stage_scrubbing_to_a_time_shows_what_playing_to_it_shows() {
    for stage in stage::all() {
        for runtime in [Runtime::exact(), Runtime::named("react-spring").unwrap()] {
            let mut window = Window::new();
            window.show_filled(stage);
            window.state_mut().workspace.commands.extend([Command::PlayAs(runtime), Command::PlayPause]);
            window.run_steps(14);
            window.press(Key::Space);
            window.run();
            let (time, played, picture) = (secs(&window), window.pose(), format!("{:?}", window.output().shapes));
            for elsewhere in [f64::MAX, 0.0] {
                window.state_mut().workspace.playback.scrub(elsewhere);
                window.step();
                assert_ne!(window.pose(), played, "{}", stage.name);
                window.state_mut().workspace.playback.scrub(time);
                window.run();
                assert_eq!(window.pose(), played, "{}", stage.name);
                assert!(format!("{:?}", window.output().shapes) == picture, "{} is painted differently", stage.name);
            }
        }
    }
}

#[test]
fn the_transport_steps_scrubs_slows_and_restarts() {
    let mut window = Window::new();
    window.click("Next frame");
    window.press(Key::ArrowRight);
    assert_eq!(secs(&window), 2.0 / 60.0);
    let timeline = window.rect("Timeline").center();
    window.drag(timeline - vec2(50.0, 0.0), timeline);
    assert!((secs(&window) - 0.75).abs() < 1e-3);
    window.choose("Speed", "0.05×");
    window.click("Restart");
    let before = secs(&window);
    window.run_steps(6);
    assert!(before < 0.01 && (secs(&window) - before - 0.005).abs() < 1e-6);
}

#[test]
fn a_paused_or_minimised_window_asks_for_no_frames() {
    let mut window = Window::new();
    assert!(window.try_run().is_ok());
    window.press(Key::Space);
    assert!(window.try_run().is_err());
    window.input_mut().viewports.entry(egui::ViewportId::ROOT).or_default().minimized = Some(true);
    assert!(window.try_run().is_ok());
}

#[test]
fn reduced_motion_shows_every_stages_end_even_for_an_endless_spring() {
    let mut window = Window::new();
    window.enter("Friction value", "0");
    window.click("Reduce motion");
    for stage in stage::all() {
        window.state_mut().workspace.commands.push(Command::ShowStage(stage));
        window.run();
        let pose = window.state().workspace.playback.scene().pose(window.state().workspace.playback.shown_secs());
        assert!(
            pose.iter().all(|channel| channel.value == channel.target && channel.velocity == 0.0),
            "{}",
            stage.name
        );
    }
    window.press(Key::Num2);
    window.click("Send the objects the other way");
    assert_eq!(window.pose()[0], 0.0);
}

#[test]
fn a_click_in_mid_flight_turns_round_with_no_jump_and_keeps_velocity() {
    let mut window = Window::new();
    window.state_mut().workspace.playback.scrub(0.1);
    let before = window.state().workspace.playback.scene().pose(0.1)[0];
    window.press(Key::T);
    let after = window.state().workspace.playback.scene().pose(0.0)[0];
    assert!((after.value - before.value).abs() < 1e-12 && (after.velocity - before.velocity).abs() < 1e-9);
    assert_eq!((before.target, after.target), (1.0, 0.0));
}

#[test]
fn a_throw_is_recorded_as_one_step_and_replays_with_new_numbers() {
    let mut window = Window::new();
    let pad = window.rect("Throw pad");
    window.click("Throw pad");
    assert!(!window.is_dirty(), "a press that does not move is no throw");
    window.drag(pad.center(), pad.center() + vec2(0.3 * pad.size().min_elem(), 0.0));
    let at = |window: &Window, secs| window.state().workspace.playback.scene().pose(secs)[1];
    assert!(
        (at(&window, 0.08).value - 0.25).abs() < 0.02 && at(&window, 0.08).velocity > 2.0,
        "{:?}",
        at(&window, 0.1)
    );
    let (in_hand, in_flight) = (at(&window, 0.05), at(&window, 0.25));
    window.enter("Tension value", "900");
    assert!(at(&window, 0.05) == in_hand && at(&window, 0.25) != in_flight);
    window.command(Key::Z);
    window.command(Key::Z);
    assert_eq!(window.preset().stages.curve.take, None);
}

/// The time and the progress on each refresh of a screen whose frames are timed up to 2 ms early or late.
fn watched(preset: &serde_json::Value, screen_hz: f64, secs: f64) -> Vec<(f64, f64)> {
    let (folder, ctx, mut random) =
        (tempfile::tempdir().unwrap(), egui::Context::default(), fastrand::Rng::with_seed(7));
    let mut app = App::new(&ctx, folder.path(), &Opening { stage: Some("curve".to_owned()), ..Opening::default() });
    app.workspace.history.current.preset = Preset::from_value(preset.clone()).unwrap().0;
    let refresh = |index: u32| {
        let time = 1.0 + f64::from(index) / screen_hz + 0.004 * random.f64() - 0.002;
        // So small a window has little to draw.
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(600.0, 120.0)));
        let input = egui::RawInput { time: Some(time), screen_rect, ..egui::RawInput::default() };
        ctx.run_ui(input, |ui| app.show(ui)).textures_delta.clear();
        (
            app.workspace.playback.clock.secs(),
            app.workspace.playback.scene().pose(app.workspace.playback.shown_secs())[0].value,
        )
    };
    (0..(secs * screen_hz) as u32).map(refresh).collect()
}

#[test]
fn with_jittered_frames_a_stepped_runtime_shows_each_of_its_own_evenly_and_keeps_real_time() {
    // With no friction it never rests, so every frame has a value of its own. The second move starts between frames.
    let preset = serde_json::json!({
        "spring": { "tension": 3, "friction": 0 }, "runtime": "react-spring",
        "stages": { "curve": { "take": { "inputs": [{ "toggle": 0 }, { "toggle": 1508.3 }, { "toggle": 9000 }] } } },
    });
    for (screen_hz, secs) in [(60.0, 4.0), (59.94, 18.0), (120.0, 3.0), (144.0, 3.0)] {
        let (shown, ratio) = (watched(&preset, screen_hz, secs), screen_hz / 60.0);
        let is_at_a_toggle = |secs: f64| [0.0, 1.5083, 9.0].iter().any(|toggle| (secs - toggle).abs() < 0.04);
        let holds =
            shown.chunk_by(|a, b| a.1 == b.1).filter(|hold| !is_at_a_toggle(hold[0].0) && hold[0].0 < secs - 0.1);
        for hold in holds {
            let count = hold.len() as f64;
            assert!(count == ratio.floor() || count == ratio.ceil(), "{hold:?} at {screen_hz} Hz");
        }
        let frames: Vec<i64> = shown.iter().map(|(secs, _)| (secs * 60.0 + 1e-6) as i64).collect();
        let skips = frames.array_windows().filter(|[a, b]| b - a > 1).count() as f64;
        assert!(skips <= ((60.0 - screen_hz) * secs).ceil().max(0.0), "{skips} at {screen_hz} Hz");
        let drift = |(index, (secs, _)): (usize, &(f64, f64))| (secs - shown[0].0 - index as f64 / screen_hz).abs();
        assert!(shown.iter().enumerate().map(drift).all(|drift| drift < 0.009), "at {screen_hz} Hz");
    }
}
