// A page with one exported component on it, and a clock that moves only when it is told to.

import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { bundledWith } from "../mount.ts";
import { fail, springlab } from "../springlab.ts";

export const FRAME_MS: number = 1000 / 60;
export const SPRING: object = { tension: 300, friction: 24 };

export interface Sample {
  stage: string;
  settings?: Record<string, unknown>;
  /** JSX that may use `props`, `list`, the ids in `items`, and `on`, which `toggle` turns over. */
  use: string;
}

export const nameOf = ({ stage, settings }: Sample): string => `${stage} ${JSON.stringify(settings ?? {})}`;

export function preset({ stage, settings }: Sample, fields: object = {}, take?: object): string {
  return JSON.stringify({ version: 1, spring: SPRING, ...fields, stages: { [stage]: { ...settings, take } } });
}

export function exported(sample: Sample, fields: object = {}, ...flags: string[]): string {
  const { code, warnings } = springlab<{ code: string; warnings: object[] }>("export", preset(sample, fields), "--stage", sample.stage, ...flags);
  if (warnings.length > 0) fail(`${nameOf(sample)}: ${JSON.stringify(warnings)}`);
  return code;
}

/** TypeScript, so that it also shows that the component's types accept this use. */
export function app(sample: Sample, code: string, from: string): string {
  return `
    import { StrictMode, useRef, useState } from "react";
    import { createRoot } from "react-dom/client";
    import { ${code.match(/export function (\w+)/)![1]} } from "${from}";
    const page = window as any;
    export const Picture = ({ height = 52, width = "100%" }: { height?: number; width?: number | string }) => (
      <span style={{ display: "block", width, height, borderRadius: 12, background: "linear-gradient(#f8b26a, #7a4fa3)" }} />
    );
    export const Walk = ({ id, height = 52 }: { id: string | number; height?: number }) => (
      <div id={"" + id} style={{ height, display: "flex", gap: 13, alignItems: "center" }}>
        <Picture width={52} height={Math.min(height, 52)} />
        <button id={"in-" + id} onClick={() => page.log.push("click " + id)}>Walk {id}</button>
      </div>
    );
    export function App() {
      const [on, setOn] = useState(false);
      const [items, setItems] = useState([..."abc"]);
      const list = useRef<any>(null);
      const props: {} = page.props;
      Object.assign(page, { on, setOn, items, setItems, list, props });
      return <>${sample.use}</>;
    }
    createRoot(document.querySelector("#root")!).render(<StrictMode><App /></StrictMode>);`;
}

const TOOLS: string = `
  window.log = [];
  window.$ = (selector) => document.querySelector(selector);
  window.$$ = (selector) => [...document.querySelectorAll(selector)];
  window.rect = (selector) => $(selector)?.getBoundingClientRect();
  window.box = (id) => $("#" + id) && ["x", "y", "width"].map((key) => Math.round(rect("#" + id)[key]));
  window.focused = () => document.activeElement.id || document.activeElement.ariaLabel || document.activeElement.className;
  // How an element is drawn, with its scale and opacity in percent.
  window.look = (element) => {
    if (!element) return {};
    const { transform, opacity } = getComputedStyle(element);
    const matrix = new DOMMatrix(transform);
    const { a, b, e: x, f: y } = matrix;
    return { matrix, x, y, scale: 100 * Math.hypot(a, b), degrees: (Math.atan2(b, a) * 180) / Math.PI, opacity: 100 * opacity };
  };

  let [now, frames, timers, lastId] = [1000, new Map(), new Map(), 0];
  performance.now = Date.now = () => now;
  Object.defineProperty(Event.prototype, "timeStamp", { get() { return (this.stamp ??= now); } });
  window.realTimeout = setTimeout.bind(window);
  window.realFrame = requestAnimationFrame.bind(window);
  window.requestAnimationFrame = (run) => (frames.set(++lastId, run), lastId);
  window.setTimeout = (run, ms = 0, ...values) => (timers.set(++lastId, { due: now + ms, run: () => run(...values) }), lastId);
  window.cancelAnimationFrame = (id) => frames.delete(id);
  window.clearTimeout = (id) => timers.delete(id);
  // React renders in tasks of its own.
  const rendered = async () => {
    for (let task = 0; task < 3; task++) {
      const { port1, port2 } = new MessageChannel();
      await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));
    }
  };
  let lastFrame = now;
  window.tick = () => void (now = lastFrame += ${FRAME_MS});
  // Input comes between frames. On one exactly, a delay of whole frames would end a frame early.
  window.leaveFrame = () => void (now += 0.001);
  // A timer that is due on a frame runs just after it.
  window.paint = async () => {
    const runTimers = async (until) => {
      for (const [id, { due, run }] of [...timers]) if (due <= until && timers.delete(id)) run();
      await rendered();
    };
    await runTimers(now - 0.01);
    const due = frames;
    frames = new Map();
    due.forEach((run) => run(now));
    await runTimers(now + 0.01);
  };
  window.step = async (count) => {
    for (let frame = 0; frame < count; frame++) tick(), await paint();
  };
  // Observers and scroll events wait for the browser's own frame.
  window.observed = async () => {
    await new Promise((resolve) => realFrame(() => realTimeout(resolve)));
    await rendered();
  };`;

const HTML: string = `<!doctype html><html lang="en"><title>Component</title>
  <style>
    :root { color-scheme: light dark; font-family: sans-serif; background: light-dark(#eff0f4, #0d0e12); }
    body { margin: 0; }
    h1 { position: fixed; clip-path: inset(50%); }
    #root { height: 700px; }
    .mine { padding-top: 7px; }
  </style><main><h1>Walks</h1><div id="root"></div></main>`;

export interface Visit extends Pick<BrowserContextOptions, "colorScheme" | "reducedMotion" | "hasTouch"> {
  /** The source of an object of props. */
  props?: string;
}

export type Open = (visit?: Visit) => Promise<Page>;

/** Bundles the sample once, for pages that are the size of the stages' phone. No frame has passed when one opens. */
export async function opener(browser: Browser, sample: Sample): Promise<Open> {
  const code: string = exported(sample);
  const bundle: string = await bundledWith(code, app(sample, code, "component"));
  return async ({ props = "{}", ...options } = {}) => {
    const page: Page = await browser.newPage({ viewport: { width: 360, height: 700 }, ...options });
    page.on("pageerror", (error) => fail(`${nameOf(sample)}: ${error}`));
    page.on("console", (message) => message.type() === "error" && fail(`${nameOf(sample)}: ${message.text()}`));
    await page.setContent(HTML);
    await page.evaluate(`${TOOLS}; window.props = ${props}; 0`);
    await page.evaluate(`${bundle}; observed()`);
    return page;
  };
}

/** Runs `script`, and then lets everything come to rest. */
export async function settle(page: Page, script: string = ""): Promise<void> {
  await page.evaluate(`(async () => {
    ${script};
    for (const frames of [2, 2, 2, 200]) await observed(), await step(frames);
    // A list adds rows in batches as the browser measures it, and each batch takes some frames to get its styles.
    for (let [count, calm] = [0, 0]; calm < 2; ) {
      count = $$("*").length;
      await observed(), await step(2);
      calm = $$("*").length === count ? calm + 1 : 0;
    }
  })()`);
}
