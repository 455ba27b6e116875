import { byId, find, insert, type IdSet } from "../../../machine/collections/id-set.js";
import type { State } from "../../../machine/state/state.js";
import type { Variable } from "../../../machine/state/variable.js";
import { identical } from "../../../machine/terms/identical.js";
import { rebuildShared, variablesOf } from "../../../machine/terms/rebuild.js";
import { isGround, type Term, type Var } from "../../../machine/terms/term.js";
import { isShown, lazyAnswer, type Answer } from "../../answer.js";
import { GoalVariable } from "../../goal.js";
import type { Machine } from "../../machine.js";
import { StableVariables } from "./stable-variables.js";

interface Reading {
  readonly shown: GoalVariable;
  readonly term: Term;
  /** The variables that lie on the way to its value. */
  readonly passed: ReadonlySet<Variable> | undefined;
  /** Those of them that have no value. */
  readonly unbound: ReadonlySet<Var> | undefined;
}

/** The values of a live goal's shown variables. It is kept up by a look at only those that a change touches. */
export class LiveAnswer {
  private readonly variables: GoalVariable[] = [];
  /** For each variable, the shown ones whose values pass through it, and the other way round. */
  private readonly watchers = new Map<Variable, GoalVariable[]>();
  private readonly watched = new Map<Variable, ReadonlySet<Variable>>();
  /** The watched variables that have no value, and so appear in the answer. */
  private readonly unbound = new Set<Var>();
  /** An immutable copy for snapshots, so that an old one holds no state of the machine. Made when first asked for. */
  private frozen: IdSet<{ readonly id: number; readonly term: Term }>;
  private readonly stableVariables = new StableVariables();
  private current: Answer | undefined;

  constructor(private readonly machine: Machine) {
    for (const [name, term] of machine.goal.names) if (isShown(name)) this.variables.push(term as GoalVariable);
  }

  /** The shown variables that those touched may bear on, as they are in a new state. Alters nothing. */
  review(state: State, touched: readonly Variable[]): Reading[] {
    const candidates: GoalVariable[] = [];
    for (const variable of touched) {
      if (variable instanceof GoalVariable && variable.answer !== undefined) candidates.push(variable);
      if (this.watchers.size > 0) for (const shown of this.watchers.get(variable) ?? []) candidates.push(shown);
    }
    sortById(candidates);
    return candidates.filter((shown, i) => shown !== candidates[i + 1]).map((shown) => this.read(state, shown));
  }

  reviewAll(state: State): Reading[] {
    return this.variables.map((shown) => this.read(state, shown));
  }

  /** Returns the names whose values have changed, in the goal's order. */
  update(readings: readonly Reading[]): string[] {
    let arrived: Set<Var> | undefined;
    for (const { unbound } of readings)
      if (unbound)
        for (const variable of unbound) if (!this.unbound.has(variable)) (arrived ??= new Set()).add(variable);
    for (const reading of readings) {
      if (this.watched.size > 0) this.unwatch(reading.shown);
      this.watch(reading);
    }
    const claim = (gone: Var, come: Var): boolean => !this.unbound.has(gone) && arrived?.delete(come) === true;
    for (const { shown, term } of readings)
      if (shown.answer !== undefined && !isGround(term)) this.stableVariables.match(term, shown.answer, claim);
    const changed: string[] = [];
    for (const { shown, term: found } of readings) {
      const { id, answer: old } = shown;
      const term = this.stableVariables.show(found);
      if (old !== undefined && identical(old, term)) continue;
      shown.answer = term;
      if (this.frozen !== undefined) this.frozen = insert(this.frozen, { id, term });
      this.current = undefined;
      changed.push(shown.name);
    }
    return changed;
  }

  snapshot(): Answer {
    if (this.current !== undefined) return this.current;
    const { variables } = this;
    if (this.frozen === undefined)
      for (const { id, answer } of variables) this.frozen = insert(this.frozen, { id, term: answer! });
    const { frozen } = this;
    const terms = (): Record<string, Term> =>
      Object.fromEntries(variables.map(({ id, name }) => [name, find(frozen, id)!.term]));
    return (this.current = lazyAnswer(terms, this.machine.rules.world.operators, this.machine.rules.runtime.budget));
  }

  private read(state: State, shown: GoalVariable): Reading {
    const direct = this.machine.rules.strategy.valueIn(state, shown) ?? shown;
    if (isGround(direct)) return { shown, term: direct, passed: undefined, unbound: undefined };
    const passed = new Set<Variable>();
    const term = rebuildShared(direct, (part) => this.machine.walk(state, part, (variable) => passed.add(variable)));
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

/** Most changes touch two or three variables, and `sort` costs more to start than those take by insertion. */
function sortById(variables: Variable[]): void {
  if (variables.length > 8) return void variables.sort(byId);
  for (let i = 1; i < variables.length; i++)
    for (let j = i; j > 0 && variables[j - 1].id > variables[j].id; j--)
      [variables[j - 1], variables[j]] = [variables[j], variables[j - 1]];
}
