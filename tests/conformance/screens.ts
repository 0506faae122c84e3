// Draws every SVG of the folder that SCREENS names with `design frame` and with Chromium, and counts those that agree.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { chromium } from "playwright-core";
import { difference } from "./pictures.ts";
import { fail, springlab } from "./springlab.ts";

const FOLDER = "node_modules/.cache/screens";
/** A pixel differs by more than so many steps of 255, and a picture by more than this share of its painted pixels. */
const STEPS = Number(process.env.STEPS ?? 32);
const TOLERANCE = 0.02;

const screens = process.env.SCREENS ?? ".";
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-lcd-text"] });
const page = await browser.newPage();
const counts = { agree: 0, warned: 0, wrong: 0 };
mkdirSync(FOLDER, { recursive: true });
for (const name of readdirSync(screens).filter((file) => file.endsWith(".svg"))) {
  const [file, ours] = [resolve(screens, name), `${FOLDER}/${name}.png`];
  const { width, height, warnings } = springlab<{ width: number; height: number; warnings: { message: string }[] }>(
    ...["design", "frame", file, file, "--progress", "0", "-o", ours],
  );
  // As an image, it runs no script and loads no other file. Only one with no size of its own is given one.
  const size = /<svg[^>]*\swidth="[\d.]+(px)?"/.test(readFileSync(file, "utf8")) ? "" : `width="${width}" height="${height}"`;
  await page.setViewportSize({ width, height });
  await page.setContent(`<body style="margin: 0"><img style="display: block" ${size} src="data:image/svg+xml;base64,${readFileSync(file, "base64")}">`);
  const theirs = await page.screenshot({ omitBackground: true });
  writeFileSync(`${FOLDER}/${name}.chromium.png`, theirs);
  const share = await page.evaluate(difference, [STEPS, readFileSync(ours, "base64"), theirs.toString("base64")] as [number, string, string]);
  const verdict = share <= TOLERANCE ? "agree" : warnings.length > 0 ? "warned" : "wrong";
  counts[verdict]++;
  console.log(`${(100 * share).toFixed(2)}% ${verdict} ${name} ${warnings.map(({ message }) => message.split(": ").slice(1).join(": ")).join(" ")}`);
}
await browser.close();
console.log(`screens: ${counts.agree} agree with Chromium, and ${counts.warned} do not and have a warning; see tests/conformance/${FOLDER}`);
if (counts.wrong > 0) fail(`screens: ${counts.wrong} differ with no warning`);
