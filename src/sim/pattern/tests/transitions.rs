use super::*;
use crate::motion::Easing;
use crate::sim::pattern::gauge::{CENTRE, Gauge};
use crate::sim::pattern::layout::Layout;
use crate::sim::pattern::modal::Modals;
use crate::sim::pattern::parts::{Length, Look, Pace, PaceKind, Phase, Side};
use crate::sim::pattern::presence::{Presences, Subject};
use crate::sim::pattern::sequence::{Kind, Sequence};

/// When [`CRITICAL`] is within 0.1%: (1 + u)·e^(−u) = 0.001.
const REST_SECS: f64 = 0.923_341_347_6;

fn presence_of(subject: Subject) -> presence::Settings {
    presence::Settings { subject, ..Default::default() }
}

#[test]
fn an_item_goes_from_its_from_state_through_enter_to_leave_and_stays_until_that_ends() {
    let leave_timing =
        Pace { kind: PaceKind::Easing, easing: Easing::LINEAR, duration_ms: 400.0, delay_ms: 100.0, ..Pace::default() };
    let leave = Some(Look { y: 80.0, scale: 0.5, ..Look::default() });
    let settings = presence::Settings { leave, leave_timing, ..presence_of(Subject::Item) };
    let presences: Presences = play(&settings, script().toggle().wait(1900.0).toggle());
    let item = &presences.items[0].presence;
    let phases = [0.0, 0.5, 1.5, 2.05, 2.499, 2.501].map(|secs| item.phase(secs));
    assert_eq!(phases, [Phase::Gone, Phase::Entering, Phase::Present, Phase::Leaving, Phase::Leaving, Phase::Gone]);
    assert_near(item.look(0.3, &settings.states()).x, 90.0 * (1.0 - critical(0.2)));
    let leaving = item.look(2.2, &settings.states());
    assert_near(leaving.x, 0.0);
    assert_near(leaving.y, 20.0);
    assert_near(leaving.scale, 0.875);
}

#[test]
fn an_item_that_turns_back_midway_keeps_its_place_and_speed() {
    let settings = presence_of(Subject::Item);
    let presences: Presences = play(&settings, script().toggle().wait(1900.0).toggle().wait(100.0).toggle());
    let x = |secs| presences.items[0].presence.look(secs, &settings.states()).x;
    // By linearity, the way back is the exit less the same exit begun later.
    assert_near(x(2.25), -90.0 * (critical(0.25) - critical(0.15)));
    assert_eq!(presences.items[0].presence.phase(END), Phase::Present);
}

#[test]
fn an_initial_velocity_does_not_bring_the_from_state_into_an_exit() {
    let settings = presence::Settings { leave: Some(Look::default()), ..presence_of(Subject::Item) };
    let motor = motor_of("exact", CRITICAL.with_velocity(900.0));
    let presences = Presences::play(&settings, &script().toggle().wait(1900.0).toggle().take(), &motor);
    assert_near(presences.items[0].presence.look(2.1, &settings.states()).x, 0.0);
}

#[test]
fn hundreds_of_endless_moves_are_not_all_stepped() {
    let toggles = (0..200).fold(script(), |script, _| script.toggle().wait(200.0));
    let motor = motor_of("flutter", Spring::new(1.0, 100.0, 0.0));
    Sequence::play(&sequence_of(Kind::Dots), &toggles.take(), &motor);
    assert!(motor.fly(crate::motion::Launch::new(0.0, 7.0)).frames().is_none());
}

#[test]
fn a_slide_carries_on_to_the_other_side_unless_it_is_reversed() {
    for (side, from) in Side::ALL.into_iter().zip([[-90.0, 0.0], [90.0, 0.0], [0.0, -90.0], [0.0, 90.0]]) {
        for (reverse, sign) in [(false, -1.0), (true, 1.0)] {
            let [first, _, last] = presence::Settings { side, reverse, ..Default::default() }.states();
            assert_eq!([[first.x, first.y], [sign * last.x, sign * last.y]], [from; 2]);
        }
    }
}

