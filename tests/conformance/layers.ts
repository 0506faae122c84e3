// Plays each web export of a layered morph in Chromium beside `morph frame`, the Lottie one in rlottie, Skottie and
// ThorVG too, and compiles the Android one with aapt.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import CanvasKitInit, { type CanvasKit, type ManagedSkottieAnimation, type Surface } from "canvaskit-wasm/full";
import { type Browser, chromium, type Page } from "playwright-core";
import { bundledWith } from "./mount.ts";
import { difference } from "./pictures.ts";
import { exact, fail, type Physics, springlab } from "./springlab.ts";

type Pair = [string, string];
/** Shows the export at `ms`, and returns the spring's progress there. */
type Seek = (ms: number) => Promise<number>;

const SIDE: number = 240;
/** The share of the painted pixels that may differ. */
const TOLERANCE: number = 0.03;
/** The start, the way there, the overshoot, the swing back and the end. */
const TIMES_MS: number[] = [0, 50, 80, 110, 150, 260, 520, 1100];
const SPRING: Physics = { mass: 1, tension: 180, friction: 12 };

const files = (folder: string, names: string[]): Pair[] => names.map((pair) => pair.split(" ").map((name) => `${folder}/${name}.svg`) as Pair);
const tile = (turn: number, body: string): string => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-4 2 24 24">
  <radialGradient id="a" gradientTransform="rotate(${turn} .5 .5) scale(1 .6)"><stop stop-color="#fc0"/><stop offset="1" stop-color="#c06" stop-opacity=".6"/></radialGradient>
  <linearGradient id="b" x2="1" y2="1"><stop stop-color="#06f"/><stop offset="1" stop-color="#0c8"/></linearGradient>
  <rect x="-3" y="3" width="22" height="22" rx="4" fill="url(#a)"/>${body}</svg>`;
const screen = (top: number): string => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 390 844">
  <rect width="390" height="844" fill="#dde"/><rect x="20" y="${top}" width="350" height="${800 - top}" rx="24" fill="#36c"/></svg>`;
const pairs: Pair[] = [
  ...files("../../presets/shapes", ["star heart", "bell bell-off", "east south", "switch-off switch-on", "day night", "menu close", "pin eye", "sun moon", "bubble card"]),
  ...files("node_modules/lucide-static/icons", ["eye eye-off", "sun moon", "copy check"]),
  ...files("node_modules/@mdi/svg/svg", ["bell bell-off", "heart-outline heart"]),
  ...files("node_modules/@material-symbols/svg-400/outlined", ["menu close", "search close", "toggle_off toggle_on-fill", "visibility visibility_off", "play_arrow pause"]),
  ...files("node_modules/bootstrap-icons/icons", ["arrow-up-circle-fill arrow-down-circle-fill"]),
  [
    tile(0, `<path d="M0 8h16v12H0zm3 3h10v6H3z" fill-rule="evenodd" fill="url(#b)" opacity=".8"/>`),
    tile(30, `<path d="M1 20L8 8l7 12" fill="none" stroke="url(#b)" stroke-width="3" stroke-linecap="square"/>`),
  ],
  [screen(640), screen(300)],
];

const code = (pair: Pair, target: string): string =>
  springlab<{ code: string }>("morph", "fix", ...pair, "--target", target, "--spring", JSON.stringify(SPRING)).code;

async function show(page: Page, markup: string): Promise<void> {
  await page.setContent(`<style>body { margin: 0 } main, svg, img { display: block; width: ${SIDE}px; height: ${SIDE}px }</style><main>${markup}</main>`);
}

/** For a player outside the browser, where `draw` gives a frame as a PNG. rlottie has only whole frames. */
function seekFrames(page: Page, exported: string, draw: (frame: number) => Uint8Array): Seek {
  const { fr: fps, op: frames }: { fr: number; op: number } = JSON.parse(exported);
  return async (ms) => {
    const frame: number = Math.min(Math.round((ms * fps) / 1000), frames - 1);
    await show(page, `<img src="data:image/png;base64,${Buffer.from(draw(frame)).toString("base64")}">`);
    return exact(SPRING, (1000 * frame) / fps);
  };
}

async function playInPython(player: string, page: Page, exported: string): Promise<Seek> {
  const file: string = "node_modules/.cache/lottie.json";
  writeFileSync(file, exported);
  return seekFrames(page, exported, (frame) => execFileSync(".venv/bin/python", ["lottie_frame.py", player, file, `${frame}`, `${SIDE}`]));
}

const skia: CanvasKit = await CanvasKitInit();
const surface: Surface = skia.MakeSurface(SIDE, SIDE)!;

