use proptest::prelude::*;
use serde_json::Value;

use super::*;
use crate::document::open::{Contents, parse_contents};
use crate::document::{Preset, builtin};
use crate::motion::{Driver, Easing, Launch, Spring};
use crate::runtime::{Language, Motion};
use crate::testing::seeded;
use crate::warning::{Code, Warning};

fn options(distance: f64) -> Options {
    Options { travel: Launch::new(0.0, distance), accuracy: DEFAULT_ACCURACY, fps: 60.0 }
}

fn preset(name: &str, spring: Spring) -> Preset {
    Preset::of_motion(Motion::of_spring(spring).named(name))
}

fn wobbly() -> Preset {
    builtin::named("wobbly").unwrap().preset()
}

fn target(name: &str) -> Target {
    Target::named(name).unwrap()
}

fn readable() -> impl Iterator<Item = Target> {
    Target::all().filter(|target| {
        !matches!(
            target,
            Target::Css | Target::Tailwind | Target::Csv | Target::Gsap | Target::Page | Target::FigmaMotion
        )
    })
}

fn pasted(code: &str, travel: Launch) -> Vec<(Spring, Vec<Warning>)> {
    match parse_contents(code, None, None, travel).unwrap_or_else(|error| panic!("{code}: {error}")) {
        Contents::Preset(preset, warnings) => preset.set.motions().map(|it| (it.spring, warnings.clone())).collect(),
        Contents::Presets(presets, warnings) => {
            presets.iter().map(|it| (it.motion().spring, warnings.clone())).collect()
        }
        Contents::Springs(found) => {
            found.into_iter().map(|found| (found.motion().expect(code).spring, found.warnings)).collect()
        }
    }
}

/// Reads `linear()` as the CSS specification says, for stops that each have a place or are an end.
fn css_value(easing: &str, progress: f64) -> f64 {
    let stops: Vec<&str> = easing.strip_prefix("linear(").unwrap().trim_end_matches(')').split(", ").collect();
    let point = |index: usize| match stops[index].split_once(' ') {
        Some((value, place)) => {
            (place.trim_end_matches('%').parse::<f64>().unwrap() / 100.0, value.parse::<f64>().unwrap())
        }
        None => (f64::from(index > 0), stops[index].parse().unwrap()),
    };
    let next = (1..stops.len()).find(|index| point(*index).0 >= progress).unwrap();
    let ((x0, y0), (x1, y1)) = (point(next - 1), point(next));
    y0 + (y1 - y0) * (progress - x0) / (x1 - x0)
}

fn css_error(preset: &Preset, options: Options) -> (String, f64) {
    let config = one(preset, Target::Css, options).unwrap().config;
    let (easing, secs) = (config["easing"].as_str().unwrap(), config["durationMs"].as_f64().unwrap() / 1000.0);
    let exact = crate::motion::Flight::ideal(&preset.motion().spring, options.travel);
    let error = |t: f64| (css_value(easing, t.min(1.0)) - exact.at(t * secs).value / options.travel.to).abs();
    (easing.to_owned(), (0..1500).map(|n| error(f64::from(n) / 997.0)).fold(0.0, f64::max))
}

#[test]
fn wobbly_is_written_as_each_library_documents() {
    for (name, code) in [
        ("react-spring", "{ mass: 1, tension: 180, friction: 12 }"),
        ("motion", "{ type: \"spring\", stiffness: 180, damping: 12, mass: 1 }"),
        ("reanimated", "withSpring(toValue, { mass: 1, stiffness: 180, damping: 12 })"),
        (
            "react-native",
            "Animated.spring(value, { toValue, stiffness: 180, damping: 12, mass: 1, useNativeDriver: true }).start()",
        ),
        ("compose", "spring(dampingRatio = 0.4472f, stiffness = 180f)"),
        ("flutter", "const SpringDescription(mass: 1, stiffness: 180, damping: 12)"),
        ("swiftui", ".spring(response: 0.4683, dampingFraction: 0.4472)"),
        ("uikit", "UISpringTimingParameters(mass: 1, stiffness: 180, damping: 12, initialVelocity: .zero)"),
    ] {
        let export = one(&wobbly(), target(name), options(1.0)).unwrap();
        assert_eq!((export.code.trim_end(), export.warnings), (code, vec![]));
    }
}

#[test]
fn css_for_wobbly_beats_motions_282_bytes_and_its_error() {
    let (easing, error) = css_error(&wobbly(), options(1.0));
    assert!(easing.len() < 282 && error <= 0.005, "{} bytes, {error}: {easing}", easing.len());
    assert!(easing.starts_with("linear(0, ") && easing.ends_with(", 1)"));
    assert!(one(&wobbly(), Target::Css, options(1.0)).unwrap().code.contains("prefers-reduced-motion"));
}