#[test]
fn a_toast_pushes_its_neighbours_and_the_fifth_sends_the_first_away() {
    let five = (0..5).fold(script(), |script, _| script.toggle().wait(1000.0));
    let toasts: Presences = play(&presence_of(Subject::Toasts), five.act(Action::Remove, 3));
    assert_near(toasts.items[0].slot.at(1.3), critical(0.2));
    assert_eq!([4.5, END].map(|secs| toasts.order(secs)), [vec![4, 3, 2, 1], vec![4, 2, 1]]);
    assert_eq!(toasts.items[1].slot.at(END), 2.0);
}

#[test]
fn a_keyed_list_reorders_and_takes_back_a_row_that_is_still_leaving() {
    let edits = script().toggle().toggle().toggle().wait(1000.0).act(Action::Shuffle, 0).wait(1000.0);
    let list: Presences =
        play(&presence_of(Subject::List), edits.act(Action::Remove, 2).wait(100.0).act(Action::Add, 0));
    assert_eq!(
        [1.0, 2.0, 2.15, END].map(|secs| list.order(secs)),
        [vec![2, 1, 0], vec![1, 2, 0], vec![1, 0], vec![1, 2, 0]]
    );
    assert!((0..200).all(|step| list.items[2].presence.is_mounted(2.0 + f64::from(step) / 100.0)));
}

#[test]
fn a_page_waits_for_the_exit_or_overlaps_it() {
    for (wait_for_exit, begins) in [(false, 2.1), (true, 2.1 + REST_SECS)] {
        let settings = presence::Settings { wait_for_exit, ..presence_of(Subject::Pages) };
        let pages: Presences = play(&settings, script().goto(0.0).wait(2000.0).goto(1.0));
        assert_eq!(pages.items[1].presence.is_mounted(2.5), !wait_for_exit);
        assert_near(pages.items[1].presence.entered.at(begins + 0.2), critical(0.2));
    }
}

#[test]
fn esc_and_the_backdrop_close_only_the_top_modal_if_they_may() {
    let both = || script().act(Action::Open, 0).act(Action::Nest, 0).wait(1000.0);
    let modals: Modals =
        play(&modal::Settings::default(), both().act(Action::Escape, 0).wait(1000.0).act(Action::Backdrop, 0));
    assert_eq!([1.0, 2.0, END].map(|secs| modals.top(secs)), [Some(1), Some(0), None]);
    let stubborn = modal::Settings { close_on_escape: false, close_on_backdrop: false, ..Default::default() };
    assert_eq!(play::<Modals>(&stubborn, both().act(Action::Escape, 0).act(Action::Backdrop, 0)).top(END), Some(1));
}

#[test]
fn an_unseen_backdrop_blocks_clicks_until_its_spring_rests() {
    let reopen = |ms| script().act(Action::Open, 0).wait(1900.0).act(Action::Close, 0).wait(ms).act(Action::Open, 0);
    let settings = modal::Settings::default();
    // Half of (1 + u)·e^(−u) is 1% at u = 5.834.
    let blocked: Modals = play(&settings, reopen(900.0));
    assert!((blocked.unseen_secs - (REST_SECS - 0.5834)).abs() < 2e-3);
    assert_eq!([2.57, 2.6, 2.93].map(|secs| blocked.is_blocking_unseen(secs)), [false, true, false]);
    assert_eq!((blocked.top(END), play::<Modals>(&settings, reopen(930.0)).top(END)), (None, Some(0)));
    assert_eq!(play::<Modals>(&modal::Settings { click_through: true, ..settings }, reopen(100.0)).top(END), Some(0));
}

