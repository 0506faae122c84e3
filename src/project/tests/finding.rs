use super::Folder;
use crate::warning::Code;

const WITH_SPRING: &str =
    "import { withSpring } from 'react-native-reanimated';\nx.value = withSpring(1, { damping: 15 });";

#[test]
fn a_constant_is_listed_once_in_the_dialect_of_its_uses_however_it_is_imported() {
    let folder = Folder::with(&[
        ("package.json", "{}"),
        ("tsconfig.json", "{ // aliases\n\"compilerOptions\": { \"paths\": { \"@theme/*\": [\"./src/theme/*\"] } } }"),
        (
            "src/theme/springs.ts",
            "export const SPRINGS = {\n  soft: { tension: 40, friction: 7 },\n  firm: { stiffness: 300, damping: 20 },\n} as const;",
        ),
        ("src/theme/pop.js", "export default { stiffness: 500, damping: 9 };"),
        ("src/theme/index.ts", "export * from './springs';\nexport { default as pop } from './pop';"),
        (
            "src/a.tsx",
            "import { Animated } from 'react-native';\nimport { SPRINGS as S } from '@theme/index';\nAnimated.spring(v, { ...S.soft, toValue: 1 }).start();",
        ),
        (
            "src/b.tsx",
            "import { withSpring } from 'react-native-reanimated';\nimport * as theme from './theme';\nconst { firm } = theme.SPRINGS;\nwithSpring(1, firm);\nwithSpring(1, { ...theme.SPRINGS.firm, damping: 30 });",
        ),
        (
            "src/c.jsx",
            "import { motion } from 'motion/react';\nimport bounce from './theme/pop.js';\n<motion.div transition={bounce} />",
        ),
    ]);
    assert_eq!(
        folder.listed(),
        [
            "src/b.tsx:5 reanimated 4/300/30",
            "src/theme/pop.js:1 motion 1/500/9 src/c.jsx:3",
            // Origami's 40 and 7.
            "src/theme/springs.ts:2 react-native 1/230.2/22 src/a.tsx:3",
            "src/theme/springs.ts:3 reanimated 4/300/20 src/b.tsx:4 src/b.tsx:5",
        ]
    );
    let catalogue = folder.scan();
    assert!(catalogue.unread.is_empty());
    assert_eq!(catalogue.entries[1].faults().map(|it| it.code).collect::<Vec<_>>(), [Code::MissingType]);
}

#[test]
fn a_table_is_followed_through_a_helper_that_hands_it_on() {
    let folder = Folder::with(&[
        (
            "t.ts",
            "const all = deepFreeze({ slow: { mass: 3, stiffness: 800, damping: 50 } });\nconst forTests = (real, fast) => (isTest ? { CONFIGS: real } : { CONFIGS: fast ?? real });\nexport const { CONFIGS } = forTests(all);",
        ),
        (
            "u.ts",
            "import { withSpring } from 'react-native-reanimated';\nimport { CONFIGS } from './t';\nwithSpring(0, CONFIGS.slow);",
        ),
    ]);
    assert_eq!(folder.listed(), ["t.ts:1 reanimated 3/800/50 t.ts:3 u.ts:3"]);
}

#[test]
fn swift_and_kotlin_constants_are_followed_between_files() {
    let folder = Folder::with(&[
        (
            "Motion.swift",
            "import SwiftUI\nextension Animation {\n  static let card = Animation.spring(response: Timing.Card.response, dampingFraction: 1)\n}",
        ),
        ("Timing.swift", "enum Timing {\n  enum Card {\n    static let response = 0.6283185\n  }\n}"),
        ("View.swift", "import SwiftUI\nfunc a() {\n  withAnimation(.card) { open = true }\n}"),
        ("Specs.kt", "object Specs {\n  val Sheet = spring<Float>(stiffness = FIRM)\n}"),
        ("Numbers.kt", "const val FIRM = 400f"),
        ("Screen.kt", "fun a() {\n  animateTo(1f, Specs.Sheet)\n  other(Else.Sheet)\n}"),
    ]);
    assert_eq!(
        folder.listed(),
        ["Motion.swift:3 swiftui 1/100/20 View.swift:3", "Specs.kt:2 compose 1/400/40 Screen.kt:2"]
    );
}

