import { withSpring } from "untyped:react-native-reanimated/src/animation/spring/spring.ts";
import { withSpring as withSpring3 } from "untyped:reanimated-3/src/animation/spring.ts";
import { type Config, type Library, now, requestFrame } from "../frames.ts";

interface Animation {
  current: number;
  onStart(animation: Animation, value: number, now: number, previous?: Animation): void;
  onFrame(animation: Animation, now: number): boolean;
}

// Drives the animation object as a shared value does on the UI thread.
const driven = (create: (to: number, config: Config) => Animation): Library => (config, from) => {
  let active: Animation | undefined;
  return {
    start(to, onRest) {
      const animation: Animation = create(to, config);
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

export const reanimated: Library = driven(withSpring);
export const reanimated3: Library = driven(withSpring3);
