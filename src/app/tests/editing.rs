use egui::{pos2, vec2};

use super::*;
use crate::motion::{Driver, Easing, Edge};

#[test]
fn a_slider_moves_the_stage_in_the_same_frame_and_a_drag_is_one_undo_step() {
    let mut window = Window::new();
    window.state_mut().workspace.playback.scrub(0.1);
    let (before, pose, rail) = (window.spring(), window.pose(), window.rect("Tension"));
    window.press_at(rail.lerp_inside(vec2(0.8, 0.5)));
    assert!(window.spring().tension > 2.0 * before.tension && window.pose()[0] > pose[0]);
    window.drag(rail.center(), rail.right_center());
    assert_eq!(window.spring().tension, 4000.0);
    window.command(Key::Z);
    assert_eq!(window.spring(), before);
    window.command(Key::Y);
    assert_eq!(window.spring().tension, 4000.0);
}

#[test]
fn typing_sets_a_value_and_an_impossible_one_is_refused_by_name() {
    let mut window = Window::new();
    window.enter("Mass value", "0,8");
    assert_eq!(window.spring().mass, 0.8);
    window.enter("Mass value", "-3");
    assert!(window.spring().mass == 0.8 && window.shows("Mass: it must be greater than 0"));
    window.enter("Friction value", "0");
    assert!(window.shows("Never looks done"));
    window.click("More");
    assert!(window.shows("Settles never") && window.shows("Bounces endless"));
    window.click("Reset mass");
    assert_eq!(window.spring().mass, 1.0);
}

#[test]
fn arrow_keys_nudge_a_focused_slider_and_not_the_clock() {
    let mut window = Window::new();
    window.get_by_label("Friction").focus();
    window.settle();
    window.press(Key::ArrowRight);
    assert!(window.spring().friction > 12.0 && window.spring().friction < 14.0);
    assert_eq!(window.state().workspace.playback.clock.secs(), 0.0);
}

#[test]
fn feel_and_physics_are_one_spring() {
    let mut window = Window::new();
    window.enter("Duration value", "0.5 s");
    window.enter("Bounce value", "0.3");
    // Apple's own example.
    assert_eq!(window.get_by_label("Tension value").value().unwrap(), "157.9");
    assert!((window.spring().friction - 17.6).abs() < 0.01);
}

#[test]
fn the_peak_follows_the_pointer() {
    let mut window = Window::new();
    let (plot, peak) = (window.rect("Position plot"), window.rect("Curve peak").center());
    // The plot spans 1.5 s and 1.5 distances, so this is 400 ms and 40% over.
    window.drag(peak, plot.lerp_inside(vec2(0.4 / 1.5, 0.1 / 1.5)));
    let (spring, overshoot) = (window.spring(), 0.4f64);
    let zeta = -overshoot.ln() / std::f64::consts::PI.hypot(overshoot.ln());
    assert!((spring.damping_ratio() - zeta).abs() < 2e-3, "{spring:?}");
    assert!((spring.omega() * (1.0 - zeta * zeta).sqrt() * 0.4 - std::f64::consts::PI).abs() < 0.01);
    window.command(Key::Z);
    assert!(!window.is_dirty());
}

#[test]
fn four_springs_can_be_pinned_and_a_fifth_is_refused() {
    let mut window = Window::new();
    for name in ["gentle", "stiff", "slow", "molasses", "toast"] {
        window.scroll_to(name);
        window.get_by_label(name).hover();
        window.settle();
        window.click(&format!("Pin {name}"));
    }
    assert!(window.shows("4 springs are pinned") && window.shows("Hide molasses"));
    window.click("Hide gentle");
    assert_eq!(
        window.state().workspace.settings.pins.iter().map(|pin| pin.name.as_str()).collect::<Vec<_>>(),
        ["stiff", "slow", "molasses"]
    );
}

#[test]
fn an_easing_can_drive_the_stage_and_its_handles_drag() {
    let mut window = Window::new();
    window.click("Timing");
    window.click("Easing");
    window.choose("Easing curve", "linear");
    window.state_mut().workspace.playback.scrub(0.1);
    assert!(window.preset().motion().timing.driver == Driver::Easing && (window.pose()[0] - 0.25).abs() < 1e-9);
    let handle = window.rect("First handle").center();
    window.drag(handle, pos2(handle.x + 40.0, handle.y - 60.0));
    let Easing::Bezier(curve) = window.preset().motion().timing.easing else { panic!() };
    assert!(curve.0[0] > 0.1 && curve.0[1] > 0.5 && curve.0[2..] == [1.0, 1.0]);
}

#[test]
fn ranges_take_stops_edges_and_css_colours() {
    let mut window = Window::new();
    window.click("Stage");
    window.click("Colour");
    window.click("Add stop");
    window.enter("Stop 2 value", "oklch(70% 0.15 140)");
    window.get_all_by_role_and_label(Role::RadioButton, "Clamp").last().unwrap().click();
    window.settle();
    let range = &window.preset().stages.curve.colour;
    assert_eq!(
        (range.stops[1].at, range.stops[1].value.text(), range.above),
        (0.5, "oklch(70% 0.15 140)", Edge::Clamp)
    );
}

#[test]
fn the_palette_finds_and_runs_a_command() {
    let mut window = Window::new();
    window.command(Key::K);
    window.event(Event::Text("molas".to_owned()));
    window.press(Key::Enter);
    assert_eq!(window.spring(), Spring::new(1.0, 280.0, 120.0));
}

#[test]
fn search_narrows_the_library() {
    let mut window = Window::new();
    window.command(Key::F);
    window.event(Event::Text("material SLOW".to_owned()));
    window.settle();
    assert!(window.shows("expressive-slow") && !window.shows("molasses") && !window.shows("expressive-fast"));
    window.press(Key::Enter);
    assert_eq!(window.preset().name, "standard-slow");
}
