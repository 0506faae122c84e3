//! How the page and the Lottie look is checked in Chromium, by `tests/conformance/design.ts`.

use serde_json::{Value, json};

use super::*;
use crate::document::Preset;
use crate::testing::{drop_shadow, rig, stepped};
use crate::warning::Code;

const HOSTILE: &str = "</script><b>|*x*";

fn written(target: DesignTarget, runtime: &str, shadows: bool) -> Export {
    let rules = json!([{ "layer": HOSTILE, "property": "size", "spring": "soft", "delayMs": 100 }]);
    let preset = json!({
        "version": 1, "runtime": runtime, "stages": { "design": { "frames": ["<i>.svg", "b.svg"], "rules": rules } },
        "springs": [
            { "name": "firm", "spring": { "tension": 400, "friction": 20 } },
            { "name": "soft", "spring": { "tension": 100, "friction": 60 } },
        ],
    });
    let preset = Preset::from_json(&preset.to_string()).unwrap().0;
    let frames = [0.0, 1.0].map(|at: f64| {
        format!(
            r#"{}<path id="Dart" d="M{} 9l20 5l-9 30z" fill="red"/><g id="{}" filter="url(#f)"><rect x="20" y="90" width="{}" height="40" fill="blue"/></g>"#,
            if shadows { drop_shadow("f", 4.0, 2.0 + at) } else { String::new() },
            10.0 + 100.0 * at,
            HOSTILE.replace('<', "&lt;"),
            50.0 + 70.0 * at
        )
    });
    let rig = rig(&[&frames[0], &frames[1]], rules);
    target.write(&Source { settings: &preset.stages.design, rig: &rig, score: &preset.setup().score() }).unwrap()
}

#[test]
fn the_spec_lists_each_change_with_its_spring_and_delay_and_keeps_names_as_text() {
    let spec = written(DesignTarget::Spec, "exact", false).code;
    for row in [
        "| soft | mass 1, stiffness 100, damping 60 |",
        "| Dart | Position | 10, 9 | 110, 9 | firm | 0 ms |",
        r"| &lt;/script>&lt;b>\|\*x\* | Size | 50, 40 | 120, 40 | soft | 100 ms |",
        "| Dart | Position | 110, 9 | 10, 9 | firm | 0 ms |",
    ] {
        assert!(spec.contains(row), "{row}\n{spec}");
    }
    assert!(!spec.contains('<'));
}

#[test]
fn the_page_holds_no_names_as_markup_and_says_where_the_library_would_differ() {
    let page = written(DesignTarget::Page, "exact", true);
    assert!(!page.code.contains("<i>") && !page.code.contains("<b>") && !page.code.contains("://"));
    assert_eq!(page.warnings, []);
    // Reanimated plays an over-damped spring as a critically damped one.
    let warnings = written(DesignTarget::Page, "reanimated", true).warnings;
    assert!(matches!(&warnings[..], [it] if it.code == Code::CurveGap && it.message.contains("soft")), "{warnings:?}");
}

#[test]
fn the_lottie_has_the_springs_curve_and_warns_of_a_shadow_that_changes() {
    let export = written(DesignTarget::Lottie, "exact", false);
    let lottie: Value = serde_json::from_str(&export.code).unwrap();
    let x_of = |key: &Value| key["s"][0].as_f64().unwrap();
    let keys = lottie["layers"].as_array().unwrap().last().unwrap()["ks"]["p"]["k"].as_array().unwrap();
    let first_move: Vec<&Value> =
        keys.iter().filter(|key| key["t"].as_f64() < lottie["markers"][1]["tm"].as_f64()).collect();
    assert!(first_move.len() > 20);
    for key in first_move {
        let secs = key["t"].as_f64().unwrap() / lottie["fr"].as_f64().unwrap();
        assert!((x_of(key) - x_of(&keys[0]) - 100.0 * stepped(400.0, 20.0, 0.0, secs)).abs() < 0.15, "{key}");
    }
    assert_eq!(export.warnings, []);
    assert!(written(DesignTarget::Lottie, "exact", true).warnings[0].message.contains("shadow"));
}
