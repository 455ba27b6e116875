import { find, insert, remove, type IdSet } from "../collections/id-set.js";
import { cons, type List } from "../collections/list.js";
import { identical } from "../terms/identical.js";
import { asIs, rebuild, someVariable } from "../terms/rebuild.js";
import { lookUp } from "../terms/subst.js";
import { isGround, type Term } from "../terms/term.js";
import type { Actor } from "./actor.js";
import type { Draft } from "./draft.js";
import type { ReadLog } from "./read-log.js";
import { Binding, type Variable } from "./variable.js";

export function eachVariable(term: Term, visit: (variable: Variable) => void): void {
  if (isGround(term)) return;
  someVariable(term, asIs, (variable) => {
    visit(variable as Variable);
    return false;
  });
}

/** The paper's `code`: what the running actor has bound is frozen into the term, and the rest stays variable. */
export function substituted(draft: Draft, term: Term): Term {
  const { subst } = draft;
  const root = lookUp(subst, term);
  return isGround(root) ? root : rebuild(root, (part) => lookUp(subst, part));
}

/** Makes the variables of an actor's goal common. */
export function share(draft: Draft, holder: Actor): void {
  eachVariable(holder.goal, (variable) => {
    const entry = draft.entry(variable);
    // The target holds every variable of the goal, which goes without saying.
    if (holder.id !== 0) draft.post(variable, entry.withHolders(insert(entry.holders, holder)));
    else if (!draft.isCommon(variable)) draft.post(variable, entry);
  });
}

export function unshare(draft: Draft, holder: Actor): void {
  eachVariable(holder.goal, (variable) => {
    const entry = draft.entry(variable);
    draft.post(variable, entry.withHolders(remove(entry.holders, holder.id)));
  });
}

/**
 * Puts on the board what the running actor has read and bound at its position, and moves it to the next.
 * Returns the bindings, but for those that only repeat a ground value of the actor's last proof.
 */
export function publish(draft: Draft): List<Binding> {
  const { position, actor } = draft;
  for (let read = draft.sight.latest; read?.position === position; read = read.previous) {
    if (find(draft.board.open(read.variable).readers, actor.id) !== undefined) continue;
    const entry = draft.entry(read.variable);
    draft.post(read.variable, entry.withReaders(insert(entry.readers, actor)));
  }
  let published: List<Binding>;
  for (let each = draft.unpublished; each !== undefined; each = each.tail) {
    const binding = new Binding(draft.fresh++, each.head, substituted(draft, each.head), position);
    const replaced = establish(draft, binding);
    draft.made = cons(binding, draft.made);
    if (replaced === undefined || !identical(replaced.value, binding.value)) published = cons(binding, published);
  }
  draft.unpublished = undefined;
  draft.sight = draft.sight.advanced();
  return published;
}

/** Takes the reads of an old proof off the board, all but those of variables that a new proof has read too. */
export function forgetReads(draft: Draft, old: ReadLog, renewed?: ReadLog): void {
  for (let read = old.latest; read !== undefined; read = read.previous) {
    if (read.repeats !== undefined || renewed?.readOf(read.variable) !== undefined) continue;
    const entry = draft.entry(read.variable);
    draft.post(read.variable, entry.withReaders(remove(entry.readers, old.position.actor.id)));
  }
}

/** A ground binding that the same actor made in its last proof gives way at once, and is returned. */
export function establish(draft: Draft, binding: Binding): Binding | undefined {
  const { variable, imposed } = binding;
  const entry = draft.entry(variable);
  const old = entry.bindings;
  const replaces = !imposed && old instanceof Binding && old.maker === binding.maker && isGround(old.value);
  draft.post(
    variable,
    imposed ? entry.withImposed(binding) : entry.withBindings(replaces ? binding : insert(old, binding)),
  );
  if (!isGround(binding.value)) {
    amendMentions(draft, binding, insert);
    if (imposed) draft.post(draft.notices.flowsBack, true);
  }
  return replaces ? old : undefined;
}

export function withdraw(draft: Draft, binding: Binding): void {
  const { variable, id } = binding;
  const { imposed, bindings } = draft.board.open(variable);
  if (imposed === binding) draft.post(variable, draft.entry(variable).withImposed(undefined));
  else if (find(bindings, id) !== undefined)
    draft.post(variable, draft.entry(variable).withBindings(remove(bindings, id)));
  if (!isGround(binding.value)) amendMentions(draft, binding, (set, each) => remove(set, each.id));
}

function amendMentions(
  draft: Draft,
  binding: Binding,
  change: (set: IdSet<Binding>, binding: Binding) => IdSet<Binding>,
): void {
  eachVariable(binding.value, (variable) => {
    const inner = draft.entry(variable);
    draft.post(variable, inner.withMentions(change(inner.mentions, binding)));
  });
}
