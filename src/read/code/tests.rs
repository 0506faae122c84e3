use std::f64::consts::TAU;

use proptest::prelude::*;

use super::*;
use crate::motion::{Launch, Spring};
use crate::runtime::{Dialect, Meaning};
use crate::testing::seeded;
use crate::warning::Code;

pub(super) fn all(text: &str) -> Result<Vec<Found>, SnippetError> {
    read(text, None, None, Launch::new(0.0, 100.0))
}

#[track_caller]
pub(super) fn only(text: &str) -> Found {
    let mut found = all(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(found.len(), 1, "{text}: {found:#?}");
    found.remove(0)
}

#[track_caller]
pub(super) fn spring(text: &str) -> Spring {
    match only(text).meaning {
        Ok(Meaning::Spring(spring)) => spring,
        other => panic!("{text}: {other:?}"),
    }
}

pub(super) fn error(text: &str) -> String {
    all(text).and_then(|mut found| found.remove(0).meaning).expect_err(text).to_string()
}

pub(super) fn codes(text: &str) -> Vec<Code> {
    only(text).warnings.iter().map(|warning| warning.code).collect()
}

/// Mass, tension and friction of a spring with this response and damping ratio.
pub(super) fn feel(response: f64, zeta: f64) -> [f64; 3] {
    [1.0, (TAU / response).powi(2), 2.0 * zeta * TAU / response]
}

pub(super) fn ratio(stiffness: f64, zeta: f64) -> [f64; 3] {
    [1.0, stiffness, 2.0 * zeta * stiffness.sqrt()]
}

#[track_caller]
pub(super) fn check(dialect: &str, cases: &[(&str, [f64; 3])]) {
    for (text, expected) in cases {
        let Spring { mass, tension, friction, .. } = spring(text);
        let is_close = [mass, tension, friction].iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-4 * b);
        assert!(is_close, "{text}: {mass} {tension} {friction}, not {expected:?}");
        assert_eq!(only(text).dialect.name, dialect, "{text}");
    }
}

