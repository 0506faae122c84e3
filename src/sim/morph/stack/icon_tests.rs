//! Icons as the sets ship them: with their lines outlined, and their parts merged.

use kurbo::{Affine, BezPath, Point, Rect, Shape as _, Stroke};
use proptest::prelude::*;

use super::silhouette::Silhouette;
use super::tests::{assert_ends, lines, travels};
use super::*;
use crate::export::morph::still;
use crate::geometry::contour::Contour;
use crate::geometry::region::{Region, Solid};
use crate::picture::Ink;
use crate::sim::morph::style::MorphStyle;
use crate::testing::{assert_looks_like, drawn, seeded, shape, stack, svg};
use crate::warning::Code;

const MENU: &str = "M4 6H20M4 12H20M4 18H20";
const CROSS: &str = "M6 6L18 18M18 6L6 18";

fn filled(data: &str) -> String {
    svg(&format!("<path fill-rule='evenodd' d='{data}'/>"))
}

/// The lines as one filled outline.
fn outlined(data: &str) -> String {
    let region = Region::Stroke(BezPath::from_svg(data).unwrap(), Stroke::new(2.0), Affine::IDENTITY);
    let solids = region.resolve(Affine::IDENTITY).unwrap();
    filled(&solids.iter().flat_map(Solid::contours).flat_map(Contour::path).collect::<BezPath>().to_svg())
}

fn disc(x: f64, radius: f64) -> String {
    kurbo::Circle::new((x, 12.0), radius).to_path(1e-3).to_svg()
}

fn styled(ends: [&str; 2], style: MorphStyle) -> Stack {
    Stack::new(ends.map(shape).each_ref(), &Recipe { style, ..Recipe::default() }).unwrap()
}

fn ink(markup: &str) -> f64 {
    drawn(markup).pixels().iter().map(|pixel| f64::from(pixel.alpha()) / 255.0).sum()
}

fn bounds_at(stack: &Stack, progress: f64) -> Vec<Rect> {
    stack.marks(|_| progress).map(|mark| mark.path.bounding_box()).collect()
}

#[track_caller]
fn assert_near(own: Rect, expected: [f64; 4]) {
    assert!([own.x0, own.y0, own.x1, own.y1].iter().zip(expected).all(|(a, b)| (a - b).abs() < 0.05), "{own:?}");
}

#[test]
fn outlined_lines_travel_just_as_the_lines_do() {
    for ends in [[MENU, CROSS], ["M4 12H20M12 4V20", "M4 12H20"], ["M3 3H21V21H3Z", "M3 3H21V21H3ZM7 12L11 16L17 8"]] {
        let (own, expected) = (ends.map(outlined), stack(&lines(ends[0]), &lines(ends[1])));
        let found = stack(&own[0], &own[1]);
        assert_ends(&found, [&own[0], &own[1]]);
        for progress in [0.25, 0.5, 0.75, 1.15] {
            let [own, expected] = [&found, &expected].map(|stack| ink(&still(stack, progress)));
            assert!((own / expected - 1.0).abs() < 0.03, "{ends:?} at {progress}: {own} for {expected}");
        }
    }
    let menu = stack(&outlined(MENU), &outlined(CROSS));
    assert_eq!(travels(&menu), [Travel::Draws, Travel::Moves, Travel::Moves]);
    for mark in menu.marks(|_| 0.5) {
        assert!(matches!(mark.ink, Ink::Stroke(pen) if (pen.width - 2.0).abs() < 0.05));
        assert_eq!(mark.path.segments().count(), 1, "each bar stays straight");
    }
}

#[test]
fn the_ends_are_the_files_where_a_line_is_only_nearly_its_outline() {
    // One end of each bar is cut on the slant.
    let ends = [filled("M4 5H19L20 7H4ZM4 17H19L20 19H4Z"), outlined(CROSS)];
    let stack = stack(&ends[0], &ends[1]);
    assert!(stack.marks(|_| 0.5).all(|mark| matches!(mark.ink, Ink::Stroke(_))));
    let [own, expected] = [&still(&stack, 0.0), &ends[0]].map(|it| drawn(it));
    assert!(own.pixels().iter().zip(expected.pixels()).all(|(a, b)| a.alpha().abs_diff(b.alpha()) < 70));
    for progress in (-10..10).map(|step| f64::from(step) / 200.0) {
        assert!((ink(&still(&stack, progress)) / ink(&ends[0]) - 1.0).abs() < 0.15, "{progress}");
    }
}

