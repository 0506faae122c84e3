// Uses the hand-off page in Chromium as a phone would, and holds what is on screen to the app's curves.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { type Browser, type CDPSession, chromium, type Page } from "playwright-core";
import { exact, fail, type Physics, shove, springlab } from "./springlab.ts";

/** A frame's time, and each component's progress as measured from where it is drawn. */
type Frame = [number, number[]];
type Pointer = { type: string; ms: number; x: number; y: number };
/** `frames` are those since the last touch. */
type Recording = { frames: Frame[]; pointers: Pointer[] };
type Point = { x: number; y: number };
/** With `ms` on the wall clock, a touch counts as made then, however late a busy machine delivers it. */
type Finger = (type: string, by?: Point, ms?: number) => Promise<void>;

const FOLDER: string = "node_modules/.cache/page";
const HOSTILE: string = `</script><img src=x onerror="window.wasRun=true">`;
const SHEET: Physics = { mass: 1, tension: 150, friction: 13 };
const CARD: Physics = { mass: 2, tension: 300, friction: 18 };
const springs: object[] = [
  { name: "press", spring: { tension: 900, friction: 30 } },
  { name: "switch", spring: { tension: 280, friction: 120 } },
  { name: "toast", spring: { tension: 320, friction: 9, clamp: true } },
  { name: "sheet", spring: SHEET },
  { name: "dialog", timing: { driver: "easing", easing: "back-out", durationMs: 450, delayMs: 80 } },
  { name: "page", spring: { tension: 400, friction: 40, velocity: 0.008 } },
  { name: HOSTILE, description: HOSTILE, spring: CARD },
  { name: "tabs", timing: { driver: "decay", deceleration: 0.99 } },
  { name: "morph", spring: { tension: 180, friction: 12 } },
];
const expect = (holds: unknown, message: string): void => void (holds || fail(`page: ${message}`));

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const square = (left: number): object => ({ name: "square", text: `<svg viewBox="0 0 30 10"><path d="M${left} 3h4v4h-4z"/></svg>` });
const set: string = `${FOLDER}/shop.json`;
const text: string = JSON.stringify({ version: 1, name: "Shop", distance: 1, springs, stages: { morph: { from: square(5), to: square(20) } } });
for (const version of [text.replace("900", "500"), text]) {
  writeFileSync(set, version);
  springlab("handoff", set, "-o", FOLDER);
}
const address: string = `file://${resolve(FOLDER, "springs.html")}`;

/** The app's value for each spring, at every millisecond. */
const curves: number[][] = JSON.parse(readFileSync(set, "utf8")).springs.map(({ name }: { name: string }) =>
  springlab<{ frames: { value: number }[] }>("sample", `${set}#${name}`, "--fps", "1000").frames.map(({ value }) => value),
);
const curveAt = (curve: number[], ms: number): number => {
  const at = (index: number): number => curve[Math.min(Math.max(index, 0), curve.length - 1)];
  return at(Math.floor(ms)) + (at(Math.floor(ms) + 1) - at(Math.floor(ms))) * (ms - Math.floor(ms));
};

/** Runs in the page. From now on it notes every touch, and where everything is after each frame. */
function record(): void {
  const box = (selector: string): DOMRect => document.querySelector(selector)!.getBoundingClientRect();
  const em: number = box(".screen").width / 26;
  const morph: SVGSVGElement = document.querySelector(".morph svg")!;
  const measures: Array<() => number> = [
    () => -box(".action").width / (0.18 * 1.9 * 9.5 * em),
    () => box(".knob").x / (4.8 * em),
    () => -(box(".toast").y + scrollY) / (10.4 * em),
    () => -(box(".sheet").y + scrollY) / (14 * em),
    () => box(".dialog").width / (0.3 * 20.8 * em),
    () => -box(".page").x / (26 * em),
    () => box(".card").x / (11.6 * em),
    () => box(".pill").x / (14 * em),
    () => box(".morph path").x / (15 * morph.getScreenCTM()!.a),
  ];
  const starts: number[] = measures.map((measure) => measure());
  const recording: Recording = { frames: [], pointers: [] };
  Object.assign(window, { recording });
  for (const type of ["pointerdown", "pointermove", "pointerup", "click"] as const) {
    const note = ({ timeStamp, clientX, clientY }: MouseEvent): void => {
      recording.pointers.push({ type, ms: timeStamp, x: clientX, y: clientY });
      recording.frames = [];
    };
    addEventListener(type, note, true);
  }
  // A resize observer is told after all the frame's callbacks have run, and before any further input.
  const marker: HTMLElement = document.body.appendChild(document.createElement("div"));
  let frameMs: number = 0;
  new ResizeObserver(() => recording.frames.push([frameMs, measures.map((measure, index) => measure() - starts[index])])).observe(marker);
  const frame = (ms: number): void => {
    frameMs = ms;
    marker.style.height = marker.style.height === "1px" ? "2px" : "1px";
    requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}

const browser: Browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

async function open(options: object): Promise<Page> {
  const page: Page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  page.on("pageerror", (error) => fail(`page: ${error}`));
  page.on("request", (request) => expect(request.url() === address, `it asks for ${request.url()}`));
  await page.goto(address);
  await page.waitForTimeout(200);
  return page;
}

const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };

/** Does `act` with one finger on a page that is at rest, and gives what was seen. */
async function touched(tile: number, act: (finger: Finger, page: Page) => Promise<void>): Promise<Recording> {
  const page: Page = await open({ ...PHONE, reducedMotion: "reduce" });
  await page.locator(".screen").nth(tile).scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await page.locator(".screen").nth(tile).boundingBox())!;
  const session: CDPSession = await page.context().newCDPSession(page);
  await page.evaluate(record);
  await act(async (type, by = { x: 0, y: 0 }, ms = Date.now()) => {
    const touchPoints: Point[] = type === "touchEnd" ? [] : [{ x: x + width / 2 + by.x, y: y + height / 2 + by.y }];
    await session.send("Input.dispatchTouchEvent", { type: type as "touchStart", touchPoints, timestamp: ms / 1000 });
  }, page);
  await page.waitForTimeout(1200);
  const recording: Recording = await page.evaluate("recording");
  await page.close();
  return recording;
}