#[test]
fn reads_react_spring() {
    check(
        "react-spring",
        &[
            (r#"{"tension": 170, "friction": 26}"#, [1.0, 170.0, 26.0]),
            ("friction: 9, mass: 2,\ntension: 300", [2.0, 300.0, 9.0]),
            ("Tension: 200\nFriction: 18", [1.0, 200.0, 18.0]),
            ("- tension: 200\n- friction: 18", [1.0, 200.0, 18.0]),
            ("tension=200 friction=18", [1.0, 200.0, 18.0]),
            ("{ “tension”: ‘210’,\u{a0}friction: 2e1, }", [1.0, 210.0, 20.0]),
            ("config.stiff", [1.0, 210.0, 20.0]),
            ("{...config.gentle, clamp: true}", [1.0, 120.0, 14.0]),
            ("{ friction: 5, ...config.slow }", [1.0, 280.0, 60.0]),
            ("{ tension: config.wobbly.tension * 2, friction: 2 * Math.sqrt(100) }", [1.0, 360.0, 20.0]),
            ("{ tension: 2 ** 3 * 10 - -20, friction: (1 + 2) / .5 }", [1.0, 100.0, 6.0]),
            ("{ frequency: 0.5, damping: 0.7 }", feel(0.5, 0.7)),
            ("It's `{ tension: 90, friction: 9 }`, isn't it?", [1.0, 90.0, 9.0]),
            (
                "<Spring from={{ x: 0 }} to={{ x: 1 }} config={config.molasses}>{(s) => <a style={s} />}</Spring>",
                [1.0, 280.0, 120.0],
            ),
            ("const [s, api] = useSpring(() => ({ x: 0, config: { mass: 3 } }), [])", [3.0, 170.0, 26.0]),
            ("useSpring({ opacity: 1, delay: 200 })", [1.0, 170.0, 26.0]),
            ("useTrail(3, { config: (key) => ({ tension: 99 }) })", [1.0, 99.0, 26.0]),
            ("const config = { ...presets, tension: 1 }\nconst presets = { friction: 3 }", [1.0, 1.0, 3.0]),
            (
                "import { config, useSpring } from '@react-spring/web'\nconst K = 250;\nconst base: SpringConfig = { tension: K, friction: 30 } as const\n\
             export function Card({ open }: Props) {\n  const s = useSpring({ y: open ? 0 : -40, config: { ...base, mass: 2 } }) // tension: 5\n\
             return <animated.div style={s}>Don't touch</animated.div>\n}",
                [2.0, 250.0, 30.0],
            ),
            ("const tension = 80, friction = 8\nuseSpring({ x: 1, config: { tension, friction } })", [1.0, 80.0, 8.0]),
            (
                "interface Feel { tension: number; friction: number }\nconst feel: Feel = { tension: 60, friction: 6 }",
                [1.0, 60.0, 6.0],
            ),
        ],
    );
    assert!(spring("{...config.gentle, clamp: true}").clamp);
    assert_eq!(spring("{ tension: 100, velocity: -1.5 }").velocity(), -1500.0);
}

#[test]
fn reads_motion() {
    check(
        "motion",
        &[
            ("<motion.div animate={{ x: 9 }} transition={{ type: \"spring\", damping: 20 }} />", [1.0, 100.0, 20.0]),
            ("{ type: 'spring' }", [1.0, 100.0, 10.0]),
            ("{ type: `spring`, duration: 0.5, bounce: 0.3 }", [1.0, 387.27458, 27.55101]),
            (
                "```tsx\nanimate(el, { x: 1 }, { type: spring, visualDuration: 0.5, bounce: 0.25 })\n```",
                feel(0.6, 0.75),
            ),
            ("const x = useSpring(scrollY, { stiffness: 400, damping: 90, restDelta: 0.001 })", [1.0, 400.0, 90.0]),
            ("const x = useSpring(scrollY)", [1.0, 100.0, 10.0]),
            ("transition={{ opacity: { duration: 0.2 }, y: { type: 'spring', stiffness: 300 } }}", [1.0, 300.0, 10.0]),
            (
                "const t = { type: 'spring', mass: 2 };\n<motion.a transition={t} /><motion.b transition={{ ...t }} />",
                [2.0, 100.0, 10.0],
            ),
            ("import { spring } from 'motion'\nspring(0.5, 0.2)", feel(0.6, 0.8)),
        ],
    );
    assert_eq!(codes("<motion.div transition={{ stiffness: 300 }} />"), [Code::MissingType]);
    assert_eq!(only("{ type: 'spring', visualDuration: 0.3 }").ignored, ["visualDuration"]);
}

#[test]
fn reads_reanimated_and_react_native() {
    check(
        "reanimated",
        &[
            ("offset.value = withSpring(0)", [4.0, 900.0, 120.0]),
            ("withSpring(open ? 1 : 0, { damping: 20 }, (done) => { runOnJS(close)() })", [4.0, 900.0, 20.0]),
            (
                "const FEEL = { mass: 1, damping: 12, stiffness: 90 };\nwithDelay(50, withSpring(x, FEEL))",
                [1.0, 90.0, 12.0],
            ),
            (
                "import { withSpring, WigglySpringConfig } from 'react-native-reanimated';\nwithSpring(1, WigglySpringConfig)",
                [4.0, 900.0, 90.0],
            ),
            ("{ duration: 550, dampingRatio: 1 }", [4.0, 4.0 * 14.991_046f64.powi(2), 8.0 * 14.991_046]),
            ("<Animated.View entering={FadeIn.springify().damping(15).stiffness(100).mass(1)} />", [1.0, 100.0, 15.0]),
            ("const c: WithSpringConfig = { stiffness: 200 }", [4.0, 200.0, 120.0]),
        ],
    );
    check(
        "react-native",
        &[
            ("Animated.spring(pan, { toValue: { x: 0, y: 0 }, useNativeDriver: false }).start()", [1.0, 230.2, 22.0]),
            ("{ toValue: 1, tension: 170, friction: 26 }", [1.0, 700.8, 79.0]),
            ("{ bounciness: 8, speed: 12 }", [1.0, 342.100_588, 24.684_019]),
            ("Animated.spring(this.state.x, { toValue, stiffness: 500 })", [1.0, 500.0, 10.0]),
            (
                "const feel = { tension: 40, friction: 3 };\nAnimated.spring(v, { toValue: 1, ...feel })",
                [1.0, 230.2, 10.0],
            ),
        ],
    );
    assert_eq!(
        only("withSpring(1, { tension: 100, restSpeedThreshold: 2 })").ignored,
        ["tension", "restSpeedThreshold"]
    );
    assert_eq!(only("withSpring(1, { damping: 15 })").defaults, [("mass", 4.0), ("stiffness", 900.0)]);
}

#[test]
fn reads_swift_kotlin_and_dart() {
    check(
        "swiftui",
        &[
            ("Text(\"Hi\")\n  .scaleEffect(s)\n  .animation(.spring(), value: s)", feel(0.5, 1.0)),
            ("withAnimation(.bouncy) { shown.toggle() }", feel(0.5, 0.7)),
            (".snappy(duration: 0.3, extraBounce: 0.1)", feel(0.3, 0.75)),
            ("Animation.spring(duration: 0.4, bounce: -0.5).delay(0.2)", feel(0.4, 2.0)),
            (".interactiveSpring()", feel(0.15, 0.86)),
            (".spring(response: 0.4, dampingFraction: 0.6, blendDuration: 0)", feel(0.4, 0.6)),
            ("let s = Spring(response: 0.2, dampingRatio: 0.9)\nwithAnimation(.spring(s)) {}", feel(0.2, 0.9)),
            (".interpolatingSpring(stiffness: 170, damping: 15)", [1.0, 170.0, 15.0]),
            (
                "UISpringTimingParameters(mass: 2, stiffness: 300, damping: 30, initialVelocity: .zero)",
                [2.0, 300.0, 30.0],
            ),
            (
                "let a = CASpringAnimation(keyPath: \"position\")\na.mass = 3\na.stiffness = 1000\na.damping = 500",
                [3.0, 1000.0, 500.0],
            ),
            ("UIView.animate(springDuration: 0.6, bounce: 0.2) { view.alpha = 1 }", feel(0.6, 0.8)),
        ],
    );
    assert_eq!(spring(".interpolatingSpring(stiffness: 170, damping: 15, initialVelocity: 2)").velocity(), 200.0);
    check(
        "compose",
        &[
            ("spring()", ratio(1500.0, 1.0)),
            (
                "val s by animateDpAsState(if (open) 8.dp else 0.dp, spring(0.6f, 1_200f), label = \"s\")",
                ratio(1200.0, 0.6),
            ),
            ("spring(Spring.DampingRatioLowBouncy, Spring.StiffnessMediumLow)", ratio(400.0, 0.75)),
            (
                "private val Feel: SpringSpec<Dp> = spring(\n  stiffness = Spring.StiffnessHigh / 2,\n  visibilityThreshold = 0.1.dp,\n)",
                ratio(5000.0, 1.0),
            ),
            ("dampingRatio = 0.8f, stiffness = 380f", ratio(380.0, 0.8)),
        ],
    );
    check(
        "flutter",
        &[
            (
                "static const SpringDescription _s = SpringDescription(mass: 30, stiffness: 1, damping: 1);",
                [30.0, 1.0, 1.0],
            ),
            (
                "SpringDescription.withDurationAndBounce(duration: const Duration(milliseconds: 400), bounce: 0.2)",
                feel(0.4, 0.8),
            ),
            ("SpringDescription.withDampingRatio(mass: 1, stiffness: 400)", ratio(400.0, 1.0)),
        ],
    );
    assert_eq!(
        spring("SpringSimulation(SpringDescription(mass: 1, stiffness: 9, damping: 2), 0, 1, -40)").velocity(),
        -40.0
    );
}

/// The stiffness and damping are those that a published study read from iOS 27.
#[test]
fn uikits_damping_and_duration_give_the_springs_that_ios_commits() {
    for (secs, ratio, velocity, expected) in [(0.35, 1.0, 0.0, [695.97, 52.76]), (0.5, 0.7, 15.0, [267.11, 22.881])] {
        let labelled = format!("delay: 0, usingSpringWithDamping: {ratio}, initialSpringVelocity: {velocity}");
        for text in [
            format!("UIView.animate(withDuration: {secs}, {labelled}, options: [.curveEaseOut]) {{ view.alpha = 1 }}"),
            format!("UIView.animateWithDuration({secs}, {labelled}, options: [], animations: {{}}, completion: nil)"),
            format!(
                "#define kTime {secs}\nstatic const CGFloat kRatio = {ratio:.1}f;\n[UIView animateWithDuration:kTime delay:0.f\n\
                 usingSpringWithDamping:kRatio initialSpringVelocity:{velocity:.1}f options:0 animations:^{{ \
                 self.alpha = 1; }} completion:^(BOOL done) {{ [self hide]; }}];"
            ),
        ] {
            let Ok(Meaning::Spring(spring)) = only(&text).meaning else { panic!("{:?}", only(&text)) };
            let errors = [spring.tension / expected[0] - 1.0, spring.friction / expected[1] - 1.0];
            assert!(errors.iter().all(|error| error.abs() < 2e-4), "{text}: {spring:?}");
            assert_eq!((spring.velocity(), codes(&text)), (100.0 * velocity, vec![Code::Estimated]), "{text}");
        }
    }
}

#[test]
fn a_float_may_end_in_its_point() {
    let spring = |ratio: &str| {
        format!("{:?}", only(&format!("[UIView animateWithDuration:1 usingSpringWithDamping:{ratio}]")).meaning)
    };
    assert!(
        spring("1").starts_with("Ok") && ["1.", "1.f", "1.F", "1.0f"].iter().all(|ratio| spring(ratio) == spring("1"))
    );
}

#[test]
fn a_slight_velocity_hardly_changes_uikits_spring() {
    let omega = |velocity: f64| {
        let text =
            format!("animate(withDuration: 0.5, usingSpringWithDamping: 0.7, initialSpringVelocity: {velocity})");
        let Ok(Meaning::Spring(spring)) = only(&text).meaning else { panic!("{text}") };
        spring.omega()
    };
    assert!([-1.0, 0.5, 1.0].iter().all(|velocity| (omega(*velocity) / omega(0.0) - 1.0).abs() < 0.02));
}

#[test]
fn a_bare_swiftui_spring_is_critical_and_older_sdks_differ() {
    for text in ["withAnimation(.spring) {}", "withAnimation(.spring()) {}", ".spring(blendDuration: 0.2)"] {
        check("swiftui", &[(text, [1.0, (TAU / 0.5).powi(2), 2.0 * TAU / 0.5])]);
        assert_eq!(codes(text), [Code::VersionDiffers], "{text}");
    }
    assert_eq!(codes(".spring(response: 0.5)"), []);
}

#[test]
fn reads_figmas_comments_and_named_eases() {
    let copied = "// On click\n// Navigate to: \"Detail\";\n// Animate: Smart animate;\n";
    let spring = format!("{copied}// Spring: {{ mass: 1, stiffness: 300, damping: 20 }};");
    check(
        "figma",
        &[(&spring, [1.0, 300.0, 20.0]), (r#"// Spring: { "stiffness": 80, "damping": 9, }"#, [1.0, 80.0, 9.0])],
    );
    check("react-spring", &[(&format!("{spring}\n({{ tension: 90, friction: 9 }})"), [1.0, 90.0, 9.0])]);
    for (text, easing, ms) in [
        (r#"{"type": "DISSOLVE", "easing": {"type": "EASE_OUT"}, "duration": 0.20000000298023224}"#, "ease-out", 200.0),
        ("{ transition: { type: 'PUSH', duration: 0.4, easing: { type: 'EASE_IN_AND_OUT' } } }", "ease-in-out", 400.0),
        (r#"{"transitionDuration": 250, "transitionEasing": "EASE_IN"}"#, "ease-in", 250.0),
        ("EASE_IN_AND_OUT", "ease-in-out", 300.0),
        ("Ease out back\n", "cubic-bezier(0.45, 1.45, 0.8, 1)", 300.0),
        (r#"{"type": "EASE_OUT_BACK"}"#, "cubic-bezier(0.45, 1.45, 0.8, 1)", 300.0),
        (r#"{"easing": {"type": "LINEAR"}, "duration": "1"}"#, "linear", 1000.0),
        (&format!("{copied}animation-timing-function: ease-in;\nanimation-duration: 600ms;"), "ease-in", 600.0),
        ("animation-timing-function: cubic-bezier(Ease Out);\nanimation-duration: 150ms;", "ease-out", 150.0),
    ] {
        let Ok(Meaning::Timed(timing)) = only(text).meaning else { panic!("{:?}", only(text)) };
        assert_eq!((timing.easing, timing.duration_ms), (easing.parse().unwrap(), ms), "{text}");
    }
    assert!(error(r#"{"fills": [{"type": "LINEAR"}]}"#).contains("no spring"));
}

#[test]
fn reads_design_tools() {
    let figma = r#"{"type":"SMART_ANIMATE","duration":0.7,"easing":{"type":"CUSTOM_SPRING",
        "easingFunctionSpring":{"mass":1,"stiffness":256,"damping":24,"initialVelocity":0}}}"#;
    check("figma", &[(figma, [1.0, 256.0, 24.0]), (r#"{"type": "BOUNCY"}"#, [1.0, 600.0, 15.0])]);
    let tokens = r#"{"pop":{"stiffness":{"$type":"number","$value":300},"damping":{"$type":"number","$value":20}}}"#;
    check("tokens", &[(tokens, [1.0, 300.0, 20.0])]);
    assert_eq!(only(tokens).name.as_deref(), Some("pop"));
}

#[test]
fn a_guess_is_a_warning_only_when_it_changes_the_spring() {
    assert_eq!(codes("{ stiffness: 150, damping: 15 }"), [Code::DialectGuess]);
    assert_eq!(codes("{ duration: 0.5, bounce: 0.3 }"), [Code::DialectGuess]);
    assert_eq!(codes("{ stiffness: 150, damping: 15, mass: 1 }"), []);
    assert_eq!(codes("{ tension: 150, friction: 15 }"), []);
    assert!(codes("{ stiffness: 0.15, damping: 0.8 }").contains(&Code::SvelteUnits));
    let chosen = read("{ stiffness: 150 }", None, Dialect::named("reanimated"), Launch::new(0.0, 1.0)).unwrap();
    assert!(chosen[0].warnings.is_empty());
}

#[test]
fn what_cannot_be_known_is_said() {
    for (text, expected) in [
        ("{ tension: props.tension, friction: 12 }", "`tension` is `props.tension`, which cannot be evaluated"),
        ("let k = 1; k = 2;\n({ tension: k })", "line 2"),
        ("{ ...theme.spring, friction: 12 }", "`theme.spring` cannot be evaluated"),
        ("useSpring({ x: 1, config: myConfig })", "`myConfig` cannot be evaluated"),
        ("withSpring(1, getConfig())", "`getConfig()` cannot be evaluated"),
        ("{ tension: 170 px }", "`170 px`"),
        ("{ mass: 0,8, tension: 170 }", "`0,8`"),
        ("{ tension: 1 / 0 }", "`1 / 0`"),
        ("{ tension: NaN }", "`tension`"),
        (r#"{ "tension": "high" }"#, "`tension` must be a number"),
        (r#"{ "tension": 100, "mass": null }"#, "`mass` must be a number"),
        ("{ tension: , friction: 3 }", "`tension`"),
        ("{ mass: 0, tension: 100 }", "`mass` must be greater than 0"),
        ("{ friction: -1 }", "`friction` must be 0 or more"),
        ("{ stiffness: -5, damping: 3 }", "`stiffness` must be greater than 0"),
        (r#"{"tension": 170, "friction": 2"#, "ends in the middle"),
        ("Animated.spring(v, { tension: 4, stiffness: 9 })", "throws"),
        ("UIViewPropertyAnimator(duration: 1, dampingRatio: 0.5)", "does not document"),
        ("UIView.animate(withDuration: 0, usingSpringWithDamping: 0.5)", "`withDuration` must be greater than 0"),
        ("UIView.animate(withDuration: 1, usingSpringWithDamping: 0)", "must be at least 0.01"),
        ("usingSpringWithDamping: 0.5", "`withDuration` is missing"),
        ("UIView.bounce(duration: 0.5, damping: 0.7)", "probably UIKit's ratio"),
        ("import UIKit\nlet slight = Springiness(damping: 0.7, velocity: 1.5)", "no spring"),
        (
            "- (void)a { self.time = 1; }\n- (void)b:(double)time {\n[UIView animateWithDuration:time usingSpringWithDamping:1]; }",
            "`time`, which cannot be evaluated",
        ),
        ("const a = { ...b, tension: 1 }, b = { ...a, friction: 1 }", "cannot be evaluated"),
        ("", "no spring"),
        ("// tension: 170\nconsole.log(response.status)", "no spring"),
        (r#"{ "duration": 300, "title": "Spring sale" }"#, "no spring"),
    ] {
        assert!(error(text).contains(expected), "{text}: {}", error(text));
    }
    assert_eq!(
        codes("withSpring(0, { velocity: event.velocityX, mass: 1, stiffness: 9, damping: 9 })"),
        [Code::Unevaluated]
    );
}

#[test]
fn what_surrounds_a_spring_does_not_mislead() {
    check(
        "react-native",
        &[
            (
                "Animated.spring(scale, { toValue: 1, duration: 500, friction: 3, easing: Easing.linear })",
                [1.0, 230.2, 10.0],
            ),
            ("import { Animated } from 'react-native'; const feel = { tension: 50, friction: 7 };", [1.0, 266.4, 22.0]),
        ],
    );
    check(
        "motion",
        &[
            ("<motion.div transition={{ type: 'spring', tension: 300, friction: 20 }} />", [1.0, 100.0, 10.0]),
            ("transition={{\n+  type: 'spring',\n+  stiffness: 300,\n-  stiffness: 100,\n}}", [1.0, 300.0, 10.0]),
            ("<Motion :transition=\"{ type: 'spring', mass: 0.5 }\" />", [0.5, 100.0, 10.0]),
            ("Stiffness 300, damping 20, mass 2", [2.0, 300.0, 20.0]),
        ],
    );
    check(
        "reanimated",
        &[
            (
                "const feel = useMemo(() => ({ damping: 15, stiffness: 150 }), []); x.value = withSpring(1, feel)",
                [4.0, 150.0, 15.0],
            ),
            ("<MotiView transition={{ type: 'spring', damping: 15, stiffness: 150 }} />", [4.0, 150.0, 15.0]),
        ],
    );
    check(
        "react-spring",
        &[("useSpring({ config: config.wobbly }); useSpring({ config: { duration: 200 } })", [1.0, 180.0, 12.0])],
    );
    check(
        "swiftui",
        &[
            (".spring(dampingFraction: 0.5).speed(2)", feel(0.25, 0.5)),
            ("withAnimation(.bouncy.speed(0.5).repeatForever()) {}", feel(1.0, 0.7)),
            ("let a = CASpringAnimation(keyPath: \"x\")\na.damping = 7", [1.0, 100.0, 7.0]),
        ],
    );
    check("android", &[("new SpringForce(0).setDampingRatio(0.3f).setStiffness(500f);", ratio(500.0, 0.3))]);
    assert_eq!(codes("useSpring({ x: 1, ...props })"), [Code::Unevaluated]);
    assert_eq!(codes("{ type: 'spring', duration: 500 }"), [Code::InvalidValue]);
    assert_eq!(
        codes("function A({ damping = 20 }) { return <motion.a transition={{ type: 'spring', damping }} /> }"),
        []
    );
    assert_eq!(codes("animate(a, { x: 1 }, { easing: spring({ stiffness: 300, damping: 12 }) })"), []);
    for text in [
        "UIViewPropertyAnimator(duration: 0.4, dampingRatio: 0.5)",
        "UISpringTimingParameters(dampingRatio: 0.8)",
        "LayoutAnimation.configureNext({ update: { type: 'spring', springDamping: 0.4 } })",
    ] {
        assert!(error(text).contains("document"), "{text}");
    }
    assert!(error("animation-timing-function: spring(1 100 10 0);").contains("more arguments"));
    assert!(error("withSpring(1, { [key]: 5, stiffness: 100 })").contains("`[key]`"));
}

#[test]
fn several_springs_are_all_listed_and_equal_ones_count_once() {
    let found = all(
        "export const springs = {\n  soft: { tension: 100, friction: 20 },\n  hard: { tension: 400, friction: 20 },\n}",
    )
    .unwrap();
    assert_eq!(
        found.iter().map(|found| (found.name.as_deref(), found.line)).collect::<Vec<_>>(),
        [(Some("soft"), 2), (Some("hard"), 3)]
    );
    assert_eq!(all("useSpring({ config: open ? config.stiff : config.slow })").unwrap().len(), 2);
    assert_eq!(all("withSpring(0, { mass: 1 }); withSpring(9, { mass: 1 })").unwrap().len(), 1);
}

#[test]
fn hostile_shapes_are_refused_or_survived() {
    assert_eq!(all(&"[".repeat(100_000)).unwrap_err(), SnippetError::TooDeep);
    assert_eq!(all(&"-".repeat(100_000)).unwrap_err(), SnippetError::TooDeep);
    assert_eq!(all(&"a ? ".repeat(100_000)).unwrap_err(), SnippetError::TooDeep);
    let comparisons = format!("import a from 'a';\n{}1{}", "f< (a=".repeat(40), ")".repeat(40));
    assert_eq!(all(&comparisons).unwrap_err(), SnippetError::TooInvolved);
    assert!(error(&format!("tension: {}1", "1 + ".repeat(20_000))).contains("cannot be evaluated"));
    // oxc recurses once for each of these, and must not run out of stack.
    for level in ["(", "[", "{a:", "-", "a?a:", "a=>", "a=", "<a>", "`${", "if(a)", "a.a()", "a+", "new ", "(')',"] {
        let text = format!(
            "import a from 'a';\n{}",
            level.repeat(if level.contains(['(', '[', '{']) { 3900 } else { 20_000 })
        );
        assert!(all(&text).is_err(), "{level}");
    }
    let doubling =
        (1..40).map(|n| format!("const a{n} = {{ x: a{0}, y: a{0} }}\n", n - 1)).collect::<Vec<_>>().concat();
    assert!(error(&format!("const a0 = 1\n{doubling}({{ tension: a39 }})")).contains("`tension`"));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_jumble_of_tokens_gives_a_sound_spring_or_an_error(
        pieces in prop::collection::vec(prop::sample::select(vec![
            "{", "}", "(", ")", "[", "]", ":", ",", "=", "=>", "...", ".", "?", "<", ">", "-", "/", "*", "\n", " ", "\"", "'", "`", "“", "é",
            "tension", "stiffness", "damping", "mass", "duration", "bounce", "dampingRatio", "velocity", "type", "spring", "withSpring",
            "useSpring", "config", "config.slow", "const", "import", "as", "springify", "0", "1e308", "-3", "0.5f", "12", "/*", "//",
        ]), 0..24),
    ) {
        for found in all(&pieces.concat()).unwrap_or_default() {
            if let Ok(Meaning::Spring(spring)) = found.meaning {
                prop_assert!(spring.checked(["", "", ""]).is_ok());
            }
        }
    }
}

#[test]
fn a_config_that_would_mean_something_else_without_its_unknown_values_is_not_kept() {
    let text = "<motion.div transition={{ visualDuration: unknown }} />";
    let found = super::read(text, None, None, Launch::new(0.0, 1.0)).unwrap().remove(0);
    assert_eq!((found.meaning, found.source), (Ok(Meaning::Spring(Spring::new(1.0, 100.0, 10.0))), None));
}
