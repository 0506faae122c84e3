use proptest::prelude::*;

use super::forms::{NEW, forms};
use super::{Folder, goal};
use crate::motion::{Profile, Spring};
use crate::project::{check_rewrites, set};
use crate::runtime::Dialect;
use crate::runtime::retune::{SAME_SPRING_TOLERANCE, difference};
use crate::testing::seeded;
use crate::warning::Code;

fn project(name: &str, text: &str) -> Folder {
    let manifest = r#"{"dependencies": {"react-native-reanimated": "3.19.5"}}"#;
    Folder::with(&[(name, text), ("old/package.json", manifest), ("old/.fvmrc", r#"{"flutter": "3.24.0"}"#)])
}

/// Whether `text` is `pattern`, with a number for each `?` that stands alone.
fn fits(text: &str, pattern: &str) -> bool {
    let Some((head, tail)) = pattern.split_once(": ?") else { return text == pattern };
    let rest = text.strip_prefix(head).and_then(|rest| rest.strip_prefix(": "));
    rest.is_some_and(|rest| fits(rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.'), tail))
}

#[test]
fn each_form_keeps_its_own_words_and_layout() {
    let (mut dialects, mut wrong) = (Vec::new(), Vec::new());
    for (name, before, after) in forms() {
        let folder = project(name, &before);
        dialects.push(folder.only().dialect);
        let outcome = set(&folder.only(), &goal(NEW), false).map(|plan| plan.warnings);
        // Most of them have no manifest to give their library's version.
        if !outcome.as_ref().is_ok_and(|warnings| warnings.iter().all(|it| it.code == Code::VersionDiffers))
            || !fits(&folder.read(name), &after)
        {
            wrong.push(format!("{before}{}{outcome:?}", folder.read(name)));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
    let missing: Vec<_> = Dialect::all()
        .filter(|it| !it.keys.is_empty() && it.name != "anime-3" && !dialects.contains(it))
        .map(|it| it.name)
        .collect();
    assert!(missing.is_empty(), "{missing:?}");
}

/// Without its numbers.
fn skeleton(text: &str) -> String {
    text.replace(|c: char| c.is_ascii_digit() || matches!(c, '.' | '+' | '-' | 'f'), "")
}

proptest! {
    #![proptest_config(seeded(5))]

    #[test]
    fn setting_then_reading_gives_the_spring_and_setting_it_again_changes_nothing(omega in 10.0..30.0, zeta in 0.3..0.9f64) {
        let spring = Spring::default().reshaped(omega, zeta);
        for (name, before, _) in forms() {
            let folder = project(name, &before);
            prop_assert!(folder.set(folder.only().spring).is_empty());
            folder.set(Spring::new(1.0, 333.0, 17.0));
            let first = folder.read(name);
            let plan = folder.set(spring);
            prop_assert!(difference(&folder.only().spring, &spring) < SAME_SPRING_TOLERANCE, "{}", plan.diff());
            prop_assert_eq!(skeleton(&folder.read(name)), skeleton(&first));
            prop_assert!(folder.set(spring).is_empty());
        }
    }
}

#[test]
fn mangled_code_is_refused_or_rewritten_within_its_lines() {
    let (mut random, forms, mut rewritten) = (fastrand::Rng::with_seed(7), forms().collect::<Vec<_>>(), 0);
    let pieces = [
        "(", ")", "{", "}", ",", "...", "`", "\"", "//", "/*", "\n", "\r", "?", ":", "é", "=", "mass: 2", "=>", ".",
        "[", "-", ".„",
    ];
    for _ in 0..1000 {
        let (name, mut text, _) = random.choice(&forms).unwrap().clone();
        for _ in 0..random.usize(1..4) {
            let at = text.floor_char_boundary(random.usize(text.len() / 3..text.len()));
            text.replace_range(
                at..text.ceil_char_boundary(text.len().min(at + random.usize(..3))),
                random.choice(pieces).unwrap(),
            );
        }
        rewritten += check_rewrites(name, &text, &goal(NEW));
    }
    assert!(rewritten > 100, "{rewritten}");
}

#[test]
fn a_form_that_cannot_hold_the_spring_says_by_how_much() {
    let folder = Folder::with(&[("a.js", "import { spring } from 'motion';\nspring(0.5, 0.2)")]);
    let ringing = Spring::default().reshaped(20.0, 0.01);
    let plan = folder.set(ringing);
    // Motion's bounce stops at 0.95.
    assert!((plan.after.spring.damping_ratio() - 0.05).abs() < 1e-9);
    let gap = crate::text::number::percent(Profile::of(&ringing).gap(&Profile::of(&plan.after.spring)));
    assert!(matches!(&plan.warnings[..], [only] if only.code == Code::CurveGap && only.message.contains(&gap)));
    assert!(folder.set(ringing).is_empty());

    let folder = Folder::with(&[(
        "a.dart",
        "final a = SpringDescription.withDurationAndBounce(duration: const Duration(milliseconds: 500));",
    )]);
    folder.set(NEW);
    assert!(folder.read("a.dart").ends_with("(milliseconds: 314), bounce: 0.4);"), "{}", folder.read("a.dart"));
}

#[test]
fn uikits_duration_is_rewritten_as_an_estimate_and_only_where_nothing_else_is_timed_by_it() {
    let call = |secs: &str, ratio: &str| {
        format!(
            "#import <UIKit/UIKit.h>\n#define kTime 0.2\n[UIView animateWithDuration:{secs} usingSpringWithDamping:{ratio}];"
        )
    };
    let folder = Folder::with(&[("a.m", &call("0.2", "0.5"))]);
    // What a published study read from iOS 27 for 0.35 s.
    let plan = folder.set(Spring::new(1.0, 695.97, 52.763));
    assert_eq!(folder.read("a.m"), call("0.35", "1.0"));
    assert!(plan.warnings.iter().any(|warning| warning.code == Code::Estimated));
    let shared = call("kTime", "0.5") + "\n[self performSelector:@selector(hide) withObject:nil afterDelay:kTime];";
    let obstacle = Folder::with(&[("a.m", &shared)]).only().obstacle.unwrap().to_string();
    assert!(obstacle.contains("`kTime`") && obstacle.contains("line 4"), "{obstacle}");
}

#[test]
fn a_mass_and_options_are_written_where_the_library_has_them_and_named_where_it_has_not() {
    let spring = Spring { clamp: true, ..Spring::new(2.0, 300.0, 26.0).with_velocity(500.0) };
    let folder = Folder::with(&[("a.js", "useSpring({ config: { tension: 9 } })")]);
    folder.set(spring);
    assert_eq!(folder.read("a.js"), "useSpring({ config: { tension: 300, mass: 2, clamp: true, velocity: 0.5 } })");
    let folder = Folder::with(&[("A.swift", "a(.interpolatingSpring(stiffness: 9, damping: 1))")]);
    let codes: Vec<Code> = folder.set(spring).warnings.iter().map(|it| it.code).collect();
    assert_eq!(folder.read("A.swift"), "a(.interpolatingSpring(mass: 2, stiffness: 300, damping: 26))");
    assert_eq!(codes, [Code::ClampUnsupported, Code::VelocityDropped]);
}

#[test]
fn each_branch_of_a_condition_is_a_spring_of_its_own() {
    let code = |second: &str| {
        format!(
            "import {{ Animated }} from 'react-native';\nAnimated.spring(v, {{ stiffness: up ? 100 : {second}, damping: 24 }});"
        )
    };
    let folder = Folder::with(&[("a.js", &code("200"))]);
    set(&folder.scan().entries[1], &goal(NEW), false).unwrap();
    assert_eq!(folder.read("a.js"), code("400"));
}

#[test]
fn encodings_line_endings_and_modes_survive() {
    let code = |tension: &str, ending: &str| {
        format!("// café{ending}useSpring({{ config: {{ tension: {tension}, friction: 24 }} }}){ending}")
    };
    let encodings: [fn(String) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{text}").into_bytes(),
        |text| text.chars().map(|c| c as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for (encode, ending) in encodings.into_iter().zip(["\r\n", "\r", "\n", "\r\n"]) {
        let folder = Folder::with(&[]);
        folder.write("a.js", encode(code("9", ending)));
        #[cfg(unix)]
        std::fs::set_permissions(folder.path("a.js"), std::os::unix::fs::PermissionsExt::from_mode(0o751)).unwrap();
        let permissions = || folder.path("a.js").metadata().unwrap().permissions();
        let before = permissions();
        assert_eq!(folder.set(NEW).after.line, 2);
        assert_eq!((std::fs::read(folder.path("a.js")).unwrap(), permissions()), (encode(code("400", ending)), before));
    }
    // Half of a surrogate pair.
    let folder = Folder::with(&[]);
    let damaged = [encodings[2](code("9", "\n")), vec![0, 0xd8]].concat();
    folder.write("a.js", &damaged);
    assert!(set(&folder.only(), &goal(NEW), false).unwrap_err().to_string().contains("damaged"));
    assert_eq!(std::fs::read(folder.path("a.js")).unwrap(), damaged);
}

#[test]
fn a_spring_is_found_again_after_an_edit_around_it_and_left_alone_after_an_edit_to_it() {
    let hook = |tension: u32| format!("useSpring({{ config: {{ tension: {tension}, friction: 24 }} }});\n");
    let folder = Folder::with(&[("a.js", &hook(9))]);
    let entry = folder.only();
    folder.write("a.js", hook(7) + &hook(9));
    set(&entry, &goal(NEW), false).unwrap();
    assert_eq!(folder.read("a.js"), hook(7) + &hook(400));
    for theirs in [hook(8), String::new()] {
        folder.write("a.js", &theirs);
        assert!(set(&entry, &goal(NEW), false).is_err());
        assert_eq!(folder.read("a.js"), theirs);
    }
}

#[test]
fn a_number_that_something_else_depends_on_is_left_alone_with_the_reason() {
    let import = "import { withSpring, withTiming } from 'react-native-reanimated';\n";
    for (name, code, reason) in [
        ("a.ts", "const C = 2;\nconst drag = dx / C;\nwithSpring(1, { damping: C });", "`C`, which line 3 uses"),
        (
            "a.ts",
            "const MS = 500;\nwithTiming(1, { duration: MS });\nwithSpring(1, { duration: MS });",
            "`MS`, which line 3",
        ),
        ("a.ts", "const C = { duration: 500 };\nwithTiming(1, C);\nwithSpring(1, C);", "`C`, which line 3"),
        ("a.ts", "const C = { duration: 500 };\nwait(C.duration);\nwithSpring(1, C);", "`C.duration`, which line 3"),
        (
            "a.ts",
            "const C = { duration: 500 }, { duration: ms } = C;\nwait(ms);\nwithSpring(1, C);",
            "`ms`, which line 3",
        ),
        ("a.ts", "const C = { duration: 500 }, ms = C.duration;\nwait(ms);\nwithSpring(1, C);", "`ms`, which line 3"),
        ("A.kt", "val k = 300f\nval label = \"k is $k\"\nval a = spring<Float>(stiffness = k)", "`k`, which line 2"),
        ("a.ts", "import { K } from './k';\nwithSpring(1, { stiffness: K });", "written at k.ts:1"),
        ("a.ts", "export const C = 9;\nwithSpring(1, { damping: C });", "which b.ts:2 uses"),
        ("a.ts", "withSpring(1, { stiffness: Math.max(90, 300) });", "worked out by `Math.max(90, 300)`"),
        ("a.ts", "const feel = {};\nwithSpring(1, { damping: 9, stiffness: feel.k });", "worked out by `feel.k`"),
        ("A.kt", "val k: Int = 300\nval a = spring<Float>(stiffness = k.toFloat())", "whole number"),
    ] {
        let text = if name == "a.ts" { format!("{import}{code}") } else { code.to_owned() };
        let folder = Folder::with(&[
            (name, &text),
            ("k.ts", "export const K = 300;"),
            ("b.ts", "import { C } from './a';\nwait(C);"),
        ]);
        let error = set(&folder.only(), &goal(NEW), false).unwrap_err().to_string();
        assert!(error.contains(reason) && folder.read(name) == text, "{code}: {error}");
    }
}

#[test]
fn anime_3s_string_keeps_its_order_and_its_limit() {
    let code = |numbers: &str| format!("import anime from 'animejs';\nanime({{ easing: 'spring({numbers}, 0)' }});");
    let folder = Folder::with(&[("a.js", &code("1, 80, 10"))]);
    folder.set(Spring::new(1.0, 64.0, 8.5));
    assert_eq!(folder.read("a.js"), code("1, 64, 8.5"));
    assert!(folder.set(NEW).warnings.iter().any(|it| it.code == Code::CurveGap));
}
