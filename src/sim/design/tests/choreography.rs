//! Springs, delays and gestures, against springs that are stepped by hand.

use std::rc::Rc;

use kurbo::Point;

use super::*;
use crate::motion::{Input, Spring, Take};
use crate::runtime::{Motion, Runtime};
use crate::sim::pattern::parts::Motor;
use crate::testing::stepped;
use crate::warning::Code;

fn numbers(spring: &str) -> (f64, f64) {
    match spring {
        "quick" => (900.0, 48.0),
        "slow" => (60.0, 14.0),
        _ => (180.0, 12.0),
    }
}

fn curve(spring: &str, velocity: f64, secs: f64) -> f64 {
    stepped(numbers(spring).0, numbers(spring).1, velocity, secs)
}

fn play(rig: &Rig, take: &Take) -> Play {
    Play::new(rig, take, |tempo| {
        let (tension, friction) = numbers(tempo.spring.as_deref().unwrap_or_default());
        let motion = Motion { spring: Spring { tension, friction, ..Spring::default() }, ..Motion::default() };
        Rc::new(Motor::new(Runtime::named("exact").unwrap(), &motion, 300.0, 60.0))
    })
}

fn take(inputs: Vec<Input>) -> Take {
    Take { start: Vec::new(), inputs }
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 0.05, "{found}, not {expected}");
}

/// A card that goes 100 down and grows 40 wider, with a dot that goes 50 to the right in it.
fn card(rules: Value) -> Rig {
    let frame = |at: i32| {
        let parts =
            rect("", [10, 10 + 100 * at, 100 + 40 * at, 60]) + &named("Dot", [20 + 50 * at, 20 + 100 * at, 9, 9]);
        format!(r#"{}<g id="Card">{parts}</g>"#, named("Page", [0, 0, 192, 192]))
    };
    rig(&[&frame(0), &frame(1)], rules)
}

#[test]
fn each_layer_property_and_direction_takes_its_own_spring_and_delay() {
    let rig = card(json!([
        { "layer": "Card", "property": "size", "spring": "quick", "delayMs": 80 },
        { "layer": "Card", "spring": "usual" },
        { "layer": "Card", "spring": "slow" },
        { "layer": "Dot", "direction": "forward", "spring": "usual" },
        { "direction": "back", "spring": "quick", "delayMs": 50 },
    ]));
    let pose = play(&rig, &one_step(2, [0, 1])).pose(0.15);
    let (card, dot) = (place(&rig, "Card", &pose), place(&rig, "Dot", &pose));
    assert_near(card.origin.y, 10.0 + 100.0 * curve("slow", 0.0, 0.15));
    assert_near(card.size.width, 100.0 + 40.0 * curve("quick", 0.0, 0.07));
    assert_near(dot.origin.x, 20.0 + 50.0 * curve("usual", 0.0, 0.15));
    // It rides with the card.
    assert_near(dot.origin.y, card.origin.y + 10.0);

    let dot = place(&rig, "Dot", &play(&rig, &one_step(2, [1, 0])).pose(0.15));
    assert_near(dot.origin.x, 70.0 - 50.0 * curve("slow", 0.0, 0.1));
}

#[test]
fn a_rule_for_no_layer_is_a_warning_with_the_likely_name() {
    let warnings = card(json!([{ "layer": "Crad", "delayMs": 9 }])).warnings;
    assert!(matches!(&warnings[..], [it] if it.code == Code::UnknownLayer && it.message.contains("“Card”")));
}

#[test]
fn siblings_are_staggered_in_reading_order_whatever_order_they_are_drawn_in() {
    let frame = |dy: i32| -> String {
        let cells = [("d", 90, 58), ("a", 10, 12), ("c", 10, 60), ("b", 90, 10)];
        cells.map(|(name, x, y)| named(name, [x, y + dy, 60, 30])).concat()
    };
    let rig = rig(&[&frame(0), &frame(50)], json!([{ "staggerMs": 40 }]));
    let play = play(&rig, &one_step(2, [0, 1]));
    for (turn, name) in ["a", "b", "c", "d"].into_iter().enumerate() {
        let moved = place(&rig, name, &play.pose(0.2)).origin.y - place(&rig, name, &play.pose(0.0)).origin.y;
        assert_near(moved, 50.0 * curve("usual", 0.0, 0.2 - 0.04 * turn as f64));
    }
}

/// A sheet whose top is at 160, 100 and 20.
fn sheet() -> Rig {
    let frames = [160, 100, 20].map(|top| named("Sheet", [0, top, 192, 180]));
    rig(&frames.each_ref().map(String::as_str), json!([]))
}

#[test]
fn an_interrupted_move_keeps_its_speed() {
    let rig = sheet();
    let play = play(&rig, &take(vec![Input::Toggle(0.0), Input::Toggle(70.0), Input::Toggle(200.0)]));
    // The equation is linear, so the moves add up.
    for secs in [0.05, 0.1, 0.25, 0.6] {
        let moves = [(0.0, -60.0), (0.07, -80.0), (0.2, 140.0)].map(|(at, by)| by * curve("usual", 0.0, secs - at));
        assert_near(place(&rig, "Sheet", &play.pose(secs)).origin.y, 160.0 + moves.iter().sum::<f64>());
    }
}

#[test]
fn a_drag_keeps_the_layer_under_the_finger_through_every_frame() {
    let (rig, start) = (sheet(), Point::new(50.0, 170.0));
    let path = rig.path_of(0, start, &rig.pose_between([0, 1], 0.0));
    for by in [-20.0, -60.0, -110.0] {
        let ahead = frames_ahead(&path, 0.0, start, start + (7.0, by)).unwrap();
        let play = play(&rig, &take(vec![Input::Drag(vec![[0.0; 3], [500.0, ahead, 0.0], [900.0, ahead, 0.0]])]));
        assert_near(place(&rig, "Sheet", &play.pose(0.7)).origin.y, 160.0 + by);
    }
    assert_eq!(frames_ahead(&[start; 3], 0.0, start, Point::ZERO), None);
}

#[test]
fn a_release_goes_on_at_its_speed_to_the_frame_that_it_was_heading_for() {
    let rig = sheet();
    // Each is let go 0.3 of the way to the second frame, at so many frames a second.
    for (speed, frame, top) in [(0.5, 0, 160.0), (3.0, 1, 100.0), (12.0, 2, 20.0)] {
        let samples = (0..=10).map(f64::from).map(|step| [30.0 * step / speed, 0.03 * step, 0.0]);
        let (play, released) = (play(&rig, &take(vec![Input::Drag(samples.collect())])), 0.3 / speed);
        assert_eq!(play.heading(9.0), frame);
        let expected = 142.0 + (top - 142.0) * curve("usual", -60.0 * speed / (top - 142.0), 0.08);
        assert_near(place(&rig, "Sheet", &play.pose(released + 0.08)).origin.y, expected);
    }
}
