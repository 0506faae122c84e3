function poseOf(index«: number», offset«: number», height«: number») {
  "worklet";
  const y = settings.margin + index * STRIDE - offset;
  const inside = Math.min(Math.max(y, settings.margin), height - settings.margin - settings.rowHeight);
  const past = Math.abs(y - inside) / STRIDE;
  const scale = settings.edgeScale ** past;
  const piled = inside + Math.sign(y - inside) * (settings.pilePeek * past + ((1 - scale) * settings.rowHeight) / 2);
  return { past, scale, shift: settings.stack ? piled - y : 0 };
}

«interface ScrollState {
  offset: SharedValue<number>;
  height: number;
  rowStyle: StyleProp<ViewStyle>;
}

interface CellProps {
  index: number;
  onLayout?: (event: LayoutChangeEvent) => void;
  children: ReactNode;
}»

const Scroll = createContext«<ScrollState | null>»(null);
const ROW = { height: settings.rowHeight, borderRadius: 16 };
const FACE«: ViewStyle» = { ...ROW, justifyContent: "center", padding: 10 };
// Animated.FlatList would put a cell of its own in place of ours.
const List = Animated.createAnimatedComponent(FlatList)« as unknown as typeof FlatList»;

// The whole cell is posed, because zIndex only orders siblings. Its backing keeps a pile from showing through.
function Cell({ index, onLayout, children }«: CellProps») {
  const { offset, height, rowStyle } = useContext(Scroll)«!»;
  const { canvas, surface } = useColours();
  const isFlat = useReducedMotion() || height === 0;
  const pose = useDerivedValue(() => (isFlat ? { past: 0, scale: 1, shift: 0 } : poseOf(index, offset.value, height)));
  const backing = useDerivedValue(() => Math.min(Math.max(settings.pileDepth - pose.value.past, 0), 1));
  const opacity = useDerivedValue(() => settings.edgeOpacity ** pose.value.past * backing.value);
  const placed = useAnimatedStyle(() => ({
    opacity: backing.value,
    transform: [{ translateY: pose.value.shift }, { scale: pose.value.scale }],
    zIndex: -Math.ceil(pose.value.past),
  }));
  const faded = useAnimatedStyle(() => ({ opacity: settings.edgeOpacity ** pose.value.past }));
  const unseen = useUnseen(opacity);
  return (
    <Animated.View
      {...unseen}
      onLayout={onLayout}
      style={[ROW, { marginBottom: settings.gap, backgroundColor: canvas }, placed]}
    >
      <Animated.View style={[FACE, { backgroundColor: surface }, rowStyle, faded]}>
        {children}
      </Animated.View>
    </Animated.View>
  );
}

export function SpringList«<Item>»(props«: SpringListProps<Item>») {
  const { offset, view, listProps } = useSpringScroll(props);
  return (
    <Scroll.Provider value={{ offset, height: view.height, rowStyle: props.rowStyle }}>
      <List {...listProps} CellRendererComponent={Cell} renderItem={({ item }) => <>{props.renderItem(item)}</>} />
    </Scroll.Provider>
  );
}
