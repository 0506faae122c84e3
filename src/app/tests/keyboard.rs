use egui_kittest::kittest::NodeT;

use super::*;
use crate::app::state::settings::{MIN_SIZE, Tab};

fn focus(window: &Window) -> Rect {
    window.query_all_by(|_| true).rfind(|node| node.accesskit_node().is_focused()).unwrap().rect()
}

#[test]
fn f6_goes_round_the_panels() {
    let mut window = Window::new();
    for label in ["Mass", "", "Restart", "Add a spring", "Search presets"] {
        window.press(Key::F6);
        let is_on_stage = (228.0..1104.0).contains(&focus(&window).center().x) && focus(&window).bottom() < 850.0;
        assert!(if label.is_empty() { is_on_stage } else { focus(&window) == window.rect(label) }, "{label}");
    }
    window.press(Key::F6);
    assert!(window.get_by_role_and_label(egui::Role::ComboBox, "Plays as").is_focused());
    window.press(Key::F6);
    assert!(window.get_by_label("Mass").is_focused());
}

#[test]
fn every_slider_is_a_few_presses_from_the_first_screen() {
    let mut window = Window::new();
    window.press(Key::Num1);
    window.press(Key::F6);
    for (slider, most_presses) in [("Mass", 0), ("Tension", 2), ("Friction", 3), ("Duration", 3), ("Bounce", 3)] {
        for _ in 0..most_presses {
            if !window.get_by_label(slider).is_focused() {
                window.press(Key::Tab);
            }
        }
        assert!(window.get_by_label(slider).is_focused(), "{slider}");
    }
}

#[test]
fn the_inspector_scrolls_to_the_focus() {
    let mut window = Window::with(builder().with_size(MIN_SIZE), tempfile::tempdir().unwrap());
    window.state_mut().workspace.settings.tab = Some(Tab::Stage);
    window.press(Key::Num9);
    window.get_by_label("Stack").focus();
    for _ in 0..22 {
        window.press(Key::Tab);
        window.run_steps(25);
        assert!(focus(&window).left() > 690.0 && focus(&window).bottom() < MIN_SIZE[1] - 52.0, "{}", focus(&window));
    }
}

#[test]
fn the_palette_finds_a_stage_by_what_is_on_it() {
    let mut window = Window::new();
    window.command(Key::K);
    window.feed(Event::Text("spinner".to_owned()));
    window.press(Key::Enter);
    assert_eq!(window.state().workspace.pattern().unwrap().name, "Spinner");
    for stage in crate::stage::all() {
        window.command(Key::K);
        window.feed(Event::Text(stage.name.replace('-', " ")));
        window.settle();
        let own =
            crate::stage::gallery::all().filter(|pattern| pattern.stage == stage.name).map(|pattern| pattern.name);
        assert!(
            own.chain([stage.title]).any(|name| window.shows(&format!("Show {}", name.to_lowercase()))),
            "{}",
            stage.name
        );
        window.press(Key::Escape);
    }
}

#[test]
fn a_click_that_fits_in_one_frame_moves_the_timeline() {
    let mut window = Window::new();
    let pos = window.rect("Timeline").center();
    window.feed(Event::PointerMoved(pos));
    window.input_mut().events.push(Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed: true,
        modifiers: Modifiers::NONE,
    });
    window.button(pos, false);
    assert!((window.state().workspace.playback.clock.secs() - 0.75).abs() < 1e-3);
}
