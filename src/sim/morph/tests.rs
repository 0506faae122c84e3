use kurbo::{BezPath, Point, Shape as _};
use proptest::prelude::*;
use serde::Deserialize;

use super::check::react_spring::{Blender, Version};
use super::check::{Report, check};
use super::*;
use crate::geometry::path_data;
use crate::read::svg::{Drawing, Pen, Shape};
use crate::testing::{drawn, seeded, shape, svg};
use crate::warning::Code;

fn repaired(from: &str, to: &str) -> Morph {
    repair([&shape(from), &shape(to)], true, MorphStyle::Auto, &[]).unwrap()
}

fn coverage(markup: &str) -> Vec<u8> {
    drawn(markup).pixels().iter().map(|pixel| pixel.alpha()).collect()
}

fn likeness(morph: &Morph, side: usize, original: &str) -> f64 {
    let paint = match morph.paint {
        Paint::Fill(rule) => format!("fill-rule='{}'", rule.name()),
        Paint::Stroke(pens) => {
            let Pen { width, cap, join } = pens[side];
            format!(
                "fill='none' stroke='red' stroke-width='{width}' stroke-linecap='{cap:?}' stroke-linejoin='{join:?}'"
            )
            .to_lowercase()
        }
    };
    let ours = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='{}'><path {paint} d='{}'/></svg>",
        morph.view_box_text(),
        morph.data[side]
    );
    let (ours, theirs) = (coverage(&ours), coverage(original));
    let sum = |pick: fn(u8, u8) -> u8| ours.iter().zip(&theirs).map(|(a, b)| f64::from(pick(*a, *b))).sum::<f64>();
    sum(u8::min) / sum(u8::max)
}

#[track_caller]
fn assert_sound(from: &str, to: &str) -> Morph {
    let morph = repaired(from, to);
    for (side, original) in [from, to].into_iter().enumerate() {
        assert!(
            likeness(&morph, side, original) >= 0.99,
            "{}: {original}\n{}",
            likeness(&morph, side, original),
            morph.data[side]
        );
    }
    let report = check([&morph.data[0], &morph.data[1]]).unwrap();
    assert_eq!((report.problems, report.warnings), ([None, None, None], vec![]));
    morph
}

fn codes(report: &Report) -> Vec<Code> {
    report.problems.iter().flatten().chain(&report.warnings).map(|warning| warning.code).collect()
}

#[test]
fn frames_and_css_verdicts_are_those_of_react_spring_and_chromium() {
    #[derive(Deserialize)]
    struct Recording {
        pair: [String; 2],
        times: Vec<f64>,
        ten: Option<Vec<String>>,
        nine: Option<Vec<String>>,
        css: bool,
    }
    let recordings: Vec<Recording> =
        serde_json::from_str(include_str!("../../../tests/recordings/paths.json")).unwrap();
    for Recording { pair: [from, to], times, ten, nine, css } in recordings {
        for (version, real) in [(Version::Ten, ten), (Version::Nine, nine)] {
            let ours =
                Blender::new(&from, &to, version).map(|blender| times.iter().map(|t| blender.frame(*t)).collect());
            assert_eq!(ours, real, "{from} {to}");
        }
        assert_eq!(check([&from, &to]).unwrap().problems[1].is_none(), css, "{from} {to}");
    }
}

