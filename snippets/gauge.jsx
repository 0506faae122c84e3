import { animated, useSpring } from "@react-spring/web";
/*:imports*/

/*:values*/

const RADIUS = 125;
const clamp = (share) => Math.min(Math.max(share, 0), 1);
const shareOf = (value) => clamp((value - settings.min) / (settings.max - settings.min));

function pointAt(share, out = 0) {
  const angle = ((settings.startAngle + share * settings.sweep) * Math.PI) / 180;
  return [(RADIUS + out) * Math.sin(angle), -(RADIUS + out) * Math.cos(angle)];
}

// The band less its corner radius, which a round-joined stroke then gives back.
function band(share, width, corner) {
  const inset = Math.min(corner / RADIUS / ((Math.abs(settings.sweep) * Math.PI) / 180), share / 2);
  const edge = (out) => Array.from({ length: 91 }, (_, step) => pointAt(inset + ((share - 2 * inset) * step) / 90, out));
  return share > 0 ? `M${[...edge(width / 2 - corner), ...edge(corner - width / 2).reverse()].join("L")}Z` : "";
}

export function Gauge({ value = settings.value }) {
  const spring = useSpring({ from: { share: shareOf(settings.startValue) }, to: { share: shareOf(value) }, config });
  const share = spring.share.to(clamp);
  const arcCorner = Math.min(settings.arcRadius, settings.arcWidth / 2);
  const trackCorner = Math.min(settings.trackRadius, settings.trackWidth / 2);
  const number = (at) => (settings.min + at * (settings.max - settings.min)).toFixed(settings.decimals) + settings.unit;
  const labelOut = Math.max(settings.arcWidth, settings.trackWidth) / 2 + 18;
  return (
    <svg
      role="meter"
      aria-label={settings.label}
      aria-valuemin={settings.min}
      aria-valuemax={settings.max}
      aria-valuenow={value}
      viewBox="-190 -190 380 380"
      fill="currentColor"
      textAnchor="middle"
      strokeLinejoin="round"
    >
      <path d={band(1, settings.trackWidth, trackCorner)} stroke="currentColor" strokeWidth={2 * trackCorner} opacity="0.15" />
      <animated.path
        d={share.to((at) => band(at, settings.arcWidth, arcCorner))}
        fill={share.to(settings.colours)}
        stroke={share.to(settings.colours)}
        strokeWidth={2 * arcCorner}
      />
      <animated.text y="12" fontSize="56" fontWeight="600" style={{ fontVariantNumeric: "tabular-nums" }}>
        {share.to(number)}
      </animated.text>
      <text y="48">{settings.label}</text>
      {settings.endLabels &&
        [settings.min, settings.max].map((label, end) => (
          <text key={end} transform={`translate(${pointAt(0.012 + 0.976 * end, labelOut)})`} fontSize="14">
            {label}
          </text>
        ))}
    </svg>
  );
}
