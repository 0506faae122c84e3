const REDUCED_MOTION = "(prefers-reduced-motion: reduce)";

function watchMotion(onChange«: () => void») {
  const query = matchMedia(REDUCED_MOTION);
  query.addEventListener("change", onChange);
  return () => query.removeEventListener("change", onChange);
}

// react-spring's hook of this name would stop every animation on the page.
function useReducedMotion() {
  return useSyncExternalStore(watchMotion, () => matchMedia(REDUCED_MOTION).matches, () => false);
}
