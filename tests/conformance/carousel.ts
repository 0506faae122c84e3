// Scrolls the CSS scroll-snap export in Chromium, and compares where it rests with the list's snap points on iOS.

import { type Browser, chromium, type Page } from "playwright-core";
import { fail, springlab } from "./springlab.ts";

type List = Record<string, unknown> & { itemCount: number };

const cards: List = { viewport: 390, itemCount: 9, itemSize: 300, gap: 20, horizontal: true };
const lists: List[] = [
  { ...cards, snapToInterval: 320, paddingStart: 45, paddingEnd: 45 },
  { ...cards, snapToInterval: 320, paddingStart: 16, paddingEnd: 74, rtl: true },
  { ...cards, snapToInterval: 320, snapToAlignment: "center" },
  { ...cards, snapToInterval: 320, snapToAlignment: "end", horizontal: false },
  { ...cards, itemSize: 390, gap: 0, pagingEnabled: true },
  { ...cards, itemSize: 116, gap: 12, paddingStart: 9, paddingEnd: 9, snapToInterval: 384 },
  { ...cards, itemSize: 200, gap: 10, snapToOffsets: [630, 1050] },
  { ...cards, itemSize: 200, gap: 10, snapToOffsets: [300, 555, 901, 1200] },
];

/** Every offset that a scroll to anywhere comes to rest on. */
function rests(isHorizontal: boolean): number[] {
  const view: Element = document.querySelector(".carousel")!;
  const axis: "scrollLeft" | "scrollTop" = isHorizontal ? "scrollLeft" : "scrollTop";
  const sign: number = getComputedStyle(view).direction === "rtl" ? -1 : 1;
  const found: number[] = Array.from({ length: 400 }, (_, step) => ((view[axis] = sign * 10 * step), Math.abs(view[axis])));
  return [...new Set(found)];
}

const browser: Browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page: Page = await browser.newPage();
for (const list of lists) {
  const { snapPoints, code }: { snapPoints: number[]; code: string } = springlab("snap", JSON.stringify(list), "--platform", "ios", "--offset", "0", "--target", "css");
  await page.setContent(`<style>${code}</style><div class="carousel">${"<div>card</div>".repeat(list.itemCount)}</div>`);
  const found: number[] = await page.evaluate(rests, list.horizontal === true);
  if (String(found) !== String(snapPoints)) fail(`${JSON.stringify(list)}: Chromium rests on ${found}, not ${snapPoints}`);
}
console.log(`scroll-snap: ${lists.length} lists in Chromium ${browser.version()}`);
await browser.close();
