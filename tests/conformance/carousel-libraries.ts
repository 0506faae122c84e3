// Records Embla and react-native-reanimated-carousel for `cargo test`, and mounts the Embla export to compare its stops.

import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { type Browser, chromium, type Page } from "playwright-core";
import { recordEmbla } from "./carousels/embla.ts";
import { recordReanimated } from "./carousels/reanimated.ts";
import { EMBLA, type Input, type List, REANIMATED, type Recorded } from "./carousels/takes.ts";
import { fail, springlab } from "./springlab.ts";

function line(list: object & List, inputs: Input[], { stops, frames }: Recorded): string {
  const inViewports = (input: Input): object => ("drag" in input ? { drag: input.drag.map(([ms, moved]) => [ms, moved / list.viewport, 0]) } : input);
  return JSON.stringify({ list: { ...list, horizontal: true, take: { inputs: inputs.map(inViewports) } }, stops, frames: frames.map((offset) => Number(offset.toFixed(3))) });
}

/** The stops of the Embla that an exported component makes. */
async function stopsOfExport(page: Page, code: string, count: number): Promise<number[]> {
  const contents: string = `${code.replace("const [emblaRef]", "const [emblaRef, api]").replace("  return (", "window.api = api; return (")}
    import { createRoot } from "react-dom/client";
    const cards = Array.from({ length: ${count} }, (_, id) => ({ id }));
    createRoot(document.querySelector("main")).render(<Carousel cards={cards} renderCard={() => "card"} />);`;
  const { outputFiles } = await build({ stdin: { contents, loader: "jsx", resolveDir: "." }, bundle: true, write: false, jsx: "automatic" });
  await page.setContent('<body style="margin: 0"><main></main><script>window.api = undefined</script>');
  await page.addScriptTag({ content: outputFiles[0].text });
  return (await page.waitForFunction("window.api?.internalEngine().scrollSnaps.map((snap) => -snap)")).jsonValue() as Promise<number[]>;
}

const browser: Browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const lines: string[] = [];
for (const [list, inputs] of EMBLA) {
  const page: Page = await browser.newPage();
  lines.push(line(list, inputs, await recordEmbla(page, list, inputs)));
  await page.close();
}
for (const [list, inputs] of REANIMATED) {
  lines.push(line({ ...list, library: "reanimated-carousel" } as List, inputs, await recordReanimated(list, inputs)));
}
writeFileSync("../recordings/carousels.json", `[\n${lines.join(",\n")}\n]\n`);

const distinct: object[] = [...new Set(EMBLA.map(([list]) => list))].map((list) => ({ ...list, horizontal: true }));
const exported: object[] = [...distinct, { ...distinct[0], horizontal: false, paddingStart: 20, paddingEnd: 30 }, { ...distinct[0], rtl: true, paddingStart: 20 }];
const page: Page = await browser.newPage();
for (const list of exported) {
  const { snapPoints, code }: { snapPoints: number[]; code: string } = springlab("snap", JSON.stringify(list), "--platform", "embla", "--offset", "0", "--target", "embla");
  const found: number[] = await stopsOfExport(page, code, (list as List).itemCount);
  if (String(found) !== String(snapPoints)) fail(`${JSON.stringify(list)}: Embla stops at ${found}, not ${snapPoints}`);
}
console.log(`carousel libraries: ${lines.length} takes recorded, ${exported.length} Embla exports in Chromium ${browser.version()}`);
await browser.close();
