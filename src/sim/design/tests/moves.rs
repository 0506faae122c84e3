//! The frames between. The expected picture is resvg's of the SVG with its numbers blended by hand.

use super::*;
use crate::testing::{drawn, drop_shadow, screen, share_different, two_tone_url};

/// `frame` writes a frame from a progress.
#[track_caller]
fn assert_blends(frame: impl Fn(f64) -> String) {
    let rig = pair(&frame(0.0), &frame(1.0));
    for progress in [0.0, 1e-4, 0.3, 0.5, 0.9999, 1.0, 1.15] {
        let share = share_different(&picture_at(&rig, progress), drawn(&screen(&frame(progress))).data(), 32);
        assert!(share < 0.015, "{share} differs at {progress}: {}", frame(progress));
    }
}

#[test]
fn a_switch_slides_and_a_panel_resizes_with_true_corners_and_no_turn() {
    assert_blends(|at| {
        let (x, green) = (56.0 + 80.0 * at, 100.0 + 100.0 * at);
        format!(
            r#"<rect x="16" y="56" width="160" height="80" rx="40" fill="rgb(0,{green:.0},0)"/><circle cx="{x}" cy="96" r="32" fill="white"/>"#
        )
    });
    assert_blends(|at| {
        let (width, height, radius) = (150.0 - 90.0 * at, 60.0 + 90.0 * at, 4.0 + 14.0 * at);
        format!(
            r#"<rect x="9" y="9" width="{width}" height="{height}" rx="{radius}" fill="red" stroke="blue" stroke-width="4"/>"#
        )
    });
}

#[test]
fn corners_may_be_uneven_and_reach_past_the_middle() {
    assert_blends(|at| {
        let (round, sharp) = (40.0 + 50.0 * at, 20.0 - 15.0 * at);
        let (wide, tall) = (160.0 - round - sharp, 110.0 - round - sharp);
        let [big, small] = [round, sharp].map(|radius| format!("a{radius} {radius} 0 0 1"));
        format!(
            r#"<path fill="red" d="M{} 20h{wide}{small} {sharp} {sharp}v{tall}{big} -{round} {round}h-{wide}{small} -{sharp} -{sharp}v-{tall}{big} {round} -{round}z"/>"#,
            10.0 + round
        )
    });
}

