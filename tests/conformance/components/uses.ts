// The components as people use them: by pointer, by keyboard, and from the code around them.

import type { Page } from "playwright-core";
import { type Sample, settle, type Visit } from "./page.ts";
import { keyed, list, walks } from "./specimens.ts";

/** Something to do, after which everything comes to rest, or an expression and what it must come to. */
export type Step = ((page: Page) => Promise<void>) | [string, unknown];

export interface Use extends Sample, Visit {
  name: string;
  steps: Step[];
}

const run = (script: string): Step => (page) => settle(page, script);
const press = (key: string): Step => (page) => page.keyboard.press(key);
const clickAt = (x: number, y: number): Step => (page) => page.mouse.click(x, y);
const wheel: Step = (page) => page.mouse.move(9, 9).then(() => page.mouse.wheel(0, 300)).then(() => page.waitForTimeout(300));

const middleOf = (page: Page, selector: string): Promise<[number, number]> =>
  page.evaluate(`(({ x, y, width, height }) => [x + width / 2, y + height / 2])(rect(${JSON.stringify(selector)}))`);
const click = (selector: string): Step => async (page) => page.mouse.click(...(await middleOf(page, selector)));

/** A drag that slows and pauses before it is let go, unless it is a flick. */
const drag = (from: string | [number, number], [dx, dy]: [number, number], isFlick = false): Step => async (page) => {
  const [x, y] = typeof from === "string" ? await middleOf(page, from) : from;
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (const share of isFlick ? [0.25, 0.5, 0.75, 1] : [0.25, 0.5, 0.75, 0.995, 1]) {
    await page.evaluate("step(1)");
    await page.mouse.move(x + share * dx, y + share * dy);
  }
  if (!isFlick) await page.evaluate("step(4)");
  await page.mouse.up();
};

/** The same flick, by a finger. */
const swipe = ([x, y]: [number, number], [dx, dy]: [number, number]): Step => async (page) => {
  const session = await page.context().newCDPSession(page);
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
  for (const share of [0.25, 0.5, 0.75, 1]) {
    await page.evaluate("step(1)");
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x: x + share * dx, y: y + share * dy }] });
    await page.evaluate("observed()");
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
};

/** The buttons in the content that can be focused. */
const reachable = (...ids: string[]): Step => [
  `(() => {
    const before = document.activeElement;
    const ids = $$("[id^=in-]").filter((button) => (button.focus({ preventScroll: true }), document.activeElement === button));
    document.activeElement.blur(), before.focus({ preventScroll: true });
    return ids.map((button) => button.id.slice(3));
  })()`,
  ids,
];
/** Logs whether the page looks the same without the element. */
const isCovered = (selector: string): Step => async (page) => {
  const [shown, hidden] = [await page.screenshot(), await page.screenshot({ style: `${selector} { opacity: 0 }` })];
  await page.evaluate(`log.push(${shown.equals(hidden)})`);
};
const focusOn = (name: string): Step => ["focused()", name];
const fitsWidth: string = "document.documentElement.scrollWidth <= 360";

const pager: Sample = { stage: "pager", use: `<Pager tabs={["One", "Two", "Three"]}>${walks(300)}</Pager>` };
const nested: Sample = { stage: "pager", use: `<Pager><Pager><Walk id="a" /><Walk id="b" /></Pager><Walk id="c" /></Pager>` };
const cards = (props: string): Sample => ({ stage: "cards", use: `<CardStack empty="none" ${props}>${walks(200)}</CardStack>` });
const removing: Sample = cards("onSwipe={(way, index) => (page.log.push(way + items[index]), setItems(items.filter((_, at) => at !== index)))}");
const slide: Sample = {
  stage: "page-slide",
  use: `<PageSlide open={on} onClose={() => setOn(false)} width={360} beneath={<Walk id="b" />}><Walk id="a" /></PageSlide>`,
};
const modal = (settings: Sample["settings"], inside: string = ""): Sample => ({
  stage: "modal",
  settings,
  use: `<button id="opener" onClick={() => setOn(true)}>Open</button><div style={{ height: 2000 }}><Walk id="c" /></div>
    <Modal open={on} onClose={() => setOn(false)}><div style={{ height: 250 }}><h2 style={{ margin: 0 }}>Options</h2><Walk id="a" /><Walk id="b" />${inside}</div></Modal>`,
});
const isNamed = (name: string): Step => async (page) => {
  await page.evaluate(`log.push(${await page.getByRole("dialog", { name, exact: true }).count()})`);
};
const expanding: Sample = { stage: "layout", use: `<ExpandingCard size={[168, 208]} detail={<Walk id="a" />}>Ridge</ExpandingCard>` };
const words: string = `"}</script><b>\u2028*/«a»/*:text*/`;