#[test]
fn a_slash_through_a_solid_draws_on_while_the_solid_stays() {
    let slashed = "M6 4H20V18ZM4 9L15 20H4Z";
    let slashed = svg(&format!("<path d='{slashed}M1 2.5L2.5 1L23 21.5L21.5 23Z'/>"));
    let stack = stack(&filled("M4 4H20V20H4Z"), &slashed);
    assert_eq!(travels(&stack).last(), Some(&Travel::Draws));
    assert_eq!(stack.style, MorphStyle::Morph);
    let frame = drawn(&still(&stack, 0.5));
    let alphas = [[18, 6], [6, 18], [2, 2], [22, 22]].map(|[x, y]| frame.pixel(8 * x, 8 * y).unwrap().alpha());
    assert_eq!(alphas, [255, 255, 255, 0]);
    // Its gap is open behind its tip, and not yet ahead of it.
    assert_eq!([[5, 8], [16, 19]].map(|[x, y]| frame.pixel(8 * x, 8 * y).unwrap().alpha()), [0, 255]);
    assert_ends(&stack, [&filled("M4 4H20V20H4Z"), &slashed]);
}

#[test]
fn a_figure_makes_room_before_its_badge_arrives() {
    let badge = kurbo::Circle::new((18.0, 18.0), 4.5).to_path(1e-3).to_svg();
    let ends = [filled("M2 2H20V20H2ZM4 4H18V18H4Z"), filled(&format!("M2 2H20V12H18V4H4V18H12V20H2Z{badge}"))];
    let stack = stack(&ends[0], &ends[1]);
    assert_ends(&stack, [&ends[0], &ends[1]]);
    let frame = drawn(&still(&stack, 0.3));
    assert_eq!([[19, 13], [13, 19], [19, 8]].map(|[x, y]| frame.pixel(8 * x, 8 * y).unwrap().alpha()), [0, 0, 255]);
}

#[test]
fn a_knob_slides_from_a_solid_to_a_hole() {
    let track =
        |radius: f64| kurbo::RoundedRect::new(8.0 - radius, 12.0 - radius, 16.0 + radius, 12.0 + radius, radius);
    let [outer, inner] = [7.0, 5.5].map(|radius| track(radius).to_path(1e-3).to_svg());
    let with_hole = |x: f64| filled(&(outer.clone() + &disc(x, 3.0)));
    for from in [filled(&(outer.clone() + &inner + &disc(8.0, 3.0))), with_hole(8.0)] {
        let stack = stack(&from, &with_hole(16.0));
        assert_ends(&stack, [&from, &with_hole(16.0)]);
        for progress in [0.5, 0.75, 1.1] {
            assert_looks_like(&still(&stack, progress), &with_hole(8.0 + 8.0 * progress));
        }
        let far = stack.marks(|_| 3.0).next().unwrap().path;
        assert!(far.bounding_box().x1 < 23.01, "the knob stays in its track");
    }
}

#[test]
fn a_mark_can_be_read_while_the_fill_grows_across_it() {
    let (ring, bar) = (disc(12.0, 10.0), "M7 11H17V13H7Z");
    let stack = stack(&filled(&(ring.clone() + &disc(12.0, 8.0) + bar)), &filled(&(ring + bar)));
    for progress in (0..=20).map(|step| f64::from(step) / 20.0) {
        let frame = drawn(&still(&stack, progress));
        let differs = |x: u32| frame.pixel(x, 92).unwrap().alpha().abs_diff(frame.pixel(x, 84).unwrap().alpha()) > 200;
        assert!((58..134).filter(|x| differs(*x)).count() > 45, "{progress}");
    }
}

