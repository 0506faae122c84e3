//! Sets: their file, and the edits that scenes have to follow.

use proptest::prelude::*;

use super::open::{Contents, parse_contents};
use super::*;
use crate::motion::Launch;
use crate::runtime::Motion;
use crate::sim::pattern::parts::PaceKind;
use crate::testing::{is_within, seeded};

const SET: &str = include_str!("../../tests/fixtures/preset-v1-set.json");

fn read(text: &str) -> Preset {
    Preset::from_json(text).unwrap().0
}

fn names(preset: &Preset) -> Vec<&str> {
    preset.set.motions().map(|motion| motion.name.as_str()).collect()
}

#[test]
fn the_frozen_set_opens_whole_and_is_saved_as_it_was() {
    let (preset, warnings) = Preset::from_json(SET).unwrap();
    assert_eq!((names(&preset), warnings), (vec!["press", "sheet", "Café toast", "fade"], vec![]));
    assert!(is_within(&serde_json::from_str(SET).unwrap(), &preset.to_whole_value()));
    assert_eq!(preset.to_json(), SET.replace('\r', ""));
}

#[test]
fn a_name_that_is_missing_doubled_or_unknown_is_named_in_the_error() {
    let too_many: Vec<String> = (0..201).map(|index| format!(r#"{{"name": "s{index}", "spring": {{}}}}"#)).collect();
    for (text, expected) in [
        (SET.replace("\"sheet\"", "\" press \""), "`springs.1.name` is “press”, which another spring has"),
        (SET.replace("\"name\": \"sheet\",", ""), "`springs.1.name` is missing"),
        (
            SET.replace("\"spring\": \"fade\"", "\"spring\": \"fades\""),
            "no spring called “fades”; the nearest is “fade”",
        ),
        (SET.replace("\"toast\"", "\"blimp\""), "`springs.2.shownOn` must be one of button"),
        (SET.replace("330", "-1"), "`springs.1.spring.tension` must be greater than 0"),
        (r#"{"version": 1, "springs": []}"#.to_owned(), "`springs` must have 1 to 200 entries, but has 0"),
        (format!(r#"{{"springs": [{}]}}"#, too_many.join(",")), "1 to 200 entries, but has 201"),
    ] {
        let error = parse_contents(&text, None, None, Launch::new(0.0, 1.0)).err().expect(expected).to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn unknown_keys_move_with_their_spring_and_the_other_forms_keys_are_kept() {
    let text =
        r#"{"spring": {"tension": 5}, "springs": [{"name": "a", "owner": 1, "spring": {"feel": 2}}, {"name": "b"}]}"#;
    let (mut preset, warnings) = Preset::from_json(text).unwrap();
    assert!(warnings[0].message.contains("no effect beside `springs`") && preset.motion().spring.tension == 170.0);
    preset.reorder_springs(0, 1);
    let saved = preset.to_value();
    assert_eq!([&saved["springs"][1]["owner"], &saved["springs"][1]["spring"]["feel"]], [1, 2]);
    assert!(saved["springs"][0].get("owner").is_none() && saved["spring"]["tension"] == 5);

    let older = read(r#"{"spring": {"tension": 5}, "springs": "a note"}"#);
    assert!(older.set.is_lone() && older.motion().spring.tension == 5.0 && older.to_value()["springs"] == "a note");
}

#[test]
fn a_scene_follows_a_rename_and_keeps_the_numbers_of_a_spring_that_is_deleted() {
    let mut preset = read(SET);
    preset.rename_spring(3, "exit").unwrap();
    assert_eq!(preset.stages.presence.leave_timing.spring.as_deref(), Some("exit"));
    assert_eq!(preset.rename_spring(3, "press"), Err(SetError::Duplicate("press".to_owned())));
    preset.remove_spring(3);
    let pace = &preset.stages.presence.leave_timing;
    assert_eq!((&pace.spring, pace.kind, pace.duration_ms, pace.delay_ms), (&None, PaceKind::Easing, 180.0, 20.0));
}

#[test]
fn a_set_that_is_down_to_one_spring_is_saved_as_a_plain_preset() {
    let mut preset = read(SET);
    for _ in 0..9 {
        preset.remove_spring(preset.set.entries().len() - 1);
    }
    let saved = preset.to_value();
    assert!(saved.get("springs").is_none() && saved["name"] == "press" && saved["spring"]["tension"] == 900.0);
    assert_eq!(saved["handoff"]["folder"], "../app/motion");
}

#[test]
fn presets_keyed_by_name_gather_into_a_set_with_the_same_curves() {
    let keyed = r#"{"pop": {"version": 1, "name": "Pop", "spring": {"tension": 300}},
        "pop-2": {"version": 1, "name": "Pop", "spring": {"velocity": 0.6}, "distance": 60},
        "push": {"version": 1, "spring": {"velocity": 0.005}, "distance": 1}}"#;
    let Ok(Contents::Presets(presets, _)) = parse_contents(keyed, None, None, Launch::new(0.0, 1.0)) else { panic!() };
    let set = Preset::gathered(&presets[0], &presets[1..]).unwrap();
    assert_eq!(names(&set), ["Pop", "pop-2", "push"]);
    let shoves: Vec<f64> = set.set.motions().map(|motion| motion.spring.velocity() / set.distance).collect();
    assert_eq!(shoves, [0.0, 10.0, 5.0]);
}

#[test]
fn the_platforms_starter_sets_have_only_their_platforms_springs() {
    for (starter, group) in starter::ALL[1..].iter().zip(["iOS", "Material 3", "Material 3"]) {
        let theirs = builtin::ALL.iter().filter(|builtin| builtin.group == group).map(builtin::Builtin::preset);
        let theirs: Vec<Preset> = theirs.map(|preset| preset.over(1.0)).collect();
        for motion in starter.preset().over(1.0).set.motions() {
            assert!(theirs.iter().any(|preset| preset.motion().has_numbers_of(motion)), "{}", motion.name);
        }
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn after_any_edits_a_set_opens_again_as_it_is(
        edits in prop::collection::vec((0..5, 0..8usize, 0..8usize, prop::sample::select(vec!["", "fade", "a", "a 2"])), 1..24),
    ) {
        let mut preset = read(SET);
        for (kind, from, to, name) in edits {
            let [from, to] = [from, to].map(|index| index % preset.set.entries().len());
            match kind {
                0 => preset.add_spring(to, SetEntry::new(Motion::default().named(name), None)).unwrap(),
                1 | 2 => preset.remove_spring(from),
                3 => preset.reorder_springs(from, to),
                _ => drop(preset.rename_spring(from, name)),
            }
            let reopened = Preset::from_json(&preset.to_json()).map(|(reopened, _)| reopened.has_contents_of(&preset));
            prop_assert_eq!(reopened, Ok(true), "{}", preset.to_json());
        }
    }
}
