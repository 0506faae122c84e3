// Fields and dialogs inside a component keep their own drags and keys.
function isClaimed({ target, currentTarget }«: SyntheticEvent») {
  const owner = «(»target« as Element)».closest("input, textarea, select, [contenteditable], [role=slider], dialog");
  return owner !== null && owner !== currentTarget && currentTarget.contains(owner);
}

// Props for an element to drag. The innermost takes the drag, and one that has moved clicks nothing.
function useSwipe(onDrag«: Handler<"drag">», options«: UserDragConfig», clickBound = 3) {
  const hasMoved = useRef(false);
  const bind = useDrag(
    (drag) => {
      hasMoved.current ||= drag.xy.some((px, axis) => Math.abs(px - drag.initial[axis]) > clickBound);
      if (hasMoved.current) getSelection()?.removeAllRanges();
      return onDrag(drag);
    },
    { threshold: 0, axisThreshold: { mouse: clickBound, touch: clickBound }, pointer: { keys: false }, ...options },
  );
  const handlers = bind();
  return {
    ...handlers,
    onPointerDownCapture() {
      hasMoved.current = false;
    },
    onPointerDown(event«: PointerEvent») {
      if (!handlers.onPointerDown || isClaimed(event)) return;
      event.stopPropagation();
      handlers.onPointerDown(event);
    },
    onClickCapture(event«: MouseEvent») {
      // A click from the keyboard has no detail.
      if (!hasMoved.current || event.detail === 0) return;
      event.preventDefault();
      event.stopPropagation();
    },
    onDragStart(event«: SyntheticEvent») {
      if (handlers.onPointerDown) event.preventDefault();
    },
  };
}
