import type { AnyStateMachine, MachineContext } from "xstate";
import { find, insert, remove, type IdSet } from "../../machine/collections/id-set.js";
import { cons, toArray, type List } from "../../machine/collections/list.js";
import type { Cell } from "../../machine/collections/store.js";
import type { Actor } from "../../machine/state/actor.js";
import { PHASES, type LifeEvent, type Lifecycle } from "../../machine/state/phase.js";
import { resultOf, type State } from "../../machine/state/state.js";
import { tabulate, type Table } from "./edges.js";
import type { Inspection } from "./inspection.js";
import { ChartInterpreter, type Outcome } from "./interpreter.js";
import { STANDARD_TABLE } from "./standard-table.js";
import { refuse } from "./standard.js";

interface Happening extends Outcome {
  readonly actor: Actor;
  readonly event: LifeEvent;
}

/** The chart's part of Γ. */
interface Ledger {
  readonly contexts: IdSet<{ readonly id: number; readonly context: MachineContext | undefined }>;
  /** Since the last delivery, newest first. */
  readonly happenings: List<Happening>;
}

/**
 * A user's chart, or one that is being inspected. Within a step it decides phases and keeps contexts, as a pure function
 * of Γ. Its actions wait in Γ too, so those of a schema that was only tried are dropped with that schema's draft.
 */
export class Life {
  readonly interpreter: ChartInterpreter;
  inspection: Inspection | undefined;
  /** While a change is only being tried, its actions are dropped, and the inspector hears nothing. */
  isMuted = false;
  private readonly table: Table;
  private readonly ledger: Cell<Ledger> = { content: { contexts: undefined, happenings: undefined } };

  constructor(
    chart: AnyStateMachine,
    private readonly goalOf: (actor: Actor) => string,
  ) {
    this.interpreter = new ChartInterpreter(chart);
    this.table = tabulate(chart);
  }

  /** The events of the standard chart that do something else here. */
  altered(): LifeEvent[] {
    return PHASES.flatMap((from) =>
      Object.keys(STANDARD_TABLE[from] ?? {}).filter(
        (event) => this.table[from]?.[event] !== STANDARD_TABLE[from]![event],
      ),
    );
  }

  readonly lifecycle: Lifecycle = (from, event, actor, draft) => {
    const to = this.table[from]?.[event];
    // A context begins and ends with its actor.
    if (to !== undefined && this.inspection === undefined && from !== "unborn" && to !== "unborn") return to;
    if (actor === undefined || draft === undefined)
      return to ?? this.interpreter.take(from, undefined, { type: event })?.to ?? refuse(from, event);

    const { contexts, happenings } = draft.results.get(this.ledger);
    const { id, name } = actor;
    const context = from === "unborn" ? undefined : find(contexts, id)?.context;
    const outcome =
      to === undefined
        ? (this.interpreter.take(from, context, { type: event, actor: name, goal: this.goalOf(actor) }) ??
          refuse(from, event))
        : { to, context, actions: [] };
    const keepsContext = outcome.context !== undefined && outcome.to !== "unborn";
    draft.results = draft.results.set(this.ledger, {
      contexts: keepsContext ? insert(contexts, { id, context: outcome.context }) : remove(contexts, id),
      happenings: cons({ ...outcome, actor, event }, happenings),
    });
    return outcome.to;
  };

  /** Runs the actions that wait in a state, and gives the state without them. */
  deliver(state: State): State {
    const { contexts, happenings } = state.results.get(this.ledger);
    if (happenings === undefined) return state;
    const results = state.results.set(this.ledger, { contexts, happenings: undefined });
    if (this.isMuted) return { ...state, results };
    for (const { actor, event, to, context, actions } of toArray(happenings).reverse()) {
      this.inspection?.show(actor, event, to, context);
      for (const { exec, info, params } of actions) exec?.(info, params);
    }
    return { ...state, results };
  }

  /** A live goal has come to a committed state, which may be the old one. */
  settle(state: State): void {
    this.inspection?.settle(state, (actor) => [resultOf(state, actor)?.phase, this.contextOf(state, actor)]);
  }

  /** `undefined` while it is still the chart's first. */
  contextOf(state: State, { id }: Actor): MachineContext | undefined {
    return find(state.results.get(this.ledger).contexts, id)?.context;
  }
}
