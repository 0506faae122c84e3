// Bundles one script for Node, standing in for the parts of React Native that need a device.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import removeFlowTypes from "flow-remove-types";

/** Imports, by the end of their path, that touch native code and play no part in the arithmetic. */
const STAND_INS: Record<string, string> = {
  NativeAnimatedHelper: "export default { shouldUseNativeDriver: () => false };",
  ReactNativeFeatureFlags: "module.exports = new Proxy({}, { get: () => () => false });",
  "nodes/AnimatedProps": "export default class {}",
  "nodes/AnimatedColor": "export default class {}",
  "./util": "export const defineAnimation = (_, create) => create(), getReduceMotionForAnimation = () => false;",
  "../logger": "export const logger = { warn() {} };",
  "../../common": "export const logger = { warn() {} };",
};

const withoutDevice: Plugin = {
  name: "without-device",
  setup(bundler) {
    bundler.onResolve({ filter: /^untyped:/ }, ({ path }) => ({ path: resolve("node_modules", path.slice(8)) }));
    bundler.onResolve({ filter: /^\./ }, ({ path, importer }) => {
      const key: string | undefined = Object.keys(STAND_INS).find((ending) => path.endsWith(ending));
      return key && /node_modules\/(react-native|reanimated-3)/.test(importer) ? { path: key, namespace: "stand-in" } : undefined;
    });
    // Outside a browser, Svelte's clock stands still.
    bundler.onLoad({ filter: /svelte\/src\/internal\/client\/timing\.js$/ }, () => ({
      contents: "export const raf = { tick: (frame) => requestAnimationFrame(frame), now: () => performance.now(), tasks: new Set() };",
    }));
    bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: STAND_INS[path] }));
    bundler.onLoad({ filter: /node_modules\/react-native\/.*\.js$/ }, ({ path }) => ({
      contents: removeFlowTypes(readFileSync(path, "utf8"), { all: true }).toString(),
    }));
  },
};

await build({
  entryPoints: [`${process.argv[2]}.ts`],
  outfile: `node_modules/.cache/${process.argv[2]}.mjs`,
  bundle: true,
  platform: "node",
  format: "esm",
  external: ["@babel/core", "canvaskit-wasm", "esbuild", "playwright-core", "react", "style-dictionary", "tailwindcss", "vite", "@vitejs/plugin-react", "web-tree-sitter"],
  define: { __DEV__: "false" },
  plugins: [withoutDevice],
  logLevel: "error",
});
