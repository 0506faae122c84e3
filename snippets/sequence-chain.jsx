import { useEffect } from "react";
import { animated, useSprings } from "@react-spring/web";
/*:imports*/

/*:values*/

export function Chain({ open, picture, title, button }) {
  const [links] = useSprings(4, () => ({ progress: 0, config }));
  useEffect(() => {
    let isCurrent = true;
    (async () => {
      for (const [place, link] of (open ? links : links.toReversed()).entries()) {
        const move = isCurrent && link.progress.start(open ? 1 : 0, { delay: settings.afterRest ? 0 : settings.offsetsMs[place] });
        if (settings.afterRest) await move;
      }
    })();
    return () => void (isCurrent = false);
  }, [open]);
  const style = (link, key, from, to) => ({ opacity: links[link].progress, [key]: links[link].progress.to([0, 1], [from, to]) });
  return (
    <animated.div style={style(0, "scale", 0.6, 1)}>
      <animated.div style={style(1, "scale", 0.7, 1)}>{picture}</animated.div>
      <animated.div style={style(2, "x", 30, 0)}>{title}</animated.div>
      <animated.div style={style(3, "y", 20, 0)}>{button}</animated.div>
    </animated.div>
  );
}
