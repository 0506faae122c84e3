//! Pictures are held to closed forms, and to resvg, which shares only the parser.

use kurbo::{Rect, Vec2};

use super::*;
use crate::geometry::RoundedBox;
use crate::read::frame::Frame;
use crate::testing::{drawn, drop_shadow, painted, pixel, screen, share_different, two_tone_url};
use crate::warning::Code;

fn frame(body: &str) -> Frame {
    Frame::of_svg(&screen(body)).unwrap()
}

/// The share of a normal distribution that is under `deviations`, by the midpoint rule.
fn normal_share(deviations: f64) -> f64 {
    let step = (deviations + 8.0) / 4000.0;
    let density = |at: f64| (-at * at / 2.0).exp() / std::f64::consts::TAU.sqrt();
    (0..4000).map(|index| step * density(-8.0 + step * (f64::from(index) + 0.5))).sum()
}

#[test]
fn the_edge_of_a_box_shadow_is_a_gaussian_of_its_deviation() {
    for (deviation, is_inner) in [(2.0, false), (5.0, false), (12.0, false), (5.0, true)] {
        let shadow = Shadow {
            offset: Vec2::new(6.0, 0.0),
            deviation,
            spread: 0.0,
            colour: [0; 3],
            opacity: 1.0,
            blend: Mix::Normal,
            is_inner,
            is_hard: true,
            is_knocked_out: false,
        };
        let outline = RoundedBox::sharp(Rect::new(60.0, -200.0, 400.0, 400.0));
        let pixels = painted(&Content::Shadow(outline, shadow).into());
        for x in if is_inner { 60..120 } else { 20..120 } {
            let cast = normal_share((x as f64 + 0.5 - 66.0) / deviation);
            let expected = 255.0 * if is_inner { 1.0 - cast } else { cast };
            let alpha = f64::from(pixel(&pixels, x, 96)[3]);
            assert!((alpha - expected).abs() < 4.0, "deviation {deviation} at {x}: {alpha}, not {expected}");
        }
    }
}

