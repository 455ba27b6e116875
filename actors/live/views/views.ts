// Keeps a live goal's views in step with its tables. Each update is worked out first, which may throw, and made later,
// which cannot.
import { chargingTo } from "../../../machine/effort.js";
import type { Runtime } from "../../../machine/engine/runtime.js";
import type { KeptTables } from "../../../machine/extensions/tables/kept-tables.js";
import { Thrown, type Table } from "../../../machine/extensions/tables/table.js";
import { Tables } from "../../../machine/extensions/tables/tables.js";
import { throwerIn } from "../../../machine/extensions/tables/throwers.js";
import { identical } from "../../../machine/terms/identical.js";
import type { PrologError } from "../../../machine/terms/prolog-error.js";
import type { Term } from "../../../machine/terms/term.js";
import { searching, type Work } from "../work.js";
import type { Question } from "./question.js";
import { Rows, type Difference } from "./rows.js";

export class ViewState {
  rows: Rows;
  /** The rows' own question. It lags behind `question` while the goal of that one throws. */
  shown: Question;
  error: PrologError | undefined = undefined;
  /** `undefined` if the view is to be evaluated anew. */
  table: Table | undefined = undefined;
  /** The tuples that have come or gone while its goal threw. `undefined` if any may have. */
  backlog: Term[] | undefined = [];
  isClosed = false;
  /** Goes up with each update, so that one which another has overtaken is left out. */
  revision = 0;
  /** Gives what will tell the present subscribers of an update, if there are any. */
  onUpdate: ((update: Update) => (() => void) | undefined) | undefined = undefined;

  onClose: (() => void) | undefined = undefined;

  constructor(public question: Question) {
    [this.rows, this.shown] = [new Rows(question), question];
  }
}

export interface Update extends Difference {
  readonly view: ViewState;
  readonly revision: number;
  readonly question: Question;
  readonly table: Table | undefined;
  readonly error: PrologError | undefined;
  /** Where the removed entries are, and where the added ones go. If `to` is another, it has them already. */
  readonly from: Rows;
  readonly to: Rows;
  /** With an error: the tuples that have come or gone, if that is known. */
  readonly missed?: readonly Term[];
}

const NO_UPDATES: readonly Update[] = [];

export class Views {
  private readonly byTable = new Map<Table, Set<ViewState>>();
  /** The open views that have no table. */
  readonly detached = new Set<ViewState>();
  /** The updates that subscribers have yet to hear of. */
  private news: (() => void)[] = [];
  private isAnnouncing = false;
  /** Tables that views have left. They are released when no transaction is under way. */
  private left: Table[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly tables: KeptTables,
  ) {}

  get isEmpty(): boolean {
    return this.byTable.size + this.detached.size === 0;
  }

  /** On the goal's own tables, or else on those of another runtime, which leaves the view detached. */
  *evaluate(view: ViewState, question: Question, runtime = this.runtime): Work<Update> {
    const [tables, { revision }] = [Tables.of(runtime), view];
    const table = chargingTo(runtime.budget, () => tables.ofGoal(question.term));
    if (!table.isBegun) yield searching(tables.evaluation(table), runtime);
    const update = chargingTo(runtime.budget, () => this.compare(view, question, table));
    return { ...update, revision, table: runtime === this.runtime ? table : undefined };
  }

  /** After an edit has been accepted: what it does to the views of these tables, and to those that have none. */
  *review(changed: readonly Table[]): Work<readonly Update[]> {
    if (this.isEmpty) return NO_UPDATES;
    const updates: Update[] = [];
    const lost = [...this.detached];
    for (const table of changed)
      for (const view of this.byTable.get(table) ?? [])
        if (!this.tables.isKept(table)) lost.push(view);
        else updates.push(chargingTo(this.runtime.budget, () => this.follow(view, table)));
    for (const view of lost) updates.push(yield* this.evaluate(view, view.question));
    return updates;
  }

