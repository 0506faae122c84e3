const styles = `
@layer base, components;
@layer components {
  .spring-flip {
    display: inline-grid; width: 340px; max-width: 100%; min-height: 212px; color: white;
    border-radius: var(--spring-radius, 20px);
  }
  .spring-flip-face {
    grid-area: 1 / 1; padding: 24px; border-radius: inherit; backface-visibility: hidden;
    box-shadow: /*:shadow*/;
  }
  .spring-flip-front { background: var(--spring-accent, #5b47e6); }
  .spring-flip-back { background: var(--spring-back, #241a5e); }
}`;

«export interface FlipCardProps {
  flipped: boolean;
  front: ReactNode;
  back: ReactNode;
  config?: SpringConfig;
  className?: string;
}»

export function FlipCard({ flipped, front, back, config = defaultConfig, className = "" }«: FlipCardProps») {
  const { progress } = useSpring({ progress: flipped ? 1 : 0, config, immediate: useReducedMotion() });
  const rotate = settings.flipUpright ? "rotateX" : "rotateY";
  const turned = (degrees«: number») => ({
    transform: progress.to((t) => `perspective(${settings.perspective}px) ${rotate}(${180 * t + degrees}deg)`),
  });
  return (
    <div className={`spring-flip ${className}`}>
      <style href="spring-flip" precedence="spring">{styles}</style>
      <animated.div inert={flipped} className="spring-flip-face spring-flip-front" style={turned(0)}>
        {front}
      </animated.div>
      <animated.div inert={!flipped} className="spring-flip-face spring-flip-back" style={turned(180)}>
        {back}
      </animated.div>
    </div>
  );
}
