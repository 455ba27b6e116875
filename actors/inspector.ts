import { INTERNAL } from "../machine/library/library.js";
import type { Actor } from "../machine/state/actor.js";
import type { Transition } from "../machine/state/draft.js";
import { byId, members } from "../machine/state/id-set.js";
import { toArray, type List } from "../machine/state/list.js";
import type { Label, Phase } from "../machine/state/phase.js";
import { resultOf, type Continuation, type Result, type State } from "../machine/state/state.js";
import { FAILING, type Subgoal } from "../machine/state/subgoal.js";
import { lookUp, type Subst } from "../machine/state/subst.js";
import type { Variable } from "../machine/state/variable.js";
import { writeTerm } from "../machine/syntax/writer.js";
import { Struct, Var, isStruct, nameOf, type Callable, type Term } from "../machine/terms/term.js";
import type { Rules } from "../transitions/rules.js";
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

  private changeOf(before: Result, { label, other, state }: Transition): string {
    const { goals, subst, unpublished } = before.continuation;
    const after = state.running.continuation;
    const subject = (): string => this.showSubgoal(goals.head, subst);
    const object = other === undefined ? "" : `${other.name} ${this.show(other.goal)}`;
    switch (label) {
      case "Rec":
      case "Asg":
      case "Plain":
      case "Next":
        return subject() + (after.goals === FAILING ? " fails" : this.binds(after, unpublished));
      case "Inline":
        return `${subject()} is under a committed choice, so it is no actor`;
      case "If":
        return `tests ${this.showSubgoal(after.goals.head, subst)}`;
      case "Find":
      case "Catch":
        return subject();
      case "Seq":
      case "Alt":
        return `first ${this.showSubgoal(after.goals.head, subst)}`;
      case "Loc1":
        return `${goals.head.kind === "fail" ? "" : `${subject()} fails; `}takes the next alternative`;
      case "Loc2":
        return `${goals.head.kind === "fail" ? "" : `${subject()} fails; `}has no alternative left`;
      case "Throw":
        return goals.head.kind === "throw" ? `raises ${this.show(goals.head.ball.term)}` : "";
      case "New1":
        return `creates ${object}${this.binds(after, undefined)}`;
      case "New2":
        return `no clause matches ${subject()}`;
      case "Check1": {
        const actors = after.goals.head.kind === "neutralize" ? after.goals.head.actors : undefined;
        return actors === undefined ? "agrees with the others" : `disagrees with ${namesOf(actors)}`;
      }
      case "Over":
        return `${subject()} overrides`;
      case "Settle":
        return "lets go of what is left of its last proof";
      case "Sweep0":
        return "finds that every read holds";
      case "Afresh":
        return "goes back on a kept child";
      case "Check2":
        return "disagrees with an active actor";
      case "Succ":
        return state.running.phase === "proven" ? "is proven" : "goes on";
      default:
        return other === undefined ? "" : `${VERBS[label]} ${object}`;
    }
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
      resolve: (part) => lookUp(subst, part),
    });
  }

  nameOf(variable: Var): string {
    return this.goalNameOf(variable) ?? this.rules.scribe?.nameOf?.(variable) ?? anonymous(variable);
  }

  goalNameOf(variable: Var): string | undefined {
    return variable instanceof GoalVariable ? variable.name : undefined;
  }
}

const VERBS: { readonly [L in Label]?: string } = {
  Con: "resumes after",
  Glo: "hears of the failure of",
  Neut1: "neutralizes",
  Call: "re-proves",
  Redo1: "asks for another proof of",
  Redo2: "finds no other proof of",
  Back1: "undoes the last proof of",
  Back2: "undoes the neutralization of",
  Del1: "deletes",
  Sweep1: "finds a reason to re-prove",
  Sweep2: "may not neutralize",
  Retire1: "retires",
  Keep: "keeps",
  Renew: "re-proves",
};

/** Not `struct`, which would mark the variables as enclosed. */
function shown(name: string, args: readonly Term[]): Struct {
  return new Struct(name, args, false);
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
