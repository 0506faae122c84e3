// The weight of each frame on each channel, as taps and drags steer them. Times are in seconds.

import { Value } from "../page/flight.js";
import { releaseVelocity, resisted } from "../page/gesture.js";

/**
 * @typedef {import("../page/flight.js").Spring | import("../page/flight.js").Easing} Motion
 * @typedef {{ projectionSecs: number, stretch: number, elasticity: number, catchUp: number, leastTravel: number }} Feel
 */

/**
 * How far along the frames a finger has gone that has moved `by` since it took hold, at `position`, of a point that
 * lies on `path` in each frame. `null` if that point does not move there.
 * @param {DOMPoint[]} path
 * @param {number} position
 * @param {number[]} by
 * @param {Feel} feel
 * @returns {number | null}
 */
export function framesAhead(path, position, by, feel) {
  const steps = path.slice(1).map((to, step) => [to.x - path[step].x, to.y - path[step].y]);
  const travels = steps.map((along) => Math.hypot(...along) >= feel.leastTravel);
  const near = [position + 1e-3, position - 1e-3].map((it) => Math.min(Math.max(Math.floor(it), 0), steps.length - 1));
  const own = near.find((step) => travels[step]);
  if (own === undefined) return null;
  const held = [path[own].x, path[own].y].map((start, axis) => start + steps[own][axis] * (position - own) + by[axis]);

  let [leastMiss, nearest] = [Infinity, position];
  for (let step = travels.lastIndexOf(false, own) + 1; travels[step]; step++) {
    const [[alongX, alongY], x, y] = [steps[step], held[0] - path[step].x, held[1] - path[step].y];
    const share = (x * alongX + y * alongY) / (alongX ** 2 + alongY ** 2);
    const inside = Math.min(Math.max(share, 0), 1);
    const canOvershoot = share < 0 ? step === 0 : step === steps.length - 1;
    const there = step + (canOvershoot ? share : inside);
    const miss = Math.hypot(x - inside * alongX, y - inside * alongY) + 1e-3 * Math.abs(there - position);
    if (miss < leastMiss) [leastMiss, nearest] = [miss, there];
  }
  return nearest - position;
}

export class Player {
  /**
   * @param {Motion[][]} channels Each one's motion forward and back.
   * @param {number} frames
   * @param {Feel} feel
   */
  constructor(channels, frames, feel) {
    this.channels = channels;
    this.frames = frames;
    this.feel = feel;
    this.heading = 0;
    /** The first frame has the weight that the others leave. */
    this.weights = channels.map(([forward]) => Array.from({ length: frames - 1 }, () => new Value(forward)));
    /** @type {{ samples: [number, number][], leads: number[][] } | null} */
    this.drag = null;
  }

  /**
   * @param {(weight: Value, frame: number, channel: number) => void} visit
   */
  each(visit) {
    for (const [channel, weights] of this.weights.entries()) {
      for (const [index, weight] of weights.entries()) visit(weight, index + 1, channel);
    }
  }

  /**
   * @param {number} secs
   * @returns {number[][]}
   */
  pose(secs) {
    return this.weights.map((weights) => {
      const later = weights.map((weight) => weight.at(secs).value);
      return [later.reduce((left, weight) => left - weight, 1), ...later];
    });
  }

  /**
   * @param {number} secs
   * @returns {boolean}
   */
  isDone(secs) {
    return this.weights.flat().every((weight) => weight.isDone(secs));
  }

  /**
   * @param {number} secs
   * @param {number} to
   */
  go(secs, to) {
    const direction = Number(to < this.heading);
    this.each((weight, frame, channel) => {
      if (weight.target === Number(frame === to)) return;
      weight.motion = this.channels[channel][direction];
      weight.go(secs, Number(frame === to));
    });
    this.heading = to;
  }

  /**
   * The weight of a frame at a position along the frames, and its slope there.
   * @param {number} position
   * @param {number} frame
   * @returns {number[]}
   */
  weightAt(position, frame) {
    const step = Math.min(Math.max(Math.floor(position), 0), this.frames - 2);
    if (frame === step) return [1 - (position - step), -1];
    return frame === step + 1 ? [position - step, 1] : [0, 0];
  }

  /**
   * @param {number} secs
   * @param {number} position Where the held layer is along the frames.
   */
  grab(secs, position) {
    const leads = this.pose(secs).map((weights) => weights.map((weight, frame) => weight - this.weightAt(position, frame)[0]));
    this.drag = { samples: [[secs, position]], leads };
    this.hold(secs, 0);
  }

  /**
   * @param {number} secs
   * @param {number} by How far the finger has gone along the frames.
   */
  hold(secs, by) {
    if (!this.drag) return;
    const { samples, leads } = this.drag;
    const [grabbed, start] = samples[0];
    const position = resisted(start, by, this.frames - 1, this.feel);
    const left = Math.exp(this.feel.catchUp * (grabbed - secs));
    if (secs > grabbed) samples.push([secs, position]);
    this.each((weight, frame, channel) => weight.hold(this.weightAt(position, frame)[0] + left * leads[channel][frame]));
  }

  /** @param {number} secs */
  release(secs) {
    if (!this.drag) return;
    const { samples } = this.drag;
    const [, position] = samples[samples.length - 1];
    const velocity = releaseVelocity([...samples, [secs, position]]);
    const to = Math.min(Math.max(Math.round(position + velocity * this.feel.projectionSecs), 0), this.frames - 1);
    this.each((weight, frame, channel) => {
      weight.motion = this.channels[channel][Number(to < position)];
      weight.release(secs, Number(frame === to), this.weightAt(position, frame)[1] * velocity);
    });
    [this.heading, this.drag] = [to, null];
  }
}
