//! A set of springs, its board and its hand-off.

use std::fs;

use egui::vec2;

use super::*;
use crate::app::command::SetCommand;
use crate::app::state::document::Origin;
use crate::app::state::settings::MIN_SIZE;
use crate::document::starter;
use crate::export::Target;
use crate::stage;
use crate::testing::stepped;

const SHAPE: &str = "M0 0L9 1L4 8Z";

impl Window {
    /// On the board, with our own starter set.
    fn with_set() -> Self {
        let mut window = Self::new();
        window.click("Add a spring");
        window.click("By use");
        window
    }

    pub(super) fn names(&self) -> Vec<&str> {
        self.preset().set.motions().map(|motion| motion.name.as_str()).collect()
    }

    fn tension_of(&self, name: &str) -> f64 {
        self.preset().set.named(name).unwrap().spring.tension
    }

    fn spring_menu(&mut self, name: &str, item: &str) {
        self.click(&format!("Spring {name}"));
        self.click(&format!("More for the spring {name}"));
        self.click(item);
    }

    fn value_at(&self, index: usize, secs: f64) -> f64 {
        self.state().workspace.playback.scene().pose(secs)[index].value
    }
}

#[test]
fn one_spring_shows_only_a_plus_and_is_back_to_that_once_the_second_is_deleted() {
    let mut window = Window::new();
    let is_plain = |window: &Window| ["Hand off", "Set speed", "Spring wobbly"].iter().all(|text| !window.shows(text));
    let before = window.preset().to_json();
    assert!(is_plain(&window));
    window.click("Add a spring");
    window.click("New spring");
    assert_eq!(window.names(), ["wobbly", "spring"]);
    assert!(window.shows("Hand off") && window.shows("Set speed"));
    window.spring_menu("spring", "Delete");
    assert!(is_plain(&window));
    assert_eq!(window.preset().to_json(), before);
}

#[test]
fn edits_to_every_spring_are_kept_undone_saved_and_restored_together() {
    let mut window = Window::with_set();
    window.click("Spring toast");
    assert!(!window.is_dirty());
    window.enter("Tension value", "333");
    window.press(Key::PageDown);
    window.enter("Tension value", "444");
    window.click("Spring press");
    let mut window = window.restarted();
    assert_eq!([window.tension_of("toast"), window.tension_of("dialog")], [333.0, 444.0]);

    window.click("Spring sheet");
    window.enter("Tension value", "555");
    window.click("Spring card");
    window.command(Key::Z);
    assert_eq!(window.tension_of("sheet"), 300.0);
    window.command(Key::S);
    window.type_path("shop.json");
    let saved = Preset::from_json(&fs::read_to_string(window.path("shop.json")).unwrap()).unwrap().0;
    assert!(saved.has_contents_of(window.preset()) && saved.set.named("toast").unwrap().spring.tension == 333.0);
    let chosen = window.preset().set.chosen();
    assert_eq!(window.restarted().preset().set.chosen(), chosen);
}

#[test]
fn springs_are_named_duplicated_and_reordered_by_menu_or_by_dragging() {
    let mut window = Window::with_set();
    window.spring_menu("press", "Name and purpose…");
    window.enter("Spring name", "toast");
    assert!(window.shows("already a spring called “toast”"));
    window.enter("Spring name", "tap");
    window.spring_menu("tap", "Duplicate");
    window.spring_menu("tap", "Move down");
    assert_eq!(window.names()[..3], ["tap 2", "tap", "switch"]);
    let (from, to) = (window.rect("Spring switch"), window.rect("Spring tap 2"));
    window.drag(from.center(), to.center_top());
    assert_eq!(
        (&window.names()[..3], window.preset().motion().name.as_str()),
        (&["switch", "tap 2", "tap"][..], "tap")
    );
}

#[test]
fn every_stage_plays_the_chosen_spring_and_choosing_changes_no_scene() {
    let mut window = Window::with_set();
    window.paste(SHAPE);
    let scenes = window.preset().stages.clone();
    for (name, tension, friction) in [("card", 240.0, 20.0), ("press", 600.0, 32.0)] {
        window.click(&format!("Spring {name}"));
        assert!((window.value_at(0, 0.08) - stepped(tension, friction, 0.0, 0.08)).abs() < 1e-4);
        assert_eq!((&window.preset().stages, window.state().workspace.playback.stage()), (&scenes, stage::morph()));
    }
}