#[test]
fn one_solid_splits_in_two_and_joins_again() {
    let (one, two) = (filled("M6 4L20 12L6 20Z"), filled("M6 4h4v16H6ZM14 4h4v16h-4Z"));
    for ends in [[&one, &two], [&two, &one]] {
        let stack = stack(ends[0], ends[1]);
        assert_ends(&stack, [ends[0], ends[1]]);
        let path = stack.marks(|_| 0.5).next().unwrap().path;
        let halves: Vec<Rect> = Contour::all_in(&path, false).iter().map(|it| it.path().bounding_box()).collect();
        assert!(halves.len() == 2 && !halves[0].overlaps(halves[1]) && halves.iter().all(|it| it.height() > 10.0));
    }
}

#[test]
fn a_hole_splits_too_and_its_disc_stays_even_in_a_swap() {
    let ends = ["M9 7L17 12L9 17Z", "M8 7h3v10H8ZM13 7h3v10h-3Z"].map(|mark| filled(&(disc(12.0, 11.0) + mark)));
    for (style, holes) in [(MorphStyle::Auto, 2), (MorphStyle::Swap, 1)] {
        let stack = styled([&ends[0], &ends[1]], style);
        assert_ends(&stack, [&ends[0], &ends[1]]);
        let [mark] = &stack.marks(|_| 0.25).collect::<Vec<_>>()[..] else { panic!() };
        assert_near(mark.path.bounding_box(), [1.0, 1.0, 23.0, 23.0]);
        assert_eq!(Contour::all_in(&mark.path, false).iter().filter(|it| it.length > 1.0).count(), 1 + holes);
    }
}

#[test]
fn nothing_turns_where_a_shift_a_resize_or_a_bend_explains_it() {
    let switch = |track: u8, knob: u8| {
        svg(&format!(
            "<rect x='{track}' y='6' width='20' height='12' rx='6'/><circle cx='{knob}' cy='12' r='4' fill='#fff'/>"
        ))
    };
    let [track, knob] = bounds_at(&stack(&switch(3, 9), &switch(1, 15)), 0.5)[..] else { panic!() };
    assert_near(track, [2.0, 6.0, 22.0, 18.0]);
    assert_near(knob, [8.0, 8.0, 16.0, 16.0]);

    let panel = |place: &str| svg(&format!("<rect {place} rx='1'/>"));
    let resized = stack(&panel("x='2' y='8' width='18' height='10'"), &panel("x='10' y='2' width='10' height='18'"));
    assert_near(bounds_at(&resized, 0.5)[0], [6.0, 5.0, 20.0, 19.0]);

    let face = |mouth: &str| lines(&format!("M2 2H22V22H2Z{mouth}"));
    let mouth = bounds_at(&stack(&face("M7 14Q12 20 17 14"), &face("M17 17Q12 11 7 17")), 0.5)[1];
    assert_near(mouth, [7.0, 15.5, 17.0, 15.5]);
}

#[test]
fn brackets_with_the_same_commands_by_chance_keep_their_arms() {
    let from = filled("M2 2L10 2L10 4L4 4L4 10L2 10ZM22 22L14 22L14 20L20 20L20 14L22 14Z");
    let to = filled("M2 8L8 8L8 2L10 2L10 10L2 10ZM22 16L16 16L16 22L14 22L14 14L22 14Z");
    for progress in [0.25, 0.5, 0.75] {
        let stack = stack(&from, &to);
        let is_arm = |mark: &Mark| matches!(&mark.ink, Ink::Stroke(pen) if (pen.width - 2.0).abs() < 0.05);
        assert_eq!(stack.marks(|_| progress).filter(is_arm).count(), 2);
    }
}

