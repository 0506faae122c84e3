//! The executable from start to exit: ordinary subcommands, inputs ten times the usual size, and inputs past a limit.

#![allow(clippy::unwrap_used)]

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const EXECUTABLE: &str = env!("CARGO_BIN_EXE_springlab");
const TRIANGLE: &str = "M0 0L9 1L4 8Z";

/// The median milliseconds of `runs`, the peak resident megabytes, and the exit status.
fn measure(folder: &Path, arguments: &[&str], runs: usize) -> (f64, f64, i32) {
    let run = |command: &mut Command| {
        command
            .args(arguments)
            .current_dir(folder)
            .env("XDG_RUNTIME_DIR", folder)
            .stdout(Stdio::null())
            .output()
            .unwrap()
    };
    let timed = |_| {
        let start = Instant::now();
        run(&mut Command::new(EXECUTABLE));
        start.elapsed().as_secs_f64() * 1000.0
    };
    let mut times: Vec<f64> = (0..runs).map(timed).collect();
    times.sort_by(f64::total_cmp);
    let output = run(Command::new("time").args(["-f", "%M", EXECUTABLE]));
    let kilobytes: f64 = String::from_utf8_lossy(&output.stderr).lines().last().unwrap().parse().unwrap();
    (times[runs / 2], kilobytes / 1024.0, output.status.code().unwrap_or(-1))
}

