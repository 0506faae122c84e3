use std::fs;

use proptest::prelude::*;

use super::library::{Library, file_stem, files_in, name_from_path};
use super::open::{Contents, parse_contents};
use super::*;
use crate::motion::{Direction, Input, Launch, Spring};
use crate::runtime::Motion;
use crate::testing::{is_within, seeded};

const VERSION_1: &str = include_str!("../../tests/fixtures/preset-v1.json");

fn read(text: &str) -> Preset {
    Preset::from_json(text).unwrap().0
}

fn opening_error(text: &str) -> String {
    parse_contents(text, None, None, Launch::new(0.0, 1.0)).err().expect(text).to_string()
}

#[test]
fn the_frozen_version_1_file_opens_whole() {
    let (preset, warnings) = Preset::from_json(VERSION_1).unwrap();
    assert_eq!(warnings, []);
    assert_eq!(
        (preset.motion().spring.velocity(), preset.motion().timing.direction, preset.runtime.0.name),
        (-250.0, Direction::Alternate, "react-native")
    );
    assert_eq!(
        preset.stages.curve.take.as_ref().unwrap().inputs[1],
        Input::Drag(vec![[100.0, 0.0, 0.0], [180.5, 0.25, -0.1]])
    );
    assert!(is_within(&serde_json::from_str(VERSION_1).unwrap(), &preset.to_whole_value()));
    assert_eq!(read(&preset.to_json()), preset);
}

#[test]
fn the_frozen_version_1_stages_open_whole() {
    for text in [
        include_str!("../../tests/fixtures/preset-v1-stages.json"),
        include_str!("../../tests/fixtures/preset-v1-patterns.json"),
        include_str!("../../tests/fixtures/preset-v1-layers.json"),
        include_str!("../../tests/fixtures/preset-v1-match.json"),
        include_str!("../../tests/fixtures/preset-v1-carousels.json"),
        include_str!("../../tests/fixtures/preset-v1-design.json"),
    ] {
        let (preset, warnings) = Preset::from_json(text).unwrap();
        assert!(warnings.is_empty() && is_within(&serde_json::from_str(text).unwrap(), &preset.to_whole_value()));
        assert_eq!(read(&preset.to_json()), preset);
    }
}

#[test]
fn defaults_are_left_out() {
    let expected = "{\n  \"version\": 1,\n  \"spring\": { \"mass\": 1, \"tension\": 170, \"friction\": 26 }\n}\n";
    assert_eq!(Preset::default().to_json(), expected);
}

