import { appended } from "../../../machine/collections/arrays.js";
import { withinLimits, type Limits } from "../../../machine/budget.js";
import { byId, find, insert, type IdSet } from "../../../machine/collections/id-set.js";
import type { State } from "../../../machine/state/state.js";
import type { Variable } from "../../../machine/state/variable.js";
import { withoutWrappers } from "../../../machine/terms/constrained.js";
import { identical } from "../../../machine/terms/identical.js";
import { asIs, rebuild, variablesOf } from "../../../machine/terms/rebuild.js";
import { isGround, type Term, type Var } from "../../../machine/terms/term.js";
import { isShown, lazyAnswer, type Answer } from "../../answer.js";
import { GoalVariable } from "../../goal.js";
import type { Machine } from "../../machine.js";
import type { Value } from "../../values.js";
import { waitingGoals } from "../../waiting-goals.js";
import { KeptValues } from "./kept-values.js";
import { StableVariables } from "./stable-variables.js";

export interface Reading {
  readonly shown: GoalVariable;
  readonly term: Term;
  /** The variables that lie on the way to its value. */
  readonly passed: ReadonlySet<Variable> | undefined;
  /** Those of them that have no value. */
  readonly unbound: ReadonlySet<Var> | undefined;
}

/** The revision of an answer that is only foreseen. */
const NEVER_KEPT = -1;

type Frozen = IdSet<{ readonly id: number; readonly term: Term }>;

/** The values of a live goal's shown variables. It is kept up by a look at only those that a change touches. */
export class LiveAnswer {
  private readonly variables: readonly GoalVariable[];
  /** For each variable, the shown ones whose values pass through it, and the other way round. */
  private readonly watchers = new Map<Variable, GoalVariable[]>();
  private readonly watched = new Map<Variable, ReadonlySet<Variable>>();
  /** The watched variables that have no value, and so appear in the answer. */
  private readonly unbound = new Set<Var>();
  /** An immutable copy for snapshots, so that an old one holds no state of the machine. Made when first asked for. */
  private frozen: Frozen;
  private readonly stableVariables = new StableVariables();
  /** The goal's own, and not those of some change. */
  private readonly limits: Limits;
  private current: Answer | undefined;
  private values = new KeptValues();
  /** Goes up whenever the answer changes. */
  private revision = 0;

  constructor(private readonly machine: Machine) {
    this.limits = machine.rules.runtime.budget.limits;
    const { variables } = machine.goal;
    this.variables = variables.every(({ name }) => isShown(name))
      ? variables
      : variables.filter(({ name }) => isShown(name));
  }

  /** Before the first readings, which then count as a change from the other's answer. */
  continueFrom(old: LiveAnswer): void {
    this.variables.forEach((variable, i) => (variable.answer = old.variables[i].answer));
    [this.frozen, this.current, this.values, this.revision] = [old.frozen, old.current, old.values, old.revision];
  }

  /** The shown variables that those touched may bear on, as they are in a new state. Alters nothing. */
  review(state: State, touched: readonly Variable[]): Reading[] {
    let candidates: GoalVariable[] = [];
    for (const variable of touched) {
      if (variable instanceof GoalVariable && variable.answer !== undefined)
        candidates = appended(candidates, variable);
      if (this.watchers.size > 0) for (const shown of this.watchers.get(variable) ?? []) candidates.push(shown);
    }
    sortById(candidates);
    let readings: Reading[] = [];
    for (let i = 0; i < candidates.length; i++)
      if (i === 0 || candidates[i] !== candidates[i - 1])
        readings = appended(readings, this.read(state, candidates[i]));
    return readings;
  }

  reviewAll(state: State): Reading[] {
    return this.variables.map((shown) => this.read(state, shown));
  }

  /** Returns the names whose values have changed, in the goal's order. */
  update(readings: readonly Reading[]): string[] {
    if (readings.some(hasUnbound)) this.matchUnbound(readings, this.stableVariables);
    for (const reading of readings) {
      if (this.watched.size > 0) this.unwatch(reading.shown);
      this.watch(reading);
    }
    let changed: string[] = [];
    for (const { shown, term: found } of readings) {
      const { id, answer: old } = shown;
      const term = this.stableVariables.show(found);
      if (old !== undefined && identical(old, term)) continue;
      shown.answer = term;
      if (this.frozen !== undefined) this.frozen = insert(this.frozen, { id, term });
      this.current = undefined;
      this.revision++;
      changed = appended(changed, shown.name);
    }
    return changed;
  }

