//! `springlab design`, and a design in a render and a hand-off.

use std::fs;
use std::path::Path;

use serde_json::json;
use tempfile::TempDir;

use crate::{error_of, json_of};

const PRESET: &str = include_str!("../fixtures/preset-v1-design.json");

/// The preset at `shop/shop.json`, whose card goes from 10 to 110 down the frame.
fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let frame = |height: u32, top: u32, dot: &str| {
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="100" height="{height}"><rect id="{dot}" x="90" width="9" height="9"/>
            <rect id="Card" x="10" y="{top}" width="60" height="40" fill="red"/></svg>"#
        )
    };
    fs::create_dir_all(folder.path().join("shop/frames")).unwrap();
    for (name, text) in [
        ("shop.json", PRESET.into()),
        ("list.svg", frame(160, 10, "Dot")),
        ("frames/detail.svg", frame(200, 110, "Badge")),
    ] {
        fs::write(folder.path().join("shop").join(name), text).unwrap();
    }
    folder
}

/// To a fraction of a pixel.
fn card_top(folder: &Path, arguments: &str) -> f64 {
    json_of(folder, &format!("design frame {arguments} -o out.png"));
    let image = image::open(folder.join("out.png")).unwrap().into_rgba8();
    let first = (0..image.height()).find(|y| image[(40, *y)][3] > 0).unwrap();
    f64::from(first) + 1.0 - f64::from(image[(40, first)][3]) / 255.0
}

/// The textbook solution for a spring that swings.
fn progress(tension: f64, friction: f64, secs: f64) -> f64 {
    let (decay, pace) = (friction / 2.0, (tension - friction * friction / 4.0).sqrt());
    1.0 - (-decay * secs).exp() * ((pace * secs).cos() + decay / pace * (pace * secs).sin())
}

#[test]
fn a_frame_is_drawn_at_a_progress_or_at_a_time_by_the_rules() {
    let folder = folder();
    let (at, both) = (folder.path(), "shop/list.svg shop/frames/detail.svg");
    let printed = json_of(at, &format!("design frame {both} --progress 0.5 --scale 2 -o out.png"));
    assert_eq!(printed, json!({ "file": "out.png", "width": 200, "height": 400, "warnings": [] }));
    let moved = 100.0 * progress(330.0, 26.0, 0.09);
    for (arguments, top) in [
        (format!("{both} --progress 1.2"), 130.0),
        ("shop/shop.json --at 90".into(), 10.0 + moved),
        // The rule for the layer is more specific than that for the direction.
        ("shop/shop.json --at 90 --back".into(), 110.0 - moved),
    ] {
        assert!((card_top(at, &arguments) - top).abs() < 0.05, "{arguments}");
    }
}

#[test]
fn layers_are_listed_with_their_changes() {
    let listed = json_of(folder().path(), "design layers shop/shop.json");
    let change = json!({ "property": "position", "from": [10, 10], "to": [10, 110], "spring": "sheet", "delayMs": 0 });
    let layers = json!([
        { "name": "Dot", "kind": "stays", "parent": null, "changes": [] },
        { "name": "Card", "kind": "changes", "parent": null, "changes": [change] },
    ]);
    assert_eq!(listed, json!({ "layers": layers, "warnings": [] }));
}

#[test]
fn screenshots_cross_fade() {
    let folder = tempfile::tempdir().unwrap();
    for (name, colour) in [("a.png", [200, 0, 0]), ("b.png", [0, 0, 100])] {
        image::RgbImage::from_pixel(30, 60, colour.into()).save(folder.path().join(name)).unwrap();
    }
    json_of(folder.path(), "design frame a.png b.png --progress 0.5 -o out.png");
    let middle = image::open(folder.path().join("out.png")).unwrap().into_rgba8()[(9, 9)].0;
    assert!(middle.iter().zip([100, 0, 50, 255]).all(|(own, expected)| own.abs_diff(expected) <= 2), "{middle:?}");
}