#[test]
fn a_sheet_is_dismissed_past_half_or_on_a_flick_and_resists_going_up() {
    let sheet = |gesture: fn(Script) -> Script| {
        play::<Modals>(&modal::Settings::default(), gesture(script().toggle().wait(1900.0)))
    };
    assert_eq!(sheet(|it| it.pull([0.0; 2], [0.0, 169.0], 900.0)).top(END), Some(0));
    assert_eq!(sheet(|it| it.pull([0.0; 2], [0.0, 171.0], 900.0)).top(END), None);
    assert_eq!(sheet(|it| it.flick([0.0; 2], [0.0, 51.0], 100.0)).top(END), None);
    let raised = sheet(|it| it.flick([0.0; 2], [0.0, -200.0], 100.0)).levels[0].entered.at(2.1);
    assert_near((raised - 1.0) * 340.0, 200.0 * 340.0 * 0.15 / (340.0 + 0.15 * 200.0));
}

fn sequence_of(kind: Kind) -> sequence::Settings {
    sequence::Settings { kind, ..Default::default() }
}

#[test]
fn each_member_of_a_trail_is_the_spring_applied_once_more() {
    let trail: Sequence = play(&sequence_of(Kind::Trail), script().toggle());
    // 2n equal poles give the Erlang distribution.
    let erlang = |poles: u32, u: f64| {
        1.0 - (-u).exp() * (0..poles).map(|k| u.powi(k as i32) / (1..=k).map(f64::from).product::<f64>()).sum::<f64>()
    };
    for (member, poles) in trail.members.iter().zip([2, 4, 6, 8, 10]) {
        for secs in [0.2, 0.5, 0.9] {
            assert!((member.at(0.1 + secs) - erlang(poles, 10.0 * secs)).abs() < 1e-3, "{poles} at {secs}");
        }
    }
}

#[test]
fn a_trail_in_react_spring_steps_as_that_library_does() {
    let take = Take { start: Vec::new(), inputs: vec![Input::Toggle(0.0)] };
    let trail = Sequence::play(&sequence_of(Kind::Trail), &take, &motor_of("react-spring", CRITICAL));
    let mut states = [[0.0; 2]; 2];
    for _ in 0..20 {
        let mut target = 1.0;
        for [position, velocity] in &mut states {
            for _ in 0..17 {
                *velocity += -100e-6 * (*position - target) - 0.02 * *velocity;
                *position += *velocity;
            }
            target = *position;
        }
    }
    assert_near(trail.members[1].at(20.0 / 60.0), states[1][0]);
}

#[test]
fn a_stagger_starts_each_child_a_step_later_and_lists_its_start_and_rest() {
    let settings = sequence::Settings { child_delay_ms: 200.0, stagger_ms: 50.0, ..sequence_of(Kind::Stagger) };
    let stagger: Sequence = play(&settings, script().toggle());
    let ([start, rest], _) = stagger.members[3].spans().next().unwrap();
    assert_near(start, 0.45);
    assert_near(rest, 0.45 + REST_SECS);
    assert_near(stagger.members[3].at(0.65), critical(0.2));
}

#[test]
fn a_chain_goes_at_offsets_or_after_rest_and_comes_back_in_reverse() {
    let starts = |after_rest, round: usize| {
        let settings = sequence::Settings { after_rest, ..sequence_of(Kind::Chain) };
        let chain: Sequence = play(&settings, script().toggle().wait(4900.0).toggle());
        [0, 1, 2, 3].map(|link| (chain.members[link].spans().nth(round).unwrap().0[0] * 1000.0).round())
    };
    assert_eq!(starts(false, 0), [100.0, 250.0, 380.0, 500.0]);
    assert_eq!(starts(false, 1), [5400.0, 5280.0, 5150.0, 5000.0]);
    assert_eq!(starts(true, 0), [100.0, 1023.0, 1947.0, 2870.0]);
}

#[test]
fn independent_springs_have_their_own_pace_and_are_toggled_alone() {
    let rows: Sequence = play(&sequence_of(Kind::Independent), script().goto(4.0));
    assert_near(rows.members[4].at(0.5), critical(0.2));
    assert_eq!(rows.members[0].at(END), 0.0);
}

