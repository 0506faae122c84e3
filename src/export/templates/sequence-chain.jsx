const styles = `
@layer base, components;
@layer components {
  .spring-chain {
    display: grid; gap: 12px; padding: 12px; border-radius: var(--spring-radius, 22px); overflow: clip;
    box-shadow: /*:shadow*/;
    background: /*:surface*/;
    color: /*:text*/;
  }
}`;

«export interface ChainProps {
  open: boolean;
  picture?: ReactNode;
  title?: ReactNode;
  button?: ReactNode;
  config?: SpringConfig;
  className?: string;
}»

const useLink = (config«: SpringConfig») => useSpringValue(0, { config: { ...config, velocity: 0 } });

// The panel, picture, title and button come in one after another, and go in reverse.
export function Chain({ open, picture, title, button, config = defaultConfig, className = "" }«: ChainProps») {
  const immediate = useReducedMotion();
  const links = [useLink(config), useLink(config), useLink(config), useLink(config)];
  // A render in the middle of a move does not begin it again.
  const latest = useRef({ links, config, immediate });
  useLayoutEffect(() => {
    latest.current = { links, config, immediate };
  });
  useLayoutEffect(() => {
    const { links, config, immediate } = latest.current;
    let isCurrent = true;
    async function play() {
      for (const [place, link] of (open ? links : [...links].reverse()).entries()) {
        if (!isCurrent) return;
        const delay = immediate || settings.afterRest ? 0 : settings.offsetsMs[place];
        const move = link.start(open ? 1 : 0, { delay, config, immediate });
        if (settings.afterRest && !immediate) await move;
      }
    }
    play();
    return () => {
      isCurrent = false;
    };
  }, [open]);

  const pose = (link«: number», key«: "scale" | "x" | "y"», range«: number[]») => ({
    opacity: links[link],
    [key]: links[link].to([0, 1], range),
  });
  return (
    <animated.div inert={!open} className={`spring-chain ${className}`} style={pose(0, "scale", [0.6, 1])}>
      <style href="spring-chain" precedence="spring">{styles}</style>
      <animated.div style={pose(1, "scale", [0.7, 1])}>{picture}</animated.div>
      <animated.div style={pose(2, "x", [30, 0])}>{title}</animated.div>
      <animated.div style={pose(3, "y", [20, 0])}>{button}</animated.div>
    </animated.div>
  );
}
