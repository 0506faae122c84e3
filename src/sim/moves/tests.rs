//! Clips painted by resvg from a spring that is stepped by hand.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg;

use super::*;
use crate::motion::{Reference, Series};
use crate::read::clip::{Picture, Spool};
use crate::sim::fit::{Confidence, Fit};
use crate::testing::stepped;
use crate::warning::Code;

const SIZE: [u32; 2] = [128, 96];
const WIDE: [u32; 2] = [240, 180];
const DELAY_SECS: f64 = 0.15;

pub fn truth(secs: f64) -> f64 {
    stepped(220.0, 17.0, 0.0, secs - DELAY_SECS)
}

fn painted(body: &str, [width, height]: [u32; 2]) -> Pixmap {
    let markup = format!("<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}'>{body}</svg>");
    let tree = usvg::Tree::from_str(&markup, &usvg::Options::default(), &usvg::Resolvers::default()).unwrap();
    let mut pixmap = Pixmap::new(width, height).unwrap();
    resvg::render(&tree, Transform::identity(), &mut pixmap.as_mut());
    pixmap
}

fn tiles() -> String {
    let tile = |index: u32| {
        let (x, y, hue) = (index % 12 * 11, index / 12 * 13, index * 67 % 360);
        format!("<rect x='{x}' y='{y}' width='11' height='13' fill='hsl({hue}, 40%, {}%)'/>", 25 + index * 13 % 40)
    };
    (0..96).map(tile).collect()
}

/// On a busy background. `thing` gives the markup at a progress.
pub fn frame(thing: &dyn Fn(f64) -> String, secs: f64) -> Pixmap {
    painted(&(tiles() + &thing(truth(secs))), SIZE)
}

fn spooled(times: impl Iterator<Item = f64>, size: [u32; 2], frame: impl Fn(f64) -> Pixmap) -> Clip {
    let mut spool = Spool::new(size.map(|side| side as usize)).unwrap();
    for secs in times {
        spool.add(secs, &Picture::from_rgba(frame(secs).data(), size[0] as usize, 1)).unwrap();
    }
    spool.finish(None).unwrap()
}

fn filmed(times: impl Iterator<Item = f64>, thing: &dyn Fn(f64) -> String) -> Clip {
    spooled(times, SIZE, |secs| frame(thing, secs))
}

/// On a plain page, at 30 frames a second. `scene` gives the markup at a time.
fn staged(secs: f64, scene: impl Fn(f64) -> String) -> Clip {
    let times = (0..(secs * 30.0) as u32).map(|frame| f64::from(frame) / 30.0);
    spooled(times, WIDE, |secs| {
        painted(&format!("<rect width='240' height='180' fill='#f2f2f6'/>{}", scene(secs)), WIDE)
    })
}

fn at_30() -> impl Iterator<Item = f64> {
    (0..30).map(|frame| f64::from(frame) / 30.0)
}

pub fn slider(progress: f64) -> String {
    format!("<rect x='{}' y='20' width='24' height='24' rx='6' fill='white'/>", 10.0 + 70.0 * progress)
}

fn card([x, y, width, height]: [f64; 4], rest: &str) -> String {
    format!("<rect x='{x}' y='{y}' width='{width}' height='{height}' rx='5' fill='#2060e0' {rest}/>")
}

fn surveyed(clip: &Clip, selection: &Selection) -> Survey {
    survey(clip, selection, None, &Progress::default()).unwrap()
}

fn best(clip: &Clip, selection: &Selection) -> Move {
    let mut found = surveyed(clip, selection);
    found.moves.swap_remove(found.best)
}

#[track_caller]
fn matched(clip: &Clip, selection: &Selection, property: &str) -> (Reference, Fit) {
    let Move { reference, fit, .. } = best(clip, selection);
    assert_eq!(reference.series[0].name, property, "{reference:?}");
    let played =
        |secs: f64| stepped(fit.spring.tension, fit.spring.friction, fit.spring.velocity(), secs - fit.delay_secs);
    let gap = at_30().map(|secs| (played(secs) - truth(secs)).abs()).fold(0.0, f64::max);
    assert!(gap < 0.02 && fit.warnings.is_empty(), "{gap}: {fit:?} {reference:?}");
    (reference, fit)
}