#[test]
fn a_clip_that_takes_another_shape_leaves_and_reaches_its_own() {
    let frame = |clip: &str| {
        format!(r#"<clipPath id="c">{clip}</clipPath><g clip-path="url(#c)">{}</g>"#, rect("", [0, 0, 192, 192]))
    };
    let rig = pair(&frame(r#"<circle cx="96" cy="96" r="70"/>"#), &frame(r#"<path d="M96 20L20 96L96 170L170 96Z"/>"#));
    for (rest, moving) in [(0.0, 1e-4), (1.0, 0.9999)] {
        assert!(share_different(&picture_at(&rig, rest), &picture_at(&rig, moving), 48) < 0.01);
    }
}

#[test]
fn a_click_goes_through_a_border_and_a_bezel_but_not_through_an_icon() {
    let frame = r#"<rect id="Page" width="192" height="192" fill="white"/>
        <path id="Icon" d="M60 60h20v20" fill="none" stroke="black"/>
        <rect id="Border" x="20" y="20" width="150" height="150" fill="none" stroke="black"/>
        <path id="Bezel" fill="black" fill-rule="evenodd" d="M0 0h192v192h-192zM8 8v176h176v-176z"/>"#;
    let rig = pair(frame, frame);
    let pose = rig.pose_between([0, 1], 0.5);
    for (x, y, name) in [(3.0, 90.0, "Bezel"), (21.0, 90.0, "Border"), (65.0, 75.0, "Icon"), (120.0, 120.0, "Page")] {
        let top = rig.layers_at((x, y).into(), &pose).next().unwrap();
        assert_eq!(rig.design.layers[top].name, name);
    }
}

#[test]
fn a_turn_in_the_file_is_played_as_one() {
    assert_blends(|at| {
        format!(
            r#"<path d="M60 70L96 122L132 70" stroke="red" stroke-width="12" transform="rotate({} 96 96)"/>"#,
            180.0 * at
        )
    });
}

#[test]
fn shadows_clips_gradients_and_group_opacity_follow_their_box() {
    assert_blends(|at| {
        let (filter, side) = (drop_shadow("f", 2.0 + 8.0 * at, 2.0 + 6.0 * at), 60.0 + 50.0 * at);
        format!(
            r#"{filter}<g filter="url(#f)"><rect x="35" y="30" width="{side}" height="{side}" rx="8" fill="white"/></g>"#
        )
    });
    assert_blends(|at| {
        format!(
            r#"<clipPath id="c"><rect x="20" y="20" width="150" height="{}" rx="16"/></clipPath>
            <g clip-path="url(#c)"><path d="M0 0L192 40L100 192Z" fill="red"/></g>"#,
            50.0 + 90.0 * at
        )
    });
    assert_blends(|at| {
        format!(
            r#"<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
            <g opacity="{}"><rect y="9" width="{}" height="90" fill="url(#g)"/><circle cx="40" cy="99" r="30" fill="lime"/></g>"#,
            0.9 - 0.5 * at,
            80.0 + 90.0 * at
        )
    });
}

#[test]
fn an_image_grows_with_its_box() {
    let frame = |radius: u32| {
        format!(
            r#"<pattern id="p" width="1" height="1" patternContentUnits="objectBoundingBox">
            <image width="64" height="64" transform="scale(0.015625)" href="{}"/></pattern><circle cx="96" cy="96" r="{radius}" fill="url(#p)"/>"#,
            two_tone_url()
        )
    };
    let pixels = picture_at(&pair(&frame(20), &frame(80)), 0.5);
    let (red, blue) = ([255, 0, 0, 255], [0, 0, 255, 255]);
    assert_eq!([44, 48, 92, 100, 144, 148].map(|x| pixel(&pixels, x, 96)), [[0; 4], red, red, blue, blue, [0; 4]]);
}

#[test]
fn a_taller_frame_grows_and_what_is_in_it_keeps_its_size() {
    let frame = |height: i32| {
        let body = rect(r#"rx="8""#, [0, 0, 180, height]) + &rect(r#"fill="white""#, [12, 14, 90, 12]);
        format!(r#"<svg width="180" height="{height}" viewBox="0 0 180 {height}">{body}</svg>"#)
    };
    let rig = pair(&frame(40), &frame(120));
    assert_eq!(rig.design.size, (180.0, 120.0).into());
    assert_eq!(bounds_at(&rig, "Box at 0, 0", 0.5), Rect::new(0.0, 0.0, 180.0, 80.0));
    assert_eq!(fates(&rig)["Box at 12, 14"], "stays");
}

#[test]
fn the_same_words_move_and_scale() {
    let rig = pair(&text(r#"font-size="20""#, 10, 40, "Harbour"), &text(r#"font-size="40""#, 20, 150, "Harbour"));
    let middle = pair(&text(r#"font-size="30""#, 15, 95, "Harbour"), "");
    assert!(share_different(&picture_at(&rig, 0.5), &picture_at(&middle, 0.0), 64) < 0.1);
}

#[test]
fn other_words_cross_fade_whole_whether_live_or_outlined() {
    let outlined = |widths: &[u32]| {
        let letter = |(index, width): (usize, &u32)| format!("M{} 30h{width}v5h-{}v15h-4z", 20 + 18 * index, width - 4);
        format!(r#"<path d="{}" fill="black"/>"#, widths.iter().enumerate().map(letter).collect::<String>())
    };
    let live = |words| text(r#"font-size="24""#, 20, 50, words);
    for (from, to) in
        [(outlined(&[12, 6, 14, 9]), outlined(&[7, 14, 8, 12, 14, 5])), (live("Follow"), live("Following"))]
    {
        let rig = pair(&from, &to);
        let [first, middle, last, beyond] = [0.0, 0.25, 1.0, 1.15].map(|progress| picture_at(&rig, progress));
        for index in (3..first.len()).step_by(4) {
            let (under, over) = (0.75 * f64::from(first[index]) / 255.0, 0.25 * f64::from(last[index]) / 255.0);
            assert!((f64::from(middle[index]) / 255.0 - (under + over - under * over)).abs() < 0.03, "{from}");
        }
        assert!(share_different(&beyond, &last, 8) < 0.01);
    }
}

#[test]
fn what_has_no_partner_fades_slides_in_from_its_edge_or_scales() {
    let page = rect(r#"id="Page" fill="white""#, [0, 0, 192, 192]);
    let to = page.clone() + &named("Sheet", [0, 112, 192, 80]);
    let halfway = |unpaired: &str| {
        let rig = rig(&[&page, &to], json!([{ "layer": "Sheet", "unpaired": unpaired }]));
        (bounds_at(&rig, "Sheet", 0.5), pixel(&picture_at(&rig, 0.5), 96, 170)[0])
    };
    let faded = (255 + 0x33) / 2;
    assert!(matches!(halfway("fade"), (it, red) if it.y0 == 112.0 && u32::from(red).abs_diff(faded) < 2));
    assert_eq!(halfway("slide"), (Rect::new(0.0, 152.0, 192.0, 232.0), 0x33));
    assert!(matches!(halfway("scale").0, it if it.center() == (96.0, 152.0).into() && it.width() < 170.0));
}

#[test]
fn the_samples_leave_and_reach_each_frame_without_a_jump() {
    for sample in samples::Sample::ALL {
        let rig = rig(&sample.frames().iter().map(|(_, svg)| *svg).collect::<Vec<_>>(), json!([]));
        let area = (rig.design.size / 2.0).ceil().to_rect();
        let picture = |step, progress| {
            let node = rig.picture(&rig.pose_between(step, progress));
            crate::picture::render(&node, kurbo::Affine::scale(0.5), area, &crate::picture::Sprites::new())
        };
        for step in rig.steps() {
            let [rest, moved] = [0.0, 1e-4].map(|progress| picture(step, progress));
            let share = share_different(rest.data_as_u8_slice(), moved.data_as_u8_slice(), 24);
            assert!(share < 0.003, "{share} of {sample:?} jumps as {step:?} starts");
        }
        assert!(rig.design.frames.iter().all(|frame| frame.warnings.is_empty()));
    }
}