#[test]
fn a_preset_a_paste_or_a_match_replaces_the_chosen_spring_or_joins_the_set() {
    let mut window = Window::with_set();
    for name in ["gentle", "wobbly"] {
        window.queue(Command::UsePreset(Origin::Builtin(name.to_owned())));
    }
    assert_eq!((window.names().len(), window.tension_of("press")), (8, 180.0));
    window.click("Add it instead");
    assert_eq!([window.tension_of("press"), window.tension_of("wobbly")], [600.0, 180.0]);

    window.paste("const hero = { type: 'spring', stiffness: 77, damping: 9 };");
    window.click("Add it to the set");
    window.show_filled(stage::named("match").unwrap());
    window.click("Add it to the set");
    window.paste("const up = { tension: 50, friction: 5 }, down = { tension: 60, friction: 6 };");
    window.click("Add them all to the set");
    window.queue(Command::Set(SetCommand::Join(Origin::Builtin("ios-push".to_owned()))));
    assert_eq!(window.names()[8..], ["wobbly", "hero", "Like the pasted table", "up", "down", "ios-push"]);
    assert_eq!([window.tension_of("wobbly"), window.tension_of("hero")], [180.0, 77.0]);
    assert!((window.spring().velocity() / window.preset().distance - 8.77).abs() < 1e-9);

    let springs = window.preset().set.clone();
    window.queue(Command::UsePreset(Origin::Builtin("jelly".to_owned())));
    assert_eq!((&window.preset().set, window.state().workspace.playback.stage().name), (&springs, "mesh"));
}

#[test]
fn a_paste_on_one_spring_can_be_kept_beside_it() {
    let mut window = Window::new();
    window.paste("const hero = { tension: 77, friction: 9 };");
    window.click("Add it to the set");
    assert_eq!([window.tension_of("wobbly"), window.tension_of("hero")], [180.0, 77.0]);
}

#[test]
fn one_of_mine_keeps_the_artwork_on_stage_and_the_pile_is_copied_as_it_is_on_the_sliders() {
    let mut window = Window::new();
    crate::app::saving::save_to_library(&mut window.state_mut().workspace, "plain").unwrap();
    window.paste("M0 0L5 5L0 9Z");
    crate::app::saving::save_to_library(&mut window.state_mut().workspace, "drawn").unwrap();
    window.settle();
    window.click("plain");
    window.paste(SHAPE);
    let scenes = window.preset().stages.clone();
    window.click("drawn");
    assert!(window.preset().stages == scenes && window.state().workspace.document().path().is_none());
    window.click("Open the original");
    assert!(window.preset().stages != scenes && !window.is_dirty());
    let drawn = window.preset().clone();
    window.queue(Command::New);
    window.click("drawn");
    assert!(*window.preset() == drawn && window.state().workspace.document().path().is_some());

    window.queue(Command::ExportTo(Target::named("react-spring").unwrap()));
    window.get_by_role_and_label(Role::RadioButton, "Mine").click();
    window.enter("Tension value", "777");
    let code = window.copied_after(Event::Copy).unwrap();
    assert!(
        code.contains("drawn = { mass: 1, tension: 777") && code.contains("plain = { mass: 1, tension: 180"),
        "{code}"
    );
}

#[test]
fn set_speed_scales_every_duration_and_resets_exactly() {
    let mut window = Window::with_set();
    let before = window.preset().set.clone();
    for speed in ["1.7", "2"] {
        window.enter("Set speed value", speed);
    }
    for (was, is) in before.motions().zip(window.preset().set.motions()) {
        assert_eq!([is.spring.tension, is.spring.friction], [4.0 * was.spring.tension, 2.0 * was.spring.friction]);
    }
    window.click("Reset set speed");
    assert_eq!(window.preset().set, before);
}

