import { SpringValue } from "@react-spring/core";
import { raf } from "@react-spring/rafz";
import { type Library, now, requestFrame } from "../frames.ts";

raf.use(requestFrame);
raf.now = now;

export const reactSpring: Library = (config, from) => {
  const spring: SpringValue<number> = new SpringValue(from);
  let onIdle: () => void = () => {};
  return {
    start(to, onRest) {
      onIdle = onRest;
      void spring.start({ to, config });
    },
    value() {
      if (spring.idle) onIdle();
      return spring.get();
    },
    stop: () => void spring.stop(),
  };
};
