// Reads pairs of path data and a viewBox side from standard input, and prints flubber's median preparation in ms.

import { readFileSync } from "node:fs";
import flubber from "flubber";

const pairs: Array<[string, string, number]> = JSON.parse(readFileSync(0, "utf8"));

function milliseconds([from, to, side]: [string, string, number]): number {
  const start: number = performance.now();
  flubber.interpolate(from, to, { maxSegmentLength: side / 48 });
  return performance.now() - start;
}

const times: number[] = pairs.map((pair) => Math.min(...[pair, pair, pair].map(milliseconds))).sort((a, b) => a - b);
console.log(times[times.length >> 1]);
