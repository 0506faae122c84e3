const styles = `
@layer base, components;
@layer components {
  .spring-spinner { width: 104px; color: /*:accent*/; }
  .spring-spinner-track { stroke: /*:line*/; }
}`;

// The arc's head and tail take turns to go on, in turns of the circle. With its round caps it is never under 28°.
const STUB = 28 / 360 - 10 / (2 * Math.PI * 46);

export function Spinner({ label = "Loading", config = defaultConfig, className = "" }«: LoaderProps») {
  const immediate = useReducedMotion();
  const beats = useBeats(0, immediate);
  const { head, tail } = useSpring({
    from: { head: 0, tail: 0 },
    to: { head: Math.ceil(beats / 2) * settings.step, tail: Math.floor(beats / 2) * settings.step },
    config,
    immediate,
  });
  return (
    <>
      <style href="spring-spinner" precedence="spring">{styles}</style>
      <svg
        role="progressbar"
        aria-label={label}
        className={`spring-spinner ${className}`}
        viewBox="-52 -52 104 104"
        fill="none"
        strokeWidth="10"
      >
        <circle r="46" className="spring-spinner-track" />
        <animated.circle
          r="46"
          pathLength="1"
          stroke="currentColor"
          strokeLinecap="round"
          strokeDasharray={to([head, tail], (a, b) => `${Math.abs(a - b) + STUB} 1`)}
          transform={to([head, tail], (a, b) => `rotate(${360 * (Math.min(a, b) - STUB / 2) - 90})`)}
        />
      </svg>
    </>
  );
}
