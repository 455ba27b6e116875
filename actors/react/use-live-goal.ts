import { useEffect, useMemo, useState, useSyncExternalStore } from "react";
import type { Answer } from "../answer.js";
import type { LiveGoal } from "../live/live-goal.js";
import type { Stale } from "../live/sources/staleness.js";
import type { LiveOptions, Program } from "../program.js";
import type { Fields, Values } from "../values.js";

export interface LiveGoalState<Shape extends Fields = Values> {
  readonly live: LiveGoal<Shape>;
  readonly answer: Answer<Shape>;
  /** The answer's. */
  readonly values: Readonly<Shape>;
  readonly stale: readonly Stale[];
}

/** Follows a goal that somebody else has opened, and will close. */
export function useLiveGoal<Shape extends Fields>(live: LiveGoal<Shape>): LiveGoalState<Shape>;
/** Opens a goal for this component. The options count only then: it opens anew if the program or the goal differs. */
export function useLiveGoal<Shape extends Fields = Values>(
  program: Program,
  goal?: string,
  options?: LiveOptions<NoInfer<Shape>>,
): LiveGoalState<Shape>;
export function useLiveGoal(from: Program | LiveGoal, goal?: string, options: LiveOptions = {}): LiveGoalState {
  const held = useHeld(from, goal, options);
  const { live } = held;
  useEffect(() => void (held.options = options));
  useEffect(() => held.mount(), [held]);
  const answer = useSyncExternalStore(live.subscribe, live.getSnapshot, live.getSnapshot);
  const stale = useSyncExternalStore(held.subscribeToStale, held.getStale, held.getStale);
  return useMemo(() => ({ live, answer, values: answer.values, stale }), [live, answer, stale]);
}

/** In state, because React is free to forget a memo, and the user's edits would go with it. */
function useHeld(from: Program | LiveGoal, goal: string | undefined, options: LiveOptions): Held {
  const [held, setHeld] = useState(() => new Held(from, goal, options));
  if (held.from === from && held.goal === goal) return held;
  const next = new Held(from, goal, options);
  setHeld(next);
  return next;
}

class Held {
  readonly live: LiveGoal;
  private readonly startsPaused: boolean;
  private isMounted = false;

  constructor(
    readonly from: Program | LiveGoal,
    readonly goal: string | undefined,
    /** Those of the latest render, whose callbacks are the ones to call. */
    public options: LiveOptions,
  ) {
    if (typeof from?.query !== "function") throw new TypeError("useLiveGoal() takes a program or a live goal first.");
    const onError = (error: unknown): void => (this.options.onError ?? console.error)(error);
    const onStale = (stale: readonly Stale[]): void => this.options.onStale?.(stale);
    this.startsPaused = options.paused === true;
    this.live = "open" in from ? from.open(goal, { ...options, onError, onStale, paused: true }) : from;
  }

  /**
   * React may throw a render away, or mount a component again, so its own goal is paused and never closed. It then
   * holds no timer and no request, and is garbage like any other state.
   */
  mount(): (() => void) | undefined {
    if (this.live === this.from) return undefined;
    this.isMounted = true;
    if (!this.startsPaused) this.live.resume();
    return () => {
      this.isMounted = false;
      // StrictMode mounts again at once, and the fetches should not start over for that.
      queueMicrotask(() => this.isMounted || this.live.pause());
    };
  }

  readonly getStale = (): readonly Stale[] => this.live.stale;

  readonly subscribeToStale = (listener: () => void): (() => void) =>
    this.live.dispatcher.staleSubscribers.add(listener, this.live.closed);
}
