import { remember } from "./rebuild.js";
import { Struct, isPacked, type Term } from "./term.js";

/** By the packed term, so that a value which has not changed keeps its identity. */
const given = new WeakMap<Struct, Struct>();

/** The term as users get it: each compound in it holds its `args`, so it can be spread, cloned or sent to a worker. */
export function unpacked<T extends Term>(root: T): T {
  if (!isPacked(root)) return root;
  if (!given.has(root)) given.set(root, copyOf(root));
  return given.get(root) as T;
}

/** What was shared stays shared. */
function copyOf(root: Struct): Struct {
  const copies = new Map<Struct, Struct>();
  const unfilled: Term[][] = [];
  const begin = (source: Struct): Struct => {
    const args = source.args.slice();
    const copy = new Struct(source.name, args, source.groundness === true);
    unfilled.push(args);
    remember(copies, source, copy);
    return copy;
  };
  const whole = begin(root);
  for (let args = unfilled.pop(); args !== undefined; args = unfilled.pop())
    for (const [i, arg] of args.entries()) if (isPacked(arg)) args[i] = copies.get(arg) ?? begin(arg);
  return whole;
}

export function unpackedFields(terms: Readonly<Record<string, Term>>): Record<string, Term> {
  return Object.fromEntries(Object.entries(terms).map(([name, term]) => [name, unpacked(term)]));
}
