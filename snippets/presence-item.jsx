import { animated, useTransition } from "@react-spring/web";
/*:imports*/

/*:values*/

// The child stays mounted until its exit ends, and turns back if `show` changes on the way.
export function Presence({ show, children }) {
  const transitions = useTransition(show, {
    from: settings.from,
    enter: { ...settings.enter, config: enterConfig, delay: settings.enterDelayMs },
    leave: { ...settings.leave, config: leaveConfig, delay: settings.leaveDelayMs },
  });
  return transitions((style, isShown) => isShown && <animated.div style={style}>{children}</animated.div>);
}
