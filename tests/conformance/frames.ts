// A hand-cranked clock and animation frame queue, installed before any library loads.

export type Config = Record<string, unknown>;

export interface Move {
  config: Config;
  from: number;
  to: number;
  fps: number;
  /** Head for a new target just after this frame. */
  retarget?: { frame: number; to: number };
}

export interface Played {
  /** The value on each frame, from frame 0. */
  values: number[];
  rests: boolean;
}

/** A running animation. `start` may be called again to interrupt it. */
export interface Running {
  start(to: number, onRest: () => void): void;
  value(): number;
  stop(): void;
}

export type Library = (config: Config, from: number, fps: number) => Running;

const MAX_MS: number = 60_000;
const queue: Map<number, (now: number) => void> = new Map();
let lastId: number = 0;
let nowMs: number = 0;

export const now = (): number => nowMs;

export function requestFrame(callback: (now: number) => void): number {
  queue.set(++lastId, callback);
  return lastId;
}

Object.assign(globalThis, {
  requestAnimationFrame: requestFrame,
  cancelAnimationFrame: (id: number): boolean => queue.delete(id),
});
performance.now = now;

async function runFrame(ms: number): Promise<void> {
  nowMs = ms;
  const due: Array<(now: number) => void> = [...queue.values()];
  queue.clear();
  due.forEach((callback) => callback(ms));
  await new Promise<void>((resolve) => setImmediate(resolve));
}

export async function play(library: Library, move: Move): Promise<Played> {
  // Idle frames let each library's loop wind down, so that every move starts from idle.
  for (let idle: number = 0; idle < 3; idle++) await runFrame(0);
  const running: Running = library(move.config, move.from, move.fps);
  const values: number[] = [move.from];
  let resting: boolean = false;
  let generation: number = 0;
  const start = (to: number): void => {
    const started: number = ++generation;
    running.start(to, () => (resting ||= started === generation));
  };
  start(move.to);
  // Frame 0 shows the start value, so a jump is seen on frame 1.
  for (let frame: number = 1; (frame === 1 || !resting) && (frame * 1000) / move.fps <= MAX_MS; frame++) {
    await runFrame((frame * 1000) / move.fps);
    values.push(running.value());
    if (move.retarget?.frame === frame) start(move.retarget.to);
  }
  const rests: boolean = resting;
  running.stop();
  return { values, rests };
}
