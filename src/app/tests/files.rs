use std::fs;
use std::sync::Arc;

use super::*;

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl Window {
    pub(super) fn drop_file(&mut self, name: &str, contents: &str) {
        self.drop_files(&[(name, contents.as_bytes())]);
    }

    pub(super) fn drop_files(&mut self, files: &[(&str, &[u8])]) {
        for (name, contents) in files {
            let path = self.path(name);
            fs::write(&path, contents).unwrap();
            self.input_mut().dropped_files.push(Arc::new(Dropped(path)));
        }
        self.settle();
    }

    pub(super) fn type_path(&mut self, name: &str) {
        let path = self.path(name);
        self.enter("File path", path.to_str().unwrap());
    }

    fn library_menu(&mut self, name: &str, item: &str) {
        self.get_by_role_and_label(Role::ListBoxOption, name).click_secondary();
        self.settle();
        self.click(item);
    }
}

#[test]
fn a_tuned_spring_is_saved_and_opens_again() {
    let mut window = Window::new();
    window.enter("Tension value", "333");
    window.command(Key::S);
    window.type_path("Card pop");
    let saved: serde_json::Value =
        serde_json::from_str(&fs::read_to_string(window.path("Card pop.json")).unwrap()).unwrap();
    assert_eq!(
        saved,
        serde_json::json!({ "version": 1, "name": "Card pop", "spring": { "mass": 1, "tension": 333, "friction": 12 } })
    );
    assert!(!window.is_dirty());
    window.click("molasses");
    window.command(Key::O);
    window.type_path("Card pop.json");
    assert_eq!(window.spring().tension, 333.0);
    window.command(Key::N);
    window.click("File");
    window.click("Open Card pop.json");
    assert_eq!(window.spring().tension, 333.0);
}

#[test]
fn save_as_asks_before_replacing_another_file() {
    let mut window = Window::new();
    fs::write(window.path("theirs.json"), "theirs").unwrap();
    window.command(Key::S);
    window.type_path("theirs.json");
    assert_eq!(fs::read_to_string(window.path("theirs.json")).unwrap(), "theirs");
    window.click("Replace");
    assert!(fs::read_to_string(window.path("theirs.json")).unwrap().contains("\"tension\": 180"));
}

#[test]
fn a_value_typed_in_the_same_frame_as_save_is_saved() {
    let mut window = Window::new();
    window.drop_file("a.json", r#"{"version": 1}"#);
    window.get_by_label("Friction value").focus();
    window.settle();
    window.input_mut().events.push(Event::Text("7".to_owned()));
    window.feed(Event::Key {
        key: Key::S,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::COMMAND,
    });
    window.settle();
    assert!(fs::read_to_string(window.path("a.json")).unwrap().contains("\"friction\": 7"));
}

#[test]
fn a_bad_file_names_its_key_and_a_bare_one_opens_without_becoming_the_place_to_save() {
    let mut window = Window::new();
    window.enter("Tension value", "333");
    for (contents, message) in [
        (r#"{"version": 1, "spring": {"mass": -1}}"#, "spring.mass must"),
        (r#"{"tension": 1, "friction": -1}"#, "friction must"),
    ] {
        window.drop_file("bad.json", contents);
        assert!(window.shows(message) && window.spring().tension == 333.0, "{contents}");
    }
    window.drop_file("bare.json", r#"{"tension": 170, "friction": 26}"#);
    assert_eq!((window.spring(), window.state().workspace.history.current.path()), (Spring::default(), None));
    window.command(Key::Z);
    assert_eq!(window.spring().tension, 333.0);
}

#[test]
fn unsaved_work_comes_back_after_a_quit_even_from_under_another_preset() {
    let mut window = Window::new();
    window.enter("Tension value", "333");
    let mut window = window.restarted();
    assert!(window.spring().tension == 333.0 && window.is_dirty() && window.shows("are back"));
    window.scroll_to("molasses");
    window.click("molasses");
    window.click("Bring it back");
    assert_eq!(window.spring().tension, 333.0);
    window.click("molasses");
    let mut window = window.restarted();
    window.command(Key::Z);
    assert_eq!(window.spring().tension, 333.0);
}

#[test]
fn the_frozen_version_1_settings_and_session_open_whole() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("data/sessions")).unwrap();
    fs::write(folder.path().join("data/settings.json"), include_str!("../../../tests/fixtures/settings-v1.json"))
        .unwrap();
    fs::write(folder.path().join("data/sessions/1.json"), include_str!("../../../tests/fixtures/session-v1.json"))
        .unwrap();
    let mut window = Window::with(builder(), folder);
    let mut stored: serde_json::Value =
        serde_json::from_str(include_str!("../../../tests/fixtures/settings-v1.json")).unwrap();
    stored.as_object_mut().unwrap().remove("version");
    assert!(crate::testing::is_within(&stored, &serde_json::json!(window.state().workspace.settings)));
    assert!(window.spring().tension == 333.0 && window.is_dirty());
    window.command(Key::Z);
    assert_eq!(window.spring().friction, 7.0);
}

#[test]
fn library_presets_are_saved_duplicated_renamed_deleted_and_restored() {
    let mut window = Window::new();
    let files = |window: &Window| {
        let paths = crate::document::library::files_in(&window.path("data/presets")).unwrap();
        paths.iter().map(|path| crate::document::library::name_from_path(path)).collect::<Vec<_>>()
    };
    window.click("Save to library…");
    window.enter("Preset name", "Card pop");
    window.library_menu("Card pop", "Duplicate");
    assert_eq!(files(&window), ["card-pop-copy", "card-pop"]);
    window.library_menu("Card pop", "Rename…");
    window.enter("Preset name", "Drawer");
    assert!(window.preset().name == "Drawer" && !window.is_dirty());
    window.library_menu("Drawer", "Delete");
    assert!(files(&window) == ["card-pop-copy"] && window.is_dirty());
    window.click("Restore");
    assert!(files(&window) == ["card-pop-copy", "drawer"] && !window.is_dirty());
    window.library_menu("Card pop copy", "Delete");
    window.command(Key::Z);
    assert_eq!(files(&window), ["card-pop-copy", "drawer"]);
}

#[test]
fn copied_json_pastes_back() {
    let mut window = Window::new();
    window.enter("Tension value", "333");
    window.state_mut().workspace.commands.push(Command::CopyJson);
    let json = window.copied_after(Event::PointerGone).unwrap();
    window.command(Key::N);
    window.paste(&json);
    assert_eq!(window.spring().tension, 333.0);
}