/// The two curves from rest are within 3%.
#[track_caller]
fn assert_is(fit: &Fit, [tension, friction]: [f64; 2]) {
    let difference = |secs: f64| {
        (stepped(fit.spring.tension, fit.spring.friction, 0.0, secs) - stepped(tension, friction, 0.0, secs)).abs()
    };
    assert!(at_30().map(difference).fold(0.0, f64::max) < 0.03, "{tension}/{friction}: {fit:?}");
}

/// Each move's property and spring, in order of time.
#[track_caller]
fn assert_moves(clip: &Clip, expected: &[(&str, [f64; 2])]) -> Vec<Move> {
    let moves = surveyed(clip, &Selection::default()).moves;
    let names: Vec<&str> = moves.iter().map(|it| it.reference.series[0].name.as_str()).collect();
    assert_eq!(names, expected.iter().map(|(name, _)| *name).collect::<Vec<_>>(), "{moves:?}");
    for (found, (_, spring)) in moves.iter().zip(expected) {
        assert_is(&found.fit, *spring);
    }
    moves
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
        assert_is(&best(&clip, &Selection { region, ..Selection::default() }).fit, [220.0, 17.0]);
    }
}

#[test]
fn a_scale_and_a_fade_are_matched() {
    let grow = |progress: f64| format!("<circle cx='60' cy='48' r='{}' fill='gold'/>", 10.0 + 24.0 * progress);
    matched(&filmed(at_30(), &grow), &Selection::default(), Series::SCALE);
    let fade = |progress: f64| {
        format!("<rect x='30' y='20' width='60' height='50' fill='white' opacity='{}'/>", progress.min(1.0))
    };
    assert!(
        matched(&filmed((0..60).map(|frame| f64::from(frame) / 60.0), &fade), &Selection::default(), Series::OPACITY)
            .1
            .is_capped
    );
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
        // With nothing on it, a sheet that slides from behind the surround looks just like one that grows.
        let found = best(&filmed(at_30(), &phone), &Selection::default());
        assert_is(&found.fit, [220.0, 17.0]);
        assert!([Series::Y, Series::HEIGHT].contains(&found.reference.series[0].name.as_str()), "{found:?}");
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
        survey(&clip, &still, None, &Progress::default()).err().unwrap().to_string(),
        "has nothing that moves in that region"
    );
}

#[test]
fn doubtful_clips_say_why() {
    let codes = |clip: Clip| {
        best(&clip, &Selection::default()).fit.warnings.iter().map(|warning| warning.code).collect::<Vec<_>>()
    };
    assert!(codes(filmed((0..10).map(|frame| f64::from(frame) / 9.0), &slider)).contains(&Code::FewFrames));
    assert!(codes(filmed((4..21).map(|frame| f64::from(frame) / 60.0), &slider)).contains(&Code::EndsEarly));
    let blinking = |progress: f64| if (0.3..0.9).contains(&progress) { String::new() } else { slider(progress) };
    assert!(codes(filmed(at_30(), &blinking)).contains(&Code::LostTrack));
}

const BRISK: [f64; 2] = [300.0, 20.0];
const SOFT: [f64; 2] = [90.0, 12.0];

fn played([tension, friction]: [f64; 2], secs: f64) -> f64 {
    stepped(tension, friction, 0.0, secs)
}

#[test]
fn moves_are_told_apart_in_time_and_a_trim_is_obeyed_however_loose() {
    let clip = staged(3.2, |secs| {
        card([20.0 + 150.0 * (played(BRISK, secs - 0.2) - played(SOFT, secs - 1.5)), 60.0, 40.0, 40.0], "")
    });
    let moves = assert_moves(&clip, &[(Series::X, BRISK), (Series::X, SOFT)]);
    assert!((moves[0].fit.delay_secs - 0.2).abs() < 0.005 && (moves[1].fit.delay_secs - 1.5).abs() < 0.005);
    assert!(moves.iter().all(|it| it.fit.confidence() == Confidence::Good));
    for (start, end, spring) in [(0.0, 1.6, BRISK), (0.1, 0.9, BRISK), (0.45, 3.2, SOFT), (1.4, 2.6, SOFT)] {
        let found = best(&clip, &Selection { region: None, start_secs: Some(start), end_secs: Some(end) });
        assert_is(&found.fit, spring);
        assert!(
            found.reference.stretch_ms[0] > 1000.0 * start - 34.0
                && found.reference.stretch_ms[1] <= 1000.0 * end + 1.0
        );
    }
}

