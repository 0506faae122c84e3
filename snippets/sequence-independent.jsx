import { Children } from "react";
import { animated, useSprings } from "@react-spring/web";
/*:imports*/

/*:values*/

// Each row has a spring of its own, and `open[row]` says where it goes.
export function Independent({ open, children }) {
  const rows = Children.toArray(children);
  const springs = useSprings(
    rows.length,
    rows.map((_, row) => ({ progress: open[row] ? 1 : 0, config: configs[Math.min(row, configs.length - 1)] })),
  );
  return springs.map(({ progress }, row) => (
    <animated.div key={row} style={{ opacity: progress, x: progress.to([0, 1], [-110, 0]) }}>
      {rows[row]}
    </animated.div>
  ));
}
