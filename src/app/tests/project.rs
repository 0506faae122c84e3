//! Tuning a project's springs in place.

use std::fs;

use egui::{Key, Role};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::command::Command;
use crate::app::state::document::Origin;

const SPRINGS: &str = "export const pop = { stiffness: 3e2, damping: 20 }; // keep\n";
const CARD: &str = "import { withSpring } from 'react-native-reanimated';\nimport { pop } from './springs';\n\
    a.value = withSpring(1, pop);\nb.value = withSpring(0, pop);\nslow.value = withSpring(0, { damping: 90 });\nwithSpring(0, props.config);\n";

impl Window {
    fn with_project() -> Self {
        let mut window = Self::new();
        fs::create_dir(window.path("shop")).unwrap();
        let manifest = r#"{"dependencies": {"react-native-reanimated": "^3.6.0"}}"#;
        for (name, text) in [("springs.ts", SPRINGS), ("Card.tsx", CARD), ("package.json", manifest)] {
            fs::write(window.path("shop").join(name), text).unwrap();
        }
        window.paste(&window.path("shop").display().to_string());
        window.run_until(|window| window.shows("pop") && !window.shows("Cancel"));
        window
    }

    fn code(&self) -> String {
        fs::read_to_string(self.path("shop/springs.ts")).unwrap()
    }

    fn set_stiffness(&mut self, value: &str) {
        self.enter("Stiffness value", value);
    }

    fn wait_for_code(&mut self, expected: &str) {
        self.run_until(|window| window.code() == expected);
    }
}

#[test]
fn the_overview_flags_faults_and_names_the_nearest_preset_of_the_users_own() {
    let mut window = Window::with_project();
    assert!(window.shows("Card.tsx:5, Plays as critical") && window.shows("Card.tsx:6: `props.config`"));
    window.click("pop");
    crate::app::saving::save_to_library(&mut window.state_mut().workspace, "house").unwrap();
    window.click("Overview of the project");
    assert!(window.shows("springs.ts:1, Is house"));
    window.enter("Search the project", "card");
    assert!(window.query_by_role_and_label(Role::ListBoxOption, "pop").is_none());
    assert_eq!(window.spring().friction, 90.0);
}

#[test]
fn nothing_is_written_until_the_diff_is_applied_and_undo_restores_the_bytes() {
    let mut window = Window::with_project();
    window.click("pop");
    assert_eq!((window.preset().runtime.0.name, window.spring().tension), ("reanimated-3", 300.0));
    assert!(window.shows("springs.ts:1, moves 2 places"));
    window.set_stiffness("450");
    window.run_until(|window| window.shows("+ export const pop = { stiffness: 450,"));
    assert_eq!(window.state().pins.original.as_ref().unwrap().spring.tension, 300.0);
    window.click("Apply…");
    assert_eq!(window.code(), SPRINGS);
    window.click("Write");
    window.wait_for_code(&SPRINGS.replace("3e2", "450"));
    window.command(Key::Z);
    window.wait_for_code(SPRINGS);
    assert_eq!(window.spring().tension, 450.0);
}

#[test]
fn live_writes_follow_the_sliders_and_can_be_reverted_after_a_restart() {
    let mut window = Window::with_project();
    window.click("pop");
    window.click("Live");
    window.set_stiffness("450");
    window.wait_for_code(&SPRINGS.replace("3e2", "450"));
    window.queue(Command::Load(Origin::Builtin("wobbly".to_owned())));
    window.wait_for_code(&SPRINGS.replace("3e2, damping: 20", "180, damping: 12"));
    let mut window = window.restarted();
    // The button moves up when the scan's progress goes.
    window.run_until(|window| window.shows("1 change") && window.shows("pop") && !window.shows("Cancel"));
    window.click("1 change");
    window.click("Revert all");
    window.wait_for_code(SPRINGS);
}

#[test]
fn an_edit_by_hand_is_followed_and_switches_live_off() {
    let mut window = Window::with_project();
    window.click("pop");
    window.click("Live");
    let theirs = format!("export const added = {{ stiffness: 9, damping: 2 }};\n{}", SPRINGS.replace("3e2", "77"));
    fs::write(window.path("shop/springs.ts"), &theirs).unwrap();
    window.run_until(|window| window.shows("added") && window.spring().tension == 77.0);
    assert!(!window.state().project.as_ref().unwrap().is_live(&window.state().workspace));
    assert_eq!(window.code(), theirs);
}

#[test]
fn a_projects_springs_join_the_set_and_each_stays_tied_to_its_own_code() {
    let mut window = Window::with_project();
    let row = window.rect("pop").center();
    window.feed(egui::Event::PointerMoved(row));
    window.settle();
    window.click("Add pop to the set");
    assert_eq!(window.names(), ["wobbly", "pop"]);
    window.enter("Tension value", "410");
    window.click("Live");
    window.wait_for_code(&SPRINGS.replace("3e2", "410"));

    window.click("Spring wobbly");
    window.enter("Tension value", "99");
    assert!(!window.shows("springs.ts:1, moves 2 places"));
    window.click("pop");
    assert_eq!((window.preset().motion().name.as_str(), window.spring().tension), ("pop", 410.0));
    assert!(window.shows("springs.ts:1, moves 2 places") && window.code().contains("410"));

    window.click("Live");
    window.queue(Command::UsePreset(Origin::Builtin("stiff".to_owned())));
    window.wait_for_code(&SPRINGS.replace("3e2", "210"));
    window.click("Add it instead");
    window.wait_for_code(&SPRINGS.replace("3e2", "410"));
    assert_eq!(window.names(), ["wobbly", "pop", "stiff"]);
}
