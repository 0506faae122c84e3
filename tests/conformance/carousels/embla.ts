// Embla in Chromium, with its frames and touches cranked by hand.

import type { EmblaCarouselType, EmblaOptionsType } from "embla-carousel";
import type { Page } from "playwright-core";
import { FRAME_MS, type Input, type List, type Recorded } from "./takes.ts";

declare const EmblaCarousel: (root: HTMLElement, options: EmblaOptionsType) => EmblaCarouselType;

function markup({ viewport, itemCount, itemSize, gap = 0, paddingStart = 0, paddingEnd = 0, loop }: List): string {
  const slide = (_: unknown, index: number): string =>
    `<div style="flex: 0 0 ${itemSize}px; height: 50px; margin-right: ${loop || index < itemCount - 1 ? gap : paddingEnd}px"></div>`;
  const slides: string = Array.from({ length: itemCount }, slide).join("");
  return `<body style="margin: 0"><div id="view" style="width: ${viewport}px; overflow: hidden"><div style="display: flex; padding-left: ${paddingStart}px">${slides}</div></div>`;
}

/** Runs in the page. */
function played([options, inputs, frameMs]: [object, Input[], number]): Recorded {
  const queue: Map<number, FrameRequestCallback> = new Map();
  let lastId: number = 0;
  window.requestAnimationFrame = (callback) => (queue.set(++lastId, callback), lastId);
  window.cancelAnimationFrame = (id) => void queue.delete(id);
  const view: HTMLElement = document.getElementById("view")!;
  const embla: EmblaCarouselType = EmblaCarousel(view, options);
  const touch = (type: string, ms: number, moved: number): [number, () => void] => {
    const event: Event = Object.assign(new Event(type, { cancelable: true }), { touches: [{ clientX: -moved, clientY: 0 }] });
    return [ms, () => view.dispatchEvent(Object.defineProperty(event, "timeStamp", { value: ms }))];
  };
  const events: Array<[number, () => void]> = inputs.flatMap((input): Array<[number, () => void]> => {
    if ("goto" in input) return [[input.goto[0], () => embla.scrollTo(input.goto[1])]];
    const moves = input.drag.filter(([, moved], index) => index > 0 && moved !== input.drag[index - 1][1]);
    return [touch("touchstart", ...input.drag[0]), ...moves.map((sample) => touch("touchmove", ...sample)), touch("touchend", ...input.drag.at(-1)!)];
  });
  const shown = (): number => -new DOMMatrix(embla.containerNode().style.transform).m41;
  const frames: number[] = [shown()];
  while (events.length || queue.size) {
    while (events.length && events[0][0] < frames.length * frameMs - 1e-6) events.shift()![1]();
    const due: FrameRequestCallback[] = [...queue.values()];
    queue.clear();
    // A hair over a frame, so that rounding never holds a step back.
    due.forEach((callback) => callback(1000 + frames.length * (frameMs + 1e-9)));
    frames.push(shown());
  }
  return { stops: embla.internalEngine().scrollSnaps.map((snap) => -snap), frames };
}

export async function recordEmbla(page: Page, list: List, inputs: Input[]): Promise<Recorded> {
  await page.setContent(markup(list));
  await page.addScriptTag({ path: "node_modules/embla-carousel/embla-carousel.umd.js" });
  const options: object = { ...list.embla, loop: list.loop ?? false, watchResize: false };
  return page.evaluate(played, [options, inputs, FRAME_MS] as [object, Input[], number]);
}
