import { animated, useSpring } from "@react-spring/web";
/*:imports*/

/*:values*/

// Springing a progress and leaving the units to calc() is right at every viewport size.
export function ResizingBox({ open, children }) {
  const { progress } = useSpring({ progress: open ? 1 : 0, config });
  const width = progress.to((t) => `calc(${settings.from} * ${(1 - t).toFixed(5)} + ${settings.to} * ${t.toFixed(5)})`);
  return <animated.div style={{ width }}>{children}</animated.div>;
}
