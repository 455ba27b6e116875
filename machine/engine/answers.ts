import { Raised } from "../raised.js";
import { cons, type List } from "../state/list.js";
import type { Topic, Variable } from "../state/variable.js";
import { asIs, rebuild } from "../terms/rebuild.js";
import type { Template } from "../terms/template.js";
import {
  ENCLOSED,
  LOOSE,
  UNREAD,
  Var,
  argsOf,
  isGround,
  nameOf,
  peek,
  type Callable,
  type Term,
} from "../terms/term.js";
import type { Engine } from "./engine.js";
import { ANSWERED, EXHAUSTED, Frame, type Next } from "./frames.js";
import { callNamed } from "./interpreter.js";
import type { Runtime } from "./runtime.js";

/** Γ, as a plain goal sees it from where it was called. It never changes while the goal runs. */
export interface Outlook {
  walk(term: Term): Term;
  /** Whether the variable is unbound, and nothing else can reach it. */
  isLoose(variable: Variable): boolean;
}

/** A variable of Γ that the goal bound, in a list of them. */
interface Bound {
  readonly variable: Variable;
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

export type Outcome = Answer | { readonly kind: "none" } | { readonly kind: "raised"; readonly ball: Template };

/** The answers of a plain goal, as a lazy list. Each is found once, so an old state that holds one stays valid. */
export class Answers {
  /** What the goal looked at on its way from the last outcome to this one. */
  looked: List<Variable> = undefined;
  private outcome: Outcome | undefined = undefined;

  constructor(private search: Search | undefined) {}

  /** The variables of Γ must have ids below `fresh`. */
  static of(goal: Callable, outlook: Outlook, fresh: number, runtime: Runtime): Answers {
    return new Answers(new Search(goal, outlook, fresh, runtime));
  }

  /** `undefined` if the engine has paused, and must be asked again. */
  first(): Outcome | undefined {
    const { search } = this;
    if (search === undefined) return this.outcome;
    this.outcome = search.advance();
    if (this.outcome === undefined) return undefined;
    this.looked = search.takeLooks();
    this.search = undefined;
    return this.outcome;
  }
}

/** Takes a variable's place in the engine. Its value is copied in when the goal first looks, and only then. */
class StandIn extends Var {
  constructor(
    readonly origin: Variable,
    mode: Var["mode"],
    private readonly search: Search,
    readonly older: StandIn | undefined,
  ) {
    super(origin.id, mode);
  }

  override read(): void {
    this.search.fill(this);
  }
}

/** Beyond so many stand-ins, a map beats a linear search. */
const FEW = 8;

class Search {
  private readonly engine: Engine;
  // Lists, not arrays: most goals have two or three variables, and an array that grows takes room for seventeen.
  private newest: StandIn | undefined = undefined;
  private count = 0;
  private byOrigin: Map<Var, StandIn> | undefined = undefined;
  /** The stand-ins that were read and found unbound: the only ones that the goal can bind. */
  private open: List<StandIn> = undefined;
  private looked: List<Variable> = undefined;
  private topics: Set<Topic> | undefined = undefined;
  private start: Frame | undefined;

  constructor(
    goal: Callable,
    private readonly outlook: Outlook,
    fresh: number,
    private readonly runtime: Runtime,
  ) {
    this.engine = runtime.borrowEngine();
    this.engine.reset(fresh);
    this.engine.dependent = this;
    const args = argsOf(goal).slice();
    for (let i = 0; i < args.length; i++) args[i] = this.copyIn(args[i]);
    this.start = new Frame(begin, ANSWERED, nameOf(goal), args);
  }

  advance(): Outcome | undefined {
    const { engine, start } = this;
    this.start = undefined;
    try {
      const stop = engine.run(start);
      if (stop !== ANSWERED && stop !== EXHAUSTED) return undefined;
      const more = stop === ANSWERED && engine.choice.below !== undefined;
      const outcome = stop === ANSWERED ? this.copyOut(more ? new Answers(this) : undefined) : NONE;
      if (!more) this.release();
      return outcome;
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      return { kind: "raised", ball: engine.freeze(error.ball) };
    }
  }

  takeLooks(): List<Variable> {
    const { looked } = this;
    this.looked = undefined;
    return looked;
  }

  depend(topic: Topic): void {
    if (!(this.topics ??= new Set()).has(topic)) this.looked = cons(topic, this.looked);
    this.topics.add(topic);
  }

  private release(): void {
    this.engine.reset(0);
    this.engine.dependent = undefined;
    this.runtime.returnEngine(this.engine);
  }

  /** The value does not depend on anything that the goal did, so it is not trailed. */
  fill(standIn: StandIn): void {
    const { origin } = standIn;
    const value = this.outlook.walk(origin);
    this.looked = cons(origin, this.looked);
    standIn.mode = ENCLOSED;
    if (value === origin) this.open = cons(standIn, this.open);
    else standIn.ref = this.copyIn(value);
  }

  private copyIn(term: Term): Term {
    if (term instanceof Var) return this.standInFor(term as Variable);
    return isGround(term) ? term : rebuild(term, asIs, (origin) => this.standInFor(origin as Variable));
  }

  private standInFor(origin: Variable): StandIn {
    let known = this.byOrigin === undefined ? this.newest : this.byOrigin.get(origin);
    while (known !== undefined && known.origin !== origin) known = known.older;
    if (known !== undefined) return known;
    const standIn = (this.newest = new StandIn(
      origin,
      this.outlook.isLoose(origin) ? LOOSE : UNREAD,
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
    let made: Map<Var, Var> | undefined;
    for (let each = this.open; each !== undefined; each = each.tail) {
      const { origin: variable, ref } = each.head;
      if (ref === undefined) continue;
      bound = { variable, value: isGround(ref) ? ref : exported(ref, (made ??= new Map())), next: bound };
    }
    const oldestFirst = made === undefined ? NO_VARIABLES : [...made.values()].sort((a, b) => a.id - b.id);
    return { kind: "answer", bound, made: oldestFirst, rest };
  }
}

/** A copy in Γ's terms, with a placeholder for each variable that the goal made. */
function exported(term: Term, made: Map<Var, Var>): Term {
  return rebuild(term, peek, (variable) => {
    if (variable instanceof StandIn) return variable.origin;
    if (!made.has(variable)) made.set(variable, new Var(variable.id));
    return made.get(variable)!;
  });
}

const NONE: Outcome = { kind: "none" };
const NO_VARIABLES: readonly Var[] = [];

function begin(engine: Engine, { next, a: name, b: args }: Frame<string, Term[]>): Next {
  return callNamed(engine, next, name!, args!);
}
