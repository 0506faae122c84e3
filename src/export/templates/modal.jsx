const styles = `
@layer base, components;
@layer components {
  .spring-modal { max-height: calc(100% - 48px); padding: 18px; border-radius: var(--spring-radius, 26px); }
  .spring-modal-dialog { inset: 0; width: min(100% - 68px, 400px); height: fit-content; margin: auto; }
  .spring-modal-popover {
    inset: 16px 16px auto auto; min-width: 220px; margin: 0; padding: 8px 16px; transform-origin: top right;
    border-radius: var(--spring-radius, 16px);
  }
  .spring-modal-sheet {
    --fill: /*:surface*/;
    inset: auto 0 0; width: 100%; max-width: 640px; margin: 0 auto; padding-top: 0; touch-action: none;
    border-bottom-left-radius: 0; border-bottom-right-radius: 0;
    /* Fills the gap that overshoot would open beneath it. */
    background: var(--fill); box-shadow: 0 48px var(--fill), 0 96px var(--fill);
  }
  .spring-modal-sheet[data-scrolls] { touch-action: pan-y; }
  .spring-modal-handle { height: 32px; padding-top: 9px; box-sizing: border-box; cursor: grab; touch-action: none; }
  .spring-modal-handle::before {
    content: ""; display: block; width: 40px; height: 5px; margin: auto; border-radius: 3px; opacity: 0.5;
    background: /*:subdued*/;
  }
}`;

const SHEET_GIVE = 0.15;

«type Kind = "dialog" | "sheet" | "popover";

export interface ModalProps extends AriaAttributes {
  open: boolean;
  onClose: () => void;
  kind?: Kind;
  anchor?: { top: number; right: number };
  label?: string;
  config?: SpringConfig;
  className?: string;
  children?: ReactNode;
}»

function Panel({
  open,
  onClose,
  onGone,
  kind = settings.kind« as Kind»,
  anchor,
  config = defaultConfig,
  className = "",
  children,
  ...props
}«: ModalProps & { onGone: () => void }») {
  const entered = useHeldSpring(open ? 1 : 0, config, { from: 0, onArrive: open ? undefined : onGone });
  const progress = entered.value;
  const swipe = useSwipe(
    ({ active, currentTarget, movement: [, by], velocity: [, speed], direction: [, sign], memo }) => {
      const height = «(»currentTarget« as HTMLElement)».offsetHeight;
      const start«: number» = memo ?? (1 - progress.get()) * height;
      const excess = Math.min(start + by - Math.min(start, 0), 0);
      const y = start + by - excess + (excess * height * SHEET_GIVE) / (height - SHEET_GIVE * excess);
      if (active) {
        entered.hold(1 - y / height);
        return start;
      }
      entered.release(y > 0 ? (-speed * sign) / height : 0);
      if (y > (settings.distance / 100) * height || speed * sign > settings.speed) onClose();
    },
    { enabled: kind === "sheet" },
  );
  const grown = { opacity: progress, scale: progress.to([0, 1], [settings.fromScale, 1]) };
  const poses = {
    dialog: grown,
    sheet: { y: progress.to((share) => `${100 * (1 - share)}%`) },
    popover: { ...grown, ...anchor },
  };
  return (
    <Dialog
      {...props}
      {...swipe}
      open={open}
      className={`spring-modal spring-modal-${kind} ${className}`}
      style={poses[kind]}
      backdropOpacity={progress.to([0, 1], [0, settings.backdrop], "clamp")}
      clickThrough={settings.clickThrough}
      onEscape={() => settings.closeOnEscape && onClose()}
      onBackdrop={() => settings.closeOnBackdrop && onClose()}
    >
      {kind === "sheet" && <div className="spring-modal-handle" />}
      {children}
    </Dialog>
  );
}

// It is named by `label`, or else by its first heading. A popover's `anchor` is its { top, right } in the window.
export function Modal(props«: ModalProps») {
  const [isMounted, setMounted] = useState(props.open);
  if (props.open && !isMounted) setMounted(true);
  return (
    <>
      <style href="spring-modal" precedence="spring">{styles}</style>
      {isMounted && <Panel {...props} onGone={() => setMounted(false)} />}
    </>
  );
}
