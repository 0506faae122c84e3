// Every component, with one move that it and its stage both make.

import { FRAME_MS, type Sample } from "./page.ts";

export interface Specimen extends Sample {
  /** The stage's values before the move. */
  start?: number[];
  /** The stage's input. A drag is made on the page too. */
  input: { toggle: number } | { goto: number[] } | { act: object } | { drag: number[][] };
  /** What makes the same move on the page, other than a drag. Without either, it moves as it mounts. */
  script?: string;
  /** An expression for what is drawn: px, degrees and percentages. */
  read: string;
  /** The same numbers, from the stage's values. */
  drawn: (values: number[]) => number[];
  /** A loader never rests, and with reduced motion it stands still instead. */
  isEndless?: boolean;
  /** What is drawn with reduced motion, if not the stage's last frame. */
  still?: number[];
}

const percent = (share: number): number => 100 * Math.min(Math.max(share, 0), 1);
const toggled: Pick<Specimen, "input" | "script"> = { input: { toggle: 0 }, script: "setOn(true)" };

/** A steady drag over eight frames, let go while it moves. */
function flick([x, y]: number[], [dx, dy]: number[]): Specimen["input"] {
  return { drag: Array.from({ length: 9 }, (_, frame) => [frame * FRAME_MS, x + frame * dx, y + frame * dy]) };
}

export const walks = (height: number): string => `{items.map((id) => <Walk key={id} id={id} height={${height}} />)}`;
export const keyed: string = `<PresenceList {...props} items={items.map((id) => ({ id }))}>{({ id }) => <Walk id={id} />}</PresenceList>`;
export const list: string = `<div style={{ height: 604, display: "flex" }}>
  <SpringList {...props} ref={list} data={[...Array(60).keys()]} renderItem={(row) => <Walk id={"r" + row} />} /></div>`;

const rows = (kind: string, open: string): Specimen => ({
  stage: "sequence",
  settings: { kind: kind.toLowerCase(), count: 3, staggerMs: 100 },
  use: `<${kind} {...props} open={${open}}>${walks(44)}</${kind}>`,
  ...toggled,
  read: "$$('.spring-rows-row').map(look).flatMap((row) => [row.x, row.opacity])",
  drawn: (values) => values.flatMap((progress) => [110 * (progress - 1), percent(progress)]),
});

const modal = (kind: string): Sample => ({
  stage: "modal",
  settings: { kind },
  use: `<Modal {...props} open={${kind === "sheet" ? "!on" : "on"}} onClose={() => setOn(!on)}>
    <div style={{ height: ${kind === "sheet" ? 290 : 140} }}><h2 style={{ margin: 0 }}>Options</h2><Walk id="a" /></div></Modal>`,
});

