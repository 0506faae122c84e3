use egui::vec2;
use serde_json::json;

use super::*;
use crate::motion::Take;
use crate::stage;

/// On this stage, at rest on an empty take.
fn open(name: &str, mut settings: serde_json::Value) -> Window {
    let mut window = Window::new();
    settings["take"] = json!(Take::default());
    window.paste(&json!({ "version": 1, "stages": { name: settings } }).to_string());
    window.state_mut().workspace.commands.push(Command::ShowStage(stage::named(name).unwrap()));
    window.settle();
    window.unfold_details();
    window
}

impl Window {
    fn ends_at(&self) -> Vec<f64> {
        self.state().workspace.playback.scene().pose(f64::INFINITY).iter().map(|channel| channel.value).collect()
    }

    fn wait(&mut self, secs: f64) {
        self.run_steps((secs * 60.0) as usize);
    }

    fn swipe(&mut self, label: &str, by: egui::Vec2) {
        let from = self.rect(label).center();
        self.drag(from, from + by);
    }
}

#[test]
fn the_pager_is_swiped_explains_itself_and_replays_against_a_new_threshold() {
    let mut window = open("pager", json!({}));
    window.swipe("Panes to swipe", vec2(-90.0, 0.0));
    assert!(window.shows("It turned to pane 2: it was let go at") && window.shows("Loaded: 1, 2, 3"));
    window.click("Stage");
    window.enter("Speed value", "5");
    assert_eq!(window.ends_at()[0], 0.0);
    window.enter("Jump to number", "4");
    assert_eq!(window.pose()[0], 1080.0);
}

#[test]
fn cards_are_thrown_clicked_sent_by_button_and_run_out() {
    let mut window = open("cards", json!({ "count": 2 }));
    window.click("Top card");
    assert!(window.shows("A click"));
    window.swipe("Top card", vec2(0.0, -160.0));
    assert!(window.shows("It flew up"));
    window.click("Swipe left");
    assert_eq!(window.ends_at(), [2.0, 0.0, -720.0, -720.0, 0.0]);
    window.click("Start over");
    assert_eq!(window.ends_at(), [0.0; 5]);
}

#[test]
fn a_row_pushes_its_page_and_a_swipe_takes_it_back() {
    let mut window = open("page-slide", json!({}));
    window.click("Rose Dunes");
    assert_eq!(window.ends_at(), [360.0, 2.0]);
    window.wait(0.5);
    window.swipe("Page to drag back", vec2(90.0, 0.0));
    assert!(window.shows("It closed") && window.ends_at()[0] == 0.0);
}

#[test]
fn the_list_scrolls_to_a_typed_row_and_is_flung() {
    let mut window = open("list", json!({}));
    window.enter("Scroll to number", "501");
    assert_eq!(window.ends_at(), [50_000.0]);
    window.wait(0.7);
    window.swipe("Rows to scroll", vec2(0.0, -120.0));
    assert!(window.shows("It coasts") && window.ends_at()[0] > 50_400.0);
}

#[test]
fn a_toast_shows_its_phases_and_an_edited_state_is_saved() {
    let mut window = open("presence", json!({}));
    window.click("Show a toast");
    assert!(window.shows("Walk saved: entering"));
    window.wait(0.5);
    window.click("Remove Walk saved");
    assert!(window.shows("Walk saved: leaving"));
    window.click("Stage");
    window.click("Leave");
    window.enter("Scale value", "0,5");
    assert_eq!(window.preset().to_value()["stages"]["presence"]["leave"]["scale"], 0.5);
}

#[test]
fn modals_nest_close_by_esc_and_lose_a_click_to_a_leaving_backdrop() {
    let mut window = open("modal", json!({ "kind": "dialog" }));
    window.click("Walk options");
    window.wait(0.4);
    window.click("Delete walk…");
    window.press(Key::Escape);
    assert!(window.shows("Second: leaving") && window.ends_at()[0] == 1.0);
    window.press(Key::Escape);
    window.click("Walk options");
    assert!(window.shows("That tap was lost") && window.ends_at()[0] == 0.0);
}

