// The meaning of tabled predicates: naive bottom-up iteration. Each relation starts empty, and all the clauses are
// applied again and again until nothing is new. As with magic sets, there is a relation for each call that is made, so
// negation need only be stratified call by call. Nothing is suspended, and nothing is ever repaired.
import { Float, PrologString, Struct, Var, isGround, struct, type Term } from "../../machine/terms/term.js";
import { type Database, keyOf } from "./database.js";
import type { Mode } from "./directives.js";
import { distinct, order } from "./order.js";
import { type Relations, Search, type Use } from "./search.js";
import { CONTEXT, CircleError, OutOfScopeError, Thrown, Undecided, contextObserved } from "./stops.js";
import { rebuild } from "./substitution.js";

/** The true instances of one call. */
class Relation {
  /** In the standard order. */
  answers: readonly Term[] = [];
  throws = false;

  constructor(
    readonly name: string,
    readonly call: Term,
    /** How many variables the call has. */
    readonly size: number,
    readonly mode: Mode | undefined,
  ) {}
}

/** Relations that grow together, by name. The first is the one that was asked for, and depends on all the others. */
type Stratum = Map<string, Relation>;

/** Abandons a round until another relation has been finished. */
class Needed extends Error {
  constructor(readonly relation: Relation) {
    super("a relation is unfinished");
  }
}

/** A database never changes, so its finished relations serve every later question. */
const FINISHED = new WeakMap<Database, Map<string, Relation>>();

/** The tabled predicates of one database. Throws `OutOfScopeError` where it can give them no meaning. */
export class Fixpoint implements Relations {
  private readonly finished: Map<string, Relation>;
  /** Each waits for the next. */
  private readonly strata: Stratum[] = [];
  private steps = 0;

  constructor(
    private readonly database: Database,
    private readonly maxSteps: number,
  ) {
    this.finished = FINISHED.get(database) ?? new Map();
    FINISHED.set(database, this.finished);
  }

  answersOf(goal: Term, use: Use): readonly Term[] {
    const wanted = this.relationFor(goal);
    if (this.strata.length === 0 && !this.finished.has(wanted.name)) this.finish(wanted);
    const relation = this.finished.get(wanted.name) ?? this.unfinished(wanted, use);
    if (!relation.throws) return relation.answers;
    // The first ball has ended the evaluation, so a circle on another branch would go unseen.
    if (use === "caught" && this.strata.length > 0)
      throw new OutOfScopeError("the oracle cannot judge a table that catches the error of another");
    throw new Thrown(CONTEXT);
  }

  private unfinished(wanted: Relation, use: Use): Relation {
    const stratum = this.strata.at(-1)!;
    const isAwaited = this.strata.some((each) => firstOf(each).name === wanted.name);
    if (isAwaited && use !== "positive")
      throw new CircleError(`${keyOf(wanted.call)} depends on itself through negation, a cut or an aggregate`);
    if (!isAwaited && (use !== "positive" || !stratum.has(wanted.name))) throw new Needed(wanted);
    if (!stratum.has(wanted.name)) stratum.set(wanted.name, wanted);
    return stratum.get(wanted.name)!;
  }

  private finish(wanted: Relation): void {
    const { strata, finished } = this;
    strata.push(new Map([[wanted.name, wanted]]));
    try {
      for (let stratum = strata.at(-1); stratum !== undefined; stratum = strata.at(-1)) {
        const first = firstOf(stratum);
        try {
          if (!finished.has(first.name)) for (const each of this.saturate(stratum)) finished.set(each.name, each);
          strata.pop();
        } catch (error) {
          if (error instanceof Needed) strata.push(new Map([[error.relation.name, error.relation]]));
          else if (!(error instanceof Thrown) || error instanceof Undecided) throw error;
          else finished.set(first.name, this.throwing(stratum));
        }
      }
    } finally {
      strata.length = 0;
    }
  }

