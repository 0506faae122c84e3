use kurbo::{Rect, Shape as _};
use proptest::prelude::*;

use super::*;
use crate::export::morph::still;
use crate::read::svg::layer::Brush;
use crate::sim::morph::samples;
use crate::testing::{assert_looks_like, drawn, seeded, shape, stack, svg};

pub(super) fn lines(data: &str) -> String {
    let pen = "fill='none' stroke='currentColor' stroke-width='2' stroke-linecap='round' stroke-linejoin='round'";
    svg(&format!("<path {pen} d='{data}'/>"))
}

pub(super) fn travels(stack: &Stack) -> Vec<Travel> {
    stack.members.iter().map(|member| member.travel).collect()
}

fn bounds_at(stack: &Stack, name: &str, progress: f64) -> Rect {
    let mut marks = stack.marks(|_| progress);
    marks.find(|mark| stack.members[mark.member].name == name).unwrap().path.bounding_box()
}

#[track_caller]
pub(super) fn assert_ends(stack: &Stack, ends: [&str; 2]) {
    assert_looks_like(&still(stack, 0.0), ends[0]);
    assert_looks_like(&still(stack, 1.0), ends[1]);
}

#[test]
fn every_sample_starts_and_ends_as_its_files_whichever_way_its_parts_travel() {
    for ends in samples::ALL.iter().map(|sample| sample.markup) {
        let automatic = stack(ends[0], ends[1]);
        assert_ends(&automatic, ends);
        for travel in
            [Travel::Moves, Travel::Flips, Travel::Morphs, Travel::Draws, Travel::Scales, Travel::Fades, Travel::Swaps]
        {
            let open_to_it = automatic.members.iter().filter(|member| member.options.contains(&travel));
            let choices: Vec<Choice> = open_to_it.map(|member| member.choice_of(travel)).collect();
            let recipe = Recipe { choices: choices.clone(), ..Recipe::default() };
            let chosen = Stack::new(ends.map(shape).each_ref(), &recipe).unwrap();
            for member in chosen.members.iter().filter(|member| choices.iter().any(|it| member.is_chosen_by(it))) {
                assert!(member.travel == travel || !member.options.contains(&travel));
            }
            assert_ends(&chosen, ends);
        }
    }
}

#[test]
fn paints_groups_clips_and_masks_are_kept_at_the_ends() {
    let drawings = [
        "<circle cx='12' cy='12' r='11' fill='#08f'/><path d='M7 12l4 4 6-8' fill='none' stroke='#fff' stroke-width='2'/>",
        "<path d='M3 3h18v18H3z' opacity='.2'/><path d='M2 2h20v20H2zm2 2h16v16H4z' fill-rule='evenodd'/>",
        "<g opacity='.5'><circle cx='9' cy='12' r='7' fill='red'/><circle cx='15' cy='12' r='7' fill='blue'/></g>",
        "<radialGradient id='a' fx='.3' spreadMethod='reflect' r='.3'><stop stop-color='gold'/><stop offset='1' stop-color='red' stop-opacity='.4'/></radialGradient>
         <ellipse cx='12' cy='12' rx='11' ry='6' transform='rotate(30 12 12)' fill='url(#a)'/>",
        "<clipPath id='a'><circle cx='12' cy='12' r='9'/></clipPath><g clip-path='url(#a)'><path d='M0 0h24v12H0z' fill='teal'/><path d='M0 18h24' stroke='navy' stroke-width='4'/></g>",
        "<mask id='a'><path d='M0 0h24v24H0z' fill='#fff'/><circle cx='16' cy='9' r='6'/></mask><circle cx='12' cy='12' r='9' mask='url(#a)' fill='orange'/>",
        "<rect x='5' y='5' width='14' height='14' fill='pink' stroke='green' stroke-width='4' stroke-dasharray='5 2' paint-order='stroke'/>",
        "<path d='M2 2h9v9H2z' fill='none' stroke='purple' stroke-width='2' transform='scale(2 1)'/>",
    ]
    .map(svg);
    for (from, to) in drawings.iter().flat_map(|from| drawings.iter().map(move |to| (from, to))) {
        assert_ends(&stack(from, to), [from, to]);
    }
}

#[test]
fn layers_pair_by_name_before_shape_and_may_change_places_in_the_stack() {
    let tile = |name: &str, x: u8, fill: &str| {
        format!("<rect id='{name}' x='{x}' y='4' width='12' height='12' fill='{fill}'/>")
    };
    let from = svg(&(tile("Card", 2, "red") + &tile("Badge", 10, "blue")));
    let to = svg(&(tile("Badge", 2, "red") + &tile("Card", 10, "blue")));
    let stack = stack(&from, &to);
    assert_ends(&stack, [&from, &to]);
    assert!(
        (bounds_at(&stack, "Card", 0.25).x0 - 4.0).abs() + (bounds_at(&stack, "Badge", 0.25).x0 - 8.0).abs() < 1e-3
    );
}

