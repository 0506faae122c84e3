const styles = `
@layer base, components;
@layer components {
  .spring-slide {
    --fill: /*:canvas*/;
    display: grid; grid-template: 52px minmax(0, 1fr) / 100%; height: 100%; overflow: clip;
    color: /*:text*/;
  }
  .spring-slide-bar {
    display: grid; align-items: center; grid-template-columns: 100%;
    border-bottom: 1px solid /*:line*/;
    background: /*:surface*/;
  }
  .spring-slide-bar > * { grid-area: 1 / 1; }
  .spring-slide-title { justify-self: center; font-size: 17px; font-weight: 600; }
  .spring-slide-side {
    display: flex; align-items: center; justify-content: space-between; padding: 0 16px 0 8px;
    color: /*:accent*/;
  }
  .spring-slide-back {
    display: flex; align-items: center; height: 40px; padding: 0 4px; border: 0; background: none; cursor: pointer;
    font: inherit; color: light-dark(currentColor, color-mix(in srgb, currentColor 80%, white));
  }
  .spring-slide-page { grid-area: 2 / 1; overflow: hidden auto; outline-offset: -2px; background: var(--fill); }
  .spring-slide-top { position: relative; touch-action: pan-y; }
}`;

«export interface PageSlideProps {
  open: boolean;
  onClose: () => void;
  width: number;
  beneath?: ReactNode;
  beneathTitle?: ReactNode;
  title?: ReactNode;
  icon?: ReactNode;
  config?: SpringConfig;
  className?: string;
  children?: ReactNode;
}»

// The children slide over `beneath`. They take the focus, and give it back when they close.
export function PageSlide({
  open,
  onClose,
  width,
  beneath,
  beneathTitle,
  title,
  icon,
  config = defaultConfig,
  className = "",
  children,
}«: PageSlideProps») {
  const { value: covered, hold, release } = useHeldSpring(open ? width : 0, config);
  const swipe = useSwipe(
    ({ active, offset: [px], velocity: [speed], direction: [sign] }) => {
      if (active) return hold(width - px);
      release(px > 0 ? -speed * sign : 0);
      if (px > (settings.distance / 100) * width || speed * sign > settings.speed) onClose();
    },
    { axis: "x", from: () => [width - covered.get(), 0], bounds: { left: 0, right: width } },
  );

  const root = useRef«<HTMLDivElement>»(null);
  const lower = useRef«<HTMLDivElement>»(null);
  const upper = useRef«<HTMLDivElement>»(null);
  const opener = useRef«<HTMLElement | null>»(null);
  const wasOpen = useRef(open);
  useLayoutEffect(() => {
    if (wasOpen.current === open) return;
    wasOpen.current = open;
    const focused = document.activeElement« as HTMLElement | null»;
    if (open) {
      opener.current = focused === document.body ? null : focused;
      upper.current?.focus({ preventScroll: true });
    } else if (focused === document.body || root.current?.contains(focused)) {
      (opener.current?.isConnected ? opener.current : lower.current)?.focus({ preventScroll: true });
    }
  }, [open]);

  const between = (whenClosed«: number», whenOpen«: number») => covered.to([0, width], [whenClosed, whenOpen]);
  const brightness = covered.to([0, width], [1, settings.brightness], "clamp");
  // The first shadow fills the gap that overshoot would open on the right.
  const shadows = `${width}px 0 var(--fill), 0 0 30px rgb(0 0 0 / 0.15)`;
  return (
    <div ref={root} className={`spring-slide ${className}`} style={{ width }}>
      <style href="spring-slide" precedence="spring">{styles}</style>
      <div className="spring-slide-bar">
        <animated.div
          inert={open}
          className="spring-slide-title"
          style={{ x: between(0, -width / 3), opacity: between(1, -0.5) }}
        >
          {beneathTitle}
        </animated.div>
        <animated.div
          inert={!open}
          className="spring-slide-side"
          style={{ x: between(width / 8, 0), opacity: between(-1, 1) }}
        >
          <button
            type="button"
            aria-label={typeof beneathTitle === "string" ? `Back to ${beneathTitle}` : "Back"}
            className="spring-slide-back"
            onClick={onClose}
          >
            <svg aria-hidden width="20" height="26" fill="none" stroke="currentColor" strokeWidth="2">
              <path d="M14 6L7 13L14 20" strokeLinecap="round" strokeLinejoin="round" />
            </svg>
            {typeof beneathTitle === "string" && beneathTitle}
          </button>
          {icon}
        </animated.div>
        <animated.div
          inert={!open}
          className="spring-slide-title"
          style={{ x: between(width / 2, 0), opacity: between(0, 1) }}
        >
          {title}
        </animated.div>
      </div>
      <animated.div
        ref={lower}
        tabIndex={0}
        inert={open}
        className="spring-slide-page"
        style={{ x: between(0, -settings.parallax * width), filter: brightness.to((share) => `brightness(${share})`) }}
      >
        {beneath}
      </animated.div>
      <animated.div
        {...swipe}
        ref={upper}
        tabIndex={0}
        inert={!open}
        className="spring-slide-page spring-slide-top"
        style={{ x: between(width, 0), boxShadow: covered.to((px) => (px > 0 ? shadows : "none")) }}
      >
        {children}
      </animated.div>
    </div>
  );
}
