import { byId, members } from "../machine/collections/id-set.js";
import { toArray, type List } from "../machine/collections/list.js";
import { INTERNAL } from "../machine/program/library.js";
import type { Actor } from "../machine/state/actor.js";
import type { Transition } from "../machine/state/draft.js";
import type { Label, Phase } from "../machine/state/phase.js";
import { resultOf, type Continuation, type Result, type State } from "../machine/state/state.js";
import type { Subgoal } from "../machine/state/subgoal.js";
import type { Variable } from "../machine/state/variable.js";
import { writeTerm } from "../machine/syntax/writer.js";
import { throughWrappers } from "../machine/terms/constrained.js";
import { lookUp, type Subst } from "../machine/terms/subst.js";
import { Var, isStruct, nameOf, packed, type Callable, type Struct, type Term } from "../machine/terms/term.js";
import type { Rules } from "../transitions/rules/rules.js";
import type { Narration } from "../transitions/rules/schema.js";
import { anonymous } from "./answer.js";
import { GoalVariable } from "./goal.js";

/** One line of a trace. */
export interface StepEvent {
  readonly step: Label;
  readonly actor: string;
  readonly other?: string;
  /** The goal of `actor`. */
  readonly goal: string;
  /** What the step did, in words. */
  readonly change: string;
}

export interface ActorSnapshot {
  readonly name: string;
  readonly parent: string | undefined;
  readonly phase: Phase;
  readonly goal: string;
  /** Its own values for common variables. */
  readonly bindings: Record<string, string>;
  /** The length of its list of results. */
  readonly proofs: number;
}

/** A trace prints a line a step, so it cuts large terms and sets short. */
const TRACE_DEPTH = 10;

/** Puts states and transitions into words. */
export class Inspector {
  constructor(private readonly rules: Rules) {}

  snapshot(state: State): ActorSnapshot[] {
    return members(state.census.actors)
      .sort(byId)
      .map((actor) => {
        const result = resultOf(state, actor);
        const show = (term: Term): string => this.show(term, result?.continuation.subst, Infinity);
        const bound = result === undefined ? [] : boundBy(result.continuation);
        return {
          name: actor.name,
          parent: actor.parent?.name,
          phase: result?.phase ?? "retired",
          goal: this.show(actor.goal, undefined, Infinity),
          bindings: Object.fromEntries(bound.map(([variable, value]) => [this.nameOf(variable), show(value)])),
          proofs: lengthOf(result),
        };
      });
  }

  describe(before: State, transition: Transition): StepEvent {
    const { label, actor, other } = transition;
    const change = this.changeOf(before.running, transition);
    return { step: label, actor: actor.name, ...(other && { other: other.name }), goal: this.show(actor.goal), change };
  }

  private changeOf({ continuation: before }: Result, { label, other, state }: Transition): string {
    const after = state.running;
    const narration: Narration = {
      before,
      after,
      subject: () => this.showSubgoal(before.goals.head, before.subst),
      object: () => (other === undefined ? "" : `${other.name} ${this.show(other.goal)}`),
      next: () => this.showSubgoal(after.continuation.goals.head, before.subst),
      bindings: (since) => this.binds(after.continuation, since),
      term: (term) => this.show(term),
      names: namesOf,
    };
    return this.rules.table.definitions.get(label)?.describe?.(narration) ?? narration.object();
  }

  private binds(after: Continuation, since: List<Variable>): string {
    const bound = toArray(after.unpublished, since).reverse().slice(0, TRACE_DEPTH);
    const equations = bound.map((variable) => `${this.nameOf(variable)} = ${this.show(variable, after.subst)}`);
    return bound.length === 0 ? "" : `, binding ${equations.join(", ")}`;
  }

  private showSubgoal(subgoal: Subgoal, subst: Subst): string {
    if (subgoal.kind === "actor") return this.show(shown("@", [subgoal.goal]), subst);
    if (subgoal.kind !== "afresh" && "goal" in subgoal) return this.show(asWritten(subgoal.goal), subst);
    if (subgoal.kind === "if") return "a conditional";
    if (subgoal.kind === "unify") return this.show(shown("=", [subgoal.left, subgoal.right]), subst);
    if (subgoal.kind === "assign") return this.show(shown(":=", [subgoal.left, subgoal.right]), subst);
    if (subgoal.kind === "and") return "a conjunction";
    return subgoal.kind === "or" ? "a disjunction" : subgoal.kind;
  }

  show(term: Term, subst?: Subst, depth = TRACE_DEPTH): string {
    return writeTerm(this.rules.world.shown(term), {
      operators: this.rules.world.operators,
      quoted: true,
      maxDepth: depth === Infinity ? undefined : depth,
      variableName: (variable) => this.nameOf(variable),
      resolve: throughWrappers((part) => lookUp(subst, part)),
    });
  }

  nameOf(variable: Var): string {
    return this.goalNameOf(variable) ?? this.rules.scribe?.nameOf?.(variable) ?? anonymous(variable);
  }

  goalNameOf(variable: Var): string | undefined {
    return variable instanceof GoalVariable ? variable.name : undefined;
  }
}

/** Not `struct`, which would mark the variables as enclosed. */
function shown(name: string, args: readonly Term[]): Struct {
  return packed(name, args, false);
}

function asWritten(goal: Callable): Term {
  if (isStruct(goal, "call", 1)) return goal.args[0];
  const name = nameOf(goal).startsWith(INTERNAL) ? nameOf(goal).slice(INTERNAL.length) : nameOf(goal);
  return typeof goal === "string" ? name : shown(name, goal.args);
}

function namesOf(actors: List<Actor>): string {
  const names = toArray(actors).map(({ name }) => name);
  return names.slice(0, TRACE_DEPTH).join(", ") + (names.length > TRACE_DEPTH ? ", ..." : "");
}

function boundBy({ made, unpublished }: Continuation): (readonly [Variable, Term])[] {
  const published = toArray(made).map(({ variable, value }) => [variable, value] as const);
  const own = toArray(unpublished).map((variable) => [variable, variable] as const);
  return [...published, ...own].sort(([a], [b]) => a.id - b.id);
}

function lengthOf(result: Result | undefined): number {
  let length = 0;
  for (; result !== undefined; result = result.proof.earlier) length++;
  return length;
}
