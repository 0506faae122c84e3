// Records what react-spring makes of each pair of paths and whether Chromium blends it, then plays an animated SVG.

import { writeFileSync } from "node:fs";
import { createStringInterpolator as version10 } from "@react-spring/shared";
import { type Browser, chromium, type Page } from "playwright-core";
import { createStringInterpolator as version9 } from "react-spring-shared-9";
import { pathPairs } from "./path-cases.ts";
import { exact, fail, type Physics, springlab } from "./springlab.ts";

type Interpolator = (config: { output: string[] }) => (t: number) => string;

interface Fixed {
  from: string;
  to: string;
  code: string;
}

const TIMES: number[] = [0.3, 0.7, 1.2];

/** Null where it throws. */
function frames(create: Interpolator, output: string[]): string[] | null {
  try {
    return TIMES.map((t) => create({ output })(t));
  } catch {
    return null;
  }
}

/** A mismatch makes the browser swap the shapes halfway, so both early frames are then the first shape. */
function blendsInCss([from, to]: [string, string]): boolean {
  const path: SVGPathElement = document.querySelector("path")!;
  const keyframes: Keyframe[] = [from, to].map((data) => ({ d: `path("${data.replace(/\s/g, " ")}")` }));
  const animation: Animation = path.animate(keyframes, 1000);
  animation.pause();
  const at = (ms: number): string => ((animation.currentTime = ms), getComputedStyle(path).d);
  const [early, later, last]: string[] = [at(100), at(400), at(999)];
  const isBlended: boolean = early !== later || later === last || at(600) !== last;
  animation.cancel();
  return isBlended;
}

const browser: Browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page: Page = await browser.newPage();
await page.setContent("<svg><path/></svg>");
const lines: string[] = [];
for (const pair of pathPairs) {
  const css: boolean = await page.evaluate(blendsInCss, pair);
  lines.push(JSON.stringify({ pair, times: TIMES, ten: frames(version10, pair), nine: frames(version9, pair), css }));
}
writeFileSync("../recordings/paths.json", `[\n${lines.join(",\n")}\n]\n`);
console.log(`morph: recorded ${lines.length} pairs`);

// A square that grows from 100 to 200 wide, so that its width is the spring's progress.
const squares: string[] = ["M0 0H100V100H0Z", "M0 0H200V100H0Z"];
const svg: Fixed = springlab("morph", "fix", ...squares, "--target", "svg", "--spring", "wobbly");
await page.goto(`data:image/svg+xml,${encodeURIComponent(svg.code)}`);
const times: number[] = Array.from({ length: 150 }, (_, step) => step * 10);
const widths: number[] = await page.evaluate((times) => {
  const root: SVGSVGElement = document.querySelector("svg")!;
  root.pauseAnimations();
  return times.map((ms) => (root.setCurrentTime(ms / 1000), root.querySelector("path")!.getBBox().width));
}, times);
const wobbly: Physics = { mass: 1, tension: 180, friction: 12 };
const error: number = Math.max(...times.map((ms, index) => Math.abs(widths[index] / 100 - 1 - exact(wobbly, ms))));
if (!(error <= 0.005)) fail(`the animated SVG is off by ${error}`);
console.log(`morph: the animated SVG is off by ${(100 * error).toFixed(2)}% in Chromium`);
await browser.close();
