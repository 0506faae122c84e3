use std::fs;

use serde_json::json;

use super::*;

fn with_tension(tension: u32) -> String {
    json!({ "version": 1, "spring": { "tension": tension } }).to_string()
}

fn starting_with(files: &[(&str, &[u8])]) -> Window {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
    Window::with(builder(), folder)
}

#[test]
fn a_file_changed_by_another_program_is_followed_or_asked_about() {
    let mut window = Window::new();
    window.drop_file("a.json", &with_tension(100));
    fs::write(window.path("a.json"), with_tension(2000)).unwrap();
    window.run_until(|window| window.spring().tension == 2000.0);
    window.enter("Tension value", "333");
    fs::write(window.path("a.json"), with_tension(30)).unwrap();
    window.run_until(|window| window.shows("you have unsaved edits"));
    assert_eq!(window.spring().tension, 333.0);
    window.click("Load the file");
    assert_eq!(window.spring().tension, 30.0);
    window.click("Bring it back");
    window.command(Key::S);
    assert!(window.shows("Another program") && fs::read_to_string(window.path("a.json")).unwrap() == with_tension(30));
    window.click("Replace");
    assert!(fs::read_to_string(window.path("a.json")).unwrap().contains("333") && !window.shows("unsaved edits"));
}

#[test]
fn a_failed_save_says_why_and_keeps_the_work() {
    let mut window = Window::new();
    window.enter("Tension value", "333");
    window.command(Key::S);
    window.type_path("missing/a.json");
    assert!(window.shows("its folder does not exist") && window.is_dirty() && window.spring().tension == 333.0);
}

#[test]
fn an_unreadable_session_is_set_aside() {
    let window = Window::new().restarted();
    let (session, Window { harness, folder }) = (window.path("data/sessions/1.json"), window);
    drop(harness);
    fs::write(&session, "{\"documents\": [").unwrap();
    let window = Window::with(builder(), folder);
    assert!(window.shows("could not be read"));
    assert_eq!(fs::read_to_string(session.with_extension("unreadable")).unwrap(), "{\"documents\": [");
}

#[test]
fn two_windows_each_keep_their_own_unsaved_work() {
    let mut first = Window::new();
    first.enter("Tension value", "111");
    let mut second = start(builder(), first.folder.path());
    second.state_mut().workspace.history.current.preset.motion_mut().spring.tension = 222.0;
    second.step();
    drop(second);
    let first = first.restarted();
    let second = start(builder(), first.folder.path());
    assert_eq!(
        (first.spring().tension, second.state().workspace.history.current.preset.motion().spring.tension),
        (111.0, 222.0)
    );
}

#[test]
fn with_nowhere_to_keep_its_data_it_says_so_and_can_still_save_elsewhere() {
    let mut window = starting_with(&[("data", b"a file where the folder should be")]);
    window.enter("Tension value", "333");
    window.run_until(|window| window.shows("save it elsewhere"));
    window.command(Key::S);
    window.type_path("rescued.json");
    assert!(fs::read_to_string(window.path("rescued.json")).unwrap().contains("333"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_save_to_a_full_disk_says_so_and_keeps_the_work() {
    let mut window = Window::new();
    window.enter("Tension value", "333");
    std::os::unix::fs::symlink("/dev/full", window.path("full.json")).unwrap();
    window.command(Key::S);
    window.type_path("full.json");
    assert!(window.shows("no space left") && window.is_dirty());
}

#[test]
fn the_sound_parts_of_a_damaged_session_and_settings_are_kept() {
    let document = |mass: i32| json!({ "origin": "nowhere", "saved": {}, "preset": { "spring": { "mass": mass } } });
    let session = json!({ "documents": [document(7), document(-1)] }).to_string();
    let settings = br#"{"theme": "light", "speed": "fast"}"#;
    let window = starting_with(&[("data/sessions/1.json", session.as_bytes()), ("data/settings.json", settings)]);
    assert!(window.shows("spring.mass must") && window.shows("speed is wrong"));
    let window = window.restarted();
    assert_eq!(
        (window.spring().mass, window.state().workspace.settings.theme),
        (7.0, crate::app::state::settings::Theme::Light)
    );
    assert_eq!(fs::read_to_string(window.path("data/sessions/1.unreadable")).unwrap(), session);
}

#[test]
fn a_corrupt_library_file_is_set_aside_a_newer_one_is_left_alone_and_the_rest_load() {
    let (cut_short, newer) = (br#"{"version": 1, "spring": {"ten"#, br#"{"version": 99}"#);
    let mut window = starting_with(&[
        ("data/presets/pop.json", cut_short),
        ("data/presets/zeros.json", &[0; 64]),
        ("data/presets/newer.json", newer),
        ("data/presets/sound.json", with_tension(77).as_bytes()),
    ]);
    window.click("sound");
    assert_eq!(window.spring().tension, 77.0);
    for name in ["pop", "newer"] {
        window.click("Save to library…");
        window.enter("Preset name", name);
    }
    let kept = ["pop.unreadable", "zeros.unreadable", "newer.json"]
        .map(|name| fs::read(window.path("data/presets").join(name)).unwrap());
    assert_eq!(kept, [&cut_short[..], &[0; 64], newer]);
}

#[test]
fn work_that_could_not_be_kept_is_kept_once_the_disk_is_back() {
    let mut window = starting_with(&[("data", b"in the way")]);
    window.enter("Tension value", "333");
    window.run_until(|window| window.shows("save it elsewhere"));
    fs::remove_file(window.path("data")).unwrap();
    assert_eq!(window.restarted().spring().tension, 333.0);
}

#[test]
fn undoing_back_into_another_document_loses_neither() {
    let mut window = Window::new();
    window.enter("Tension value", "111");
    window.command(Key::N);
    window.enter("Tension value", "222");
    window.command(Key::Z);
    window.command(Key::Z);
    window.enter("Mass value", "3");
    let mut window = window.restarted();
    assert_eq!((window.spring().tension, window.spring().mass), (111.0, 3.0));
    window.command(Key::Z);
    assert_eq!(window.spring().tension, 222.0);
}

#[test]
fn a_saved_snippet_is_not_mistaken_for_a_change_on_disk() {
    let mut window = Window::new();
    window.paste("withSpring(x, { stiffness: 150, damping: 15 })");
    window.command(Key::S);
    window.type_path("a.json");
    assert!(window.preset().motion().source.is_some() && !window.is_dirty());
    assert!(!crate::app::saving::has_changed_on_disk(window.state().workspace.document()));
}