#[test]
fn the_users_words_move_and_stay_text_in_the_component() {
    let mut window = open("sequence", json!({}));
    window.choose("Kind", "Animated text");
    window.click("Stage");
    window.enter("Words", "\"}</script> /* values */");
    assert_eq!(window.pose().len(), 21);
    let code = window.own_code();
    assert!(code.contains(r#"text: "\"}\u003c/script> /* values */""#) && code.contains("tension: 170"), "{code}");
}

#[test]
fn typescript_is_offered_only_for_a_component_and_holds_from_stage_to_stage() {
    let mut window = open("pager", json!({}));
    window.click("Export");
    window.choose("Target", "Pager component");
    assert!(!window.own_code().contains("PagerProps"));
    window.click("TypeScript");
    assert!(window.own_code().contains("export interface PagerProps"));
    window.state_mut().workspace.commands.push(Command::ShowStage(stage::named("gauge").unwrap()));
    window.settle();
    assert!(window.own_code().contains("export interface GaugeProps"));
    window.choose("Target", "Gauge component");
    assert_eq!(window.state().exporter.code.file_name(&window.state().workspace).rsplit('.').next(), Some("tsx"));
    window.choose("Target", "Motion");
    assert!(!window.shows("TypeScript"));
}

#[test]
fn the_viewport_is_resized_by_its_corner_and_a_card_answers_the_pointer() {
    let mut window = open("layout", json!({ "kind": "units" }));
    window.swipe("Viewport corner", vec2(-900.0, 0.0));
    assert_eq!(window.preset().stages.layout.viewport_width, 320.0);
    assert!(window.shows("ends at 75 px instead of 192"));
    window.queue(Command::ShowPattern(stage::gallery::all().next().unwrap()));
    window.press_at(window.rect("Button to hover and press").center());
    window.wait(1.0);
    assert_eq!(window.ends_at(), [1.0, 1.0, 0.0]);
}

#[test]
fn a_click_on_the_gauge_springs_to_that_value() {
    let mut window = open("gauge", json!({}));
    let top = window.rect("Dial to turn").center_top() + vec2(0.0, 30.0);
    window.press_at(top);
    window.button(top, false);
    window.wait(0.6);
    assert!(window.shows("Shown: 50"));
}

#[test]
fn every_pattern_keeps_a_touch_through_a_save_and_offers_its_component() {
    let mut window = Window::new();
    for stage in stage::all().filter(|stage| stage.is_pattern()) {
        window.state_mut().workspace.commands.extend([Command::ShowStage(stage), Command::ToggleSubject]);
        window.settle();
        let library = if stage.name == "list" { "stiffness: 180" } else { "tension: 180" };
        assert!(window.own_code().contains(library), "{}", stage.name);
    }
    let (read, warnings) = Preset::from_json(&window.preset().to_json()).unwrap();
    assert_eq!((&read, warnings), (window.preset(), Vec::new()));
}

#[test]
fn a_drag_is_not_judged_until_it_is_let_go_however_far_or_long_it_is_held() {
    for (name, grip, by) in [
        ("page-slide", "Page to drag back", vec2(300.0, 0.0)),
        ("modal", "Sheet to drag", vec2(0.0, 260.0)),
        ("cards", "Top card", vec2(160.0, 0.0)),
    ] {
        let mut window = open(name, json!({}));
        if name != "cards" {
            window.press(Key::T);
            window.wait(0.6);
        }
        let (from, before) = (window.rect(grip).center_top() + vec2(-80.0, 20.0), window.ends_at());
        window.press_at(from);
        for share in [0.5, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05] {
            window.feed(Event::PointerMoved(from + by * share));
            assert!(window.shows("Held."), "{name}");
        }
        window.button(from + by * 0.05, false);
        window.settle();
        assert_eq!(window.ends_at(), before, "{name}");
    }
}

#[test]
fn a_click_on_the_open_sheet_leaves_the_axis_from_0_to_100() {
    let mut window = open("modal", json!({}));
    window.press(Key::T);
    window.wait(3.0);
    let grip = window.rect("Sheet to drag").center_top() + vec2(0.0, 12.0);
    window.press_at(grip);
    window.button(grip, false);
    window.settle();
    assert!(matches!(&window.preset().stages.modal.take.as_ref().unwrap().inputs[..], [crate::motion::Input::Drag(_)]));
    let texts = window.texts();
    let count = |label: &str| texts.iter().filter(|text| *text == label).count();
    assert!(count("100") == 1 && count("0") >= 2, "{texts:?}");
}
