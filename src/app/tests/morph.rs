use super::*;

const SQUARE: &str = "M2 2H22V22H2Z";
const TRIANGLE: &str = r#"<svg viewBox="0 0 24 24"><path d="M12 2L22 22H2Z"/></svg>"#;

fn with_shapes() -> Window {
    let mut window = Window::new();
    window.paste(SQUARE);
    window.drop_file("triangle.SVG", TRIANGLE);
    window
}

fn code(window: &mut Window) -> String {
    window.copied_after(Event::Copy).unwrap()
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
    window.click("Swap the shapes");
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
    assert_eq!(&code(&mut window.restarted()), codes.last().unwrap());
}

#[test]
fn each_morph_export_is_well_formed_and_carries_the_spring() {
    let mut window = with_shapes();
    for (title, timing) in [("Animated SVG", "dur=\"3474ms\""), ("Android drawable", "android:duration=\"1137\"")] {
        window.choose("Target", title);
        let markup = code(&mut window);
        assert!(usvg::roxmltree::Document::parse(&markup).is_ok() && markup.contains(timing), "{markup}");
    }
    window.choose("Target", "Morph component");
    assert!(code(&mut window).contains("config: { mass: 1, tension: 180, friction: 12 }"));
    window.choose("Target", "Compose");
    assert!(code(&mut window).starts_with("spring("));
}