#[test]
fn the_version_comes_from_the_nearest_lock_file_or_manifest() {
    let manifest = |range: &str| format!(r#"{{"dependencies": {{"react-native-reanimated": "{range}"}}}}"#);
    let (old, new) = ("a/x.js:2 reanimated-3 1/100/15", "a/x.js:2 reanimated 4/900/15");
    for (range, lock, contents, expected) in [
        ("~3.17.4", "none", "", old),
        ("^4.1.0", "none", "", new),
        (
            "*",
            "package-lock.json",
            "{\"packages\": {\n\"\": {\"dependencies\": {\n\"react-native-reanimated\": \"*\"\n}},\n\"node_modules/react-native-reanimated\": {\n\"version\": \"3.6.1\"\n}}}",
            old,
        ),
        (
            ">=2",
            "yarn.lock",
            "react-native-reanimated-carousel@^4:\n  version \"4.0.0\"\n\n\"react-native-reanimated@>=2\":\n  version \"3.6.1\"\n",
            old,
        ),
        ("catalog:", "pnpm-lock.yaml", "packages:\n\n  react-native-reanimated@3.19.1:\n    resolution: {}\n", old),
        ("catalog:", "pnpm-workspace.yaml", "catalog:\n  react-native-reanimated: '~3.17.0'\n", old),
        ("latest", "bun.lock", "{\n  \"react-native-reanimated\": [\"react-native-reanimated@3.19.1\", \"\"],\n}", old),
    ] {
        let folder = Folder::with(&[
            ("package.json", &manifest("4.0.0")),
            ("a/package.json", &manifest(range)),
            (&format!("a/{lock}"), contents),
            ("a/x.js", WITH_SPRING),
        ]);
        assert_eq!(folder.listed(), [expected], "{lock}");
        assert!(folder.only().warnings.iter().all(|it| it.code != Code::VersionDiffers));
    }
    assert!(Folder::with(&[("x.js", WITH_SPRING)]).only().warnings.iter().any(|it| it.code == Code::VersionDiffers));
}

#[test]
fn vue_and_svelte_files_count() {
    let folder = Folder::with(&[
        (
            "A.vue",
            "<script setup>\nimport { motion } from 'motion-v'\n</script>\n<template>\n  <!-- { stiffness: 1, damping: 2 } -->\n  <motion.div :transition=\"{ type: 'spring', stiffness: 260, damping: 20 }\" />\n</template>",
        ),
        (
            "B.svelte",
            "<script>\n  import { Spring } from 'svelte/motion';\n  const x = new Spring(0, { stiffness: 0.1, damping: 0.25 });\n</script>\n{#if open}<p>It's open</p>{/if}",
        ),
    ]);
    let found: Vec<_> = folder.scan().entries.iter().map(|it| (it.line, it.dialect.name)).collect();
    assert_eq!(found, [(6, "motion"), (3, "svelte")]);
}

#[test]
fn what_is_ignored_built_linked_quoted_or_no_spring_is_left_out() {
    let outside = Folder::with(&[("x.js", WITH_SPRING), ("c.js", "export const C = { stiffness: 7, damping: 7 };")]);
    let mut files = [
        "node_modules/a/x.js",
        "dist/x.js",
        "android/app/build/x.js",
        ".next/x.js",
        "made/x.js",
        "x.min.js",
        "src/build/x.js",
    ]
    .map(|name| (name, WITH_SPRING))
    .to_vec();
    files.extend([
        (".gitignore", "made/\n"),
        ("docs.js", "const a = /[`'\"]/, b = `withSpring(1, { damping: ${`{ stiffness: 2, damping: 3 }`} })`;\n// withSpring(2)\nconst planet = { mass: 5, extension: 'spring' };"),
        ("Docs.swift", "let a = \"\"\"\n.spring(response: 1)\n\"\"\""),
        ("y.js", "import { withSpring } from 'react-native-reanimated';\nimport { C } from './linked/c';\nwithSpring(1, C);"),
    ]);
    let folder = Folder::with(&files);
    #[cfg(unix)]
    for (from, to) in [("", "linked"), ("x.js", "link.js")] {
        std::os::unix::fs::symlink(outside.path(from), folder.path(to)).unwrap();
    }
    assert_eq!(folder.listed(), ["src/build/x.js:2 reanimated 4/900/15"]);
    let unread = folder.scan().unread;
    assert!(matches!(&unread[..], [only] if only.line == 3 && only.reason.contains("`C`")), "{unread:?}");
}

#[test]
fn imports_in_a_circle_end() {
    let folder = Folder::with(&[
        (
            "a.js",
            "export * from './b';\nimport { withSpring } from 'react-native-reanimated';\nimport { C } from './b';\nwithSpring(1, C);",
        ),
        ("b.js", "export * from './a';\nexport { C } from './a';"),
    ]);
    assert_eq!(folder.scan().unread.len(), 1);
}

#[test]
fn faults_are_flagged() {
    let code = "import { withSpring } from 'react-native-reanimated';\nimport { useSpring } from '@react-spring/web';\n\
        withSpring(1, { mass: 1, stiffness: 100, damping: 10, tension: 3 });\n\
        withSpring(1, { mass: 1, stiffness: 100, damping: 80 });\n\
        useSpring({ x, config: { tension: 100, friction: 0 } });\n\
        useSpring({ x, config: { tension: 100, friction: 80 } });";
    let entries = Folder::with(&[("a.js", code)]).scan().entries;
    let codes: Vec<Vec<Code>> = entries.iter().map(|it| it.faults().map(|fault| fault.code).collect()).collect();
    assert_eq!(codes, [vec![Code::IgnoredKey], vec![Code::OverdampedAsCritical], vec![Code::NeverSettles], vec![]]);
}

#[test]
fn objective_c_lists_uikits_spring_names_the_rest_and_is_told_from_matlab() {
    let code = "#import <UIKit/UIKit.h>\n[UIView animateWithDuration:1 usingSpringWithDamping:1];\n\
                CASpringAnimation *a = [CASpringAnimation animation];\na.damping = 12;\na.stiffness = 180;";
    let matlab = "spring = struct(); stiffness = 100; damping = 10; mass = 1;";
    let catalogue = Folder::with(&[("A.m", code), ("model.m", matlab)]).scan();
    assert!(matches!(&catalogue.entries[..], [only] if only.line == 2), "{:?}", catalogue.entries);
    assert!(matches!(&catalogue.unread[..], [only] if only.line == 4), "{:?}", catalogue.unread);
}
