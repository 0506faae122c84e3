mod gestures;
mod transitions;

use proptest::prelude::*;

use super::parts::{Motor, Script};
use super::*;
use crate::motion::{Action, Driver, Input, Spring, Start, Take, Timing};
use crate::runtime::{Motion, Runtime};
use crate::testing::seeded;

const END: f64 = f64::INFINITY;
/// Critically damped with ω = 10, so that a move from rest is 1 − (1 + 10t)·e^(−10t).
const CRITICAL: Spring = Spring::new(1.0, 100.0, 20.0);

fn critical(secs: f64) -> f64 {
    1.0 - (1.0 + 10.0 * secs) * (-10.0 * secs).exp()
}

fn motor_of(runtime: &str, spring: Spring) -> Motor {
    Motor::new(Runtime::named(runtime).unwrap(), &Motion::of_spring(spring), 300.0, 60.0)
}

/// Starts at 0.1 s.
fn script() -> Script {
    Script::default()
}

fn play<P: Pattern>(settings: &P::Settings, script: Script) -> P {
    P::play(settings, &script.take(), &motor_of("exact", CRITICAL))
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-6 * (1.0 + expected.abs()), "{found} is not {expected}");
}

fn any_script() -> impl Strategy<Value = Take> {
    use Action::*;
    let actions = [Add, Backdrop, Close, Escape, Jump, Nest, Open, Point, Refill, Remove, Shuffle, Swipe];
    let step = (0..5, 0..12usize, 0..7usize, [0.0..360.0, 0.0..700.0], [-400.0..400.0, -400.0..400.0], 1.0..900.0);
    prop::collection::vec(step, 1..9).prop_map(move |steps| {
        let add = |script: Script, (kind, action, index, from, by, ms): (i32, usize, usize, _, _, f64)| {
            match kind {
                0 => script.toggle(),
                1 => script.goto(index as f64),
                2 => script.act(actions[action], index),
                3 => script.flick(from, by, ms / 3.0),
                _ => script.pull(from, by, ms),
            }
            .wait(ms)
        };
        steps.into_iter().fold(script(), add).take()
    })
}

fn any_motor() -> impl Strategy<Value = (&'static Runtime, Spring, Driver)> {
    let runtimes = prop::sample::select(Runtime::all().collect::<Vec<_>>());
    let springs = prop_oneof![
        4 => (60.0..900.0, 8.0..60.0).prop_map(|(tension, friction)| Spring::new(1.0, tension, friction)),
        1 => Just(Spring::new(0.001, 170.0, 26.0)),
    ];
    (runtimes, springs, prop_oneof![4 => Just(Driver::Spring), 1 => Just(Driver::Easing), 1 => Just(Driver::Decay)])
}

/// Every pose can be stored, it all comes to rest, and a take begun from a pose begins in that pose.
fn check<P: Pattern>(settings: &P::Settings, take: &Take, motor: &Motor, secs: f64) {
    let pattern = P::play(settings, take, motor);
    let pose = pattern.pose(secs);
    let is_storable = |number: f64| number.abs() <= Start::MAX_VALUE;
    assert!(pose.iter().all(|it| [it.value, it.velocity, it.target].into_iter().all(is_storable)), "{pose:?}");
    assert!(pattern.pose(END).iter().all(|it| it.value == it.target && it.velocity == 0.0));
    let resumed = P::play(settings, &Take { start: pose.clone(), inputs: Vec::new() }, motor).pose(0.0);
    for (before, after) in pose.iter().zip(resumed).filter(|(before, _)| before.value.abs() < 1e6) {
        assert!(
            (before.value - after.value).abs() < 2e-3 * (1.0 + before.value.abs() / 100.0),
            "{before:?} {after:?} in {}",
            std::any::type_name::<P>()
        );
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn any_take_on_any_runtime_stays_finite_rests_and_resumes_with_no_jump(
        take in any_script(),
        (runtime, spring, driver) in any_motor(),
        secs in 0.0..3.0,
        kind in 0..28usize,
    ) {
        let motor = Motor::new(runtime, &Motion::new(spring, Timing { driver, ..Timing::default() }), 300.0, 60.0);
        let choose = |key: &str, options: &[&str]| serde_json::json!({ key: options[kind % options.len()] });
        let kinds = ["trail", "stagger", "independent", "chain", "type", "dots", "spinner"];
        check::<pager::Pager>(&pager::Settings::default(), &take, &motor, secs);
        check::<cards::Cards>(&cards::Settings::default(), &take, &motor, secs);
        check::<page_slide::PageSlide>(&page_slide::Settings::default(), &take, &motor, secs);
        check::<gauge::Gauge>(&gauge::Settings::default(), &take, &motor, secs);
        check::<list::List>(&serde_json::from_value(choose("effect", &["edges", "reveal"]))?, &take, &motor, secs);
        check::<modal::Modals>(&serde_json::from_value(choose("kind", &["dialog", "sheet"]))?, &take, &motor, secs);
        check::<sequence::Sequence>(&serde_json::from_value(choose("kind", &kinds))?, &take, &motor, secs);
        let subjects = choose("subject", &["item", "toasts", "list", "pages"]);
        check::<presence::Presences>(&serde_json::from_value(subjects)?, &take, &motor, secs);
        let layouts = choose("kind", &["feedback", "flip", "expand", "units"]);
        check::<layout::Layout>(&serde_json::from_value(layouts)?, &take, &motor, secs);
    }
}

#[test]
fn a_pattern_shows_the_frames_of_the_runtime_it_plays_as() {
    let (molasses, settings) = (Spring::new(1.0, 280.0, 120.0), layout::Settings::default());
    let take = Take { start: Vec::new(), inputs: vec![Input::Toggle(0.0)] };
    let at = |runtime, secs| layout::Layout::play(&settings, &take, &motor_of(runtime, molasses)).progress[0].at(secs);
    // Reanimated plays an over-damped spring as a critical one.
    let u = 280f64.sqrt() * 0.1;
    assert_near(at("reanimated", 0.1), 1.0 - (1.0 + u) * (-u).exp());
    assert_eq!(at("reanimated", 0.11), at("reanimated", 0.1));
    assert!(at("exact", 0.1) < 0.25 && at("exact", 0.11) > at("exact", 0.1));
}