#[test]
fn what_overshoot_would_break_holds_its_form_and_goes_on_in_place_and_size() {
    let (block, thin) = ("M2 4H14V20H2Z", "M17 4H18V20H17Z");
    let stack =
        styled([&svg(&format!("<path d='{block}'/>")), &svg(&format!("<path d='{thin}'/>"))], MorphStyle::Morph);
    for progress in [1.1, 1.4, 2.0] {
        let bounds = bounds_at(&stack, progress)[0];
        assert!((bounds.height() / bounds.width() - 16.0).abs() < 0.01 && bounds.height() > 10.0, "{bounds:?}");
        assert!((bounds.center().x - (8.0 + 9.5 * progress)).abs() < 0.01);
    }
    // The other way it only grows, and so carries on.
    assert_near(bounds_at(&stack, -0.1)[0], [0.5, 4.0, 13.6, 20.0]);
}

#[test]
fn an_outline_that_has_filled_stays_filled_and_pops() {
    let stack = stack(&filled(&(disc(12.0, 8.0) + &disc(12.0, 6.0))), &filled(&disc(12.0, 8.0)));
    let radius = bounds_at(&stack, 1.2)[0].width() / 2.0;
    assert!((8.2..9.0).contains(&radius), "{radius}");
    assert_looks_like(&still(&stack, 1.2), &filled(&disc(12.0, radius)));
}

#[test]
fn unlike_parts_swap_while_what_is_shared_stays_and_the_style_overrules_that() {
    let framed = |inside: &str| outlined(&format!("M1 1H23V23H1Z{inside}"));
    let ends = [framed("M12 6V18M6 12H18"), framed("M6 13L10 17L18 7")];
    let ends = [&*ends[0], &*ends[1]];
    let swap = styled(ends, MorphStyle::Auto);
    assert_eq!((swap.style, travels(&swap)), (MorphStyle::Morph, vec![Travel::Stays, Travel::Swaps]));
    assert_eq!(styled(ends, MorphStyle::Swap).style, MorphStyle::Swap);
    assert_ends(&swap, ends);
    let marks: Vec<Mark> = swap.marks(|_| 0.5).collect();
    assert_near(marks[0].path.bounding_box(), [0.0, 0.0, 24.0, 24.0]);
    for mark in &marks[1..] {
        let bounds = mark.path.bounding_box();
        assert!(mark.opacity < 0.7 && bounds.width() < 10.0 && bounds.center().distance(Point::new(12.0, 12.0)) < 0.01);
    }
    assert!(marks.len() == 3 && bounds_at(&swap, 1.2)[1].width() > 15.0, "the new one pops with the spring");
    assert!(!travels(&styled(ends, MorphStyle::Morph)).contains(&Travel::Swaps));
    assert_eq!(travels(&styled([&lines(MENU), &lines(CROSS)], MorphStyle::Swap)), [Travel::Swaps]);
}

#[test]
fn parts_that_would_pass_through_each_other_swap_with_what_is_amid_them() {
    let (ring, wedge) = ("M9 3h6v5H9ZM11 5v1h2V5Z", "M9 16h6l-3 5Z");
    let moved = |data: &str, down: f64| (Affine::translate((0.0, down)) * BezPath::from_svg(data).unwrap()).to_svg();
    let named = |down: f64| {
        svg(&format!(
            "<path id='Ring' d='{}'/><path id='Wedge' d='{}'/><path d='M11 11h2v2h-2Z'/>",
            moved(ring, down),
            moved(wedge, -down)
        ))
    };
    let ends = [named(0.0), named(13.0)];
    let unnamed = ends.each_ref().map(|it| it.replace("id=", "class="));
    assert_eq!(styled([&ends[0], &ends[1]], MorphStyle::Auto).style, MorphStyle::Morph);
    assert_eq!(travels(&styled([&unnamed[0], &unnamed[1]], MorphStyle::Auto)), [Travel::Swaps]);
}

/// Whether the frame has ink at each of `points`.
fn inked<const N: usize>(stack: &Stack, progress: f64, points: [[u32; 2]; N]) -> [bool; N] {
    let frame = drawn(&still(stack, progress));
    points.map(|[x, y]| frame.pixel(8 * x, 8 * y).unwrap().alpha() > 127)
}

