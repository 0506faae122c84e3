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

export function SpringList({ data, renderItem, ref }) {
  const { offset, view, listProps } = useSpringScroll(ref, data);
  return (
    <Scroll.Provider value={{ offset, height: view.height }}>
      <Animated.FlatList
        {...listProps}
        CellRendererComponent={Cell}
        renderItem={({ item }) => renderItem(item)}
      />
    </Scroll.Provider>
  );
}
