const STRIDE = settings.rowHeight + settings.gap;
const COLOURS = {
  light: { canvas: "#eff0f4", surface: "#ffffff" },
  dark: { canvas: "#0d0e12", surface: "#21232b" },
};

const useColours = () => COLOURS[useColorScheme() === "dark" ? "dark" : "light"];

«export interface SpringListHandle {
  scrollToIndex(index: number): void;
}

export interface SpringListProps<Item> {
  data: readonly Item[];
  renderItem: (item: Item) => ReactNode;
  config?: /*:configType*/;
  style?: StyleProp<ViewStyle>;
  rowStyle?: StyleProp<ViewStyle>;
  /** For NativeWind and the like. */
  className?: string;
  ref?: Ref<SpringListHandle>;
}»

// Props that keep a row from touch, the keyboard and screen readers while it cannot be seen.
function useUnseen(opacity«: DerivedValue<number>») {
  const [isUnseen, setUnseen] = useState(false);
  useAnimatedReaction(
    () => opacity.value < 0.01,
    (now, before) => {
      if (now !== before) runOnJS(setUnseen)(now);
    },
  );
  return isUnseen ? { "aria-hidden": true, inert: true, pointerEvents: "none"« as const» } : {};
}

// ref.current.scrollToIndex(index) springs to a row. With reduced motion, Reanimated jumps there.
function useSpringScroll«<Item>»({ data, config = defaultConfig, style, className, ref }«: SpringListProps<Item>») {
  const list = useAnimatedRef«<FlatList<Item>>»();
  const { canvas } = useColours();
  const [view, setView] = useState({ width: 0, height: 0 });
  const offset = useSharedValue(0);
  const greatest = useSharedValue(0);
  const driven = useSharedValue(0);
  const isDriven = useSharedValue(false);
  const onScroll = useAnimatedScrollHandler({
    onScroll(event) {
      offset.value = event.contentOffset.y;
      greatest.value = Math.max(greatest.value, offset.value);
    },
    onBeginDrag() {
      isDriven.value = false;
    },
  });
  useAnimatedReaction(
    () => driven.value,
    (y) => {
      if (isDriven.value) scrollTo(list, 0, y, false);
    },
  );
  useImperativeHandle(ref, () => ({
    scrollToIndex(index) {
      const content = Math.ceil(data.length / settings.columns) * STRIDE - settings.gap + 2 * settings.margin;
      const goal = Math.max(0, Math.min(index * STRIDE, content - view.height));
      if (!isDriven.value) driven.value = offset.value;
      isDriven.value = true;
      driven.value = /*:animate*/(goal, config, (hasArrived) => {
        if (hasArrived) {
          scrollTo(list, 0, goal, false);
          isDriven.value = false;
        }
      });
    },
  }));
  const listProps = {
    ref: list,
    data,
    className,
    style: [{ backgroundColor: canvas }, style],
    numColumns: settings.columns,
    onScroll,
    scrollEventThrottle: 1,
    onLayout: (event«: LayoutChangeEvent») => setView(event.nativeEvent.layout),
    removeClippedSubviews: false,
    contentContainerStyle: {
      paddingTop: settings.margin,
      paddingBottom: settings.margin - settings.gap,
      paddingHorizontal: 16,
    },
    getItemLayout: (_«: unknown», index«: number») => ({ index, length: STRIDE, offset: settings.margin + index * STRIDE }),
  };
  return { offset, greatest, view, listProps };
}
