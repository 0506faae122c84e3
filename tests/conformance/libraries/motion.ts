import { animateSingleValue, type MotionValue, motionValue } from "motion-dom";
import type { Library } from "../frames.ts";

export const motion: Library = (config, from) => {
  const value: MotionValue<number> = motionValue(from);
  return {
    start: (to, onComplete) => void animateSingleValue(value, to, { ...config, onComplete }),
    value: () => value.get(),
    stop: () => value.stop(),
  };
};
