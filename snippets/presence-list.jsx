import { animated, useTransition } from "@react-spring/web";
/*:imports*/

/*:values*/

// Each item needs an `id`. The first is at the anchored edge, and the slots are `pitch` px apart.
export function PresenceList({ items, pitch, children: render }) {
  const place = (item) => ({ [settings.anchor]: pitch * items.findIndex((other) => other.id === item.id) });
  const transitions = useTransition(items, {
    keys: (item) => item.id,
    from: (item) => ({ ...settings.from, ...place(item) }),
    enter: (item) => ({ ...settings.enter, ...place(item), config: enterConfig, delay: settings.enterDelayMs }),
    update: (item) => ({ ...place(item), config }),
    leave: { ...settings.leave, config: leaveConfig, delay: settings.leaveDelayMs },
  });
  return (
    <div style={{ position: "relative", height: pitch * items.length }}>
      {transitions((style, item) => (
        <animated.div style={{ ...style, position: "absolute", width: "100%" }}>{render(item)}</animated.div>
      ))}
    </div>
  );
}