#[test]
fn things_that_move_at_once_are_followed_apart() {
    let clip = staged(1.6, |secs| {
        let radius = 12.0 + 18.0 * played(SOFT, secs - 0.25);
        card([20.0 + 150.0 * played(BRISK, secs - 0.2), 20.0, 40.0, 40.0], "")
            + &format!("<circle cx='120' cy='125' r='{radius}' fill='tomato'/>")
    });
    let moves = assert_moves(&clip, &[(Series::X, BRISK), (Series::SCALE, SOFT)]);
    let holds = |it: &Move, [x, y]: [f64; 2]| {
        let [left, top, width, height] = it.region.unwrap();
        (left..left + width).contains(&x) && (top..top + height).contains(&y)
    };
    assert!(holds(&moves[0], [22.0, 22.0]) && holds(&moves[0], [208.0, 58.0]) && !holds(&moves[0], [120.0, 125.0]));
    assert!(holds(&moves[1], [120.0, 125.0]) && !holds(&moves[1], [120.0, 40.0]));
    // A move's own region finds it again.
    assert_is(&best(&clip, &Selection { region: moves[1].region, ..Selection::default() }).fit, SOFT);
}

#[test]
fn like_things_in_turn_give_one_spring_and_its_stagger() {
    let sliding = |row: f64, progress: f64| card([20.0 + 90.0 * progress, 12.0 + 32.0 * row, 100.0, 22.0], "");
    let rising = |row: f64, progress: f64| {
        card([40.0, 26.0 + 30.0 * row - 20.0 * progress, 160.0, 20.0], &format!("opacity='{}'", progress.min(1.0)))
    };
    let growing = |row: f64, progress: f64| {
        format!("<circle cx='{}' cy='90' r='{}' fill='teal'/>", 28.0 + 46.0 * row, 17.0 * progress)
    };
    let scenes: [(&dyn Fn(f64, f64) -> String, _, _); 3] =
        [(&sliding, Series::X, 0.06), (&rising, Series::Y, 0.08), (&growing, Series::SCALE, 0.1)];
    for (item, property, stagger) in scenes {
        let row = |row: f64, secs: f64| item(row, played(SOFT, secs - 0.2 - stagger * row));
        let clip = staged(2.0, |secs| (0..5).map(|index| row(f64::from(index), secs)).collect());
        let found = assert_moves(&clip, &[(property, SOFT)]).remove(0);
        let found_stagger = found.reference.stagger.unwrap();
        assert!(found_stagger.count == 5 && (found_stagger.ms - 1000.0 * stagger).abs() < 4.0, "{found_stagger:?}");
        assert!((found.fit.delay_secs - 0.2).abs() < 0.012, "{:?}", found.fit);
    }
}

#[test]
fn a_drag_is_left_out_and_the_release_keeps_its_speed() {
    // The finger moves at 160 pixels a second and lets go at 110, from where the spring goes on or back.
    for target in [190.0, 14.0] {
        let velocity = 160.0 / (target - 110.0);
        let left = |secs: f64| match secs {
            ..0.8 => 14.0 + 160.0 * (secs - 0.2).max(0.0),
            _ => 110.0 + (target - 110.0) * stepped(SOFT[0], SOFT[1], velocity, secs - 0.8),
        };
        let clip = staged(2.2, |secs| card([left(secs), 60.0, 36.0, 36.0], ""));
        let fit = assert_moves(&clip, &[(Series::X, SOFT)]).remove(0).fit;
        assert!(
            (fit.delay_secs - 0.8).abs() < 0.02 && (fit.spring.velocity() - velocity).abs() < 0.7,
            "{velocity}: {fit:?}"
        );
    }
}

