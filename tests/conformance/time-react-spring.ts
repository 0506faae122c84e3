// Prints the median time in ms that react-spring takes to step 10,000 moving springs by one frame.

import { SpringValue } from "@react-spring/core";
import { raf } from "@react-spring/rafz";

let nowMs: number = 0;
raf.frameLoop = "demand";
raf.now = (): number => nowMs;

// With no friction, none of them comes to rest.
const springs: Array<SpringValue<number>> = Array.from({ length: 10_000 }, () => new SpringValue<number>(0));
springs.forEach((spring) => void spring.start({ to: 1, config: { tension: 180, friction: 0 } }));

function frame(): number {
  nowMs += 1000 / 60;
  const start: number = performance.now();
  raf.advance();
  return performance.now() - start;
}

const times: number[] = Array.from({ length: 300 }, frame).slice(100).sort((a, b) => a - b);
if (springs.some((spring) => spring.idle || spring.get() === 0)) throw new Error("the springs did not move");
console.log(times[times.length >> 1]);
