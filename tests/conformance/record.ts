// Steps the real libraries and writes the recordings that `cargo test` compares against.

import { libraries, runtimeNames } from "./libraries/index.ts";
import { writeFileSync } from "node:fs";
import bezier from "bezier-easing";
import * as d3 from "d3-ease";
import { anticipate } from "motion-utils";
import { cases } from "./cases.ts";
import { type Played, play } from "./frames.ts";

type Easing = (t: number) => number;

/** Longer moves keep their rest frame but not their whole tail; `check` compares those live. */
const MAX_VALUES: number = 200;

const trimmed = (value: number): number => Number(value.toPrecision(9));

function write(name: string, brackets: string, lines: string[]): void {
  writeFileSync(`../recordings/${name}.json`, `${brackets[0]}\n${lines.join(",\n")}\n${brackets[1]}\n`);
}

for (const name of runtimeNames) {
  const lines: string[] = [];
  for (const move of cases[name]) {
    const { values, rests }: Played = await play(libraries[name], move);
    const restFrame: number | null = rests ? values.length - 1 : null;
    lines.push(JSON.stringify({ ...move, restFrame, values: values.slice(0, MAX_VALUES).map(trimmed) }));
  }
  write(name, "[]", lines);
  console.log(`${name}: recorded ${lines.length} moves`);
}

const easings: Record<string, Easing> = {
  linear: d3.easeLinear,
  ease: bezier(0.25, 0.1, 0.25, 1),
  "ease-in": bezier(0.42, 0, 1, 1),
  "ease-out": bezier(0, 0, 0.58, 1),
  "ease-in-out": bezier(0.42, 0, 0.58, 1),
  "cubic-bezier(0.9, -0.6, 0.05, 1.8)": bezier(0.9, -0.6, 0.05, 1.8),
  anticipate,
};
const families: Record<string, string> = {
  quad: "Quad", cubic: "Cubic", quart: "Poly", quint: "Poly", sine: "Sin",
  expo: "Exp", circ: "Circle", back: "Back", elastic: "Elastic", bounce: "Bounce",
};
for (const [family, d3Family] of Object.entries(families)) {
  for (const [mode, d3Mode] of Object.entries({ in: "In", out: "Out", "in-out": "InOut" })) {
    const easing = (d3 as Record<string, Easing & { exponent(power: number): Easing }>)[`ease${d3Family}${d3Mode}`];
    easings[`${family}-${mode}`] = d3Family === "Poly" ? easing.exponent(family === "quart" ? 4 : 5) : easing;
  }
}
const sampled = (easing: Easing): number[] => Array.from({ length: 24 }, (_, n) => Number(easing(n / 23).toFixed(8)));
write("easings", "{}", Object.entries(easings).map(([name, easing]) => `"${name}":${JSON.stringify(sampled(easing))}`));
