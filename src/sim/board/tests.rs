use super::*;
use crate::motion::{Action, Spring, Start, Take};
use crate::runtime::{Motion, Runtime};
use crate::sim::pattern::parts::{Motor, Value};
use crate::testing::stepped;

fn played(component: Component, spring: Spring, take: &Take, index: usize) -> Value {
    let motor = Motor::new(Runtime::exact(), &Motion::of_spring(spring), 300.0, 60.0);
    play(component, Start::default(), &inputs_for(take, index), &motor)
}

const WOBBLY: Spring = Spring::new(1.0, 180.0, 12.0);

/// At a steady speed, on the component at index 1.
fn drag(by: f64, secs: f64) -> Take {
    let mut take = Take::default();
    take.grab(0.0, [1.0, 0.0]);
    for step in 1..=10 {
        let share = f64::from(step) / 10.0;
        take.drag(secs * share, [1.0, by * share]);
    }
    take
}

#[test]
fn a_flick_keeps_its_speed_and_moves_only_its_own_component() {
    let take = drag(0.2, 0.08);
    let sheet = played(Component::Sheet, WOBBLY, &take, 1);
    for secs in [0.02, 0.1, 0.3] {
        // The other 0.8 of the way, entered at 2.5 a second.
        let expected = 0.2 + 0.8 * stepped(180.0, 12.0, 2.5 / 0.8, secs);
        assert!((sheet.at(0.0801 + secs) - expected).abs() < 2e-3, "{secs}");
    }
    assert_eq!(played(Component::Sheet, WOBBLY, &take, 0).at(0.2), 0.0);
    assert_eq!(played(Component::Sheet, WOBBLY, &drag(0.2, 1.0), 1).at(f64::INFINITY), 0.0);
}

#[test]
fn a_second_tap_turns_it_back_without_a_jolt() {
    let mut take = Take::default();
    take.act(0.0, Action::Open, 0);
    take.act(0.1, Action::Open, 0);
    let toast = played(Component::Toast, WOBBLY, &take, 0);
    let [before, after] = [0.1 - 1e-7, 0.1 + 1e-7].map(|secs| toast.state(secs));
    assert!((before.value - after.value).abs() < 1e-5 && (before.velocity - after.velocity).abs() < 1e-3);
    assert!(after.velocity > 3.0 && toast.at(f64::INFINITY) == 0.0);
}

#[test]
fn a_button_is_down_for_as_long_as_it_is_held() {
    let button = played(Component::Button, WOBBLY, &drag(0.0, 2.0), 1);
    assert!((button.at(0.1) - stepped(180.0, 12.0, 0.0, 0.1)).abs() < 2e-3);
    assert_eq!([button.at(1.99), button.at(f64::INFINITY)], [1.0, 0.0]);

    let mut take = Take::default();
    take.toggle(0.0);
    let unheld = played(Component::Button, WOBBLY, &take, 1);
    assert!((unheld.at(0.6) - stepped(180.0, 12.0, 0.0, 0.6)).abs() < 1e-4 && unheld.at(f64::INFINITY) == 0.0);
}

#[test]
fn the_way_back_mirrors_the_way_there_even_with_a_shove() {
    let mut take = Take::default();
    take.toggle(0.0);
    take.toggle(3.0);
    let page = played(Component::Page, WOBBLY.with_velocity(1500.0), &take, 0);
    assert!((page.at(0.05) - stepped(180.0, 12.0, 5.0, 0.05)).abs() < 1e-3);
    assert!((page.at(0.05) + page.at(3.05) - 1.0).abs() < 1e-9);
}

#[test]
fn a_name_suggests_a_component_only_by_whole_words() {
    let guessed = ["bottomSheet", "Buttons", "page-push", "expressive", "stable"].map(Component::for_name);
    assert_eq!(guessed, [Component::Sheet, Component::Button, Component::Page, Component::Card, Component::Card]);
}
