//! `render`, with its files read back by the `image` crate's decoders.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

use image::codecs::gif::GifDecoder;
use image::codecs::png::PngDecoder;
use image::{AnimationDecoder, Frame, RgbaImage};

use crate::springlab;

fn render(folder: &Path, name: &str, arguments: &str) -> Result<BufReader<File>, String> {
    let output =
        springlab().args(["render", "-o", name]).args(arguments.split(' ')).current_dir(folder).output().unwrap();
    if output.status.success() {
        Ok(BufReader::new(File::open(folder.join(name)).unwrap()))
    } else {
        Err(String::from_utf8(output.stderr).unwrap())
    }
}

fn delays_ms(frames: &[Frame]) -> Vec<f64> {
    frames.iter().map(|frame| std::time::Duration::from(frame.delay()).as_secs_f64() * 1000.0).collect()
}

fn mean_difference(a: &RgbaImage, b: &RgbaImage) -> f64 {
    a.iter().zip(b.iter()).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / a.len() as f64
}

#[test]
fn an_animations_frames_are_the_stills_of_their_times_and_its_delays_add_up() {
    let (folder, scene) = (tempfile::tempdir().unwrap(), "--stage overview --size 200x150");
    let folder = folder.path();
    render(folder, "still.png", &format!("{scene} --at 100")).unwrap();
    let still = image::open(folder.join("still.png")).unwrap().into_rgba8();

    let moving = format!("{scene} --duration 200 --fps 30");
    let apng = PngDecoder::new(render(folder, "a.apng", &moving).unwrap())
        .unwrap()
        .apng()
        .unwrap()
        .into_frames()
        .collect_frames()
        .unwrap();
    assert!(apng.len() == 6 && (delays_ms(&apng).iter().sum::<f64>() - 200.0).abs() < 0.01);
    assert!(*apng[3].buffer() == still && mean_difference(apng[0].buffer(), &still) > 2.0);

    let gif =
        GifDecoder::new(render(folder, "a.gif", &moving).unwrap()).unwrap().into_frames().collect_frames().unwrap();
    assert_eq!(delays_ms(&gif), [30.0, 40.0, 30.0, 30.0, 40.0, 30.0]);
    assert!(mean_difference(gif[3].buffer(), &still) < 1.0);
    render(folder, "again.gif", &moving).unwrap();
    assert!(fs::read(folder.join("a.gif")).unwrap() == fs::read(folder.join("again.gif")).unwrap());
}

#[test]
fn a_failed_render_says_why_and_leaves_the_folder_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("broken.stl"), "solid?").unwrap();
    fs::write(folder.path().join("old.gif"), "old").unwrap();
    for (name, arguments, expected) in [
        ("old.gif", "--stage window --open broken.stl", "broken.stl is not a readable STL"),
        ("new.jpg", "--stage mesh", "must end in .png"),
        ("missing/new.png", "--stage mesh", "its folder does not exist"),
        ("new.png", "--stage mesh --size 0x9", "each side from 16"),
    ] {
        let error = render(folder.path(), name, arguments).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
    assert!(
        fs::read_dir(folder.path()).unwrap().count() == 2 && fs::read(folder.path().join("old.gif")).unwrap() == b"old"
    );
}

#[test]
fn a_rendered_morph_says_what_was_left_out_of_its_shapes() {
    let folder = tempfile::tempdir().unwrap();
    let preset = r#"{"stages": {"morph": {"from": {"text": "<svg><circle r='9'/><text>Hi</text></svg>"}}}}"#;
    let arguments = ["render", preset, "--stage", "morph", "-o", "a.png", "--json"];
    let output = springlab().args(arguments).current_dir(folder.path()).output().unwrap();
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(report["warnings"][0]["message"].as_str().unwrap().to_lowercase().contains("text"), "{report}");
}

#[test]
fn a_missing_card_image_is_warned_of() {
    let folder = tempfile::tempdir().unwrap();
    let preset = r#"{"version": 1, "stages": {"carousel": {"images": ["gone.png"]}}}"#;
    for stage in ["carousel", "overview"] {
        let arguments = ["render", preset, "--stage", stage, "--size", "200x150", "-o", "a.png", "--json"];
        let output = springlab().args(arguments).current_dir(folder.path()).output().unwrap();
        let warnings = &serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["warnings"];
        assert!(warnings[0]["code"] == "not-drawn" && warnings[0].to_string().contains("gone.png"), "{warnings}");
    }
}
