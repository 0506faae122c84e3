import { createContext, useContext, useImperativeHandle, useState } from "react";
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
/*:imports*/

/*:values*/

const STRIDE = settings.rowHeight + settings.gap;

// ref.current.scrollToIndex(index) springs to a row.
function useSpringScroll(ref, data) {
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
  const listProps = {
    ref: list,
    data,
    numColumns: settings.columns,
    onScroll,
    onLayout: (event) => setView(event.nativeEvent.layout),
    removeClippedSubviews: false,
    contentContainerStyle: { paddingTop: settings.margin, paddingBottom: settings.margin - settings.gap },
    getItemLayout: (_, row) => ({ index: row, length: STRIDE, offset: settings.margin + row * STRIDE }),
  };
  return { offset, greatest, view, listProps };
}

