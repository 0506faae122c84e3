use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use super::*;
use crate::document::Preset;
use crate::export::Target;
use crate::motion::{Driver, Spring};
use crate::runtime::Motion;

fn shop() -> Preset {
    Preset::from_json(include_str!("../../../tests/fixtures/preset-v1-set.json")).unwrap().0
}

fn for_every_target() -> Preset {
    let mut set = shop();
    set.handoff.targets = Target::all().map(|target| target.name().to_owned()).collect();
    set
}

fn hand_off(set: &Preset, folder: &Path) -> Result<Plan, HandoffError> {
    let plan = Plan::new(set, None, folder)?;
    plan.write().map(|()| plan)
}

fn contents(folder: &Path) -> BTreeMap<String, String> {
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    files.map(|path| (crate::text::path::file_name(&path), fs::read_to_string(path).unwrap())).collect()
}

fn stale_count(set: &Preset, folder: &Path) -> usize {
    Plan::new(set, None, folder).unwrap().stale_paths().count()
}

#[test]
fn every_target_has_a_file_of_its_own_and_is_replaced_the_next_time() {
    let (folder, mut set) = (tempfile::tempdir().unwrap(), for_every_target());
    hand_off(&set, folder.path()).unwrap();
    let before = contents(folder.path());
    let distinct: std::collections::BTreeSet<String> = before.keys().map(|name| name.to_lowercase()).collect();
    assert_eq!(distinct.len(), Target::all().count());
    set.motion_mut().spring.tension = 700.0;
    hand_off(&set, folder.path()).unwrap();
    assert!(contents(folder.path()).iter().all(|(name, text)| before[name] != *text));
    for name in ["springs.motion.js", "Springs.swift", "Springs.kt", "springs.dart", "springs.css"] {
        assert!(before[name].lines().any(|line| line.trim().starts_with('/') && line.contains("Buttons and chips")));
    }
    let tokens: serde_json::Value = serde_json::from_str(&before["springs.tokens.json"]).unwrap();
    assert_eq!(tokens["press"]["$description"], "Buttons and chips");
}

#[test]
fn changes_are_told_in_a_designers_words() {
    let feel = |secs, bounce| Motion::of_spring(Spring::from_response(1.0, secs, Spring::ratio_from_bounce(bounce)));
    let eased = |duration_ms| {
        let mut motion = Motion::default();
        (motion.timing.driver, motion.timing.duration_ms) = (Driver::Easing, duration_ms);
        motion
    };
    let heavy = Motion::of_spring(Spring::from_response(2.0, 0.4, 0.8));
    for (before, after, expected) in [
        (feel(0.4, 0.2), feel(0.3, 0.2), "toast: 100 ms quicker, same bounce"),
        (feel(0.4, 0.2), feel(0.4, 0.35), "toast: same duration, bouncier (0.2 to 0.35)"),
        (feel(0.4, 0.2), feel(0.45, 0.0), "toast: 50 ms slower, no longer bounces"),
        (feel(0.4, 0.2), heavy, "toast: same duration, same bounce"),
        (eased(200.0), eased(260.0), "toast: 60 ms slower, same curve"),
        (feel(0.4, 0.2), eased(200.0), "toast: now the easing ease, over 200 ms"),
    ] {
        let [before, after] = [before, after].map(|motion| Preset::of_motion(motion.named("toast")));
        assert_eq!(changes::between(Some(&before), &after)[0].sentence(), expected);
    }
}

#[test]
fn the_gap_of_a_change_is_the_closed_forms() {
    let [before, after] = [Spring::new(1.0, 100.0, 20.0), Spring::new(1.0, 400.0, 40.0)]
        .map(|spring| Preset::of_motion(Motion::of_spring(spring)));
    // (1 + t)e^-t - (1 + 2t)e^-2t is greatest where e^t = 4.
    let expected = (1.0 + 4f64.ln()) / 4.0 - (1.0 + 2.0 * 4f64.ln()) / 16.0;
    assert!((changes::between(Some(&before), &after)[0].gap.unwrap() - expected).abs() < 1e-4);
}

#[test]
fn the_page_keeps_the_last_changes_so_that_handing_off_again_changes_no_byte() {
    let (folder, mut set) = (tempfile::tempdir().unwrap(), shop());
    assert!(hand_off(&set, folder.path()).unwrap().changes.iter().all(|change| change.kind == Kind::Added));
    set.motion_mut().spring = set.motion().sped_up(2.0).spring;
    set.rename_spring(1, "drawer").unwrap();
    let changes = hand_off(&set, folder.path()).unwrap().changes;
    let kinds: Vec<(&str, Kind)> = changes.iter().map(|change| (change.name.as_str(), change.kind)).collect();
    assert_eq!(kinds, [("press", Kind::Changed), ("drawer", Kind::Added), ("sheet", Kind::Removed)]);
    let written = contents(folder.path());
    // Half of 2π/30.
    assert!(written[PAGE_FILE].contains("press: 105 ms quicker, same bounce"));

    set.stages.curve.trail = 1;
    set.set.choose(2);
    fs::write(folder.path().join("Springs.swift"), written["Springs.swift"].replace('\n', "\r\n")).unwrap();
    assert_eq!(stale_count(&set, folder.path()), 0);
    fs::remove_file(folder.path().join(PAGE_FILE)).unwrap();
    fs::write(folder.path().join("Springs.swift"), written["Springs.swift"].replace("press", "push")).unwrap();
    assert_eq!(stale_count(&set, folder.path()), 2);
    assert_eq!(hand_off(&set, folder.path()).unwrap().changes, []);
    assert_eq!(contents(folder.path()), written);
}

