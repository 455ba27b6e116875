import { LARGE } from "../../terms/rebuild.js";
import { Struct, setArg, type Atom, type Term } from "../../terms/term.js";

/** The same text, as the one copy that JavaScript keeps of a property name. Two of these compare by address. */
function interned(atom: Atom): Atom {
  return Object.keys({ [atom]: true })[0];
}

/** Swaps the atoms near the root of a term for equal, interned ones. No program can tell. */
function internAtoms(root: Struct): void {
  const nodes = [root];
  for (const node of nodes) {
    (node as { name: Atom }).name = interned(node.name);
    for (const [i, arg] of node.args.entries()) {
      if (typeof arg === "string") setArg(node, i, interned(arg));
      else if (arg instanceof Struct && nodes.length < LARGE) nodes.push(arg);
    }
  }
}

export function withInternedAtoms(term: Term): Term {
  if (term instanceof Struct) internAtoms(term);
  return typeof term === "string" ? interned(term) : term;
}
