import { charge } from "../effort.js";
import { LimitError } from "../errors.js";
import { CONS, Struct, Var, isGround, sharesTerms, smallStruct, struct, type Term } from "./term.js";

/** Follows a bound variable to its value. Each way of holding bindings has its own. */
export type Walk = (term: Term) => Term;

export function asIs(term: Term): Term {
  return term;
}

/** Only a cyclic term, made with the occurs check off, nests deeper than this. */
const MAX_DEPTH = 6_000_000;

/** Past this many nodes a term may share subterms exponentially, so walks remember where they have been. */
export const LARGE = 4096;

export function tooDeep(): LimitError {
  return new LimitError("memory", "A term is cyclic, or nested too deeply to hold.");
}

/** The copies made so far, by original. */
export type Copies = Map<Struct, Struct>;

/**
 * Copies a term through `walk`, putting `leaf` of each unbound variable in its place. Unchanged parts are shared.
 * `leaf` may be asked about a variable more often than it occurs. With `shared`, a subterm that occurs twice is copied once however small it is, in this call and in others given the same.
 */
export function rebuild(root: Term, walk: Walk, leaf: (variable: Var) => Term = asIs, shared?: Copies): Term {
  const first = walk(root);
  if (first instanceof Var) return leaf(first);
  if (!(first instanceof Struct) || isGround(first)) return first;
  if (shared !== undefined) return shared.get(first) ?? rebuildLarge(first, walk, leaf, shared);
  // `walk` and `leaf` may come here themselves.
  const outer = allowance;
  allowance = SMALL;
  const copy = rebuildSmall(first, walk, leaf);
  const nodes = SMALL - allowance;
  allowance = outer;
  charge(nodes);
  return copy ?? rebuildLarge(first, walk, leaf, undefined);
}

/** A term with no more compound nodes than this is copied by recursion, which needs no arrays. */
const SMALL = 128;
let allowance = 0;

/** `undefined` if the term is too large. */
const rebuildSmall = (source: Struct, walk: Walk, leaf: (variable: Var) => Term): Struct | undefined => {
  const { name, arity } = source;
  if ((allowance -= 1 + (arity >> 2)) < 0) return undefined;
  if (arity > 3 || arity === 0) {
    const args = source.args.slice();
    for (let i = 0; i < arity; i++) if ((args[i] = rebuildPart(args[i], walk, leaf)!) === undefined) return undefined;
    return reuse(source, struct(name, args));
  }
  const first = rebuildPart(source.first, walk, leaf);
  const second = arity > 1 && allowance >= 0 ? rebuildPart(source.second, walk, leaf) : undefined;
  const third = arity > 2 && allowance >= 0 ? rebuildPart(source.last as Term, walk, leaf) : undefined;
  return allowance < 0 ? undefined : reuse(source, smallStruct(name, first!, second, third));
};

const rebuildPart = (part: Term, walk: Walk, leaf: (variable: Var) => Term): Term | undefined => {
  if (typeof part !== "object") return part;
  const term = walk(part);
  if (term instanceof Var) return leaf(term);
  return term instanceof Struct && !isGround(term) ? rebuildSmall(term, walk, leaf) : term;
};

function rebuildLarge(first: Struct, walk: Walk, leaf: (variable: Var) => Term, shared: Copies | undefined): Struct {
  let source: Struct = first;
  let args = source.args.slice();
  let index = 0;
  let suspended: Suspended | undefined;
  let depth = 0;
  let nodes = 0;
  let copies = shared;
  for (;;) {
    if (index < args.length) {
      const arg = walk(args[index]);
      if (!(arg instanceof Struct) || isGround(arg)) args[index++] = arg instanceof Var ? leaf(arg) : arg;
      else if (copies?.has(arg)) args[index++] = copies.get(arg)!;
      else {
        if (++depth > MAX_DEPTH) throw tooDeep();
        charge(1);
        suspended = { source, args, index, parent: suspended };
        source = arg;
        args = arg.args.slice();
        index = 0;
      }
      continue;
    }
    charge(args.length);
    const copy = reuse(source, struct(source.name, args));
    if (suspended === undefined) return (shared?.set(source, copy), copy);
    // Along a chain, remembering every eighth link is enough to keep shared tails linear.
    const mayRecur = shared ? !isListTail(suspended) : nodes++ > LARGE && forks(suspended.source);
    if (mayRecur || (depth % 8 === 0 && (shared !== undefined || nodes > LARGE)))
      remember((copies ??= new Map()), source, copy);
    ({ source, args, index, parent: suspended } = suspended);
    args[index++] = copy;
    depth--;
  }
}

interface Suspended {
  readonly source: Struct;
  readonly args: Term[];
  readonly index: number;
  readonly parent: Suspended | undefined;
}

function isListTail({ source, index }: Suspended): boolean {
  return index === 1 && source.name === CONS;
}

/** A `Map` holds twice as many at most. */
const MOST_COPIES = 2 ** 23;

export function remember<From, To>(copies: Map<From, To>, source: From, copy: To): void {
  if (copies.size < MOST_COPIES) copies.set(source, copy);
}

function reuse(source: Struct, copy: Struct): Struct {
  if (isGround(copy) || !sharesTerms()) return copy;
  for (let i = 0; i < copy.arity; i++) if (copy.arg(i) !== source.arg(i)) return copy;
  return source;
}

/** Sharing multiplies only below a node with two arguments that may be compound. */
function forks({ args }: Struct): boolean {
  let branches = 0;
  for (const arg of args) if (arg instanceof Struct || arg instanceof Var) branches++;
  return branches > 1;
}

/** Visits the unbound variables from left to right, some more than once, until `test` accepts one. */
export function someVariable(root: Term, walk: Walk, test: (variable: Var) => boolean): boolean {
  const pending = [root];
  let nodes = 0;
  let seen: Set<Struct> | undefined;
  while (pending.length > 0) {
    const term = walk(pending.pop()!);
    if (term instanceof Var) {
      if (test(term)) return true;
    } else if (term instanceof Struct && !isGround(term) && !seen?.has(term)) {
      charge(term.arity);
      if (++nodes > LARGE) (seen ??= new Set()).add(term);
      for (let i = term.arity - 1; i >= 0; i--) pending.push(term.arg(i));
    }
  }
  return false;
}

/** The unbound variables, in order of first occurrence. */
export function variablesOf(term: Term, walk: Walk = asIs): Var[] {
  const found = new Set<Var>();
  someVariable(term, walk, (variable) => !found.add(variable));
  return [...found];
}