  private throwing(stratum: Stratum): Relation {
    // The ball may have come from an answer that a better one would have beaten.
    if ([...stratum.values()].some(({ mode, answers }) => mode !== undefined && answers.length > 0))
      throw new OutOfScopeError("the oracle cannot judge a recursive min or max table that throws");
    return Object.assign(firstOf(stratum), { throws: true });
  }

  private saturate(stratum: Stratum): Iterable<Relation> {
    for (;;) {
      let [hasGrown, isSupported] = [false, true];
      for (const relation of stratum.values()) {
        const derived = this.consequences(relation);
        const all = kept([...relation.answers, ...derived], relation.mode);
        hasGrown ||= !areSame(all, relation.answers);
        isSupported &&= areSame(all, kept(derived, relation.mode));
        relation.answers = all;
      }
      if (hasGrown) continue;
      if (isSupported) return stratum.values();
      throw new OutOfScopeError("an answer rests on one that a min or max table has beaten");
    }
  }

  /** What the clauses give from the relations as they stand. */
  private consequences({ call, size }: Relation): Term[] {
    const search = new Search(this.database, size, this);
    const derived: Term[] = [];
    const found = (): void => {
      const answer = search.bindings.resolve(call);
      this.spell(answer);
      if (!isGround(answer)) throw new OutOfScopeError(`an answer of the table ${keyOf(call)} has a variable`);
      derived.push(answer);
    };
    try {
      search.runClauses(call, this.maxSteps - this.steps + 1, found);
    } finally {
      this.spend(search.steps);
    }
    return derived;
  }

  /** The argument that competes is left open, whatever the caller has there. */
  private relationFor(goal: Term): Relation {
    const mode = this.database.tabling(keyOf(goal))!.mode;
    const open = mode && goal instanceof Struct ? struct(goal.name, goal.args.with(mode.index, new Var(0))) : goal;
    const renamed = new Map<Var, Var>();
    const name = this.spell(open, renamed);
    const call = rebuild(open, (variable) => renamed.get(variable)!);
    return new Relation(name, call, renamed.size, mode);
  }

  /** The same text for two terms just if they are variants. Terms that grow without end use up the steps here. */
  private spell(term: Term, renamed: Map<Var, Var> = new Map()): string {
    const words: string[] = [];
    for (const pending = [term]; pending.length > 0; this.spend(1)) {
      const part = pending.pop()!;
      if (part instanceof Var) {
        if (!renamed.has(part)) renamed.set(part, new Var(renamed.size));
        words.push(`_${renamed.get(part)!.id}`);
      } else if (part instanceof Struct) {
        words.push(`${JSON.stringify(part.name)}/${part.args.length}`);
        for (const arg of part.args) pending.push(arg);
      } else if (part instanceof Float) words.push(Object.is(part.value, -0) ? "-0f" : `${part.value}f`);
      else if (part instanceof PrologString) words.push(`q${JSON.stringify(part.text)}`);
      else if (part === CONTEXT) throw contextObserved();
      else words.push(typeof part === "string" ? JSON.stringify(part) : String(part));
    }
    return words.join(" ");
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.maxSteps) throw new OutOfScopeError("the oracle did not finish the tables");
  }
}

function firstOf(stratum: Stratum): Relation {
  return stratum.values().next().value!;
}

/** Sorted, each once, and under a mode only the best of each key. */
function kept(answers: readonly Term[], mode: Mode | undefined): Term[] {
  if (mode === undefined) return distinct(answers.toSorted(order), order);
  const { index, sign } = mode;
  const keyIn = (answer: Term): Term => struct("key", (answer as Struct).args.with(index, 0));
  const byKey = (a: Term, b: Term): number => order(keyIn(a), keyIn(b));
  const bestFirst = answers.toSorted((a, b) => byKey(a, b) || sign * order(a, b));
  return distinct(bestFirst, byKey).sort(order);
}

function areSame(these: readonly Term[], those: readonly Term[]): boolean {
  return these.length === those.length && these.every((answer, i) => order(answer, those[i]) === 0);
}
