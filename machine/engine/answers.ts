import { Raised } from "../raised.js";
import type { Topic, Variable } from "../state/variable.js";
import { asIs, rebuild } from "../terms/rebuild.js";
import type { Template } from "../terms/template.js";
import { ENCLOSED, LOOSE, UNREAD, Var, argsOf, nameOf, peek, type Callable, type Term } from "../terms/term.js";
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

export interface Answer {
  readonly kind: "answer";
  /** The variables of Γ that the goal bound, and their values. */
  readonly variables: readonly Variable[];
  readonly values: readonly Term[];
  /** Placeholders in those values for the variables that the goal made, oldest first. */
  readonly made: readonly Var[];
  /** `undefined` if the goal left no choice point. */
  readonly rest: Answers | undefined;
}

export type Outcome = Answer | { readonly kind: "none" } | { readonly kind: "raised"; readonly ball: Template };

/** The answers of a plain goal, as a lazy list. Each is found once, so an old state that holds one stays valid. */
export class Answers {
  /** What the goal looked at on its way from the last outcome to this one. */
  looked: readonly Variable[] = NO_LOOKS;
  private outcome: Outcome | undefined = undefined;

  private constructor(private search: Search | undefined) {}

  /** The variables of Γ must have ids below `fresh`. */
  static of(goal: Callable, outlook: Outlook, fresh: number, runtime: Runtime): Answers {
    return new Answers(new Search(goal, outlook, fresh, runtime));
  }

  /** `undefined` if the engine has paused, and must be asked again. */
  first(): Outcome | undefined {
    const { search } = this;
    if (search === undefined) return this.outcome;
    this.outcome = search.advance((rest) => new Answers(rest));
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
  private readonly standIns: StandIn[] = [];
  private byOrigin: Map<Var, StandIn> | undefined = undefined;
  /** The stand-ins that were read and found unbound: the only ones that the goal can bind. */
  private readonly open: StandIn[] = [];
  private looked: Variable[] = [];
  private topics: Set<Topic> | undefined = undefined;
  private start: Frame | undefined;
  private readonly standInFor = (origin: Var): StandIn => this.findOrMake(origin as Variable);

  constructor(
    goal: Callable,
    private readonly outlook: Outlook,
    fresh: number,
    private readonly runtime: Runtime,
  ) {
    this.engine = runtime.borrowEngine();
    this.engine.reset(fresh);
    this.engine.dependent = this;
    const args = argsOf(goal).map((arg) => this.copyIn(arg));
    this.start = new Frame(begin, ANSWERED, nameOf(goal), args);
  }

  advance(remainder: (search: Search) => Answers): Outcome | undefined {
    const { engine, start } = this;
    this.start = undefined;
    try {
      const stop = engine.run(start);
      if (stop !== ANSWERED && stop !== EXHAUSTED) return undefined;
      const more = stop === ANSWERED && engine.choice.below !== undefined;
      const outcome = stop === ANSWERED ? this.copyOut(more ? remainder(this) : undefined) : NONE;
      if (!more) this.release();
      return outcome;
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      return { kind: "raised", ball: engine.freeze(error.ball) };
    }
  }

  takeLooks(): Variable[] {
    const { looked } = this;
    this.looked = [];
    return looked;
  }

  depend(topic: Topic): void {
    if (!(this.topics ??= new Set()).has(topic)) this.looked.push(topic);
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
    this.looked.push(origin);
    standIn.mode = ENCLOSED;
    if (value === origin) this.open.push(standIn);
    else standIn.ref = this.copyIn(value);
  }

  private copyIn(term: Term): Term {
    return rebuild(term, asIs, this.standInFor);
  }

  private findOrMake(origin: Variable): StandIn {
    const { standIns } = this;
    const known =
      this.byOrigin === undefined ? standIns.find((each) => each.origin === origin) : this.byOrigin.get(origin);
    if (known !== undefined) return known;
    const standIn = new StandIn(origin, this.outlook.isLoose(origin) ? LOOSE : UNREAD, this);
    if (standIn.mode === LOOSE) this.open.push(standIn);
    if (this.byOrigin !== undefined) this.byOrigin.set(origin, standIn);
    else if (standIns.push(standIn) > FEW) this.byOrigin = new Map(standIns.map((each) => [each.origin, each]));
    return standIn;
  }

  private copyOut(rest: Answers | undefined): Answer {
    const variables: Variable[] = [];
    const values: Term[] = [];
    let made: Map<Var, Var> | undefined;
    const leaf = (variable: Var): Term => {
      if (variable instanceof StandIn) return variable.origin;
      made ??= new Map();
      if (!made.has(variable)) made.set(variable, new Var(variable.id));
      return made.get(variable)!;
    };
    for (const { origin, ref } of this.open) {
      if (ref === undefined) continue;
      variables.push(origin);
      values.push(rebuild(ref, peek, leaf));
    }
    const oldestFirst = made === undefined ? NO_VARIABLES : [...made.values()].sort((a, b) => a.id - b.id);
    return { kind: "answer", variables, values, made: oldestFirst, rest };
  }
}

const NONE: Outcome = { kind: "none" };
const NO_LOOKS: readonly Variable[] = [];
const NO_VARIABLES: readonly Var[] = [];

function begin(engine: Engine, { next, a: name, b: args }: Frame<string, Term[]>): Next {
  return callNamed(engine, next, name!, args!);
}
