import { useRef, useState } from "react";
import { animated, useSpring } from "@react-spring/web";
/*:imports*/

/*:values*/

export function ExpandingCard({ size: [width, height], dialogSize = [300, 320], detail, children }) {
  const slot = useRef(null);
  const [open, setOpen] = useState(false);
  const [isRaised, setRaised] = useState(false);
  const { progress } = useSpring({ progress: open ? 1 : 0, config, onRest: ({ value }) => setRaised(value.progress > 0.5) });
  const mix = (from, to) => progress.to([0, 1], [from, to]);
  const home = isRaised && slot.current.getBoundingClientRect();
  const raised = home && {
    position: "fixed",
    zIndex: 1,
    left: mix(home.left, (window.innerWidth - dialogSize[0]) / 2),
    top: mix(home.top, (window.innerHeight - dialogSize[1]) / 2),
  };
  const toggle = () => {
    setRaised(true);
    setOpen(!open);
  };
  return (
    <div ref={slot} style={{ width, height }}>
      {isRaised && (
        <animated.div
          onClick={toggle}
          style={{ position: "fixed", inset: 0, zIndex: 1, background: "black", opacity: mix(0, 0.5), pointerEvents: open ? "auto" : "none" }}
        />
      )}
      <animated.div
        onClick={toggle}
        style={{
          ...raised,
          width: mix(width, dialogSize[0]),
          height: mix(height, dialogSize[1]),
          borderRadius: mix(settings.cardRadius, settings.dialogRadius),
          background: "Canvas",
          overflow: "hidden",
        }}
      >
        {children}
        <animated.div style={{ opacity: mix(-1, 1) }}>{detail}</animated.div>
      </animated.div>
    </div>
  );
}
