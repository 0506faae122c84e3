const styles = `
@layer base, components;
@layer components {
  .spring-press {
    padding: 0; border: 0; border-radius: var(--spring-radius, 20px); background: none; outline-offset: 4px;
    font: inherit; text-align: inherit; cursor: pointer; color: /*:text*/;
  }
  .spring-press:disabled { opacity: 0.4; cursor: default; }
  .spring-press-face {
    display: block; padding: 10px; border-radius: inherit;
    box-shadow: /*:shadow*/;
    background: /*:surface*/;
  }
}`;

const [AWAY, HOVERED, PRESSED] = [0, 1, 2];

const scaleOf = (hovered«: number», pressed«: number») =>
  1 + hovered * (settings.hoverScale - 1) + pressed * (settings.pressScale - settings.hoverScale);

«export interface PressableProps extends ComponentProps<"button"> {
  config?: SpringConfig;
}»

// The button holds still and its face moves, so that it cannot slip out from under the pointer.
export function Pressable({ config = defaultConfig, className = "", children, ...props }«: PressableProps») {
  const [pointer, setPointer] = useState(AWAY);
  const [isKeyDown, setKeyDown] = useState(false);
  const level = props.disabled ? AWAY : isKeyDown ? PRESSED : pointer;
  const { hover, press } = useSpring({
    hover: level >= HOVERED ? 1 : 0,
    press: level === PRESSED ? 1 : 0,
    config,
    immediate: useReducedMotion(),
  });
  const point = (next«: number», handler«?: PointerEventHandler<HTMLButtonElement>») => {
    return (event«: PointerEvent<HTMLButtonElement>») => {
      setPointer(next);
      handler?.(event);
    };
  };
  return (
    <button
      {...props}
      className={`spring-press ${className}`}
      onPointerEnter={point(HOVERED, props.onPointerEnter)}
      onPointerDown={point(PRESSED, props.onPointerDown)}
      onPointerUp={point(HOVERED, props.onPointerUp)}
      onPointerLeave={point(AWAY, props.onPointerLeave)}
      onKeyDown={(event) => {
        setKeyDown(event.key === " " || event.key === "Enter");
        props.onKeyDown?.(event);
      }}
      onKeyUp={(event) => {
        setKeyDown(false);
        props.onKeyUp?.(event);
      }}
      onBlur={(event) => {
        setKeyDown(false);
        props.onBlur?.(event);
      }}
    >
      <style href="spring-press" precedence="spring">{styles}</style>
      <animated.span
        className="spring-press-face"
        style={{
          y: to([hover, press], (hovered, pressed) => settings.lift * (pressed - hovered)),
          scale: to([hover, press], scaleOf),
        }}
      >
        {children}
      </animated.span>
    </button>
  );
}
