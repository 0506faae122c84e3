//! What the window opens on, what it keeps folded, and what its two Copy buttons give.

use egui::{RawInput, vec2};

use super::*;
use crate::stage::{self, Framing, gallery};

const RARE: [&str; 6] = ["Velocity value", "Precision", "Clamp", "Refresh rate", "Travel distance", "Damping ratio"];

#[test]
fn the_first_screen_has_five_sliders_no_code_and_a_line_that_goes_once_something_is_brought() {
    let mut window = Window::new();
    window.press(Key::Num1);
    assert!(["Mass", "Tension", "Friction", "Duration", "Bounce"].iter().all(|it| window.query_by_label(it).is_some()));
    assert!(!RARE.iter().any(|label| window.shows(label)) && !window.shows("Exported code"));
    window.paste("Dear all, the meeting has moved.");
    assert!(window.shows("Drop or paste frames, icons, a recording, a model, a project or code"));
    window.paste("{ tension: 100 }");
    assert!(!window.restarted().shows("Drop or paste"));
}

#[test]
fn a_rare_control_shows_while_it_is_not_at_its_default_and_does_not_vanish_under_the_pointer() {
    let mut window = Window::new();
    window.paste(r#"{"version": 1, "spring": {"velocity": 2}, "fps": 120}"#);
    assert_eq!(RARE.map(|label| window.shows(label)), [true, false, false, true, false, false]);
    let rail = window.rect("Velocity");
    window.press_at(rail.center());
    window.settle();
    assert!(window.spring().velocity() == 0.0 && window.shows("Velocity value"));
    window.button(rail.center(), false);
    window.press(Key::Escape);
    assert!(!window.shows("Velocity value"));
    window.click("More");
    let window = window.restarted();
    assert!(RARE.iter().all(|label| window.shows(label)));
}

#[test]
fn the_stored_choice_of_feel_puts_duration_and_bounce_first() {
    let mut window = Window::new();
    assert!(window.rect("Mass").top() < window.rect("Duration").top());
    window.state_mut().workspace.settings = serde_json::from_str(r#"{"springView": "feel", "tab": "export"}"#).unwrap();
    window.settle();
    assert!(window.rect("Bounce").top() < window.rect("Mass").top() && window.shows("Exported code"));
}

#[test]
fn details_are_remembered_stage_by_stage() {
    let mut window = Window::new();
    assert!(!window.shows("Velocity plot"));
    window.click("Velocity and phase");
    window.press(Key::Num5);
    assert!(!window.shows("Snap offsets"));
    let mut window = window.restarted();
    assert!(!window.shows("Snap offsets"));
    window.press(Key::Num2);
    assert!(window.shows("Velocity plot"));
    window.press(Key::D);
    assert!(!window.shows("Velocity plot"));
}

#[test]
fn every_subject_has_half_of_the_stage_and_two_have_its_whole_width() {
    let mut window = Window::new();
    let [left, right] = ["sidebar", "inspector"].map(|side| window.rect(&format!("Edge of the {side}")));
    let whole = Rect::from_x_y_ranges(left.left()..=right.right(), left.y_range());
    let rect = whole.shrink(12.0).with_max_y(window.rect("Velocity and phase").top() - 6.0);
    let ctx = egui::Context::default();
    crate::ui::install(&ctx);
    for stage in stage::all() {
        window.queue(Command::ShowStage(stage));
        let scene = window.state().workspace.playback.scene();
        let mut output = ctx.run_ui(RawInput::default(), |ui| {
            let subject = |framing| scene.subject_rect(ui, rect, framing).unwrap_or(rect);
            assert!(subject(Framing::default()).area() >= 0.5 * whole.area(), "{}", stage.name);
            for has_details in [false, true] {
                let pair = subject(Framing { is_paired: true, has_details, ..Framing::default() });
                assert!(pair.width() > rect.width() - 30.0, "{}", stage.name);
            }
        });
        output.textures_delta.clear();
    }
}

#[test]
fn copy_code_gives_the_spring_in_the_chosen_library_on_every_stage() {
    let mut window = Window::new();
    window.paste(r#"{"version": 1, "spring": {"tension": 321, "friction": 23}, "runtime": "motion"}"#);
    let spring = window.copied_after(Event::Copy).unwrap();
    assert!(spring.contains("type: \"spring\"") && spring.contains("stiffness: 321"), "{spring}");
    window.click("Export");
    for stage in stage::all() {
        window.queue(Command::ShowStage(stage));
        if let Some(own) = stage.exports.first() {
            window.choose("Target", own.title);
            assert!(window.query_by_label(&format!("Copy {}", own.noun)).is_some(), "{}", stage.name);
            assert_ne!(window.own_code(), spring);
        }
        let button = window.rect("Copy code").center();
        window.press_at(button);
        let release = Event::PointerButton {
            pos: button,
            button: PointerButton::Primary,
            pressed: false,
            modifiers: Modifiers::NONE,
        };
        assert_eq!(window.copied_after(release).as_ref(), Some(&spring), "{}", stage.name);
    }
}

#[test]
fn the_gallery_reaches_every_pattern_and_none_speaks_of_mounting_or_committing() {
    let mut window = Window::new();
    window.click("Button press");
    assert!(window.shows("Button to hover and press"));
    window.click("Stage");
    for pattern in gallery::all() {
        window.press(Key::G);
        window.get_all_by_role_and_label(Role::ListBoxOption, pattern.name).last().unwrap().click();
        window.settle();
        assert_eq!(window.state().workspace.pattern(), Some(pattern));
        window.unfold_details();
        let words = window.texts().join(" ").to_lowercase();
        for jargon in ["mount", "commit", "presence", "blocking", "virtualised", "keyed"] {
            assert!(!words.contains(jargon), "{jargon} on {}", pattern.name);
        }
    }
    assert!(stage::all().all(|stage| stage.is_pattern() == gallery::all().any(|it| it.stage == stage.name)));
}

#[test]
fn a_long_set_leaves_the_stages_and_the_patterns_in_reach() {
    for size in [DEFAULT_SIZE.into(), vec2(1000.0, 640.0)] {
        let mut window = Window::with(builder().with_size(size), tempfile::tempdir().unwrap());
        window.paste(include_str!("../../../presets/sets/by-use.json"));
        assert!(window.shows("All patterns") || window.shows("Stage on show"));
        assert!(window.rect("Search presets").bottom() < size.y - 120.0);
    }
}

#[test]
fn the_gallery_is_walked_with_the_arrow_keys() {
    let mut window = Window::new();
    for key in [Key::G, Key::ArrowRight, Key::ArrowRight, Key::Enter] {
        window.press(key);
    }
    assert_eq!(window.state().workspace.pattern(), Some(&stage::gallery::GROUPS[0].1[1]));
}

#[test]
fn editing_the_bounce_leaves_the_tension_as_it_was() {
    let mut window = Window::new();
    window.enter("Bounce value", "0.21");
    assert_eq!(window.preset().motion().spring.tension, 180.0);
}

#[test]
fn a_first_hand_off_has_the_library_that_the_springs_play_as() {
    let mut window = Window::new();
    window.choose("Plays as", "Reanimated");
    window.queue(Command::HandOff);
    window.run_until(|window| window.shows("Choose a folder…"));
    window.click("Choose a folder…");
    let targets = &window.preset().handoff.targets;
    assert!(["reanimated", "swiftui"].iter().all(|name| targets.iter().any(|it| it == name)), "{targets:?}");
}
