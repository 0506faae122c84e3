// The gesture code and defaults of react-native-reanimated-carousel, run on a stand-in device.

import { resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import type * as Device from "./device.ts";
import { FRAME_MS, type Input, type List, type Recorded } from "./takes.ts";

type Props = Record<string, unknown>;
type Library = typeof Device & { useInitProps(props: Props): Props; ScrollViewGesture(props: Props): void };

const standIns: Plugin = {
  name: "stand-ins",
  setup(bundler) {
    const device: { path: string } = { path: resolve("carousels/device.ts") };
    bundler.onResolve({ filter: /^untyped:/ }, ({ path }) => ({ path: resolve("node_modules", path.slice(8)) }));
    bundler.onResolve({ filter: /^react(-native[-a-z]*)?$|\/(store|usePanGestureProxy)$/ }, () => device);
    bundler.onResolve({ filter: /^\.+\/util$/ }, () => ({ path: "util", namespace: "stand-in" }));
    bundler.onLoad({ filter: /./, namespace: "stand-in" }, () => ({
      contents: "export const defineAnimation = (_, create) => create(), getReduceMotionForAnimation = () => false, assertEasingIsWorklet = () => {};",
    }));
  },
};

async function load(version: 4 | 5): Promise<Library> {
  const source: string = `./node_modules/${version === 4 ? "reanimated-carousel-4" : "react-native-reanimated-carousel"}/src`;
  const files: string[] = [`${source}/components/ScrollViewGesture.tsx`, `${source}/hooks/useInitProps.ts`, "./carousels/device.ts"];
  const { outputFiles } = await build({
    stdin: { contents: files.map((file) => `export * from "${file}";`).join(""), resolveDir: "." },
    bundle: true,
    write: false,
    format: "esm",
    tsconfigRaw: {},
    resolveExtensions: [".native.ts", ".ts", ".tsx", ".js"],
    define: { __DEV__: "false" },
    plugins: [standIns],
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

function propsOf({ itemCount, itemSize, loop = false, reanimatedCarousel }: List, easing: unknown): Props {
  const { version, snapMode, durationMs, overscroll } = reanimatedCarousel!;
  const common: Props = { data: Array(itemCount).fill(0), loop, overscrollEnabled: overscroll };
  if (version === 5) return { ...common, itemSize, snapMode, animation: durationMs && { type: "timing", duration: durationMs, easing } };
  return { ...common, width: itemSize, pagingEnabled: snapMode && false, snapEnabled: snapMode !== "none", scrollAnimationDuration: durationMs };
}

export async function recordReanimated(list: List, inputs: Input[]): Promise<Recorded> {
  const library: Library = await load(list.reanimatedCarousel!.version);
  const { device, useSharedValue } = library;
  const [translation, size]: [Device.SharedValue, number] = [useSharedValue(0), list.itemSize];
  const state: object = {
    props: library.useInitProps(propsOf(list, library.Easing.bezier(0.25, 1, 0.5, 1))),
    common: { size, resolvedSize: useSharedValue(size), sizePhase: useSharedValue("ready") },
    layout: { containerSize: useSharedValue({ width: list.viewport }) },
  };
  Object.assign(device, { state, width: list.viewport, reactions: [] });
  library.ScrollViewGesture({ translation, size });

  const { onGestureStart, onGestureUpdate, onGestureEnd } = device.handlers;
  const events: Array<[number, () => void]> = inputs.flatMap((input): Array<[number, () => void]> => {
    if (!("drag" in input)) return [];
    const [[beforeMs, before], [endMs, end]] = input.drag.slice(-2);
    const lift: object = { translationX: -end, velocityX: (-1000 * (end - before)) / (endMs - beforeMs) };
    const moves = input.drag.map(([ms, moved]): [number, () => void] => [ms, () => onGestureUpdate({ translationX: -moved })]);
    return [[input.drag[0][0], () => onGestureStart({})], ...moves, [endMs, () => onGestureEnd(lift)]];
  });
  const frames: number[] = [];
  while (events.length || translation.animation) {
    const ms: number = frames.length * FRAME_MS;
    device.now = 1000 + ms;
    translation.step();
    while (events.length && events[0][0] <= ms + 1e-6) events.shift()![1]();
    frames.push(-(translation.value as number));
  }
  return { frames };
}