#[test]
fn the_published_schema_is_current_and_a_validator_agrees_with_the_reader() {
    let published = include_str!("../../docs/preset.schema.json");
    assert!(published == crate::text::json::pretty(schema()), "run `springlab schema > docs/preset.schema.json`");
    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    compiler.add_resource("urn:preset", schema().clone()).unwrap();
    let index = compiler.compile("urn:preset", &mut schemas).unwrap();
    let is_valid = |text: &str| schemas.validate(&serde_json::from_str(text).unwrap(), index).is_ok();
    assert!(is_valid(VERSION_1) && is_valid(&read(VERSION_1).to_json()));
    assert!(!is_valid(r#"{"spring": {"mass": 0}}"#));
}

#[test]
fn unknown_keys_survive_with_a_likely_spelling() {
    let text = r#"{"version": 1, "spring": {"tention": 300, "damping": 9}, "stages": {"later": {"gap": [1, {"a": null}]}}, "a/b": 1}"#;
    let (preset, warnings) = Preset::from_json(text).unwrap();
    assert!(
        warnings[0].message.contains("`spring.tention`") && warnings[0].message.contains("Did you mean `tension`?")
    );
    assert!(warnings[1].message.contains("Did you mean `friction`?"));
    assert!(is_within(&serde_json::from_str(text).unwrap(), &preset.to_value()));
}

#[test]
fn a_hand_edited_file_reads_as_the_clean_one() {
    let edited = "// mine\n{ “Version”: \"1\", spring: { 'Tension': \" 180 \",\u{a0}friction: 12, /* firm */ }, Runtime: \"Motion\", }";
    assert_eq!(read(edited), read(r#"{"spring": {"tension": 180, "friction": 12}, "runtime": "motion"}"#));
}

#[test]
fn impossible_values_name_their_key() {
    for (fields, expected) in [
        (r#""spring": {"mass": 0}"#, "`spring.mass` must be greater than 0, but is 0"),
        (r#""spring": {"friction": -2}"#, "`spring.friction` must be 0 or more, but is -2"),
        (r#""spring": {"tension": "lots"}"#, "`spring.tension` must be a number"),
        (r#""spring": {"tension": "NaN"}"#, "`spring.tension` must be a number"),
        (r#""spring": {"tension": NaN}"#, "`spring.tension` must be a number"),
        (r#""spring": {"tension": 1e999}"#, "`spring.tension` must be a number"),
        (r#""spring": {"mass": null}"#, "`spring.mass` must be a number"),
        (r#""spring": {"mass": 1, "MASS": 2}"#, "`spring.mass` is given twice"),
        (r#""spring": {"clamp": 3}"#, "`spring.clamp` must be true or false"),
        (r#""spring": 4"#, "`spring` must be an object"),
        (r#""runtime": "flash""#, "`runtime` must be one of exact"),
        (r#""timing": {"repeat": 1.5}"#, "`timing.repeat` must be a whole number"),
        (r#""timing": {"easing": "wobble"}"#, "`timing.easing` is wrong"),
        (r#""stages": {"curve": {"fade": {"stops": []}}}"#, "`stages.curve.fade.stops` must have 2 to 16"),
        (
            r#""stages": {"curve": {"take": {"inputs": [{"toggle": 9}, {"toggle": 1}]}}}"#,
            "`stages.curve.take` must have its times in order",
        ),
    ] {
        let error = opening_error(&format!(r#"{{"version": 1, {fields}}}"#));
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn newer_and_damaged_files_are_refused() {
    assert!(opening_error(r#"{"version": 2, "springs": []}"#).contains("version 2"));
    for length in (VERSION_1.find(',').unwrap()..VERSION_1.len() - 2).step_by(7) {
        assert!(opening_error(&VERSION_1[..length]).contains("not valid JSON"), "{length}");
    }
    assert!(opening_error(&format!("{{\"version\": 1, \"a\": {}", "[".repeat(100_000))).contains("not valid JSON"));
}

#[test]
fn a_theme_with_another_librarys_spring_is_a_snippet() {
    let contents =
        parse_contents(r#"{"spring": {"type": "spring", "stiffness": 300}}"#, None, None, Launch::new(0.0, 1.0))
            .unwrap();
    assert!(matches!(contents, Contents::Springs(found) if found[0].dialect.name == "motion"));
}

#[test]
fn a_pasted_config_is_forgotten_once_the_spring_is_edited() {
    assert!(read(VERSION_1).motion().source.is_some());
    assert!(read(&VERSION_1.replace("\"tension\": 360", "\"tension\": 361")).motion().source.is_none());
}

#[test]
fn every_file_in_presets_is_built_in_and_in_canonical_form() {
    let paths = files_in(&std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("presets")).unwrap();
    assert_eq!(paths.len(), builtin::ALL.len());
    for path in paths {
        let preset = builtin::named(&name_from_path(&path)).unwrap().preset();
        assert_eq!(preset.name, name_from_path(&path));
        assert_eq!(preset.to_json(), fs::read_to_string(path).unwrap().replace('\r', ""));
    }
}

#[test]
fn built_ins_have_their_platforms_figures() {
    let spring = |name| builtin::named(name).unwrap().preset().motion().spring;
    assert_eq!(spring("molasses"), Spring::new(1.0, 280.0, 120.0));
    assert!((spring("bouncy").bounce() - 0.3).abs() < 1e-5 && (spring("bouncy").response_secs() - 0.5).abs() < 1e-5);
    assert!(
        (spring("expressive-fast").damping_ratio() - 0.6).abs() < 1e-5 && spring("expressive-fast").tension == 800.0
    );
}

#[test]
fn ioss_own_springs_are_named_and_a_push_is_told_from_a_switch_by_its_shove() {
    let named = |spring: Spring| builtin::nearest(&spring).map(|near| near.builtin.name);
    assert_eq!(named(Spring::new(1.0, 343.0, 37.2)), Some("ios-sheet"));
    assert_eq!(named(Spring::new(1.0, 438.0, 42.0)), Some("ios-switch"));
    assert_eq!(named(Spring::new(1.0, 438.0, 42.0).with_velocity(8.8)), Some("ios-push"));
    assert_eq!(named(Spring::new(1.0, 180.0, 12.0).with_velocity(8.8)), None);
}

#[test]
fn the_library_never_overwrites_and_a_bad_file_spoils_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let library = Library::in_data_folder(folder.path());
    let named = |name: &str| Preset { name: name.to_owned(), ..Preset::default() };
    let (first, second) = (library.add(&named("Pop")).unwrap(), library.add(&named("pop!")).unwrap());
    assert_ne!(first, second);
    fs::write(first.with_file_name("broken.json"), "{\"version\": 1,").unwrap();
    let renamed = library.rename(&second, "Pop").unwrap();
    let deleted = library.delete(&first).unwrap();
    let listing = library.list();
    assert_eq!((listing.presets, listing.problems.len()), (vec![(renamed, named("Pop"))], 1));
    library.restore(&deleted).unwrap();
    assert_eq!(library.list().presets.len(), 2);
}

#[test]
fn file_names_stay_inside_the_library() {
    assert_eq!(
        ["../../etc/passwd", "Café über", "CON", "???"].map(file_stem),
        ["etc-passwd", "cafe-uber", "con-spring", "spring"]
    );
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn saving_and_opening_changes_nothing(
        name in any::<String>(), mass in 1e-9..1e3, tension in 1e-3..1e12, friction in 0.0..1e3, velocity in -1e4..1e4,
    ) {
        let preset = Preset::of_motion(Motion::of_spring(Spring::new(mass, tension, friction).with_velocity(velocity)).named(name));
        prop_assert_eq!(read(&preset.to_json()), preset);
    }
}

#[test]
fn a_preset_finds_its_model_and_images_after_its_folder_has_moved() {
    let root = tempfile::tempdir().unwrap();
    let [old, new] = ["old", "new"].map(|name| root.path().join(name));
    std::fs::create_dir_all(old.join("art")).unwrap();
    let mut preset = Preset::default();
    preset.stages.mesh.file = Some(old.join("art/chair.glb"));
    preset.stages.carousel_mut().images = vec![old.join("one.png")];
    for path in preset.linked_files() {
        std::fs::write(path, "").unwrap();
    }
    let relative = preset.saved_at(&old.join("a.json")).to_json();
    assert!(relative.contains(r#""art/chair.glb""#), "{relative}");
    std::fs::rename(&old, &new).unwrap();
    // The second is as the first release wrote it.
    for text in [relative, preset.to_json()] {
        let mut moved = Preset::from_json(&text).unwrap().0;
        moved.resolve_paths(&new.join("a.json"));
        assert_eq!(
            moved.linked_files().map(|path| path.clone()).collect::<Vec<_>>(),
            [new.join("art/chair.glb"), new.join("one.png")]
        );
    }
}

#[test]
fn paths_are_written_relative_however_far_away_and_never_name_the_home_folder_to_others() {
    let root = tempfile::tempdir().unwrap();
    let with_image = |image: std::path::PathBuf| {
        let mut preset = Preset::default();
        preset.stages.carousel_mut().images = vec![image];
        preset
    };
    let image = |preset: Preset| preset.stages.carousel().images[0].to_str().unwrap().to_owned();
    let preset = with_image(root.path().join("art/card.png"));
    for (file, expected) in [
        ("a.json", "art/card.png"),
        ("art/../x/a.json", "../art/card.png"),
        ("1/2/3/4/a.json", "../../../../art/card.png"),
    ] {
        let file = root.path().join(file);
        assert_eq!([image(preset.saved_at(&file)), image(preset.shared_from([file.as_path()]))], [expected; 2]);
    }
    assert_eq!(image(preset.shared_from(None)), "card.png");
    let home = std::env::home_dir().unwrap();
    let private = with_image(home.join("art/card.png"));
    let (outside, own) = (home.with_file_name("elsewhere").join("b.json"), home.join("a.json"));
    assert_eq!(image(private.shared_from([outside.as_path()])), "card.png");
    assert_eq!(image(private.shared_from([outside.as_path(), &own])), "art/card.png");

    let mut pasted = preset.shared_from(None);
    pasted.resolve_paths_like(preset.clone());
    assert_eq!(pasted, preset);
}

#[cfg(unix)]
#[test]
fn a_preset_saved_through_a_linked_folder_finds_its_image_from_either_side() {
    let root = tempfile::tempdir().unwrap();
    let [real, link, card] = ["deep/down", "link", "card.png"].map(|name| root.path().join(name));
    std::fs::create_dir_all(&real).unwrap();
    std::os::unix::fs::symlink(&real, &link).unwrap();
    std::fs::write(&card, "").unwrap();
    let mut preset = Preset::default();
    preset.stages.carousel_mut().images = vec![card.clone()];
    for folder in [&real, &link] {
        let mut read = preset.saved_at(&link.join("a.json"));
        read.resolve_paths(&folder.join("a.json"));
        assert!(crate::text::path::is_same_file(&read.stages.carousel().images[0], &card));
    }
}
