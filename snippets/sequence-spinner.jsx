import { useEffect } from "react";
import { animated, to, useSpring } from "@react-spring/web";
/*:imports*/

/*:values*/

// The arc's head and tail take turns to go on, in turns of the circle. It is never shorter than STUB.
const STUB = 28 / 360;

export function Spinner() {
  const [{ head, tail }] = useSpring(() => ({ head: 0, tail: 0, config }));
  useEffect(() => {
    let beats = 0;
    const beat = () => [head, tail][beats % 2].start(Math.floor(beats++ / 2 + 1) * settings.step);
    const timer = setInterval(beat, settings.periodMs / 2);
    beat();
    return () => clearInterval(timer);
  }, []);
  return (
    <svg role="progressbar" viewBox="-52 -52 104 104" fill="none" strokeWidth="10">
      <circle r="46" stroke="currentColor" opacity="0.15" />
      <animated.circle
        r="46"
        pathLength="1"
        stroke="currentColor"
        strokeLinecap="round"
        strokeDasharray={to([head, tail], (a, b) => `${Math.abs(a - b) + STUB} 1`)}
        transform={to([head, tail], (a, b) => `rotate(${360 * (Math.min(a, b) - STUB / 2) - 90})`)}
      />
    </svg>
  );
}