#[test]
fn a_pattern_plays_another_spring_of_the_set_by_name() {
    let mut window = Window::with_set();
    window.queue(Command::ShowStage(stage::named("presence").unwrap()));
    window.click("Stage");
    window.click("Enter");
    window.choose("Spring", "card");
    // The script shows the first toast after 100 ms.
    assert!((window.value_at(0, 0.18) - stepped(240.0, 20.0, 0.0, 0.08)).abs() < 1e-4);
    assert!(window.own_code().contains("tension: 240"));
}

#[test]
fn a_flick_on_the_board_moves_one_component_chooses_its_spring_and_is_replayed_after_an_edit() {
    let mut window = Window::with_set();
    window.state_mut().workspace.playback.scrub(f64::MAX);
    let sheet = window.rect("Play sheet").center();
    window.drag(sheet, sheet - vec2(0.0, 40.0));
    assert_eq!(window.preset().motion().name, "sheet");
    let ends: Vec<f64> = (0..8).map(|index| window.value_at(index, f64::INFINITY)).collect();
    assert_eq!(ends, [0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0]);
    let before = window.value_at(5, 0.2);
    window.enter("Tension value", "900");
    assert!(window.value_at(5, 0.2) > before + 0.05);

    window.choose("Component for sheet", "Your morph");
    window.wait_for_stage();
    assert_eq!(window.preset().to_value()["springs"][5]["shownOn"], "morph");
}

#[test]
fn sixteen_fit_the_smallest_window_and_two_hundred_go_on_pages() {
    let mut window = Window::with(builder().with_size(MIN_SIZE), tempfile::tempdir().unwrap());
    let springs: Vec<String> = (0..200).map(|index| format!(r#"{{"name": "s{index}", "spring": {{}}}}"#)).collect();
    window.paste(&format!(r#"{{"version": 1, "springs": [{}]}}"#, springs.join(",")));
    window.queue(Command::ShowStage(stage::board()));
    assert!(window.shows("Play s15") && !window.shows("Play s16") && window.shows("too alike to tell apart"));
    window.click("Next springs");
    assert!(window.shows("Play s16") && window.shows("17–32 of 200"));
    window.queue(Command::Set(SetCommand::New));
    assert!(window.shows("at most 200 springs") && window.names().len() == 200);
}

#[test]
fn a_hand_off_remembers_its_folder_shows_what_changed_and_writes_what_is_on_the_sliders() {
    let mut window = Window::with_set();
    window.click("Hand off…");
    window.click("Flutter");
    window.click("Choose a folder…");
    window.type_path("app");
    window.get_by_role_and_label(Role::Button, "Hand off").click();
    window.settle();
    window.click("Spring toast");
    window.enter("Duration value", "251");
    window.click("Hand off…");
    // It was 2π/√320, which is 351 ms.
    assert!(window.shows("toast: 100 ms quicker, same bounce"));
    let file = |window: &Window, name: &str| fs::read_to_string(window.path("app").join(name)).unwrap();
    assert!(file(&window, "springs.dart").contains("stiffness: 320,"));
    window.get_by_role_and_label(Role::Button, "Hand off").click();
    window.settle();
    assert!(
        file(&window, "springs.dart").contains("stiffness: 626.6")
            && file(&window, "springs.html").contains("100 ms quicker")
    );

    window.command(Key::S);
    window.type_path("shop.json");
    assert!(fs::read_to_string(window.path("shop.json")).unwrap().contains(r#""folder": "app""#));
}

#[test]
fn the_page_is_opened_and_its_html_is_not_shown() {
    let mut window = Window::new();
    window.queue(Command::Set(SetCommand::Start(&starter::ALL[1])));
    window.state_mut().exporter.browser = Some(|path| fs::copy(path, path.with_file_name("opened")).map(drop));
    window.queue(Command::ExportTo(Target::Page));
    assert!(!window.shows("Exported code"));
    assert!(window.copied_after(Event::Copy).unwrap().contains("tension: "));
    window.click("Open");
    assert!(fs::read_to_string(window.path("data/opened")).unwrap().contains("flung sheet"));
}
