const styles = `
@layer base, components;
@layer components {
  .spring-pager { display: flex; flex-direction: column; min-width: 0; }
  .spring-pager-tabs { padding: 0 20px; border-bottom: 1px solid /*:line*/; }
  .spring-pager-tabs > div { position: relative; display: flex; }
  .spring-pager-dots { order: 1; }
  .spring-pager-dots > div { display: flex; justify-content: center; }
  .spring-pager-tab, .spring-pager-dot { padding: 0; border: 0; background: none; font: inherit; cursor: pointer; }
  .spring-pager-tab {
    flex: 1; min-width: 0; height: 42px; font-size: 15px; font-weight: 600;
    color: /*:subdued*/;
  }
  .spring-pager-tab[aria-selected="true"] { color: /*:text*/; }
  .spring-pager-dot {
    width: 24px; height: 24px; background: radial-gradient(circle, currentColor 3px, transparent 4px);
    color: /*:subdued*/;
  }
  .spring-pager-dot[aria-selected="false"] { opacity: 0.4; }
  .spring-pager-dot[aria-selected="true"], .spring-pager-indicator {
    color: /*:accent*/;
  }
  .spring-pager-indicator { position: absolute; left: 0; bottom: 0; }
  .spring-pager-indicator::before {
    content: ""; display: block; height: 3px; margin: 0 8px; border-radius: 2px; background: currentColor;
  }
  .spring-pager-view { flex: 1; overflow-x: clip; touch-action: pan-y; }
  .spring-pager-strip { display: flex; height: 100%; }
  .spring-pager-pane { flex: 0 0 100%; min-width: 0; outline-offset: -2px; }
}`;

«interface Draggable {
  grab(): void;
  move(by: number): void;
  release(by: number, speed: number): void;
}

export interface PagerHandle {
  goTo(index: number, options?: { immediate?: boolean; velocity?: number }): void;
  jumpTo(index: number): void;
}

export interface PagerProps {
  tabs?: readonly ReactNode[];
  label?: string;
  config?: SpringConfig;
  className?: string;
  children?: ReactNode;
  ref?: Ref<PagerHandle>;
}»

const Parent = createContext«<Draggable | null>»(null);
const clamp = (value«: number», least«: number», most«: number») => Math.min(Math.max(value, least), most);

