/** Counts the calls that wait for each place, so that its fetches are cancelled when the last of them has been aborted. */
export class Demand {
  private readonly places = new Map<string, { readonly controller: AbortController; waiting: number }>();

  /** `work` gets the signal that cancels the place's fetches. */
  async during<T>(place: string, own: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const entry = this.places.get(place) ?? { controller: new AbortController(), waiting: 0 };
    this.places.set(place, entry);
    entry.waiting++;
    let hasLeft = false;
    const leave = (): void => {
      if (hasLeft) return;
      hasLeft = true;
      if (--entry.waiting > 0) return;
      this.places.delete(place);
      if (own?.aborted) entry.controller.abort(new Cancelled());
    };
    own?.addEventListener("abort", leave);
    try {
      return await work(entry.controller.signal);
    } finally {
      own?.removeEventListener("abort", leave);
      leave();
    }
  }
}

/** Nobody was waiting for the fetch any more. */
export class Cancelled extends Error {
  constructor() {
    super("the request was cancelled");
  }
}
