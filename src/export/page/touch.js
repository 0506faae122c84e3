// What a finger, a mouse or a key does to a component.

import { releaseVelocity, resisted, TAP_PIXELS } from "./gesture.js";

/**
 * @typedef {import("./flight.js").Value} Moved
 * @typedef {{ projectionSecs: number, stretch: number, elasticity: number, pressSecs: number }} Feel
 * @typedef {{ component: string, doneSecs: number | null }} Touched
 */

/**
 * How far across and down each draggable component moves from 0 to 1, in widths of its screen.
 * @type {Record<string, [number, number] | undefined>}
 */
const REACHES = {
  switch: [4.8 / 26, 0],
  toast: [0, -10.4 / 26],
  sheet: [0, -14 / 26],
  page: [-1, 0],
  card: [11.6 / 26, 0],
  "tab-indicator": [14 / 26, 0],
};

/**
 * Sends a component to `target` with no finger on it. A button goes down instead, and comes up once that has been seen.
 * @param {Touched} spring
 * @param {Moved} value
 * @param {Feel} feel
 * @param {number} secs
 * @param {number} target
 */
export function setOff({ component, doneSecs }, value, feel, secs, target) {
  value.go(secs, component === "button" ? 1 : target);
  if (component === "button") value.go(secs + Math.max(doneSecs ?? 0, feel.pressSecs), 0);
}

/**
 * @param {HTMLElement} screen
 * @param {Touched} spring
 * @param {Moved} value
 * @param {Feel} feel
 * @param {() => void} redraw
 */
export function listen(screen, spring, value, feel, redraw) {
  const reach = REACHES[spring.component];
  const isButton = spring.component === "button";
  /** @type {{ id: number, x: number, y: number, samples: [number, number][] } | null} */
  let press = null;
  // The page still scrolls under a finger, unless that is the way in which the component moves.
  screen.style.touchAction = reach?.[1] ? "none" : "pan-y";

  screen.onpointerdown = (event) => {
    if (press || event.button !== 0) return;
    screen.setPointerCapture(event.pointerId);
    press = { id: event.pointerId, x: event.clientX, y: event.clientY, samples: [] };
    if (isButton) value.go(event.timeStamp / 1000, 1);
    redraw();
  };

  screen.onpointermove = (event) => {
    if (press?.id !== event.pointerId || !reach) return;
    const secs = event.timeStamp / 1000;
    if (press.samples.length === 0) {
      if (Math.hypot(event.clientX - press.x, event.clientY - press.y) <= TAP_PIXELS) return;
      press = { id: press.id, x: event.clientX, y: event.clientY, samples: [[secs, value.at(secs).value]] };
    } else {
      const moved = reach[0] ? (event.clientX - press.x) / reach[0] : (event.clientY - press.y) / reach[1];
      press.samples.push([secs, resisted(press.samples[0][1], moved / screen.clientWidth, 1, feel)]);
    }
    value.hold(press.samples[press.samples.length - 1][1]);
    redraw();
  };

  screen.onpointerup = screen.onpointercancel = (event) => {
    if (press?.id !== event.pointerId) return;
    const secs = event.timeStamp / 1000;
    if (press.samples.length > 0) {
      const held = value.at(secs).value;
      const velocity = releaseVelocity([...press.samples, [secs, held]]);
      value.release(secs, Number(held + velocity * feel.projectionSecs > 0.5), velocity);
    } else if (isButton || event.type === "pointerup") {
      value.go(secs, isButton ? 0 : 1 - value.target);
    }
    press = null;
    redraw();
  };

  screen.onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    setOff(spring, value, feel, event.timeStamp / 1000, 1 - value.target);
    redraw();
  };
}
