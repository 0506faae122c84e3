const styles = `
@layer base, components;
@layer components {
  .spring-gauge {
    display: block; width: 100%; max-width: 380px; font-variant-numeric: tabular-nums;
    color: /*:text*/;
  }
  .spring-gauge-track { color: /*:line*/; }
  .spring-gauge-label { fill: /*:subdued*/; }
}`;

const RADIUS = 125;
// The width that the words inside the ring have, and about how much of its size one character takes.
const INNER_WIDTH = 170;
const GLYPH_WIDTH = 0.6;

const clamp = (share«: number») => Math.min(Math.max(share, 0), 1);
const shareOf = (value«: number») => clamp((value - settings.min) / (settings.max - settings.min));
const fit = (ems«: number») => `scale(${Math.min(INNER_WIDTH / (GLYPH_WIDTH * ems), 1)})`;

function numberAt(share«: number») {
  // Rounding twice turns -0 into 0.
  const rounded = Number((settings.min + share * (settings.max - settings.min)).toFixed(settings.decimals));
  return rounded.toFixed(settings.decimals);
}

function pointAt(share«: number», out = 0) {
  const angle = ((settings.startAngle + share * settings.sweep) * Math.PI) / 180;
  return [Math.sin(angle), -Math.cos(angle)].map((unit) => ((RADIUS + out) * unit).toFixed(2));
}

// The band less its corner radius, which a round-joined stroke then gives back.
function band(share«: number», width«: number», corner«: number») {
  const inset = Math.min(corner / RADIUS / ((Math.abs(settings.sweep) * Math.PI) / 180), share / 2);
  const edge = (out«: number») =>
    Array.from({ length: 91 }, (_, step) => pointAt(inset + ((share - 2 * inset) * step) / 90, out));
  return share > 0 ? `M${[...edge(width / 2 - corner), ...edge(corner - width / 2).reverse()].join("L")}Z` : "";
}

«export interface GaugeProps {
  value?: number;
  label?: string;
  config?: SpringConfig;
  className?: string;
}»

export function Gauge({
  value = settings.value,
  label = settings.label,
  config = defaultConfig,
  className = "",
}«: GaugeProps») {
  const spring = useSpring({
    from: { share: shareOf(settings.startValue) },
    to: { share: shareOf(value) },
    config,
    immediate: useReducedMotion(),
  });
  const share = spring.share.to(clamp);
  const arcCorner = Math.min(settings.arcRadius, settings.arcWidth / 2);
  const trackCorner = Math.min(settings.trackRadius, settings.trackWidth / 2);
  const labelOut = Math.max(settings.arcWidth, settings.trackWidth) / 2 + 18;
  // Where the ends nearly meet, each label steps back along its own side.
  const labelBack = Math.abs(settings.sweep) > 315 ? 0.025 : 0;
  return (
    <>
      <style href="spring-gauge" precedence="spring">{styles}</style>
      <svg
        role="meter"
        aria-label={label || "Gauge"}
        aria-valuemin={settings.min}
        aria-valuemax={settings.max}
        aria-valuenow={Math.min(Math.max(value, settings.min), settings.max)}
        aria-valuetext={numberAt(shareOf(value)) + settings.unit}
        className={`spring-gauge ${className}`}
        viewBox="-190 -190 380 380"
        fill="currentColor"
        textAnchor="middle"
        strokeLinejoin="round"
      >
        <path
          className="spring-gauge-track"
          d={band(1, settings.trackWidth, trackCorner)}
          stroke="currentColor"
          strokeWidth={2 * trackCorner}
        />
        <animated.path
          d={share.to((at) => band(at, settings.arcWidth, arcCorner))}
          fill={share.to(colours)}
          stroke={share.to(colours)}
          strokeWidth={2 * arcCorner}
        />
        <animated.text
          y="13"
          fontWeight="600"
          transform={share.to((at) => fit(60 * numberAt(at).length + 24 * settings.unit.length))}
        >
          <animated.tspan fontSize="60">{share.to(numberAt)}</animated.tspan>
          <tspan className="spring-gauge-label" dx="2" fontSize="24">
            {settings.unit}
          </tspan>
        </animated.text>
        <text className="spring-gauge-label" fontSize="16" transform={`translate(0 48) ${fit(16 * label.length)}`}>
          {label}
        </text>
        {settings.endLabels &&
          [settings.min, settings.max].map((number, end) => (
            <text
              key={end}
              className="spring-gauge-label"
              y="5"
              fontSize="14"
              transform={`translate(${pointAt(end ? 1 - labelBack : labelBack, labelOut)})`}
            >
              {number}
            </text>
          ))}
      </svg>
    </>
  );
}
