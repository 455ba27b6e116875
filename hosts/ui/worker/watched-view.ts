import type { Delta, LiveGoal, TextRow, View } from "../../../index.js";
import { PrologError } from "../../../index.js";
import type { RowView, ViewRows } from "../protocol.js";
import { withoutPrompt } from "./typed.js";

const MOST_ROWS = 200;

/** A view, with what the last change did to it. One that cannot be opened has only its error. */
export class WatchedView {
  private view: View | undefined;
  private fault: string | undefined;
  private delta: Delta | undefined;

  constructor(
    live: LiveGoal,
    private readonly goal: string,
  ) {
    try {
      this.view = live.view(withoutPrompt(goal));
      this.view.subscribe((delta) => (this.delta = delta));
    } catch (error) {
      if (!(error instanceof PrologError)) throw error;
      this.fault =
        error.diagnostics.map(({ column, message }) => `column ${column}: ${message}`).join("; ") || error.message;
    }
  }

  /** Before a change. */
  settle(): void {
    this.delta = undefined;
  }

  rows(): ViewRows {
    const { goal, view, delta } = this;
    const { added = [], removed = [] } = delta?.text ?? {};
    const isNew = new Set(added.map((row) => JSON.stringify(row)));
    const marked = (row: TextRow, mark: RowView["mark"]): RowView => ({ cells: Object.values(row), mark });
    const present = view?.text ?? [];
    let rows = [
      ...present.map((row) => marked(row, isNew.has(JSON.stringify(row)) ? "added" : "kept")),
      ...removed.map((row) => marked(row, "removed")),
    ];
    // The rows that came or went must not be among those that are left out.
    if (rows.length > MOST_ROWS) rows = rows.sort((a, b) => Number(a.mark === "kept") - Number(b.mark === "kept"));
    return {
      goal,
      columns: Object.keys(present[0] ?? removed[0] ?? {}),
      rows: rows.slice(0, MOST_ROWS),
      size: present.length,
      added: added.length,
      removed: removed.length,
      error: this.fault ?? view?.error?.message,
    };
  }
}
