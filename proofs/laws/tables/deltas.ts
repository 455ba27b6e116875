import type { Delta, Row, View } from "../../../index.js";
import { HOLDS, type Law, law, located, violated } from "../verdict.js";
import { replayWatched, usable } from "./watched.js";

/** What a view showed before a change. Rows are told apart by identity, since a row that stays is the same object. */
interface Shown {
  readonly rows: readonly Row[];
  readonly error: string | undefined;
}

export const deltasAddUp: Law = law(function* (sample, options) {
  const shown = new Map<View, Shown>();
  for (const { moment, watched } of replayWatched(sample, options)) {
    yield usable(moment);
    for (const { view, goal, deltas } of watched) {
      const [before, after] = [shown.get(view), { rows: view.rows, error: view.error?.message }];
      const heard = deltas.splice(0);
      shown.set(view, after);
      if (before === undefined) continue;
      // The view's own inputs follow the goal's in a second step.
      const steps = moment.outcome !== "accepted" ? 0 : Object.keys(moment.change?.set ?? {}).length > 0 ? 2 : 1;
      const complaint =
        heard.length > steps
          ? `its subscriber was called ${heard.length} times, and the change was ${moment.outcome}`
          : discrepancy(before, heard, after);
      yield complaint === undefined ? HOLDS : located(`${moment.place}: the view ${goal}`, violated(complaint));
    }
  }
});

function discrepancy(before: Shown, deltas: readonly Delta[], after: Shown): string | undefined {
  if (deltas.length === 0 && before.rows !== after.rows) return "it has another array of rows, and nobody heard";
  const rows = new Set(before.rows);
  let { error } = before;
  for (const { added, removed, text, error: next } of deltas) {
    const moved = [...text.added, ...text.removed].map((row) => JSON.stringify(row));
    if (moved.length === 0 && next?.message === error) return "a delta says nothing";
    if (moved.length > 0 && next !== undefined) return "its rows changed while its goal throws";
    if (new Set(moved).size < moved.length) return "a delta names a row twice";
    if (!removed.every((row) => rows.delete(row))) return "a delta removes a row that was not there";
    for (const row of added) rows.add(row);
    error = next?.message;
  }
  if (error !== after.error) return "its error changed, and nobody heard";
  const addsUp = rows.size === after.rows.length && after.rows.every((row) => rows.has(row));
  return addsUp ? undefined : `the deltas add up to ${rows.size} rows that are not its ${after.rows.length}`;
}
