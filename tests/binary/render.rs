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

fn still(folder: &Path, arguments: &str) -> RgbaImage {
    render(folder, "still.png", arguments).unwrap();
    image::open(folder.join("still.png")).unwrap().into_rgba8()
}

#[test]
fn a_slowed_clip_is_longer_and_has_the_frames_of_the_times_between() {
    let (folder, scene) = (tempfile::tempdir().unwrap(), "--stage curve --subject --size 200x150");
    let file =
        render(folder.path(), "a.apng", &format!("{scene} --at 50 --duration 100 --speed 0.25 --fps 10")).unwrap();
    let frames = PngDecoder::new(file).unwrap().apng().unwrap().into_frames().collect_frames().unwrap();
    assert_eq!(delays_ms(&frames), [100.0; 4]);
    assert!(*frames[2].buffer() == still(folder.path(), &format!("{scene} --at 100")));
}

#[test]
fn springs_side_by_side_each_play_as_themselves_wherever_they_stand() {
    let folder = tempfile::tempdir().unwrap();
    for stage in ["modal", "mesh", "morph", "design", "board", "carousel", "compare"] {
        let halves = |first: &str, second: &str| {
            let whole =
                still(folder.path(), &format!("{first} --beside {second} --stage {stage} --size 800x560 --at 330"));
            // Under the names. Each column is 380 wide, 12 from the edge and 16 from the other.
            [12, 408].map(|left| image::imageops::crop_imm(&whole, left, 64, 380, 484).to_image())
        };
        let ([quick, slow], [slow_first, quick_second]) = (halves("stiff", "molasses"), halves("molasses", "stiff"));
        let apart = mean_difference(&quick, &slow);
        let moved = mean_difference(&quick, &quick_second).max(mean_difference(&slow, &slow_first));
        assert!(apart > 0.3 && moved < 0.1 * apart, "{apart} and {moved} on {stage}");
    }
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
        ("new.png", "--stage window --beside slow", "not the whole window"),
        ("new.gif", "--stage mesh --speed 0", "expected 0.01 to 10"),
        ("new.gif", "--stage curve --duration 9000 --speed 0.01", "the limit is 600 s"),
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
    let preset = r#"{"version": 1, "stages": {"carousel": {"images": ["gone.png"]}, "cards": {"pictures": {"images": ["gone.png"]}}}}"#;
    for stage in ["carousel", "overview", "cards"] {
        let arguments = ["render", preset, "--stage", stage, "--size", "200x150", "-o", "a.png", "--json"];
        let output = springlab().args(arguments).current_dir(folder.path()).output().unwrap();
        let warnings = &serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["warnings"];
        assert!(warnings[0]["code"] == "not-drawn" && warnings[0].to_string().contains("gone.png"), "{warnings}");
    }
}