export const uses: Use[] = [
  {
    name: "a pager's hidden panes take no focus, and arrow keys turn it",
    ...pager,
    steps: [
      press("Tab"), reachable("a"), press("ArrowRight"), reachable("b"),
      ["[box('b')[0], document.activeElement.textContent, document.activeElement.ariaSelected]", [0, "Two", "true"]],
      press("End"), press("ArrowRight"), reachable("c"), press("Tab"), press("Tab"), focusOn("in-c"), press("ArrowLeft"),
      ["[box('b')[0], document.activeElement.contains($('#b'))]", [0, true]],
    ],
  },
  {
    name: "a drag from a button in a pager does not click it, and a click does",
    ...pager,
    steps: [drag("#in-a", [-12, 0]), ["[log, box('a')[0]]", [[], 0]], click("#in-a"), drag("#in-a", [-90, 0], true), ["[log, box('b')[0]]", [["click a"], 0]]],
  },
  { name: "a finger turns a pager", ...pager, hasTouch: true, steps: [swipe([300, 99], [-120, 0]), ["box('b')[0]", 0]] },
  {
    name: "a nested pager hands over at its edge",
    ...nested,
    steps: [
      drag([340, 9], [-170, 0]), ["box('a')[0]", 0], drag([340, 9], [-190, 0]), ["[box('b')[0], box('c')[0]]", [0, 360]],
      drag([340, 9], [-190, 0]), reachable("c"),
    ],
  },
  {
    name: "a card that is left in place is swiped past its threshold, and buried ones take no focus",
    ...cards("onSwipe={(way, index) => page.log.push(way + index)} onClick={(index) => page.log.push(index)}"),
    steps: [
      reachable("a"), drag([99, 70], [95, 0], true), reachable("a"), drag([99, 70], [20, 120]), reachable("b"), clickAt(99, 70),
      click("[aria-label='Swipe left']"), click("[aria-label='Swipe up']"),
      ["[log, $('.spring-cards').innerText]", [["down0", 1, "left1", "up2"], "none"]],
    ],
  },
  {
    name: "removing a swiped card keeps the next, and a card in flight does not widen the page",
    ...removing,
    steps: [
      drag("#in-a", [150, 0]),
      ["[log, items, box('b'), box('a')]", [["righta"], ["b", "c"], [50, 50, 260], null]],
      run(`$("[aria-label='Swipe right']").click(); await step(8); log.push(rect("#b").right > 400, ${fitsWidth})`),
      ["log", ["righta", "rightb", true, true]],
      reachable("c"), run("setItems([...'abc'])"), reachable("a"),
    ],
  },
  ...["key={place}", "key={id.charCodeAt(0) - 97}"].map((key): Use => ({
    name: `removing a swiped card keeps the next with ${key}`,
    ...removing,
    use: removing.use.replace("(id) => <Walk key={id}", `(id${key.includes("place") ? ", place" : ""}) => <Walk ${key}`),
    steps: [
      drag("#in-a", [150, 0]), reachable("b"), drag("#in-b", [-150, 0]), reachable("c"), drag("#in-c", [0, 150]),
      ["[log, items]", [["righta", "leftb", "downc"], []]], run("setItems([...'abc'])"), drag("#in-a", [150, 0]), reachable("b"),
    ],
  })),
  {
    name: "cards can be swiped faster than they fly",
    ...removing,
    steps: [
      run(`for (const way of ["left", "up"]) $("[aria-label='Swipe " + way + "']").click(), await step(2)`),
      ["[log, $$('.spring-cards-card').length, box('c')]", [["lefta", "upb"], 1, [50, 50, 260]]],
    ],
  },
  {
    name: "the focus goes on to the next card",
    ...cards("onClick={() => {}}"),
    steps: [press("Tab"), drag([99, 70], [150, 0]), ["document.activeElement.contains($('#b')) && focused()", "spring-cards-card"]],
  },
  {
    name: "a closed page takes no focus, and gives it back",
    ...slide,
    steps: [
      reachable("b"), run("$('#in-b').focus(); setOn(true)"), reachable("a"), focusOn("spring-slide-page spring-slide-top"),
      drag([20, 199], [170, 0]), ["[box('a')[0], box('b')[0]]", [0, -90]], drag([20, 199], [195, 0]),
      ["[box('a')[0], box('b')[0]]", [360, 0]], reachable("b"), focusOn("in-b"), [fitsWidth, true],
    ],
  },
  {
    name: "an open page covers the one beneath",
    ...slide,
    steps: [isCovered("#b"), run("setOn(true)"), isCovered("#b"), ["log", [false, true]]],
  },
  {
    name: "rows piled out of sight take no focus",
    stage: "list",
    use: list,
    steps: [run("list.current.scrollToIndex(4)"), reachable(..."23456789".split("").map((row) => `r${row}`), "r10", "r11")],
  },
  {
    name: "children that are not revealed take no focus",
    stage: "list",
    settings: { effect: "reveal", twoInARow: false },
    use: list,
    steps: [reachable("r0", "r1", "r2", "r3", "r4", "r5"), run("list.current.scrollToIndex(1)"), reachable("r0", "r1", "r2", "r3", "r4", "r5", "r6")],
  },
  {
    name: "an item takes no focus as it leaves, and can turn back",
    stage: "presence",
    settings: { subject: "item" },
    use: `<Presence show={!on}><Walk id="a" /></Presence>`,
    steps: [
      run("window.first = $('#a'); setOn(true); await step(5); $('#in-a').focus(); log.push(focused()); setOn(false)"),
      ["[log, first === $('#a'), box('a')[0]]", [[""], true, 10]],
      run("setOn(true)"),
      ["box('a')", null],
    ],
  },
  {
    name: "toasts measure themselves, and are announced",
    stage: "presence",
    use: keyed.replace("<Walk id={id} />", "<Walk id={id} height={id === 'b' ? 120 : 30} />"),
    steps: [
      run("window.gaps = () => items.slice(1).map((id, at) => rect(`:has(> #${items[at]})`).top - rect(`:has(> #${id})`).bottom)"),
      ["gaps()", [8, 8]],
      run("$('#a').style.height = '77px'"),
      ["[gaps(), rect(':has(> #c)').top]", [[8, 8], 0]],
      run("setItems([])"),
      run("window.region = $('[role=status][aria-live=polite]'); log.push(region.textContent); setItems([...'db'])"),
      ["[log, region.textContent.includes('Walk d'), gaps()]", [[""], true, [8]]],
    ],
  },
  {
    name: "a keyed list with a pitch is reordered",
    stage: "presence",
    settings: { subject: "list", leaveTiming: { kind: "easing" } },
    use: keyed.replace("{...props}", "pitch={90}"),
    steps: [run("setItems([...'ca'])"), ["[box('a')[1], box('b'), box('c')[1]]", [100, null, 10]]],
  },
  {
    name: "a page can wait for the last one to go",
    stage: "presence",
    settings: { subject: "pages", waitForExit: true },
    use: `<PageChange page={on ? "b" : "a"}>{(id) => <Walk id={id} />}</PageChange>`,
    steps: [run("setOn(true); await step(5); log.push(box('b'))"), ["[log, box('a'), box('b')]", [[null], null, [0, 0, 360]]]],
  },
  ...["sheet", "dialog", "popover"].map((kind): Use => ({
    name: `a ${kind} takes, traps and returns the focus, has a name and locks scrolling`,
    ...modal({ kind }),
    steps: [
      press("Tab"), press("Enter"), focusOn("in-a"), reachable("a", "b"), isNamed("Options"),
      press("Tab"), focusOn("in-b"), press("Tab"), focusOn("in-a"), press("Shift+Tab"), focusOn("in-b"),
      wheel, click("h2"), click("#in-a"), ["[scrollY, on, log]", [0, true, [1, "click a"]]], press("Escape"), focusOn("opener"),
      press("Enter"), clickAt(5, 200), focusOn("opener"), wheel, ["[scrollY, box('a')]", [300, null]],
    ],
  })),
  {
    name: "a sheet is dismissed past half its height",
    ...modal({}),
    steps: [click("#opener"), drag("#in-a", [0, 140]), ["[rect('dialog').y, log]", [400, []]], drag("h2", [0, 160]), ["box('a')", null]],
  },
  { name: "a finger dismisses a sheet", ...modal({}), hasTouch: true, steps: [click("#opener"), swipe([250, 500], [0, 100]), ["box('a')", null]] },
  {
    name: "Esc closes only the top modal",
    ...modal({}, `<Modal kind="dialog" label="Sure?" open={items.length === 0} onClose={() => setItems(["a"])}><Walk id="d" /></Modal>`),
    steps: [
      click("#opener"), run("$('#in-b').focus(); setItems([])"), reachable("d"), isNamed("Sure?"), press("Escape"),
      ["[log, on]", [[1], true]], focusOn("in-b"), press("Escape"), focusOn("opener"),
    ],
  },
  {
    name: "a modal can turn back as it leaves",
    ...modal({ kind: "dialog" }),
    steps: [
      click("#opener"), run("setOn(false); await step(4); setOn(true)"), reachable("a", "b"), focusOn("in-a"),
      ["look($('dialog')).opacity", 100], press("Escape"), focusOn("opener"),
    ],
  },
  {
    name: "a modal that is unmounted while open lets go of the page",
    stage: "modal",
    use: `<button id="opener" onClick={() => setOn(true)}>Open</button><div style={{ height: 2000 }} />
      {on && <Modal open label="Options" onClose={() => setOn(false)}><Walk id="a" /></Modal>}`,
    steps: [click("#opener"), focusOn("in-a"), press("Escape"), focusOn("opener"), wheel, ["scrollY", 300]],
  },
  {
    name: "a modal can be set to stay",
    ...modal({ closeOnEscape: false, closeOnBackdrop: false }),
    steps: [click("#opener"), press("Escape"), press("Escape"), clickAt(5, 200), reachable("a", "b")],
  },
  ...["Trail", "Stagger", "Independent"].map((name): Use => ({
    name: `${name}'s invisible rows take no focus`,
    stage: "sequence",
    settings: { kind: name.toLowerCase() },
    use: `<${name} open={${name === "Independent" ? "[on, on, on]" : "on"}}>${walks(44)}</${name}>`,
    steps: [reachable(), run("setOn(true)"), reachable("a", "b", "c"), run("setOn(false)"), reachable()],
  })),
  {
    name: "a chain waits for each link to rest, and takes no focus while closed",
    stage: "sequence",
    settings: { kind: "chain", afterRest: true },
    use: `<Chain open={on} button={<Walk id="a" />} />`,
    steps: [reachable(), run("setOn(true); await step(60); log.push(look($('#a').parentNode).opacity)"), reachable("a"), ["[log, box('a')]", [[0], [12, 36, 336]]]],
  },
  {
    name: "the user's words stay text",
    stage: "sequence",
    settings: { kind: "type", text: words },
    use: "<KineticType open />",
    steps: [["[$('[role=img]').ariaLabel, $$('span').at(-1).style.opacity]", [words, "1"]]],
  },
  {
    name: "a button gives under the pointer and the space bar",
    stage: "layout",
    settings: { kind: "feedback" },
    use: `<Pressable onClick={() => page.log.push("click")}><span id="a" style={{ display: "block", width: 100, height: 100 }} /></Pressable>`,
    steps: [
      press("Tab"), (page) => page.keyboard.down(" "), ["box('a')[2]", 94], (page) => page.keyboard.up(" "),
      clickAt(50, 50), ["[box('a')[2], log]", [106, ["click", "click"]]],
    ],
  },
  {
    name: "a card's hidden face takes no focus",
    stage: "layout",
    settings: { kind: "flip" },
    use: `<FlipCard flipped={on} front={<Walk id="a" />} back={<Walk id="b" />} />`,
    steps: [reachable("a"), run("setOn(true)"), reachable("b"), click("#in-b"), ["log", ["click b"]]],
  },
  {
    name: "a card expands by keyboard, stays for a click inside, and closes on Esc",
    ...expanding,
    steps: [
      reachable(), press("Tab"), press("Enter"), isNamed("Ridge"), focusOn("in-a"), clickAt(300, 400), click("#in-a"),
      ["[log, rect('dialog').x, rect('dialog').y]", [[1, "click a"], 30, 190]],
      press("Escape"), focusOn("spring-expand-open"), reachable(), press("Space"), reachable("a"), click(".spring-expand-close"), reachable(),
      clickAt(50, 50), reachable("a"), clickAt(5, 650), ["[$('dialog'), rect('.spring-expand-card').width]", [null, 168]],
    ],
  },
  {
    name: "a card that expands with reduced motion closes again",
    ...expanding,
    reducedMotion: "reduce",
    steps: [press("Tab"), press("Enter"), reachable("a"), press("Escape"), focusOn("spring-expand-open"), ["$('dialog')", null]],
  },
  {
    name: "a gauge tells its value",
    stage: "gauge",
    use: "<Gauge value={on ? 20 : undefined} />",
    steps: [["[$('svg').ariaValueText, $('path + path').getBBox().width > 230]", ["76%", true]], run("setOn(true)"), ["$('text').textContent", "20%"]],
  },
];
