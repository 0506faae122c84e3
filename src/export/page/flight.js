// A value that a spring or an easing moves, as a function of time. Times are in seconds.

/**
 * @typedef {{ value: number, velocity: number }} State
 * @typedef {{ delaySecs: number, omega: number, zeta: number, velocity: number, clamp: boolean, precision: number | null }} Spring
 * @typedef {{ delaySecs: number, secs: number, stops: [number, number][] }} Easing
 * @typedef {{ restSecs: number, at: (secs: number) => State }} Flight
 */

const MAX_SECS = 60;
const SCAN_SECS = 0.001;
/** Without a precision, it rests within this share of the move. */
const SETTLE_BAND = 0.001;

/**
 * The exact distance from the target, and the velocity.
 * @param {Spring} spring
 * @param {State} start
 * @returns {(secs: number) => State}
 */
function oscillator({ omega, zeta }, start) {
  const decay = zeta * omega;
  const split = omega * Math.sqrt(Math.abs((1 - zeta) * (1 + zeta)));
  const slowestDecay = zeta < 1 ? decay : (omega * omega) / (decay + split);
  return (secs) => {
    let [odd, even] = [secs, 1];
    if (split > 0 && zeta < 1) {
      [odd, even] = [Math.sin(split * secs) / split, Math.cos(split * secs)];
    } else if (split > 0) {
      const halfSpent = -Math.expm1(-2 * split * secs) / 2;
      [odd, even] = [halfSpent / split, 1 - halfSpent];
    }
    const envelope = Math.exp(-slowestDecay * secs);
    return {
      value: envelope * (start.value * even + (start.velocity + decay * start.value) * odd),
      velocity: envelope * (start.velocity * even - (decay * start.velocity + omega * omega * start.value) * odd),
    };
  };
}

/**
 * @param {Spring} spring
 * @param {State} from
 * @param {number} to
 * @returns {Flight}
 */
function springFlight(spring, from, to) {
  const offset = from.value - to;
  const swing = oscillator(spring, { value: offset, velocity: from.velocity });
  const band = spring.precision ?? SETTLE_BAND * Math.abs(offset || from.velocity / spring.omega);
  let restSecs = 0;
  for (let secs = 0; secs < MAX_SECS; secs += SCAN_SECS) {
    const { value, velocity } = swing(secs);
    // Energy only falls, so with too little to leave the band it never will.
    if (Math.hypot(value, velocity / spring.omega) <= band || (spring.clamp && value * offset <= 0)) break;
    if (Math.abs(value) > band) restSecs = secs + SCAN_SECS;
  }
  return {
    restSecs,
    at(secs) {
      const { value, velocity } = swing(secs);
      const isThere = secs >= restSecs || (spring.clamp && value * offset <= 0);
      return isThere ? { value: to, velocity: 0 } : { value: to + value, velocity };
    },
  };
}

/**
 * @param {Easing} easing
 * @param {number} from
 * @param {number} to
 * @returns {Flight}
 */
function easedFlight({ secs: restSecs, stops }, from, to) {
  return {
    restSecs,
    at(secs) {
      if (secs >= restSecs) return { value: to, velocity: 0 };
      const share = secs / restSecs;
      const next = stops.findIndex(([time]) => time > share);
      const [[startTime, start], [endTime, end]] = [stops[next - 1], stops[next]];
      const slope = (end - start) / (endTime - startTime);
      return { value: from + (to - from) * (start + slope * (share - startTime)), velocity: ((to - from) * slope) / restSecs };
    },
  };
}

export class Value {
  /** @param {Spring | Easing} motion */
  constructor(motion) {
    this.motion = motion;
    this.target = 0;
    /** @type {{ start: number, flight: Flight }[]} Each lasts until the next starts. */
    this.moves = [];
    this.hold(0);
  }

  /**
   * @param {number} secs
   * @returns {State}
   */
  at(secs) {
    const { start, flight } = this.moves.findLast((move) => move.start <= secs) ?? this.moves[0];
    return flight.at(Math.max(secs - start, 0));
  }

  /**
   * How long ago the move that it is on was asked for, or `null` at rest.
   * @param {number} secs
   * @returns {number | null}
   */
  age(secs) {
    const { delaySecs } = this.motion;
    const move = this.moves.findLast(({ start }) => start - delaySecs <= secs);
    return move && secs < move.start + move.flight.restSecs ? secs - move.start + delaySecs : null;
  }

  /**
   * @param {number} secs
   * @returns {boolean}
   */
  isDone(secs) {
    const { start, flight } = this.moves[this.moves.length - 1];
    return secs >= start + flight.restSecs;
  }

  /** @param {number} value */
  hold(value) {
    this.moves = [{ start: -Infinity, flight: { restSecs: 0, at: () => ({ value, velocity: 0 }) } }];
  }

  /**
   * Starts at once, at `velocity` a second.
   * @param {number} secs
   * @param {number} target
   * @param {number} velocity
   */
  release(secs, target, velocity) {
    const { value } = this.at(secs);
    const { motion } = this;
    const flight = "stops" in motion ? easedFlight(motion, value, target) : springFlight(motion, { value, velocity }, target);
    this.moves = [...this.moves.filter((move) => move.start < secs).slice(-2), { start: secs, flight }];
    this.target = target;
  }

  /**
   * Heads for `target` after the delay, keeping its speed. From rest, the spring's own velocity shoves it that way.
   * @param {number} secs
   * @param {number} target
   */
  go(secs, target) {
    this.moves = this.moves.filter((move, index) => index === 0 || move.start <= secs);
    const start = secs + this.motion.delaySecs;
    const { value, velocity } = this.at(start);
    const shove = "velocity" in this.motion ? this.motion.velocity * Math.sign(target - value) : 0;
    this.release(start, target, velocity || shove);
  }
}