#[test]
fn type_moves_by_grapheme_or_word_and_loaders_end_where_they_began() {
    let mut settings = sequence::Settings { text: " Cafe\u{301}  🇳🇴 ".to_owned(), ..sequence_of(Kind::Type) };
    assert_eq!(settings.names(), ["C", "a", "f", "e\u{301}", "🇳🇴"]);
    settings.by_word = true;
    assert_eq!(play::<Sequence>(&settings, script().toggle()).members.len(), 2);
    let dots: Sequence = play(&sequence_of(Kind::Dots), script().toggle());
    assert_near(dots.members[2].at(0.1 + 0.14 + 0.3), critical(0.3));
    let spinner: Sequence = play(&sequence_of(Kind::Spinner), script().toggle());
    assert_eq!([&dots.members[2], &spinner.members[0], &spinner.members[1]].map(|it| it.at(END)), [0.0, 3.0, 3.0]);
}

#[test]
fn hover_and_press_reach_their_own_scales() {
    let settings = layout::Settings { kind: layout::Kind::Feedback, ..Default::default() };
    for (level, scale, lift) in [(0, 1.0, 0.0), (1, 1.06, 6.0), (2, 0.94, 0.0)] {
        let [found_scale, found_lift] = play::<Layout>(&settings, script().act(Action::Point, level)).feedback(END);
        assert_near(found_scale, scale);
        assert_near(found_lift, lift);
    }
}

#[test]
fn units_resolve_as_in_css_and_the_naive_box_keeps_its_first_unit() {
    let length = |text: &str| Length::try_from(text.to_owned()).unwrap();
    let viewport =
        layout::Settings { viewport_width: 1064.0, viewport_height: 600.0, from: length("2REM"), ..Default::default() };
    for (to, px, naive) in [
        ("120", 120.0, 1920.0),
        ("50 %", 500.0, 800.0),
        ("2,5rem", 40.0, 40.0),
        ("50vw", 532.0, 800.0),
        ("50vh", 300.0, 800.0),
    ] {
        let widths = layout::Settings { to: length(to), ..viewport.clone() }.widths(0.5);
        assert_near(widths[0], f64::midpoint(32.0, px));
        assert_near(widths[1], f64::midpoint(32.0, naive));
    }
    assert!(["3em", "px", "1e9px", "calc(1px)"].iter().all(|text| Length::try_from((*text).to_owned()).is_err()));
}

#[test]
fn a_gauge_sweeps_either_way_and_its_number_follows_its_arc() {
    for (start_angle, end_angle, clockwise, sweep) in [
        (-135.0, 135.0, true, 270.0),
        (-135.0, 135.0, false, -90.0),
        (270.0, 90.0, true, 180.0),
        (0.0, 360.0, true, 360.0),
        (40.0, 40.0, false, -360.0),
    ] {
        assert_eq!(gauge::Settings { start_angle, end_angle, clockwise, ..Default::default() }.sweep(), sweep);
    }
    let settings = gauge::Settings { min: -20.0, max: 30.0, decimals: 1, ..Default::default() };
    let gauge: Gauge = play(&settings, script().goto(99.0));
    // 1 − 3e⁻² of the way from −20 to 30.
    assert_eq!([0.3, END].map(|secs| settings.rounded(settings.value_of(gauge.shown(secs)))), ["9.7", "30.0"]);
    assert_eq!(settings.rounded(-0.04), "0.0");
}

#[test]
fn a_tap_on_a_gauge_springs_there_and_a_drag_ends_under_the_finger() {
    let (top, settings) = ([CENTRE[0], CENTRE[1] - 100.0], gauge::Settings::default());
    assert_eq!(play::<Gauge>(&settings, script().flick(top, [0.0; 2], 50.0)).shown(END), 0.5);
    assert_near(play::<Gauge>(&settings, script().flick(top, [100.0, 100.0], 200.0)).shown(END), 0.5 + 1.0 / 3.0);
}
