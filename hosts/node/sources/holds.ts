/** The URLs that must not be asked for yet. It keeps no timers, so a wait may be of any length. */
export class Holds {
  private readonly holds = new Map<string, { readonly until: number; readonly reason: Error }>();
  private sweepAt = 1;

  add(url: URL, wait: number, reason: Error): void {
    const until = Date.now() + wait;
    if (until > (this.holds.get(url.href)?.until ?? 0)) this.holds.set(url.href, { until, reason });
    if (this.holds.size >= this.sweepAt) this.sweep();
  }

  /** Throws the same reason each time, so that a stale call is not reported anew. */
  check(url: URL): void {
    const hold = this.holds.get(url.href);
    if (hold !== undefined && Date.now() < hold.until) throw hold.reason;
  }

  private sweep(): void {
    const now = Date.now();
    for (const [href, { until }] of this.holds) if (until <= now) this.holds.delete(href);
    this.sweepAt = 2 * this.holds.size;
  }
}
