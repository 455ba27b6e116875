// Why each actor was proved in a change. A report puts that into words.
import { keepSpecimen } from "../../../machine/specimens.js";
import { OUTSIDE, type Actor } from "../../../machine/state/actor.js";
import { Position } from "../../../machine/state/position.js";
import { Read } from "../../../machine/state/read-log.js";
import type { Result, State } from "../../../machine/state/state.js";
import type { Variable } from "../../../machine/state/variable.js";
import { isWrapper, withoutWrappers } from "../../../machine/terms/constrained.js";
import { rebuild } from "../../../machine/terms/rebuild.js";
import { Struct, Var, isGround, setArg, shallowCopy, type Term } from "../../../machine/terms/term.js";
import { seenFrom } from "../../../transitions/repair/look.js";
import { anonymous } from "../../answer.js";
import { GoalVariable } from "../../goal.js";
import type { Machine } from "../../machine.js";
import { callBehind } from "../../sources/call.js";
import { FactCall } from "../facts/fact-call.js";
import { TableRead } from "../facts/table-read.js";

export type Cause = "input" | "variable" | "fact" | "source" | "widening" | "conflict" | "new";

/** One proof, as terms alone, so that a report which is kept holds on to no state of the machine. */
export interface Account {
  readonly actorId: number;
  readonly goal: Term;
  readonly cause: Cause;
  readonly read: string | Term | undefined;
  readonly was: Term | undefined;
  readonly now: Term | undefined;
}

/** Leaves out the actors that only hold an input. */
export function accountFor(machine: Machine, state: State, proofs: readonly Result[]): Account[] {
  const accountant = new Accountant(machine, state);
  const accounts = Array<Account>(proofs.length);
  let first = proofs.length;
  // From the innermost actor out, so that a shared list is walked once.
  for (let i = proofs.length - 1; i >= 0; i--)
    if (!machine.rules.strategy.holdsInput(proofs[i].proof.actor)) accounts[--first] = accountant.accountOf(proofs[i]);
  return first === 0 ? accounts : accounts.slice(first);
}

class Accountant {
  /** The compound arguments that it has resolved. */
  private known: Map<Term, Term> | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly state: State,
  ) {}

  accountOf({ proof: { actor, cause, earlier }, sight }: Result): Account {
    const { machine, state } = this;
    const goal = this.resolveGoal(machine.rules.world.shown(actor.goal));
    if (!(cause instanceof Read))
      return withoutValues(actor, goal, cause ? "widening" : earlier === undefined ? "new" : "conflict", undefined);
    const { variable, seen } = cause;
    const account = variable instanceof GoalVariable ? undefined : accountOfCall(actor, goal, variable);
    if (account !== undefined) return account;
    const there = seenFrom(state.board, variable, new Position(actor, sight.position.generation, cause.position.slot));
    return {
      actorId: actor.id,
      goal,
      cause: this.isInput(variable) ? "input" : "variable",
      read: nameIn(machine, actor, variable),
      was: machine.rules.runtime.hasWrappers ? withoutWrappers(seen) : seen,
      now: there instanceof Var || isGround(there) ? there : machine.resolve(state, there),
    };
  }

  private isInput(variable: Variable): boolean {
    if (variable instanceof GoalVariable && variable.input !== undefined) return true;
    return this.state.board.open(variable).imposed?.maker.id === OUTSIDE;
  }

  private resolveGoal(goal: Term): Term {
    if (!(goal instanceof Struct)) return this.resolve(goal);
    const copy = shallowCopy(goal);
    for (let i = 0; i < goal.arity; i++) setArg(copy, i, this.resolve(goal.arg(i)));
    return copy;
  }

  private resolve(argument: Term): Term {
    const root = this.walk(argument);
    if (!(root instanceof Struct) || isGround(root)) return root;
    const term = rebuild(root, this.walk.bind(this));
    (this.known ??= new Map()).set(argument, term);
    return term;
  }

  private walk(part: Term): Term {
    const { machine, state } = this;
    const found = this.known?.get(part) ?? machine.walk(state, part);
    return isWrapper(found) ? machine.unwrapping(state)(found.first) : found;
  }
}

function withoutValues({ id }: Actor, goal: Term, cause: Cause, read: Term | undefined): Account {
  return { actorId: id, goal, cause, read, was: undefined, now: undefined };
}

/** `undefined` if the variable stands for no call. */
function accountOfCall(actor: Actor, goal: Term, variable: Variable): Account | undefined {
  const ground = variable instanceof TableRead ? variable.cause() : variable instanceof FactCall ? variable : undefined;
  const isFact = ground !== undefined && "call" in ground;
  const read = isFact ? ground.call : callBehind(ground?.source ?? variable)?.call;
  return read === undefined ? undefined : withoutValues(actor, goal, isFact ? "fact" : "source", read);
}

function nameIn({ inspector, rules }: Machine, { goal }: Actor, variable: Variable): string {
  const named = inspector.goalNameOf(variable) ?? rules.scribe?.nameOf?.(variable);
  const index = named === undefined && goal instanceof Struct ? goal.args.indexOf(variable) : -1;
  return named ?? (index < 0 ? anonymous(variable) : `argument ${index + 1}`);
}

keepSpecimen(Accountant);