#[test]
fn a_screenshot_at_three_times_a_drawn_frame_takes_its_size() {
    let folder = tempfile::tempdir().unwrap();
    let drawn = r#"<svg width="30" height="60"><rect width="30" height="60" fill="red"/></svg>"#;
    fs::write(folder.path().join("a.svg"), drawn).unwrap();
    let halves = |x, _| if x < 45 { [0, 0, 255] } else { [0, 255, 0] }.into();
    image::RgbImage::from_fn(90, 180, halves).save(folder.path().join("b.png")).unwrap();
    json_of(folder.path(), "design frame a.svg b.png --progress 1 -o out.png");
    let end = image::open(folder.path().join("out.png")).unwrap().into_rgb8();
    assert_eq!((end.dimensions(), end[(5, 50)].0, end[(25, 50)].0), ((30, 60), [0, 0, 255], [0, 255, 0]));
}

#[test]
fn the_spec_lists_a_fade_once_for_a_card_and_all_that_is_on_it() {
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("presets/frames");
    let spec = json_of(&samples, "design export list.svg detail.svg --target spec");
    let spec = spec["code"].as_str().unwrap();
    assert!(spec.contains("| Violet Ridge (leaves) | Opacity | 1 | 0 |") && !spec.contains("Violet sun"), "{spec}");
}

#[test]
fn a_hand_off_has_the_page_and_the_spec_and_falls_behind_when_a_frame_changes() {
    let folder = folder();
    let at = folder.path();
    json_of(at, "handoff shop/shop.json -o out");
    for (file, target) in [("design.html", "page"), ("design.md", "spec")] {
        let export = json_of(at, &format!("design export shop/shop.json --target {target}"));
        let longest = export["code"].as_str().unwrap().lines().max_by_key(|line| line.len()).unwrap();
        assert!(fs::read_to_string(at.join("out").join(file)).unwrap().contains(longest));
    }
    let check = || crate::run(at, "handoff shop/shop.json -o out --check").status.code();
    assert_eq!(check(), Some(0));
    let frame = at.join("shop/list.svg");
    fs::write(&frame, fs::read_to_string(&frame).unwrap().replace("red", "blue")).unwrap();
    assert_eq!(check(), Some(1));
}

#[test]
fn a_design_is_rendered_as_a_gif() {
    let folder = folder();
    let printed = json_of(
        folder.path(),
        "render shop/shop.json --stage design --subject --size 100x200 --duration 200 --fps 20 -o a.gif",
    );
    assert_eq!([&printed["frames"], &printed["warnings"]], [&json!(4), &json!([])]);
    fs::remove_file(folder.path().join("shop/list.svg")).unwrap();
    assert!(error_of(folder.path(), "render shop/shop.json --stage design -o a.png").contains("list.svg"));
}

#[test]
fn bad_input_is_refused_by_its_cause() {
    let folder = folder();
    let at = folder.path();
    let svg = |size: u32, body: String| format!(r#"<svg width="{size}" height="99">{body}</svg>"#);
    for (name, text, words) in [
        ("cut.svg", "<svg>\n<g></svg>".to_owned(), "2:4"),
        ("wide.svg", svg(20_000, String::new()), "16,384"),
        ("many.svg", svg(99, r#"<rect width="1" height="1"/>"#.repeat(10_001)), "limit is 10,000"),
        ("fake.png", "no picture".to_owned(), "fake.png"),
    ] {
        fs::write(at.join(name), text).unwrap();
        let error = error_of(at, &format!("design layers shop/list.svg {name}"));
        assert!(error.contains(name) && error.contains(words), "{error}");
    }
    fs::write(at.join("shop/other.json"), PRESET.replace(r#""spring": "sheet""#, r#""spring": "shet""#)).unwrap();
    for (line, words) in [
        ("layers shop/other.json", "“shet”"),
        ("layers shop/list.svg", "two or more"),
        ("layers wobbly", "stages.design.frames"),
        ("frame shop/shop.json --at 0 --scale 99 -o a.png", "--scale"),
        ("export shop/shop.json --target page -o shop/list.svg", "also an input"),
    ] {
        let error = error_of(at, &format!("design {line}"));
        assert!(error.contains(words), "{error}");
    }
}
