use std::fs;
use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::springlab;

#[track_caller]
fn json_of(arguments: &[&str]) -> Value {
    let output = springlab().args(arguments).arg("--json").output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn error_of(arguments: &[&str]) -> String {
    let output = springlab().args(arguments).output().unwrap();
    assert!(output.status.code() == Some(2) && output.stdout.is_empty(), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

fn is_near(value: &Value, expected: f64) -> bool {
    (value.as_f64().unwrap() - expected).abs() < 1e-6
}

fn names(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item["name"].as_str().unwrap()).collect()
}

#[test]
fn lists_presets_and_stages() {
    let presets = json_of(&["presets"]);
    assert!(
        ["default", "gentle", "wobbly", "stiff", "slow", "molasses", "sheet"]
            .iter()
            .all(|name| names(&presets).contains(name))
    );
    assert!(names(&json_of(&["stages"])).contains(&"curve"));
}

#[test]
fn a_component_is_typescript_when_the_flag_or_the_files_name_asks() {
    let pager = ["export", "wobbly", "--stage", "pager"];
    let code = |flags: &[&str]| json_of(&[&pager, flags].concat())["code"].as_str().unwrap().to_owned();
    let typed = code(&["--typescript"]);
    assert!(typed.contains("export interface PagerProps") && !code(&[]).contains("PagerProps"));
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("Pager.tsx");
    code(&["-o", file.to_str().unwrap()]);
    assert_eq!(fs::read_to_string(file).unwrap(), typed);
    assert!(error_of(&["export", "wobbly", "--target", "css", "--typescript"]).contains("--typescript"));
}

#[test]
fn inspect_warns_where_the_snippets_own_library_plays_another_curve() {
    let codes = |snippet: &str| {
        let report = json_of(&["inspect", snippet]);
        report["warnings"].as_array().unwrap().iter().map(|it| it["code"].clone()).collect::<Value>()
    };
    assert_eq!(codes("withSpring(1, { mass: 1, stiffness: 100, damping: 100 })"), json!(["overdamped-as-critical"]));
    assert_eq!(codes("useSpring({ config: { mass: 0.01 } })"), json!(["diverges"]));
    assert_eq!(codes("withSpring(1, { mass: 1, stiffness: 100, damping: 10 })"), json!([]));
    assert_eq!(codes("{ type: 'spring', stiffness: 100, damping: 100 }"), json!([]));
}

#[test]
fn inspect_gives_the_closed_form_figures() {
    let report = json_of(&["inspect", "{ mass: 2, tension: 200, friction: 40 }"]);
    assert_eq!((&report["mass"], &report["dampingRatio"], &report["overshoot"]), (&json!(2), &json!(1), &json!(0)));
    // ω is 10, and (1 + u)·e^(−u) falls to 0.001 at u = 9.2334134765.
    assert!(
        is_near(&report["responseMs"], 200.0 * std::f64::consts::PI) && is_near(&report["settleMs"], 923.341_347_65)
    );
    assert_eq!((&report["dialect"], &report["warnings"]), (&json!("react-spring"), &json!([])));
    assert_eq!(json_of(&["inspect", "tension: 100, friction: 0"])["settleMs"], Value::Null);
    assert_eq!(
        json_of(&["inspect", "{ tension: 170, friction: 26 }", "--dialect", "react-native"])["tension"],
        json!(700.8)
    );
}

#[test]
fn inspect_all_lists_each_spring_with_its_own_warnings_and_what_it_could_not_read() {
    let text = "const lift = withSpring(1, { damping: 20 });\nwithSpring(1, { mass: 2, stiffness: 50, damping: 20 });\nwithSpring(1, theme.feel);";
    let listed = json_of(&["inspect", text, "--all"]);
    let [first, second] = [0, 1].map(|index| &listed["springs"][index]);
    assert_eq!((&first["name"], &first["warnings"][0]["code"]), (&json!("lift"), &json!("version-differs")));
    assert_eq!((&second["line"], &second["dampingRatio"], &second["warnings"]), (&json!(2), &json!(1), &json!([])));
    assert!(listed["unread"][0]["reason"].as_str().unwrap().contains("theme.feel"));
}

#[test]
fn sample_runs_from_the_start_to_the_rest_frame() {
    for (runtime, first, rest_frame) in [
        ("react-spring", 2.573_746, 55),
        ("motion", 2.422_414, 60),
        ("reanimated", 2.331_737, 97),
        ("exact", 2.331_737, 69),
    ] {
        let sample = json_of(&["sample", "wobbly", "--runtime", runtime, "--to", "100"]);
        let frames = sample["frames"].as_array().unwrap();
        assert!(frames[0] == json!({ "ms": 0, "value": 0 }) && is_near(&frames[1]["value"], first), "{runtime}");
        assert_eq!(
            (frames.len() - 1, &frames[rest_frame]),
            (rest_frame, &json!({ "ms": sample["restMs"], "value": 100 }))
        );
    }
}

#[test]
fn sample_takes_negative_numbers_and_stops_an_endless_spring() {
    let sample = json_of(&[
        "sample",
        "{tension: 100, friction: 0, velocity: 5}",
        "--from",
        "-2",
        "--to",
        "-2",
        "--velocity",
        "-1800",
        "--fps",
        "10",
    ]);
    assert_eq!((sample["frames"].as_array().unwrap().len(), &sample["restMs"]), (601, &Value::Null));
    assert!(is_near(&sample["frames"][1]["value"], -2.0 - 180.0 * 1f64.sin()));
    assert_eq!(sample["warnings"][0]["code"], "never-settles");
}

#[test]
fn a_snippet_plays_literally_in_its_own_runtime_and_as_an_export_in_others() {
    let frames = |spring, runtime| {
        json_of(&["sample", spring, "--runtime", runtime, "--to", "5"])["frames"].as_array().unwrap().len() - 1
    };
    assert_eq!(frames("{ type: 'spring', stiffness: 180, damping: 12 }", "motion"), 30);
    assert!(frames("wobbly", "motion") > 50);
    assert_eq!(frames("withSpring(1, { stiffness: 0 })", "reanimated"), 1);
    assert!(error_of(&["sample", "withSpring(1, { stiffness: 0 })"]).contains("`stiffness`"));
}

#[test]
fn a_blow_up_is_null_and_a_warning() {
    let sample = json_of(&["sample", "{ mass: 0.01, tension: 170 }", "--runtime", "react-spring", "--to", "100"]);
    assert_eq!(
        (sample["frames"].as_array().unwrap().len() - 1, &sample["warnings"][0]["code"]),
        (88, &json!("diverges"))
    );
}

#[test]
fn export_writes_a_preset_that_reads_back_from_a_file_a_folder_or_standard_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.json");
    json_of(&[
        "export",
        "withSpring(1, { damping: 15, stiffness: 150 })",
        "--target",
        "preset",
        "-o",
        path.to_str().unwrap(),
    ]);
    assert_eq!(json_of(&["inspect", path.to_str().unwrap()])["mass"], json!(4));
    let named = json_of(&["export", folder.path().to_str().unwrap(), "--target", "react-spring"]);
    assert_eq!(named["code"], "export const a = { mass: 4, tension: 150, friction: 15 };\n");

    let mut child = springlab()
        .args(["export", "-", "--target", "csv"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(&fs::read(path).unwrap()).unwrap();
    assert!(child.wait_with_output().unwrap().stdout.starts_with(b"ms,value\n0,0\n16.666667,"));
}

#[test]
fn export_warns_with_the_gap_and_offers_the_closest_spring() {
    let export = json_of(&["export", "molasses", "--target", "reanimated"]);
    assert_eq!(export["config"], json!({ "mass": 1, "stiffness": 280, "damping": 120 }));
    assert!(export["warnings"][0]["message"].as_str().unwrap().contains("49%"));
    assert_eq!(
        json_of(&["export", "molasses", "--target", "reanimated", "--closest"])["config"]["stiffness"],
        export["closest"]["tension"]
    );
    let plain = springlab().args(["export", "molasses", "--target", "reanimated"]).output().unwrap();
    assert!(
        plain.status.success() && plain.stdout.starts_with(b"withSpring(") && plain.stderr.starts_with(b"warning: ")
    );
}

#[test]
fn bad_input_exits_2_and_names_the_cause() {
    for (arguments, expected) in [
        (&["inspect", "wobly"][..], "Did you mean `wobbly`?"),
        (&["inspect", "missing/pop.json"], "missing/pop.json"),
        (&["inspect", r#"{"mass": 0, "tension": 9}"#], "`mass`"),
        (&["inspect", "a = {tension: 1}; b = {tension: 2}"], "several different springs"),
        (&["inspect", "useSpring({ config: { duration: 300 } })"], "300 ms tween"),
        (&["sample", "wobbly", "--fps", "0"], "--fps"),
        (&["sample", "wobbly", "--to", "NaN"], "--to"),
        (&["export", "wobbly", "--target", "exact"], "possible values"),
        (&["export", "wobbly", "--target", "css", "-o", "missing/a.css"], "its folder does not exist"),
        (&["--stage", "nowhere"], "curve"),
    ] {
        assert!(error_of(arguments).contains(expected), "{arguments:?}: {}", error_of(arguments));
    }
}

#[test]
fn morph_check_exits_1_until_the_pair_is_fixed() {
    let pair = ["M1 1L9 1L9 9L1 9Z", "M1 1L9 1L5 8Z"];
    let output = springlab().args(["morph", "check", pair[0], pair[1], "--json"]).output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &report["problems"][0]["code"]), (Some(1), &json!("arity-mismatch")));
    assert_eq!(report["from"], json!({ "numbers": 8, "commands": 5, "subpaths": 1 }));

    let fixed = json_of(&["morph", "fix", pair[0], pair[1]]);
    let report = json_of(&["morph", "check", fixed["from"].as_str().unwrap(), fixed["to"].as_str().unwrap()]);
    assert_eq!(
        (&report["compatible"], &report["warnings"]),
        (&json!({ "react-spring": true, "css": true, "android": true }), &json!([]))
    );
    assert!(
        error_of(&["morph", "fix", "M1 1L9", pair[1]])
            .contains("the first shape: the path data is malformed at character 7")
    );
    assert!(error_of(&["morph", "check", pair[0], "missing.svg"]).contains("missing.svg: there is no such file"));
}

#[test]
fn morph_frame_draws_any_progress_and_names_what_it_left_out() {
    let tile = |x: u8| format!("<svg viewBox='0 0 24 12'><path d='M{x} 2h4v4h-4z' fill='#c00'/><text>Hi</text></svg>");
    let frame = json_of(&["morph", "frame", &tile(4), &tile(8), "--progress", "-0.5"]);
    let tree = usvg::roxmltree::Document::parse(frame["svg"].as_str().unwrap()).unwrap();
    let path = tree.root_element().first_element_child().unwrap();
    let bounds = kurbo::Shape::bounding_box(&kurbo::BezPath::from_svg(path.attribute("d").unwrap()).unwrap());
    assert_eq!((bounds, path.attribute("fill")), (kurbo::Rect::new(2.0, 2.0, 6.0, 6.0), Some("#cc0000")));
    assert!(frame["warnings"][0]["message"].as_str().unwrap().to_lowercase().contains("text"));
    assert!(error_of(&["morph", "frame", &tile(4), &tile(8), "--progress", "NaN"]).contains("from -100 to 100"));
}

#[test]
fn morph_fix_fits_the_second_view_box_unless_told_not_to() {
    let square =
        |side: u32| format!(r#"<svg viewBox="0 0 {side} {side}"><rect width="{side}" height="{side}"/></svg>"#);
    let to = |flags: &[&str]| {
        json_of(&[&["morph", "fix", &square(24), &square(48)], flags].concat())["to"].as_str().unwrap().to_owned()
    };
    assert!(!to(&[]).contains("48.000") && to(&["--no-fit"]).contains("48.000"));
}

#[test]
fn the_style_is_reported_and_every_target_carries_it() {
    let pair = ["M2 2H22V22H2Z", "M12 2L22 22H2Z"];
    for (flags, style) in [(&[][..], "morph"), (&["--style", "swap"], "swap")] {
        let run = |command: &str, more: &[&str]| json_of(&[&["morph", command], &pair[..], flags, more].concat());
        let frame = run("frame", &["--progress", "0.5"]);
        assert_eq!((&frame["style"], &run("fix", &[])["style"]), (&json!(style), &json!(style)));
        assert_eq!(frame["svg"].as_str().unwrap().matches("opacity").count(), if style == "swap" { 2 } else { 0 });
        for (target, fade) in
            [("react-spring", "opacity={"), ("svg", "opacity"), ("android", "fillAlpha"), ("lottie", r#""o":{"a":1"#)]
        {
            let fixed = run("fix", &["--target", target]);
            assert!(fixed["style"] == style && fixed["from"].is_string(), "{fixed}");
            assert_eq!(fixed["code"].as_str().unwrap().contains(fade), style == "swap", "{target}");
        }
    }
}

#[test]
fn snap_reads_json_props_and_presets_alike() {
    let keys =
        r#""viewport": 390, "itemCount": 10, "itemSize": 300, "gap": 20, "horizontal": true, "snapToInterval": 320"#;
    let props = "<ScrollView horizontal snapToInterval={300 + 20} viewport={390} itemCount={10} itemSize={300} contentContainerStyle={{ gap: 20 }}>";
    for scroller in
        [&format!("{{{keys}}}"), &format!(r#"{{"version": 1, "stages": {{"carousel": {{{keys}}}}}}}"#), props]
    {
        for (platform, rest, index) in [("ios", 1280, 4), ("android", 960, 3), ("windows", 320, 1)] {
            let report = json_of(&["snap", scroller, "--platform", platform, "--offset", "100", "--velocity", "2000"]);
            assert_eq!((&report["restOffset"], &report["index"]), (&json!(rest), &json!(index)));
            assert_eq!(report["snapPoints"], json!([0, 320, 640, 960, 1280, 1600, 1920, 2240, 2560, 2790]));
            assert_eq!(report["estimated"] == json!([]), platform == "android");
        }
    }
    assert_eq!(json_of(&["snap", "centred-cards", "--platform", "android", "--offset", "328"])["warnings"], json!([]));
}

#[test]
fn snap_exports_without_a_release_and_plays_the_libraries() {
    for (target, word) in [
        ("react-native", "<ScrollView"),
        ("css", "scroll-snap-type"),
        ("embla", "useEmblaCarousel"),
        ("reanimated-carousel", "itemSize={328}"),
    ] {
        assert!(json_of(&["snap", "centred-cards", "--target", target])["code"].as_str().unwrap().contains(word));
    }
    let snap = |keys: &str, platform: &str, velocity: &str| {
        let list =
            format!(r#"{{"viewport": 390, "itemCount": 3, "itemSize": 300, "gap": 16, "horizontal": true, {keys}}}"#);
        let report = json_of(&["snap", &list, "--platform", platform, "--offset", "20", "--velocity", velocity]);
        json!([report["snapPoints"], report["restOffset"], report["index"]])
    };
    assert_eq!(snap(r#""embla": {"containScroll": false}"#, "embla", "800"), json!([[-45, 271, 587], 271, 1]));
    assert_eq!(snap(r#""embla": {"align": "start"}, "loop": true"#, "embla", "-800"), json!([[0, 316, 632], 632, 2]));
    assert_eq!(snap(r#""library": "reanimated-carousel""#, "android", "4000"), json!([[0, 316, 632], 316, 1]));
}

#[test]
fn snap_names_an_impossible_key_and_ends_on_a_tiny_interval() {
    let snap = |keys: &str| format!(r#"{{"viewport": 390, "itemCount": 10, {keys}}}"#);
    for (keys, expected) in [
        (r#""itemSize": -1"#, "`itemSize` must be greater than 0"),
        (r#""gap": 4"#, "`itemSize` is missing"),
        (r#""itemSize": 9, "decelerationRate": "slow""#, "`decelerationRate` must be one of normal, fast or a number"),
        (r#""itemSize": 9, "snapToOffsets": [1, "x"]"#, "`snapToOffsets.1` must be a number"),
    ] {
        let error = error_of(&["snap", &snap(keys), "--platform", "ios", "--offset", "0"]);
        assert!(error.contains(expected), "{error}");
    }
    let report = json_of(&[
        "snap",
        &snap(r#""itemSize": 300, "snapToInterval": 1e-7"#),
        "--platform",
        "windows",
        "--offset",
        "50",
    ]);
    assert!(is_near(&report["restOffset"], 50.0) && report["warnings"].to_string().contains("snap-points-cut"));
}

#[test]
fn scan_gives_places_that_set_takes_and_holds_them_against_presets() {
    let folder = tempfile::tempdir().unwrap();
    let code = "useSpring({ config: { tension: 180, friction: 12 } }); useSpring({ config: { tension: 9 } });\n";
    std::fs::write(folder.path().join("a.js"), code).unwrap();
    let run = |arguments: &[&str]| {
        let output = crate::springlab().args(arguments).arg("--json").current_dir(&folder).output().unwrap();
        (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap_or(serde_json::Value::Null))
    };
    let (status, found) = run(&["scan", ".", "--against", "wobbly"]);
    let first = &found["springs"][0];
    assert_eq!((status, first["nearest"].as_str(), first["gap"].as_f64()), (1, Some("wobbly"), Some(0.0)));
    let place = format!("{}:1:{}", first["file"].as_str().unwrap(), found["springs"][1]["column"]);
    assert_eq!([run(&["set", "a.js:1", "wobbly"]).0, run(&["set", "a.js:2", "wobbly"]).0], [2, 2]);
    assert_eq!(run(&["set", &place, "wobbly", "--dry-run"]).1["written"], false);
    assert_eq!(run(&["set", &place, "wobbly"]).1["written"], true);
    assert_eq!(run(&["set", &place, "wobbly"]).1["written"], false);
    assert_eq!(run(&["scan", "a.js", "--against", "wobbly"]).0, 0);
    // Reanimated plays these numbers, which are those of molasses, as critical and so far faster.
    std::fs::write(folder.path().join("b.js"), "withSpring(1, { mass: 1, stiffness: 280, damping: 120 });").unwrap();
    assert!(run(&["scan", "b.js", "--against", "molasses"]).1["springs"][0]["gap"].as_f64().unwrap() > 0.4);
}

#[test]
fn paths_stay_relative_in_every_export() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::create_dir(folder.join("out")).unwrap();
    fs::write(folder.join("card.png"), "").unwrap();
    fs::write(folder.join("a.json"), r#"{"version": 1, "stages": {"carousel": {"images": ["card.png"]}}}"#).unwrap();
    let export = |flags: &[&str]| {
        let output = springlab().arg("export").arg(folder.join("a.json")).args(flags).current_dir(folder).output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    };
    let images = |text: &str| serde_json::from_str::<Value>(text).unwrap()["stages"]["carousel"]["images"].clone();
    assert_eq!(images(&export(&["--target", "preset"])), json!(["card.png"]));
    for (output, expected) in [("b.json", "card.png"), ("a.json", "card.png"), ("out/b.json", "../card.png")] {
        export(&["--target", "preset", "-o", output]);
        assert_eq!(images(&fs::read_to_string(folder.join(output)).unwrap()), json!([expected]));
    }
    assert_eq!(images(&export(&["--target", "set"])), json!(["card.png"]));
    let page = export(&["--target", "page"]);
    assert!(page.contains("<html") && !page.contains(folder.file_name().unwrap().to_str().unwrap()));
}

#[test]
fn no_output_replaces_an_input_of_another_kind() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("c.csv", "ms,x\n0,0\n50,0.3\n100,0.7\n150,0.9\n200,1\n250,1\n"),
        ("a.json", r#"{"version": 1, "stages": {"carousel": {"images": ["card.png"]}}}"#),
        ("code.js", "useSpring({ config: { tension: 90, friction: 9 } })"),
        ("a.svg", "M0 0H9V9Z"),
        ("b.svg", "M0 0H5V9Z"),
        ("card.png", "a picture"),
        ("clip.gif", "a recording"),
    ];
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    fs::create_dir(folder.path().join("out")).unwrap();
    fs::hard_link(folder.path().join("c.csv"), folder.path().join("out/linked.json")).unwrap();
    for line in [
        "fit c.csv -o ./c.csv",
        "fit c.csv -o out/linked.json",
        "fit - -o c.csv",
        "fit clip.gif -o clip.gif",
        "export a.json --target css -o a.json",
        "export . --target tokens -o a.json",
        "export a.json --target preset -o card.png",
        "export code.js --target preset -o code.js",
        "export code.js --stage pager -o code.js",
        "morph frame a.svg b.svg --progress 0.5 -o b.svg",
        "morph fix a.svg b.svg -o a.svg",
        "morph fix a.svg b.svg --target lottie --spring a.json -o a.json",
        "render a.json --stage carousel -o card.png",
        "render --stage match --open clip.gif -o clip.gif",
    ] {
        let input = fs::File::open(folder.path().join("c.csv")).unwrap();
        let output = springlab().args(line.split(' ')).current_dir(folder.path()).stdin(input).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && said.contains("is also an input"), "{line}: {said}");
    }
    for (name, text) in files {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
}

#[test]
fn the_licence_has_the_notices_of_fonts_and_crates_and_a_word_on_patents() {
    let licence = json_of(&["licence"]);
    let notice = licence["notice"].as_str().unwrap();
    for text in ["The Inter Project Authors", " wgpu ", " rusty_h264-decoder ", "Apache License", "patents"] {
        assert!(notice.contains(text), "{text}");
    }
}
