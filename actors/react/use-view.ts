import { useMemo, useSyncExternalStore } from "react";
import type { PrologError } from "../../machine/terms/prolog-error.js";
import type { LiveGoal } from "../live/live-goal.js";
import { encodeValues } from "../live/records/encoded-change.js";
import type { Row } from "../live/views/rows.js";
import type { View, ViewOptions } from "../live/views/view.js";

export interface ViewResult<R = Row> {
  readonly rows: readonly R[];
  /** Set while the view's goal throws. The last rows stay meanwhile. */
  readonly error: PrologError | undefined;
}

/** The rows of a view, which opens anew when its goal, its inputs or its order differ in content. */
export function useView<R = Row>(live: Pick<LiveGoal, "view">, goal: string, options: ViewOptions = {}): ViewResult<R> {
  const content = JSON.stringify([encodeValues(options.inputs ?? {}), options.orderBy]);
  const { subscribe, getSnapshot } = useMemo(() => new Lease(live.view<R>(goal, options)), [live, goal, content]);
  return useSyncExternalStore(subscribe, getSnapshot, getSnapshot);
}

/**
 * Keeps a view open for as long as React listens. A render on a server, or one that is thrown away, never comes to
 * listen, so the view closes by itself. If React listens later after all, it opens again.
 */
class Lease<R> {
  private listeners = 0;
  private result: ViewResult<R> | undefined = undefined;

  constructor(private readonly view: View<R>) {
    this.closeIfIdle();
  }

  readonly getSnapshot = (): ViewResult<R> => {
    const { rows, error } = this.view;
    if (this.result?.rows !== rows || this.result.error !== error) this.result = { rows, error };
    return this.result;
  };

  readonly subscribe = (listener: () => void): (() => void) => {
    this.view.reopen();
    const unsubscribe = this.view.subscribe(listener);
    this.listeners++;
    return () => {
      unsubscribe();
      this.listeners--;
      this.closeIfIdle();
    };
  };

  private closeIfIdle(): void {
    setTimeout(() => this.listeners === 0 && this.view.close());
  }
}
