const styles = `
@layer base, components;
@layer components {
  /* Clipped, so that a card in flight does not make the page scroll. */
  .spring-cards { padding: 40px 40px 20px; overflow: clip; isolation: isolate; }
  .spring-cards-deck { display: grid; grid-template-columns: minmax(0, 400px); justify-content: center; }
  .spring-cards-deck > * { grid-area: 1 / 1; }
  .spring-cards-empty { display: grid; place-content: center; text-align: center; }
  .spring-cards-card, .spring-cards-button {
    box-shadow: /*:shadow*/;
    background: /*:surface*/;
  }
  .spring-cards-card {
    padding: 10px; border-radius: var(--spring-radius, 24px); cursor: grab; touch-action: none; user-select: none;
    color: /*:text*/;
  }
  .spring-cards-buttons { display: flex; justify-content: center; gap: 16px; margin-top: 59px; }
  .spring-cards-button {
    display: grid; place-content: center; width: 54px; height: 54px; padding: 0; border: 0; border-radius: 27px;
    cursor: pointer; color: /*:accent*/;
  }
  .spring-cards-button[aria-disabled="true"] { opacity: 0.4; cursor: default; }
}`;

«export type Way = "left" | "right" | "up" | "down";
type Point = [x: number, y: number];

interface Flight {
  way: Way;
  goal: Point;
}»

const UNITS = { left: [-1, 0], up: [0, -1], down: [0, 1], right: [1, 0] };
const WAYS = Object.keys(UNITS)« as Way[]»;
// How far each card of the pile shows below the one on it, and how many show.
const PEEK = 24;
const PILE = 3;

const reach = (way«: Way») => settings.ways[way].limit || Infinity;
const wayOf = ([x, y]«: Point») => (Math.abs(x) >= Math.abs(y) ? (x < 0 ? "left" : "right") : y < 0 ? "up" : "down");

function flightOf(way«: Way», offset = [0, 0], velocity = [0, 0])«: Flight» {
  const [x, y] = UNITS[way].map((step, axis) => {
    const drift = Math.min(Math.max(velocity[axis] * settings.driftMs, -settings.flight), settings.flight);
    return step ? step * Math.max(settings.flight, Math.abs(offset[axis])) : offset[axis] + drift;
  });
  return { way, goal: [x, y] };
}

«interface CardProps {
  depth: number;
  flight?: Flight;
  isLocked: boolean;
  config: SpringConfig;
  onThrow: (flight: Flight) => void;
  onGone: () => void;
  onClick?: () => void;
  children: ReactNode;
}»

function Card({ depth, flight, isLocked, config, onThrow, onGone, onClick, children }«: CardProps») {
  const isTop = depth === 0 && !flight;
  const arrival = (axis«: number») => ({ onArrive: flight && UNITS[flight.way][axis] ? onGone : undefined });
  const x = useHeldSpring(flight?.goal[0] ?? 0, config, arrival(0));
  const y = useHeldSpring(flight?.goal[1] ?? 0, config, arrival(1));
  const sunk = useHeldSpring(PEEK * depth, { ...config, velocity: 0 }).value.to((px) => Math.max(px / PEEK, 0));
  const swipe = useSwipe(
    ({ active, offset, movement, velocity, direction }) => {
      if (isLocked) return;
      if (active) return [x, y].forEach((spring, axis) => spring.hold(offset[axis]));
      const signed = velocity.map((speed, axis) => speed * direction[axis]);
      [x, y].forEach((spring, axis) => spring.release(signed[axis]));
      const isClick = movement.every((px) => Math.abs(px) <= settings.clickBound);
      const isFar = offset.some((px) => Math.abs(px) > settings.threshold);
      if (isFar && !isClick) onThrow(flightOf(wayOf(offset), offset, signed));
    },
    {
      from: () => [x.value.get(), y.value.get()],
      bounds: { left: -reach("left"), right: reach("right"), top: -reach("up"), bottom: reach("down") },
    },
    settings.clickBound,
  );
  const fade = to([x.value, y.value], (across, down) => Math.hypot(across, down) / settings.threshold).to(opacity);
  return (
    <animated.div
      {...swipe}
      inert={!isTop}
      tabIndex={onClick ? 0 : -1}
      onClick={onClick}
      onKeyDown={(event) => event.key === "Enter" && event.target === event.currentTarget && onClick?.()}
      className="spring-cards-card"
      style={{
        x: x.value,
        y: to([y.value, sunk], (px, cards) => px + PEEK * cards),
        rotate: x.value.to((px) => px / settings.threshold).to(rotation),
        scale: sunk.to((cards) => 1 - 0.06 * cards),
        opacity: to([fade, sunk], (share, cards) => Math.min(share, 1) * Math.min(PILE - cards, 1)),
        zIndex: flight ? PILE + 1 : PILE - depth,
      }}
    >
      {children}
    </animated.div>
  );
}

