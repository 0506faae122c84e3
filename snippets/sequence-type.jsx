import { animated, useSprings } from "@react-spring/web";
/*:imports*/

/*:values*/

const lettersOf = (word) => Array.from(new Intl.Segmenter().segment(word), ({ segment }) => segment);

export function KineticType({ open, text = settings.text }) {
  const words = (text.match(/\S+/g) ?? []).map((word) => (settings.byWord ? [word] : lettersOf(word)));
  const delay = (piece) => settings.childDelayMs + piece * settings.staggerMs;
  const springs = useSprings(
    words.flat().length,
    words.flat().map((_, piece) => ({ from: { progress: 0 }, to: { progress: open ? 1 : 0 }, delay: delay(piece), config })),
  );
  let next = 0;
  return (
    <span role="img" aria-label={text} style={{ display: "inline-flex", flexWrap: "wrap", columnGap: "0.28em" }}>
      {words.map((pieces, word) => (
        <span key={word} style={{ display: "flex" }}>
          {pieces.map((piece, place) => {
            const { progress } = springs[next++];
            return (
              <animated.span key={place} style={{ opacity: progress, y: progress.to([0, 1], ["1em", "0em"]) }}>
                {piece}
              </animated.span>
            );
          })}
        </span>
      ))}
    </span>
  );
}
