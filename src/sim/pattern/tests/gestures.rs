use super::*;
use crate::sim::pattern::cards::{Cards, Way};
use crate::sim::pattern::list::{Effect, Keyframe, List, Reveal};
use crate::sim::pattern::page_slide::PageSlide;
use crate::sim::pattern::pager::Pager;
use crate::sim::pattern::parts::{Length, Reason, Side, Unit};

const BELOW_NESTED: [f64; 2] = [300.0, 600.0];
const ON_NESTED: [f64; 2] = [300.0, 300.0];

fn drag(samples: &[[f64; 3]]) -> Take {
    Take { start: Vec::new(), inputs: vec![Input::Drag(samples.into())] }
}

#[test]
fn a_pager_turns_past_half_its_width_or_over_a_fifth_of_a_px_a_ms() {
    let turn = |script| {
        let pager: Pager = play(&pager::Settings::default(), script);
        (pager.outer.index(END), pager.releases[0].reason)
    };
    assert_eq!(turn(script().pull(BELOW_NESTED, [-179.0, 0.0], 900.0)), (0, Reason::Short));
    assert_eq!(turn(script().pull(BELOW_NESTED, [-181.0, 0.0], 900.0)), (1, Reason::Far));
    assert_eq!(turn(script().flick(BELOW_NESTED, [-19.0, 0.0], 100.0)), (0, Reason::Short));
    assert_eq!(turn(script().flick(BELOW_NESTED, [-21.0, 0.0], 100.0)), (1, Reason::Fast));
    // 0.18 across and 0.12 down are 0.216 together.
    assert_eq!(turn(script().flick(BELOW_NESTED, [-18.0, 12.0], 100.0)), (1, Reason::Fast));
    assert!(matches!(turn(script().flick(BELOW_NESTED, [-200.0, 201.0], 100.0)), (0, Reason::Refused(_))));
}

#[test]
fn a_pagers_last_move_wins_against_the_drag_and_outlasts_a_pause() {
    let mut take = drag(&[[0.0, 300.0, 600.0], [500.0, 60.0, 600.0], [510.0, 65.0, 600.0], [2000.0, 65.0, 600.0]]);
    take.start = vec![Start::still(720.0)];
    let pager = Pager::play(&pager::Settings::default(), &take, &motor_of("exact", CRITICAL));
    assert_eq!(pager.outer.index(END), 1);
    assert_eq!(pager.releases[0].explanation(), "It turned to pane 2: it was let go at 0.50 px/ms, over 0.2.");
    // No speed is passed on, so from 955 it sets off from rest.
    assert_near(pager.outer.offset.at(2.1), 955.0 - 595.0 * critical(0.1));
}

#[test]
fn beyond_an_end_a_pager_shows_three_tenths_of_the_drag() {
    let pager: Pager = play(&pager::Settings::default(), script().flick(BELOW_NESTED, [200.0, 0.0], 400.0));
    assert_near(pager.outer.offset.at(0.3), -30.0);
    assert_eq!(pager.outer.offset.at(END), 0.0);
}