#[test]
fn each_failure_gets_its_code_its_place_and_its_cause() {
    use Code::{AndroidMismatch as Android, CssMismatch as Css};
    for (from, to, expected, mismatch, cause) in [
        ("M1 1L9 1L5 8Z", "M2 3L8 2L4 9Z", &[][..], None, ""),
        ("M1 1L9 1L9 9L1 9Z", "M1 1L9 1L5 8Z", &[Code::ArityMismatch, Css, Android], Some(3), "8 numbers"),
        ("M1 1H9V9Z", "M1 1V9H9Z", &[Code::WrongShape, Css, Android], Some(1), "`H`"),
        ("M1 1L9 1L5 8Z", "M1 1l8 2l-4 6Z", &[Code::WrongShape, Android], Some(1), "`l`"),
        ("M1 1 9 1 5 8z", "m2 3 L8 2L4 9Z", &[Android], Some(0), ""),
        ("M1 5A4 4 0 0 1 9 5", "M1 5A4 4 0 0 0 9 5", &[Code::MalformedFrames, Code::ArcFlagSwitches], Some(1), "flags"),
        ("M1 5a4 4 0 018 0z", "M2 6a4 4 0 018 0z", &[Android], Some(1), "packed"),
        ("M.2 1L9 1", "M.9 1L9 1", &[Code::MalformedFrames], Some(0), "dot"),
        ("M4-3L9 1", "M4 3L9 1", &[Code::MalformedFrames], Some(0), "sign"),
        ("M4-8L9 1", "M4-1L9 1", &[Code::FailsInOvershoot], None, ""),
        ("M 1 1 L 9 1", "M2 3L8 2", &[Code::MalformedFrames], Some(0), "unit"),
        ("M2 3L8 2", "M 1 1 L 9 1", &[Code::FailsBackwards], None, ""),
        ("M2.0.5L9 1", "M2.0.5L7 3", &[Code::FailsInVersion9], None, ""),
        ("M1.0 1L9 1", "M1.4 1L9 1", &[Code::CoarseRounding], None, ""),
        ("M1 1L9\n1", "M1 1L8\n2", &[Android], Some(1), "line break"),
    ] {
        let report = check([from, to]).unwrap();
        assert_eq!((&codes(&report)[..], report.mismatch), (expected, mismatch), "{from} {to}");
        assert!(
            report.problems.iter().flatten().next().is_none_or(|problem| problem.message.contains(cause)),
            "{:?}",
            report.problems
        );
    }
}

#[test]
fn malformed_data_is_pointed_at() {
    let error = |text: &str| Shape::read(text, Drawing::default()).unwrap_err().to_string();
    assert!(error("M1 1L9 x").contains("at character 8 (“x”): `L` needs 2 numbers"));
    assert!(error("M1 1A4 4 0 2 1 9 5").contains("at character 12"));
    assert!(error("L1 1").contains("must start with `M`") && error("M1 1L1e99 2").contains("1e9"));
    assert!(error(&svg("\n\n<path d='M1 1 Z 3'/>")).starts_with("line 3: the path data is malformed at character 8"));
    assert!(
        error("<svg><path></svg>").contains("not valid SVG") && error(&svg("<text>Hi</text>")).contains("only text")
    );
    assert!(error(&"M0 0L1 1".repeat(path_data::MAX_SEGMENTS)).contains("more than 50000"));
    assert!(error(&format!("<svg>{}", "<g>".repeat(50_000))).contains("nested"));
}

#[test]
fn every_sample_is_faithful_and_passes_the_check_in_every_pairing() {
    let shapes: Vec<&str> = samples::ALL.iter().flat_map(|sample| sample.markup).collect();
    for (index, from) in shapes.iter().enumerate() {
        for to in [index ^ 1, (index + 5) % shapes.len()].map(|other| shapes[other]) {
            // Fitted to other proportions, it would not cover its own file's picture.
            if shape(from).view_box.map(kurbo::Rect::aspect_ratio_width)
                == shape(to).view_box.map(kurbo::Rect::aspect_ratio_width)
            {
                assert_sound(from, to);
            }
        }
    }
}

