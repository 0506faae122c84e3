// Puts the hand-off of every built-in preset, and of some easings, through the real tool of its target.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { gsap } from "gsap";
import { CustomEase } from "gsap/CustomEase";
import StyleDictionary from "style-dictionary";
import { compile } from "tailwindcss";
import { Language, Parser } from "web-tree-sitter";
import { exact, fail, type Physics, springlab } from "./springlab.ts";

const FOLDER: string = "node_modules/.cache/tools";
const WOBBLY: Physics = { mass: 1, tension: 180, friction: 12 };
const HOSTILE: string = `</script><img src=x onerror="window.wasRun=true">`;

const preset = (fields: object): string => JSON.stringify({ version: 1, ...fields });
const springs: string[] = [
  "../../presets",
  ...["out", "300", "class", "gsap", "cubicBezier", "toString", "threshold", HOSTILE].map((name) => preset({ name, description: `${name} */ /* @ts-expect-error\n} \\`, spring: { ...WOBBLY, velocity: 0.002, precision: 0.01 } })),
  ...["cubic-bezier(0.2, 0, 0, 1)", "ease-out"].map((easing, index) => preset({ name: index ? "Eased" : "eased", timing: { driver: "easing", easing } })),
];
const code = (target: string): string => {
  const { files } = springlab<{ files: string[] }>("handoff", `${FOLDER}/set.json`, "-o", `${FOLDER}/handoff`, "--target", target);
  return readFileSync(files[0], "utf8");
};
const write = (name: string, text: string): string => (writeFileSync(`${FOLDER}/${name}`, text), `${FOLDER}/${name}`);
const run = (program: string, ...args: string[]): void => void execFileSync(program, args, { stdio: "inherit" });
const expect = (holds: unknown, message: string): void => void (holds || fail(message));

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
springlab("export", ...springs, "--target", "set", "-o", `${FOLDER}/set.json`);

// Each target's file as TypeScript, with every definition given to the type that its library asks for.
const types: Record<string, string> = {
  "react-spring": `import("@react-spring/web").SpringConfig`,
  motion: `import("motion").Transition`,
  reanimated: `import("react-native-reanimated").WithSpringConfig | import("react-native-reanimated").WithTimingConfig`,
  "react-native": `Partial<import("react-native").Animated.SpringAnimationConfig | import("react-native").Animated.TimingAnimationConfig>`,
  svelte: `ConstructorParameters<typeof import("svelte/motion").Spring>[1]`,
  remotion: `Partial<import("remotion").SpringConfig>`,
  anime: `import("animejs").Spring`,
  gsap: "gsap.TweenVars",
};
const typed: string[] = Object.entries(types).map(([target, type]) => {
  const names: string[] = [...code(target).matchAll(/^export const (\w+)/gm)].map((match) => match[1]);
  return resolve(write(`${target}.ts`, `${code(target)}\nexport const all: Array<${type}> = [${names}];\n`));
});
const compilerOptions: object = { strict: true, noEmit: true, skipLibCheck: true, module: "preserve", types: [] };
run("npx", "tsc", "-p", write("tsconfig.json", JSON.stringify({ compilerOptions, files: typed })));
console.log(`tools: tsc --strict accepts ${typed.length} targets`);

// The libraries themselves are not on npm, so these are their signatures.
const signatures: string[] = [
  `package androidx.compose.animation.core
  interface Easing
  class CubicBezierEasing(a: Float, b: Float, c: Float, d: Float) : Easing
  interface AnimationSpec<T>
  class SpringSpec<T>(val dampingRatio: Float, val stiffness: Float, val visibilityThreshold: T?) : AnimationSpec<T>
  class TweenSpec<T>(val durationMillis: Int, val delay: Int, val easing: Easing) : AnimationSpec<T>
  fun <T> spring(dampingRatio: Float = 1f, stiffness: Float = 1500f, visibilityThreshold: T? = null) = SpringSpec(dampingRatio, stiffness, visibilityThreshold)
  fun <T> tween(durationMillis: Int = 300, delayMillis: Int = 0, easing: Easing) = TweenSpec<T>(durationMillis, delayMillis, easing)`,
  `package androidx.dynamicanimation.animation
  class SpringForce { fun setDampingRatio(ratio: Float) = this; fun setStiffness(stiffness: Float) = this }`,
];
const useInCompose: string = "class Dp\nval forDp: List<androidx.compose.animation.core.AnimationSpec<Dp>> = listOf(Springs.wobbly(), Springs.eased())";
const kotlin: string[] = [...signatures, `package compose\n${code("compose")}${useInCompose}`, `package views\n${code("android")}`];
run("bash", "node_modules/kotlin-compiler/bin/kotlinc", ...kotlin.map((text, index) => write(`File${index}.kt`, text)), "-d", FOLDER);
console.log("tools: kotlinc accepts Compose, for Float and another type, and Android views");

await Parser.init();
for (const [target, language] of [["swiftui", "swift"], ["uikit", "swift"], ["flutter", "dart"]]) {
  const parser: Parser = new Parser();
  parser.setLanguage(await Language.load(`node_modules/tree-sitter-wasms/out/tree-sitter-${language}.wasm`));
  expect(parser.parse(code(target))?.rootNode.hasError === false, `${target} does not parse`);
}
console.log("tools: tree-sitter parses the Swift and the Dart");

const theme: string = readFileSync("node_modules/tailwindcss/theme.css", "utf8");
const sheet: string = (await compile(`${theme}\n${code("tailwind")}\n@tailwind utilities;`)).build(["ease-wobbly", "duration-wobbly", "ease-out", "duration-300"]);
for (const text of [".ease-wobbly", ".duration-wobbly", "--ease-wobbly: linear(", "--ease-out: cubic-bezier(", "transition-duration: 300ms"]) {
  expect(sheet.includes(text), `Tailwind's output lacks ${text}`);
}
const platforms = { css: { transformGroup: "css", files: [{ destination: "tokens.css", format: "css/variables" }] } };
const [{ output }] = await new StyleDictionary({ source: [write("tokens.json", code("tokens"))], platforms }).formatPlatform("css");
expect(String(output).includes("--wobbly-easing: linear("), "Style Dictionary's output lacks the easing");
console.log("tools: Tailwind keeps its own utilities, and Style Dictionary the easing");

gsap.registerPlugin(CustomEase);
const { duration, path } = springlab<{ config: { duration: number; path: string } }>("export", "wobbly", "--target", "gsap").config;
const ease: (t: number) => number = CustomEase.create("", path);
const error: number = Math.max(...Array.from({ length: 200 }, (_, step) => Math.abs(ease(step / 200) - exact(WOBBLY, 5 * step * duration))));
expect(error <= 0.005, `GSAP is off by ${error}`);
console.log(`tools: GSAP's CustomEase is off by ${(100 * error).toFixed(2)}%`);
gsap.ticker.sleep();
