// The moves that are recorded: for each library its defaults, every form of config, and each known quirk.

import type { Config, Move } from "./frames.ts";
import type { RuntimeName } from "./libraries/index.ts";

const move = (config: Config, rest: Partial<Move> = {}): Move => ({ config, from: 0, to: 100, fps: 60, ...rest });

/** What every library is asked, with `spring` writing mass, k and c in its words. */
function common(spring: (m: number, k: number, c: number) => Config, velocityUnit: number): Move[] {
  const wobbly: Config = spring(1, 180, 12);
  const quick: Config = spring(1, 600, 35);
  return [
    move(wobbly),
    move(spring(1, 280, 120)),
    move(spring(1, 400, 40)),
    move(spring(5, 1400, 90), { from: 40, to: -260 }),
    ...[30, 120, 144].map((fps) => move(quick, { fps })),
    ...[0.01, 1, 4.9, 5, 5000].map((to) => move(quick, { to })),
    ...[1800, -1800].map((velocity) => move({ ...quick, velocity: velocity * velocityUnit })),
    move({ ...quick, velocity: 900 * velocityUnit }, { from: 7, to: 7 }),
    move(quick, { retarget: { frame: 6, to: -50 } }),
    move(quick, { retarget: { frame: 3, to: 400 } }),
  ];
}

const physics = (mass: number, stiffness: number, damping: number): Config => ({ mass, stiffness, damping });
const typed = (config: Config): Config => ({ type: "spring", ...config });

export const cases: Record<RuntimeName, Move[]> = {
  "react-spring": [
    ...common((mass, tension, friction) => ({ mass, tension, friction }), 0.001),
    move({}),
    move({ tension: 180, friction: 12, clamp: true }),
    move({ tension: 900, friction: 0, clamp: true }, { from: 3, to: -2, fps: 120 }),
    move({ tension: 300, friction: 10, bounce: 0.5 }),
    move({ tension: 300, friction: 20, precision: 2 }),
    move({ tension: 300, friction: 20, precision: 1, restVelocity: 0.001 }),
    move({ frequency: 0.4, damping: 0.6, mass: 3, tension: 5 }),
    move({ frequency: 0.3 }),
    move({ damping: 0.2, stiffness: 900 }),
    move({ duration: 250, tension: 180 }),
    move({ duration: 0 }),
    move({ decay: true, velocity: 0.5, precision: 1 }),
    move({ decay: 0.99, velocity: -2 }),
    move({ tension: 0 }),
    move({ mass: 0.01 }),
    move({ mass: 0.1, friction: 199.9 }, { fps: 30 }),
    move({ tension: 180, friction: 0 }),
  ],
  motion: [
    ...common((m, k, c) => typed(physics(m, k, c)), 1),
    move(typed({})),
    move(typed({ stiffness: 700 })),
    move(typed({ stiffness: 500, damping: 25, restSpeed: 10, restDelta: 3 })),
    move(typed({ stiffness: -1, damping: 20, mass: 0 })),
    move(typed({ stiffness: 9000, damping: 2600 })),
    move(typed({ stiffness: 100, damping: 0.4 }), { fps: 30 }),
    move(typed({ stiffness: 180, damping: 0 })),
    move(typed({ stiffness: 400, duration: 2, bounce: 0.9 })),
    move(typed({ duration: 0.8 })),
    move(typed({ bounce: 0.5 })),
    move(typed({ duration: 0.5, bounce: 0, velocity: 900 })),
    move(typed({ duration: 0.5, bounce: -0.4 })),
    move(typed({ duration: 0.4, bounce: 1 })),
    move(typed({ duration: 0.4, bounce: 0.001 })),
    move(typed({ duration: 0.001 })),
    move(typed({ duration: 0 })),
    move(typed({ duration: 0, stiffness: 300 })),
    move(typed({ visualDuration: 0.3 })),
    move(typed({ visualDuration: 0.3, bounce: 0.2, velocity: -700 })),
    move(typed({ visualDuration: 0.2, duration: 3 })),
    move(typed({ visualDuration: 0.3, bounce: -0.6 })),
    move({ stiffness: 300, damping: 20 }),
    move({ stiffness: 300, duration: 0.2, ease: "easeInOut" }),
    move({ type: "tween", duration: 0.25, ease: [0.2, 0, 0, 1] }),
  ],
  reanimated: [
    ...common(physics, 1),
    move({}),
    move({ damping: 45, stiffness: 350 }),
    move({ ...physics(1, 180, 12), overshootClamping: true }),
    move({ ...physics(1, 180, 12), overshootClamping: true, velocity: 900 }, { from: 100, to: 0 }),
    move({ ...physics(1, 300, 20), energyThreshold: 1e-4 }),
    move({ ...physics(1, 600, 35), velocity: 300 }, { retarget: { frame: 3, to: 400 } }),
    move({ damping: 0 }),
    move({ duration: 0 }),
    move({ duration: 550, dampingRatio: 0.5 }),
    move({ duration: 300, stiffness: 5, mass: 1 }),
    move({ duration: 100 }),
    move({ dampingRatio: 1.8 }),
    move({ duration: 400, dampingRatio: 0.7, velocity: 2500 }),
    move({ duration: 400, dampingRatio: 0.7, velocity: -2500 }),
    move({ duration: 500, dampingRatio: 0.3, clamp: { min: -10, max: 110 } }),
    move({ duration: 500, dampingRatio: 0.3, clamp: { min: -1 } }, { from: 100, to: 0 }),
    move({ ...physics(1, 300, 8), clamp: { max: 100 } }),
  ],
  "react-native": [
    ...common(physics, 1),
    move({}),
    move({ friction: 5 }),
    move({ tension: 170, friction: 26 }),
    move({ stiffness: 500, damping: 30 }),
    move({ bounciness: 8 }),
    move({ speed: 2, bounciness: 0 }),
    move({ speed: 6, bounciness: 3 }),
    move({ speed: 40, bounciness: 14 }),
    move({ ...physics(1, 180, 12), overshootClamping: true }),
    move({ ...physics(1, 180, 12), overshootClamping: true, velocity: 900 }, { from: 100, to: 0 }),
    move({ ...physics(1, 300, 20), restDisplacementThreshold: 1, restSpeedThreshold: 20 }),
    move({ ...physics(1, 300, 20), delay: 0 }, { to: 0.0005 }),
  ],
};
