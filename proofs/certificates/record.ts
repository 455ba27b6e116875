// Each actor's log is a cell of the board, so backtracking unwrites it, and a commit or a Keep leaves it whole.
import type { MachineOptions } from "../../index.js";
import { cons, type List } from "../../machine/collections/list.js";
import type { Cell } from "../../machine/collections/store.js";
import type { Clause } from "../../machine/database/clause.js";
import { tablingOf } from "../../machine/extensions/tables/declaration.js";
import type { Actor } from "../../machine/state/actor.js";
import { Transition, type Draft } from "../../machine/state/draft.js";
import type { Choice, State } from "../../machine/state/state.js";
import type { Subgoal } from "../../machine/state/subgoal.js";
import type { Subst } from "../../machine/terms/subst.js";
import { throughWrappers } from "../../machine/terms/constrained.js";
import { toTemplate, type Slots } from "../../machine/terms/template.js";
import { argsOf, nameOf, type Callable } from "../../machine/terms/term.js";
import { SilentBindings } from "../../transitions/rules/bindings.js";
import { draftOf, type ProofRecorder, type Rules } from "../../transitions/rules/rules.js";
import { schemas as standard, type Schemas } from "../../transitions/strategies/catalogue.js";
import { PastFacts, readsProgram } from "./lemmas/circumstances.js";
import type { Event, TableRead } from "./lemmas/events.js";

export interface Log {
  readonly generation: number;
  /** Newest first. */
  readonly events: List<Event>;
  readonly subst: Subst;
}

/** Which state each recorded answer came from. */
export const origins = new WeakMap<object, { readonly state: State; readonly rules: Rules }>();

export class Recorder implements ProofRecorder {
  private readonly logs = new WeakMap<Actor, Cell<Log | undefined>>();
  private facts: PastFacts | undefined = undefined;

  logOf({ board }: State, actor: Actor): Log {
    const cell = this.logs.get(actor);
    if (cell === undefined) throw new TypeError("No proof was recorded, because the goal has been restored.");
    return board.get(cell)!;
  }

  resolved(draft: Draft, _: Callable, clause: Clause, slots: Slots): void {
    this.note(draft, { clause, slots });
  }

  answered(answer: object, state: State, rules: Rules): void {
    origins.set(answer, { state, rules });
  }

  /** `undefined` unless the goal is tabled. */
  tableRead(state: State, goal: Callable, rules: Rules): TableRead | undefined {
    const { world, runtime } = rules;
    const procedure = world.find(nameOf(goal), argsOf(goal).length);
    if (procedure === undefined || tablingOf(procedure) === undefined) return undefined;
    const bindings = new SilentBindings(draftOf(state, rules), rules);
    const asked = toTemplate(
      goal,
      throughWrappers((term) => bindings.walk(term)),
    ).term as Callable;
    return { asked, facts: readsProgram(runtime) ? (this.facts = PastFacts.now(world, this.facts)) : undefined };
  }

  /** Also keeps σ as it now is. */
  note(draft: Draft, event: Event | undefined): void {
    const { actor, generation } = draft.position;
    if (!this.logs.has(actor)) this.logs.set(actor, { content: undefined });
    const cell = this.logs.get(actor)!;
    const log = draft.board.get(cell);
    const earlier = log?.generation === generation ? log.events : undefined;
    draft.post(cell, { generation, events: event === undefined ? earlier : cons(event, earlier), subst: draft.subst });
  }
}

/** Options for `query` or `open` under which `certify` works. Proofs are then made in small steps. */
export function recordProofs<Options extends MachineOptions>(options = {} as Options): Options {
  const recorder = new Recorder();
  const base = { ...standard, ...options.schemas };
  const otherBranches = new WeakSet<Choice>();
  const noted = (state: State, rules: Rules, event: Event | undefined): State => {
    const next = draftOf(state, rules);
    recorder.note(next, event);
    return next.state();
  };
  type Schema = Schemas[keyof Schemas];
  const before =
    (schema: Schema, event?: Event): Schema =>
    (state, subgoal, rules) => {
      const outcome = schema(noted(state, rules, event), subgoal, rules);
      return outcome instanceof Transition ? outcome : state;
    };
  const after =
    (schema: Schema, eventOf: (from: State, to: State) => Event | undefined): Schema =>
    (state, subgoal, rules) => {
      const outcome = schema(state, subgoal, rules);
      if (!(outcome instanceof Transition)) return outcome;
      const event = eventOf(state, outcome.state);
      return event === undefined
        ? outcome
        : new Transition(outcome.label, outcome.actor, outcome.other, noted(outcome.state, rules, event));
    };
  const branching =
    (event: Event) =>
    (from: State, to: State): Event | undefined => {
      if (from.running.continuation.goals.head.kind === "not") return undefined;
      otherBranches.add(to.running.choices!);
      return event;
    };
  const schemas: Partial<Schemas> = {
    ...options.schemas,
    Alt: after(base.Alt, branching("left")),
    If: after(base.If, branching("if")),
    Loc1: after(base.Loc1, (from) => (otherBranches.has(from.running.choices!) ? "right" : undefined)),
    Catch: after(base.Catch, () => "left"),
    Recover: after(base.Recover, () => "right"),
    Inline: after(base.Inline, () => "inline"),
    Keep: after(base.Keep, () => "child"),
    // Before, since the choice points that these leave must have the note on their boards.
    New1: before(base.New1, "child"),
    Check1: before(base.Check1),
    Plain(state, subgoal: Subgoal, rules) {
      const read = subgoal.kind === "call" ? recorder.tableRead(state, subgoal.goal, rules) : undefined;
      return (read === undefined ? base.Plain : before(base.Plain, read))(state, subgoal as never, rules);
    },
  };
  return { ...options, bigSteps: false, schemas, scribe: recorder };
}
