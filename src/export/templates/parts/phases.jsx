«interface Paces {
  config?: SpringConfig;
  enterConfig?: SpringConfig;
  leaveConfig?: SpringConfig;
}»

// What useTransition needs, from a component's props.
function usePhases({ config = defaultConfig, enterConfig = /*:enterConfig*/, leaveConfig = /*:leaveConfig*/ }«: Paces») {
  return {
    from: settings.from,
    enter: { ...settings.enter, config: enterConfig, delay: settings.enterDelayMs },
    leave: { ...settings.leave, config: leaveConfig, delay: settings.leaveDelayMs },
    config,
    immediate: useReducedMotion(),
  };
}
