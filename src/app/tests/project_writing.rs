//! Writing into a project whose files change, move and leave things open.

use std::fs;

use egui::{Key, Role};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::command::{Command, ProjectCommand};

const POP: &str = "import { withSpring } from 'react-native-reanimated';\n\
    export const pop = () => withSpring(1, { stiffness: 300, damping: 20, mass: 1 });\n";
/// Motion's mass is 1 unless it is given, and Reanimated's is 4.
const GUESSED: &str = "export const pop = { stiffness: 300, damping: 20 };\n";

impl Window {
    /// With the first spring of a project of one file on the sliders.
    fn tuning(name: &str, code: &str) -> Self {
        let mut window = Self::new();
        fs::create_dir(window.path("app")).unwrap();
        window.put(name, code);
        if code.contains("react-native-reanimated") {
            window.put("package.json", r#"{"dependencies": {"react-native-reanimated": "4.1.0"}}"#);
        }
        window.paste(&window.path("app").display().to_string());
        window.run_until(|window| window.shows(&format!("{name}:")) && !window.shows("Cancel"));
        window.queue(Command::Project(ProjectCommand::Choose(0)));
        window
    }

    /// As an editor saves it, so that it is never seen half written.
    fn put(&self, name: &str, code: &str) {
        crate::text::file::write_atomically(&self.path("app").join(name), code).unwrap();
    }

    fn file(&self, name: &str) -> String {
        fs::read_to_string(self.path("app").join(name)).unwrap_or_default()
    }

    #[track_caller]
    fn wait_for_file(&mut self, name: &str, expected: &str) {
        self.run_until(|window| window.file(name) == expected);
    }

    fn is_live(&self) -> bool {
        self.state().project.as_ref().unwrap().is_live(&self.state().workspace)
    }

    fn wait_for_apply(&mut self) {
        let can_apply =
            |app: &super::App| app.project.as_ref().unwrap().status(&app.workspace, &Command::ReviewChange).can_run;
        self.run_until(|window| can_apply(window.state()));
    }

    fn number_of(&self, slider: &str) -> f64 {
        use egui_kittest::kittest::NodeT;
        self.get_by_role_and_label(Role::Slider, slider).accesskit_node().numeric_value().unwrap()
    }
}

#[test]
fn undo_goes_back_through_edits_from_before_live_was_on() {
    let mut window = Window::tuning("a.js", POP);
    window.enter("Stiffness value", "400");
    window.enter("Stiffness value", "500");
    window.click("Live");
    window.wait_for_file("a.js", &POP.replace("300", "500"));
    for (command, stiffness) in [(Command::Undo, 400.0), (Command::Undo, 300.0), (Command::Redo, 400.0)] {
        window.queue(command);
        assert_eq!((window.spring().tension, window.is_live()), (stiffness, true));
        window.wait_for_file("a.js", &POP.replace("300", &stiffness.to_string()));
    }
}

#[test]
fn undoing_an_apply_switches_live_off() {
    let mut window = Window::tuning("a.js", POP);
    window.enter("Stiffness value", "400");
    window.wait_for_apply();
    window.queue(Command::Project(ProjectCommand::Apply));
    window.click("Live");
    window.wait_for_file("a.js", &POP.replace("300", "400"));
    window.command(Key::Z);
    window.wait_for_file("a.js", POP);
    assert!(!window.is_live());
}

#[test]
fn live_waits_for_a_missing_file_and_follows_it_to_its_new_name() {
    let mut window = Window::tuning("a.js", POP);
    window.click("Live");
    window.enter("Stiffness value", "400");
    window.run_until(|window| window.shows("1 change"));
    let tuned = window.file("a.js");
    fs::remove_file(window.path("app/a.js")).unwrap();
    window.enter("Stiffness value", "500");
    window.run_until(|window| window.shows("Waiting to write: the file cannot be read"));
    window.queue(Command::ShowChanges);
    window.run_until(|window| window.shows("1 change to a.js cannot be shown: the file cannot be read"));
    window.click("Close");
    window.put("b.js", &tuned);
    window.wait_for_file("b.js", &POP.replace("300", "500"));
    window.run_until(|window| window.shows("Every change is written") && window.shows("pop, b.js:2"));
}

#[test]
fn a_waiting_write_counts_as_unsaved_once_live_is_switched_off() {
    let mut window = Window::tuning("a.js", POP);
    window.click("Live");
    window.put("a.js", "");
    window.run_until(|window| window.shows("Waiting to write"));
    window.enter("Stiffness value", "400");
    window.click("Live");
    assert!(window.is_dirty() && !window.is_live());
}

#[cfg(unix)]
#[test]
fn a_file_that_cannot_be_read_says_so_in_the_banner_and_the_list() {
    use std::os::unix::fs::PermissionsExt;

    let mut window = Window::tuning("a.js", POP);
    let path = window.path("app/a.js");
    fs::set_permissions(&path, fs::Permissions::from_mode(0o000)).unwrap();
    // Root reads it all the same.
    if fs::read(&path).is_err() {
        window.run_until(|window| window.shows("the file cannot be read: permission denied"));
        window.get_by_label("a.js cannot be read: permission denied.");
    }
    fs::set_permissions(&path, fs::Permissions::from_mode(0o644)).unwrap();
    window.run_until(|window| window.shows("Tune it."));
}

#[test]
fn another_spring_in_its_place_switches_live_off_until_it_is_back() {
    let mut window = Window::tuning("a.js", POP);
    window.click("Live");
    window.put("a.js", &POP.replace("pop", "slide"));
    window.enter("Stiffness value", "400");
    window.run_until(|window| window.shows("another spring is in its place"));
    assert!(!window.is_live());
    assert_eq!(window.file("a.js"), POP.replace("pop", "slide"));
    window.put("a.js", POP);
    window.wait_for_apply();
    window.click("Apply…");
    window.click("Write");
    window.wait_for_file("a.js", &POP.replace("300", "400"));
}

#[test]
fn live_asks_for_a_guessed_library_once() {
    let mut window = Window::tuning("a.js", GUESSED);
    window.click("Live");
    window.click("Cancel");
    assert!(!window.is_live());
    window.click("Live");
    window.get_by_label_contains("Reanimated. Looks done").click();
    window.click("Switch on Live");
    assert_eq!((window.spring().mass, window.is_live(), window.file("a.js")), (4.0, true, GUESSED.to_owned()));
    window.enter("Stiffness value", "400");
    window.wait_for_file("a.js", &GUESSED.replace("300", "400"));

    // The choice outlasts an edit by hand, a rescan, and choosing the same spring again.
    window
        .put("a.js", &format!("{}export const other = {{ tension: 9, friction: 2 }};\n", GUESSED.replace("300", "77")));
    window.run_until(|window| window.shows("other") && window.spring().tension == 77.0);
    window.queue(Command::Project(ProjectCommand::Choose(0)));
    window.click("Live");
    assert_eq!((window.spring().mass, window.is_live()), (4.0, true));
}

#[test]
fn apply_asks_for_a_guessed_library_and_then_shows_its_change() {
    let mut window = Window::tuning("a.js", GUESSED);
    window.enter("Stiffness value", "400");
    window.wait_for_apply();
    window.click("Apply…");
    window.get_by_label_contains("Reanimated. Looks done").click();
    window.click("Continue");
    window.run_until(|window| window.shows("Write this change?"));
    assert_eq!(window.file("a.js"), GUESSED);
    window.click("Write");
    window.wait_for_file("a.js", &GUESSED.replace("300, damping: 20", "1600, damping: 80"));
}

#[test]
fn springs_of_one_name_are_told_apart_by_their_lines() {
    let call = "withSpring(1, { stiffness: 300, damping: 20, mass: 1 });\n";
    let window =
        Window::tuning("Card.js", &format!("import {{ withSpring }} from 'react-native-reanimated';\n{call}{call}"));
    for label in ["Card:2", "Card:3"] {
        window.get_by_role_and_label(Role::ListBoxOption, label);
    }
    assert!(window.shows("Card, Card.js:2") && !window.shows("Line "));
    assert_eq!(window.preset().name, "Card");
}

#[test]
fn feel_shows_and_edits_the_codes_own_duration() {
    let motion = "import { animate, useSpring } from 'motion/react';\n";
    let reanimated = "import { withSpring } from 'react-native-reanimated';\n";
    for (name, import, code, [old, new]) in [
        ("a.js", motion, "animate(x, 1, { type: 'spring', duration: #, bounce: 0.3 });", ["0.5", "0.65"]),
        ("a.js", motion, "animate(x, 1, { type: 'spring', visualDuration: #, bounce: 0.3 });", ["0.5", "0.65"]),
        ("a.js", motion, "useSpring(x, { duration: #, bounce: 0.3 });", ["500", "650"]),
        ("a.js", reanimated, "withSpring(1, { duration: #, dampingRatio: 0.7 });", ["500", "650"]),
        ("a.swift", "import SwiftUI\n", "let a = Animation.spring(duration: #, bounce: 0.3)", ["0.5", "0.65"]),
        ("a.swift", "import SwiftUI\n", "let a = Animation.spring(response: #, dampingFraction: 0.7)", ["0.5", "0.65"]),
        (
            "a.swift",
            "import UIKit\n",
            "UIView.animate(withDuration: #, delay: 0, usingSpringWithDamping: 0.7, initialSpringVelocity: 0, animations: {})",
            ["0.5", "0.65"],
        ),
    ] {
        let with = |duration: &str| format!("{import}{}\n", code.replace('#', duration));
        let mut window = Window::tuning(name, &with(old));
        assert_eq!(window.number_of("Duration"), 500.0, "{code}");
        window.click("Live");
        window.enter("Duration value", "650");
        window.wait_for_file(name, &with(new));
        window.enter("Bounce value", "0.5");
        window.wait_for_file(name, &with(new).replace("0.3", "0.5").replace("0.7", "0.5"));
        assert_eq!(window.number_of("Duration"), 650.0, "{code}");
    }
}

#[test]
fn only_the_changed_lines_of_edits_that_are_far_apart_are_shown() {
    let code = POP.replace("300,", &format!("300,\n{}", "// between\n".repeat(12))).replace("{ stiff", "{\n stiff");
    let mut window = Window::tuning("a.js", &code);
    window.enter("Stiffness value", "400");
    window.enter("Damping value", "30");
    window.wait_for_apply();
    let is_brief =
        |window: &Window| window.shows("stiffness: 400") && window.shows("damping: 30") && !window.shows("between");
    assert!(is_brief(&window));
    window.click("Apply…");
    assert!(is_brief(&window));
    window.click("Write");
    window.run_until(|window| window.shows("1 change"));
    window.queue(Command::ShowChanges);
    assert!(is_brief(&window) && window.shows("+ damping: 30"));
}
