// Every spring's move from rest, on one time axis.

import { Value } from "./flight.js";

/** @typedef {{ motion: ConstructorParameters<typeof Value>[0], doneSecs: number | null }} Plotted */

const CURVE_POINTS = 240;
/** The axis is no longer than this, and a spring that never settles counts as a fifth of it. */
const MAX_AXIS_SECS = 10;
const TICK_SECS = [0.05, 0.1, 0.2, 0.25, 0.5, 1, 2, 5];

/**
 * The colour of the spring at `index`, for the style of anything that stands for it.
 * @param {number} index
 * @returns {string}
 */
export function seriesStyle(index) {
  return `--series: var(--series-${index % 8})`;
}

/**
 * Draws them to fill `svg`.
 * @param {SVGElement} svg
 * @param {Plotted[]} springs
 * @returns {(index: number, age: number | null) => void} Puts a spring's dot that far along its curve, or hides it.
 */
export function drawCurves(svg, springs) {
  /** @type {(tag: string, attributes: Record<string, string | number>) => SVGElement} */
  const add = (tag, attributes) => {
    const element = svg.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    return element;
  };
  const moves = springs.map(({ motion }) => {
    const move = new Value(motion);
    move.go(0, 1);
    return move;
  });
  const longest = Math.max(0.1, ...springs.map(({ doneSecs }) => doneSecs ?? MAX_AXIS_SECS / 5));
  const axisSecs = Math.min(1.2 * longest, MAX_AXIS_SECS);
  const times = Array.from({ length: CURVE_POINTS + 1 }, (_, step) => (axisSecs * step) / CURVE_POINTS);
  const curves = moves.map((move) => times.map((secs) => move.at(secs).value));
  const low = Math.max(Math.min(0, ...curves.map((values) => Math.min(...values))), -2);
  const high = Math.min(Math.max(1, ...curves.map((values) => Math.max(...values))), 3);

  const { width, height } = svg.getBoundingClientRect();
  /** @type {(secs: number) => number} */
  const x = (secs) => 5 + ((width - 10) * secs) / axisSecs;
  /** @type {(value: number) => number} */
  const y = (value) => 6 + ((height - 28) * (high - value)) / (high - low);
  svg.replaceChildren();
  const tickSecs = TICK_SECS.find((secs) => x(secs) > 60) ?? MAX_AXIS_SECS;
  for (let tick = 0; x(tick * tickSecs) < width - 20; tick++) {
    const [ms, left] = [Math.round(1000 * tick * tickSecs), x(tick * tickSecs)];
    add("line", { x1: left, x2: left, y1: y(high), y2: y(low) });
    const label = add("text", { x: left, y: height - 4, "text-anchor": "middle" });
    label.textContent = ms === 0 ? "0" : ms < 1000 ? `${ms} ms` : `${ms / 1000} s`;
  }
  for (const level of [0, 1]) add("line", { x1: x(0), x2: x(axisSecs), y1: y(level), y2: y(level) });
  for (const [index, values] of curves.entries()) {
    const points = values.map((value, step) => `${x(times[step]).toFixed(1)} ${y(value).toFixed(1)}`);
    add("path", { d: `M${points.join("L")}`, style: seriesStyle(index) });
  }
  const dots = springs.map((_, index) => add("circle", { r: 4, visibility: "hidden", style: seriesStyle(index) }));
  return (index, age) => {
    dots[index].setAttribute("visibility", age === null ? "hidden" : "visible");
    if (age !== null) dots[index].setAttribute("transform", `translate(${x(age)} ${y(moves[index].at(age).value)})`);
  };
}
