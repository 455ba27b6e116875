import type { View } from "../live/views/view.js";

/** Shows the rows of a view as the very objects that an earlier view had for them, so that `memo` skips them. */
export class KeptRows<R> {
  private readonly earlierFor = new WeakMap<object, R>();
  private own: readonly R[] | undefined = undefined;
  private shown: readonly R[];
  private hasMatches = false;

  /** `earlier` has the other view's rows by their text, in order. It is dropped once this view has rows of its own. */
  constructor(private earlier?: ReadonlyMap<string, R>) {
    this.shown = [...(earlier?.values() ?? [])];
  }

  /** The same array until a row comes or goes. */
  of(view: View<R>): readonly R[] {
    if (this.earlier !== undefined) {
      if (view.error !== undefined) return this.shown;
      this.match(view, this.earlier);
      this.earlier = undefined;
    }
    const { rows } = view;
    if (rows === this.own) return this.shown;
    this.own = rows;
    return (this.shown = this.hasMatches ? rows.map((row) => this.earlierFor.get(row as object) ?? row) : rows);
  }

  /** For the view that takes this one's place. */
  after(view: View<R>): KeptRows<R> {
    const rows = this.of(view);
    return new KeptRows(this.earlier ?? new Map(view.text.map((text, i) => [JSON.stringify(text), rows[i]])));
  }

  private match({ rows, text }: View<R>, earlier: ReadonlyMap<string, R>): void {
    rows.forEach((row, i) => {
      const same = earlier.get(JSON.stringify(text[i]));
      if (same === undefined) return;
      this.earlierFor.set(row as object, same);
      this.hasMatches = true;
    });
  }
}
