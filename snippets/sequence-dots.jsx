import { useEffect } from "react";
import { animated, useSprings } from "@react-spring/web";
/*:imports*/

/*:values*/

export function LoadingDots() {
  const [dots] = useSprings(settings.count, () => ({ progress: 0, config }));
  useEffect(() => {
    const timers = [];
    dots.forEach(({ progress }, dot) => {
      const beat = (target) => {
        progress.start(target);
        timers[dot] = setTimeout(beat, settings.periodMs / 2, 1 - target);
      };
      timers[dot] = setTimeout(beat, dot * settings.staggerMs, 1);
    });
    return () => timers.forEach(clearTimeout);
  }, []);
  const round = { width: 20, height: 20, borderRadius: 10, background: "currentColor" };
  return (
    <div role="progressbar" style={{ display: "flex", gap: 12 }}>
      {dots.map(({ progress }, dot) => (
        <animated.div key={dot} style={{ ...round, y: progress.to([0, 1], [0, -36]), opacity: progress.to([0, 1], [0.4, 1]) }} />
      ))}
    </div>
  );
}