#[test]
fn a_turn_a_width_a_height_and_a_colour_are_followed() {
    let progress = |secs: f64| played(SOFT, secs - 0.2);
    for (size, pivot, degrees) in [([70.0, 70.0], [35.0, 35.0], 135.0), ([80.0, 8.0], [4.0, 4.0], -70.0)] {
        let turn =
            |secs| format!("transform='rotate({} {} {})'", degrees * progress(secs), 85.0 + pivot[0], 90.0 + pivot[1]);
        let clip = staged(1.6, |secs| card([85.0, 90.0, size[0], size[1]], &turn(secs)));
        let fit = assert_moves(&clip, &[(Series::ROTATION, SOFT)]).remove(0).fit;
        assert!((fit.to - fit.from - degrees).abs() < 1.0, "{fit:?}");
    }
    assert_moves(
        &staged(1.6, |secs| card([20.0, 70.0, 30.0 + 150.0 * progress(secs), 30.0], "")),
        &[(Series::WIDTH, SOFT)],
    );
    let mixed =
        |secs: f64| [220.0 - 170.0 * progress(secs), 60.0 + 100.0 * progress(secs), 60.0 + 120.0 * progress(secs)];
    let swatch = |[r, g, b]: [f64; 3]| format!("<circle cx='120' cy='90' r='40' fill='rgb({r:.0},{g:.0},{b:.0})'/>");
    assert_moves(&staged(1.6, |secs| swatch(mixed(secs))), &[(Series::COLOUR, SOFT)]);

    let clip = staged(1.6, |secs| {
        let (width, height) = (40.0 + 130.0 * progress(secs), 30.0 + 80.0 * played(BRISK, secs - 0.2));
        card([120.0 - width / 2.0, 90.0 - height / 2.0, width, height], "")
    });
    for (property, spring) in [(Series::WIDTH, SOFT), (Series::HEIGHT, BRISK)] {
        let found = survey(&clip, &Selection::default(), Some(property), &Progress::default()).unwrap();
        assert_is(&found.moves[found.best].fit, spring);
    }
}

#[test]
fn a_press_that_dips_and_returns_gives_its_spring() {
    for held_secs in [0.12, 0.6] {
        let clip = staged(1.8, |secs| {
            let scale = 1.0 - 0.15 * (played(BRISK, secs - 0.2) - played(BRISK, secs - 0.2 - held_secs));
            card([120.0 - 70.0 * scale, 90.0 - 25.0 * scale, 140.0 * scale, 50.0 * scale], "")
        });
        let found = best(&clip, &Selection::default());
        assert_eq!(found.reference.series[0].name, Series::SCALE);
        assert_is(&found.fit, BRISK);
    }
}

#[test]
fn a_thing_that_leaves_the_picture_is_followed_until_it_has_gone() {
    let clip = staged(1.4, |secs| card([60.0 + 190.0 * played(SOFT, secs - 0.2), 40.0, 120.0, 90.0], ""));
    let Move { reference, fit, .. } = best(&clip, &Selection::default());
    let points = &reference.series[0].points;
    let errors: Vec<f64> = points.iter().map(|[ms, x]| x - 120.0 - 190.0 * played(SOFT, ms / 1000.0 - 0.2)).collect();
    assert!(
        errors.iter().all(|error| error.abs() < 0.5) && reference.series[0].span() > 165.0,
        "{errors:?} {reference:?}"
    );
    assert_is(&fit, SOFT);
    assert!(fit.warnings.iter().any(|warning| warning.message.contains("goes out of sight")), "{fit:?}");
}

#[test]
fn a_rest_at_which_the_thing_is_poorly_seen_is_not_taken_for_the_start_of_a_throw() {
    // Before this frame the track stays put, as it does on a still edge, or as a thing does that is yet to be thrown.
    const FIRST_MOVING: u32 = 19;
    let series = |name: &str, value: &dyn Fn(u32) -> f64| Series {
        name: name.to_owned(),
        starts_hidden: false,
        points: (0..60).map(|frame| [f64::from(frame) * 1000.0 / 60.0, value(frame)]).collect(),
    };
    let clip = filmed(at_30(), &slider);
    let fitted = |found_at_rest: f64| {
        let y = series(Series::Y, &|frame| 400.0 * truth(f64::from(frame.max(FIRST_MOVING - 1)) / 60.0));
        let trace = Trace {
            properties: vec![tracking::Property { series: y, pixels_per_unit: 1.0, tolerance: 0.5 }],
            bounds: [0.0, 0.0, 100.0, 50.0],
            weight: 300.0,
            found: series("", &|frame| if frame < FIRST_MOVING { found_at_rest } else { 0.95 }),
            lost_ms: Vec::new(),
            gone_ms: None,
        };
        fitted_moves(&clip, &[trace], None, &Progress::default()).unwrap().remove(0)
    };
    let thrown = fitted(0.95);
    assert!(thrown.fit.spring.velocity() > 10.0 && thrown.fit.confidence() == Confidence::Good, "{thrown:?}");
    let snagged = fitted(0.6);
    let y = &snagged.reference.series[0];
    assert!(y.starts_hidden && y.points.iter().all(|[ms, y]| (y - 400.0 * truth(ms / 1000.0)).abs() < 1e-6), "{y:?}");
    assert_is(&snagged.fit, [220.0, 17.0]);
}
