import { useEffect, useRef } from "react";
import { createPortal } from "react-dom";
import { animated, useTransition } from "@react-spring/web";
import { useDrag } from "@use-gesture/react";
/*:imports*/

/*:values*/

// The open modals, so that Esc closes only the top one.
const stack = [];

function Panel({ kind, progress, anchor, onClose, children }) {
  const panel = useRef(null);
  const bind = useDrag(
    ({ active, offset: [, y], velocity: [, speed], direction: [, sign] }) => {
      const height = panel.current.offsetHeight;
      if (active) return progress.start(1 - y / height, { immediate: true });
      const closes = y > (settings.distance / 100) * height || speed * sign > settings.speed;
      const move = progress.start(closes ? 0 : 1, { config: { velocity: y > 0 ? (-speed * sign) / height : 0 } });
      // react-spring would keep this velocity for the next move too.
      move.then(() => (progress.animation.config.velocity = config.velocity ?? 0));
      if (closes) onClose();
    },
    {
      from: () => [0, (1 - progress.get()) * panel.current.offsetHeight],
      bounds: { top: 0 },
      rubberband: true,
      filterTaps: true,
      enabled: kind === "sheet",
    },
  );
  const grown = { opacity: progress, scale: progress.to([0, 1], [settings.fromScale, 1]) };
  const styles = {
    dialog: { ...grown, placeSelf: "center" },
    // The shadow fills the gap that overshoot would open beneath it.
    sheet: { y: progress.to([0, 1], ["100%", "0%"]), alignSelf: "end", boxShadow: "0 100px Canvas", touchAction: "none" },
    popover: { ...grown, position: "absolute", ...anchor, transformOrigin: "top right" },
  };
  return (
    <animated.div ref={panel} role="dialog" aria-modal {...bind()} style={{ position: "relative", background: "Canvas", ...styles[kind] }}>
      {children}
    </animated.div>
  );
}

// Modals nest. A popover's `anchor` is its { top, right } in the window.
export function Modal({ open, onClose, kind = settings.kind, anchor, children }) {
  const close = useRef(null);
  close.current = onClose;
  useEffect(() => {
    if (!open) return;
    const onKey = (event) => event.key === "Escape" && settings.closeOnEscape && stack.at(-1) === onKey && close.current();
    stack.push(onKey);
    window.addEventListener("keydown", onKey);
    return () => {
      stack.splice(stack.indexOf(onKey), 1);
      window.removeEventListener("keydown", onKey);
    };
  }, [open]);

  const transitions = useTransition(open, { from: { progress: 0 }, enter: { progress: 1 }, leave: { progress: 0 }, config });
  const pointerEvents = settings.clickThrough && !open ? "none" : "auto";
  return transitions(
    ({ progress }, isShown) =>
      isShown &&
      createPortal(
        // Events bubble through portals, and would drag the sheet beneath.
        <div onPointerDown={(event) => event.stopPropagation()} style={{ position: "fixed", inset: 0, display: "grid", pointerEvents }}>
          <animated.div
            onClick={() => settings.closeOnBackdrop && onClose()}
            style={{ position: "absolute", inset: 0, background: "black", opacity: progress.to([0, 1], [0, settings.backdrop], "clamp") }}
          />
          <Panel {...{ kind, progress, anchor, onClose }}>{children}</Panel>
        </div>,
        document.body,
      ),
  );
}
