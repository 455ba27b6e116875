import type { PrologError } from "../../machine/terms/prolog-error.js";
import type { Row } from "../live/views/rows.js";
import type { View } from "../live/views/view.js";
import type { KeptRows } from "./kept-rows.js";

export interface ViewResult<R = Row> {
  readonly rows: readonly R[];
  /** Set while the view's goal throws. The last rows stay meanwhile. */
  readonly error: PrologError | undefined;
}

/** Milliseconds from a render until React must listen. Any less, and a slow render would cost its fetches twice. */
const GRACE = 1000;

/**
 * Keeps a view open for as long as React listens. A render on a server, or one that is thrown away, never comes to
 * listen, so the view closes by itself. If React comes back after all, it opens again.
 */
export class ViewLease<R> {
  private view: View<R> | undefined = undefined;
  private listeners = 0;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private result: ViewResult<R> | undefined = undefined;

  /** It opens nothing yet, since StrictMode makes a second one and never reads it. */
  constructor(
    private readonly open: () => View<R>,
    private readonly kept: KeptRows<R>,
  ) {}

  readonly getSnapshot = (): ViewResult<R> => {
    const view = this.opened();
    const [rows, { error }] = [this.kept.of(view), view];
    if (this.result?.rows !== rows || this.result.error !== error) this.result = { rows, error };
    return this.result;
  };

  readonly subscribe = (listener: () => void): (() => void) => {
    const unsubscribe = this.opened().subscribe(listener);
    this.listeners++;
    this.stopTimer();
    // The rows may have changed while an Activity hid the component.
    listener();
    return () => {
      unsubscribe();
      this.listeners--;
      // StrictMode subscribes again at once.
      queueMicrotask(this.closeIfIdle);
    };
  };

  /** Its rows, for the lease that takes its place. */
  bequeath(): KeptRows<R> | undefined {
    return this.view && this.kept.after(this.view);
  }

  private opened(): View<R> {
    if (this.view?.closed === false) return this.view;
    this.view?.reopen();
    const view = (this.view ??= this.open());
    // It stays closed if its goal is.
    if (view.closed) return view;
    this.timer = setTimeout(this.closeIfIdle, GRACE);
    // It is no reason for a server's process to stay alive. A browser has no such method.
    this.timer.unref?.();
    return view;
  }

  private readonly closeIfIdle = (): void => {
    this.stopTimer();
    if (this.listeners === 0) this.view?.close();
  };

  private stopTimer(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
