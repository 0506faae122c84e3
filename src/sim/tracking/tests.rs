//! Clips painted by resvg from a spring that is stepped by hand.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg;

use super::*;
use crate::motion::Series;
use crate::read::clip::{Picture, Spool};
use crate::sim::fit::Fit;
use crate::testing::stepped;
use crate::warning::Code;

const SIZE: [u32; 2] = [128, 96];
const DELAY_SECS: f64 = 0.15;

pub fn truth(secs: f64) -> f64 {
    stepped(220.0, 17.0, 0.0, secs - DELAY_SECS)
}

/// `thing` gives the markup at a progress.
pub fn frame(thing: &dyn Fn(f64) -> String, secs: f64) -> Pixmap {
    let tile = |index: u32| {
        let (x, y, hue) = (index % 12 * 11, index / 12 * 13, index * 67 % 360);
        format!("<rect x='{x}' y='{y}' width='11' height='13' fill='hsl({hue}, 40%, {}%)'/>", 25 + index * 13 % 40)
    };
    let tiles: String = (0..96).map(tile).collect();
    let markup =
        format!("<svg xmlns='http://www.w3.org/2000/svg' width='128' height='96'>{tiles}{}</svg>", thing(truth(secs)));
    let tree = usvg::Tree::from_str(&markup, &usvg::Options::default(), &usvg::Resolvers::default()).unwrap();
    let mut pixmap = Pixmap::new(SIZE[0], SIZE[1]).unwrap();
    resvg::render(&tree, Transform::identity(), &mut pixmap.as_mut());
    pixmap
}

fn filmed(times: impl Iterator<Item = f64>, thing: &dyn Fn(f64) -> String) -> Clip {
    let mut spool = Spool::new(SIZE.map(|side| side as usize)).unwrap();
    for secs in times {
        spool.add(secs, &Picture::from_rgba(frame(thing, secs).data(), SIZE[0] as usize, 1)).unwrap();
    }
    spool.finish().unwrap()
}

fn at_30() -> impl Iterator<Item = f64> {
    (0..30).map(|frame| f64::from(frame) / 30.0)
}

pub fn slider(progress: f64) -> String {
    format!("<rect x='{}' y='20' width='24' height='24' rx='6' fill='white'/>", 10.0 + 70.0 * progress)
}

#[track_caller]
fn matched(clip: &Clip, brief: &Selection, property: &str) -> (Reference, Fit) {
    let reference = measure(clip, brief, &Progress::default()).unwrap();
    assert_eq!(reference.series[0].name, property);
    let fit = reference.fit(&reference.series[0]).unwrap();
    let played =
        |secs: f64| stepped(fit.spring.tension, fit.spring.friction, fit.spring.velocity(), secs - fit.delay_secs);
    let gap = at_30().map(|secs| (played(secs) - truth(secs)).abs()).fold(0.0, f64::max);
    assert!(gap < 0.02 && fit.warnings.is_empty(), "{gap}: {fit:?}");
    (reference, fit)
}

#[test]
fn a_slide_at_a_variable_rate_is_tracked_to_a_fraction_of_a_pixel() {
    let times = (0..60).filter(|frame| frame * frame % 7 < 3).map(|frame| f64::from(frame) / 60.0);
    let (reference, _) = matched(&filmed(times, &slider), &Selection::default(), Series::X);
    let errors = reference.series[0].points.iter().map(|[ms, x]| x - 70.0 * truth(ms / 1000.0));
    let (least, most) = errors.fold((f64::MAX, f64::MIN), |(least, most), error| (least.min(error), most.max(error)));
    assert!(most - least < 0.6 && reference.series.len() == 1, "{least} to {most}");
}

#[test]
fn a_jump_back_to_the_start_is_not_taken_for_the_move() {
    let replayed = |progress: f64| slider(if progress == 0.0 { 1.0 } else { progress });
    let clip = filmed((0..60).map(|frame| f64::from(frame) / 60.0), &replayed);
    for region in [None, Some([0.0, 10.0, 128.0, 44.0])] {
        let reference = measure(&clip, &Selection { region, ..Selection::default() }, &Progress::default()).unwrap();
        let spring = reference.fit(&reference.series[0]).unwrap().spring;
        assert!(
            (spring.tension / 220.0 - 1.0).abs() < 0.05 && (spring.friction / 17.0 - 1.0).abs() < 0.05,
            "{spring:?}"
        );
    }
}

