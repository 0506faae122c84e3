//! `springlab scan` on a large tree, beside ripgrep searching it for the same words.

#![allow(clippy::unwrap_used)]

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const EXECUTABLE: &str = env!("CARGO_BIN_EXE_springlab");

/// About 5 KB of a component, with words that nearly match.
fn component(index: usize) -> String {
    let function = |step: usize| {
        format!(
            "export function Row{index}x{step}({{ item, extension }}: Props) {{\n  const [open, setOpen] = useState(false);\n  \
             return <View style={{[styles.row, {{ height: {step} }}]}} onPress={{() => setOpen(!open)}}>{{item.title}}</View>;\n}}\n\n"
        )
    };
    "import { useState } from 'react';\nimport { View } from 'react-native';\n\n".to_owned()
        + &(0..24).map(function).collect::<String>()
}

/// 200 files have a spring, half of them by way of a shared constant, however many files there are.
fn plant(root: &Path, files: std::ops::Range<usize>) {
    for index in files {
        let (folder, mut text) = (root.join(format!("src/{}/{}", index / 1000, index / 20 % 50)), component(index));
        if index < 20_000 && index % 100 == 0 {
            let config = if index % 200 == 0 {
                "SPRINGS.soft".to_owned()
            } else {
                format!("{{ damping: 15, stiffness: {index} }}")
            };
            text += "import { withSpring } from 'react-native-reanimated';\nimport { SPRINGS } from '@/springs';\n";
            text.extend(["x.value = withSpring(1, ", &config, ");\n"]);
        }
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join(format!("C{index}.tsx")), text).unwrap();
    }
}

fn milliseconds(command: &mut Command) -> f64 {
    let start = Instant::now();
    assert!(command.stdout(Stdio::null()).status().unwrap().success());
    start.elapsed().as_secs_f64() * 1000.0
}

fn ripgrep(root: &Path, pattern: impl Fn(&str) -> String) -> Command {
    let mut search = Command::new("rg");
    search.args(["--files-with-matches", "--no-require-git", "--no-unicode"]);
    search.args(springlab::bench::SPRING_KEYWORDS.map(|word| format!("--regexp={}", pattern(word)))).arg(root);
    search
}

fn report(name: &str, root: &Path) {
    let anywhere = |word: &str| word.replace('.', r"\.");
    let as_scanned = |word: &str| if word == "tension" { r"\btension\b".to_owned() } else { anywhere(word) };
    let mut scan = Command::new(EXECUTABLE);
    scan.args(["scan", "--json"]).arg(root);
    // The second leaves each file at its first "extension", near the top.
    let mut commands = [ripgrep(root, as_scanned), ripgrep(root, anywhere), scan];
    let rounds: Vec<[f64; 3]> = (0..9).map(|_| commands.each_mut().map(milliseconds)).collect();
    let [theirs, early, ours] = [0, 1, 2].map(|side| {
        let mut times: Vec<f64> = rounds.iter().map(|round| round[side]).collect();
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    });
    let output = Command::new("time").args(["-f", "%M", EXECUTABLE, "scan"]).arg(root).output().unwrap();
    let kilobytes: f64 = String::from_utf8_lossy(&output.stderr).lines().last().unwrap().parse().unwrap();
    let found = String::from_utf8_lossy(&output.stdout).lines().last().unwrap().to_owned();
    println!(
        "{name}: {ours:.0} ms, ripgrep {theirs:.0} ms ({:.2}×) or {early:.0} ms ({:.2}×), {:.0} MB. {found}",
        ours / theirs,
        ours / early,
        kilobytes / 1024.0
    );
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    plant(root, 0..20_000);
    fs::write(root.join("package.json"), r#"{"dependencies": {"react-native-reanimated": "^3.19.0"}}"#).unwrap();
    fs::write(root.join("src/springs.ts"), "export const SPRINGS = { soft: { damping: 20, stiffness: 120 } };")
        .unwrap();
    report("20,000 files", root);
    plant(root, 20_000..60_000);
    report("60,000 files", root);
}
