// Holds `springlab sample` and `springlab export` to the real libraries, on seeded random springs.

import { libraries, type RuntimeName, runtimeNames } from "./libraries/index.ts";
import { type Config, type Played, play } from "./frames.ts";
import { exact, fail, type Physics, springlab } from "./springlab.ts";

interface Sample {
  restMs: number | null;
  frames: Array<{ value: number | null }>;
}

interface Export {
  config: Config;
  warnings: unknown[];
}

const CASES: number = 250;

let seed: number = 20_240_229;
const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
const between = (low: number, high: number): number => Number((low + (high - low) * random()).toPrecision(4));
const spread = (low: number, high: number): number => Number((low * (high / low) ** random()).toPrecision(4));
const pick = <T>(...options: T[]): T => options[Math.floor(random() * options.length)];
/** Keeps each key with the given chance. */
const some = (chance: number, config: Config): Config => Object.fromEntries(Object.entries(config).filter(() => random() < chance));
const physics = (): Config => some(0.8, { mass: spread(0.2, 8), stiffness: spread(20, 3000), damping: spread(3, 200) });

const configs: Record<RuntimeName, (distance: number) => Config> = {
  "react-spring": (distance) => ({
    ...pick(
      some(0.8, { mass: spread(0.1, 8), tension: spread(20, 3000), friction: spread(3, 300) }),
      some(0.8, { frequency: spread(0.1, 1.5), damping: between(0.1, 2), mass: spread(0.2, 8) }),
    ),
    ...some(0.2, { clamp: true, bounce: between(0, 0.9), precision: distance * spread(1e-5, 0.02), restVelocity: distance * 1e-5 }),
    ...some(0.3, { velocity: distance * between(-0.01, 0.01) }),
  }),
  motion: (distance) => ({
    type: "spring",
    ...pick(physics(), physics(), some(0.7, { duration: spread(0.05, 3), bounce: between(-1, 1), visualDuration: spread(0.1, 1) })),
    ...some(0.25, { restDelta: distance * spread(1e-4, 0.02), restSpeed: distance * spread(1e-3, 0.2), velocity: distance * between(-9, 9) }),
  }),
  reanimated: (distance) => ({
    ...pick(physics(), some(0.7, { duration: spread(40, 2500), dampingRatio: between(0.1, 1.6), mass: spread(0.3, 8) })),
    ...some(0.2, { overshootClamping: true, energyThreshold: spread(1e-10, 1e-3), clamp: { min: -distance * 1.3, max: distance * 1.1 } }),
    ...some(0.4, { velocity: distance * between(-9, 9) }),
  }),
  "react-native": (distance) => ({
    ...pick(physics(), some(0.8, { tension: between(0, 300), friction: between(1, 30) }), some(0.8, { speed: between(0, 50), bounciness: between(0, 20) })),
    ...some(0.25, { overshootClamping: true, restDisplacementThreshold: distance / 100, restSpeedThreshold: distance / 10, velocity: distance * between(-9, 9) }),
  }),
  "reanimated-3": (distance) => ({
    ...pick(physics(), some(0.7, { duration: spread(40, 2500), dampingRatio: between(0.1, 1.6), stiffness: spread(20, 900) })),
    ...some(0.25, { overshootClamping: true, restDisplacementThreshold: distance / 100, restSpeedThreshold: distance / 10, velocity: distance * between(-9, 9) }),
  }),
  svelte: (distance) => some(0.8, { stiffness: spread(0.01, 1), damping: spread(0.05, 1), precision: distance * spread(1e-5, 0.02) }),
  remotion: () => ({ ...physics(), ...some(0.25, { overshootClamping: true, durationInFrames: Math.round(between(5, 120)) }) }),
  anime: () => pick({ ...physics(), ...some(0.4, { velocity: between(-9, 9) }) }, some(0.7, { bounce: between(-0.9, 0.9), duration: spread(60, 1500) })),
};

async function checkSample(name: RuntimeName): Promise<number> {
  const distance: number = spread(0.05, 3000);
  const from: number = pick(0, between(-50, 50));
  const [config, to, fps]: [Config, number, number] = [configs[name](distance), from + pick(distance, -distance), pick(30, 60, 60, 90, 120, 144)];
  const real: Played = await play(libraries[name], { config, from, to, fps });
  const flags: string[] = ["--dialect", name, "--runtime", name, "--from", `${from}`, "--to", `${to}`, "--fps", `${fps}`];
  const ours: Sample = springlab("sample", JSON.stringify(config), ...flags);
  // A spring that blows up is compared relative to its own size.
  const errors: number[] = real.values.map((value, frame) =>
    Number.isFinite(value) ? Math.abs(value - (ours.frames[frame]?.value ?? NaN)) / Math.max(distance, Math.abs(value - to)) : 0,
  );
  const worst: number = Math.max(...errors);
  if (!(worst <= 1e-6) || ours.frames.length !== real.values.length || real.rests !== (ours.restMs !== null)) {
    fail(`${JSON.stringify(config)} ${flags.join(" ")}: off by ${worst}, ${ours.frames.length} frames for ${real.values.length}`);
  }
  return worst;
}

/** Returns whether the export came with a warning. */
async function checkExport(name: RuntimeName): Promise<boolean> {
  const [mass, omega, zeta]: number[] = [spread(0.3, 6), spread(3, 45), pick(between(0.1, 1), between(0.1, 1), between(1, 3))];
  const spring: Physics = { mass, tension: mass * omega * omega, friction: 2 * zeta * omega * mass };
  const to: number = pick(1, 300, spread(0.02, 100));
  const { config, warnings }: Export = springlab("export", JSON.stringify(spring), "--target", name, "--to", `${to}`);
  const { values }: Played = await play(libraries[name], { config, from: 0, to, fps: 60 });
  const frameMs: number = name === "react-spring" ? 17 : 1000 / 60;
  const gapAt = (frame: number): number => Math.abs((values[frame] ?? to) / to - exact(spring, frame * frameMs));
  const gap: number = Math.max(...Array.from({ length: values.length + 120 }, (_, frame) => gapAt(frame)));
  if (gap > 0.01 !== warnings.length > 0) fail(`${name} ${JSON.stringify(config)} to ${to}: gap ${gap}, ${warnings.length} warnings`);
  return warnings.length > 0;
}

for (const name of runtimeNames) {
  let [worst, warned]: [number, number] = [0, 0];
  for (let count: number = 0; count < CASES; count++) {
    worst = Math.max(worst, await checkSample(name));
    warned += Number(await checkExport(name));
  }
  console.log(`${name}: ${CASES} configs, worst frame off by ${worst.toExponential(1)}; ${CASES} exports, ${warned} with a warning`);
}
