«interface Keyframe {
  opacity: number;
  rotate: number;
  scale: number;
  x: string;
  y: string;
}

interface Reveal {
  start: Keyframe;
  end: Keyframe;
  order: ("translate" | "rotate" | "scale")[];
  trigger: number;
  fixate: boolean;
}

interface ChildProps {
  index: number;
  offset: SharedValue<number>;
  greatest: SharedValue<number>;
  view: { width: number; height: number };
  chaseConfig: WithSpringConfig;
  style: StyleProp<ViewStyle>;
  children: ReactNode;
}»

function Child({ index, offset, greatest, view, chaseConfig, style, children }«: ChildProps») {
  const { start, end, order, trigger, fixate } = reveals[index % reveals.length];
  const { surface } = useColours();
  const isStill = useReducedMotion();
  const top = settings.margin + Math.floor(index / settings.columns) * STRIDE;
  const begins = top - view.height + (view.height * trigger) / 100;
  const width = (view.width - 32 + settings.gap) / settings.columns - settings.gap;
  const scrolled = fixate ? greatest : offset;
  const due = useDerivedValue(() => Math.min(Math.max((scrolled.value - begins) / settings.rowHeight, 0), 1));
  const progress = useDerivedValue(() => (isStill ? 1 : withSpring(due.value, chaseConfig)));
  const opacity = useDerivedValue(() => start.opacity + (end.opacity - start.opacity) * progress.value);
  const pose = useAnimatedStyle(() => {
    const mix = (from«: number», to«: number») => from + (to - from) * progress.value;
    const px = (length«: string», own«: number») => parseFloat(length) * (length.endsWith("%") ? own / 100 : 1);
    const steps = {
      translate: [
        { translateX: mix(px(start.x, width), px(end.x, width)) },
        { translateY: mix(px(start.y, settings.rowHeight), px(end.y, settings.rowHeight)) },
      ],
      rotate: [{ rotate: `${mix(start.rotate, end.rotate)}deg` }],
      scale: [{ scale: mix(start.scale, end.scale) }],
    };
    return { opacity: opacity.value, transform: order.map((name) => steps[name]).flat() };
  });
  const unseen = useUnseen(opacity);
  const box«: ViewStyle» = {
    width,
    height: settings.rowHeight,
    marginLeft: index % settings.columns ? settings.gap : 0,
    marginBottom: settings.gap,
    borderRadius: 16,
    overflow: "hidden",
    backgroundColor: surface,
  };
  return (
    <Animated.View {...unseen} style={[box, style, pose]}>
      {children}
    </Animated.View>
  );
}

// `config` scrolls to a row, and `chaseConfig` reveals the children.
export function SpringList«<Item>»(props«: SpringListProps<Item> & { chaseConfig?: WithSpringConfig }») {
  const { renderItem, rowStyle, chaseConfig = defaultChaseConfig } = props;
  const { listProps, ...scroll } = useSpringScroll(props);
  return (
    <Animated.FlatList
      {...listProps}
      // The children wait for the list's size, so that those in view start out revealed.
      data={scroll.view.height > 0 ? props.data : []}
      renderItem={({ item, index }) => (
        <Child {...scroll} index={index} chaseConfig={chaseConfig} style={rowStyle}>
          {renderItem(item)}
        </Child>
      )}
    />
  );
}