#[test]
fn what_a_target_lacks_is_said_with_the_gap() {
    let clamped = preset("", Spring { clamp: true, ..wobbly().motion().spring });
    let away = preset("", wobbly().motion().spring.with_velocity(-8.0));
    let endless = preset("", Spring::new(1.0, 180.0, 0.0));
    for (preset, name, code) in [
        (&clamped, "motion", Code::ClampUnsupported),
        (&clamped, "figma", Code::ClampUnsupported),
        (&away, "reanimated", Code::VelocityDropped),
        (&endless, "react-native", Code::RuntimeRejects),
    ] {
        let export = one(preset, target(name), options(1.0)).unwrap();
        assert_eq!(export.warnings[0].code, code, "{name}");
        assert!(export.warnings[0].message.contains("% of the distance"));
        let closest = closest(preset.motion(), target(name), options(1.0), export.gap.unwrap()).expect(name);
        assert_eq!(one(&self::preset("", closest.spring), target(name), options(1.0)).unwrap().warnings, [], "{name}");
    }
    assert!(one(&endless, Target::Css, options(1.0)).unwrap_err().to_string().contains("does not settle"));
}

#[test]
fn easings_export_where_the_target_has_them() {
    let eased = |easing: &str| {
        let mut preset = Preset::default();
        let timing = &mut preset.motion_mut().timing;
        (timing.driver, timing.easing) = (Driver::Easing, easing.parse().unwrap());
        preset
    };
    let code = |easing, name| one(&eased(easing), target(name), options(1.0)).map(|export| export.code);
    assert_eq!(code("cubic-out", "react-spring").unwrap(), "{ duration: 400, easing: easings.easeOutCubic }\n");
    assert_eq!(code("ease-in", "swiftui").unwrap(), ".timingCurve(0.42, 0, 1, 1, duration: 0.4)\n");
    assert!(code("ease", "react-spring").unwrap_err().to_string().contains("does not have the easing ease"));
    for easing in Easing::named() {
        let export = one(&eased(&easing.to_string()), Target::Css, options(1.0)).unwrap();
        assert_eq!(export.warnings, [], "{easing}");
    }
}

#[test]
fn a_library_exports_under_valid_distinct_names_and_pastes_back() {
    let names = ["default", "Card pop", "card-pop", "2 fast", "", "日本語", "*/ alert(1) \"`${x}", "=SUM(A1)"];
    let presets: Vec<Preset> =
        (1..).zip(names).map(|(n, name)| preset(name, Spring::new(1.0, f64::from(100 + n), 14.0))).collect();
    for target in readable() {
        let code = many(&presets, target, options(300.0)).unwrap().code;
        assert_eq!(pasted(&code, Launch::new(0.0, 300.0)).len(), names.len(), "{code}");
    }
    let code = many(&presets, target("motion"), options(300.0)).unwrap().code;
    let identifiers: Vec<&str> = code.lines().map(|line| line.split(' ').nth(2).unwrap()).collect();
    assert_eq!(
        identifiers,
        ["defaultSpring", "cardPop", "cardPop2", "spring2Fast", "customSpring", "riBenYu", "alert1X", "sumA1"]
    );
    let header = many(&presets[6..], Target::Csv, options(1.0)).unwrap().code.lines().next().unwrap().to_owned();
    assert_eq!(header, "ms,\"*/ alert(1) \"\"`${x}\",'=SUM(A1)");
}

#[test]
fn no_name_clashes_with_what_its_file_imports() {
    // Between them, these call for every import there is.
    let motions = ["ease-out", "quad-in"].map(|easing| {
        let mut eased = wobbly();
        let timing = &mut eased.motion_mut().timing;
        (timing.driver, timing.easing) = (Driver::Easing, easing.parse().unwrap());
        eased
    });
    let motions = [&motions[..], &[wobbly()]].concat();
    let mut tried = Vec::new();
    for target in Target::all().filter(|it| matches!(it.language(), Language::JavaScript | Language::Kotlin)) {
        let code = many(&motions, target, options(1.0)).unwrap().code;
        for line in code.lines().filter(|line| line.starts_with("import")) {
            let name = line.split(" }").next().unwrap().rsplit([' ', '.']).next().unwrap();
            let named = motions.iter().map(|motion| {
                let mut named = motion.clone();
                named.name = name.to_owned();
                named
            });
            let file = many(&named.collect::<Vec<_>>(), target, options(1.0)).unwrap().code;
            let is_declared = ["const", "val", "fun"].iter().any(|keyword| {
                file.contains(&format!("{keyword} {name} ")) || file.contains(&format!("{keyword} {name}("))
            });
            assert!(!is_declared, "{file}");
            tried.push(name.to_owned());
        }
    }
    assert!(["gsap", "spring", "tween", "Easing"].iter().all(|name| tried.contains(&(*name).to_owned())), "{tried:?}");
}

