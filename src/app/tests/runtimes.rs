use super::*;

#[test]
fn plays_as_drives_the_stage_and_explains_the_gap() {
    let mut window = Window::new();
    window.scroll_to("molasses");
    window.click("molasses");
    window.choose("Plays as", "Reanimated");
    window.state_mut().workspace.playback.scrub(0.1);
    // The real library's sixth frame.
    assert!((window.pose()[0] - 0.498_423_37).abs() < 1e-7);
    assert!(window.shows("Reanimated misses the exact curve by 49%"));
    window.click("Export");
    window.click("Use the closest spring");
    assert!(!window.shows("misses the exact curve") && window.spring().damping_ratio() < 1.07);
}

#[test]
fn refresh_rate_and_distance_reach_the_runtime() {
    let mut window = Window::new();
    window.paste("{ type: 'spring', stiffness: 180, damping: 12 }");
    window.click("More");
    let rest_secs = |window: &Window| window.state().workspace.playback.scene().markers().last().unwrap().secs;
    for (distance, frame) in [("4.9", 78.0), ("5 px", 30.0)] {
        window.enter("Travel distance", distance);
        assert!((rest_secs(&window) - frame / 60.0).abs() < 1e-9);
    }
    window.choose("Refresh rate", "30 Hz");
    window.state_mut().workspace.playback.scrub(0.03);
    assert_eq!(window.pose()[0], 0.0);
}

#[test]
fn a_diverging_spring_explains_itself_and_the_window_goes_on() {
    let mut window = Window::new();
    window.choose("Plays as", "react-spring");
    window.enter("Mass value", "0.001");
    assert!(window.shows("steps blow up"));
    for key in [Key::Space, Key::T, Key::Num1, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num2, Key::T] {
        window.press(key);
        window.run_steps(20);
        assert!(window.pose().iter().all(|value| value.is_finite()));
    }
    assert!(Preset::from_json(&window.preset().to_json()).is_ok());
}

#[test]
fn a_paste_says_how_it_was_read_and_can_be_read_as_another_dialect() {
    let mut window = Window::new();
    window.paste("{ damping: 15, stiffness: 150, wobble: 3 }");
    assert!(window.spring().mass == 1.0 && window.shows("Choose the dialect"));
    window.choose("Dialect", "Reanimated");
    assert_eq!(window.spring(), Spring::new(4.0, 150.0, 15.0));
    assert!(window.shows("defaults filled in mass 4") && window.shows("Reanimated ignores wobble"));
}

#[test]
fn several_springs_or_none_change_nothing_until_the_user_chooses() {
    let mut window = Window::new();
    window.paste("Dear all, the meeting has moved.");
    assert!(window.shows("no spring found"));
    window.paste("const a = { tension: 100 }, b = { tension: 400 }");
    assert!(window.shows("2 different springs") && !window.is_dirty());
    window.choose("Pasted spring", "b: mass 1, tension 400, friction 26");
    assert_eq!(window.spring().tension, 400.0);
}

#[test]
fn a_paste_into_a_field_stays_in_the_field() {
    let mut window = Window::new();
    window.command(Key::F);
    window.paste("{ tension: 100 }");
    assert!(!window.is_dirty());
}

#[test]
fn the_export_is_live_and_is_what_copy_and_save_give() {
    let mut window = Window::new();
    window.click("Export");
    window.choose("Target", "SwiftUI");
    window.enter("Tension value", "144");
    let expected = ".spring(response: 0.5236, dampingFraction: 0.5)";
    assert_eq!(window.get_by_label("Exported code").value().unwrap(), expected);
    assert_eq!(window.copied_after(Event::Copy).unwrap().trim_end(), expected);
    window.click("Library");
    window.click("Save…");
    let path = window.path("Springs");
    window.enter("File path", path.to_str().unwrap());
    let file = std::fs::read_to_string(path.with_extension("swift")).unwrap();
    assert_eq!(file.matches("static let").count(), crate::document::builtin::ALL.len());
}

#[test]
fn a_row_of_the_comparison_chooses_its_runtime() {
    let mut window = Window::new();
    window.click("More stages");
    window.click("Show runtimes");
    window.click("Play as Flutter");
    assert_eq!(window.preset().runtime.0.name, "flutter");
    assert!(window.copied_after(Event::Copy).unwrap().contains("SpringDescription"));
}

fn library(window: &Window) -> (&str, &str, bool) {
    (
        window.preset().runtime.0.name,
        &window.state().workspace.settings.target,
        window.query_by_label("Stiffness").is_some(),
    )
}

#[test]
fn a_paste_or_a_choice_sets_preview_export_and_words_and_each_can_be_changed_alone() {
    let mut window = Window::new();
    window.paste("x.value = withSpring(1, { stiffness: 150, damping: 15, mass: 1 })");
    assert_eq!(library(&window), ("reanimated", "reanimated", true));
    assert!(window.copied_after(Event::Copy).unwrap().starts_with("withSpring("));
    window.choose("Plays as", "react-spring");
    assert_eq!(library(&window), ("react-spring", "react-spring", false));
    window.click("Export");
    window.choose("Target", "CSS");
    window.click("View");
    window.click("Stiffness and damping");
    assert_eq!(library(&window), ("react-spring", "css", true));
    window.choose("Plays as", "Use for code and labels too");
    window.choose("Plays as", "Flutter");
    assert_eq!(library(&window.restarted()), ("flutter", "css", true));
}

#[test]
fn a_pasted_spring_is_named_for_its_purpose_or_else_its_library() {
    let mut window = Window::new();
    for (code, name) in [
        ("const x = withSpring(1, { damping: 15 })", "Reanimated spring"),
        ("const sheetSpring = { type: 'spring', damping: 20 }", "sheetSpring"),
        ("const SPRING_CONFIG = { tension: 200 }", "Pasted spring"),
        ("translateY.value = withSpring(0, { damping: 9 })", "Reanimated spring"),
    ] {
        window.paste(code);
        assert_eq!(window.preset().name, name);
    }
    window.press(Key::F2);
    window.enter("Preset name", "Mine");
    window.paste("const other = { tension: 90 }");
    assert_eq!(window.preset().name, "Mine");
}

#[test]
fn an_older_version_is_one_click_away_and_rare_libraries_are_under_more() {
    let mut window = Window::new();
    window.paste("withSpring(1, { damping: 15, stiffness: 150 })");
    assert!(window.spring().mass == 4.0 && window.shows("Reanimated 3 plays this differently"));
    window.click("Reanimated 3");
    assert_eq!((window.spring().mass, window.preset().runtime.0.name), (1.0, "reanimated-3"));

    window.get_by_role_and_label(Role::ComboBox, "Plays as").click();
    window.settle();
    assert!(window.query_by_role_and_label(Role::MenuItem, "Svelte").is_none());
    window.press(Key::Escape);
    window.choose("Plays as", "Svelte");
    assert!(window.copied_after(Event::Copy).unwrap().starts_with("new Spring(0, { stiffness: 0.0"));
}
