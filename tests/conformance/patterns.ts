// Checks each interface pattern's component: its types, its frames against its stage's, axe, and how it is used.
// An argument keeps only the checks whose names contain it.

import { type Browser, chromium, type Page } from "playwright-core";
import { audit } from "./components/audit.ts";
import { checkFrames } from "./components/frames.ts";
import { nameOf, type Open, opener, type Sample, settle } from "./components/page.ts";
import { type Specimen, specimens } from "./components/specimens.ts";
import { checkTypes } from "./components/types.ts";
import { type Use, uses } from "./components/uses.ts";
import { fail } from "./springlab.ts";

const chosen = <T extends Sample>(check: string, samples: T[]): T[] =>
  samples.filter((sample) => `${check} ${nameOf(sample)}`.includes(process.argv[2] ?? ""));

async function checkUse(use: Use, open: Open): Promise<void> {
  const page: Page = await open({ hasTouch: use.hasTouch, reducedMotion: use.reducedMotion });
  await settle(page);
  for (const [place, step] of use.steps.entries()) {
    if (typeof step === "function") {
      await step(page);
      await settle(page);
      continue;
    }
    const [found, expected] = [await page.evaluate(`JSON.stringify(${step[0]})`).catch(String), JSON.stringify(step[1])];
    if (found !== expected) fail(`${use.name}: step ${place + 1} finds ${found}, not ${expected}`);
  }
  await page.close();
}

const typed: Sample[] = chosen<Sample>("types", [...specimens, ...uses]);
const files: number = typed.length && checkTypes(typed);
const browser: Browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const [moved, audited, used]: [Specimen[], Specimen[], Use[]] = [chosen("frames", specimens), chosen("audit", specimens), chosen("use", uses)];
const worst: Record<string, number> = { web: 0, list: 0 };
for (const specimen of new Set([...moved, ...audited])) {
  const [open, kind]: [Open, string] = [await opener(browser, specimen), specimen.stage === "list" ? "list" : "web"];
  if (moved.includes(specimen)) worst[kind] = Math.max(worst[kind], await checkFrames(specimen, open));
  if (audited.includes(specimen)) await audit(specimen, open);
}
for (const use of used) await checkUse(use, await opener(browser, use));
console.log(
  `patterns: ${files} files through tsc; in Chromium ${browser.version()}, ${audited.length} components through axe, ${used.length} uses,`,
  `and ${moved.length} moves within ${worst.web.toFixed(3)} of the stages' (lists ${worst.list.toFixed(3)})`,
);
await browser.close();