#[test]
fn a_turned_copy_turns_whole_and_carries_on_in_overshoot() {
    let arrow = "M5 12H19M13 6L19 12L13 18";
    let stack = stack(&lines(arrow), &lines("M12 5V19M18 13L12 19L6 13"));
    assert_eq!(travels(&stack), [Travel::Moves]);
    for progress in [0.3, 0.5, 1.2] {
        let turned = lines(arrow).replace("<path", &format!("<path transform='rotate({} 12 12)'", 90.0 * progress));
        assert_looks_like(&still(&stack, progress), &turned);
    }
}

#[test]
fn a_stretch_of_outline_that_both_ends_share_never_moves() {
    let shared = "M12 4H20V12M12 20H4V12";
    let stack = stack(&lines("M4 4H20V20H4Z"), &lines("M9 4H20V15M15 20H4V9M2 2L22 22"));
    let still_part = drawn(&lines(shared));
    for progress in [0.3, 0.5, 0.7, 1.2] {
        let frame = drawn(&still(&stack, progress));
        assert!(still_part.pixels().iter().zip(frame.pixels()).all(|(a, b)| a.alpha() < 255 || b.alpha() > 200));
    }
    assert_eq!(travels(&stack), [Travel::Stays, Travel::Draws]);
}

#[test]
fn a_spare_line_draws_along_itself_and_what_has_gone_stays_gone() {
    let ring = "<circle cx='12' cy='12' r='10' fill='none' stroke='red'/>";
    let spares = "<path id='Bar' d='M6 9H18' stroke='blue'/><circle id='Dot' cx='12' cy='16' r='2' fill='green'/>";
    let stack = stack(&svg(&format!("{ring}{spares}")), &svg(ring));
    assert_eq!(travels(&stack), [Travel::Draws, Travel::Scales, Travel::Stays]);
    let [bar, dot] = ["Bar", "Dot"].map(|name| bounds_at(&stack, name, 0.5));
    assert!(bar.height() < 1e-9 && (3.0..9.0).contains(&bar.width()), "{bar:?}");
    assert!(dot.center().distance((12.0, 16.0).into()) < 0.01 && dot.width() < 3.0, "{dot:?}");
    for progress in [1.0, 1.05, 1.5, 3.0] {
        assert_looks_like(&still(&stack, progress), &svg(ring));
    }
    assert_eq!(stack.delays_secs(0.05), [0.0, 0.05, 0.0]);
}

#[test]
fn current_color_stays_current_and_colours_blend_no_further_than_their_ends() {
    let disc = |fill: &str| svg(&format!("<circle cx='12' cy='12' r='8' fill='{fill}'/>"));
    let brush_at = |stack: &Stack, progress: f64| stack.marks(|_| progress).next().unwrap().brush;
    assert_eq!(brush_at(&stack(&disc("currentColor"), &lines("M4 4L20 20")), 0.5), Brush::Current);
    let blend = stack(&disc("#204060"), &disc("#6040a0"));
    assert_eq!([0.5, 1.4].map(|at| brush_at(&blend, at)), [[0x40, 0x40, 0x80], [0x60, 0x40, 0xa0]].map(Brush::Solid));
}

fn artwork() -> impl Strategy<Value = String> {
    let element =
        (0..4_u8, [4..20_u8, 4..20, 2..7, 2..7], prop::sample::select(&["red", "#08f", "#0008", "currentColor"][..]));
    let write = |(kind, [x, y, w, h], paint): (u8, [u8; 4], &str)| match kind {
        0 => format!("<ellipse cx='{x}' cy='{y}' rx='{w}' ry='{h}' fill='{paint}'/>"),
        1 => format!("<rect x='{x}' y='{y}' width='{w}' height='{h}' fill='{paint}'/>"),
        2 => format!("<circle cx='{x}' cy='{y}' r='{w}' fill='none' stroke='{paint}' stroke-width='2'/>"),
        _ => format!("<path d='M{x} {y}l{w} {h}l{h} -{w}' fill='none' stroke='{paint}' stroke-width='2'/>"),
    };
    prop::collection::vec(element.prop_map(write), 1..6).prop_map(|elements| svg(&elements.concat()))
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_two_drawings_are_themselves_at_the_ends_and_finite_beyond(from in artwork(), to in artwork()) {
        let stack = stack(&from, &to);
        assert_ends(&stack, [&from, &to]);
        prop_assert!([-0.5, 0.5, 1.5].iter().all(|at| stack.marks(|_| *at).all(|mark| mark.path.is_finite())));
    }
}
