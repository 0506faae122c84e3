// The built executable, and the exact solution worked out independently of it.

import { execFileSync } from "node:child_process";

export interface Physics {
  mass: number;
  tension: number;
  friction: number;
}

export function springlab<T>(...args: string[]): T {
  return JSON.parse(execFileSync(process.env.SPRINGLAB ?? "springlab", [...args, "--json"], { encoding: "utf8" }));
}

/** Progress from rest at `ms`, by the textbook formulas. */
export function exact({ mass, tension, friction }: Physics, ms: number): number {
  const [omega, t]: [number, number] = [Math.sqrt(tension / mass), ms / 1000];
  const zeta: number = friction / (2 * Math.sqrt(tension * mass));
  if (Math.abs(zeta - 1) < 1e-9) return 1 - Math.exp(-omega * t) * (1 + omega * t);
  const split: number = omega * Math.sqrt(Math.abs(1 - zeta * zeta));
  if (zeta < 1) return 1 - Math.exp(-zeta * omega * t) * (Math.cos(split * t) + ((zeta * omega) / split) * Math.sin(split * t));
  const [slow, fast]: [number, number] = [split - zeta * omega, -split - zeta * omega];
  return 1 - (fast * Math.exp(slow * t) - slow * Math.exp(fast * t)) / (fast - slow);
}

/** What a start at `velocity` distances a second adds to `exact`. */
export function shove({ mass, tension, friction }: Physics, velocity: number, ms: number): number {
  const [decay, t]: [number, number] = [friction / (2 * mass), ms / 1000];
  const excess: number = tension / mass - decay * decay;
  const split: number = Math.sqrt(Math.abs(excess));
  if (split < 1e-6) return velocity * t * Math.exp(-decay * t);
  if (excess > 0) return (velocity / split) * Math.exp(-decay * t) * Math.sin(split * t);
  return (velocity / (2 * split)) * (Math.exp((split - decay) * t) - Math.exp((-split - decay) * t));
}

export function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}
