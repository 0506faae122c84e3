import "../frames.ts";
import type { Library } from "../frames.ts";
import { anime, remotion } from "./by-time.ts";
import { motion } from "./motion.ts";
import { reactNative } from "./react-native.ts";
import { reactSpring } from "./react-spring.ts";
import { reanimated, reanimated3 } from "./reanimated.ts";
import { svelte } from "./svelte.ts";

export const libraries = {
  "react-spring": reactSpring,
  motion,
  reanimated,
  "react-native": reactNative,
  "reanimated-3": reanimated3,
  svelte,
  remotion,
  anime,
} satisfies Record<string, Library>;

export type RuntimeName = keyof typeof libraries;
export const runtimeNames = Object.keys(libraries) as RuntimeName[];

// The libraries warn about the impossible configs that are played on purpose.
console.warn = (): void => {};