«interface Entry {
  key: string;
  content: ReactNode;
  flight?: Flight;
}

export interface CardStackProps {
  empty?: ReactNode;
  onSwipe?: (way: Way, index: number) => void;
  onClick?: (index: number) => void;
  config?: SpringConfig;
  className?: string;
  children?: ReactNode;
}»

// The children, each with a key that outlasts a removal. Those keyed only by their place are taken to go from the top.
function useEntries(children«: ReactNode», hasSwiped«: boolean»)«: Entry[]» {
  const contents = Children.toArray(children);
  const keys = contents.map((content, place) => (isValidElement(content) ? content.key«!» : `.$${place}`));
  const isByPlace = keys.every((key, place) => key === `.$${place}` || key === `.${place.toString(36)}`);
  const [{ count, removed }, setCounts] = useState({ count: keys.length, removed: 0 });
  const gone = isByPlace && keys.length > 0 ? removed + (hasSwiped ? Math.max(count - keys.length, 0) : 0) : 0;
  if (count !== keys.length) setCounts({ count: keys.length, removed: gone });
  return contents.map((content, place) => ({ key: isByPlace ? `.$${place + gone}` : keys[place], content }));
}

// `onSwipe` may remove the card that was swiped, or leave it.
export function CardStack({
  children,
  empty = null,
  onSwipe,
  onClick,
  config = defaultConfig,
  className = "",
}«: CardStackProps») {
  const [swiped, setSwiped] = useState«<string[]>»([]);
  const [flying, setFlying] = useState«<Entry[]>»([]);
  const deck = useRef«<HTMLDivElement>»(null);
  const hadFocus = useRef(false);
  const cards = useEntries(children, swiped.length > 0);
  // A card that was removed is a new one if it comes back.
  const stillGiven = swiped.filter((key) => cards.some((card) => card.key === key));
  if (stillGiven.length < swiped.length) setSwiped(stillGiven);

  const waiting = cards.filter(({ key }) => !swiped.includes(key));
  const leaving = flying.filter(({ key }) => !waiting.some((card) => card.key === key));
  const [top] = waiting;
  const isLocked = settings.lockLast && waiting.length === 1;
  const canLeave = (way«: Way») => waiting.length > 0 && !isLocked && settings.ways[way].leaves;

  function send(flight«: Flight») {
    if (!canLeave(flight.way)) return;
    hadFocus.current = deck.current«!».contains(document.activeElement);
    setSwiped([...swiped, top.key]);
    setFlying([{ ...top, flight }, ...leaving]);
    onSwipe?.(flight.way, cards.indexOf(top));
  }

  useLayoutEffect(() => {
    const element = deck.current«!»;
    if (hadFocus.current) element.querySelector«<HTMLElement>»(":scope > :not([inert])")?.focus({ preventScroll: true });
    hadFocus.current = false;
    // The deck keeps its height once it is empty, so that the buttons stay where they are.
    if (waiting.length > 0) element.style.setProperty("--height", `${element.offsetHeight}px`);
  });

  return (
    <div className={`spring-cards ${className}`}>
      <style href="spring-cards" precedence="spring">{styles}</style>
      <div ref={deck} className="spring-cards-deck" style={{ minHeight: top ? undefined : "var(--height)" }}>
        {!top && (
          <div tabIndex={-1} className="spring-cards-empty">
            {empty}
          </div>
        )}
        {[...waiting.slice(0, PILE + 1), ...leaving].map(({ key, content, flight }, place) => (
          <Card
            key={key}
            depth={flight ? 0 : place}
            flight={flight}
            isLocked={isLocked}
            config={config}
            onThrow={send}
            onGone={() => setFlying((before) => before.filter((card) => card.key !== key))}
            onClick={onClick && (() => onClick(cards.indexOf(top)))}
          >
            {content}
          </Card>
        ))}
      </div>
      <div className="spring-cards-buttons">
        {WAYS.map((way) => (
          <button
            key={way}
            type="button"
            aria-label={`Swipe ${way}`}
            aria-disabled={!canLeave(way)}
            className="spring-cards-button"
            onClick={() => send(flightOf(way))}
          >
            <svg aria-hidden width="22" height="22" viewBox="-11 -11 22 22" fill="none" stroke="currentColor">
              <path
                d="M-7 0H7M1 -6L7 0L1 6"
                transform={`rotate(${(Math.atan2(UNITS[way][1], UNITS[way][0]) * 180) / Math.PI})`}
                strokeWidth="2"
                strokeLinecap="round"
                strokeLinejoin="round"
              />
            </svg>
          </button>
        ))}
      </div>
    </div>
  );
}
