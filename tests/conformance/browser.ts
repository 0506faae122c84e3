// Plays the CSS export in Chromium and compares what it computes with the exact curve.

import { type Browser, chromium, type Page } from "playwright-core";
import { exact, fail, type Physics, shove, springlab } from "./springlab.ts";

interface Css {
  code: string;
  config: { easing: string; durationMs: number };
}

const DISTANCE: number = 1000;

/** Starts the transition, then reads the element's place at each time. An empty list means no transition ran. */
async function positions(page: Page, name: string, css: Css, times: number[]): Promise<number[]> {
  const rule: string = `div { transition: translate var(--duration-${name}) var(--ease-${name}); translate: 0px }`;
  await page.setContent(`<style>${css.code} ${rule}</style><div></div>`);
  const read = ([distance, times]: [number, number[]]): number[] => {
    const box: HTMLElement = document.querySelector("div")!;
    box.getBoundingClientRect();
    box.style.translate = `${distance}px`;
    const [animation]: Animation[] = box.getAnimations();
    animation?.pause();
    return (animation ? times : []).map((ms) => ((animation.currentTime = ms), parseFloat(getComputedStyle(box).translate)));
  };
  return page.evaluate(read, [DISTANCE, times] as [number, number[]]);
}

const browser: Browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page: Page = await browser.newPage();
let worst: number = 0;
const presets: Array<Physics & { name: string }> = springlab("presets");
for (const preset of presets) {
  const css: Css = springlab("export", preset.name, "--target", "css");
  const times: number[] = Array.from({ length: css.config.durationMs }, (_, ms) => ms);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  const played: number[] = await positions(page, preset.name, css, times);
  const { velocity }: { velocity: number } = springlab("inspect", preset.name);
  const error: number = Math.max(...times.map((ms) => Math.abs(played[ms] / DISTANCE - exact(preset, ms) - shove(preset, velocity, ms))));
  if (!(error <= 0.005)) fail(`${preset.name}: Chromium is off by ${error}`);
  worst = Math.max(worst, error);
  if (preset.name === "wobbly") console.log(`css: wobbly is ${css.config.easing.length} bytes, off by ${(100 * error).toFixed(2)}%`);

  await page.emulateMedia({ reducedMotion: "reduce" });
  const reduced: number[] = await positions(page, preset.name, css, [1]);
  if (reduced.some((position) => position !== DISTANCE)) fail(`${preset.name}: still moves with reduced motion`);
}
console.log(`css: ${presets.length} presets in Chromium ${browser.version()}, worst off by ${(100 * worst).toFixed(2)}%`);
await browser.close();
