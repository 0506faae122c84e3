// Stands in for React, the gesture handler and Reanimated's UI thread. The animations are Reanimated's own.

import { withDecay } from "untyped:react-native-reanimated/src/animation/decay/decay.ts";
import { withTiming } from "untyped:react-native-reanimated/src/animation/timing.ts";
import { Easing } from "untyped:react-native-reanimated/src/Easing.ts";

interface Animation {
  current: number;
  callback?: (isFinished: boolean) => void;
  onStart(animation: Animation, value: unknown, now: number, previous?: Animation): void;
  onFrame(animation: Animation, now: number): boolean;
}

export const device = {
  now: 0,
  width: 0,
  state: {} as object,
  handlers: {} as Record<string, (event: object) => void>,
  reactions: [] as Array<() => void>,
};

class SharedValue {
  animation?: Animation;
  private previous?: Animation;
  constructor(private current: unknown) {}

  get value(): unknown {
    return this.current;
  }

  set value(next: unknown) {
    this.animation = (next as Animation | undefined)?.onFrame ? (next as Animation) : undefined;
    if (this.animation) this.animation.onStart(this.animation, this.current, device.now, this.previous);
    else this.current = next;
    this.previous = this.animation;
  }

  /** Moves its animation on to the present. */
  step(): void {
    const { animation } = this;
    if (!animation) return;
    const isFinished: boolean = animation.onFrame(animation, device.now);
    const hasMoved: boolean = this.current !== animation.current;
    this.current = animation.current;
    if (isFinished) (this.animation = undefined), animation.callback?.(true);
    if (hasMoved && !(isFinished && this.animation)) device.reactions.forEach((react) => react());
  }
}

export type { SharedValue };
export { Easing, withDecay, withTiming };
export const withSpring = undefined;
export const useSharedValue = (first: unknown): SharedValue => new SharedValue(first);
export const useDerivedValue = (work: () => unknown): object => ({ get value() { return work(); } });
export const useAnimatedReaction = (_: unknown, react: () => void): void => void device.reactions.push(react);
export const cancelAnimation = (shared: SharedValue): void => void (shared.value = shared.value);
export const measure = (): object => ({ width: device.width });
export const runOnJS = <T>(work: T): T => work;
export const scheduleOnRN = (work: () => void): void => work();
export const useCallback = <T>(work: T): T => work;
export const useMemo = <T>(work: () => T): T => work();
export const useRef = <T>(current?: T): object => ({ current });
export const useAnimatedRef = useRef;
export const useGlobalState = (): object => device.state;
export const usePanGestureProxy = (handlers: typeof device.handlers): void => void (device.handlers = handlers);
export const I18nManager = { isRTL: false };
export const GestureDetector = undefined;
export default { useCallback, useMemo, useRef, createElement: (): null => null };
