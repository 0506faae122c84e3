import { animated, useSpring } from "@react-spring/web";
/*:imports*/

/*:values*/

export function FlipCard({ flipped, front, back }) {
  const { progress } = useSpring({ progress: flipped ? 1 : 0, config });
  const rotate = settings.flipUpright ? "rotateX" : "rotateY";
  const face = (degrees) => ({
    gridArea: "1 / 1",
    backfaceVisibility: "hidden",
    transform: progress.to((t) => `perspective(${settings.perspective}px) ${rotate}(${180 * t + degrees}deg)`),
  });
  return (
    <div style={{ display: "inline-grid" }}>
      <animated.div style={face(0)}>{front}</animated.div>
      <animated.div style={face(180)}>{back}</animated.div>
    </div>
  );
}
