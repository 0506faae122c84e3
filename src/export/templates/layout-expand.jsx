const styles = `
@layer base, components;
@layer components {
  .spring-expand { position: relative; }
  .spring-expand-card {
    box-sizing: border-box; max-width: none; max-height: none; margin: 0; padding: 8px; overflow: hidden;
    display: flex; flex-direction: column; gap: 8px; box-shadow: /*:shadow*/;
    background: /*:surface*/;
    color: /*:text*/;
  }
  .spring-expand-open { position: absolute; inset: 0; width: 100%; border: 0; background: none; cursor: pointer; }
  .spring-expand-detail { display: grid; flex: 1; grid-template-rows: 1fr auto; gap: 12px; padding: 0 8px 8px; }
  .spring-expand-close {
    height: 42px; border: 0; border-radius: 13px; font: inherit; font-weight: 600; cursor: pointer; outline-offset: 2px;
    background: /*:accent*/;
    color: /*:onAccent*/;
  }
}`;

«export interface ExpandingCardProps {
  size: [width: number, height: number];
  dialogSize?: [width: number, height: number];
  detail?: ReactNode;
  label?: string;
  closeLabel?: string;
  config?: SpringConfig;
  className?: string;
  children?: ReactNode;
}»

// The children are the card's face, and name it unless `label` does. They mount afresh in the dialog, above `detail`.
export function ExpandingCard({
  size: [width, height],
  dialogSize = [300, 320],
  detail,
  label,
  closeLabel = "Close card",
  config = defaultConfig,
  className = "",
  children,
}«: ExpandingCardProps») {
  const faceId = useId();
  const slot = useRef«<HTMLDivElement>»(null);
  const [open, setOpen] = useState(false);
  const [isRaised, setRaised] = useState(false);
  const { progress } = useSpring({
    progress: open ? 1 : 0,
    config,
    immediate: useReducedMotion(),
    onRest: () => setRaised(open),
  });
  if (open && !isRaised) setRaised(true);

  const close = () => setOpen(false);
  const home = () => slot.current?.getBoundingClientRect() ?? new DOMRect();
  const [openWidth, openHeight] = dialogSize.map((px) => `min(${px}px, 100% - 32px)`);
  const mix = (from«: () => number», end«: string») =>
    progress.to((t) => `calc(${(from() * (1 - t)).toFixed(3)}px + ${end} * ${t.toFixed(5)})`);
  const name = { "aria-label": label, "aria-labelledby": label ? undefined : faceId };
  const face = <div id={faceId}>{children}</div>;
  return (
    <div ref={slot} className="spring-expand" style={{ width, height }}>
      <style href="spring-expand" precedence="spring">{styles}</style>
      {!isRaised && (
        <div className={`spring-expand-card ${className}`} style={{ height, borderRadius: settings.cardRadius }}>
          {face}
        </div>
      )}
      <button
        {...name}
        type="button"
        aria-haspopup="dialog"
        aria-expanded={open}
        className="spring-expand-open"
        style={{ borderRadius: settings.cardRadius }}
        onClick={({ currentTarget }) => {
          // Safari does not focus a button that is clicked, and the focus has to come back here.
          currentTarget.focus();
          setOpen(true);
        }}
      />
      {isRaised && (
        <Dialog
          {...name}
          open={open}
          className={`spring-expand-card ${className}`}
          style={{
            left: mix(() => home().left, `(100% - ${openWidth}) / 2`),
            top: mix(() => home().top, `(100% - ${openHeight}) / 2`),
            width: mix(() => width, openWidth),
            height: mix(() => height, openHeight),
            borderRadius: progress.to([0, 1], [settings.cardRadius, settings.dialogRadius]),
            overflowY: progress.to((t) => (t > 0.98 ? "auto" : "hidden")),
          }}
          backdropOpacity={progress.to([0, 1], [0, 0.5], "clamp")}
          clickThrough
          onEscape={close}
          onBackdrop={close}
        >
          {face}
          <animated.div className="spring-expand-detail" style={{ opacity: progress.to([0, 1], [-1, 1]) }}>
            <div>{detail}</div>
            <button type="button" className="spring-expand-close" onClick={close}>
              {closeLabel}
            </button>
          </animated.div>
        </Dialog>
      )}
    </div>
  );
}
