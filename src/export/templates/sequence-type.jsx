const styles = `
@layer base, components;
@layer components {
  .spring-type {
    display: inline-flex; flex-wrap: wrap; justify-content: center; column-gap: 0.28em;
    font-size: clamp(34px, 11vw, 68px); font-weight: 600; line-height: 1.2;
    color: /*:text*/;
  }
  .spring-type-word { display: flex; }
}`;

const ACCENT = "/*:accent*/";

const lettersOf = (word«: string») => Array.from(new Intl.Segmenter().segment(word), ({ segment }) => segment);
const inkAt = (t«: number») =>
  `color-mix(in srgb, currentColor ${(100 * Math.min(Math.max(t, 0), 1) ** 4).toFixed(1)}%, ${ACCENT})`;

«export interface KineticTypeProps {
  open: boolean;
  text?: string;
  config?: SpringConfig;
  className?: string;
}»

// A screen reader is given the text whole, instead of piece by piece.
export function KineticType({ open, text = settings.text, config = defaultConfig, className = "" }«: KineticTypeProps») {
  const immediate = useReducedMotion();
  const words = (text.match(/\S+/g) ?? []).map((word) => (settings.byWord ? [word] : lettersOf(word)));
  const springs = useSprings(
    words.flat().length,
    words.flat().map((_, piece) => ({
      from: { progress: 0 },
      to: { progress: open ? 1 : 0 },
      delay: immediate ? 0 : settings.childDelayMs + piece * settings.staggerMs,
      config,
      immediate,
    })),
  );
  return (
    <span role="img" aria-label={text} aria-hidden={!open || !words.length} className={`spring-type ${className}`}>
      <style href="spring-type" precedence="spring">{styles}</style>
      {words.map((pieces, word) => (
        <span key={word} className="spring-type-word">
          {pieces.map((piece, place) => {
            const { progress } = springs[words.slice(0, word).flat().length + place];
            const y = progress.to((t) => `${1 - t}em`);
            return (
              <animated.span key={place} style={{ opacity: progress, y, color: progress.to(inkAt) }}>
                {piece}
              </animated.span>
            );
          })}
        </span>
      ))}
    </span>
  );
}
