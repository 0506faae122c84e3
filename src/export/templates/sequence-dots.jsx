const styles = `
@layer base, components;
@layer components {
  .spring-dots {
    display: flex; gap: 12px; padding-top: 36px;
    color: /*:accent*/;
  }
  .spring-dots-dot { width: 20px; height: 20px; border-radius: 50%; background: currentColor; }
}`;

function Dot({ delayMs, config }«: { delayMs: number; config: SpringConfig }») {
  const immediate = useReducedMotion();
  const beats = useBeats(delayMs, immediate);
  const { progress } = useSpring({ from: { progress: 0 }, to: { progress: beats % 2 }, config, immediate });
  const y = progress.to([0, 1], [0, immediate ? 0 : -36]);
  return <animated.div className="spring-dots-dot" style={{ y, opacity: progress.to([0, 1], [0.4, 1]) }} />;
}

export function LoadingDots({ label = "Loading", config = defaultConfig, className = "" }«: LoaderProps») {
  return (
    <div role="progressbar" aria-label={label} className={`spring-dots ${className}`}>
      <style href="spring-dots" precedence="spring">{styles}</style>
      {Array.from({ length: settings.count }, (_, dot) => (
        <Dot key={dot} delayMs={dot * settings.staggerMs} config={config} />
      ))}
    </div>
  );
}
