import { Children, useState } from "react";
import { animated, to, useSprings } from "@react-spring/web";
import { useDrag } from "@use-gesture/react";
/*:imports*/

/*:values*/

const UNITS = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] };
const reach = (way) => settings.ways[way].limit || Infinity;
const wayOf = ([x, y]) => (Math.abs(x) >= Math.abs(y) ? (x < 0 ? "left" : "right") : y < 0 ? "up" : "down");

export function CardStack({ children, empty = null, onSwipe, onClick }) {
  const cards = Children.toArray(children);
  const [top, setTop] = useState(0);
  const [springs, api] = useSprings(cards.length, () => ({ x: 0, y: 0, config }));
  const isLocked = settings.lockLast && top === cards.length - 1;
  const canLeave = (way) => top < cards.length && !isLocked && settings.ways[way].leaves;

  const send = ([x, y], [vx, vy]) =>
    api.start((card) => card === top && { x, y, config: (key) => ({ ...config, velocity: key === "x" ? vx : vy }) });

  function flyOut(way, offset = [0, 0], velocity = [0, 0]) {
    const out = (axis) => Math.max(settings.flight, Math.abs(offset[axis]));
    const drift = (axis) => offset[axis] + velocity[axis] * settings.driftMs;
    send(UNITS[way].map((step, axis) => (step ? step * out(axis) : drift(axis))), velocity);
    setTop(top + 1);
    onSwipe?.(way, top);
  }

  const bind = useDrag(
    ({ active, offset, movement, velocity, direction }) => {
      const isClick = !active && movement.every((px) => Math.abs(px) <= settings.clickBound);
      if (isClick) onClick?.(top);
      if (isLocked) return;
      if (active) return api.start((card) => card === top && { x: offset[0], y: offset[1], immediate: true });
      const signed = velocity.map((speed, axis) => speed * direction[axis]);
      const isFar = Math.max(...offset.map(Math.abs)) > settings.threshold;
      if (isFar && !isClick && canLeave(wayOf(offset))) flyOut(wayOf(offset), offset, signed);
      else send([0, 0], signed);
    },
    {
      from: () => [springs[top].x.get(), springs[top].y.get()],
      bounds: { left: -reach("left"), right: reach("right"), top: -reach("up"), bottom: reach("down") },
    },
  );

  return (
    <div>
      <div style={{ display: "grid" }}>
        {top === cards.length && <div style={{ gridArea: "1 / 1" }}>{empty}</div>}
        {springs.map(({ x, y }, card) => (
          <animated.div
            key={card}
            {...(card === top && bind())}
            style={{
              x,
              y,
              rotate: x.to((px) => px / settings.threshold).to(settings.rotation),
              opacity: to([x, y], (...px) => Math.hypot(...px) / settings.threshold).to(settings.opacity),
              gridArea: "1 / 1",
              zIndex: cards.length - card,
              pointerEvents: card === top ? "auto" : "none",
              touchAction: "none",
            }}
          >
            {cards[card]}
          </animated.div>
        ))}
      </div>
      {Object.keys(UNITS).map((way) => (
        <button key={way} disabled={!canLeave(way)} onClick={() => flyOut(way)}>
          {way}
        </button>
      ))}
    </div>
  );
}
