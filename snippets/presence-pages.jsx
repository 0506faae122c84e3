import { animated, useTransition } from "@react-spring/web";
/*:imports*/

/*:values*/

export function PageChange({ page, children: render }) {
  const transitions = useTransition(page, {
    initial: settings.enter,
    from: settings.from,
    enter: { ...settings.enter, config: enterConfig, delay: settings.enterDelayMs },
    leave: { ...settings.leave, config: leaveConfig, delay: settings.leaveDelayMs },
    exitBeforeEnter: settings.waitForExit,
  });
  return (
    <div style={{ display: "grid" }}>
      {transitions((style, shown) => (
        <animated.div style={{ ...style, gridArea: "1 / 1" }}>{render(shown)}</animated.div>
      ))}
    </div>
  );
}