#[test]
fn figma_says_what_to_type_and_tokens_say_what_is_not_standard() {
    let figma = one(&wobbly(), Target::Figma, options(1.0)).unwrap();
    assert!(figma.notes[0].contains("Stiffness 180, Damping 12 and Mass 1") && figma.warnings.is_empty());
    let tokens: Value = serde_json::from_str(&one(&wobbly(), Target::Tokens, options(1.0)).unwrap().code).unwrap();
    assert!(tokens["wobbly"]["easing"]["$description"].as_str().unwrap().contains("not in the DTCG standard"));
}

#[test]
fn css_pastes_back_as_the_same_curve_and_a_figma_bezier_as_the_same_easing() {
    let pasted = |code: &str| match parse_contents(code, None, None, Launch::new(0.0, 1.0)).unwrap() {
        Contents::Springs(found) if found.len() == 1 => Preset::of_motion(found[0].motion().unwrap()),
        _ => panic!("{code}"),
    };
    for target in [Target::Css, Target::Tailwind] {
        let export = one(&wobbly(), target, options(1.0)).unwrap();
        assert_eq!(one(&pasted(&export.code), target, options(1.0)).unwrap().config, export.config);
    }
    let eased = pasted("a { transition: 1s ease-out }");
    assert_eq!(
        pasted(&one(&eased, Target::Figma, options(1.0)).unwrap().code).motion().timing.easing,
        Easing::EASE_OUT
    );
}

#[test]
fn exports_avoid_what_their_tools_refuse_or_misread() {
    let code = |name: &str, target| {
        one(&preset(name, wobbly().motion().spring.with_velocity(3.0)), target, options(1.0)).unwrap().code
    };
    assert!(!code("a", Target::Figma).contains("initialVelocity"));
    assert!(
        code("out", Target::Tailwind).contains("--ease-spring-out:")
            && code("300", Target::Tailwind).contains("duration-spring-300:")
    );
    let tokens: Value = serde_json::from_str(&code("a", Target::Tokens)).unwrap();
    assert!(tokens["a"]["easing"]["$value"].as_str().unwrap().starts_with("linear("));
    assert_eq!(code("</script><!--/*:data*/", Target::Page).matches("</script>").count(), 2);
}

fn springs() -> impl Strategy<Value = Spring> {
    let velocity = prop_oneof![Just(0.0), 1.0..900.0];
    (0.2..8.0, 0.15..1.5, prop_oneof![0.08..1.0, 1.0..4.0], velocity).prop_map(|(mass, response, zeta, velocity)| {
        Spring::from_response(mass, response, zeta).with_velocity(velocity)
    })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_readable_export_pastes_back_as_the_same_spring(spring in springs(), distance in prop_oneof![Just(20.0), Just(300.0)]) {
        for target in readable() {
            // These have no velocity in their springs, and Svelte's numbers end where a frame keeps nothing.
            let starts_still = ["svelte", "remotion", "figma", "android"].contains(&target.name());
            let spring = if starts_still { spring.with_velocity(0.0) } else { spring };
            if target.name() == "svelte" && spring.friction / spring.mass > 300.0 {
                continue;
            }
            let code = one(&preset("Pop", spring), target, options(distance)).unwrap().code;
            let (back, warnings) = &pasted(&code, Launch::new(0.0, distance))[0];
            let figures = |spring: &Spring| [spring.omega(), spring.damping_ratio(), spring.velocity()];
            prop_assert!(figures(&spring).iter().zip(figures(back)).all(|(a, b)| (a - b).abs() <= 6e-4 * a), "{code}: {back:?}");
            prop_assert!(warnings.iter().all(|warning| [Code::Estimated, Code::OverdampedAsCritical].contains(&warning.code)), "{code}: {warnings:?}");
        }
    }

    #[test]
    fn css_stays_within_the_accuracy_asked_for(spring in springs(), clamp: bool, accuracy in prop_oneof![Just(0.005), Just(0.001), Just(0.02)]) {
        let (easing, error) = css_error(&preset("", Spring { clamp, ..spring }), Options { accuracy, ..options(300.0) });
        prop_assert!(error <= accuracy, "{error}: {easing}");
    }
}