#[test]
fn files_as_editors_write_them_are_faithful() {
    let entities = r#"<?xml version="1.0"?><!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "missing.dtd" [
        <!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY ink "fill:#c00">]>
        <svg xmlns="&ns;" width="10cm" height="10cm" viewBox="-8 40 96 96"><style>.b{fill:none}</style>
        <rect class="b" x="-8" y="40" width="96" height="96"/><polygon style="&ink;" points="0,50 80,60 30,130"/></svg>"#;
    let bodies = [
        r#"<g clip-path="url(#f)" fill="red"><path fill-rule="evenodd" d="M2 2H22V22H2ZM6 6H18V18H6Z"/></g><clipPath id="f"><rect width="24" height="24"/></clipPath>"#,
        r#"<g transform="translate(-300 12)"><g transform="matrix(.9 .3 -.3 .9 312 0)"><ellipse rx="9" ry="4"/><path d="m0 0 h8v8z"/></g></g>"#,
        r#"<path d="M2 2H14V14H2Z"/><path d="M8 8V22H22V8Z"/><circle cx="19" cy="5" r="4.5"/>"#,
        r#"<path d="M12 1L19 22L1 9H23L5 22Z"/>"#,
        r#"<path fill-rule="evenodd" d="M12 1L19 22L1 9H23L5 22Z"/>"#,
        r#"<path d="M1 1H23V23H1Z M4 4V20H20V4Z M8 8H16V16H8Z M10 10H14V14H10Z"/>"#,
        r#"<rect x="5" y="5" width="14" height="14" rx="3" stroke="black" stroke-width="3"/><path d="M1 1L23 4" stroke="black" stroke-dasharray="3 1"/>"#,
        r#"<mask id="m"><rect width="24" height="24" fill="white"/><circle cx="16" cy="8" r="7"/></mask><circle cx="12" cy="12" r="10" mask="url(#m)"/>"#,
        r##"<clipPath id="c"><use href="#a"/></clipPath><defs><circle id="a" cx="12" cy="12" r="9"/></defs><rect width="16" height="24" clip-path="url(#c)"/>"##,
    ];
    for markup in bodies.map(svg).iter().map(String::as_str).chain([entities]) {
        assert_sound(markup, samples::ALL[0].markup[1]);
        assert_sound(samples::ALL[4].markup[0], markup);
    }
    assert_eq!(repaired(entities, &svg(bodies[0])).view_box_text(), "-8 40 96 96");
    assert_eq!(shape(&svg(bodies[0])).warnings, []);
}

