//! Every reader against files as people save them, and against its limits.

use std::fs;
use std::process::Output;

use serde_json::Value;

use crate::springlab;

const TRIANGLE: &str = "M0 0L9 1L4 8Z";
const INSPECT: &[&str] = &["inspect", "FILE"];
const SNAP: &[&str] = &["snap", "FILE", "--platform", "ios", "--offset", "150", "--velocity", "900"];
const FIX: &[&str] = &["morph", "fix", "FILE", TRIANGLE];

/// Each reader's command and extension, a clean file, and the same as someone might have typed it.
const SAMPLES: [(&[&str], &str, &str, &str); 8] = [
    (
        INSPECT,
        "json",
        "{\"version\": 1, \"name\": \"Café\",\n\"spring\": {\"tension\": 180.5, \"clamp\": true}}",
        "// mine\n{\"Version\": \"1\", name: 'Café', /* firm */\n\"SPRING\": {\"Tension\": \"180.5\", \"clamp\": \"True\",},}",
    ),
    (
        INSPECT,
        "ts",
        "// Café\nwithSpring(x, { stiffness: 150,\ndamping: 15 })",
        "withSpring(x, { \"Stiffness\": \"150\", // firm\n/* soft */ DAMPING: 15, },)",
    ),
    (
        SNAP,
        "json",
        "{\"viewport\": 390, \"itemCount\": 9,\n\"itemSize\": 300, \"snapToOffsets\": [300, 555]}",
        "{\"Viewport\": \"390\", // Café\n\"itemcount\": 9, \"ItemSize\": 300, \"snapToOffsets\": [\"300\", 555,],}",
    ),
    (
        SNAP,
        "jsx",
        "<ScrollView horizontal\nsnapToInterval={320} decelerationRate=\"fast\" />",
        "<ScrollView horizontal // Café\nSnapToInterval=\"320\" decelerationRate={'fast'} />",
    ),
    (
        FIX,
        "svg",
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 9 9\">\n<title>Café</title><path d=\"M1 1 L8 2 L5 7 Z\"/></svg>",
        "\n<?xml version=\"1.0\"?><!-- mine --><svg viewBox='0,0,9,9'><path d='M1,1, L8,2 L5,7Z'/></svg>",
    ),
    (
        FIX,
        "tsx",
        "// Café\nconst A = () => <svg viewBox=\"0 0 9 9\">\n<path d=\"M1 1 L8 2 L5 7 Z\" /></svg>;",
        "function A() { return (<svg viewBox={'0 0 9 9'} // mine\n>{/* tip */}<path d={`M1 1 L8 2 L5 7 Z`}></path></svg>) }",
    ),
    (
        FIX,
        "xml",
        "<!-- Café -->\n<vector xmlns:android=\"http://schemas.android.com/apk/res/android\" android:viewportWidth=\"9\"\nandroid:viewportHeight=\"9\"><path android:fillColor=\"#000\" android:pathData=\"M1 1 L8 2 L5 7 Z\"/></vector>",
        "<vector android:viewportWidth='9.0' android:viewportHeight='9'><path android:fillColor='#FF000000' android:pathData='M1,1 L8,2 L5,7 Z'/></vector>",
    ),
    (FIX, "txt", "M1 1 L8 2\nL5 7 Z", "// mine\n\"M1,1 L8,2 L5,7 Z\",\n"),
];

fn run(command: &[&str], name: &str, contents: &[u8]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), contents).unwrap();
    let arguments = command.iter().map(|argument| if *argument == "FILE" { name } else { argument });
    springlab().args(arguments).arg("--json").current_dir(folder.path()).output().unwrap()
}

fn result(command: &[&str], name: &str, contents: &[u8]) -> Result<Value, String> {
    let output = run(command, name, contents);
    let mut value: Value =
        serde_json::from_slice(&output.stdout).map_err(|_| String::from_utf8_lossy(&output.stderr))?;
    value["warnings"].take();
    Ok(value)
}

#[test]
fn every_reader_makes_the_same_of_a_file_however_it_was_saved() {
    let mut faults = Vec::new();
    for (command, extension, clean, typed) in SAMPLES {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{clean}").encode_utf16().flat_map(bytes).collect();
        let latin = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<u8>>();
        let expected = result(command, &format!("a.{extension}"), clean.as_bytes()).unwrap();
        for (how, contents) in [
            ("with a BOM", format!("\u{feff}{clean}").into_bytes()),
            ("in UTF-16 LE", utf16(u16::to_le_bytes)),
            ("in UTF-16 BE", utf16(u16::to_be_bytes)),
            ("in Windows-1252", latin(&clean.replace(", ", ",\u{a0}"))),
            ("with CRLF", clean.replace('\n', "\r\n").into()),
            ("with non-breaking spaces", clean.replace(' ', "\u{a0}").into()),
            ("as typed", typed.into()),
        ] {
            let found = result(command, &format!("Übung 弹簧.{}", extension.to_uppercase()), &contents);
            faults.extend((found.as_ref() != Ok(&expected)).then(|| format!("{extension} {how}: {found:?}")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn input_past_a_limit_is_refused_by_naming_the_limit() {
    let in_preset = |value: String| format!("{{\"version\": 1, \"a\": {value}}}");
    for (command, contents, words) in [
        (INSPECT, " ".repeat(21 << 20), "20 MB"),
        (INSPECT, in_preset("[".repeat(100_000)), "deep"),
        (INSPECT, in_preset(format!("[{}]", "1,".repeat(1_100_000))), "million values"),
        (INSPECT, format!("tension: {}", "(".repeat(100_000)), "128"),
        (FIX, format!("M0 0{}", "l1 1 1-1".repeat(30_000)), "50000"),
        (FIX, format!("<svg>{}", "<g>".repeat(10_000)), "100"),
    ] {
        let output = run(command, "a.txt", contents.as_bytes());
        assert!(
            output.status.code() == Some(2) && String::from_utf8_lossy(&output.stderr).contains(words),
            "{words}: {output:?}"
        );
    }
}
