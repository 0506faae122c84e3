import { withSpring } from "untyped:react-native-reanimated/src/animation/spring/spring.ts";
import { type Library, now, requestFrame } from "../frames.ts";

interface Animation {
  current: number;
  onStart(animation: Animation, value: number, now: number, previous?: Animation): void;
  onFrame(animation: Animation, now: number): boolean;
}

// Drives the animation object as a shared value does on the UI thread.
export const reanimated: Library = (config, from) => {
  let active: Animation | undefined;
  return {
    start(to, onRest) {
      const animation: Animation = withSpring(to, config);
      animation.onStart(animation, active?.current ?? from, now(), active);
      active = animation;
      const step = (ms: number): void => {
        if (active !== animation) return;
        if (animation.onFrame(animation, ms)) onRest();
        else requestFrame(step);
      };
      requestFrame(step);
    },
    value: () => active?.current ?? from,
    stop: () => (active = undefined),
  };
};
