import { useState } from "react";
import { animated, to, useSpring } from "@react-spring/web";
/*:imports*/

/*:values*/

export function Pressable({ children, ...props }) {
  // 0 away, 1 hovered, 2 pressed.
  const [level, setLevel] = useState(0);
  const { hover, press } = useSpring({ hover: level > 0 ? 1 : 0, press: level > 1 ? 1 : 0, config });
  return (
    <button
      {...props}
      onPointerEnter={() => setLevel(1)}
      onPointerDown={() => setLevel(2)}
      onPointerUp={() => setLevel(1)}
      onPointerLeave={() => setLevel(0)}
      style={{ border: 0, padding: 0, background: "none" }}
    >
      <animated.div
        style={{
          y: to([hover, press], (h, p) => settings.lift * (p - h)),
          scale: to([hover, press], (h, p) => 1 + h * (settings.hoverScale - 1) + p * (settings.pressScale - settings.hoverScale)),
        }}
      >
        {children}
      </animated.div>
    </button>
  );
}
