import SpringAnimation from "untyped:react-native/Libraries/Animated/animations/SpringAnimation.js";
import { setAnimationTimeProvider } from "untyped:react-native/Libraries/Animated/AnimationTimingUtils.js";
import { type Library, now } from "../frames.ts";

interface Animation {
  start(from: number, onUpdate: (value: number) => void, onEnd: (end: End) => void, previous: unknown, node: object): void;
  stop(): void;
}

interface End {
  finished: boolean;
}

setAnimationTimeProvider(now);

// Drives the animation object as Animated.Value does with the JavaScript driver.
export const reactNative: Library = (config, from) => {
  let value: number = from;
  let active: Animation | undefined;
  return {
    start(toValue, onRest) {
      const animation: Animation = new SpringAnimation({ ...config, toValue, useNativeDriver: false });
      active?.stop();
      animation.start(value, (next) => (value = next), (end) => end.finished && onRest(), active, {});
      active = animation;
    },
    value: () => value,
    stop: () => active?.stop(),
  };
};
