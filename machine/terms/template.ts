import { asIs, rebuild, type Walk } from "./rebuild.js";
import { Var, isGround, type Term } from "./term.js";

/** A term kept apart from any proof. Its variables are numbered from 0, and are never bound. */
export interface Template {
  readonly term: Term;
  readonly size: number;
}

/** What each variable of a template stands for, so far. */
export type Slots = (Term | undefined)[];

export interface Supply {
  newVariable(): Var;
}

/** Beyond so many variables, a map beats a linear search. */
const FEW = 8;

export function toTemplate(term: Term, walk: Walk): Template {
  if (isGround(term)) return { term, size: 0 };
  /** Each of the first few variables, and then its number. */
  let pairs: Var[] | undefined;
  let others: Map<Var, Var> | undefined;
  let size = 0;
  const copy = rebuild(term, walk, (variable) => {
    pairs ??= [];
    for (let i = 0; i < pairs.length; i += 2) if (pairs[i] === variable) return pairs[i + 1];
    const known = others?.get(variable);
    if (known !== undefined) return known;
    const numbered = new Var(size++);
    if (size <= FEW) pairs.push(variable, numbered);
    else (others ??= new Map()).set(variable, numbered);
    return numbered;
  });
  return { term: copy, size };
}

/** To be copied. An array that is pushed to gets room for seventeen at once. */
const BLANKS = Array.from({ length: 17 }, (_, size) => pushedSlots(size));

export function emptySlots(size: number): Slots {
  return size === 0 ? [] : size < BLANKS.length ? BLANKS[size].slice() : pushedSlots(size);
}

function pushedSlots(size: number): Slots {
  const slots: Slots = [];
  for (let i = 0; i < size; i++) slots.push(undefined);
  return slots;
}

/** The paper's `rename`: fills each empty slot that the term uses with a new variable. */
export function instantiate(template: Term, slots: Slots, supply: Supply): Term {
  if (typeof template !== "object") return template;
  return rebuild(template, asIs, (variable) => (slots[variable.id] ??= supply.newVariable()));
}

export function renamed(template: Template, supply: Supply): Term {
  if (isGround(template.term)) return template.term;
  return instantiate(template.term, emptySlots(template.size), supply);
}
