// The lists and gestures that the carousel libraries are recorded on, in the words of a preset.

/** Milliseconds, and how far the finger has gone towards later cards, in pixels. */
export type Sample = [number, number];
export type Input = { drag: Sample[] } | { goto: [number, number] };

export interface List {
  viewport: number;
  itemCount: number;
  itemSize: number;
  gap?: number;
  paddingStart?: number;
  paddingEnd?: number;
  loop?: boolean;
  embla?: Record<string, unknown>;
  reanimatedCarousel?: { version: 4 | 5; snapMode?: string; durationMs?: number; overscroll?: boolean };
}

export interface Recorded {
  stops?: number[];
  /** The offset on each frame at 60 a second, from frame 0 until it rests. */
  frames: number[];
}

export const FRAME_MS: number = 1000 / 60;

/** A steady drag with an event every `stepMs`, which then stays still for `heldMs`. */
export function drag(startMs: number, distance: number, steps: number, stepMs: number, heldMs: number = 0): Input {
  const samples: Sample[] = Array.from({ length: steps + 1 }, (_, step) => [startMs + step * stepMs, (distance * step) / steps]);
  return { drag: heldMs ? [...samples, [startMs + steps * stepMs + heldMs, distance]] : samples };
}

const slides: List = { viewport: 390, itemCount: 8, itemSize: 300, gap: 16 };
const touch = (startMs: number, distance: number, ms: number, heldMs?: number): Input => drag(startMs + 3, distance, ms / 10, 10, heldMs);
const flicks: Input[] = [touch(0, 300, 50), touch(400, 30, 100), touch(900, -180, 250)];

export const EMBLA: Array<[List, Input[]]> = [
  [slides, [{ goto: [5, 1] }]],
  [slides, [touch(0, 20, 100)]],
  [slides, [touch(0, 130, 200, 300), touch(1200, 140, 200, 300)]],
  [slides, flicks],
  [slides, [touch(0, -250, 200)]],
  [slides, [{ goto: [5, 7] }, touch(800, 200, 80)]],
  [{ ...slides, embla: { duration: 40 } }, [{ goto: [5, 4] }, { goto: [205, 2] }, touch(500, 90, 60)]],
  [{ ...slides, embla: { skipSnaps: true } }, [...flicks, touch(1500, 380, 40)]],
  [{ ...slides, embla: { dragFree: true } }, flicks],
  [{ ...slides, embla: { dragFree: true } }, [touch(0, 320, 50)]],
  [{ ...slides, embla: { containScroll: false } }, flicks],
  [{ ...slides, itemSize: 110, embla: { containScroll: "keepSnaps" } }, [touch(0, 40, 50), touch(300, 40, 50), touch(600, 40, 50)]],
  [{ ...slides, itemSize: 110, paddingStart: 24, paddingEnd: 10, embla: { align: "start" } }, flicks],
  [{ ...slides, itemSize: 119.34, embla: { align: "end" } }, flicks],
  [{ ...slides, itemSize: 110, embla: { slidesToScroll: 3 } }, flicks],
  [{ ...slides, itemCount: 3, itemSize: 100 }, [touch(0, 80, 100)]],
  [{ ...slides, viewport: 1300, itemSize: 500 }, [touch(0, 50, 100), touch(700, 60, 100)]],
  [{ ...slides, loop: true }, [touch(0, -120, 80), touch(500, -120, 80), { goto: [1005, 1] }]],
  [{ ...slides, itemCount: 4, loop: true, embla: { dragFree: true, align: "start" } }, [touch(0, 300, 60)]],
  [{ ...slides, itemCount: 2, paddingEnd: 16, loop: true }, flicks],
];

const pan = (startFrame: number, distance: number, frames: number, heldMs?: number): Input => drag(startFrame * FRAME_MS, distance, frames, FRAME_MS, heldMs);
const pagesOf = (version: 4 | 5): Array<[List, Input[]]> => {
  const pages = (options: object, more: Partial<List> = {}): List => ({ viewport: 340, itemCount: 5, itemSize: 340, ...more, reanimatedCarousel: { version, ...options } });
  return [
    [pages({}), [pan(0, 100, 6), pan(18, 60, 6), pan(66, -40, 6)]],
    [pages({}), [pan(0, 300, 12, 100), pan(66, 12, 12)]],
    [pages({}), [pan(0, -150, 9)]],
    [pages({ durationMs: 900 }, { loop: true }), [pan(0, -100, 6), pan(72, 500, 12)]],
    [pages({ snapMode: "nearest" }), [pan(0, 45, 6), pan(48, 200, 6)]],
    [pages({ snapMode: "none" }), [pan(0, 200, 6), pan(90, 600, 6)]],
    [pages({ overscroll: false }, { itemSize: 150 }), [pan(0, -60, 6), pan(48, 330, 12), pan(102, 200, 6), pan(150, -40, 6)]],
  ];
};

export const REANIMATED: Array<[List, Input[]]> = [...pagesOf(4), ...pagesOf(5)];
