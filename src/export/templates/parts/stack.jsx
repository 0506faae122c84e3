// A length that starts at its first goal and springs to later ones. Without a goal it carries on as it was.
function useLength(goal«: number | undefined», config«: SpringConfig») {
  const immediate = useReducedMotion();
  const length = useSpringValue(0, { config: { ...config, velocity: 0 } });
  const hasStarted = useRef(false);
  useLayoutEffect(() => {
    if (goal === undefined) return;
    if (!hasStarted.current) length.set(goal);
    else if (length.goal !== goal) length.start(goal, { immediate, config });
    hasStarted.current = true;
  });
  return length;
}

«type Id = string | number;

interface RowProps {
  id: Id;
  place?: number;
  isLeaving: boolean;
  look: SpringValues<typeof settings.enter>;
  config: SpringConfig;
  onHeight: (id: Id, height: number | undefined) => void;
  children: ReactNode;
}»

function Row({ id, place, isLeaving, look, config, onHeight, children }«: RowProps») {
  const row = useRef«<HTMLDivElement>»(null);
  const offset = useLength(place, config);
  useLayoutEffect(() => {
    const element = row.current«!»;
    const measure = () => onHeight(id, element.offsetHeight);
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element, { box: "border-box" });
    return () => {
      observer.disconnect();
      onHeight(id, undefined);
    };
  }, [id, onHeight]);
  return (
    <animated.div {...ROLES.row} ref={row} inert={isLeaving} style={{ ...look, [ANCHOR]: offset }}>
      {children}
    </animated.div>
  );
}

«export interface PresenceListProps<Item> extends Paces {
  items: readonly Item[];
  pitch?: number;
  className?: string;
  children: (item: Item) => ReactNode;
}»

// Each item needs an `id`, and the first is at the anchored edge. Rows are measured, unless `pitch` spaces them evenly.
export function PresenceList«<Item extends { id: Id }>»({
  items,
  pitch,
  className = "",
  children: render,
  ...paces
}«: PresenceListProps<Item>») {
  const phases = usePhases(paces);
  const transitions = useTransition([...items], { ...phases, keys: (item«: Item») => item.id });
  const [heights, setHeights] = useState(new Map«<Id, number>»());
  const onHeight = useCallback((id«: Id», height«: number | undefined») => {
    setHeights((before) => {
      if (before.get(id) === height) return before;
      const after = new Map(before);
      if (height === undefined) after.delete(id);
      else after.set(id, height);
      return after;
    });
  }, []);

  // Nothing moves until a new row has been measured, which is before it is painted.
  const isMeasured = items.every(({ id }) => heights.has(id));
  const places = new Map«<Id, number>»();
  let end = 0;
  for (const { id } of items) {
    places.set(id, end);
    end += pitch ?? (heights.get(id) ?? 0) + GAP;
  }
  const height = useLength(isMeasured ? Math.max(end - (pitch ? 0 : GAP), 0) : undefined, phases.config);
  return (
    <animated.div {...ROLES.stack} className={`${NAME} ${className}`} style={{ height }}>
      <style href={NAME} precedence="spring">{styles}</style>
      {transitions((look, item) => (
        <Row
          id={item.id}
          place={isMeasured ? places.get(item.id) : undefined}
          isLeaving={!places.has(item.id)}
          look={look}
          config={phases.config}
          onHeight={onHeight}
        >
          {render(item)}
        </Row>
      ))}
    </animated.div>
  );
}
