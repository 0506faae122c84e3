function Child({ index, offset, greatest, view, children }) {
  const { start, end, order, trigger, fixate } = settings.reveals[index % settings.reveals.length];
  const top = settings.margin + Math.floor(index / settings.columns) * STRIDE;
  const begins = top - view.height + (view.height * trigger) / 100;
  const width = (view.width - settings.gap) / settings.columns - settings.gap;
  const due = useDerivedValue(() => Math.min(Math.max(((fixate ? greatest : offset).value - begins) / settings.rowHeight, 0), 1));
  const progress = useDerivedValue(() => withSpring(due.value, chase));
  const pose = useAnimatedStyle(() => {
    const mix = (from, to) => from + (to - from) * progress.value;
    const px = (length, own) => parseFloat(length) * (length.endsWith("%") ? own / 100 : 1);
    const steps = {
      translate: [
        { translateX: mix(px(start.x, width), px(end.x, width)) },
        { translateY: mix(px(start.y, settings.rowHeight), px(end.y, settings.rowHeight)) },
      ],
      rotate: [{ rotate: `${mix(start.rotate, end.rotate)}deg` }],
      scale: [{ scale: mix(start.scale, end.scale) }],
    };
    return { opacity: mix(start.opacity, end.opacity), transform: order.flatMap((name) => steps[name]) };
  });
  const box = { width, height: settings.rowHeight, marginLeft: settings.gap, marginBottom: settings.gap };
  return <Animated.View style={[box, pose]}>{children}</Animated.View>;
}

export function SpringList({ data, renderItem, ref }) {
  const { offset, greatest, view, listProps } = useSpringScroll(ref, data);
  return (
    <Animated.FlatList
      {...listProps}
      extraData={view}
      renderItem={({ item, index }) => (
        <Child index={index} offset={offset} greatest={greatest} view={view}>
          {renderItem(item)}
        </Child>
      )}
    />
  );
}