  /** What `update` would return, and the snapshot after it. Alters nothing. */
  foresee(readings: readonly Reading[]): { changed: string[]; answer: Answer } {
    const stableVariables = new StableVariables(this.stableVariables);
    if (readings.some(hasUnbound)) this.matchUnbound(readings, stableVariables);
    const changed: string[] = [];
    let frozen = this.freeze();
    for (const { shown, term: found } of readings) {
      const term = stableVariables.show(found);
      if (identical(shown.answer!, term)) continue;
      frozen = insert(frozen, { id: shown.id, term });
      changed.push(shown.name);
    }
    return { changed, answer: changed.length === 0 ? this.snapshot() : this.answerOf(frozen, NEVER_KEPT) };
  }

  snapshot(): Answer {
    return (this.current ??= this.answerOf(this.freeze(), this.revision));
  }

  /** The values that are kept here have their wrappers, so that a new constraint is a change. */
  bare(term: Term): Term {
    return this.machine.rules.runtime.hasWrappers ? withoutWrappers(term) : term;
  }

  /** The same value as the snapshot has. */
  valueOf(name: string, term: Term): Value {
    return typeof term === "object" ? this.largeValueOf(name, term) : this.values.valueOf(name, term, this.revision);
  }

  private largeValueOf(name: string, term: Term): Value {
    return withinLimits({ maxMemory: this.limits.maxMemory }, () => this.values.valueOf(name, term, this.revision));
  }

  private freeze(): Frozen {
    if (this.frozen === undefined)
      for (const { id, answer } of this.variables) this.frozen = insert(this.frozen, { id, term: answer! });
    return this.frozen;
  }

  private answerOf(frozen: Frozen, revision: number): Answer {
    const { variables, values } = this;
    const { world, runtime } = this.machine.rules;
    const { hasWrappers } = runtime;
    const wrapped = (): Term[] => variables.map(({ id }) => find(frozen, id)!.term);
    const terms = (): Record<string, Term> =>
      Object.fromEntries(wrapped().map((term, i) => [variables[i].name, hasWrappers ? withoutWrappers(term) : term]));
    return lazyAnswer(
      terms,
      world.operators,
      this.limits,
      (term, name, converted) => values.valueOf(name, term, revision, converted),
      hasWrappers ? () => waitingGoals(wrapped(), world, this.limits) : undefined,
    );
  }

  /** Pairs the unbound variables that the readings bring into the answer with those that they take out of it. */
  private matchUnbound(readings: readonly Reading[], stableVariables: StableVariables): void {
    const present = new Set(readings.flatMap(({ unbound }) => [...(unbound ?? [])]));
    const arrived = new Set([...present].filter((variable) => !this.unbound.has(variable)));
    const reread = new Set(readings.map(({ shown }) => shown));
    const stays = (variable: Var): boolean =>
      present.has(variable) ||
      (this.unbound.has(variable) && this.watchers.get(variable as Variable)!.some((shown) => !reread.has(shown)));
    const claim = (gone: Var, come: Var): boolean => arrived.has(come) && !stays(gone) && arrived.delete(come);
    for (const { shown, term } of readings)
      if (shown.answer !== undefined && !isGround(term)) stableVariables.match(term, shown.answer, claim);
  }

  private read(state: State, shown: GoalVariable): Reading {
    const direct = this.machine.rules.strategy.valueIn(state, shown) ?? shown;
    if (isGround(direct)) return { shown, term: direct, passed: undefined, unbound: undefined };
    return this.readThrough(state, shown, direct);
  }

  private readThrough(state: State, shown: GoalVariable, direct: Term): Reading {
    const passed = new Set<Variable>();
    const walk = (part: Term): Term => this.machine.walk(state, part, (variable) => passed.add(variable));
    const term = rebuild(direct, walk, asIs, new Map());
    return { shown, term, passed, unbound: new Set(variablesOf(term)) };
  }

  private watch({ shown, passed, unbound }: Reading): void {
    if (passed === undefined) return;
    this.watched.set(shown, passed);
    for (const variable of passed) {
      if (!this.watchers.get(variable)?.push(shown)) this.watchers.set(variable, [shown]);
      if (unbound!.has(variable)) this.unbound.add(variable);
      else this.unbound.delete(variable);
    }
  }

  private unwatch(shown: GoalVariable): void {
    for (const variable of this.watched.get(shown) ?? []) {
      const others = this.watchers.get(variable)!;
      others[others.indexOf(shown)] = others.at(-1)!;
      others.pop();
      if (others.length > 0) continue;
      this.watchers.delete(variable);
      this.unbound.delete(variable);
    }
    this.watched.delete(shown);
  }
}

function hasUnbound({ unbound }: Reading): boolean {
  return unbound !== undefined && unbound.size > 0;
}

/** Most changes touch two or three variables, and `sort` costs more to start than those take by insertion. */
function sortById(variables: Variable[]): void {
  if (variables.length > 8) return void variables.sort(byId);
  for (let i = 1; i < variables.length; i++)
    for (let j = i; j > 0 && variables[j - 1].id > variables[j].id; j--)
      [variables[j - 1], variables[j]] = [variables[j], variables[j - 1]];
}
