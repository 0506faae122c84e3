import { Children } from "react";
import { animated, useTrail } from "@react-spring/web";
/*:imports*/

/*:values*/

// Each row chases the one before it.
export function Trail({ open, children }) {
  const rows = Children.toArray(children);
  const springs = useTrail(rows.length, { progress: open ? 1 : 0, config });
  return springs.map(({ progress }, row) => (
    <animated.div key={row} style={{ opacity: progress, x: progress.to([0, 1], [-110, 0]) }}>
      {rows[row]}
    </animated.div>
  ));
}