// Without `tabs` it shows dots. A Pager inside a Pager hands drags and arrow keys over at its edge.
// ref.current.goTo(index) springs to a pane, and jumpTo(index) does not animate.
export function Pager({ tabs = [], label, config = defaultConfig, className = "", children, ref }«: PagerProps») {
  const panes = Children.toArray(children);
  const last = Math.max(panes.length - 1, 0);
  const id = useId();
  const parent = useContext(Parent);
  const isStill = useReducedMotion();
  const tablist = useRef«<HTMLDivElement>»(null);
  const view = useRef«<HTMLDivElement>»(null);
  const width = useRef(0);
  const drag = useRef({ start: 0, speed: 0 });
  const focusAfterTurn = useRef«<"tab" | "pane" | null>»(null);
  const [visited, setVisited] = useState([0]);
  const offset = useSpringValue(0, { config: { ...config, velocity: 0 } });
  const index = Math.min(visited[visited.length - 1], last);

  function goTo(pane«: number», { immediate = isStill, velocity = config.velocity ?? 0 } = {}) {
    const next = clamp(pane, 0, last);
    const hasFocus = (part«: Element | null») => next !== index && part?.contains(document.activeElement);
    focusAfterTurn.current = hasFocus(tablist.current) ? "tab" : hasFocus(view.current) ? "pane" : null;
    setVisited((before) => [...before.filter((other) => settings.keepMounted && other !== next), next]);
    offset.start(next * width.current, { immediate, config: { ...config, velocity } });
  }
  useImperativeHandle(ref, () => ({ goTo, jumpTo: (pane) => goTo(pane, { immediate: true }) }));

  useLayoutEffect(() => {
    const element = view.current«!»;
    // Keeps the pane in place when the width changes, or when there are fewer panes.
    const fit = () => {
      const isResized = width.current !== element.clientWidth;
      width.current = element.clientWidth;
      if (isResized || offset.goal > last * width.current) offset.set(index * width.current);
    };
    fit();
    if (focusAfterTurn.current) {
      document.getElementById(`${id}${focusAfterTurn.current}${index}`)?.focus({ preventScroll: true });
      focusAfterTurn.current = null;
    }
    const observer = new ResizeObserver(() => width.current !== element.clientWidth && fit());
    observer.observe(element);
    return () => observer.disconnect();
  }, [id, index, last, offset]);

  const inside = (by«: number») => clamp(drag.current.start + by, 0, last * width.current);
  const self«: Draggable» = {
    grab() {
      drag.current = { start: offset.get(), speed: 0 };
      parent?.grab();
    },
    move(by) {
      const excess = drag.current.start + by - inside(by);
      parent?.move(excess);
      offset.set(inside(by) + (parent ? 0 : settings.resistance * excess));
    },
    release(by, speed) {
      const excess = drag.current.start + by - inside(by);
      parent?.release(excess, excess && speed);
      if (parent && excess) return goTo(Math.round(inside(by) / width.current), { velocity: 0 });
      const isFar = Math.abs(by) > (settings.distance / 100) * width.current;
      const step = Math.abs(speed) > settings.speed ? Math.sign(speed) : isFar ? Math.sign(by) : 0;
      goTo(index + step, { velocity: settings.passVelocity ? speed : 0 });
    },
  };
  const swipe = useSwipe(
    ({ first, active, movement: [x], delta: [step], velocity }) => {
      if (first) self.grab();
      // The last move's speed counts, however long ago it was.
      if (active && step) drag.current.speed = -Math.sign(step) * Math.hypot(...velocity);
      if (active) self.move(-x);
      else self.release(-x, drag.current.speed);
    },
    { axis: "x" },
  );

  function onKeyDown(event«: KeyboardEvent») {
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || isClaimed(event)) return;
    const ends = tablist.current?.contains(event.target« as Node») && { Home: 0, End: last };
    const next = { ArrowLeft: index - 1, ArrowRight: index + 1, ...ends }[event.key];
    if (next === undefined || next < 0 || next > last) return;
    event.preventDefault();
    goTo(next);
  }

  const hasTabs = tabs.length > 0;
  const isMounted = (pane«: number») => [...visited, index].some((other) => Math.abs(pane - other) <= settings.preload);
  return (
    <div className={`spring-pager ${className}`} onKeyDown={onKeyDown}>
      <style href="spring-pager" precedence="spring">{styles}</style>
      <div className={hasTabs ? "spring-pager-tabs" : "spring-pager-dots"}>
        <div ref={tablist} role="tablist" aria-label={label}>
          {panes.map((_, pane) => (
            <button
              key={pane}
              id={`${id}tab${pane}`}
              type="button"
              role="tab"
              aria-label={hasTabs ? undefined : `${pane + 1} of ${panes.length}`}
              aria-selected={pane === index}
              aria-controls={`${id}pane${pane}`}
              tabIndex={pane === index ? 0 : -1}
              className={hasTabs ? "spring-pager-tab" : "spring-pager-dot"}
              onClick={() => goTo(pane)}
            >
              {hasTabs && (tabs[pane] ?? pane + 1)}
            </button>
          ))}
          {hasTabs && (
            <animated.div
              className="spring-pager-indicator"
              style={{ width: `${100 / (last + 1)}%`, x: offset.to((px) => `${(100 * px) / (width.current || 1)}%`) }}
            />
          )}
        </div>
      </div>
      <div {...swipe} ref={view} className="spring-pager-view">
        <animated.div className="spring-pager-strip" style={{ x: offset.to((px) => -px) }}>
          {panes.map((content, pane) => (
            <div
              key={isValidElement(content) ? content.key : pane}
              id={`${id}pane${pane}`}
              role="tabpanel"
              aria-labelledby={`${id}tab${pane}`}
              tabIndex={0}
              inert={pane !== index}
              className="spring-pager-pane"
            >
              <Parent.Provider value={self}>{isMounted(pane) && content}</Parent.Provider>
            </div>
          ))}
        </animated.div>
      </div>
    </div>
  );
}
