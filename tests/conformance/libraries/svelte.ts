import { Spring } from "untyped:svelte/src/motion/spring.js";
import type { Library } from "../frames.ts";

interface Store {
  current: number;
  set(to: number, options?: { instant: boolean }): Promise<void>;
}

export const svelte: Library = (config, from) => {
  const store: Store = new Spring(from, config);
  return {
    start: (to, onRest) => void store.set(to).then(onRest, () => {}),
    value: () => store.current,
    stop: () => void store.set(from, { instant: true }),
  };
};
