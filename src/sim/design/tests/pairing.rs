//! Which layers are taken for the same thing.

use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::read::frame::Frame;
use crate::testing::{screen, seeded};
use crate::warning::Code;

#[test]
fn a_name_pairs_however_unlike_and_two_names_never_do_however_like() {
    let from = named("Card", [10, 10, 20, 20]) + &named("Old", [100, 100, 40, 40]);
    let to = named("New", [100, 100, 40, 40]) + &rect(r#"id="Card" fill="red""#, [20, 150, 160, 8]);
    assert_eq!(fates(&pair(&from, &to)), json!({ "Card": "changes", "New": "arrives", "Old": "leaves" }));
}

#[test]
fn the_names_of_the_frames_themselves_and_an_editors_numbers_do_not_count() {
    let frame = |name: &str, number: u32, x: i32| {
        let page = rect(r#"fill="white""#, [0, 0, 192, 192]);
        format!(
            r#"<g id="{name}">{page}{}{}</g>"#,
            named("Knob", [x, 9, 9, 9]),
            named(&format!("rect{number}"), [x, 90, 50, 50])
        )
    };
    let rig = pair(&frame("State=Off", 812, 10), &frame("State=On", 77, 60));
    assert!(rig.reports([0, 1]).all(|report| matches!(report.fate, Fate::Stays | Fate::Changes)), "{}", fates(&rig));
}

#[test]
fn unnamed_rows_pair_by_what_they_hold_when_they_change_places() {
    let row = |y: i32, words: &str| rect("", [10, y, 170, 40]) + &text("", 20, y + 26, words);
    let rig = pair(&(row(10, "Milk") + &row(60, "Bread")), &(row(10, "Bread") + &row(60, "Milk")));
    assert_eq!(bounds_at(&rig, "Box at 10, 10", 1.0).y0, 60.0);
    assert_eq!(bounds_at(&rig, "Box at 10, 60", 1.0).y0, 10.0);
}

#[test]
fn boxes_that_keep_their_places_change_colour_there() {
    let tabs = |first: &str, second: &str| rect(first, [0, 0, 80, 30]) + &rect(second, [90, 0, 80, 30]);
    let rig = pair(&tabs(r#"fill="gold""#, ""), &tabs("", r#"fill="gold""#));
    assert_eq!(bounds_at(&rig, "Box at 0, 0", 1.0).x0, 0.0);

    let (bar, button) = (rect(r#"fill="silver""#, [0, 140, 192, 52]), |fill| rect(fill, [12, 150, 168, 30]));
    let rig = pair(&(bar + &button(r#"fill="red""#)), &button(r#"fill="green""#));
    assert_eq!(fates(&rig), json!({ "Box at 0, 140": "leaves", "Box at 12, 150": "changes" }));
}

#[test]
fn a_highlight_that_slides_stays_under_both_labels() {
    let [first, second] = [text("", 20, 30, "Days"), text("", 110, 30, "Weeks")];
    let highlight = |x| rect(r#"fill="gold""#, [x, 10, 80, 30]);
    let rig = pair(&(highlight(10) + &first + &second), &(first.clone() + &highlight(100) + &second));
    for (rest, moving) in [(0.0, 1e-4), (1.0, 0.9999)] {
        assert!(crate::testing::share_different(&picture_at(&rig, rest), &picture_at(&rig, moving), 24) < 0.002);
    }
}

#[test]
fn what_arrives_hidden_does_not_show_through_its_cover() {
    let page = rect(r#"fill="white""#, [0, 0, 192, 192]);
    let hidden = rect(r#"fill="red""#, [50, 150, 40, 20]);
    let rig = pair(&page, &(page.clone() + &hidden + &rect(r#"rx="9""#, [0, 100, 192, 92])));
    assert_eq!(pixel(&picture_at(&rig, 0.5), 60, 160), pixel(&picture_at(&rig, 0.5), 150, 160));
}

#[test]
fn a_mend_joins_or_parts_two_layers_and_one_that_names_nothing_is_a_warning() {
    let frames = [
        named("Dot", [9, 9, 9, 9]) + &named("Bar", [9, 90, 90, 9]),
        named("Badge", [99, 9, 30, 30]) + &named("Bar", [9, 99, 90, 9]),
    ];
    let frames = frames.iter().map(|body| Arc::new(Frame::of_svg(&screen(body)).unwrap())).collect();
    let mends: Vec<Mend> =
        serde_json::from_value(json!([{ "from": "Dot", "to": "Badge" }, { "from": "Bar" }, { "from": "Gone" }]))
            .unwrap();
    let rig = Rig::new(Arc::new(Design::new(frames, &mends, true)), &[]);
    assert_eq!(fates(&rig), json!({ "Bar": "leaves", "Bar (2)": "arrives", "Dot": "changes" }));
    assert!(matches!(&rig.design.warnings[..], [it] if it.code == Code::UnknownLayer && it.message.contains("Gone")));
}

#[test]
fn a_layer_that_a_middle_frame_lacks_is_still_one_layer() {
    let (page, dot) = (named("Page", [0, 0, 192, 192]), named("Dot", [9, 9, 9, 9]));
    let rig = rig(&[&(page.clone() + &dot), &page, &(page.clone() + &dot)], json!([]));
    assert_eq!(rig.design.layers.len(), 2);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn unnamed_boxes_that_all_shift_alike_keep_their_partners(
        boxes in prop::collection::btree_set((0..5, 0..5, 1..4, 0..3usize), 1..20),
        shift in (-30..30, -30..30),
    ) {
        let frame = |(dx, dy): (i32, i32)| -> String {
            let one = |&(x, y, size, colour): &(i32, i32, i32, usize)| {
                rect([r#"fill="red""#, r#"fill="blue""#, ""][colour], [30 * x + dx + 30, 30 * y + dy + 30, 8 * size, 12])
            };
            rect(r#"fill="white""#, [dx + 28, dy + 28, 160, 160]) + &boxes.iter().map(one).collect::<String>()
        };
        let rig = pair(&frame((0, 0)), &frame(shift));
        prop_assert_eq!(rig.design.layers.len(), boxes.len() + 1);
        for placement in &rig.placements {
            let [from, to] = [0, 1].map(|frame| placement.in_frame(frame));
            prop_assert_eq!((to.origin - from.origin, to.size), ((shift.0.into(), shift.1.into()).into(), from.size));
        }
    }
}
