// The residue of a term is the goals that still wait on its variables. A copy of the term is constrained by calling a copy of them.
import { charge } from "../effort.js";
import { INTERNAL } from "../program/library.js";
import { someVariable } from "../terms/rebuild.js";
import type { Template } from "../terms/template.js";
import { splitList } from "../terms/expect.js";
import {
  argsOf,
  deref,
  list,
  nameOf,
  packed,
  struct,
  type Callable,
  type Struct,
  type Term,
  type Var,
} from "../terms/term.js";
import { isAttributed, type Attributed } from "./attributed.js";
import type { Engine } from "./engine.js";
import { Frame, type Next } from "./frames.js";
import { callNamed } from "./interpreter.js";

export interface Residue {
  /** Those of the terms, and those that their goals lead to. */
  readonly variables: readonly Attributed[];
  readonly goals: readonly Term[];
}

export function residueOf(terms: readonly Term[], walk = deref): Residue {
  const variables = new Set<Attributed>();
  const note = (variable: Var): boolean => (isAttributed(variable) && variables.add(variable), false);
  // As one term, so that what they share is walked once.
  someVariable(packed("terms", terms, false), walk, note);
  const goals: Term[] = [];
  const told = new Set<unknown>();
  for (const variable of variables)
    for (const [kind, value] of variable.attributes)
      for (const goal of kind.goals(variable, value, told)) {
        charge(4);
        goals.push(goal);
        someVariable(goal, deref, note);
      }
  return { variables: [...variables], goals };
}

export function hasAttributes(engine: Engine, term: Term): boolean {
  return engine.world.mayWake && someVariable(term, deref, isAttributed);
}

/** Calls the goals of a residue, and goes on. */
export function restating(next: Frame, goals: readonly Term[]): Frame {
  for (let i = goals.length - 1; i >= 0; i--) next = new Frame(restate, next, goals[i] as Callable);
  return next;
}

function restate(engine: Engine, { next, a: goal }: Frame<Callable>): Next {
  // Unlike the constraints, `put_attr/3` would not hear of a value that its variable has got meanwhile.
  const name = nameOf(goal!) === "put_attr" ? "$restore_attr" : nameOf(goal!);
  return callNamed(engine, next, INTERNAL + name, argsOf(goal!));
}

/** A template whose term is `Term-Goals`. */
class ConstrainedTemplate implements Template {
  constructor(
    readonly term: Term,
    readonly size: number,
  ) {}
}

/** As `Engine.toTemplate`, with the residue. Only `fromConstrained` can read it. */
export function toConstrained(engine: Engine, original: Term): Template {
  const plain = engine.toTemplate(original);
  if (plain.size === 0 || !engine.world.mayWake) return plain;
  const { goals } = residueOf([original]);
  if (goals.length === 0) return plain;
  const { term, size } = engine.toTemplate(struct("-", [original, list(goals)]));
  return new ConstrainedTemplate(term, size);
}

/** A new copy. It has its constraints again before the next goal. */
export function fromConstrained(engine: Engine, template: Template): Term {
  const copy = engine.fromTemplate(template);
  if (!(template instanceof ConstrainedTemplate)) return copy;
  const [term, goals] = (copy as Struct).args;
  engine.wake((next) => restating(next, splitList(goals).items));
  return term;
}
