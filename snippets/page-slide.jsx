import { useEffect } from "react";
import { animated, useSpring } from "@react-spring/web";
import { useDrag } from "@use-gesture/react";
/*:imports*/

/*:values*/

const FILL = { position: "absolute", inset: 0 };

export function PageSlide({ open, onClose, width, beneath, beneathTitle, title, icon, children }) {
  const [{ x }, api] = useSpring(() => ({ x: open ? 0 : width, config }));
  useEffect(() => void api.start({ x: open ? 0 : width }), [api, open, width]);

  const bind = useDrag(
    ({ active, offset: [px], velocity: [speed], direction: [sign] }) => {
      if (active) return api.start({ x: px, immediate: true });
      const closes = px > (settings.distance / 100) * width || speed * sign > settings.speed;
      const move = x.start(closes ? width : 0, { immediate: false, config: { velocity: px > 0 ? speed * sign : 0 } });
      // react-spring would keep this velocity for the next move too.
      move.then(() => (x.animation.config.velocity = config.velocity ?? 0));
      if (closes) onClose();
    },
    { axis: "x", from: () => [x.get(), 0], bounds: { left: 0, right: width }, enabled: open },
  );

  const between = (whenClosed, whenOpen) => x.to([0, width], [whenOpen, whenClosed]);
  const brightness = x.to([0, width], [settings.brightness, 1], "clamp").to((share) => `brightness(${share})`);
  const side = { x: between(width / 8, 0), opacity: between(-1, 1), position: "absolute" };
  return (
    <div style={{ width, height: "100%", display: "grid", gridTemplateRows: "44px 1fr", overflow: "hidden" }}>
      <header style={{ position: "relative", textAlign: "center", lineHeight: "44px" }}>
        <animated.b style={{ ...FILL, x: between(0, -width / 3), opacity: between(1, -0.5) }}>{beneathTitle}</animated.b>
        <animated.b style={{ ...FILL, x: between(width / 2, 0), opacity: between(0, 1) }}>{title}</animated.b>
        <animated.button aria-label="Back" disabled={!open} onClick={onClose} style={{ ...side, left: 8 }}>
          ‹
        </animated.button>
        <animated.span style={{ ...side, right: 16 }}>{icon}</animated.span>
      </header>
      <div style={{ position: "relative" }}>
        <animated.div style={{ ...FILL, x: between(0, -settings.parallax * width), filter: brightness }}>
          {beneath}
        </animated.div>
        {/* The shadow fills the gap that overshoot would open on the right. */}
        <animated.div
          {...bind()}
          style={{ ...FILL, x, background: "Canvas", boxShadow: `${width}px 0 Canvas`, touchAction: "pan-y" }}
        >
          {children}
        </animated.div>
      </div>
    </div>
  );
}
