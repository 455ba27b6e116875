import { byId } from "../collections/id-set.js";
import { cons, toArray, type List } from "../collections/list.js";
import { keepSpecimen } from "../specimens.js";
import type { Ball } from "../terms/ball.js";
import { isWrapper, unwrapped, wrappersIn } from "../terms/constrained.js";
import { splitList } from "../terms/expect.js";
import { Raised } from "../terms/raised.js";
import { asIs, rebuild, variablesOf } from "../terms/rebuild.js";
import {
  ENCLOSED,
  LOOSE,
  Struct,
  UNREAD,
  Var,
  deref,
  isGround,
  packed,
  setArg,
  shallowCopy,
  type Callable,
  type Term,
} from "../terms/term.js";
import type { Engine } from "./engine.js";
import { Exporter, type Restated } from "./exporter.js";
import { ballOf } from "./owners.js";
import { restating } from "./residue.js";
import type { Runtime } from "./runtime.js";
import { solve, type Scope, type Search } from "./solve.js";

/** Γ, as a plain goal sees it from where it was called. It never changes while the goal runs. */
export interface Surroundings {
  walk(term: Term): Term;
  /** Whether the variable is unbound, and nothing else can reach it. */
  isLoose(variable: Var): boolean;
}

/** A variable of Γ that the goal bound, in a list of them. */
interface Bound {
  readonly variable: Var;
  readonly value: Term;
  readonly next: Bound | undefined;
}

export interface Answer {
  readonly kind: "answer";
  readonly bound: Bound | undefined;
  /** Placeholders in those values for the variables that the goal made, oldest first. */
  readonly made: readonly Var[];
  /** `undefined` if the goal left no choice point. */
  readonly rest: Answers | undefined;
}

export type Outcome = Answer | { readonly kind: "none" } | { readonly kind: "raised"; readonly ball: Ball };

/** The answers of a plain goal, as a lazy list. Each is found once, so an old state that holds one stays valid. */
export class Answers {
  /** What the goal looked at on its way from the last outcome to this one. */
  looked: List<Var> = undefined;
  private outcome: Outcome | undefined = undefined;

  constructor(private scope: ActorScope | undefined) {}

  /** The variables of Γ must have ids below `fresh`. */
  static of(goal: Callable, surroundings: Surroundings, fresh: number, runtime: Runtime): Answers {
    return new Answers(new ActorScope(goal, surroundings, fresh, runtime));
  }

  /** No state will ask for these answers. */
  abandon(): void {
    this.scope?.search.close();
  }

  /** `undefined` if the engine has paused, and must be asked again. */
  first(): Outcome | undefined {
    const { scope } = this;
    if (scope === undefined) return this.outcome;
    this.outcome = scope.advance();
    if (this.outcome === undefined) return undefined;
    this.looked = scope.takeLooks();
    this.scope = undefined;
    return this.outcome;
  }
}

/** Takes a variable's place in the engine. Its value is copied in when the goal first looks, and only then. */
class StandIn extends Var {
  constructor(
    readonly origin: Var,
    mode: Var["mode"],
    private readonly scope: ActorScope,
    readonly older: StandIn | undefined,
  ) {
    super(origin.id, mode);
  }

  override read(): void {
    this.scope.fill(this);
  }
}

/** Beyond so many stand-ins, a map beats a linear search. */
const FEW = 8;

/** The variables of Γ, each with a stand-in. */
class ActorScope implements Scope {
  // Lists, not arrays: most goals have two or three variables, and an array that grows takes room for seventeen.
  private newest: StandIn | undefined = undefined;
  private count = 0;
  private byOrigin: Map<Var, StandIn> | undefined = undefined;
  /** The stand-ins that were read and found unbound: the only ones that the goal can bind. */
  private open: List<StandIn> = undefined;
  private looked: List<Var> = undefined;
  private dependencies: Set<Var> | undefined = undefined;
  private restated = NOTHING_RESTATED;
  readonly search: Search;

  constructor(
    goal: Callable,
    private readonly surroundings: Surroundings,
    readonly firstId: number,
    private readonly runtime: Runtime,
  ) {
    this.search = solve(goal, runtime, this);
  }

  /** Not `struct`: a goal is no data, so its arguments stay loose. */
  copyIn(goal: Term, engine: Engine): Term {
    if (!(goal instanceof Struct)) return goal;
    if (isWrapper(goal)) return this.copyIn(packed("call", [goal], false), engine);
    if (this.runtime.hasWrappers) this.restateConstraints(goal, engine);
    const copy = shallowCopy(goal);
    for (let i = 0; i < goal.arity; i++) setArg(copy, i, this.withStandIns(goal.arg(i)));
    return copy;
  }