#[test]
fn a_dot_that_is_drawn_as_a_tiny_loop_is_not_hollow() {
    for data in ["M12 12h.008v.008H12Z", "M12 12h.006v.006h-.006v-.005Z", "M12 12h1v1h-1Z", "M6 12h12v.5H6Z"] {
        assert_looks_like(&outlined(data), &lines(data));
    }
}

#[test]
fn an_arrow_turns_whole_though_its_shaft_could_stay() {
    let ends = ["M9 14L12 17L15 14", "M9 12L12 9L15 12"].map(|head| lines(&format!("M2 3H22M12 9V17{head}")));
    let stack = stack(&ends[0], &ends[1]);
    assert_eq!(travels(&stack), [Travel::Stays, Travel::Moves]);
    let arrow = stack.marks(|_| 0.5).filter(|mark| mark.member == 1).map(|mark| mark.path.bounding_box());
    assert_near(arrow.reduce(|a, b| a.union(b)).unwrap(), [8.0, 10.0, 16.0, 16.0]);
}

#[test]
fn lines_that_would_come_apart_on_the_way_swap() {
    let bent_arrows = [lines("M20 20V8H4M8 4L4 8L8 12"), lines("M4 20V8H20M16 4L20 8L16 12")];
    // The inner sides of the cups would draw off before the new ones had closed.
    let cups = |width: u8| outlined(&format!("M3 20V4H21V20H{}V13H21M3 20H{}V13H3", 21 - width, 3 + width));
    for [from, to] in [bent_arrows, [cups(7), cups(4)]] {
        let stack = stack(&from, &to);
        let pieces_at = |progress: f64| Silhouette::of(&stack.pieces, progress, Rect::new(-4.0, -4.0, 28.0, 28.0));
        let counts = [0.0, 0.25, 0.75].map(|at| (pieces_at(at).part_count(), pieces_at(at).hole_count()));
        assert_eq!(counts, [counts[0]; 3]);
    }
}

#[test]
fn a_silhouette_has_the_parts_and_holes_that_were_drawn() {
    let markup = filled(&format!("M1 1H23V5H1Z{}{}{}", disc(7.0, 5.0), disc(7.0, 3.0), disc(18.0, 4.0)));
    let silhouette = Silhouette::of(&stack(&markup, &markup).pieces, 0.0, Rect::new(-4.0, -4.0, 28.0, 28.0));
    assert_eq!((silhouette.part_count(), silhouette.hole_count()), (3, 1));
}

#[test]
fn a_hole_that_half_fills_keeps_its_other_half_clear() {
    let ring = |hole: &str| filled(&(disc(12.0, 10.0) + hole));
    let stack = stack(&ring(&disc(12.0, 8.0)), &ring("M12 4A8 8 0 0 1 12 20Z"));
    for progress in [0.25, 0.5, 0.75] {
        assert_eq!(inked(&stack, progress, [[5, 12], [13, 12], [19, 12]]), [true, false, false]);
    }
}

#[test]
fn marks_stay_in_place_as_a_frame_fills_even_with_holes_of_their_own() {
    for marks in ["M6 6h3v8H6ZM15 6h3v12h-3Z", "M6 6h12v12H6ZM9 9h6v6H9Z"] {
        let ends = [filled(&format!("M1 1H23V23H1ZM3 3H21V21H3Z{marks}")), filled(&format!("M1 1H23V23H1Z{marks}"))];
        let stack = stack(&ends[0], &ends[1]);
        assert_eq!(travels(&stack), [Travel::Morphs]);
        assert_looks_like(&still(&stack, 0.6), &ends[1]);
    }
}

#[test]
fn a_filled_figure_makes_room_for_its_badge_too() {
    let badge = kurbo::Circle::new((18.0, 18.0), 4.0).to_path(1e-3).to_svg();
    let stack = stack(&filled("M2 2H20V20H2Z"), &filled(&format!("M2 2H20V13H13V20H2Z{badge}")));
    assert_eq!(inked(&stack, 0.25, [[14, 14], [12, 19], [19, 12], [18, 18]]), [false, true, true, true]);
}

