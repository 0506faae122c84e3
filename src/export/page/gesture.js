// The arithmetic of a drag.

/** A press that moves farther than this many pixels is a drag. */
export const TAP_PIXELS = 6;
/** A release takes its speed from this much of the end of the drag. */
const RELEASE_WINDOW_SECS = 0.06;

/**
 * @param {[number, number][]} samples Times and values, of which there is at least one.
 * @returns {number}
 */
export function releaseVelocity(samples) {
  const [secs, value] = samples[samples.length - 1];
  const since = Math.max(secs - RELEASE_WINDOW_SECS, samples[0][0]);
  const next = samples.findIndex(([time]) => time > since);
  if (next < 1) return 0;
  const [[startTime, start], [endTime, end]] = [samples[next - 1], samples[next]];
  const earlier = start + ((end - start) * (since - startTime)) / (endTime - startTime);
  return (value - earlier) / (secs - since);
}

/**
 * Where a drag from `start` by `by` shows. Beyond 0 and `end`, or beyond a start that has overshot them, it is resisted.
 * @param {number} start
 * @param {number} by
 * @param {number} end
 * @param {{ stretch: number, elasticity: number }} feel
 * @returns {number}
 */
export function resisted(start, by, end, { stretch, elasticity }) {
  const inside = Math.min(Math.max(start + by, Math.min(start, 0)), Math.max(start, end));
  const excess = start + by - inside;
  return inside + (excess * stretch * elasticity) / (stretch + elasticity * Math.abs(excess));
}
