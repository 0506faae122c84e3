use super::*;

const SQUARE: &str = "M2 2H22V22H2Z";
const TRIANGLE: &str = r#"<svg viewBox="0 0 24 24"><path d="M12 2L22 22H2Z"/></svg>"#;

fn with_shapes() -> Window {
    let mut window = Window::new();
    window.paste(SQUARE);
    window.drop_file("triangle.SVG", TRIANGLE);
    window.click("One path");
    window.click("Export");
    window.choose("Target", "Morph paths");
    window.wait_for_stage();
    window
}

fn code(window: &mut Window) -> String {
    window.own_code()
}

#[test]
fn a_pasted_and_a_dropped_shape_open_the_morph_stage_with_its_verdicts() {
    let mut window = with_shapes();
    assert!(window.shows("From: 5 commands · 5 numbers") && window.shows("To: 4 commands · 5 numbers"));
    assert!(window.shows("react-spring does not morph") && window.shows("command 2 is H in one path and L"));
    let paths: serde_json::Value = serde_json::from_str(&code(&mut window)).unwrap();
    window.paste(paths["from"].as_str().unwrap());
    window.paste(paths["to"].as_str().unwrap());
    assert!(
        ["react-spring", "CSS", "Android"]
            .iter()
            .all(|platform| window.shows(&format!("{platform} morphs as written")))
    );
}

#[test]
fn malformed_data_is_refused_by_position_and_the_shapes_stay() {
    let mut window = with_shapes();
    let before = window.preset().clone();
    window.paste("M1 1L2 oops");
    assert!(window.shows("at character 8") && *window.preset() == before);
}

#[test]
fn swapping_shifting_and_reversing_change_the_export_and_are_saved_in_the_preset() {
    let mut window = with_shapes();
    let mut codes = vec![code(&mut window)];
    window.click("Stage");
    window.click("Reverse their order");
    codes.push(code(&mut window));
    window.enter("Start point value", "25");
    codes.push(code(&mut window));
    window.get_by_role_and_label(Role::Switch, "Reverse").click();
    window.settle();
    codes.push(code(&mut window));
    window.choose("Becomes", "nothing");
    codes.push(code(&mut window));
    assert!(codes.array_windows().all(|[a, b]| a != b));
    assert_eq!(&Preset::from_json(&window.preset().to_json()).unwrap().0, window.preset());
    let mut window = window.restarted();
    window.click("Export");
    window.choose("Target", "Morph paths");
    assert_eq!(&code(&mut window), codes.last().unwrap());
}

#[test]
fn each_morph_export_is_well_formed_and_carries_the_spring() {
    let mut window = with_shapes();
    for (title, timing) in [("Animated SVG", "dur=\"3474ms\""), ("Android drawable", "<objectAnimator")] {
        window.choose("Target", title);
        let markup = code(&mut window);
        assert!(usvg::roxmltree::Document::parse(&markup).is_ok() && markup.contains(timing), "{markup}");
    }
    window.choose("Target", "Morph component");
    assert!(code(&mut window).contains("config = { mass: 1, tension: 180, friction: 12 }"));
    window.choose("Target", "Compose");
    assert!(window.copied_after(Event::Copy).unwrap().starts_with("spring("));
}

fn with_sample(name: &str) -> Window {
    let mut window = Window::new();
    window.paste(TRIANGLE);
    window.unfold_details();
    window.click("Stage");
    window.choose("Sample", name);
    window.wait_for_stage();
    window
}

#[test]
fn a_clicked_part_takes_another_way_and_the_preset_keeps_it_with_the_stagger() {
    let mut window = with_sample("east to south");
    let before = code(&mut window);
    // The arrow's shaft turns about the middle of the picture.
    let middle = window.rect("Morph the other way").center();
    window.press_at(middle);
    window.button(middle, false);
    window.settle();
    window.get_by_label_contains("Fades").click();
    window.settle();
    window.enter("Stagger value", "60");
    window.wait_for_stage();
    let after = code(&mut window);
    assert!(before.contains("90 * t") && !after.contains("90 * t") && after.contains("opacity={"), "{after}");
    let saved = Preset::from_json(&window.preset().to_json()).unwrap().0.stages.morph;
    assert_eq!((saved.parts.len(), saved.stagger_ms), (1, 60.0));
    assert_eq!(code(&mut window.restarted()), after);
}

#[test]
fn an_icon_is_found_by_its_name() {
    let mut window = with_sample("menu to close");
    window.click("Find an icon for the second shape");
    window.feed(Event::Text("chevron up".to_owned()));
    window.settle();
    window.click("chevron-up");
    window.wait_for_stage();
    assert_eq!(window.preset().stages.morph.sources().map(|source| source.name), ["menu", "chevron-up"]);
    assert!(code(&mut window).contains("currentColor"));
}

#[test]
fn the_stage_says_that_it_swaps_and_one_click_changes_that_for_the_exports() {
    let mut window = with_sample("plus to tick");
    let swapped = code(&mut window);
    assert!(window.shows("These swap") && swapped.contains("opacity={"), "{swapped}");
    window.get_by_role_and_label(Role::RadioButton, "Morph").click();
    window.settle();
    window.wait_for_stage();
    let morphed = code(&mut window);
    assert!(!window.shows("These swap") && !morphed.contains("opacity={"), "{morphed}");
    let mut window = window.restarted();
    assert_eq!(code(&mut window), morphed);
    window.click("Automatic");
    window.wait_for_stage();
    assert_eq!(code(&mut window), swapped);
}

#[test]
fn a_pasted_icon_with_a_transition_is_a_shape() {
    let mut window = Window::new();
    window.paste("const A = () => <svg viewBox='0 0 9 9' style={{ color }}><path d='M0 0H9V9Z' onPress={() => withTiming(1)} /></svg>");
    assert!(
        window.preset().stages.morph.from.is_some()
            && window.preset().motion().timing.driver == crate::motion::Driver::Spring
    );
}