export const specimens: Specimen[] = [
  {
    stage: "pager",
    settings: { passVelocity: true },
    use: `<Pager {...props} tabs={["Near", "Saved", "Done"]}>${walks(500)}</Pager>`,
    input: flick([280, 520], [-12, 0]),
    read: "[rect('#a').x]",
    drawn: ([offset]) => [-offset],
  },
  {
    stage: "cards",
    use: `<CardStack {...props}>{items.map((id) => <div key={id}><Picture height={316} /><Walk id={id} height={74} /></div>)}</CardStack>`,
    input: flick([180, 200], [16, 4]),
    read: `(([top, next] = ["#a", "#b"].map((id) => look($(id)?.closest(".spring-cards-card")))) =>
      [top.opacity ?? 0, ...(top.opacity ? [top.x, top.y, top.degrees] : []), next.y, next.scale])()`,
    drawn([gone, x, y]) {
      const [opacity, depth] = [percent((5 - Math.hypot(x, y) / 100) / 3.5), Math.max(1 - gone, 0)];
      return [opacity, ...(opacity ? [x, y, 0.07 * x] : []), 24 * depth, 100 - 6 * depth];
    },
  },
  {
    stage: "page-slide",
    use: `<PageSlide {...props} open={!on} onClose={() => setOn(true)} width={360} title="Ridge" beneathTitle="Walks" beneath={<Walk id="b" />}><Walk id="a" /></PageSlide>`,
    start: [360],
    input: flick([24, 420], [14, 0]),
    read: "[rect('#a').x, rect('#b').x, ...$$('.spring-slide-title').map(look).flatMap((title) => [title.x, title.opacity])]",
    drawn: ([covered]) => [360 - covered, -covered / 4, -covered / 3, percent(1 - covered / 240), 180 - covered / 2, percent(covered / 360)],
  },
  {
    stage: "list",
    settings: { effect: "edges", rows: 60 },
    use: list,
    input: { goto: [0, 2] },
    script: "list.current.scrollToIndex(2)",
    read: "[rect('#r4').y, look($('#r0').parentNode.parentNode).scale]",
    // The fifth row's top is at 428, and its content 18 below that. The first is piled up.
    drawn: ([offset]) => [446 - offset, 100 * 0.9 ** (offset / 100)],
    still: [246, 100],
  },
  {
    stage: "list",
    settings: { effect: "reveal", rows: 30 },
    use: list,
    input: { goto: [0, 2] },
    script: "list.current.scrollToIndex(2)",
    read: "[rect('#r6').y]",
    drawn: ([offset]) => [328 - offset],
  },
  {
    stage: "presence",
    settings: { subject: "item" },
    use: `<Presence {...props} show={on}><Picture height={246} /><Walk id="a" height={74} /></Presence>`,
    ...toggled,
    read: "[look($('.spring-presence'))].flatMap(({ x = 90, opacity = 0 }) => [x, opacity])",
    drawn: ([entered]) => [90 * (1 - entered), percent(entered)],
  },
  ...["toasts", "list"].map((subject): Specimen => ({
    stage: "presence",
    settings: { subject },
    use: keyed,
    start: [1, 0, 0, 1, 0, 1, 1, 0, 2],
    input: { act: { ms: 0, action: "remove", index: 0 } },
    script: "setItems([...'bc'])",
    read: `[look($('#a')?.parentNode).opacity ?? 0, parseFloat(getComputedStyle($('#c').parentNode).${subject === "list" ? "top" : "bottom"})]`,
    drawn: (values) => [percent(values[0]), (subject === "list" ? 82 : 88) * values[8]],
  })),
  {
    stage: "presence",
    settings: { subject: "pages" },
    use: `<PageChange {...props} page={on ? "b" : "a"}>{(id) => <Walk id={id} />}</PageChange>`,
    start: [1, 0, 0],
    ...toggled,
    read: "[look($('#a')?.parentNode).opacity ?? 0, rect('#b').x]",
    drawn: (values) => [percent(values[0]), 90 * (1 - values[3])],
  },
  {
    ...modal("sheet"),
    start: [1],
    input: flick([180, 380], [0, 12]),
    read: "[rect('dialog')?.y ?? 700, look($('.spring-backdrop')).opacity ?? 0]",
    drawn: ([entered]) => [700 - 340 * entered, percent(entered) / 2],
  },
  ...["dialog", "popover"].map((kind): Specimen => ({
    ...modal(kind),
    ...toggled,
    read: "[look($('dialog')).scale, look($('dialog')).opacity, look($('.spring-backdrop')).opacity]",
    drawn: ([entered]) => [85 + 15 * entered, percent(entered), percent(entered) / 2],
  })),
  rows("Trail", "on"),
  rows("Stagger", "on"),
  rows("Independent", "[on, on, on]"),
  {
    stage: "sequence",
    settings: { kind: "chain", offsetsMs: [0, 150, 300, 400] },
    use: `<Chain {...props} open={on} picture={<Picture height={160} />} title="Ridge" button={<Walk id="a" />} />`,
    ...toggled,
    read: "$$('.spring-chain, .spring-chain > div').map((link, place) => look(link)[['scale', 'scale', 'x', 'y'][place]])",
    drawn: ([panel, picture, title, button]) => [60 + 40 * panel, 70 + 30 * picture, 30 * (1 - title), 20 * (1 - button)],
  },
  {
    stage: "sequence",
    settings: { kind: "type", text: "Feel it", staggerMs: 50 },
    use: "<KineticType {...props} open={on} />",
    ...toggled,
    read: "$$('.spring-type-word > *').map((letter) => (100 * look(letter).y) / parseFloat(getComputedStyle(letter).fontSize))",
    drawn: (values) => values.map((progress) => 100 * (1 - progress)),
  },
  {
    stage: "sequence",
    settings: { kind: "dots", count: 3, staggerMs: 100 },
    use: "<LoadingDots {...props} />",
    input: { toggle: 0 },
    isEndless: true,
    read: "$$('.spring-dots-dot').map(look).flatMap((dot) => [dot.y, dot.opacity])",
    drawn: (values) => values.flatMap((progress) => [-36 * progress, percent(0.4 + 0.6 * progress)]),
  },
  {
    stage: "sequence",
    settings: { kind: "spinner" },
    use: "<Spinner {...props} />",
    input: { toggle: 0 },
    isEndless: true,
    read: "[$('[pathLength]')].flatMap((arc) => [arc.transform.baseVal[0].angle, 360 * parseFloat(arc.getAttribute('stroke-dasharray'))])",
    // The stage's arc reaches 14° past each end, of which a round cap is 6.23°. SVG's angles start at the right.
    drawn: ([head, tail]) => [360 * Math.min(head, tail) - 7.77 - 90, 360 * Math.abs(head - tail) + 2 * 7.77],
  },
  {
    stage: "layout",
    settings: { kind: "feedback" },
    use: `<Pressable {...props}><Picture width={200} height={140} />Ridge</Pressable>`,
    input: { act: { ms: 0, action: "point", index: 1 } },
    script: "$('button').dispatchEvent(new PointerEvent('pointerover', { bubbles: true }))",
    read: "[look($('.spring-press-face'))].flatMap((face) => [face.y, face.scale])",
    drawn: ([hover]) => [-6 * hover, 100 + 6 * hover],
  },
  {
    stage: "layout",
    settings: { kind: "flip" },
    use: `<FlipCard {...props} flipped={on} front={<Walk id="a" />} back={<Walk id="b" />} />`,
    ...toggled,
    read: "[look($('.spring-flip-front')).matrix].flatMap(({ m11, m13 }) => [100 * m11, -100 * m13])",
    drawn: ([turned]) => [100 * Math.cos(Math.PI * turned), 100 * Math.sin(Math.PI * turned)],
  },
  {
    stage: "layout",
    settings: { kind: "expand" },
    use: `<ExpandingCard {...props} size={[168, 208]} detail={<Walk id="a" />}><Picture height={132} />Ridge</ExpandingCard>`,
    input: { goto: [0, 0] },
    script: "$('button').click()",
    read: "['x', 'y', 'width', 'height'].map((key) => rect('.spring-expand-card')[key])",
    drawn: ([open]) => [30 * open, 190 * open, 168 + 132 * open, 208 + 112 * open],
  },
  {
    stage: "layout",
    settings: { kind: "units" },
    use: "<ResizingBox {...props} open={on} />",
    ...toggled,
    read: "[rect('.spring-resize').width]",
    drawn: ([open]) => [200 + (0.75 * 360 - 200) * open],
  },
  {
    stage: "gauge",
    settings: { decimals: 2 },
    use: "<Gauge {...props} />",
    input: { toggle: 0 },
    read: "[Number($('tspan').textContent)]",
    drawn: ([share]) => [percent(share)],
  },
];
