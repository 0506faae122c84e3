import { createContext, useContext, useImperativeHandle, useState } from "react";
import Animated, {
  scrollTo,
  useAnimatedReaction,
  useAnimatedRef,
  useAnimatedScrollHandler,
  useAnimatedStyle,
  useSharedValue,
  withSpring,
} from "react-native-reanimated";
/* values */
const STRIDE = settings.rowHeight + settings.gap;

function poseOf(index, offset, height) {
  "worklet";
  const y = settings.margin + index * STRIDE - offset;
  const inside = Math.min(Math.max(y, settings.margin), height - settings.margin - settings.rowHeight);
  const past = Math.abs(y - inside) / STRIDE;
  const scale = settings.edgeScale ** past;
  const piled = inside + Math.sign(y - inside) * (settings.pilePeek * past + ((1 - scale) * settings.rowHeight) / 2);
  return {
    opacity: settings.edgeOpacity ** past * Math.min(Math.max(settings.pileDepth - past, 0), 1),
    transform: [{ translateY: settings.stack ? piled - y : 0 }, { scale }],
    zIndex: -Math.ceil(past),
  };
}

const Scroll = createContext(null);

// The whole cell is posed, because zIndex only orders siblings.
function Cell({ index, style, onLayout, children }) {
  const { offset, height } = useContext(Scroll);
  const pose = useAnimatedStyle(() => poseOf(index, offset.value, height));
  return (
    <Animated.View onLayout={onLayout} style={[style, { height: settings.rowHeight, marginBottom: settings.gap }, pose]}>
      {children}
    </Animated.View>
  );
}

// ref.current.scrollToIndex(index) springs to a row.
export function SpringList({ data, renderItem, ref }) {
  const list = useAnimatedRef();
  const [view, setView] = useState({ width: 0, height: 0 });
  const offset = useSharedValue(0);
  const driven = useSharedValue(null);
  const onScroll = useAnimatedScrollHandler({
    onScroll(event) {
      offset.value = event.contentOffset.y;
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
      const content = data.length * STRIDE - settings.gap + 2 * settings.margin;
      if (driven.value === null) driven.value = offset.value;
      driven.value = animateTo(Math.max(0, Math.min(index * STRIDE, content - view.height)));
    },
  }));
  return (
    <Scroll.Provider value={{ offset, height: view.height }}>
      <Animated.FlatList
        ref={list}
        data={data}
        onScroll={onScroll}
        onLayout={(event) => setView(event.nativeEvent.layout)}
        removeClippedSubviews={false}
        contentContainerStyle={{ paddingTop: settings.margin, paddingBottom: settings.margin - settings.gap }}
        getItemLayout={(_, row) => ({ index: row, length: STRIDE, offset: settings.margin + row * STRIDE })}
        CellRendererComponent={Cell}
        renderItem={({ item }) => renderItem(item)}
      />
    </Scroll.Provider>
  );
}
