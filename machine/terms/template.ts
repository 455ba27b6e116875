import { asIs, rebuild, type Walk } from "./rebuild.js";
import { Var, isGround, type Term } from "./term.js";
import { VariableNumbers } from "./variable-numbers.js";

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

export function toTemplate(term: Term, walk: Walk): Template {
  if (isGround(term)) return { term, size: 0 };
  let numbers: VariableNumbers | undefined;
  const numbered: Var[] = [];
  const copy = rebuild(term, walk, (variable) => {
    const id = (numbers ??= new VariableNumbers()).numberOf(variable);
    return (numbered[id] ??= new Var(id));
  });
  return { term: copy, size: numbered.length };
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
