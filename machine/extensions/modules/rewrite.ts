import { charge } from "../../effort.js";
import { tooDeep } from "../../terms/rebuild.js";
import { struct, type Atom, type Term } from "../../terms/term.js";

/** A compound term, of whose arguments those that have a context are still to be rewritten. */
export class Branch<Context> {
  constructor(
    readonly name: Atom,
    readonly args: readonly Term[],
    readonly contexts: readonly (Context | undefined)[],
  ) {}
}

/** Only a cyclic goal nests deeper. */
const DEEPEST = 3_000_000;

/** Rewrites a term from the top down, without JavaScript stack. */
export function rewrite<Context>(
  root: Term,
  context: Context,
  step: (term: Term, context: Context) => Term | Branch<Context>,
): Term {
  const open: { readonly branch: Branch<Context>; readonly done: Term[] }[] = [];
  for (let result = step(root, context); ;) {
    charge(1);
    if (result instanceof Branch) {
      if (open.push({ branch: result, done: [] }) > DEEPEST) throw tooDeep();
    } else if (open.length === 0) return result;
    else open.at(-1)!.done.push(result);
    const { branch, done } = open.at(-1)!;
    const [arg, inner] = [branch.args[done.length], branch.contexts[done.length]];
    if (arg !== undefined) result = inner === undefined ? arg : step(arg, inner);
    else result = (open.pop(), done.length === 0 ? branch.name : struct(branch.name, done));
  }
}
