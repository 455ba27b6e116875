// When two states are the same: Γ as the paper defines it, up to the names of variables and actors.
// The board is left out, as it follows from the results, and so is what σ says of variables that nothing holds.
// Under the informed strategy a step also depends on the board, the reads and their order. Two states must then share
// those very objects, and only private variables may be renamed: that can miss a cycle, but never invents one.
import fc from "fast-check";
import type { Machine } from "../../index.js";
import { byId, members } from "../../machine/collections/id-set.js";
import { toArray, type List } from "../../machine/collections/list.js";
import type { Actor } from "../../machine/state/actor.js";
import type { ReadLog } from "../../machine/state/read-log.js";
import { resultOf, type Choice, type Continuation, type Result, type State } from "../../machine/state/state.js";
import type { Goals, Subgoal } from "../../machine/state/subgoal.js";
import type { Variable } from "../../machine/state/variable.js";
import { tooDeep } from "../../machine/terms/rebuild.js";
import { lookUp, type Subst } from "../../machine/terms/subst.js";
import type { Template } from "../../machine/terms/template.js";
import { Float, PrologString, Struct, Var, type Term } from "../../machine/terms/term.js";

/** A word, or a piece of the state that is read under a substitution and has parts of its own. */
type Part = string | Piece;

interface Piece {
  readonly source: object;
  readonly subst: Subst;
  readonly parts: () => Part[];
}

const UNFINISHED = "";

/** Numbers each distinct piece once for a whole walk, so keys are short and equal only if the states are. */
export class Keys {
  private readonly spellings = new Map<string, number>();
  private readonly opaque = new Map<object, number>();

  /** `tick` is called for each piece, so that a limit can end the work on a large state. */
  constructor(
    private readonly tick: () => void,
    private readonly informed: boolean,
    private readonly life: Machine["life"],
  ) {}

  of(state: State): string {
    const reading = new Reading(state, this.opaque, this.informed);
    const done = new Map<Subst, Map<object, string>>();
    const words = [reading.actor(state.running.proof.actor)];
    const all = members(state.census.actors).sort(byId);
    // The target's goal comes first, which pins the names that the answer uses.
    words.push(this.spell(reading.term(all[0]?.goal ?? "true", undefined), done));
    // Actors are numbered as they are met. A map's iterator sees those that are added on the way.
    for (const actor of reading.actors.keys()) {
      words.push(this.spell(reading.term(actor.goal, undefined), done));
      // The guards of a user's chart may read the actor's context.
      const context = this.life?.contextOf(state, actor);
      const result = this.spell(reading.result(resultOf(state, actor)), done);
      words.push(context === undefined ? result : result + fc.stringify(context));
      if (words.length === 2 * reading.actors.size + 2) all.forEach((each) => reading.actor(each));
    }
    return `${state.census.size} ${reading.shared(state.board, state.suspects)} ${words.join()}`;
  }

  private spell(root: Part, done: Map<Subst, Map<object, string>>): string {
    const stack = [{ piece: undefined as Piece | undefined, parts: [root], next: 0 }];
    for (;;) {
      const top = stack.at(-1)!;
      const part = top.parts.at(top.next);
      if (typeof part === "string") top.next++;
      else if (part !== undefined) {
        if (!done.has(part.subst)) done.set(part.subst, new Map());
        const known = done.get(part.subst)!.get(part.source);
        if (known === UNFINISHED) throw tooDeep();
        if (known !== undefined) top.parts[top.next++] = known;
        else {
          this.tick();
          done.get(part.subst)!.set(part.source, UNFINISHED);
          stack.push({ piece: part, parts: part.parts(), next: 0 });
        }
      } else {
        const spelling = (top.parts as string[]).join();
        if (top.piece === undefined) return spelling;
        done.get(top.piece.subst)!.set(top.piece.source, `#${numberOf(this.spellings, spelling)}`);
        stack.pop();
      }
    }
  }
}

function numberOf<T>(numbers: Map<T, number>, item: T): number {
  if (!numbers.has(item)) numbers.set(item, numbers.size);
  return numbers.get(item)!;
}

function piece<T extends object>(source: T | undefined, subst: Subst, parts: (source: T) => Part[]): Part {
  return source === undefined ? "nil" : { source, subst, parts: () => parts(source) };
}

/** Takes one state apart, a level at a time. */
class Reading {
  readonly actors = new Map<Actor, number>();
  private readonly variables = new Map<Var, number>();

  constructor(
    private readonly state: State,
    private readonly opaque: Map<object, number>,
    private readonly informed: boolean,
  ) {}

  /** What the informed strategy alone depends on. */
  shared(...parts: (object | undefined)[]): string {
    return this.informed ? parts.map((part) => this.identity(part)).join("") : "";
  }

  private identity(part: object | undefined): string {
    return part === undefined ? "nil" : `o${numberOf(this.opaque, part)}`;
  }

