«export interface TrailProps {
  open: boolean;
  config?: SpringConfig;
  className?: string;
  children?: ReactNode;
}»

// Each row chases the one before it.
export function Trail({ open, config = defaultConfig, className, children }«: TrailProps») {
  const rows = Children.toArray(children);
  const springs = useTrail(rows.length, { progress: open ? 1 : 0, config, immediate: useReducedMotion() });
  return <Rows rows={rows} springs={springs} isOpen={() => open} className={className} />;
}
