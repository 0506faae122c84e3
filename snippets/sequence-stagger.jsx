import { Children } from "react";
import { animated, useSprings } from "@react-spring/web";
/*:imports*/

/*:values*/

// Every row makes the same move, each a little later.
export function Stagger({ open, children }) {
  const rows = Children.toArray(children);
  const springs = useSprings(
    rows.length,
    rows.map((_, row) => ({ progress: open ? 1 : 0, delay: settings.childDelayMs + row * settings.staggerMs, config })),
  );
  return springs.map(({ progress }, row) => (
    <animated.div key={row} style={{ opacity: progress, x: progress.to([0, 1], [-110, 0]) }}>
      {rows[row]}
    </animated.div>
  ));
}
