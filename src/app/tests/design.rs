//! A designer's own frames in the window.

use std::fs;

use egui::vec2;
use serde_json::{Value, json};

use super::*;
use crate::motion::Input;
use crate::stage;
use crate::testing::screen;

/// A sheet with its top at `top`, and a dot of this name.
fn frame(top: u32, dot: &str) -> String {
    screen(&format!(
        r##"<rect id="Page" width="192" height="192" fill="#eee"/><rect id="{dot}" x="10" y="10" width="20" height="20" fill="red"/>
        <rect id="Sheet" y="{top}" width="192" height="160" fill="#36c"/>"##
    ))
}

impl Window {
    fn with_frames() -> Self {
        let mut window = Self::new();
        window.drop_files(&[("shut.svg", frame(150, "Dot").as_bytes()), ("open.svg", frame(50, "Badge").as_bytes())]);
        window.wait_for_stage();
        window.unfold_details();
        window
    }

    fn design(&self, key: &str) -> Value {
        self.preset().to_value()["stages"]["design"][key].clone()
    }

    fn stage_name(&self) -> &'static str {
        self.state().workspace.playback.stage().name
    }

    /// Where a point of the frame is in a picture, to within its margin.
    fn point_in(&self, label: &str, x: f32, y: f32) -> Pos2 {
        let room = self.get_by_role_and_label(Role::Canvas, label).rect();
        room.center() + vec2(x - 96.0, y - 96.0) * 0.92 * room.size().min_elem() / 192.0
    }

    fn click_at(&mut self, pos: Pos2) {
        self.press_at(pos);
        self.button(pos, false);
        self.wait_for_stage();
    }
}

