import "../frames.ts";
import type { Library } from "../frames.ts";
import { motion } from "./motion.ts";
import { reactNative } from "./react-native.ts";
import { reactSpring } from "./react-spring.ts";
import { reanimated } from "./reanimated.ts";

export const libraries = {
  "react-spring": reactSpring,
  motion,
  reanimated,
  "react-native": reactNative,
} satisfies Record<string, Library>;

export type RuntimeName = keyof typeof libraries;
export const runtimeNames = Object.keys(libraries) as RuntimeName[];

// The libraries warn about the impossible configs that are played on purpose.
console.warn = (): void => {};
