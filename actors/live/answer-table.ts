import { byId, find, insert, type IdSet } from "../../machine/state/id-set.js";
import type { State } from "../../machine/state/state.js";
import type { Variable } from "../../machine/state/variable.js";
import { rebuild } from "../../machine/terms/rebuild.js";
import { isGround, type Term, type Var } from "../../machine/terms/term.js";
import { identical } from "../../transitions/informed/look.js";
import { isShown, lazyAnswer, type Answer } from "../answer.js";
import type { Machine } from "../machine.js";
import { Disguises } from "./disguises.js";

interface Reading {
  readonly shown: Variable;
  readonly term: Term;
  /** The variables that lie on the way to its value. */
  readonly passed: ReadonlySet<Variable> | undefined;
}

/** The values of a live goal's shown variables, by id. It is kept up by a look at only those that a change touches. */
export class AnswerTable {
  readonly variables: Variable[] = [];
  private readonly names: readonly (string | undefined)[];
  private readonly terms: (Term | undefined)[];
  /** For each inner variable, the shown ones whose values pass through it, and the other way round. */
  private readonly watchers = new Map<Variable, Variable[]>();
  private readonly watched = new Map<Variable, ReadonlySet<Variable>>();
  /** An immutable copy for snapshots, so that an old one holds no state of the machine. Made when first asked for. */
  private frozen: IdSet<{ readonly id: number; readonly term: Term }>;
  private readonly disguises = new Disguises();
  private current: Answer | undefined;

  constructor(private readonly machine: Machine) {
    this.names = machine.goal.labels;
    this.terms = Array.from({ length: machine.goal.fresh });
    for (const [name, term] of machine.goal.names) if (isShown(name)) this.variables.push(term as Variable);
  }

  termOf({ id }: Variable): Term | undefined {
    return this.terms[id];
  }

  /** The shown variables that those touched may bear on, as they are in a new state. Alters nothing. */
  review(state: State, touched: readonly Variable[]): Reading[] {
    const candidates: Variable[] = [];
    for (const variable of touched) {
      if (variable.id < this.terms.length && isShown(this.names[variable.id] ?? "_")) candidates.push(variable);
      if (this.watchers.size > 0) for (const shown of this.watchers.get(variable) ?? []) candidates.push(shown);
    }
    candidates.sort(byId);
    return candidates.filter((shown, i) => shown !== candidates[i + 1]).map((shown) => this.read(state, shown));
  }

  /** Returns the names whose values have changed, in the goal's order. */
  update(readings: readonly Reading[]): string[] {
    const arrived = new Set<Var>();
    for (const { passed } of readings)
      for (const variable of passed ?? []) if (!this.isInAnswer(variable)) arrived.add(variable);
    for (const { shown, passed } of readings) {
      if (this.watched.size > 0) this.unwatch(shown);
      if (passed !== undefined) this.watch(shown, passed);
    }
    const mayReplace = (gone: Var, come: Var): boolean => arrived.has(come) && !this.isInAnswer(gone);
    const changed: string[] = [];
    for (const { shown, term: found } of readings) {
      const { id } = shown;
      const old = this.terms[id];
      const term = this.disguises.dress(found, old, mayReplace);
      if (old !== undefined && identical(old, term)) continue;
      this.terms[id] = term;
      if (this.frozen !== undefined) this.frozen = insert(this.frozen, { id, term });
      this.current = undefined;
      changed.push(this.names[id]!);
    }
    return changed;
  }

  snapshot(): Answer {
    if (this.current !== undefined) return this.current;
    const { variables, names } = this;
    if (this.frozen === undefined)
      for (const { id } of variables) this.frozen = insert(this.frozen, { id, term: this.terms[id]! });
    const { frozen } = this;
    const terms = (): Record<string, Term> =>
      Object.fromEntries(variables.map(({ id }) => [names[id], find(frozen, id)!.term]));
    return (this.current = lazyAnswer(terms, this.machine.rules.world.operators));
  }

  private isInAnswer(variable: Var): boolean {
    return variable.id < this.names.length || this.watchers.has(variable as Variable);
  }

  private read(state: State, shown: Variable): Reading {
    const direct = this.machine.rules.strategy.valueIn(state, shown) ?? shown;
    if (isGround(direct) || direct === shown) return { shown, term: direct, passed: undefined };
    const passed = new Set<Variable>();
    const term = rebuild(direct, (part) => this.machine.walk(state, part, (variable) => passed.add(variable)));
    return { shown, term, passed };
  }

  private watch(shown: Variable, passed: ReadonlySet<Variable>): void {
    this.watched.set(shown, passed);
    for (const variable of passed) if (!this.watchers.get(variable)?.push(shown)) this.watchers.set(variable, [shown]);
  }

  private unwatch(shown: Variable): void {
    for (const variable of this.watched.get(shown) ?? []) {
      const others = this.watchers.get(variable)!;
      others[others.indexOf(shown)] = others.at(-1)!;
      others.pop();
      if (others.length === 0) this.watchers.delete(variable);
    }
    this.watched.delete(shown);
  }
}