#[test]
fn a_file_that_it_did_not_write_stops_everything() {
    let set = for_every_target();
    for (name, text) in [
        ("Springs.kt", "object Springs"),
        ("springs.figma.json", "{}"),
        (PAGE_FILE, ""),
        ("springs.json", r#"{"version": 1, "springs": [{"name": "theirs"}]}"#),
    ] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(name), text).unwrap();
        assert!(hand_off(&set, folder.path()).err().unwrap().to_string().contains(name));
        assert_eq!(contents(folder.path()), [(name.to_owned(), text.to_owned())].into());
    }
}

#[test]
fn one_file_that_cannot_be_written_leaves_the_others_as_they_were() {
    let (folder, mut set) = (tempfile::tempdir().unwrap(), shop());
    hand_off(&set, folder.path()).unwrap();
    let (before, page) = (contents(folder.path()), folder.path().join(PAGE_FILE));
    set.motion_mut().spring.tension = 700.0;
    let mut permissions = fs::metadata(&page).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&page, permissions).unwrap();
    assert!(hand_off(&set, folder.path()).err().unwrap().to_string().contains("read-only"));
    assert_eq!(contents(folder.path()), before);
}

#[test]
fn the_documents_own_file_is_left_alone_and_a_dropped_target_is_pointed_out() {
    let (folder, mut set) = (tempfile::tempdir().unwrap(), shop());
    let own = folder.path().join("springs.json");
    fs::write(&own, set.to_json()).unwrap();
    Plan::new(&set, Some(&own), folder.path()).unwrap().write().unwrap();
    assert_eq!(contents(folder.path())["springs.json"], set.to_json());
    set.handoff.targets.retain(|name| name != "swiftui");
    let warnings = Plan::new(&set, Some(&own), folder.path()).unwrap().warnings;
    assert!(warnings.iter().any(|warning| warning.message.starts_with("Springs.swift is no longer kept up to date")));
}

#[test]
fn a_document_that_is_the_folders_own_set_is_compared_with_the_page() {
    let (folder, mut set) = (tempfile::tempdir().unwrap(), for_every_target());
    let own = folder.path().join("springs.json");
    set.motion_mut().description = "--> <script>".to_owned();
    let mut sentences = Vec::new();
    for speed in [1.0, 2.0, 1.0, 0.5] {
        set.motion_mut().spring = set.motion().sped_up(speed).spring;
        fs::write(&own, set.to_json()).unwrap();
        let plan = Plan::new(&set, Some(&own), folder.path()).unwrap();
        assert_eq!(plan.stale_paths().count() == 0, sentences.len() == 2);
        plan.write().unwrap();
        sentences.push(plan.changes.first().map(Change::sentence).unwrap_or_default());
    }
    assert_eq!(
        sentences,
        ["press: added", "press: 105 ms quicker, same bounce", "", "press: 105 ms slower, same bounce"]
    );
    assert!(!contents(folder.path())[PAGE_FILE].contains("--> <script>"));
}

#[test]
fn a_handed_over_set_that_was_saved_or_given_a_scene_is_never_replaced() {
    let folder = tempfile::tempdir().unwrap();
    hand_off(&shop(), folder.path()).unwrap();
    let copy = contents(folder.path())["springs.json"].clone();
    let mut with_scene: serde_json::Value = serde_json::from_str(&copy).unwrap();
    with_scene["stages"]["curve"]["trail"] = 1.into();
    for text in [Preset::from_json(&copy).unwrap().0.to_json(), with_scene.to_string()] {
        fs::write(folder.path().join("springs.json"), text).unwrap();
        assert!(matches!(hand_off(&shop(), folder.path()), Err(HandoffError::Foreign(_))));
    }
}

#[test]
fn names_that_only_their_order_tells_apart_in_code_are_pointed_out() {
    let (folder, mut set) = (tempfile::tempdir().unwrap(), shop());
    set.rename_spring(1, "cafe-toast").unwrap();
    let warnings = Plan::new(&set, None, folder.path()).unwrap().warnings;
    assert!(warnings[0].message.starts_with("“cafe-toast” and “Café toast” are spelt alike in code"), "{warnings:?}");
}
