// Prints, for a spring given as [tension, friction], Motion's best nanoseconds a sample and its value at 100 ms.

import { spring } from "motion-dom";

const SAMPLES: number = 1_000_000;

function time([stiffness, damping]: [number, number]): [number, number] {
  const generator: ReturnType<typeof spring> = spring({ keyframes: [0, 300], stiffness, damping, mass: 1 });
  let sum: number = 0;
  const round = (): number => {
    const start: number = performance.now();
    for (let sample: number = 0; sample < SAMPLES; sample++) sum += generator.next((sample % 1000) * 0.5).value;
    return ((performance.now() - start) * 1e6) / SAMPLES;
  };
  const rounds: number[] = Array.from({ length: 7 }, round);
  if (!(sum > 0)) throw new Error("the spring did not move");
  return [Math.min(...rounds), generator.next(100).value];
}

console.log(JSON.stringify(time(JSON.parse(process.argv[2]))));