#[test]
fn effects_clips_masks_and_paints_look_as_in_resvg() {
    let card = r##"<rect x="40" y="40" width="110" height="90" rx="14" fill="#fc0"/>"##;
    let star = r##"<path d="M96 20L140 160L25 75H167L52 160Z" fill="#e33"/>"##;
    let filter = |steps: &str| {
        format!(
            r#"<filter id="f" x="0" y="0" width="192" height="192" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB">{steps}</filter>"#
        )
    };
    let inner = filter(
        r#"<feColorMatrix in="SourceAlpha" values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 127 0" result="hard"/><feOffset dy="6"/>
        <feGaussianBlur stdDeviation="5"/><feComposite in2="hard" operator="arithmetic" k2="-1" k3="1"/>
        <feColorMatrix values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0.7 0"/><feBlend in2="SourceGraphic"/>"#,
    );
    let spread = filter(
        r#"<feMorphology in="SourceAlpha" radius="5" operator="dilate"/><feOffset dx="7"/><feGaussianBlur stdDeviation="6"/>
        <feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>"#,
    );
    let filters = [
        drop_shadow("f", 8.0, 6.0),
        inner,
        spread,
        filter(r#"<feGaussianBlur stdDeviation="9"/>"#),
        filter(r##"<feDropShadow dx="-5" dy="9" stdDeviation="4" flood-color="#06f"/>"##),
    ];
    let mut bodies: Vec<String> = Vec::new();
    for filter in filters {
        bodies.extend([card, star].map(|shape| format!(r#"{filter}<g filter="url(#f)">{shape}</g>"#)));
    }
    let ramp = r##"<linearGradient id="g"><stop stop-color="#fff"/><stop offset="1" stop-color="#00f" stop-opacity=".2"/></linearGradient>"##;
    let wash = r#"<rect width="192" height="192" fill="url(#g)"/>"#;
    bodies.extend([
        format!(r#"<g opacity=".5">{card}{star}</g>"#),
        format!(r#"{card}<g style="mix-blend-mode:multiply">{star}</g>"#),
        format!(r#"{ramp}<clipPath id="c">{card}{star}</clipPath><g clip-path="url(#c)">{wash}</g>"#),
        format!(r#"{ramp}<mask id="m">{wash}</mask><g mask="url(#m)">{star}</g>"#),
        format!(r#"{ramp}<mask id="m" style="mask-type:alpha">{wash}</mask><g mask="url(#m)">{card}</g>"#),
        format!(r#"<mask id="m">{}</mask><g mask="url(#m)">{star}</g>"#, card.replace("#fc0", "#fff")),
    ]);
    for body in bodies {
        let frame = frame(&body);
        let share = share_different(&painted(&frame.root), drawn(&screen(&body)).data(), 24);
        assert!(share < 0.02 && frame.warnings.is_empty(), "{share} differs, with {:?}:\n{body}", frame.warnings);
    }
}

#[test]
fn an_image_fill_and_live_text_are_drawn() {
    let frame = frame(&format!(
        r#"<pattern id="p" width="1" height="1" patternContentUnits="objectBoundingBox">
        <image width="64" height="64" transform="scale(0.015625)" href="{}"/></pattern>
        <circle cx="96" cy="60" r="50" fill="url(#p)"/><text x="20" y="180" font-family="springlab" font-size="60" fill="lime">I</text>"#,
        two_tone_url()
    ));
    let pixels = painted(&frame.root);
    let expected = [[255, 0, 0, 255], [0, 0, 255, 255], [0; 4], [0, 255, 0, 255]];
    assert_eq!([(60, 60), (130, 60), (50, 14), (28, 160)].map(|(x, y)| pixel(&pixels, x, y)), expected);
    assert_eq!(frame.warnings, []);
}

#[test]
fn what_is_left_out_is_named_and_no_other_file_is_loaded() {
    let folder = tempfile::tempdir().unwrap();
    let photo = folder.path().join("photo.png");
    image::RgbImage::new(8, 8).save(&photo).unwrap();
    let dot = r#"<rect width="4" height="4" fill="red"/>"#;
    for (body, code, words) in [
        (
            format!(r#"<image x="90" y="90" width="20" height="20" href="{}"/>"#, photo.display()),
            Code::NotDrawn,
            "linked",
        ),
        (r#"<image width="9" height="9" href="data:image/png;base64,AAAA"/>"#.into(), Code::NotDrawn, "cannot be read"),
        (
            r#"<text y="9" font-family="Nonesuch Grotesk" fill="red">a</text>"#.into(),
            Code::MissingFont,
            "Nonesuch Grotesk",
        ),
        (format!(r#"<filter id="f"><feTurbulence/></filter><g filter="url(#f)">{dot}</g>"#), Code::NotDrawn, "filters"),
        (r#"<foreignObject><div style="backdrop-filter:blur(4px)"/></foreignObject>"#.into(), Code::NotDrawn, "blurs"),
    ] {
        let frame = frame(&format!("{dot}{body}"));
        assert!(matches!(&frame.warnings[..], [it] if it.code == code && it.message.contains(words)), "{frame:?}");
        assert_eq!(pixel(&painted(&frame.root), 100, 100), [0; 4]);
    }
}

#[test]
fn a_smaller_copy_of_a_bitmap_keeps_its_mean_at_any_size() {
    for (width, height) in [(64, 64), (7, 5), (3, 33), (1, 9)] {
        let image = image::RgbaImage::from_fn(width, height, |x, _| image::Rgba([(255 * x / width) as u8, 9, 0, 255]));
        let (bitmap, expected) = (Bitmap::of_image(image), 127.5 * f64::from(width - 1) / f64::from(width));
        let small = bitmap.for_scale(0.5).to_image();
        let mean = small.pixels().map(|pixel| f64::from(pixel[0])).sum::<f64>() / small.pixels().len() as f64;
        assert!((mean - expected).abs() <= 130.0 / f64::from(width), "{width} × {height}: {mean}, not {expected}");
    }
}

#[test]
fn a_stroked_loop_that_is_narrower_than_its_pen_is_a_solid_dot() {
    for (data, join) in [("M96 96h.1v.1H96Z", "round"), ("M90 90h12v12H90Z", "miter"), ("M40 96h99v4H40Z", "round")] {
        let body = format!(r##"<path d="{data}" stroke="#000" stroke-width="60" stroke-linejoin="{join}"/>"##);
        let share = share_different(&painted(&frame(&body).root), drawn(&screen(&body)).data(), 128);
        assert!(share < 0.03, "{data}: {share}");
    }
}
