//! A spring is numbers that reach a spring, and no call of a library is passed over in silence.

use super::Folder;
use crate::warning::Code;

const MOTION: (&str, &str) = ("package.json", r#"{"dependencies": {"motion": "12"}}"#);
const REANIMATED: (&str, &str) =
    ("package.json", r#"{"dependencies": {"react-native": "0.81.0", "react-native-reanimated": "4.1.0"}}"#);
const NO_LIBRARY: (&str, &str) = ("package.json", r#"{"dependencies": {"vue": "3"}}"#);

struct Case {
    about: &'static str,
    files: &'static [(&'static str, &'static str)],
    /// As `Folder::listed` gives them, and then each place that is not read.
    expected: &'static [&'static str],
}

// With a bounce of 0, Motion's spring is critical and has ω = 9.2334 / T: 85.26/18.47 for 1 s.
// React Native's tension and friction give k = 3.62·t + 85.4 and c = 3·f + 1.
// SwiftUI's have k = (2π / response)², and c = 2ζ√k: 157.9/25.13 for 0.5 s. Compose's have the same c.
const CASES: &[Case] = &[
    Case {
        about: "types, shapes, seasons and other people's physics are no springs",
        files: &[
            NO_LIBRARY,
            (
                "a.ts",
                "type A = { type: 'spring'; stiffness: 200; damping: 20 };\ndeclare function spring(stiffness: number): void;",
            ),
            ("b.js", "import T from 'prop-types';\nexport const p = { stiffness: T.number, damping: T.number };"),
            (
                "c.js",
                "export const seasons = [{ type: 'spring', label: 'Spring' }], ball = { mass: 2, friction: 0.3 };",
            ),
            ("d.js", "const rope = { stiffness: 0.2, damping: 0.9 };\nv = (v + dx * rope.stiffness) * rope.damping;"),
            ("e.jsx", "export const Row = () => <Swipeable friction={2} />;"),
            (
                "F.swift",
                "enum Corner { case smooth }\nlet a = Shape(corner: .smooth)\nlet b = Path.smooth(through: points)\nvar c: Corner = .smooth",
            ),
            ("G.kt", "import org.springframework.spring\nval a = spring()"),
        ],
        expected: &[],
    },
    Case {
        about: "numbers that the file steps by itself are named, and not taken for a library's",
        files: &[
            MOTION,
            (
                "a.js",
                "const feel = { stiffness: 120, damping: 14 };\nv += (feel.stiffness * dx - feel.damping * v) * dt;",
            ),
            ("b.js", "const feel = { stiffness: 120, damping: 14 };\nconst k = feel.stiffness ?? 9;\nx += -k * dt;"),
        ],
        expected: &["a.js:1 unread", "b.js:1 unread"],
    },
    Case {
        about: "a table of limits is no spring, though the one that it checks is",
        files: &[
            MOTION,
            (
                "a.js",
                "const feel = { stiffness: 120, damping: 14 };\nconst MOST = { stiffness: 900, damping: 90 };\nconst isTooFirm = (it) => it.stiffness > MOST.stiffness;",
            ),
        ],
        expected: &["a.js:1 motion 1/120/14", "a.js:2 unread"],
    },
    Case {
        about: "nor are numbers that another file takes one by one, unless it hands them on as a spring's",
        files: &[
            MOTION,
            (
                "a.js",
                "export const ROPE = { stiffness: 120, damping: 14 };\nexport const MOST = { stiffness: 900, damping: 90 };\nexport const CLOTH = { stiffness: 80, damping: 8 };\nexport const POP = { stiffness: 300, damping: 30 };",
            ),
            (
                "b.js",
                "import { ROPE, MOST, CLOTH, POP } from './a';\npull(ROPE.stiffness);\nk = Math.min(k, MOST.damping);\nconst { stiffness } = CLOTH; pull(stiffness);\nplay({ stiffness: POP.stiffness, duration: 1 });",
            ),
        ],
        expected: &["a.js:4 motion 1/300/30 b.js:5", "a.js:1 unread", "a.js:2 unread", "a.js:3 unread"],
    },
    Case {
        about: "a spring's keys make no spring in a library's timed call",
        files: &[
            REANIMATED,
            (
                "a.js",
                "import { withTiming } from 'react-native-reanimated';\nwithTiming(1, { stiffness: 500, damping: 50 });",
            ),
        ],
        expected: &["a.js:2 unread"],
    },
    Case {
        about: "nor in a builder that is always timed",
        files: &[
            REANIMATED,
            (
                "a.js",
                "import { BounceOutUp as Out, FadeIn } from 'react-native-reanimated';\nuse(Out.delay(9).springify().damping(5));\nuse(FadeIn.springify().damping(5));",
            ),
        ],
        expected: &["a.js:3 reanimated 4/900/5", "a.js:2 unread"],
    },
    Case {
        about: "nor in a transition that asks for an easing and for no spring",
        files: &[
            MOTION,
            (
                "a.js",
                "import { animate } from 'motion/react';\nanimate(a, b, { duration: 0.3, ease: 'easeOut', bounce: 0 });\nanimate(a, b, { type: 'spring', ease: 'easeOut', stiffness: 300 });\nanimate(a, b, { duration: 0.3, ease: 'easeOut' });",
            ),
        ],
        expected: &["a.js:3 motion 1/300/10", "a.js:2 unread"],
    },
    Case {
        about: "text and private names are not comments",
        files: &[
            MOTION,
            (
                "a.TSX",
                "import { motion, animate } from 'motion/react';\nconst A = () => <p>*/* and //\n<motion.b transition={{ type: 'spring', stiffness: 0 || 300, damping: 0 ?? 9 }} /></p>;\nclass B { #t = { type: 'spring', mass: 2 };\ngo() { animate(a, b, this.#t); } }",
            ),
        ],
        expected: &["a.TSX:3 motion 1/300/0", "a.TSX:4 motion 2/100/10 a.TSX:5"],
    },
    Case {
        about: "the call that takes a prop decides its units, through two wrappers and a default",
        files: &[
            MOTION,
            (
                "Inner.tsx",
                "import { useSpring } from 'motion/react';\nexport default function Inner({ feel = { stiffness: 50 } }) {\n  return useSpring(0, feel);\n}",
            ),
            (
                "Outer.tsx",
                "import Inner from './Inner';\nexport const Outer = memo(({ label, ...rest }) => <Inner {...rest} />);",
            ),
            (
                "Page.tsx",
                "import { Outer } from './Outer';\nexport const Page = () => <Outer feel={{ duration: 1000, bounce: 0 }} />;",
            ),
        ],
        expected: &["Inner.tsx:2 motion 1/50/10 Inner.tsx:3", "Page.tsx:2 motion 1/85.26/18.47 Inner.tsx:3"],
    },
    Case {
        about: "a wrapper with no numbers plays the library's defaults only if a caller gives it none",
        files: &[
            MOTION,
            (
                "a.jsx",
                "import { motion } from 'motion/react';\nconst A = ({ feel }) => <motion.a transition={{ ...feel, type: 'spring' }} />;\nconst B = ({ feel }) => <motion.b transition={{ ...feel, type: 'spring' }} />;\n<A feel={{ damping: 5 }} />;\n<B />;",
            ),
        ],
        expected: &["a.jsx:3 motion 1/100/10", "a.jsx:4 motion 1/100/5 a.jsx:2"],
    },
    Case {
        about: "numbers that are passed one by one are a spring where they are written",
        files: &[
            REANIMATED,
            (
                "a.ts",
                "import { Animated } from 'react-native';\nexport const go = (v, t, f) => Animated.spring(v, { toValue: 1, tension: t, friction: f });",
            ),
            ("b.ts", "import { go } from './a';\ngo(x, 10, 2);\ngo(y, 20, 3);"),
        ],
        expected: &["b.ts:2 react-native 1/121.6/7 a.ts:2", "b.ts:3 react-native 1/157.8/10 a.ts:2"],
    },
    Case {
        about: "a parameter that nobody is seen to give, a package's constant and a changed object are not read",
        files: &[
            REANIMATED,
            (
                "a.ts",
                "import { withSpring } from 'react-native-reanimated';\nimport { pop } from 'kit';\nexport const go = (c) => withSpring(1, c);\nwithSpring(1, pop);\nconst c = {};\nc[key] = 3;\nwithSpring(1, c);",
            ),
        ],
        expected: &["a.ts:3 unread", "a.ts:4 unread", "a.ts:7 unread"],
    },
    Case {
        about: "a table that is indexed gives each of its springs, and a tag around a config is none",
        files: &[
            REANIMATED,
            (
                "a.ts",
                "import { withSpring } from 'react-native-reanimated';\nconst FEELS = {\n  a: { damping: 5 },\n  b: { damping: 6 },\n};\nconst plan = { type: 'spring', feel: FEELS };\nwithSpring(1, plan.feel[name]);",
            ),
        ],
        expected: &["a.ts:3 reanimated 4/900/5 a.ts:6 a.ts:7", "a.ts:4 reanimated 4/900/6 a.ts:6 a.ts:7"],
    },
    Case {
        about: "Motion's transitions are found in variants, targets and properties, and its tweens are not listed",
        files: &[
            MOTION,
            (
                "a.jsx",
                "import { motion, useAnimate } from 'motion/react';\nconst Box = styled(motion.div)`color: red`;\nconst v = { on: (i) => ({ transition: { type: 'spring', mass: 2, delay: i } }) };\n<Box variants={v} />;\n<motion.a whileTap={{ transition: { x: { type: 'spring', mass: 3 }, duration: 1 } }} />;\nconst [scope, run] = useAnimate();\nrun(scope, { x: 1 }, { type: 'spring', mass: 4 });\n<motion.b animate={{ x: 1 }} transition={{ duration: 2 }} />;",
            ),
        ],
        expected: &["a.jsx:3 motion 2/100/10 a.jsx:4", "a.jsx:5 motion 3/100/10", "a.jsx:7 motion 4/100/10"],
    },
    Case {
        about: "react-spring's components have its defaults, and a later config lies over the hook's",
        files: &[(
            "a.jsx",
            "import { Trail, useSpring } from '@react-spring/web';\n<Trail items={a} />;\nconst [s, api] = useSpring(() => ({ config: { friction: 9 } }));\napi.start({ config: { tension: 500 } });",
        )],
        expected: &["a.jsx:2 react-spring 1/170/26", "a.jsx:3 react-spring 1/170/9", "a.jsx:4 react-spring 1/500/9"],
    },
    Case {
        about: "the props of Vue, Svelte and Astro files are followed from their defaults and their users",
        files: &[
            (
                "A.vue",
                "<script setup lang=\"ts\">\nimport { Motion } from 'motion-v';\nwithDefaults(defineProps<{ pull?: number }>(), { pull: 70 });\n</script>\n<template>\n  <p>{ it's } <Motion :transition=\"{ type: 'spring', stiffness: pull }\" /></p>\n</template>",
            ),
            (
                "B.svelte",
                "<script>\n  import { Motion } from 'svelte-motion';\n  let { feel } = $props();\n</script>\n{#if a < b}<Motion transition={feel} />{/if}",
            ),
            ("C.astro", "---\nimport B from './B.svelte';\n---\n<B feel={{ type: 'spring', damping: 4 }} />"),
        ],
        expected: &["A.vue:6 motion 1/70/10", "C.astro:4 motion 1/100/4 B.svelte:5"],
    },
    Case {
        about: "libraries that hand their configs on are read as the one that plays them",
        files: &[
            REANIMATED,
            (
                "a.ts",
                "import { createAnimations } from '@tamagui/animations-react-native';\ncreateAnimations({\n  quick: { type: 'spring', tension: 10, friction: 2 },\n  fade: { type: 'timing', duration: 9 },\n});",
            ),
            ("b.tsx", "import { MotiView } from 'moti';\n<MotiView transition={{ type: 'spring', damping: 7 }} />;"),
            ("c.js", "import anime from 'animejs';\nanime({ easing: 'spring(1, 500, 8)' });"),
        ],
        expected: &["a.ts:3 react-native 1/121.6/7", "b.tsx:2 reanimated 4/900/7", "c.js:2 anime-3 1/100/8"],
    },
    Case {
        about: "a call is known under any name, and a builder goes on from a constant",
        files: &[
            REANIMATED,
            (
                "a.ts",
                "import { withSpring, withTiming, FadeIn } from 'react-native-reanimated';\nconst go = on ? withSpring : withTiming;\ngo(1, { damping: 5 });\nconst base = FadeIn.springify().mass(1);\nuse(base.damping(6));",
            ),
            (
                "B.kt",
                "import androidx.compose.animation.core.spring as feel\nval a = feel<Float>(stiffness = 100f)\nval b = androidx.compose.animation.core.spring<Float>(stiffness = 400f)",
            ),
        ],
        expected: &[
            "B.kt:2 compose 1/100/20",
            "B.kt:3 compose 1/400/40",
            "a.ts:3 reanimated 4/900/5",
            "a.ts:4 reanimated 1/900/120",
            "a.ts:5 reanimated 1/900/6",
        ],
    },
    Case {
        about: "a name that two packages have is the imported one, or else that of the file's own package",
        files: &[
            ("A.kt", "package a\nfun pop(k: Float = 100f) = spring<Float>(stiffness = k)\nconst val K = 25f"),
            ("B.kt", "package b\nfun pop(k: Float = 400f) = spring<Float>(0.5f, k)\nconst val K = 36f"),
            ("C.kt", "package a\nimport b.pop\nval c = pop(k = 900f)\nval d = spring<Float>(stiffness = K)"),
            ("D.kt", "package d\nimport b.*\nval feel = spring<Float>(stiffness = K)"),
            ("E.kt", "package e\nval feel = spring<Float>(stiffness = K)"),
        ],
        expected: &[
            "A.kt:2 compose 1/100/20",
            "B.kt:2 compose 1/400/20 C.kt:3",
            "C.kt:3 compose 1/900/30 B.kt:2",
            "C.kt:4 compose 1/25/10",
            "D.kt:3 compose 1/36/12",
            "E.kt:2 unread",
        ],
    },
    Case {
        about: "a workspace's packages are found where they are grouped too",
        files: &[
            MOTION,
            ("packages/shared/ui/package.json", r#"{"name": "@our/ui"}"#),
            ("packages/shared/ui/src/feel.ts", "export const pop = { damping: 5 };"),
            (
                "web/a.ts",
                "import { useSpring } from 'motion/react';\nimport { pop } from '@our/ui/feel.js';\nuseSpring(0, pop);",
            ),
        ],
        expected: &["packages/shared/ui/src/feel.ts:1 motion 1/100/5 web/a.ts:3"],
    },
    Case {
        about: "a layout animation's spring is named once",
        files: &[(
            "a.js",
            "import { LayoutAnimation } from 'react-native';\nconst update = {\n  type: LayoutAnimation.Types.spring,\n  springDamping: 0.7,\n};\nuse(LayoutAnimation.Presets.spring);",
        )],
        expected: &["a.js:2 unread", "a.js:6 unread"],
    },
    Case {
        about: "what is set on one object, in a chain or later, is one spring",
        files: &[(
            "A.java",
            "import androidx.dynamicanimation.animation.SpringForce;\nclass A { void a() {\n  this.f = new SpringForce(0).setStiffness((float) 400);\n  f.setDampingRatio(0.25f);\n} }",
        )],
        expected: &["A.java:3 android 1/400/10"],
    },
    Case {
        about: "a file with a syntax error has its springs named, and Flow is read",
        files: &[
            REANIMATED,
            (
                "a.js",
                "import { withSpring } from 'react-native-reanimated';\nwithSpring(1, { damping: 5 });\nconst = ;",
            ),
            (
                "b.js",
                "// @flow\nimport { withSpring } from 'react-native-reanimated';\nconst go = (to: ?number, k: {| a: 1 |}) => withSpring(to, { damping: 6 });",
            ),
        ],
        expected: &["b.js:3 reanimated 4/900/6", "a.js:2 unread"],
    },
    Case {
        about: "SwiftUI's presets count wherever an animation is expected",
        files: &[(
            "A.swift",
            "struct A: View {\n  var feel: Animation = .smooth\n  var body: some View {\n    b.onChange(of: c) { old, new in withAnimation(old > new ? .smooth : nil) { } }\n    d.phaseAnimator(e) { f in f } animation: { _ in .spring }\n    Text(\"\\(g(\"//\"))\").animation(.smooth, value: h)\n  }\n}\n#Preview { A().animation(.spring(), value: 1) }",
        )],
        expected: &[
            "A.swift:2 swiftui 1/157.9/25.13",
            "A.swift:4 swiftui 1/157.9/25.13",
            "A.swift:5 swiftui 1/157.9/25.13",
            "A.swift:6 swiftui 1/157.9/25.13",
            "A.swift:9 swiftui 1/157.9/25.13",
        ],
    },
    Case {
        about: "each language divides as it does, and a member that is not written is unknown",
        files: &[
            (
                "A.swift",
                "let n = 9 / 2\nlet a = Animation.interpolatingSpring(stiffness: Double(n) * 25, damping: 9 / 2)\nlet s = Spring(duration: 0.5)\nlet b = Animation.interpolatingSpring(stiffness: s.stiffness, damping: 1)",
            ),
            (
                "B.kt",
                "val a = spring<Float>(stiffness = 9 / 2 * 25f)\nfun b(c: Spec = remember { spring(stiffness = 9f / 2 * 50) }) =\n  scheme.slowEffectsSpec()",
            ),
            ("c.dart", "final a = SpringDescription(mass: 9 / 2, stiffness: 9 ~/ 2 * 25, damping: 1);"),
        ],
        expected: &[
            "A.swift:2 swiftui 1/100/4.5",
            "A.swift:3 swiftui 1/157.9/25.13",
            "B.kt:1 compose 1/100/20",
            "B.kt:2 compose 1/225/30",
            "c.dart:1 flutter 4.5/100/1",
            "A.swift:4 unread",
            "B.kt:3 unread",
        ],
    },
];

#[test]
fn each_kind_of_code_lists_what_reaches_a_spring_and_nothing_else() {
    let mut wrong = Vec::new();
    for Case { about, files, expected } in CASES {
        let folder = Folder::with(files);
        let mut listed = folder.listed();
        for unread in folder.scan().unread {
            listed.push(format!(
                "{}:{} unread",
                unread.file.strip_prefix(folder.path("")).unwrap().display(),
                unread.line
            ));
        }
        if listed != *expected {
            wrong.push(format!("{about}: {listed:#?} {:?}", folder.scan().unread));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Whether a line starts a spring, going by its text alone. No line of the projects has more than one.
fn starts_spring(line: &str) -> bool {
    let calls = [
        "withSpring(",
        "useSpring(",
        "Animated.spring(",
        ".springify(",
        "<Trail",
        "SpringDescription(",
        "spring<",
        ".spring(",
        "interpolatingSpring(",
        "type: 'spring', mass",
        "<Motion ",
        "<MotiView",
        "Spec()",
        "easing: 'spring",
    ];
    calls.iter().any(|call| line.contains(call))
}

#[test]
fn every_call_of_a_library_is_listed_or_named_once_whatever_its_config() {
    let mut projects: Vec<Vec<(&str, String)>> = Vec::new();
    projects
        .extend(CASES.iter().map(|case| case.files.iter().map(|(name, text)| (*name, (*text).to_owned())).collect()));
    projects.extend(super::forms::forms().map(|(name, before, _)| vec![(name, before)]));
    // The same again with every number out of reach.
    let unknown = |text: &String| text.replace(": 9", ": elsewhere()").replace("= 9", "= elsewhere()");
    projects
        .extend(projects.clone().iter().map(|files| files.iter().map(|(name, text)| (*name, unknown(text))).collect()));
    let mut count = 0;
    for files in projects {
        let folder = Folder::with(&files.iter().map(|(name, text)| (*name, text.as_str())).collect::<Vec<_>>());
        let catalogue = folder.scan();
        for (name, text) in &files {
            for (line, code) in (1..).zip(text.lines()).filter(|(_, code)| starts_spring(code)) {
                let place = (folder.path(name), line);
                let is_listed = |it: &&crate::project::Entry| {
                    (it.file == place.0 && it.is_on_line(line)) || it.uses.contains(&place)
                };
                let unread = catalogue.unread.iter().filter(|it| it.file == place.0 && it.line == line).count();
                assert!(
                    unread <= 1 && unread + catalogue.entries.iter().filter(is_listed).count() > 0,
                    "{code}: {:?}",
                    catalogue.unread
                );
                count += 1;
            }
        }
    }
    assert!(count > 100, "{count}");
}

#[test]
fn a_guess_that_matters_names_its_candidates_and_a_choice_settles_it() {
    let entry = Folder::with(&[REANIMATED, ("a.ts", "export const pop = { stiffness: 200, damping: 20 };")]).only();
    assert_eq!(entry.candidates.iter().map(|it| it.name).collect::<Vec<_>>(), ["reanimated", "react-native"]);
    assert!(entry.warnings.iter().any(|it| it.code == Code::DialectGuess));
    let chosen = entry.read_as(entry.candidates[1]).unwrap();
    assert_eq!((entry.spring.mass, chosen.spring.mass, chosen.candidates.len()), (4.0, 1.0, 0));
    // With a mass, both play it alike.
    let whole = "export const pop = { mass: 1, stiffness: 200, damping: 20 };";
    assert!(Folder::with(&[REANIMATED, ("a.ts", whole)]).only().candidates.is_empty());
}

#[test]
fn a_spring_is_named_after_its_key_variable_component_or_file() {
    let code = "import { motion } from 'motion/react';
        const feels = { soft: { transition: { type: 'spring' } } };
        export function Card() { return <motion.a variants={feels} animate={{ transition: { type: 'spring' } }} />; }
        export const theme = { pop: (to) => ({ type: 'spring', damping: to ?? 5 }) };
        function drag(change) { change.animation = { type: 'spring', damping: 6 }; }
        export default () => <motion.b transition={{ type: 'spring' }} />;";
    let names: Vec<_> =
        Folder::with(&[("sheet/index.tsx", code)]).scan().entries.into_iter().filter_map(|it| it.name).collect();
    assert_eq!(names, ["soft", "Card", "pop", "drag", "sheet"]);
}
