// Mounts each interface pattern's component in Chromium, uses it, and checks that it ends where the stage's rules say.

import { transform } from "esbuild";
import { type Browser, chromium, type Page } from "playwright-core";
import { bundledWith } from "./mount.ts";
import { fail, springlab } from "./springlab.ts";

interface Case {
  stage: string;
  settings?: Record<string, unknown>;
  /** JSX that may use `on`, which the first click on #toggle turns true. */
  use: string;
  act?: (page: Page) => Promise<void>;
  /** An expression, and what it must come to. `box(id)` is an element's rounded [x, y, width]. */
  ends: [string, unknown];
}

const toggle = (page: Page): Promise<void> => page.dispatchEvent("#toggle", "click");

/** A drag that pauses before it is let go, unless it is a flick. */
async function drag(page: Page, [x, y]: [number, number], [dx, dy]: [number, number], isFlick = false): Promise<void> {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 5 });
  if (!isFlick) {
    await page.waitForTimeout(60);
    await page.mouse.move(x + dx + Math.sign(dx), y + dy + Math.sign(dy));
    await page.waitForTimeout(60);
  }
  await page.mouse.up();
}

async function inTurn(page: Page, ...steps: Array<() => Promise<void>>): Promise<void> {
  for (const step of steps) {
    await step();
    await page.waitForTimeout(900);
  }
}

const tile = (id: string): string => `<div id="${id}" style={{ height: 100, userSelect: "none" }} />`;
const tiles: string = tile("a") + tile("b") + tile("c");
const pager: string = `<Pager tabs={["one"]}><Pager>${tile("a") + tile("b")}</Pager>${tile("c")}</Pager>`;
const slide: string = `<PageSlide open={!on} onClose={() => setOn(true)} width={400} beneath={${tile("b")}}>${tile("a")}</PageSlide>`;
const modal: string = `<Modal open={!on} onClose={() => setOn(true)} anchor={{ top: 9, right: 9 }}>${tile("a")}</Modal>`;
const words: string = `"}</script><b>\u2028*/`;
const cases: Case[] = [
  { stage: "pager", use: pager, act: (page) => drag(page, [350, 60], [-190, 0]), ends: ["box('a')", [0, 21, 400]] },
  { stage: "pager", use: pager, act: (page) => drag(page, [350, 60], [-90, 0], true), ends: ["[box('b')[0], box('c')[0]]", [0, 400]] },
  {
    stage: "pager",
    use: pager,
    act: (page) => inTurn(page, ...[1, 2].map(() => () => drag(page, [350, 60], [-220, 0]))),
    ends: ["box('c')[0]", 0],
  },
  { stage: "cards", use: `<CardStack>${tiles}</CardStack>`, act: (page) => drag(page, [99, 50], [95, 0], true), ends: ["box('a')", [0, 0, 400]] },
  {
    stage: "cards",
    use: `<CardStack onSwipe={(way) => (window.way = way)} empty="none">${tile("a")}</CardStack>`,
    act: (page) => drag(page, [99, 50], [20, 120]),
    ends: ["[way, box('a')[1] > 650, document.body.innerText.includes('none')]", ["down", true, true]],
  },
  { stage: "page-slide", use: slide, act: (page) => drag(page, [20, 99], [190, 0]), ends: ["[box('a')[0], box('b')[0]]", [0, -100]] },
  { stage: "page-slide", use: slide, act: (page) => drag(page, [20, 99], [215, 0]), ends: ["[box('a')[0], box('b')[0]]", [400, 0]] },
  { stage: "presence", settings: { subject: "item" }, use: `<Presence show={!on}>${tile("a")}</Presence>`, act: toggle, ends: ["box('a')", null] },
  {
    stage: "presence",
    settings: { subject: "list", leaveTiming: { kind: "easing" } },
    use: `<PresenceList pitch={50} items={[...(on ? "ca" : "abc")].map((id) => ({ id }))}>{({ id }) => <div id={id} />}</PresenceList>`,
    act: toggle,
    ends: ["[box('a'), box('b'), box('c')]", [[0, 50, 400], null, [0, 0, 400]]],
  },
  {
    stage: "presence",
    settings: { subject: "pages", waitForExit: true },
    use: `<PageChange page={on ? "b" : "a"}>{(id) => <div id={id} />}</PageChange>`,
    act: toggle,
    ends: ["[box('a'), box('b')]", [null, [0, 0, 400]]],
  },
  { stage: "modal", use: modal, act: (page) => inTurn(page, async () => {}, () => drag(page, [99, 510], [0, 40])), ends: ["box('a')", [0, 500, 400]] },
  { stage: "modal", use: modal, act: (page) => inTurn(page, async () => {}, () => drag(page, [99, 510], [0, 65])), ends: ["box('a')", null] },
  { stage: "modal", settings: { kind: "dialog" }, use: modal, act: (page) => page.keyboard.press("Escape"), ends: ["box('a')", null] },
  { stage: "modal", settings: { kind: "popover" }, use: modal, act: (page) => page.mouse.click(9, 300), ends: ["box('a')", null] },
  ...["Trail", "Stagger", "Independent"].map((name): Case => ({
    stage: "sequence",
    settings: { kind: name },
    use: `<${name} open={${name === "Independent" ? "[on, on, on]" : "on"}}>${tiles}</${name}>`,
    act: toggle,
    ends: ["box('c')", [0, 200, 400]],
  })),
  { stage: "sequence", settings: { kind: "chain", afterRest: true }, use: `<Chain open={on} button={${tile("a")}} />`, act: toggle, ends: ["box('a')", [0, 0, 400]] },
  {
    stage: "sequence",
    settings: { kind: "type", text: words },
    use: "<KineticType open />",
    ends: ["[$('[role=img]').ariaLabel, [...document.querySelectorAll('span')].at(-1).style.opacity]", [words, "1"]],
  },
  { stage: "sequence", settings: { kind: "dots" }, use: "<LoadingDots />", ends: ["$('[role=progressbar]').lastChild.style.opacity > 0.99", true] },
  { stage: "sequence", settings: { kind: "spinner" }, use: "<Spinner />", ends: ["parseFloat($('[transform]').getAttribute('transform').slice(7)) > 160", true] },
  {
    stage: "layout",
    settings: { kind: "feedback" },
    use: `<Pressable><div id="a" style={{ width: 100, height: 100 }} /></Pressable>`,
    act: (page) => page.mouse.move(50, 50),
    ends: ["box('a')", [-3, -9, 106]],
  },
  { stage: "layout", settings: { kind: "flip" }, use: `<FlipCard flipped={on} front="a" back={<i>b</i>} />`, act: toggle, ends: ["document.elementFromPoint(3, 9).tagName", "I"] },
  { stage: "layout", use: `<ExpandingCard size={[100, 100]}>${tile("a")}</ExpandingCard>`, act: (page) => page.mouse.click(9, 9), ends: ["box('a')", [50, 140, 300]] },
  { stage: "layout", settings: { kind: "units", from: "2rem", to: "25vh" }, use: `<ResizingBox open={on}>${tile("a")}</ResizingBox>`, act: toggle, ends: ["box('a')[2]", 150] },
  { stage: "gauge", settings: { decimals: 1 }, use: "<Gauge />", ends: ["[$('text').textContent, $('path + path').getBBox().width > 230]", ["76.0%", true]] },
];

