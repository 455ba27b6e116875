import { withinLimits, type Limits } from "../../../machine/budget.js";
import type { Operators } from "../../../machine/syntax/operators.js";
import type { PrologError } from "../../../machine/terms/prolog-error.js";
import type { Inputs } from "../../goal.js";
import { Subscribers, type Subscriber, type Subscription } from "../subscribers.js";
import type { Row, TextRow } from "./rows.js";
import type { Update, ViewState } from "./views.js";

export interface ViewOptions extends Limits {
  /** Ground values for some of the goal's variables. */
  readonly inputs?: Inputs;
  /** Names of fields, each with `-` in front to descend. Ties are in the standard order. */
  readonly orderBy?: readonly string[];
}

/** What one change has done to a view. Both lists are in the view's order, and are empty if only `error` has changed. */
export interface Delta<R = Row> {
  readonly added: readonly R[];
  readonly removed: readonly R[];
  /** The view's, if it has one now. */
  readonly error?: PrologError;
  /** The same rows, with each value as `writeq` prints it. It is worked out on demand, and is not enumerable. */
  readonly text: { readonly added: readonly TextRow[]; readonly removed: readonly TextRow[] };
}

/** What a view needs of its live goal. */
export interface ViewHost {
  readonly limits: Limits;
  readonly operators: Operators;
  ask(view: ViewState, inputs: Inputs, limits: Limits): void;
  askAsync(view: ViewState, inputs: Inputs, limits: Limits): Promise<void>;
  close(view: ViewState): void;
  reopen(view: ViewState): void;
  readonly complain: (error: unknown) => void;
}

/** All the answers of a goal, as distinct rows that follow a live goal's facts. */
export class View<R = Row> {
  private readonly subscribers: Subscribers<Delta<R>>;

  constructor(
    private readonly state: ViewState,
    private readonly host: ViewHost,
  ) {
    this.subscribers = new Subscribers(host.complain);
    state.onUpdate = (update) => this.newsOf(update);
    state.onClose = () => this.subscribers.complete();
  }

  /** Built on demand. A row that stays is the same object, and so is the array until a row comes or goes. */
  get rows(): readonly R[] {
    const { rows } = this.state;
    return (rows.built ?? withinLimits({ maxMemory: this.host.limits.maxMemory }, () => rows.all())) as readonly R[];
  }

  /** The rows, with each value as `writeq` prints it. */
  get text(): readonly TextRow[] {
    const { rows } = this.state;
    return withinLimits(this.host.limits, () => rows.textsOf(rows.inOrder(), this.host.operators));
  }

  get size(): number {
    return this.state.rows.size;
  }

  /** Set while its goal throws. The last rows stay meanwhile. */
  get error(): PrologError | undefined {
    return this.state.error;
  }

  get closed(): boolean {
    return this.state.isClosed;
  }

  readonly getSnapshot = (): readonly R[] => this.rows;

  /** The listener hears each change to the rows, or to `error`. */
  readonly subscribe = (listener: Subscriber<Delta<R>>): Subscription => this.subscribers.add(listener, this.closed);

  /** Gives these inputs new values, and keeps the others. */
  set(inputs: Inputs, limits: Limits = {}): void {
    this.host.ask(this.state, inputs, limits);
  }

  setAsync(inputs: Inputs, limits: Limits = {}): Promise<void> {
    return this.host.askAsync(this.state, inputs, limits);
  }

  /** Drops the subscribers, and the tables that only this view reads. The last rows can still be read. */
  close(): void {
    this.host.close(this.state);
  }

  /** For the package's own layers. It is no part of the stable interface. */
  reopen(): void {
    this.host.reopen(this.state);
  }

  private newsOf(update: Update): (() => void) | undefined {
    if (this.subscribers.size === 0) return undefined;
    const tell = this.subscribers.audience();
    return () => {
      try {
        if (!this.closed) tell(this.deltaOf(update));
      } catch (error) {
        this.host.complain(error);
      }
    };
  }

  private deltaOf({ from, to, error, ...entries }: Update): Delta<R> {
    const { limits, operators } = this.host;
    const [added, removed] = [to.sort(entries.added), from.sort(entries.removed)];
    const delta = { added: to.rowsOf(added), removed: from.rowsOf(removed), ...(error && { error }) };
    const text = (): Delta["text"] =>
      withinLimits(limits, () => ({ added: to.textsOf(added, operators), removed: from.textsOf(removed, operators) }));
    return Object.defineProperty(delta, "text", { get: text }) as Delta<R>;
  }
}