#[test]
fn what_cannot_be_morphed_is_named_and_nothing_outside_is_loaded() {
    let outside = concat!(env!("CARGO_MANIFEST_DIR"), "/presets/shapes/star.svg");
    let mixed = shape(&svg(&format!(
        r#"<text>Hi</text><image href="{outside}" width="24" height="24"/><rect width="2" height="2"/>"#
    )));
    assert!(mixed.warnings[0].message.contains("images and text") && mixed.element_count() == 1);
    let external = format!(r#"<!DOCTYPE svg [<!ENTITY x SYSTEM "{outside}">]>{}"#, svg("&x;"));
    assert!(Shape::read(&external, Drawing::default()).is_err());
}

#[test]
fn pasted_fragments_and_quoted_data_are_read() {
    for text in [
        r#"<path d="M1 1H9V9Z"/>"#,
        r#"d="M1 1H9V9Z""#,
        "path('M1 1H9V9Z');",
        "```\nM1\u{a0}1H9V9Z\n```",
        r#"<svg viewBox="0 0 9 9"><path fillRule="evenodd" d="M1 1H9V9Z"/></svg>"#,
    ] {
        assert!(Shape::is_likely(text) && shape(text).written == "M1 1H9V9Z", "{text}");
    }
    assert!(!Shape::is_likely("mass: 1") && !Shape::is_likely("<motion.div transition={{}} />"));
}

#[test]
fn a_compatible_pair_keeps_the_authors_points_even_where_they_cross() {
    let morph = repaired("M0 0L10 0L10 10L0 10Z", "M0 0L20 0L2 12L14 14z");
    assert_eq!(morph.data[1], "M 0.000 0.000 L 20.000 0.000 L 2.000 12.000 L 14.000 14.000 Z");
    // The arcs differ in length, and still get the same number of curves.
    assert!(
        assert_sound(&svg(r#"<path d="M4 12A8 8 0 0 1 12 4Z"/>"#), &svg(r#"<path d="M4 12A8 8 0 1 0 12 4Z"/>"#))
            .is_authored
    );
}

#[test]
fn the_authors_points_give_way_where_they_would_collapse_the_shape() {
    let line = |data: &str| svg(&format!("<path d='{data}' fill='none' stroke='red' stroke-width='2'/>"));
    let morph = assert_sound(&line("M5 9L12 16L19 9"), &line("M19 15L12 8L5 15"));
    let [from, to] = morph.data.each_ref().map(|data| BezPath::from_svg(data).unwrap());
    assert!(from.elements()[0].end_point().unwrap().x == to.elements()[0].end_point().unwrap().x, "{from:?} {to:?}");
    let turned = repaired("M0 0H10V10H0Z", "M10 10H0V0H10z");
    assert!(turned.path_at(0.5).area().abs() > 99.0 && turned.warnings.is_empty());

    // An edit holds on to the author's points.
    let shapes = [shape("M0 0H10V10H0Z"), shape("M10 10H0V0H10z")];
    let forced = repair(shapes.each_ref(), true, MorphStyle::Auto, &[Edit { to: Some(0), ..Edit::default() }]).unwrap();
    assert_eq!(forced.warnings[0].code, Code::Collapses);
}

#[test]
fn the_start_and_direction_with_least_travel_are_found() {
    let morph = repaired("M0 0L10 0L10 10L0 10Z", "M12 12V2H2V12Z");
    let travel: Vec<_> = morph.parts[0].vertices().map(|[from, to]| (to - from).round()).collect();
    assert_eq!(travel, [kurbo::Vec2::new(2.0, 2.0); 4]);
    assert!(!morph.data[0].contains('C'), "corners and lines stay as they are");
}

#[test]
fn holes_pair_with_holes_and_stay_inside() {
    let morph = assert_sound(samples::ALL[8].markup[0], samples::ALL[11].markup[1]);
    for t in [0.1, 0.3, 0.5, 0.7, 0.9] {
        let path = morph.path_at(t);
        let windings = (0..96 * 96)
            .map(|n| path.winding(Point::new(f64::from(n % 96) / 4.0 + 0.01, f64::from(n / 96) / 4.0 + 0.01)));
        assert!(windings.into_iter().all(|winding| matches!(winding, 0 | 1)), "{t}");
    }
    assert!(morph.parts.iter().any(|part| part.is_hole && part.subpaths.iter().all(Option::is_some)));
}

#[test]
fn strokes_stay_open_and_a_fitted_stroke_scales() {
    let line = |size: u32, data: &str| {
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size} {size}"><path fill="none" stroke="red" stroke-width="2" d="{data}"/></svg>"#
        )
    };
    let morph = assert_sound(&line(24, "M4 4H20V20H4Z"), &line(12, "M2 2L6 10L10 2M2 11H10"));
    assert!(!morph.data[0].contains('Z'));
    assert!(matches!(morph.paint, Paint::Stroke([from, to]) if (from.width, to.width) == (2.0, 4.0)));
    assert!(matches!(repaired("M4 6h16M4 12h16", "M4 12l4 4l8-8").paint, Paint::Stroke(_)));
}

#[test]
fn edits_change_the_motion_and_never_the_ends() {
    let originals = [samples::ALL[10].markup[0], samples::ALL[11].markup[1]];
    let shapes = originals.map(shape);
    let automatic = repair(shapes.each_ref(), true, MorphStyle::Auto, &[]).unwrap();
    let to = Some(0);
    for edit in [
        Edit { to, shift: 0.25, ..Edit::default() },
        Edit { to, reverse: true, ..Edit::default() },
        Edit { from: 3, to, ..Edit::default() },
        Edit::default(),
    ] {
        let morph = repair(shapes.each_ref(), true, MorphStyle::Auto, &[edit, Edit { from: 999, ..edit }]).unwrap();
        assert!(
            morph.parts.iter().any(|part| part.subpaths == [Some(edit.from), edit.to]) && morph.data != automatic.data
        );
        assert!((0..2).all(|side| likeness(&morph, side, originals[side]) >= 0.99), "{edit:?}");
    }
}

#[test]
fn one_path_swaps_when_told_to_and_keeps_what_is_shared() {
    let pen = "fill='none' stroke='red' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'";
    for paint in ["", pen] {
        let originals =
            ["M8 4L20 12L8 20Z", "M8 4h12v16H8Z"].map(|own| svg(&format!("<path {paint} d='M1 1h3v3H1Z{own}'/>")));
        let morph = repair(originals.each_ref().map(|it| shape(it)).each_ref(), true, MorphStyle::Swap, &[]).unwrap();
        assert!((0..2).all(|side| likeness(&morph, side, &originals[side]) >= 0.99), "{:?}", morph.data);
        let spares = morph.parts.iter().filter(|part| part.is_spare()).count();
        assert_eq!((morph.style, morph.parts.len(), spares), (MorphStyle::Swap, 3, 2));
    }
}

#[test]
fn a_heap_of_circles_is_merged_and_a_tangle_is_refused() {
    let centres = (0..1200).map(f64::from).map(|n| [12.0 + 4.0 * n.cos(), 12.0 + 4.0 * n.sin()]);
    let circles: Vec<String> =
        centres.map(|[x, y]| format!("M{} {y}a7 7 0 0 1 14 0a7 7 0 0 1 -14 0z", x - 7.0)).collect();
    let disc = svg("<circle cx='12' cy='12' r='11'/>");
    for between in ["", "'/><path d='"] {
        let heap = svg(&format!("<path d='{}'/>", circles.join(between)));
        assert!(likeness(&repaired(&heap, "M0 0H9V9Z"), 0, &disc) > 0.99);
    }
    let tangle = shape(&svg(&format!("<path fill-rule='evenodd' d='{}'/>", circles.concat())));
    let error = repair([&shape(&disc), &tangle], true, MorphStyle::Auto, &[]).unwrap_err().to_string();
    assert!(error.starts_with("the second shape is too intricate"), "{error}");
}

fn scribble() -> impl Strategy<Value = String> {
    let command = (
        prop::sample::select(&["L", "l", "H", "v", "C", "s", "Q", "T", "A", "Z", "zM", "M"][..]),
        prop::array::uniform7(1..23u8),
    );
    let text = |(letter, n): (&str, [u8; 7])| match letter {
        "A" => format!("A{} {} {} {} {} {} {}", 5 + n[0] / 2, 5 + n[1] / 2, n[2], n[3] % 2, n[4] % 2, n[5], n[6]),
        "l" | "v" | "s" => {
            letter.to_owned()
                + &n[..[2, 1, 4]["lvs".find(letter).unwrap()]]
                    .iter()
                    .map(|n| format!("{} ", i16::from(*n / 3) - 3))
                    .collect::<Vec<_>>()
                    .concat()
        }
        _ => {
            let count = match letter {
                "Z" => 0,
                "H" => 1,
                "Q" => 4,
                "C" => 6,
                _ => 2,
            };
            letter.to_owned() + &n[..count].iter().map(|n| format!("{n} ")).collect::<Vec<_>>().concat()
        }
    };
    prop::collection::vec(command.prop_map(text), 0..12)
        .prop_map(|commands| format!("M3 3L21 5L9 20{}", commands.concat()))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_two_scribbles_become_compatible_and_stay_themselves(
        from in scribble(), to in scribble(),
        paint in prop::sample::select(&["", "fill-rule='evenodd'", "fill='none' stroke='red' stroke-linecap='round' stroke-linejoin='round'"][..]),
    ) {
        assert_sound(&svg(&format!("<path {paint} d='{from}'/>")), &svg(&format!("<path {paint} d='{to}'/>")));
    }

    #[test]
    fn our_parser_draws_what_kurbos_does(text in scribble()) {
        let (ours, theirs) = (path_data::outline(&path_data::parse(&text).unwrap()), BezPath::from_svg(&text).unwrap());
        prop_assume!(!text.contains(['s', 'T']), "kurbo mirrors a handle across kinds of curve, against the specification");
        prop_assert!((ours.perimeter(1e-6) / theirs.perimeter(1e-6) - 1.0).abs() < 2e-3);
    }
}
