// Plays a design's page and its Lottie in Chromium beside `design frame`, and uses the page by touch.
// PAIRS may name a folder of further pairs, each as NAME-a.svg and NAME-b.svg.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { chromium, type Page } from "playwright-core";
import { difference } from "./pictures.ts";
import { exact, fail, type Physics, shove, springlab } from "./springlab.ts";

type Size = { width: number; height: number };
/** Shows the export so long after the move starts. */
type Seek = (ms: number) => Promise<unknown>;

const FOLDER = resolve("node_modules/.cache/design");
/** The share of the painted pixels that may differ. */
const TOLERANCE = 0.02;
/** Whole frames of the Lottie: the start, the way there, the overshoot, the swing back and the end. */
const TIMES_MS = [0, 50, 100, 150, 250, 500, 1100];
const SPRING: Physics = { mass: 1, tension: 180, friction: 12 };

mkdirSync(FOLDER, { recursive: true });
const write = (name: string, text: string): string => (writeFileSync(`${FOLDER}/${name}`, text), `${FOLDER}/${name}`);
const photo = readFileSync("../../packaging/icon.png", "base64");
const busy = (at: number): string => `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="${300 + 100 * at}" font-family="springlab">
  <filter id="f" x="-1" y="-1" width="3" height="3"><feDropShadow dy="${2 + 8 * at}" stdDeviation="${3 + 6 * at}" flood-opacity=".5"/></filter>
  <filter id="b"><feGaussianBlur stdDeviation="4"/></filter>
  <linearGradient id="g" x2="1" y2="1"><stop stop-color="#06f"/><stop offset="1" stop-color="#0c8"/></linearGradient>
  <pattern id="p" width="1" height="1" patternContentUnits="objectBoundingBox"><image width="1" height="1" href="data:image/png;base64,${photo}"/></pattern>
  <clipPath id="c"><rect x="200" y="20" width="100" height="${40 + 80 * at}" rx="12"/></clipPath>
  <rect id="Page" width="320" height="${300 + 100 * at}" rx="20" fill="${at ? "#fdc" : "#dde"}"/>
  <g id="Card" filter="url(#f)"><rect x="20" y="${20 + 120 * at}" width="${160 + 110 * at}" height="${120 + 90 * at}" rx="${8 + 20 * at}" fill="#fff" stroke="#99a"/>
    <rect id="Photo" x="30" y="${30 + 120 * at}" width="${60 + 60 * at}" height="${60 + 60 * at}" rx="10" fill="url(#p)"/>
    <text id="Title" x="30" y="${120 + 190 * at}" font-size="${16 + 12 * at}" fill="${at ? "#c03" : "#111"}">Harbour</text>
    <text id="State" x="${110 + 80 * at}" y="${50 + 120 * at}" font-size="14">${at ? "Booked" : "Free"}</text></g>
  <g id="Window" clip-path="url(#c)"><rect x="190" width="130" height="160" fill="url(#g)"/><circle cx="250" cy="80" r="30" fill="#fc0" filter="url(#b)"/></g>
  <path id="Chevron" d="M40 250l20 20l20-20" fill="none" stroke="#333" stroke-width="6" stroke-linecap="round" transform="translate(${180 * at} ${110 * at}) rotate(${90 * at} 60 260)"/>
  ${at ? `<g id="Toast" opacity=".8"><rect x="20" y="30" width="150" height="50" rx="25" fill="url(#g)"/><circle cx="45" cy="55" r="16" fill="#fff"/></g>` : ""}
</svg>`;
const rules = [
  { layer: "Card", property: "size", spring: "quick", delayMs: 40 },
  { layer: "Card", staggerMs: 30 },
  { layer: "Toast", unpaired: "scale", spring: "eased" },
];
const designs: Record<string, object> = {
  card: { rules: [{ staggerMs: 20 }] },
  sheet: { sample: "sheet" },
  busy: { frames: [0, 1].map((at) => write(`busy-${at}.svg`, busy(at))), rules },
};
for (const file of process.env.PAIRS ? readdirSync(process.env.PAIRS).filter((name) => name.endsWith("-a.svg")) : []) {
  designs[file.slice(0, -6)] = { frames: [file, file.replace(/a\.svg$/, "b.svg")].map((name) => resolve(process.env.PAIRS!, name)) };
}
const springs = [
  { name: "usual", spring: SPRING },
  { name: "quick", spring: { tension: 700, friction: 40 } },
  { name: "eased", timing: { driver: "easing", easing: "ease-out", durationMs: 300 } },
];
const presetOf = (name: string): string => write(`${name}.json`, JSON.stringify({ version: 1, springs, stages: { design: designs[name] } }));
function exported(name: string, target: string, extension: string): string {
  springlab("design", "export", presetOf(name), "--target", target, "-o", `${FOLDER}/${name}.${extension}`);
  return `${FOLDER}/${name}.${extension}`;
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

/** The page, with a clock that `seek` sets to so long after the last input. */
async function openPage(page: Page, name: string): Promise<Seek> {
  const address = `file://${exported(name, "page", "html")}`;
  page.on("request", (request) => request.url() === address || request.url().startsWith("data:") || fail(`design: ${name} asks for ${request.url()}`));
  await page.addInitScript(`
    let draw, inputMs;
    window.requestAnimationFrame = (callback) => ((draw = callback), 1);
    for (const type of ["keydown", "pointerup"]) addEventListener(type, (event) => (inputMs = event.timeStamp), true);
    window.seek = (ms) => draw(inputMs + ms);`);
  await page.goto(address);
  return (ms) => page.evaluate(`seek(${ms})`);
}

const players: Record<string, (page: Page, name: string, size: Size) => Promise<Seek>> = {
  async page(page, name) {
    const seek = await openPage(page, name);
    await page.addStyleTag({ content: "body, :root { background: none; color-scheme: light } nav { display: none } :focus-visible { outline: none }" });
    await page.locator("main").press("Enter");
    return seek;
  },
  async lottie(page, name, { width, height }) {
    await page.setContent(`<body style="margin: 0"><main style="width: ${width}px; height: ${height}px"></main>`);
    await page.addScriptTag({ path: "node_modules/lottie-web/build/player/lottie.js" });
    const animation = readFileSync(exported(name, "lottie", "lottie.json"), "utf8");
    await page.evaluate(`void (window.played = lottie.loadAnimation({ container: document.querySelector("main"), autoplay: false, animationData: ${animation} }))`);
    await page.waitForFunction("played.isLoaded");
    return (ms) => page.evaluate(`played.goToAndStop(${ms})`);
  },
};

const judge = await browser.newPage();
const worst: Record<string, number> = { page: 0, lottie: 0 };
for (const name of Object.keys(designs)) {
  const frameAt = (ms: number): string => `${FOLDER}/${name}-${ms}.png`;
  const [size] = TIMES_MS.map((ms) => springlab<Size>("design", "frame", presetOf(name), "--at", `${ms}`, "--scale", "2", "-o", frameAt(ms)));
  const viewport = { width: Math.ceil(size.width / 2), height: Math.ceil(size.height / 2) };
  for (const [target, play] of Object.entries(players)) {
    const page = await browser.newPage({ viewport, deviceScaleFactor: 2 });
    page.on("pageerror", (error) => fail(`design: the ${target} of ${name}: ${error}`));
    const seek = await play(page, name, viewport);
    for (const ms of TIMES_MS) {
      await seek(ms);
      const seen = await page.screenshot({ omitBackground: true, path: `${FOLDER}/${name}-${ms}-${target}.png` });
      const share = await judge.evaluate(difference, [32, seen.toString("base64"), readFileSync(frameAt(ms), "base64")] as [number, string, string]);
      if (!(share <= TOLERANCE)) fail(`design: ${(100 * share).toFixed(1)}% of the ${target} of ${name} differs at ${ms} ms`);
      worst[target] = Math.max(worst[target], share);
    }
    await page.close();
  }
}
for (const [target, share] of Object.entries(worst)) {
  console.log(`design: at most ${(100 * share).toFixed(1)}% of a frame of the ${target} differs, over ${Object.keys(designs).length} designs`);
}

// A sheet with its top at 600, 400 and 100, on a phone that shows a unit as a pixel.
const sheet = (top: number): string => `<svg width="390" height="700"><rect id="Sheet" y="${top}" width="390" height="700" fill="#36c"/></svg>`;
designs.detents = { frames: [600, 400, 100].map((top) => write(`detent-${top}.svg`, sheet(top))) };
for (const [pixelsPerMs, restTop] of [[0.1, 600], [1, 400], [2.5, 100]]) {
  const page = await browser.newPage({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });
  const [seek, session, start] = [await openPage(page, "detents"), await page.context().newCDPSession(page), Date.now()];
  // A touch can be dated in the past, but not before the page was opened.
  await page.waitForTimeout(900);
  const corner = (await page.locator("svg").boundingBox())!;
  const top = (): Promise<number> => page.evaluate(`document.querySelector("svg > g > path").getBoundingClientRect().y - ${corner.y}`);
  // The first 20 pixels only make it a drag.
  for (const [type, by] of [["touchStart", 0], ...[20, 30, 40, 50, 60, 70, 80].map((by) => ["touchMove", by]), ["touchEnd", 80]] as ["touchStart", number][]) {
    const touchPoints = type.endsWith("End") ? [] : [{ x: 200, y: corner.y + 660 - by }];
    await session.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp: (start + by / pixelsPerMs) / 1000 });
  }
  for (const ms of [0, 60, 200, 2000]) {
    await seek(ms);
    const expected = 540 + (restTop - 540) * exact(SPRING, ms) - shove(SPRING, 1000 * pixelsPerMs, ms);
    if (!(Math.abs((await top()) - expected) < 1)) fail(`design: ${ms} ms after a flick at ${pixelsPerMs} px/ms the sheet is at ${await top()}, not ${expected}`);
  }
  await page.close();
}
console.log("design: a sheet was flicked to each of its three detents; see tests/conformance/node_modules/.cache/design");
await browser.close();