  /** The constraints that the goal can reach are stated before it runs, since `read` can run no goal. */
  private restateConstraints(goal: Struct, engine: Engine): void {
    let passed = this.looked;
    const walk = (part: Term): Term => {
      for (const each of isWrapper(part) ? part.args.slice(0, 2) : [part])
        if (each instanceof Var) passed = cons(each, passed);
      return this.surroundings.walk(part);
    };
    const wrappers = wrappersIn(goal.args, walk);
    if (wrappers.length === 0) return;
    this.looked = passed;
    this.restated = wrappers.map(({ args: [, successor, written] }) => {
      const goals = this.withStandIns(written);
      engine.wake((next) => restating(next, splitList(goals).items));
      return { successor: this.surroundings.walk(successor) as Var, variables: variablesOf(goals, deref) };
    });
  }

  advance(): Outcome | undefined {
    const { search } = this;
    try {
      const progress = search.next();
      if (progress === "paused") return undefined;
      return progress === "none" ? NONE : this.copyOut(search.more ? new Answers(this) : undefined);
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      this.runtime.budget.check();
      return { kind: "raised", ball: ballOf(error) };
    }
  }

  takeLooks(): List<Var> {
    const { looked } = this;
    this.looked = undefined;
    return looked;
  }

  depend(dependency: Var): void {
    if (!(this.dependencies ??= new Set()).has(dependency)) this.looked = cons(dependency, this.looked);
    this.dependencies.add(dependency);
  }

  /** The value does not depend on anything that the goal did, so it is not trailed. */
  fill(standIn: StandIn): void {
    const { origin } = standIn;
    const value = this.surroundings.walk(origin);
    this.looked = cons(origin, this.looked);
    standIn.mode = ENCLOSED;
    if (value === origin) this.open = cons(standIn, this.open);
    else standIn.ref = this.withStandIns(value);
  }

  private withStandIns(term: Term): Term {
    if (term instanceof Var) return this.standInFor(term);
    return isGround(term)
      ? term
      : rebuild(term, this.runtime.hasWrappers ? unwrapped : asIs, this.standInFor.bind(this));
  }

  private standInFor(origin: Var): StandIn {
    let known = this.byOrigin === undefined ? this.newest : this.byOrigin.get(origin);
    while (known !== undefined && known.origin !== origin) known = known.older;
    if (known !== undefined) return known;
    const standIn = (this.newest = new StandIn(
      origin,
      this.surroundings.isLoose(origin) ? LOOSE : UNREAD,
      this,
      this.newest,
    ));
    if (standIn.mode === LOOSE) this.open = cons(standIn, this.open);
    if (++this.count === FEW) {
      this.byOrigin = new Map();
      for (let each = standIn.older; each !== undefined; each = each.older) this.byOrigin.set(each.origin, each);
    }
    this.byOrigin?.set(origin, standIn);
    return standIn;
  }

  private copyOut(rest: Answers | undefined): Answer {
    let bound: Bound | undefined;
    let exporter: Exporter | undefined;
    if (this.runtime.world.mayWake) {
      const successors = (exporter = new Exporter()).wrapConstraints(toArray(this.open).reverse(), this.restated);
      for (const [i, value] of successors.entries())
        bound = { variable: this.restated[i].successor, value, next: bound };
      this.runtime.hasWrappers ||= exporter.hasWrapped;
    }
    for (let each = this.open; each !== undefined; each = each.tail) {
      const { origin: variable, ref } = each.head;
      if (ref === undefined && exporter?.hasWrapped !== true) continue;
      const value = ref !== undefined && isGround(ref) ? ref : (exporter ??= new Exporter()).valueOf(each.head);
      if (value !== undefined) bound = { variable, value, next: bound };
    }
    return { kind: "answer", bound, made: exporter?.made.sort(byId) ?? NO_VARIABLES, rest };
  }
}

const NOTHING_RESTATED: readonly Restated[] = [];
const NONE: Outcome = { kind: "none" };
const NO_VARIABLES: readonly Var[] = [];

keepSpecimen(Answers);
keepSpecimen(StandIn, { id: 0 }, LOOSE);
keepSpecimen(ActorScope, "true", undefined, 0, { world: {}, borrowEngine: () => ({ reset() {} }) });