#[test]
fn a_line_does_not_unravel_into_a_tick() {
    let stack = stack(&lines("M8 4H4V21H20V4H16"), &lines("M7 12L11 16L17 8"));
    assert_eq!(travels(&stack), [Travel::Swaps]);
}

#[test]
fn a_wave_draws_on_from_its_middle_and_a_dot_stays_round() {
    let stack = stack(&lines("M8 20H16"), &lines("M8 20H16M4 9Q12 3 20 9M12.4 14a.4.4 0 1 1-.8 0 .4.4 0 0 1 .8 0Z"));
    assert_eq!(inked(&stack, 0.5, [[6, 8], [10, 6], [14, 6], [18, 8]]), [false, true, true, false]);
    let dot = bounds_at(&stack, 0.5).into_iter().find(|it| (13.0..15.0).contains(&it.y0)).unwrap();
    assert!((dot.aspect_ratio_width() - 1.0).abs() < 0.01, "{dot:?}");
}

#[test]
fn a_triangle_turns_in_its_frame_though_the_two_have_the_same_commands() {
    let ends = ["M9 7L14 12L9 17Z", "M14 17L9 12L14 7Z"].map(|it| filled(&format!("M1 1H23V23H1ZM3 3V21H21V3Z{it}")));
    let stack = stack(&ends[0], &ends[1]);
    assert_eq!(travels(&stack), [Travel::Stays, Travel::Moves]);
    assert!((ink(&still(&stack, 0.5)) / ink(&ends[0]) - 1.0).abs() < 0.01);
}

#[test]
fn a_dash_grows_into_a_bar_with_straight_sides() {
    let bar = |top: f64| kurbo::RoundedRect::new(10.0, top, 15.0, 21.0, 0.7).to_path(1e-3).to_svg();
    let ends = [19.5, 3.0].map(|top| filled(&format!("M2 16H7V21H2Z{}", bar(top))));
    assert_looks_like(&still(&stack(&ends[0], &ends[1]), 0.5), &filled(&format!("M2 16H7V21H2Z{}", bar(11.25))));
}

#[test]
fn a_level_stops_short_of_its_case_in_overshoot() {
    let battery = |level: &str| lines(&format!("M2 6H22V18H2Z{level}"));
    let level = bounds_at(&stack(&battery("M6 10H12V14H6Z"), &battery("M6 10V14H19V10Z")), 1.5)[1];
    assert!((19.0..20.0).contains(&level.x1), "{level:?}");
}

#[test]
fn bullets_swap_each_in_its_own_row() {
    let list = |marker: &str| {
        let rows = [4, 12, 20].map(|y| format!("M10 {y}H22M2 {y}{marker}"));
        lines(&rows.concat())
    };
    let stack = styled([&list("m0 -2h4v4h-4Z"), &list("m0 -2l4 4m0 -4l-4 4")], MorphStyle::Swap);
    for bounds in bounds_at(&stack, 0.5) {
        assert!([4.0, 12.0, 20.0].iter().any(|y| (bounds.center().y - y).abs() < 0.01) && bounds.height() < 4.0);
    }
}

#[test]
fn a_solid_with_a_slit_is_no_plain_shape() {
    let plane = filled("M3 3L22 12L3 21L5 12.7H13V11.3H5Z");
    assert_eq!(travels(&stack(&plane, &filled("M5 5H19V19H5Z"))), [Travel::Swaps]);
}

#[test]
fn a_figure_moves_aside_whole_and_a_plus_of_four_strokes_grows_as_one() {
    let stand = |x: u8| format!("M{x} 3h6v9h-6ZM{} 12v8M{x} 20h6", x + 3);
    let plus = "<path stroke='currentColor' stroke-width='1.5' stroke-linecap='round' d='M16 19H19M22 19H19M19 19V16M19 19V22'/>";
    let stack = stack(&lines(&stand(9)), &lines(&stand(4)).replace("</svg>", &format!("{plus}</svg>")));
    assert_eq!(travels(&stack), [Travel::Moves, Travel::Draws, Travel::Draws]);
    for mark in stack.marks(|_| 0.6).filter(|mark| mark.member > 0) {
        assert!(mark.path.bounding_box().center().distance(Point::new(19.0, 19.0)) < 0.01);
    }
}