let worst: number = 0;

function compare(what: string, { frames }: Recording, tile: number, sinceMs: number, expected: (ms: number) => number): void {
  const seen: Frame[] = frames.filter(([ms]) => ms > sinceMs);
  const gap: number = Math.max(...seen.map(([ms, values]) => Math.abs(values[tile] - expected(ms - sinceMs))));
  expect(seen.length > 10 && gap <= 0.01, `${what} is off by ${gap} over ${seen.length} frames`);
  worst = Math.max(worst, gap);
}

const timesOf = ({ pointers }: Recording, type: string): number[] => pointers.filter((it) => it.type === type).map(({ ms }) => ms);

const all: Recording = await touched(0, (_, page) => page.tap(".play"));
const { looksDoneMs }: { looksDoneMs: number } = springlab("inspect", `${set}#press`);
for (const [tile, curve] of curves.entries()) {
  // A button comes up again.
  const expected = (ms: number): number => curveAt(curve, ms) - (tile === 0 ? curveAt(curve, ms - looksDoneMs) : 0);
  compare(`spring ${tile}`, all, tile, timesOf(all, "click")[0], expected);
}

// The equation is linear, so a move that is turned back is the first move less a second.
const turned: Recording = await touched(6, async (finger) => {
  const start: number = Date.now() - 200;
  for (const ms of [start, start + 150]) {
    await finger("touchStart", undefined, ms);
    await finger("touchEnd", undefined, ms + 20);
  }
});
const [first, second]: number[] = timesOf(turned, "pointerup");
compare("an interrupted card", turned, 6, second, (ms) => exact(CARD, ms + second - first) - exact(CARD, ms));

const held: Recording = await touched(0, async (finger, page) => {
  await finger("touchStart");
  await page.waitForTimeout(300);
  await finger("touchEnd");
});
const [down, up]: number[] = [timesOf(held, "pointerdown")[0], timesOf(held, "pointerup")[0]];
compare("a button that is let go", held, 0, up, (ms) => curveAt(curves[0], ms + up - down) - curveAt(curves[0], ms));

let reach: number = 0;
const flicked: Recording = await touched(3, async (finger, page) => {
  reach = await page.evaluate(() => (-14 * document.querySelector(".screen")!.clientWidth) / 26);
  const start: number = Date.now() - 100;
  await finger("touchStart", { x: 0, y: 40 }, start);
  for (let step = 1; step <= 4; step++) await finger("touchMove", { x: 0, y: 28 - 9 * step }, start + 16 * step);
  await finger("touchEnd", undefined, start + 70);
});
const moves: Pointer[] = flicked.pointers.filter(({ type }) => type === "pointermove");
const released: number = timesOf(flicked, "pointerup")[0];
const fingerAt = (ms: number): number => {
  const next: number = moves.findIndex((move) => move.ms > ms);
  const [a, b]: Pointer[] = next < 0 ? [moves.at(-1)!, moves.at(-1)!] : [moves[Math.max(next - 1, 0)], moves[next]];
  return (a.y + ((b.y - a.y) * (ms - a.ms)) / (b.ms - a.ms || 1) - moves[0].y) / reach;
};
const windowMs: number = Math.min(60, released - moves[0].ms);
const [from, speed]: number[] = [fingerAt(released), (1000 * (fingerAt(released) - fingerAt(released - windowMs))) / windowMs];
expect(from < 0.5 && speed > 1, `the flick was let go at ${from}, at ${speed} a second, which does not test its speed`);
compare("a flicked sheet", flicked, 3, released, (ms) => from + (1 - from) * exact(SHEET, ms) + shove(SHEET, speed, ms));
console.log(`page: 9 components, an interruption, a press and a flick at ${speed.toFixed(1)} a second are off by ${(100 * worst).toFixed(2)}% at most`);

for (const [name, options] of [
  ["phone", { ...PHONE, colorScheme: "light" }],
  ["small", { ...PHONE, viewport: { width: 320, height: 568 }, colorScheme: "dark", reducedMotion: "reduce" }],
  ["desktop", { viewport: { width: 1100, height: 900 }, colorScheme: "dark" }],
] as const) {
  const page: Page = await open(options);
  await page.waitForTimeout(1500);
  const hasMoved: boolean = await page.evaluate(`Number(document.querySelectorAll(".screen")[1].style.getPropertyValue("--p")) > 0`);
  expect(hasMoved !== "reducedMotion" in options, `on the ${name}, it starts or waits wrongly`);
  expect(await page.evaluate(`document.documentElement.scrollWidth <= ${options.viewport.width}`), `it is wider than the ${name}`);
  expect((await page.locator("h2").allTextContents()).includes(HOSTILE) && !(await page.evaluate("window.wasRun")), "a name is not text");
  expect((await page.locator(".changes li").textContent())?.startsWith("press: 72 ms quicker"), "it does not say what changed");
  await page.screenshot({ path: `${FOLDER}/${name}.png`, fullPage: true });
  await page.selectOption("select", "SwiftUI");
  await page.locator(".copy").first().click();
  expect((await page.evaluate<string>("navigator.clipboard.readText()")).startsWith(".spring("), "it does not copy");
}
await browser.close();
console.log(`page: it says what changed, copies and fits a phone; see tests/conformance/${FOLDER}`);
