import { asIs, rebuild, someVariable } from "../terms/rebuild.js";
import { isGround, type Term } from "../terms/term.js";
import type { Draft } from "./draft.js";
import { insert, remove, type IdSet } from "./id-set.js";
import { cons } from "./list.js";
import { lookUp } from "./subst.js";
import { BLANK, type Binding, type Variable } from "./variable.js";

export function eachVariable(term: Term, visit: (variable: Variable) => void): void {
  if (isGround(term)) return;
  someVariable(term, asIs, (variable) => {
    visit(variable as Variable);
    return false;
  });
}

/** The paper's `code`: what the running actor has bound is frozen into the term, and the rest stays variable. */
export function freeze(draft: Draft, term: Term): Term {
  const { subst } = draft;
  return rebuild(term, (part) => lookUp(subst, part));
}

/** Makes the variables of a frozen term common. */
export function share(draft: Draft, term: Term): void {
  eachVariable(term, (variable) => {
    if (!draft.isCommon(variable)) draft.post(variable, BLANK);
  });
}

/** Puts on the board what the running actor has bound since it last did, and returns those bindings. */
export function publish(draft: Draft): Binding[] {
  const published: Binding[] = [];
  for (let each = draft.unpublished; each !== undefined; each = each.tail) {
    const variable = each.head;
    const binding = { id: draft.fresh++, variable, value: freeze(draft, variable), maker: draft.actor };
    amend(draft, binding, (set) => insert(set, binding));
    draft.made = cons(binding, draft.made);
    published.push(binding);
  }
  draft.unpublished = undefined;
  return published;
}

export function withdraw(draft: Draft, binding: Binding): void {
  amend(draft, binding, (set) => remove(set, binding.id));
}

function amend(draft: Draft, binding: Binding, change: (set: IdSet<Binding>) => IdSet<Binding>): void {
  const entry = draft.entry(binding.variable);
  draft.post(binding.variable, entry.withBindings(change(entry.bindings)));
  eachVariable(binding.value, (variable) => {
    const inner = draft.entry(variable);
    draft.post(variable, inner.withMentions(change(inner.mentions)));
  });
}
