import { Children, createContext, useContext, useEffect, useImperativeHandle, useRef, useState } from "react";
import { animated, useSpring } from "@react-spring/web";
import { useDrag } from "@use-gesture/react";
/*:imports*/

/*:values*/

const Parent = createContext(null);
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

// A Pager inside a Pager hands the drag over at its edge. ref.current.jumpTo(index) does not animate.
export function Pager({ tabs = [], children, ref }) {
  const panes = Children.toArray(children);
  const parent = useContext(Parent);
  const view = useRef(null);
  const drag = useRef({ start: 0, speed: 0 });
  const [visited, setVisited] = useState([0]);
  const [{ offset }, api] = useSpring(() => ({ offset: 0, config }));
  const index = visited.at(-1);
  const width = () => view.current.clientWidth;
  const inside = (by) => clamp(drag.current.start + by, 0, (panes.length - 1) * width());

  function goTo(next, { immediate = false, velocity = config.velocity ?? 0 } = {}) {
    setVisited((before) => [...before.filter((pane) => settings.keepMounted && pane !== next), next]);
    api.start({ offset: next * width(), immediate, config: { ...config, velocity } });
  }
  useImperativeHandle(ref, () => ({ goTo, jumpTo: (next) => goTo(next, { immediate: true }) }));
  useEffect(() => {
    let last = width();
    const observer = new ResizeObserver(([{ target }]) => {
      if (target.clientWidth !== last) offset.set(index * (last = target.clientWidth));
    });
    observer.observe(view.current);
    return () => observer.disconnect();
  }, [index, offset]);

  const self = {
    grab() {
      drag.current = { start: offset.get(), speed: 0 };
      parent?.grab();
    },
    move(by) {
      const excess = drag.current.start + by - inside(by);
      parent?.move(excess);
      api.start({ offset: inside(by) + (parent ? 0 : settings.resistance * excess), immediate: true });
    },
    release(by, speed) {
      const excess = drag.current.start + by - inside(by);
      parent?.release(excess, excess && speed);
      if (parent && excess) return goTo(Math.round(inside(by) / width()));
      const isFar = Math.abs(by) > (settings.distance / 100) * width();
      const step = Math.abs(speed) > settings.speed ? Math.sign(speed) : isFar ? Math.sign(by) : 0;
      goTo(clamp(index + step, 0, panes.length - 1), { velocity: settings.passVelocity ? speed : 0 });
    },
  };
  const bind = useDrag(
    ({ first, last, movement: [x], delta: [step], velocity }) => {
      if (first) self.grab();
      // The last move's speed counts, however long ago it was.
      if (step) drag.current.speed = -Math.sign(step) * Math.hypot(...velocity);
      if (last) self.release(-x, drag.current.speed);
      else self.move(-x);
    },
    { axis: "x" },
  );

  const isMounted = (pane) => visited.some((other) => Math.abs(pane - other) <= settings.preload);
  return (
    <div onPointerDown={(event) => event.stopPropagation()}>
      <div role="tablist">
        {tabs.map((tab, pane) => (
          <button key={tab} role="tab" aria-selected={pane === index} onClick={() => goTo(pane)}>
            {tab}
          </button>
        ))}
      </div>
      <div ref={view} {...bind()} style={{ overflow: "hidden", touchAction: "pan-y" }}>
        <animated.div style={{ display: "flex", x: offset.to((px) => -px) }}>
          {panes.map((content, pane) => (
            <div key={pane} style={{ flex: "0 0 100%", minWidth: 0 }}>
              <Parent.Provider value={self}>{isMounted(pane) && content}</Parent.Provider>
            </div>
          ))}
        </animated.div>
      </div>
    </div>
  );
}
