const styles = `
@layer base, components;
@layer components {
  .spring-resize {
    min-height: 56px; border-radius: var(--spring-radius, 8px);
    background: /*:accent*/;
    color: /*:onAccent*/;
  }
}`;

«export interface ResizingBoxProps {
  open: boolean;
  config?: SpringConfig;
  className?: string;
  children?: ReactNode;
}»

// Springing a progress and leaving the units to calc() is right at every viewport size.
export function ResizingBox({ open, config = defaultConfig, className = "", children }«: ResizingBoxProps») {
  const { progress } = useSpring({ progress: open ? 1 : 0, config, immediate: useReducedMotion() });
  const width = progress.to((t) => `calc(${settings.from} * ${(1 - t).toFixed(5)} + ${settings.to} * ${t.toFixed(5)})`);
  return (
    <animated.div className={`spring-resize ${className}`} style={{ width }}>
      <style href="spring-resize" precedence="spring">{styles}</style>
      {children}
    </animated.div>
  );
}
