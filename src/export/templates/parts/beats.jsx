// How many half cycles have begun, the first of them after `delayMs`. With reduced motion only that one does.
function useBeats(delayMs«: number», isStill«: boolean») {
  const [beats, setBeats] = useState(delayMs > 0 ? 0 : 1);
  useEffect(() => {
    if (isStill) return;
    const halfMs = settings.periodMs / 2;
    let dueMs = performance.now() + (delayMs || halfMs);
    let timer = setTimeout(function beat() {
      setBeats((before) => before + 1);
      // Counted from the start, so that late timers do not add up.
      dueMs += halfMs * Math.max(Math.ceil((performance.now() - dueMs) / halfMs), 1);
      timer = setTimeout(beat, dueMs - performance.now());
    }, delayMs || halfMs);
    return () => clearTimeout(timer);
  }, [delayMs, isStill]);
  return isStill ? 1 : beats;
}

«export interface LoaderProps {
  label?: string;
  config?: SpringConfig;
  className?: string;
}»
