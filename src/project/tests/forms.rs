//! Every way of writing a spring, before and after a rewrite.

use crate::motion::Spring;

/// ω is 20 and ζ is 0.6, so the response is 0.31416 s.
pub const NEW: Spring = Spring::new(1.0, 400.0, 24.0);

type Pairs = &'static [(&'static str, &'static str)];

/// A file's name, its imports, and forms before and after they are given `NEW`. A number that only the library's own
/// search gives is `?`.
const FORMS: &[(&str, &str, Pairs)] = &[
    (
        "a.jsx",
        "import { useSpring, config } from '@react-spring/web';",
        &[
            (
                "useSpring({ x, config: { friction: 12 /* c */, tension: 180, clamp: true } })",
                "useSpring({ x, config: { friction: 24 /* c */, tension: 400, clamp: true } })",
            ),
            ("useSpring({ config: { tension: 400 } })", "useSpring({ config: { tension: 400, friction: 24 } })"),
            (
                "useSpring({ config: {\n\ttension: 1 // k\n} })",
                "useSpring({ config: {\n\ttension: 400, // k\n\tfriction: 24\n} })",
            ),
            (
                "useSpring({ config: {\r\n  'tension': 1,\r\n} })",
                "useSpring({ config: {\r\n  'tension': 400,\r\n  'friction': 24,\r\n} })",
            ),
            (
                "useSpring({ x, config: config.wobbly })",
                "useSpring({ x, config: { ...config.wobbly, tension: 400, friction: 24 } })",
            ),
            (
                "useSpring({ config: { ...config.slow, mass: 1 } })",
                "useSpring({ config: { ...config.slow, mass: 1, tension: 400, friction: 24 } })",
            ),
            (
                "useSpring({ config: { tension: config.gentle.tension, friction: 24 } })",
                "useSpring({ config: { tension: config.gentle.tension * 3.33333, friction: 24 } })",
            ),
            (
                "useSpring(() => ({ x: `${a}px` }))",
                "useSpring(() => ({ x: `${a}px`, config: { tension: 400, friction: 24 } }))",
            ),
            (
                "useSpring({ config: { frequency: 1, damping: .5 } })",
                "useSpring({ config: { frequency: 0.31416, damping: .6 } })",
            ),
            (
                "const K = 400, friction = 9;\nuseSpring({ config: { tension: K, friction } })",
                "const K = 400, friction = 24;\nuseSpring({ config: { tension: K, friction } })",
            ),
            (
                "function A({ tension = 90 }) { useSpring({ config: { tension, friction: p.f ?? 9 } }) }",
                "function A({ tension = 400 }) { useSpring({ config: { tension, friction: p.f ?? 24 } }) }",
            ),
        ],
    ),
    (
        "a.tsx",
        "import { motion, spring, useSpring } from 'motion/react';",
        &[
            (
                "<motion.a transition={{ type: \"spring\" }} />",
                "<motion.a transition={{ type: \"spring\", stiffness: 400, damping: 24 }} />",
            ),
            (
                "<motion.a transition={{ type: 'spring', visualDuration: 1, bounce: 0.1 }} />",
                "<motion.a transition={{ type: 'spring', visualDuration: 0.2618, bounce: 0.4 }} />",
            ),
            (
                "<motion.a transition={{ type: 'spring', duration: 1 }} />",
                "<motion.a transition={{ type: 'spring', duration: ?, bounce: 0.4 }} />",
            ),
            (
                "useSpring(x, { stiffness: 9, damping: 2, mass: 3 } as const)",
                "useSpring(x, { stiffness: 400, damping: 24, mass: 1 } as const)",
            ),
            ("spring(0.5)", "spring(0.2618, 0.4)"),
            (
                "const pop = (more = 0.1) => useSpring(x, { stiffness: 2 * BASE, damping: 9 + more }), BASE = 100",
                "const pop = (more = 0.1) => useSpring(x, { stiffness: 4 * BASE, damping: 23.9 + more }), BASE = 100",
            ),
            (
                "const A = ({ feel }) => <motion.a transition={{ type: 'spring', ...feel }} />",
                "const A = ({ feel }) => <motion.a transition={{ type: 'spring', stiffness: 400, damping: 24, ...feel }} />",
            ),
        ],
    ),
    (
        "a.ts",
        "import { withSpring, FadeIn, WigglySpringConfig } from 'react-native-reanimated';",
        &[
            ("withSpring(1)", "withSpring(1, { stiffness: 1600, damping: 96 })"),
            ("f({a: 1}, {b: 2}); withSpring(1)", "f({a: 1}, {b: 2}); withSpring(1, {stiffness: 1600, damping: 96})"),
            (
                "FadeIn\n  .springify() // a\n  .delay(5)",
                "FadeIn\n  .springify() // a\n  .stiffness(1600)\n  .damping(96)\n  .delay(5)",
            ),
            (
                "const C = 9;\nconst f = (p) => withSpring(1, { mass: 1, stiffness: 400, damping: p.c || C })",
                "const C = 24;\nconst f = (p) => withSpring(1, { mass: 1, stiffness: 400, damping: p.c || C })",
            ),
            ("withSpring(1, undefined, done)", "withSpring(1, { stiffness: 1600, damping: 96 }, done)"),
            (
                "withSpring(1, { velocity: e.vx, damping: 9, mass: 2, stiffness: 9 })",
                "withSpring(1, { velocity: e.vx, damping: 24, mass: 1, stiffness: 400 })",
            ),
            ("withSpring(1, { duration: 900, dampingRatio: 1 })", "withSpring(1, { duration: ?, dampingRatio: 0.6 })"),
            (
                "withSpring(1, WigglySpringConfig)",
                "withSpring(1, { ...WigglySpringConfig, mass: 1, stiffness: 400, damping: 24 })",
            ),
            ("FadeIn.springify().damping(9).delay(5)", "FadeIn.springify().damping(96).stiffness(1600).delay(5)"),
        ],
    ),
    (
        "old/a.ts",
        "import { withSpring } from 'react-native-reanimated';",
        &[("withSpring(1, { damping: 9 })", "withSpring(1, { damping: 24, stiffness: 400 })")],
    ),
    (
        "a.js",
        "import { Animated } from 'react-native';",
        &[
            (
                "Animated.spring(v, { toValue: 1, tension: 40, friction: 7 })",
                "Animated.spring(v, { toValue: 1, tension: 86.9, friction: 7.667 })",
            ),
            (
                "Animated.spring(v, { speed: 9, toValue: 1 })",
                "Animated.spring(v, { speed: ?, toValue: 1, bounciness: ? })",
            ),
            ("Animated.spring(v, { damping: 9, stiffness: 9 })", "Animated.spring(v, { damping: 24, stiffness: 400 })"),
        ],
    ),
    (
        "a.svelte",
        "import { spring } from 'svelte/motion';",
        &[
            ("spring(0, { stiffness: 0.2 })", "spring(0, { stiffness: ?, damping: ? })"),
            ("spring(0, { stiffness: 200, damping: 20 })", "spring(0, { stiffness: ?, damping: ? })"),
        ],
    ),
    (
        "a.tsx",
        "import { spring } from 'remotion';",
        &[
            (
                "spring({ frame, fps: 30, config: { damping: 9 }, durationInFrames: 9 })",
                "spring({ frame, fps: 30, config: { damping: ? }, durationInFrames: ? })",
            ),
            ("spring({ frame, fps })", "spring({ frame, fps, config: { stiffness: 400, damping: 24 } })"),
            (
                "spring({ frame, fps, config: { damping: 9 } })",
                "spring({ frame, fps, config: { damping: 24, stiffness: 400 } })",
            ),
        ],
    ),
    (
        "a.js",
        "import { spring } from 'animejs';",
        &[("spring({ bounce: 0.1, duration: 600 })", "spring({ bounce: 0.4, duration: 314.16 })")],
    ),
    (
        "a.js",
        "import { spring } from 'react-motion';",
        &[("spring(x, { stiffness: 9 })", "spring(x, { stiffness: 400, damping: 24 })")],
    ),
    (
        "a.vue",
        "import { useMotion } from '@vueuse/motion';",
        &[(
            "<a v-motion :enter=\"{ transition: { type: 'spring', damping: 9 } }\" />",
            "<a v-motion :enter=\"{ transition: { type: 'spring', damping: 24, stiffness: 400 } }\" />",
        )],
    ),
    (
        "A.swift",
        "import SwiftUI",
        &[
            ("a(.spring(response: 0.5, dampingFraction: 0.8))", "a(.spring(response: 0.31416, dampingFraction: 0.6))"),
            (
                "a(.spring(response: 1, blendDuration: 0))",
                "a(.spring(response: 0.31416, dampingFraction: 0.6, blendDuration: 0))",
            ),
            ("a(.spring(\n  bounce: 0.1\n))", "a(.spring(\n  duration: 0.31416,\n  bounce: 0.4\n))"),
            ("withAnimation(.bouncy) { }", "withAnimation(.bouncy(duration: 0.31416, extraBounce: 0.1)) { }"),
            ("a(.spring().speed(2))", "a(.spring(duration: 0.6283, bounce: 0.4).speed(2))"),
            (
                "a(.interpolatingSpring(stiffness: 9.0, damping: 1))",
                "a(.interpolatingSpring(stiffness: 400.0, damping: 24))",
            ),
            ("a(.spring(Spring(duration: 1, bounce: 0)))", "a(.spring(Spring(duration: 0.31416, bounce: 0.4)))"),
            (
                "func f() {\n  let a = CASpringAnimation()\n  a.damping = 7\n}",
                "func f() {\n  let a = CASpringAnimation()\n  a.damping = 24\n  a.stiffness = 400\n}",
            ),
        ],
    ),
    (
        "A.kt",
        "import androidx.compose.animation.core.*",
        &[
            (
                "val a = spring(Spring.DampingRatioLowBouncy, Spring.StiffnessMediumLow)",
                "val a = spring(Spring.DampingRatioLowBouncy * 0.8f, Spring.StiffnessMediumLow)",
            ),
            ("val a = spring(0.6f, Spring.StiffnessLow + 50f)", "val a = spring(0.6f, Spring.StiffnessLow + 200f)"),
            ("val a = spring(0.6f, Spring.StiffnessLow / 4)", "val a = spring(0.6f, Spring.StiffnessLow * 8f / 4)"),
            ("val a = spring<Dp>(stiffness = 9F)", "val a = spring<Dp>(stiffness = 400F, dampingRatio = 0.6f)"),
            ("val a = spring()", "val a = spring(stiffness = 400f, dampingRatio = 0.6f)"),
        ],
    ),
    (
        "A.kt",
        "import androidx.compose.animation.core.Spring",
        &[(
            "val a = spring<Dp>(Spring.DampingRatioLowBouncy, Spring.StiffnessLow)",
            "val a = spring<Dp>(Spring.DampingRatioLowBouncy * 0.8f, Spring.StiffnessLow * 2f)",
        )],
    ),
    (
        "A.java",
        "import androidx.dynamicanimation.animation.SpringForce;",
        &[
            (
                "f = new SpringForce(0).setStiffness(200);",
                "f = new SpringForce(0).setStiffness(400).setDampingRatio(0.6f);",
            ),
            (
                "f = new SpringForce(0).setStiffness(SpringForce.STIFFNESS_LOW).setDampingRatio(0.6f);",
                "f = new SpringForce(0).setStiffness(SpringForce.STIFFNESS_LOW * 2f).setDampingRatio(0.6f);",
            ),
        ],
    ),
    (
        "a.xml",
        "",
        &[(
            "<resources><item name=\"a_damping\"> 0.9 </item><item name=\"a_stiffness\">700</item></resources>",
            "<resources><item name=\"a_damping\"> 0.6 </item><item name=\"a_stiffness\">400</item></resources>",
        )],
    ),
    (
        "a.dart",
        "import 'package:flutter/physics.dart';",
        &[
            (
                "const a = SpringDescription(mass: 2.0, stiffness: 9.0, damping: 1);",
                "const a = SpringDescription(mass: 1.0, stiffness: 400.0, damping: 24);",
            ),
            (
                "final a = SpringDescription.withDampingRatio(mass: 1, stiffness: 9);",
                "final a = SpringDescription.withDampingRatio(mass: 1, stiffness: 400, ratio: 0.6);",
            ),
        ],
    ),
    (
        "old/a.dart",
        "import 'package:flutter/physics.dart';",
        &[(
            "const a = SpringDescription(mass: 2, stiffness: 9, damping: 1);",
            "const a = SpringDescription(mass: 1, stiffness: 400, damping: 24);",
        )],
    ),
    (
        "a.json",
        "",
        &[
            (
                r#"{"a": {"stiffness": {"$value": 9}, "damping": {"$value": "2"}}}"#,
                r#"{"a": {"stiffness": {"$value": 400}, "damping": {"$value": "24"}}}"#,
            ),
            (
                r#"{"easingFunctionSpring": {"mass": 1, "stiffness": 9, "damping": 2}}"#,
                r#"{"easingFunctionSpring": {"mass": 1, "stiffness": 400, "damping": 24}}"#,
            ),
        ],
    ),
];

pub fn forms() -> impl Iterator<Item = (&'static str, String, String)> {
    FORMS.iter().flat_map(|(name, imports, forms)| {
        let whole = move |code: &str| format!("{imports}\n{code}\n").trim_start().to_owned();
        forms.iter().map(move |(before, after)| (*name, whole(before), whole(after)))
    })
}