fn repeated(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn outline(segments: usize) -> String {
    (0..segments).fold("M200 0".to_owned(), |mut data, step| {
        let turn = std::f64::consts::TAU * (step + 1) as f64 / segments as f64;
        let radius = 180.0 + 20.0 * (9.0 * turn).cos();
        write!(data, "L{:.3} {:.3}", radius * turn.cos(), radius * turn.sin()).unwrap();
        data
    })
}

fn preset(samples: usize) -> String {
    let drag = repeated(samples, |step| format!("[{}, 0.{}, 0.5],", step as f64 / 100.0, step % 977));
    format!(r#"{{"version": 1, "stages": {{"curve": {{"take": {{"inputs": [{{"drag": [{drag}]}}]}}}}}}}}"#)
}

fn source(lines: usize) -> String {
    repeated(lines, |line| format!("const v{line} = call(a, {{ b: [{line}] }});\n"))
        + "useSpring({ config: { tension: 9 } })"
}

fn list(offsets: usize) -> String {
    let stops = repeated(offsets, |stop| format!("{},", 100 * stop));
    format!(r#"{{"viewport": 390, "itemCount": {offsets}, "itemSize": 100, "snapToOffsets": [{stops}]}}"#)
}

fn svg(squares: usize) -> String {
    let rects =
        repeated(squares, |at| format!(r#"<rect x="{}" y="{}" width="7" height="7"/>"#, at % 100 * 10, at / 100 * 10));
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000">{rects}</svg>"#)
}

fn stl(triangles: usize) -> Vec<u8> {
    let corner =
        |index: usize, [x, y]: [usize; 2]| [(index % 1000 + x) as f32, (index / 1000 + y) as f32, (index % 7) as f32];
    let facet = |index: usize| [[0.0; 3], corner(index, [0, 0]), corner(index, [1, 0]), corner(index, [0, 1])];
    let facets =
        (0..triangles).flat_map(|index| facet(index).into_iter().flatten().flat_map(f32::to_le_bytes).chain([0; 2]));
    [0; 80].into_iter().chain((triangles as u32).to_le_bytes()).chain(facets).collect()
}

fn png(side: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, side as u32, side as u32);
    encoder.set_compression(png::Compression::Fast);
    encoder.write_header().unwrap().write_image_data(&vec![128; side * side]).unwrap();
    bytes
}

const SNAP: &[&str] = &["snap", "in.txt", "--platform", "android", "--offset", "150", "--velocity", "900"];
const INSPECT: &[&str] = &["inspect", "in.txt"];
const FIX: &[&str] = &["morph", "fix", "in.txt", TRIANGLE];
const MESH: &[&str] = &["render", "--stage", "mesh", "--size", "16x16", "-o", "out.png", "--open", "in.stl"];
const IMAGE: &[&str] = &["render", "--stage", "carousel", "--size", "16x16", "-o", "out.png", "--open", "in.png"];

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let report = |name: &str, arguments: &[&str], contents: &[u8], (runs, expected_status): (usize, i32)| {
        if let Some(file) = arguments.iter().find(|argument| argument.starts_with("in.")) {
            std::fs::write(folder.path().join(file), contents).unwrap();
        }
        let (ms, mb, status) = measure(folder.path(), arguments, runs);
        assert_eq!(status, expected_status, "{name}");
        println!("{name:<44}{ms:>9.1} ms{mb:>7.0} MB");
    };

    let shapes = ["star", "heart"].map(|name| format!("{}/presets/shapes/{name}.svg", env!("CARGO_MANIFEST_DIR")));
    for arguments in [
        &["presets"][..],
        &["stages"],
        &["schema"],
        &["inspect", "withSpring(x, { damping: 15 })"],
        &["sample", "wobbly", "--runtime", "react-spring", "--json"],
        &["export", "wobbly", "--target", "css"],
        &["export", "molasses", "--target", "reanimated"],
        &["export", "wobbly", "--stage", "pager"],
        &["morph", "check", TRIANGLE, TRIANGLE],
        &["morph", "fix", &shapes[0], &shapes[1]],
        &["snap", "centred-cards", "--platform", "android", "--offset", "150", "--velocity", "900"],
    ] {
        report(&arguments[..arguments.len().min(2)].join(" "), arguments, &[], (21, 0));
    }

    println!("\nA large job, and ten times as much");
    for times in [1, 10] {
        let accepted = |name: &str, size: usize, arguments, contents: Vec<u8>| {
            report(&format!("{size} {name}"), arguments, &contents, (3, 0));
        };
        accepted("drag samples in a preset", 4000 * times, INSPECT, preset(4000 * times).into());
        accepted("lines of source", 2000 * times, INSPECT, source(2000 * times).into());
        accepted("snap offsets", 10_000 * times, SNAP, list(10_000 * times).into());
        accepted("path segments", 2000 * times, FIX, outline(2000 * times).into());
        accepted("SVG elements", 500 * times, FIX, svg(500 * times).into());
        accepted("triangles", 100_000 * times, MESH, stl(100_000 * times));
        accepted("megapixels", 10 * times, IMAGE, png((1e7 * times as f64).sqrt() as usize));
        let duration = (400 * times).to_string();
        let frames = [
            "render",
            "--stage",
            "gauge",
            "--size",
            "320x320",
            "--fps",
            "50",
            "--duration",
            &duration,
            "-o",
            "out.gif",
        ];
        report(&format!("{} frames", 20 * times), &frames, &[], (1, 0));
    }

    println!("\nRefused");
    let refused = |name, arguments, contents: Vec<u8>| report(name, arguments, &contents, (3, 2));
    refused("a file of 100 MB", INSPECT, vec![b' '; 100 << 20]);
    refused(
        "a preset of 9 million numbers",
        INSPECT,
        format!(r#"{{"version": 1, "a": [{}]}}"#, "1,".repeat(9_000_000)).into(),
    );
    refused("a preset a million deep", INSPECT, format!(r#"{{"version": 1, "a": {}"#, "[".repeat(1_000_000)).into());
    refused("19 MB of source", INSPECT, source(450_000).into());
    refused("source 400,000 deep", INSPECT, ("tension: ".to_owned() + &"(".repeat(400_000)).into());
    refused("a million snap offsets", SNAP, list(1_000_000).into());
    refused("200,000 path segments", FIX, outline(200_000).into());
    refused("80,000 SVG elements", FIX, svg(80_000).into());
    refused("an SVG 100,000 deep", FIX, format!("<svg>{}", "<g>".repeat(100_000)).into());
    refused("4 million STL triangles", MESH, stl(4_000_000));
    let obj = ["render", "--stage", "mesh", "-o", "out.png", "--open", "in.obj"];
    refused(
        "4 million OBJ triangles",
        &obj,
        ("v 0 0 0\nv 1 0 0\nv 0 1 0\n".to_owned() + &"f 1 2 3\n".repeat(4_000_000)).into(),
    );
    refused("144 megapixels", IMAGE, png(12_000));
    refused("an hour of frames", &["render", "--stage", "gauge", "--duration", "3600000", "-o", "out.gif"], Vec::new());
}
