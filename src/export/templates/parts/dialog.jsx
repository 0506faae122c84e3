const dialogStyles = `
@layer base, components;
@layer components {
  html:has(.spring-dialog:modal) { overflow: hidden !important; }
  html:has(.spring-dialog[data-gutter]:modal) { scrollbar-gutter: stable; }
  .spring-layer { inset: 0; width: auto; height: auto; padding: 0; border: 0; background: none; overflow: clip; }
  .spring-backdrop { position: absolute; inset: 0; background: var(--spring-backdrop, black); }
  :where(.spring-dialog) {
    display: block; position: fixed; box-sizing: border-box; border: 0; outline: 0; overflow: auto;
    overscroll-behavior: contain; box-shadow: /*:shadow*/;
    background: /*:surface*/;
    color: /*:text*/;
  }
  .spring-dialog::backdrop { background: none; }
}`;

const FOCUSABLE =
  "a[href], button, input, select, textarea, summary, iframe, [controls], [contenteditable], [tabindex]";

const stopsIn = (dialog«: HTMLElement») =>
  Array.from(dialog.querySelectorAll«<HTMLElement>»(FOCUSABLE)).filter(
    (stop) =>
      (stop.tabIndex >= 0 || stop.isContentEditable) &&
      !stop.matches(":disabled, [inert], [inert] *") &&
      stop.checkVisibility({ visibilityProperty: true }),
  );

// A modal <dialog> would let Tab out into the browser's own controls.
function wrapTab(event«: KeyboardEvent<HTMLDialogElement>») {
  const dialog = event.currentTarget;
  const stops = stopsIn(dialog);
  if (event.shiftKey) stops.reverse();
  const isAtEnd = event.target === stops.at(-1) || (event.target === dialog && (event.shiftKey || !stops.length));
  if (!isAtEnd) return;
  event.preventDefault();
  stops[0]?.focus();
}

«type DialogProps = Omit<ComponentProps<typeof animated.dialog>, "open" | "children" | "className"> & {
  open: boolean;
  label?: string;
  className: string;
  backdropOpacity: Interpolation<number, number>;
  clickThrough?: boolean;
  onEscape: () => void;
  onBackdrop: () => void;
  children: ReactNode;
};»

// While open, the browser makes the page inert, and afterwards it returns the focus. The popover around the dialog
// keeps it above the page as it leaves.
function Dialog({ open, label, backdropOpacity, clickThrough, onEscape, onBackdrop, children, ...props }«: DialogProps») {
  const layer = useRef«<HTMLDivElement>»(null);
  const dialog = useRef«<HTMLDialogElement>»(null);
  const isPressOutside = useRef(false);
  // The content waits for the dialog, so that autoFocus works and a dialog inside it opens on top.
  const [isShown, setShown] = useState(false);
  const [heading, setHeading] = useState«<string>»();
  useLayoutEffect(() => {
    layer.current«!».togglePopover(true);
    setShown(true);
    if (!open) return;
    const element = dialog.current«!»;
    element.toggleAttribute("data-gutter", innerWidth > document.documentElement.clientWidth);
    element.showModal();
    return () => element.close();
  }, [open]);
  useLayoutEffect(() => {
    const element = dialog.current«!»;
    setHeading(element.querySelector("h1, h2, h3, h4, h5, h6")?.textContent?.trim());
    element.toggleAttribute("data-scrolls", element.scrollHeight > element.clientHeight);
  }, [children, isShown]);
  useLayoutEffect(() => {
    const element = dialog.current«!»;
    if (document.activeElement === element) stopsIn(element)[0]?.focus({ preventScroll: true });
  }, [isShown]);

  // A press on the backdrop arrives as one on the dialog.
  function isOutside({ target, clientX: x, clientY: y }«: MouseEvent») {
    const { left, right, top, bottom } = dialog.current«!».getBoundingClientRect();
    return target === dialog.current && (x < left || x > right || y < top || y > bottom);
  }

  function onKeyDown(event«: KeyboardEvent<HTMLDialogElement>») {
    if (event.defaultPrevented || «(»event.target« as Element)».closest("dialog") !== dialog.current) return;
    if (event.key === "Tab") wrapTab(event);
    if (event.key !== "Escape" || event.nativeEvent.isComposing) return;
    event.preventDefault();
    onEscape();
  }

  return (
    <div
      ref={layer}
      popover="manual"
      className="spring-layer"
      style={{ pointerEvents: clickThrough && !open ? "none" : "auto" }}
      onPointerDownCapture={(event) => {
        isPressOutside.current = isOutside(event);
        if (isPressOutside.current) event.stopPropagation();
      }}
      onClickCapture={(event) => isPressOutside.current && isOutside(event) && onBackdrop()}
    >
      <style href="spring-dialog" precedence="spring">{dialogStyles}</style>
      <animated.div className="spring-backdrop" style={{ opacity: backdropOpacity }} />
      <animated.dialog
        aria-label={label || heading || "Dialog"}
        {...props}
        ref={dialog}
        role="dialog"
        aria-modal={open}
        inert={!open}
        className={`spring-dialog ${props.className}`}
        onKeyDown={onKeyDown}
        onCancel={(event) => {
          if (event.target !== dialog.current) return;
          event.preventDefault();
          onEscape();
        }}
        onClose={(event) => {
          // A form in it or the browser has closed it, but only `open` decides.
          if (!open || event.target !== dialog.current || event.currentTarget.open) return;
          event.currentTarget.showModal();
          onEscape();
        }}
      >
        {isShown && children}
      </animated.dialog>
    </div>
  );
}
