import { useImperativeHandle, useState } from "react";
import Animated, {
  scrollTo,
  useAnimatedReaction,
  useAnimatedRef,
  useAnimatedScrollHandler,
  useAnimatedStyle,
  useDerivedValue,
  useSharedValue,
  withSpring,
} from "react-native-reanimated";
/* values */
const STRIDE = settings.rowHeight + settings.gap;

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

// ref.current.scrollToIndex(index) springs to a row.
export function SpringList({ data, renderItem, ref }) {
  const list = useAnimatedRef();
  const [view, setView] = useState({ width: 0, height: 0 });
  const offset = useSharedValue(0);
  const greatest = useSharedValue(0);
  const driven = useSharedValue(null);
  const onScroll = useAnimatedScrollHandler({
    onScroll(event) {
      offset.value = event.contentOffset.y;
      greatest.value = Math.max(greatest.value, offset.value);
    },
    onBeginDrag() {
      driven.value = null;
    },
  });
  useAnimatedReaction(
    () => driven.value,
    (y) => y !== null && scrollTo(list, 0, y, false),
  );
  useImperativeHandle(ref, () => ({
    scrollToIndex(index) {
      const content = Math.ceil(data.length / settings.columns) * STRIDE - settings.gap + 2 * settings.margin;
      if (driven.value === null) driven.value = offset.value;
      driven.value = animateTo(Math.max(0, Math.min(index * STRIDE, content - view.height)));
    },
  }));
  return (
    <Animated.FlatList
      ref={list}
      data={data}
      numColumns={settings.columns}
      onScroll={onScroll}
      onLayout={(event) => setView(event.nativeEvent.layout)}
      removeClippedSubviews={false}
      contentContainerStyle={{ paddingTop: settings.margin, paddingBottom: settings.margin - settings.gap }}
      getItemLayout={(_, row) => ({ index: row, length: STRIDE, offset: settings.margin + row * STRIDE })}
      extraData={view}
      renderItem={({ item, index }) => (
        <Child index={index} offset={offset} greatest={greatest} view={view}>
          {renderItem(item)}
        </Child>
      )}
    />
  );
}
