// The page: its frames' buttons, and what a finger, a mouse or a key does to the picture.

import { TAP_PIXELS } from "../page/gesture.js";
import { apply, blend, moveBetween, placeAt, transformOf } from "./bindings.js";
import { framesAhead, Player } from "./player.js";

/**
 * @typedef {{ placement: import("./bindings.js").Placement, fade: import("./bindings.js").Keyed, channel: number }} Handle
 * @typedef {{ start: DOMPoint, path: DOMPoint[], position: number }} Grip
 */

/**
 * @type {{ title: string, frames: string[], size: number[], channels: import("./player.js").Motion[][],
 *   feel: import("./player.js").Feel, handles: Handle[], bindings: import("./bindings.js").Binding[] }}
 */
const design = JSON.parse(document.getElementById("data")?.textContent ?? "");
const screen = /** @type {HTMLElement} */ (document.querySelector("main"));
const picture = /** @type {SVGSVGElement} */ (document.querySelector("svg"));
const player = new Player(design.channels, design.frames.length, design.feel);
const buttons = design.frames.map((name, frame) => {
  const button = Object.assign(document.createElement("button"), { textContent: name });
  button.onclick = (event) => goTo(event, frame);
  return button;
});
let request = 0;

/** @param {number} ms */
function draw(ms) {
  const pose = player.pose(ms / 1000);
  for (const binding of design.bindings) apply(binding, pose);
  for (const [frame, button] of buttons.entries()) button.setAttribute("aria-current", String(frame === player.heading));
  request = player.isDone(ms / 1000) ? 0 : requestAnimationFrame(draw);
}

/**
 * @param {Event} event
 * @param {number} frame
 */
function goTo(event, frame) {
  player.go(event.timeStamp / 1000, (frame + design.frames.length) % design.frames.length);
  request ||= requestAnimationFrame(draw);
}

/**
 * @param {PointerEvent} event
 * @returns {DOMPoint}
 */
function pointOf({ clientX, clientY }) {
  return new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM()?.inverse());
}

/**
 * The topmost layer under a finger that moves there.
 * @param {DOMPoint} start
 * @param {number} secs
 * @returns {Grip | null}
 */
function gripAt(start, secs) {
  const pose = player.pose(secs);
  const inFrames = design.frames.map((_, frame) => pose.map((weights) => weights.map((_, other) => Number(other === frame))));
  for (const { placement, fade, channel } of design.handles) {
    const place = placeAt(placement, pose);
    const { x, y } = start.matrixTransform(transformOf(place).inverse());
    if (blend(fade, pose)[0] <= 0.1 || x < 0 || y < 0 || x > place[2] || y > place[3]) continue;
    const path = inFrames.map((still) => start.matrixTransform(moveBetween(place, placeAt(placement, still))));
    const position = pose[channel].reduce((sum, weight, frame) => sum + frame * weight, 0);
    if (framesAhead(path, position, [0, 0], design.feel) !== null) return { start, path, position };
  }
  return null;
}

/** @type {{ down: PointerEvent, isDrag: boolean, grip: Grip | null } | null} */
let press = null;

screen.addEventListener("pointerdown", (event) => {
  if (press || event.button !== 0) return;
  screen.setPointerCapture(event.pointerId);
  press = { down: event, isDrag: false, grip: null };
});

screen.addEventListener("pointermove", (event) => {
  if (press?.down.pointerId !== event.pointerId) return;
  const [secs, point] = [event.timeStamp / 1000, pointOf(event)];
  if (press.grip) {
    const { start, path, position } = press.grip;
    player.hold(secs, framesAhead(path, position, [point.x - start.x, point.y - start.y], design.feel) ?? 0);
  } else if (!press.isDrag && Math.hypot(event.clientX - press.down.clientX, event.clientY - press.down.clientY) > TAP_PIXELS) {
    const grip = gripAt(pointOf(press.down), secs);
    press = { ...press, isDrag: true, grip: grip && { ...grip, start: point } };
    if (grip) player.grab(secs, grip.position);
  }
  request ||= requestAnimationFrame(draw);
});

/** @param {PointerEvent} event */
function letGo(event) {
  if (press?.down.pointerId !== event.pointerId) return;
  if (press.grip) player.release(event.timeStamp / 1000);
  else if (!press.isDrag && event.type === "pointerup") goTo(event, player.heading + 1);
  press = null;
  request ||= requestAnimationFrame(draw);
}

screen.addEventListener("pointerup", letGo);
screen.addEventListener("pointercancel", letGo);

screen.addEventListener("keydown", (event) => {
  if (!["Enter", " ", "ArrowRight", "ArrowLeft"].includes(event.key)) return;
  event.preventDefault();
  goTo(event, player.heading + (event.key === "ArrowLeft" ? -1 : 1));
});

document.title = design.title;
document.querySelector("nav")?.append(...buttons);
screen.style.setProperty("--width", String(design.size[0]));
screen.style.setProperty("--height", String(design.size[1]));
draw(performance.now());