#[test]
fn a_jump_is_instant_and_lazy_loading_skips_the_panes_between() {
    for (keep_mounted, expected) in [(true, [0, 1, 4, 5].as_slice()), (false, &[4, 5])] {
        let settings = pager::Settings { panes: 6, keep_mounted, ..Default::default() };
        let pager: Pager = play(&settings, script().act(Action::Jump, 5));
        assert_eq!([0.099, 0.1].map(|secs| pager.outer.offset.at(secs)), [0.0, 1800.0]);
        assert_eq!((0..6).filter(|pane| pager.is_mounted(*pane, 0.1)).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_long_trace_keeps_its_jumps_upright() {
    let moves = (0..20).fold(script(), |script, turn| script.goto(f64::from(1 - turn % 2)).wait(900.0));
    let take = moves.wait(4000.0).act(Action::Jump, 3).take();
    let trace =
        Pager::play(&pager::Settings::default(), &take, &motor_of("react-spring", CRITICAL)).outer.offset.trace(30.0);
    assert!(trace.len() < 700 && trace.ends_with(&[(22.1, 0.0), (22.1, 1080.0), (30.0, 1080.0)]), "{trace:?}");
}

#[test]
fn a_nested_pager_keeps_the_drag_until_its_edge_and_then_hands_over_the_rest() {
    let on_second = || script().act(Action::Jump, 1).wait(100.0);
    let pager: Pager = play(&pager::Settings::default(), on_second().flick(ON_NESTED, [-100.0, 0.0], 100.0));
    assert_eq!((pager.outer.offset.at(0.25), pager.outer.index(END), pager.nested.index(END)), (360.0, 1, 1));
    // The nested one has 640 px to give.
    let pager: Pager = play(&pager::Settings::default(), on_second().flick(ON_NESTED, [-800.0, 0.0], 800.0));
    assert_near(pager.nested.offset.at(0.7), 500.0);
    assert_near(pager.outer.offset.at(0.7), 360.0);
    assert_near(pager.outer.offset.at(0.952), 360.0 + 112.0);
    assert_eq!((pager.outer.index(END), pager.nested.index(END)), (2, 2));
}

const MIDDLE: [f64; 2] = [180.0, 350.0];

#[test]
fn a_card_leaves_by_distance_alone_on_its_longer_axis() {
    for (by, expected) in [
        ([100.0, 0.0], [0.0, 0.0]),
        ([101.0, 0.0], [720.0, 0.0]),
        ([-120.0, 120.0], [-720.0, 120.0]),
        ([110.0, -111.0], [110.0, -720.0]),
        ([0.0, 101.0], [0.0, 720.0]),
    ] {
        let take = drag(&[[0.0, 0.0, 0.0], [10.0, by[0], by[1]], [100.0, by[0], by[1]]]);
        let cards = Cards::play(&cards::Settings::default(), &take, &motor_of("exact", CRITICAL));
        assert_eq!(cards.card(0, END).offset, expected);
    }
    let flicked: Cards = play(&cards::Settings::default(), script().flick(MIDDLE, [90.0, 0.0], 20.0));
    assert_eq!(flicked.top(END), Some(0));
}

#[test]
fn a_card_turns_and_fades_with_the_drag_and_flies_out_at_its_release_speed() {
    let cards: Cards = play(&cards::Settings::default(), script().flick(MIDDLE, [325.0, 0.0], 200.0));
    let released = cards.card(0, 0.3);
    assert_near(released.degrees, 7.0 * 3.25);
    assert_near(released.opacity, 0.5);
    // The critical solution from −395 px at 1625 px/s.
    assert_near(cards.offsets[0][0].at(0.4), 720.0 + (-395.0 + (1625.0 - 3950.0) * 0.1) * (-1f64).exp());
}

#[test]
fn limits_closed_sides_and_the_click_bound_keep_a_card() {
    let settings = cards::Settings {
        left: Way { leaves: true, limit: 60.0 },
        up: Way { leaves: false, limit: 0.0 },
        ..Default::default()
    };
    for (by, words, farthest) in [
        ([-300.0, 0.0], "limit", [-60.0, 0.0]),
        ([0.0, -300.0], "that way", [0.0, -300.0]),
        ([1.0, 0.0], "A click", [1.0, 0.0]),
    ] {
        let cards: Cards = play(&settings, script().flick(MIDDLE, by, 100.0));
        assert!(cards.releases[0].explanation().contains(words));
        assert_eq!((cards.card(0, 0.2).offset, cards.card(0, END).offset), (farthest, [0.0; 2]));
    }
}

#[test]
fn the_stack_runs_out_unless_its_last_card_is_locked() {
    let swipes = || script().act(Action::Swipe, Side::Top as usize).toggle().flick(MIDDLE, [200.0, 0.0], 100.0);
    let open: Cards =
        play(&cards::Settings { count: 3, ..Default::default() }, swipes().wait(900.0).act(Action::Refill, 0));
    assert_eq!([1.0, END].map(|secs| open.top(secs)), [None, Some(0)]);
    let locked: Cards = play(&cards::Settings { count: 3, lock_last: true, ..Default::default() }, swipes());
    assert_eq!((locked.top(END), locked.card(2, 0.19).offset), (Some(2), [0.0; 2]));
}

#[test]
fn the_page_beneath_moves_a_quarter_as_far_and_brightens_from_seven_tenths() {
    let slide: PageSlide = play(&page_slide::Settings::default(), script().toggle());
    let (share, layers) = (critical(0.15), slide.layers(0.25));
    assert_near(layers.page_x, 360.0 * (1.0 - share));
    assert_near(layers.beneath_x, -90.0 * share);
    assert_near(layers.brightness, 1.0 - 0.3 * share);
    let open = slide.layers(END);
    assert_eq!([open.title, open.buttons, open.old_title], [[0.0, 1.0], [0.0, 1.0], [-120.0, 0.0]]);
}

#[test]
fn a_page_closes_past_half_or_on_a_fast_swipe_back_but_not_on_one_forwards() {
    let stays = |gesture: fn(Script) -> Script| {
        play::<PageSlide>(&page_slide::Settings::default(), gesture(script().toggle().wait(2000.0))).is_open(END)
    };
    assert!(stays(|it| it.pull(MIDDLE, [179.0, 0.0], 900.0)) && !stays(|it| it.pull(MIDDLE, [181.0, 0.0], 900.0)));
    assert!(stays(|it| it.flick(MIDDLE, [49.0, 0.0], 100.0)) && !stays(|it| it.flick(MIDDLE, [51.0, 0.0], 100.0)));
    assert!(stays(|it| it.flick(MIDDLE, [-200.0, 0.0], 100.0)));
}

#[test]
fn a_list_of_a_million_springs_to_an_index_and_mounts_a_screenful() {
    let list: List = play(&list::Settings { rows: 1_000_000, ..Default::default() }, script().goto(500_000.0));
    assert_near(list.offset.at(0.3), 5e7 * critical(0.2));
    assert!(list.mounted(END).contains(&500_000) && list.mounted(END).len() <= 13);
    let bouncy = motor_of("exact", Spring::new(1.0, 180.0, 6.0));
    let to_end = List::play(&list.settings, &script().goto(1e6).take(), &bouncy);
    assert!((0..300).all(|step| to_end.mounted(f64::from(step) / 100.0).len() >= 3));
    assert_eq!(list.row(500_000, END).y, list::MARGIN);
    let [one, two] = [1, 2].map(|above| list.row(500_000 - above, END));
    assert_eq!([one.scale, one.opacity], [0.9, 0.6]);
    assert_near(two.scale, 0.81);
    // Each top edge stands one peek above the one before.
    assert_near(two.y + 88.0 * (1.0 - two.scale) / 2.0, list::MARGIN - 2.0 * list::PILE_PEEK);
}

#[test]
fn a_fling_coasts_as_on_ios_and_meets_an_end_with_no_jolt() {
    // The published trace of UIKit: 1321 pt in 168 frames, from 2657 pt/s.
    let traced: List = play(&list::Settings::default(), script().flick(MIDDLE, [0.0, -265.7], 100.0));
    assert!((traced.offset.at(END) - 265.7 - 1321.0).abs() < 1.0);
    assert!((traced.offset.end_secs() - 0.2 - 168.0 / 60.0).abs() < 2.0 / 60.0);
    let slow: List = play(&list::Settings::default(), script().flick(MIDDLE, [0.0, -24.0], 100.0));
    assert_near(slow.offset.at(END), 24.0);
    // Twelve rows end at 640, and each of the 440 px to there takes 2.004 px/s off the speed.
    let short: List =
        play(&list::Settings { rows: 12, ..Default::default() }, script().flick(MIDDLE, [0.0, -200.0], 100.0));
    let edge_speed = 2000.0 - 440.0 / 0.499;
    let reached = 0.2 + 0.499 * f64::ln(2000.0 / edge_speed);
    for secs in [reached - 1e-9, reached + 1e-9] {
        assert_near(short.offset.state(secs).velocity, edge_speed);
    }
    assert_eq!(short.offset.at(END), 640.0);
}

#[test]
fn a_reveal_runs_from_its_trigger_over_its_own_height_and_fixate_keeps_it() {
    let start =
        Keyframe { x: Length::new(-50.0, Unit::Percent), y: Length::new(40.0, Unit::Px), ..Keyframe::default() };
    let reveal = |fixate| Reveal { start, trigger: 25.0, fixate, ..Reveal::default() };
    let settings =
        list::Settings { effect: Effect::Reveal, reveals: vec![reveal(false), reveal(true)], ..Default::default() };
    // Row 10 has its top at 1028, so it begins at 1028 − 604 + 151 = 575 and is half done at 619.
    let list: List = play(&settings, script().goto(6.19).wait(3000.0).goto(0.0));
    assert!([20, 21].iter().all(|child| (list.reveal(*child, 3.0).value - 0.5).abs() < 2e-3));
    assert_eq!(list.reveal(20, END).value, 0.0);
    assert_near(list.reveal(21, END).value, 0.5);
    let look = settings.reveal_of(20).look(0.5, settings.child_size());
    assert_eq!([look.x, look.y], [-158.0 / 4.0, 20.0]);
    // The last row would finish 151 − 28 px beyond the end, and the one before it 23.
    assert_eq!(settings.never_finishing(), 4);
}
