// Reads pairs of SVG markup and progresses, and prints the path data that morphicons gives for each.

import { readFileSync } from "node:fs";
import { allocOutputs, buildPlan, interpPolar, resampleIcon, serialize } from "morphicons";
import { svgToIcon } from "morphicons/adapters";

const [pairs, progresses]: [[string, string][], number[]] = JSON.parse(readFileSync(0, "utf8"));

function frames([from, to]: [string, string]): string[] {
  // Tabler's invisible frame would be morphed as a line.
  const sampled = (markup: string) => resampleIcon(svgToIcon(markup.replace(/<path stroke="none"[^>]*>/, "")));
  const plan = buildPlan(sampled(from), sampled(to));
  const outputs = allocOutputs(plan);
  const closed: boolean[] = plan.items.map((item) => item.closed);
  return progresses.map((progress) => (interpPolar(plan, progress, outputs), serialize(outputs, closed)));
}

console.log(JSON.stringify(pairs.map(frames)));
