use usvg::roxmltree::Document;

use super::*;
use crate::document::Preset;
use crate::sim::morph::samples;
use crate::testing::{stack, svg};

fn wobbly(morph: &str) -> Preset {
    let text = format!(r#"{{"spring": {{"tension": 180, "friction": 12}}, "stages": {{"morph": {morph}}}}}"#);
    Preset::from_json(&text).unwrap().0
}

fn written(target: MorphTarget, stack: &Stack, preset: &Preset) -> Export {
    write(target, stack, &preset.named_motion(), preset.stages.morph.stagger_ms, preset.travel()).unwrap()
}

fn arrows() -> Stack {
    stack(samples::ALL[2].markup[0], samples::ALL[2].markup[1])
}

#[test]
fn a_few_lottie_keys_turn_a_layer_as_the_closed_form_does() {
    let lottie: Value = serde_json::from_str(&written(MorphTarget::Lottie, &arrows(), &wobbly("{}")).code).unwrap();
    let keys = lottie["layers"].as_array().unwrap().iter().find_map(|layer| layer["ks"]["r"]["k"].as_array()).unwrap();
    assert!((4..=14).contains(&keys.len()), "{}", keys.len());
    let number = |key: &Value, place: &str| key.pointer(place).and_then(Value::as_f64).unwrap();
    for ([from, to], s) in keys.array_windows().flat_map(|span| [0.2, 0.5, 0.8].map(|s: f64| (span, s))) {
        let along = |axis: &str, place: &str| {
            let [out, into] = ["o", "i"].map(|handle| number(from, &format!("/{handle}/{axis}/0")));
            let eased = 3.0 * s * (1.0 - s) * ((1.0 - s) * out + s * into) + s.powi(3);
            number(from, place) + eased * (number(to, place) - number(from, place))
        };
        // Friction 12 decays at 6 a second, and tension 180 leaves √(180 − 36) to swing.
        let secs = along("x", "/t") / 60.0;
        let exact = 1.0 - (-6.0 * secs).exp() * ((12.0 * secs).cos() + 0.5 * (12.0 * secs).sin());
        assert!((along("y", "/s/0") / 90.0 - exact).abs() < 0.004, "at {secs} s");
    }
}

#[test]
fn lottie_keeps_a_screens_size_and_is_written_as_rlottie_needs() {
    let screen = |y: u16| {
        format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 390 844'><path d='M20 {y}h350v90H20z'/></svg>")
    };
    let code = written(MorphTarget::Lottie, &stack(&screen(700), &screen(400)), &wobbly("{}")).code;
    let lottie: Value = serde_json::from_str(&code).unwrap();
    assert!(lottie["w"] == 390 && lottie["h"] == 844 && lottie["layers"][0]["ddd"] == 0, "{code}");
    let (last, earlier) = lottie["layers"][0]["ks"]["p"]["k"].as_array().unwrap().split_last().unwrap();
    assert!(last.as_object().unwrap().keys().eq(["t", "s"]) && earlier.iter().all(|key| key["i"].is_object()));
}

#[test]
fn every_sample_is_well_formed_in_every_target_and_keeps_its_paint() {
    for sample in samples::ALL {
        let (stack, preset) = (stack(sample.markup[0], sample.markup[1]), wobbly(r#"{"staggerMs": 30}"#));
        let code = |target| written(target, &stack, &preset).code;
        assert!(
            Document::parse(&code(MorphTarget::Svg)).is_ok() && Document::parse(&code(MorphTarget::Android)).is_ok()
        );
        let lottie: Value = serde_json::from_str(&code(MorphTarget::Lottie)).unwrap();
        assert_eq!(lottie["layers"].as_array().unwrap().len(), stack.pieces.len());
        for web in [MorphTarget::Svg, MorphTarget::ReactSpring].map(code) {
            for paint in ["currentColor", "Gradient"] {
                assert_eq!(web.contains(paint), sample.markup.concat().contains(paint), "{paint} in {web}");
            }
        }
    }
}

#[test]
fn a_stagger_delays_the_later_part_in_the_component_and_in_keys() {
    let tiles = |y: u8| svg(&format!("<path id='A' d='M2 {y}h4v4H2z'/><path id='B' d='M{y} 9h8v4h-8z' fill='red'/>"));
    let (stack, preset) = (stack(&tiles(2), &tiles(16)), wobbly(r#"{"staggerMs": 100}"#));
    assert!(written(MorphTarget::ReactSpring, &stack, &preset).code.contains("delay: 100,"));
    let lottie: Value = serde_json::from_str(&written(MorphTarget::Lottie, &stack, &preset).code).unwrap();
    assert_eq!([0, 1].map(|layer| lottie["layers"][layer]["ks"]["p"]["k"][0]["t"].as_f64()), [Some(6.0), Some(0.0)]);
}

#[test]
fn what_a_target_cannot_carry_is_a_warning_and_a_layers_name_stays_text() {
    let warnings = |target| written(target, &arrows(), &wobbly("{}")).warnings;
    assert!(warnings(MorphTarget::Lottie)[0].message.contains("currentColor") && warnings(MorphTarget::Svg).is_empty());

    let named = |x: u8| svg(&format!("<path id='&quot;/>*/--&gt;{{a}}' d='M{x} 2h4v4z'/>"));
    let stack = stack(&named(2), &named(12));
    let code = |target| written(target, &stack, &wobbly("{}")).code;
    assert_eq!(serde_json::from_str::<Value>(&code(MorphTarget::Lottie)).unwrap()["layers"][0]["nm"], "\"/>*/-->{a}");
    assert!(
        [MorphTarget::Svg, MorphTarget::Android, MorphTarget::ReactSpring].iter().all(|it| !code(*it).contains("{a}"))
    );
}

#[test]
fn a_hole_that_has_closed_stays_closed_through_lotties_overshoot() {
    let stack = stack(&svg("<path d='M2 2H22V22H2ZM6 6V18H18V6Z'/>"), &svg("<path d='M2 2H22V22H2Z'/>"));
    let lottie: Value = serde_json::from_str(&written(MorphTarget::Lottie, &stack, &wobbly("{}")).code).unwrap();
    let keys = lottie["layers"][0]["shapes"][0]["it"][1]["ks"]["k"].as_array().unwrap();
    // The spring first reaches its target at (π − atan 2) / 12 s, at frame 10.2, and is beyond it for π / 12 s.
    let beyond: Vec<_> = keys.iter().filter(|key| (10.0..26.0).contains(&key["t"].as_f64().unwrap())).collect();
    assert!(beyond.len() >= 2 && beyond.iter().all(|key| key["s"][0]["v"][0] == json!([240.0, 240.0])), "{beyond:?}");
}