function component({ stage, settings }: Pick<Case, "stage" | "settings">): string {
  const preset: string = JSON.stringify({ version: 1, spring: { tension: 300, friction: 30 }, stages: { [stage]: settings ?? {} } });
  return springlab<{ code: string }>("export", preset, "--stage", stage).code;
}

async function bundled(sample: Case): Promise<string> {
  const code: string = component(sample);
  const contents: string = `
    import { useState } from "react";
    import { createRoot } from "react-dom/client";
    import { ${code.match(/export function (\w+)/)![1]} } from "component";
    window.$ = (selector) => document.querySelector(selector);
    window.box = (id) => $("#" + id) && ["x", "y", "width"].map((key) => Math.round($("#" + id).getBoundingClientRect()[key]));
    function App() {
      const [on, setOn] = useState(false);
      return <>${sample.use}<a id="toggle" onClick={() => setOn(!on)} /></>;
    }
    createRoot($("main")).render(<App />);`;
  return bundledWith(code, contents);
}

const browser: Browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
for (const sample of cases) {
  const page: Page = await browser.newPage({ viewport: { width: 400, height: 600 } });
  const name: string = `${sample.stage} ${JSON.stringify(sample.settings ?? {})}`;
  page.on("pageerror", (error) => fail(`${name}: ${error}`));
  page.on("console", (message) => message.type() === "error" && fail(`${name}: ${message.text()}`));
  await page.setContent(`<body style="margin: 0; overflow: hidden"><main style="height: 600px"></main></body>`);
  await page.evaluate(await bundled(sample));
  await page.waitForSelector("#toggle", { state: "attached" });
  await sample.act?.(page);
  const [expression, expected]: [string, string] = [`JSON.stringify(${sample.ends[0]})`, JSON.stringify(sample.ends[1])];
  // Long enough for a wrong start to show, before the right end is waited for.
  await page.waitForTimeout(700);
  await page.waitForFunction(`${expression} === ${JSON.stringify(expected)}`, null, { timeout: 6000 }).catch(async () => {
    fail(`${name}: ${sample.ends[0]} is ${await page.evaluate(expression).catch(String)}, not ${expected}`);
  });
  await page.close();
}
// React Native needs a device, so the list's two components are only parsed.
for (const effect of ["edges", "reveal"]) await transform(component({ stage: "list", settings: { effect } }), { loader: "jsx" });
console.log(`patterns: ${cases.length} uses of the components in Chromium ${browser.version()}`);
await browser.close();