#[test]
fn a_scale_and_a_fade_are_matched() {
    let grow = |progress: f64| format!("<circle cx='60' cy='48' r='{}' fill='gold'/>", 10.0 + 24.0 * progress);
    matched(&filmed(at_30(), &grow), &Selection::default(), Series::SCALE);
    let fade = |progress: f64| {
        format!("<rect x='30' y='20' width='60' height='50' fill='white' opacity='{}'/>", progress.min(1.0))
    };
    assert!(matched(&filmed(at_30(), &fade), &Selection::default(), Series::OPACITY).1.is_capped);
}

#[test]
fn a_thing_that_shrinks_a_little_is_measured_at_both_ends() {
    let press = |progress: f64| format!("<circle cx='60' cy='48' r='{}' fill='gold'/>", 42.0 - 14.0 * progress);
    let scale = &matched(&filmed(at_30(), &press), &Selection::default(), Series::SCALE).0.series[0];
    assert!((scale.at(1000.0) / scale.at(0.0) - 28.0 / 42.0).abs() < 0.02, "{scale:?}");
}

#[test]
fn a_sheet_that_starts_off_screen_is_matched_under_a_scrim() {
    let sheet = |progress: f64| {
        let (dim, top) = (0.4 * progress, 100.0 - 62.0 * progress);
        format!(
            "<rect width='128' height='96' opacity='{dim}'/><rect y='{top}' width='128' height='200' rx='8' fill='white'/>"
        )
    };
    assert!(matched(&filmed(at_30(), &sheet), &Selection::default(), Series::Y).0.series[0].starts_hidden);
}

#[test]
fn a_sheet_is_followed_and_not_its_scrim_when_the_screen_has_a_surround() {
    let wide_and_dark = "<rect x='-4' y='-14' width='136' height='124' fill='none' stroke='#333' stroke-width='44'/>";
    let thin_and_round =
        "<rect x='-8' y='-8' width='144' height='112' rx='28' fill='none' stroke='#eee' stroke-width='24'/>";
    for (surround, bottom) in [(wide_and_dark, 88.0), (thin_and_round, 92.0)] {
        let phone = |progress: f64| {
            let (dim, top) = (0.5 * progress.min(1.0), bottom - 40.0 * progress);
            format!(
                "<rect width='128' height='96' opacity='{dim}'/>\
                 <rect y='{top}' width='128' height='200' fill='white'/>{surround}"
            )
        };
        let [_, top, ..] = matched(&filmed(at_30(), &phone), &Selection::default(), Series::Y).0.bounds.unwrap();
        assert!((top - (bottom - 40.0)).abs() < 3.0, "{top}");
    }
}

#[test]
fn a_box_picks_the_smaller_of_two_things() {
    let both = |progress: f64| {
        slider(progress) + &format!("<circle cx='116' cy='{}' r='7' fill='red'/>", 84.0 - 26.0 * progress)
    };
    let clip = filmed(at_30(), &both);
    matched(&clip, &Selection::default(), Series::X);
    matched(&clip, &Selection { region: Some([106.0, 74.0, 20.0, 20.0]), ..Selection::default() }, Series::Y);
    let still = Selection { region: Some([0.0, 70.0, 40.0, 20.0]), ..Selection::default() };
    assert_eq!(
        measure(&clip, &still, &Progress::default()).unwrap_err().to_string(),
        "has nothing that moves in that region"
    );
}

#[test]
fn doubtful_clips_say_why() {
    let codes = |clip: Clip| {
        let reference = measure(&clip, &Selection::default(), &Progress::default()).unwrap();
        reference.fit(&reference.series[0]).unwrap().warnings.iter().map(|warning| warning.code).collect::<Vec<_>>()
    };
    assert!(codes(filmed((0..10).map(|frame| f64::from(frame) / 9.0), &slider)).contains(&Code::FewFrames));
    assert!(codes(filmed((4..21).map(|frame| f64::from(frame) / 60.0), &slider)).contains(&Code::EndsEarly));
    let blinking = |progress: f64| if (0.3..0.9).contains(&progress) { String::new() } else { slider(progress) };
    assert!(codes(filmed(at_30(), &blinking)).contains(&Code::LostTrack));
}
