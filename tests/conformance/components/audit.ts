// What a reviewer checks of every component: axe in both colour schemes, and that a class of the page's restyles it.

import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { fail } from "../springlab.ts";
import { nameOf, type Open, settle } from "./page.ts";
import type { Specimen } from "./specimens.ts";

// axe needs timers that run.
const AXE: string = `((setTimeout) => { ${readFileSync("node_modules/axe-core/axe.min.js", "utf8")} })(realTimeout)`;

async function violations(page: Page): Promise<string[]> {
  return page.evaluate(`axe.run().then(({ violations }) => violations.map(({ id, nodes }) => id + " at " + nodes[0].html.slice(0, 200)))`);
}

/** Before the move and after it. `SCREENSHOTS` names a folder for a picture of each. */
export async function audit(specimen: Specimen, open: Open): Promise<void> {
  for (const colorScheme of ["light", "dark"] as const) {
    const page: Page = await open({ colorScheme });
    await page.evaluate(AXE);
    for (const [moment, script] of ["", specimen.script ?? "setOn(true)"].entries()) {
      await settle(page, script);
      for (const violation of await violations(page)) fail(`${nameOf(specimen)}, ${colorScheme}: ${violation}`);
      const name: string = `${nameOf(specimen)} ${colorScheme} ${moment}`.replace(/\W+/g, "-");
      if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
    }
    await page.close();
  }
  // React Native has `style` for this.
  const page: Page = await open({ props: specimen.stage === "list" ? "{ style: { paddingTop: 7 } }" : `{ className: "mine" }` });
  await settle(page, specimen.script);
  const styled: number = await page.evaluate("$$('#root *').filter((element) => getComputedStyle(element).paddingTop === '7px').length");
  if (styled !== 1) fail(`${nameOf(specimen)}: ${styled} elements take the page's style`);
  await page.close();
}