const players: Record<string, (page: Page, exported: string) => Promise<Seek>> = {
  async svg(page, exported) {
    await show(page, exported);
    await page.evaluate(`document.querySelector("svg").pauseAnimations()`);
    return async (ms) => (await page.evaluate(`document.querySelector("svg").setCurrentTime(${ms / 1000})`), exact(SPRING, ms));
  },
  async lottie(page, exported) {
    await show(page, "");
    // The light player has no expressions, like those on phones.
    await page.addScriptTag({ path: "node_modules/lottie-web/build/player/lottie_light.js" });
    await page.evaluate(`void (window.played = lottie.loadAnimation({ container: document.querySelector("main"), autoplay: false, animationData: ${exported} }))`);
    await page.waitForFunction("played.isLoaded");
    return async (ms) => (await page.evaluate(`played.goToAndStop(${ms})`), exact(SPRING, ms));
  },
  "lottie in rlottie": (page, exported) => playInPython("rlottie", page, exported),
  "lottie in ThorVG": (page, exported) => playInPython("thorvg", page, exported),
  async "lottie in Skottie"(page, exported) {
    const animation: ManagedSkottieAnimation = skia.MakeManagedAnimation(exported);
    return seekFrames(page, exported, (frame) => {
      surface.getCanvas().clear(skia.TRANSPARENT);
      animation.seekFrame(frame);
      animation.render(surface.getCanvas(), skia.LTRBRect(0, 0, SIDE, SIDE));
      return surface.makeImageSnapshot().encodeToBytes()!;
    });
  },
  async "react-spring"(page, exported) {
    await show(page, "");
    // Its frames are stepped by hand, and a spring of the same config says where they are.
    const use: string = `
      import { flushSync } from "react-dom";
      import { createRoot } from "react-dom/client";
      import { Globals, useSpring } from "@react-spring/web";
      import { Morph } from "component";
      let [now, next, witness] = [1, null, null];
      Globals.assign({ now: () => now, requestAnimationFrame: (frame) => (next = frame) });
      function App({ active }) {
        witness = useSpring({ t: active ? 1 : 0, config: ${JSON.stringify(SPRING)} }).t;
        return <Morph active={active} />;
      }
      const root = createRoot(document.querySelector("main"));
      for (const active of [false, true]) flushSync(() => root.render(<App active={active} />));
      window.seek = (ms) => {
        for (; now < ms; now += 10) next?.();
        return witness.get();
      };`;
    await page.evaluate(await bundledWith(exported, use));
    return (ms) => page.evaluate<number>(`seek(${ms})`);
  },
};

const browser: Browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const open = (): Promise<Page> => browser.newPage({ viewport: { width: SIDE, height: SIDE } });
const picture = async (page: Page): Promise<string> => (await page.screenshot({ omitBackground: true })).toString("base64");
const reference: Page = await open();
for (const [target, play] of Object.entries(players)) {
  let worst: number = 0;
  for (const pair of pairs) {
    const [page, name]: [Page, string] = [await open(), `${target} of ${pair[0].slice(0, 60)}`];
    page.on("pageerror", (error) => fail(`${name}: ${error}`));
    page.on("console", (message) => message.type() === "error" && fail(`${name}: ${message.text()}`));
    const seek: Seek = await play(page, code(pair, target.split(" ")[0]));
    let highest: number = 0;
    for (const ms of TIMES_MS) {
      const progress: number = await seek(ms);
      await show(reference, springlab<{ svg: string }>("morph", "frame", ...pair, "--progress", String(progress)).svg);
      const share: number = await reference.evaluate(difference, [40, await picture(page), await picture(reference)] as [number, string, string]);
      if (!(share <= TOLERANCE)) fail(`${name}: ${(100 * share).toFixed(1)}% differs at ${ms} ms`);
      [worst, highest] = [Math.max(worst, share), Math.max(highest, progress)];
    }
    if (highest < 1.1) fail(`${name}: it never overshot`);
    await page.close();
  }
  console.log(`layers: at most ${(100 * worst).toFixed(1)}% of a frame of ${target} differs, over ${pairs.length} pairs`);
}
await browser.close();

const app: string = "node_modules/.cache/android";
mkdirSync(`${app}/res/drawable`, { recursive: true });
pairs.forEach((pair, index) => writeFileSync(`${app}/res/drawable/morph_${index}.xml`, code(pair, "android")));
writeFileSync(`${app}/AndroidManifest.xml`, `<manifest package="test.springlab"/>`);
const framework: string = process.env.ANDROID_FRAMEWORK ?? "/usr/share/android-framework-res/framework-res.apk";
for (const step of [
  ["compile", "--dir", "res", "-o", "res.zip"],
  ["link", "res.zip", "-I", framework, "--manifest", "AndroidManifest.xml", "--min-sdk-version", "24", "-o", "app.apk"],
]) {
  execFileSync("aapt2", step, { cwd: app, stdio: "inherit" });
}
console.log(`layers: aapt2 compiled and linked ${pairs.length} drawables`);