#[test]
fn interface_goes_to_the_design_and_icons_to_the_morph_with_one_click_to_change_that() {
    let mut window = Window::with_frames();
    assert_eq!((window.stage_name(), window.preset().stages.design.frames.len()), ("design", 2));
    window.get_all_by_label("Morph as icons").next().unwrap().click();
    window.wait_for_stage();
    assert_eq!(window.stage_name(), "morph");
    window.queue(Command::FrameShapes);
    assert_eq!(window.preset().stages.design.frames, [window.path("shut.svg"), window.path("open.svg")]);

    let mut window = Window::new();
    let icons = ["M2 2h20v20z", "M2 2h9v9z"].map(|data| crate::testing::svg(&format!(r#"<path d="{data}"/>"#)));
    window.drop_files(&[("a.svg", icons[0].as_bytes()), ("b.svg", icons[1].as_bytes())]);
    window.wait_for_stage();
    assert_eq!(window.stage_name(), "morph");
    window.queue(Command::FrameShapes);
    assert_eq!(window.stage_name(), "design");
    assert_eq!(fs::read_to_string(&window.preset().stages.design.frames[1]).unwrap(), icons[1]);
}

#[test]
fn pasted_frames_are_saved_beside_the_document_and_outlive_a_restart() {
    let mut window = Window::new();
    window.paste(&frame(150, "Dot"));
    window.paste(&frame(50, "Dot"));
    let mut window = window.restarted();
    fs::create_dir(window.path("sent")).unwrap();
    window.queue(Command::SaveAs);
    window.type_path("sent/shop.json");
    let saved: Value = serde_json::from_str(&fs::read_to_string(window.path("sent/shop.json")).unwrap()).unwrap();
    let second = saved["stages"]["design"]["frames"][1].as_str().unwrap();
    assert!(!second.contains(".."), "{second}");
    assert_eq!(fs::read_to_string(window.path("sent").join(second)).unwrap(), frame(50, "Dot"));

    let mut other = Window::new();
    other.open_file(&window.path("sent/shop.json"));
    other.unfold_details();
    other.run_until(|other| other.shows("Delay of Sheet"));
}

#[test]
fn a_dragged_lane_sets_a_delay_that_outlasts_a_change_to_the_file() {
    let mut window = Window::with_frames();
    let bar = window.rect("Delay of Sheet").center();
    window.drag(bar, bar + vec2(60.0, 0.0));
    let rules = window.design("rules");
    assert!(rules[0]["layer"] == "Sheet" && rules[0]["delayMs"].as_f64() > Some(20.0), "{rules}");

    fs::write(window.path("open.svg"), frame(60, "Counter")).unwrap();
    window.run_until(|window| window.shows("Delay of Counter"));
    assert_eq!(window.design("rules"), rules);
    window.command(Key::Z);
    assert_eq!(window.design("rules"), Value::Null);
}

#[test]
fn a_click_goes_on_and_a_drag_is_a_take() {
    let mut window = Window::with_frames();
    window.state_mut().workspace.playback.scrub(0.0);
    window.drag(window.point_in("Design", 96.0, 175.0), window.point_in("Design", 96.0, 95.0));
    let inputs = window.preset().stages.design.take.clone().unwrap().inputs;
    assert!(matches!(&inputs[..], [Input::Drag(samples)] if samples.last().unwrap()[1] > 0.5), "{inputs:?}");
    window.run_steps(150);
    assert!((window.pose()[0] - 1.0).abs() < 0.01);
    window.click_at(window.point_in("Design", 96.0, 20.0));
    window.run_steps(90);
    assert!(window.pose()[0].abs() < 0.01);
    assert_eq!(window.get_by_role_and_label(Role::ComboBox, "Move").value().unwrap(), "open → shut");
}

#[test]
fn a_layer_is_selected_on_the_picture_and_given_a_spring() {
    let mut window = Window::with_frames();
    window.click("Add a spring");
    window.click("New spring");
    window.queue(Command::ShowStage(stage::design()));
    window.click("Select");
    window.click_at(window.point_in("Design", 96.0, 180.0));
    window.choose("Spring", "spring");
    let rules = window.design("rules");
    assert_eq!(rules.as_array().unwrap().last(), Some(&json!({ "layer": "Sheet", "spring": "spring" })));
}

#[test]
fn a_spring_that_is_added_for_a_layer_moves_that_layer_alone() {
    let mut window = Window::with_frames();
    window.click("Select");
    window.click_at(window.point_in("Design", 96.0, 180.0));
    window.click("Add another");
    let (name, set) = (window.preset().motion().name.clone(), &window.preset().set);
    assert_eq!((set.entries().len(), set.chosen()), (2, 1));
    assert_eq!(name, "Sheet");
    assert_eq!(window.design("rules"), json!([{ "layer": "Sheet", "spring": "Sheet" }]));
    window.click("Badge");
    window.choose("Spring", "Add another");
    assert_eq!(window.design("rules")[1], json!({ "layer": "Badge", "spring": "Badge" }));
    window.command(Key::Z);
    window.command(Key::Z);
    assert!(window.preset().set.is_lone() && window.design("rules").is_null());
}

#[test]
fn a_layer_that_the_frames_lose_is_no_longer_selected() {
    let mut window = Window::with_frames();
    window.click("Badge");
    assert!(window.shows("Deselect the layer"));
    fs::write(window.path("open.svg"), frame(60, "Counter")).unwrap();
    window.run_until(|window| !window.shows("Deselect the layer"));
}

#[test]
fn a_pair_is_mended_by_two_clicks() {
    let mut window = Window::with_frames();
    window.click("Pair");
    for picture in ["Earlier frame", "Later frame"] {
        window.click_at(window.point_in(picture, 20.0, 20.0));
    }
    assert_eq!(window.design("pairs"), json!([{ "frame": 0, "from": "Dot", "to": "Badge" }]));
    window.click("Unpair");
    assert_eq!(window.design("pairs"), json!([{ "frame": 0, "from": "Dot" }]));
}

#[test]
fn a_frame_that_cannot_be_read_is_named_and_can_be_removed() {
    let mut window = Window::with_frames();
    fs::write(window.path("open.svg"), "<svg><g>").unwrap();
    window.run_until(|window| window.shows("Remove this frame"));
    assert!(window.shows("open.svg"));
    window.click("Remove this frame");
    assert_eq!(window.preset().stages.design.frames, [window.path("shut.svg")]);
}

#[test]
fn a_right_click_on_a_layer_opens_its_rule_with_everything_folded() {
    let mut window = Window::with_frames();
    window.press(Key::D);
    let pos = window.point_in("Design", 96.0, 180.0);
    window.feed(Event::PointerMoved(pos));
    for pressed in [true, false] {
        window.feed(Event::PointerButton {
            pos,
            button: PointerButton::Secondary,
            pressed,
            modifiers: Modifiers::NONE,
        });
    }
    window.settle();
    assert!(window.shows("Deselect the layer") && !window.shows("Delay of Sheet"));
}