  actor(actor: Actor | undefined): string {
    return actor === undefined ? "nil" : `a${numberOf(this.actors, actor)}${this.shared(actor)}`;
  }

  term(written: Term, subst: Subst): Part {
    const term = lookUp(subst, written);
    if (term instanceof Var && this.informed && this.state.board.get(term as Variable)) return this.identity(term);
    if (term instanceof Var) return `v${numberOf(this.variables, term)}`;
    if (term instanceof Float) return Object.is(term.value, -0) ? "f-0" : `f${term.value}`;
    if (term instanceof PrologString) return `q${JSON.stringify(term.text)}`;
    if (!(term instanceof Struct)) return typeof term === "string" ? JSON.stringify(term) : `i${term}`;
    const under = term.groundness === true ? undefined : subst;
    return piece(term, under, ({ name, args }) => [JSON.stringify(name), ...args.map((arg) => this.term(arg, under))]);
  }

  result(result: Result | undefined): Part {
    return piece(result, undefined, ({ phase, proof, continuation, choices, sight }) => [
      phase,
      this.shared(proof),
      this.reads(sight),
      proof.reusable && this.informed ? `retries ${this.state.results.get(proof.reusable.retries)}` : "",
      this.actor(proof.invoker),
      this.continuation(continuation),
      this.choice(choices),
      this.result(proof.earlier),
    ]);
  }

  /** Backtracking copies a log, so its parts are compared. */
  private reads({ position, latest, chose }: ReadLog): string {
    return this.informed ? `${this.shared(position, latest)} ${chose}` : "";
  }

  private choice(choice: Choice | undefined): Part {
    return piece(choice, undefined, ({ continuation, below, board, suspects, slot }) => [
      this.informed ? `${this.shared(board, suspects)} ${slot}` : "",
      this.continuation(continuation),
      this.choice(below),
    ]);
  }

  private continuation(continuation: Continuation): Part {
    return piece(continuation, undefined, ({ goals, subst, neutralized, built, children, made, unpublished }) => [
      this.shared(children, made),
      this.goals(goals, subst),
      this.names(neutralized),
      this.names(built),
      ...toArray(made).flatMap(({ variable, value }) => [this.term(variable, undefined), this.term(value, undefined)]),
      "unpublished",
      ...toArray(unpublished).flatMap((variable) => [this.term(variable, undefined), this.term(variable, subst)]),
    ]);
  }

  private names(actors: List<Actor>): Part {
    return piece(actors, undefined, ({ head, tail }) => [this.actor(head), this.names(tail)]);
  }

  private goals(goals: Goals | undefined, subst: Subst): Part {
    return piece(goals, subst, ({ head, tail, barrier }) => [
      this.subgoal(head, subst),
      this.goals(tail, subst),
      this.choice(barrier),
    ]);
  }

  private subgoal(subgoal: Subgoal, subst: Subst): Part {
    return piece(subgoal, subst, () => [subgoal.kind, ...this.settings(subgoal), ...this.operands(subgoal, subst)]);
  }

  private settings(subgoal: Subgoal): string[] {
    if (subgoal.kind === "restart") return [this.shared(subgoal.cause, subgoal.begun)];
    if (subgoal.kind === "sweep") return [subgoal.scope];
    return Object.entries(subgoal).flatMap(([flag, value]) => (value === true ? [flag] : []));
  }

  private operands(subgoal: Subgoal, subst: Subst): Part[] {
    const term = (each: Term): Part => this.term(each, subst);
    const inner = (each: Subgoal): Part => this.subgoal(each, subst);
    // The variables of a copy are numbered slots, which no σ binds.
    const copy = (each: Template | undefined): Part => piece(each, undefined, () => [this.term(each!.term, undefined)]);
    switch (subgoal.kind) {
      case "clauses":
        return [term(subgoal.goal), this.identity(subgoal.cursor.clause)];
      case "answers":
        return [term(subgoal.goal), this.identity(subgoal.answers)];
      case "unify":
      case "assign":
        return [term(subgoal.left), term(subgoal.right)];
      case "and":
      case "or":
        return [inner(subgoal.left), inner(subgoal.right)];
      case "if":
        return [inner(subgoal.condition), inner(subgoal.left), inner(subgoal.right)];
      case "collect":
      case "gather":
        return [
          term(subgoal.kind === "collect" ? subgoal.template : subgoal.result),
          piece(subgoal.bag, undefined, (bag) => toArray(this.state.results.get(bag)).map(copy)),
        ];
      case "catching":
        return [this.choice(subgoal.entered), term(subgoal.pattern), term(subgoal.recovery)];
      case "recover":
        return [copy(subgoal.ball), term(subgoal.pattern), term(subgoal.recovery)];
      case "throw":
      case "failure":
        return [copy(subgoal.ball)];
      default:
        if ("actors" in subgoal) return [this.names(subgoal.actors)];
        if ("actor" in subgoal) return [this.actor(subgoal.actor)];
        return "goal" in subgoal ? [term(subgoal.goal)] : [];
    }
  }
}
