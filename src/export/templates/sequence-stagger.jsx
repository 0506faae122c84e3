«export interface StaggerProps {
  open: boolean;
  config?: SpringConfig;
  className?: string;
  children?: ReactNode;
}»

// Every row makes the same move, each a little later.
export function Stagger({ open, config = defaultConfig, className, children }«: StaggerProps») {
  const rows = Children.toArray(children);
  const immediate = useReducedMotion();
  const delayOf = (row«: number») => (immediate ? 0 : settings.childDelayMs + row * settings.staggerMs);
  const springs = useSprings(
    rows.length,
    rows.map((_, row) => ({ progress: open ? 1 : 0, delay: delayOf(row), config, immediate })),
  );
  return <Rows rows={rows} springs={springs} isOpen={() => open} className={className} />;
}
