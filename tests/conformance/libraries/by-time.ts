// Libraries whose value is a function of the time since the start.

import { animate, type JSAnimation, spring as animeSpring } from "animejs";
import { measureSpring, spring as remotionSpring } from "untyped:remotion/dist/cjs/spring/index.js";
import { type Config, type Library, now, requestFrame } from "../frames.ts";

/** Gives the value `ms` after the start of a move, and whether it is over. */
type Curve = (config: Config, from: number, to: number, fps: number) => (ms: number) => [number, boolean];

const byTime = (curve: Curve): Library => (config, from, fps) => {
  let [value, generation]: [number, number] = [from, 0];
  return {
    start(to, onRest) {
      const [at, started, own] = [curve(config, value, to, fps), now(), ++generation];
      const step = (ms: number): void => {
        if (own !== generation) return;
        let isOver: boolean;
        [value, isOver] = at(Number((ms - started).toFixed(9)));
        if (isOver) onRest();
        else requestFrame(step);
      };
      requestFrame(step);
    },
    value: () => value,
    stop: () => void generation++,
  };
};

export const anime: Library = byTime((config, from, to) => {
  const target: { x: number } = { x: from };
  const animation: JSAnimation = animate(target, { x: to, ease: animeSpring(config), autoplay: false });
  return (ms) => (animation.seek(ms), [target.x, ms >= animation.duration]);
});

// Remotion never stops, so a move counts as over once a ten-millionth of it is left.
export const remotion: Library = byTime(({ durationInFrames, ...config }, from, to, fps) => {
  const end: number = durationInFrames ? Math.floor(Number(durationInFrames)) + 1 : measureSpring({ fps, config, threshold: 1e-7 });
  return (ms) => {
    const frame: number = Math.round((ms * fps) / 1000);
    return [remotionSpring({ frame, fps, from, to, config, durationInFrames }), frame >= end];
  };
});