#[test]
fn holes_neither_cross_each_other_nor_break_through_their_wall() {
    let window = Rect::new(-4.0, -4.0, 28.0, 28.0);
    let cells = |cells: &[[u8; 4]]| {
        let holes: Vec<String> = cells.iter().map(|[x, y, w, h]| format!("M{x} {y}h{w}v{h}h-{w}Z")).collect();
        filled(&format!("M1 3H23V21H1Z{}", holes.concat()))
    };
    let list = cells(&[[3, 5, 4, 4], [3, 10, 4, 4], [3, 15, 4, 4], [8, 5, 13, 4], [8, 10, 13, 4], [8, 15, 13, 4]]);
    let grid = cells(&[[3, 5, 5, 6], [9, 5, 5, 6], [15, 5, 5, 6], [3, 13, 5, 6], [9, 13, 5, 6], [15, 13, 5, 6]]);
    let house = "M12 2L22 9V22H15V13H9V22H2V9Z";
    let hollow = filled(&format!("{house}M12 4L20.5 10V20.5H16.5V11.5H7.5V20.5H3.5V10Z"));
    for (from, to, holes) in [(list, grid, 6), (hollow, filled(house), 1)] {
        let stack = stack(&from, &to);
        for progress in [0.15, 0.25] {
            assert_eq!(Silhouette::of(&stack.pieces, progress, window).hole_count(), holes);
        }
    }
}

#[test]
fn a_choice_that_names_a_solid_of_the_file_holds_for_the_lines_found_in_it() {
    let choices = vec![Choice { shape: 1, index: 0, travel: Travel::Fades }];
    let shapes = [outlined(MENU), outlined(CROSS)].map(|it| shape(&it));
    let stack = Stack::new(shapes.each_ref(), &Recipe { choices, ..Recipe::default() }).unwrap();
    assert_eq!(travels(&stack), [Travel::Draws, Travel::Fades, Travel::Fades]);
}

#[test]
fn a_second_shape_that_is_scaled_to_fit_says_so() {
    let card = |height: u8| format!("<svg viewBox='0 0 200 {height}'><rect width='200' height='{height}'/></svg>");
    let shapes = [shape(&card(40)), shape(&card(160))];
    let warnings =
        |is_unfitted| Stack::new(shapes.each_ref(), &Recipe { is_unfitted, ..Recipe::default() }).unwrap().warnings;
    let [warning] = &warnings(false)[..] else { panic!() };
    assert!(
        warning.code == Code::ScaledToFit && warning.message.contains("25%") && warning.message.contains("--no-fit")
    );
    assert_eq!(warnings(true), []);
}

fn icon() -> impl Strategy<Value = String> {
    let figure = (0..5_u8, [5..19_u8, 5..19, 5..19, 5..19]).prop_map(|(kind, [a, b, c, d])| match kind {
        0 => format!("M{a} {b}L{c} {d}"),
        1 => format!("M3 {a}H21"),
        2 => format!("M{a} {b}L12 12L{c} {d}"),
        3 => "M3 3H21V21H3Z".to_owned(),
        _ => disc(12.0, f64::from(a) / 2.0),
    });
    prop::collection::vec(figure, 1..4).prop_map(|figures| outlined(&(figures.concat() + "M2 22H4")))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_two_outlined_icons_are_themselves_at_the_ends_and_whole_beyond(from in icon(), to in icon()) {
        for style in [MorphStyle::Auto, MorphStyle::Morph, MorphStyle::Swap] {
            let stack = styled([&from, &to], style);
            assert_ends(&stack, [&from, &to]);
            for (progress, end) in [(-0.15, &from), (1.15, &to)] {
                let kept = ink(&still(&stack, progress)) / ink(end);
                prop_assert!((0.6..1.6).contains(&kept), "{style:?} at {progress}: {kept}");
            }
        }
    }
}
