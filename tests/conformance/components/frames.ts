// Holds a component's move to its stage's, frame by frame.

import type { Page } from "playwright-core";
import { fail, springlab } from "../springlab.ts";
import { exported, nameOf, type Open, preset, settle } from "./page.ts";
import type { Specimen } from "./specimens.ts";

const FRAMES: number = 90;
const OTHER_SPRING: object = { tension: 140, friction: 15 };
/** In px, degrees or percent. A browser rounds a scroll offset to a whole px. */
const toleranceOf = ({ stage }: Specimen): number => (stage === "list" ? 1 : 0.25);

/** What the stage draws on each frame after the input, as it plays the component's library. */
function onStage(specimen: Specimen, fields: object): number[][] {
  const take: object = { start: specimen.start?.map((value) => ({ value, target: value })), inputs: [specimen.input] };
  const runtime: string = specimen.stage === "list" ? "reanimated" : "react-spring";
  const { poses } = springlab<{ poses: number[][] }>("sample", preset(specimen, fields, take), "--stage", specimen.stage, "--runtime", runtime);
  return Array.from({ length: FRAMES }, (_, frame) => specimen.drawn(poses[Math.min(frame + 1, poses.length - 1)]));
}

async function onPage(page: Page, { stage, input, script, read }: Specimen): Promise<number[][]> {
  const frames: number[][] = [];
  if (script || "drag" in input) await settle(page);
  if ("drag" in input) {
    const [[, ...origin], ...moves] = input.drag;
    await page.mouse.move(origin[0], origin[1]);
    await page.mouse.down();
    for (const [, x, y] of moves) {
      await page.evaluate("tick()");
      await page.mouse.move(x, y);
      frames.push(await page.evaluate(`paint().then(() => ${read})`));
    }
    await page.mouse.up();
  }
  const rest: number[][] = await page.evaluate(`(async () => {
    leaveFrame();
    ${script ?? ""};
    await observed();
    const frames = [];
    while (frames.length < ${FRAMES - frames.length}) await step(1), ${stage === "list" ? "await observed(), await paint()," : ""} frames.push(${read});
    return frames;
  })()`);
  return [...frames, ...rest];
}

const gap = (a: number[], b: number[]): number => (a.length === b.length ? Math.max(...a.map((value, index) => Math.abs(value - b[index]))) : NaN);

function compare(specimen: Specimen, how: string, found: number[][], expected: number[][]): number {
  const gaps: number[] = found.map((values, frame) => gap(values, expected[frame]));
  const frame: number = gaps.findIndex((off) => !(off <= toleranceOf(specimen)));
  if (frame >= 0) fail(`${nameOf(specimen)}, ${how}: frame ${frame + 1} draws ${found[frame]}, not ${expected[frame]}`);
  return Math.max(...gaps);
}

/** Plays the move as exported, with another spring as `config`, and with reduced motion. Gives the worst gap. */
export async function checkFrames(specimen: Specimen, open: Open): Promise<number> {
  const expected: number[][] = onStage(specimen, {});
  if (expected.every((values) => gap(values, expected[0]) < 2)) fail(`${nameOf(specimen)}: the stage does not move`);
  const config: string = exported(specimen, { spring: OTHER_SPRING }).match(/const defaultConfigs? = ([^;]+);/)![1];
  const played = async (...visit: Parameters<Open>): Promise<number[][]> => {
    const page: Page = await open(...visit);
    return onPage(page, specimen).finally(() => page.close());
  };
  const gaps: number[] = [
    compare(specimen, "as exported", await played(), expected),
    compare(specimen, "with a config", await played({ props: `{ config: ${config} }` }), onStage(specimen, { spring: OTHER_SPRING })),
  ];
  // A finger still moves it, and then it is at its end within two frames.
  const held: number = "drag" in specimen.input ? specimen.input.drag.length - 1 : 0;
  const still: number[][] = (await played({ reducedMotion: "reduce" })).slice(held + 1);
  compare(specimen, "with reduced motion", still, Array(FRAMES).fill(specimen.isEndless ? still[0] : (specimen.still ?? expected.at(-1))));
  return Math.max(...gaps);
}