  apply(update: Update): void {
    const { view, question, table, error, from, to, added, removed } = update;
    if (view.isClosed) return;
    // Its inputs were set meanwhile, on the facts of that time.
    if (view.revision !== update.revision) return this.move(view, undefined);
    view.revision++;
    if (table !== view.table || table === undefined) this.move(view, table);
    const isNews = added.length + removed.length > 0 || error !== view.error;
    if (from === to) to.apply(update);
    [view.question, view.rows, view.error] = [question, to, error];
    if (error === undefined) [view.shown, view.backlog] = [question, []];
    else if (update.missed === undefined || view.backlog!.length > from.size) view.backlog = undefined;
    else for (const tuple of update.missed) view.backlog!.push(tuple);
    const tell = isNews ? view.onUpdate?.(update) : undefined;
    if (tell !== undefined) this.news.push(tell);
  }

  /** In order, even if a subscriber causes further updates. */
  announce(): void {
    if (this.isAnnouncing || this.news.length === 0) return;
    this.isAnnouncing = true;
    for (const tell of this.news) tell();
    [this.news, this.isAnnouncing] = [[], false];
  }

  close(view: ViewState): void {
    this.move(view, undefined);
    this.detached.delete(view);
    view.isClosed = true;
    view.onClose?.();
  }

  closeAll(): void {
    for (const view of this.all()) this.close(view);
  }

  all(): ViewState[] {
    return [this.detached, ...this.byTable.values()].flatMap((views) => [...views]);
  }

  /** They come detached, since their tables stay behind. */
  takeOver(old: Views): void {
    for (const view of old.all()) {
      old.move(view, undefined);
      this.detached.add(view);
    }
  }

  tidy(): void {
    if (this.left.length > 0) for (const table of this.left.splice(0)) this.tables.release(table);
  }

  private move(view: ViewState, table: Table | undefined): void {
    const old = view.table;
    if (old !== undefined) {
      const others = this.byTable.get(old)!;
      if (others.delete(view) && others.size === 0) this.byTable.delete(old);
      this.left.push(old);
    }
    view.table = table;
    if (table === undefined) return void this.detached.add(view);
    this.detached.delete(view);
    this.tables.hold(table);
    this.byTable.set(table, (this.byTable.get(table) ?? new Set<ViewState>()).add(view));
  }

  /** Costs only what has changed since the rows were last right. */
  private follow(view: ViewState, table: Table): Update {
    const { rows, question, revision, backlog } = view;
    if (backlog === undefined) return this.compare(view, question, table);
    const changed = table.news!.flipped.flatMap((answer) => (answer instanceof Thrown ? [] : [answer.term]));
    const ball = table.ball();
    if (ball !== undefined) return { ...this.failure(view, question, table, ball), missed: changed };
    const { added, removed } = rows.differenceAmong(backlog.length === 0 ? changed : [...backlog, ...changed], table);
    return { view, revision, question, table, error: undefined, from: rows, to: rows, added, removed };
  }

  private compare(view: ViewState, question: Question, table: Table): Update {
    const ball = table.ball();
    if (ball !== undefined) return this.failure(view, question, table, ball);
    const { rows: from, revision } = view;
    const update = { view, revision, question, table, error: undefined, from };
    const isAlike = question.columns.length === view.shown.columns.length;
    if (isAlike && from.size > 0)
      return { ...update, to: from, ...from.differenceFrom(table.present().map(({ term }) => term)) };
    const to = new Rows(question);
    const added = to.fill(table);
    return { ...update, to: isAlike && to.size === 0 ? from : to, added, removed: from.inOrder() };
  }

  private failure(view: ViewState, question: Question, table: Table, ball: Term): Update {
    const { rows, revision } = view;
    const isSame = view.error !== undefined && identical(view.error.term, ball);
    const error = isSame ? view.error : this.runtime.errorOf(ball, throwerIn(table, ball));
    return { view, revision, question, table, error, from: rows, to: rows, added: [], removed: [] };
  }
}
