«interface HeldSpringOptions {
  from?: number;
  onArrive?: () => void;
}»

// A value that springs to `goal` whenever it is not held.
function useHeldSpring(goal«: number», config«: SpringConfig», { from = goal, onArrive }«: HeldSpringOptions» = {}) {
  const immediate = useReducedMotion();
  const value = useSpringValue(from, { config: { ...config, velocity: 0 } });
  const [isHeld, setHeld] = useState(false);
  const releaseVelocity = useRef«<number | null>»(null);
  useLayoutEffect(() => {
    if (isHeld) return;
    const velocity = releaseVelocity.current ?? config.velocity ?? 0;
    const arrive = () => value.idle && value.goal === goal && onArrive?.();
    releaseVelocity.current = null;
    if (value.goal === goal) arrive();
    else value.start(goal, { immediate, config: { ...config, velocity } }).then(arrive);
  });
  return {
    value,
    hold(at«: number») {
      value.set(at);
      setHeld(true);
    },
    release(velocity«: number») {
      releaseVelocity.current = velocity;
      setHeld(false);
    },
  };
}
