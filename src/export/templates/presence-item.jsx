const styles = `
@layer base, components;
@layer components {
  .spring-presence {
    padding: 10px; border-radius: var(--spring-radius, 24px);
    box-shadow: /*:shadow*/;
    background: /*:surface*/;
    color: /*:text*/;
  }
}`;

«export interface PresenceProps extends Paces {
  show: boolean;
  className?: string;
  children?: ReactNode;
}»

// The child stays mounted until its exit ends, and turns back if `show` changes on the way.
export function Presence({ show, className = "", children, ...paces }«: PresenceProps») {
  const transitions = useTransition(show ? ["shown"] : [], { ...usePhases(paces), keys: (key«: string») => key });
  return transitions((style) => (
    <animated.div inert={!show} className={`spring-presence ${className}`} style={style}>
      <style href="spring-presence" precedence="spring">{styles}</style>
      {children}
    </animated.div>
  ));
}
