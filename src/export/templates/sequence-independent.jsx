«export interface IndependentProps {
  open: readonly boolean[];
  config?: SpringConfig | SpringConfig[];
  className?: string;
  children?: ReactNode;
}»

// Each row has a spring of its own, and `open[row]` says where it goes. `config` is one for all, or one for each.
export function Independent({ open, config = defaultConfigs, className, children }«: IndependentProps») {
  const rows = Children.toArray(children);
  const immediate = useReducedMotion();
  const configs = [config].flat();
  const configOf = (row«: number») => configs[Math.min(row, configs.length - 1)];
  const springs = useSprings(
    rows.length,
    rows.map((_, row) => ({ progress: open[row] ? 1 : 0, config: configOf(row), immediate })),
  );
  return <Rows rows={rows} springs={springs} isOpen={(row) => open[row]} className={className} />;
}
