// The order in which plain Prolog would find the solutions in an aggregate's tree.
import type { StoredClause } from "../../database/bucket.js";
import { charge } from "../../effort.js";
import type { Term } from "../../terms/term.js";
import { isFork, isSolution, type Fork, type Parent, type Solution } from "./nodes.js";
import { Answer, Thrown, inStandardOrder } from "./table.js";

type Numbered = Fork | Solution;

export function solutionsInOrder(root: Parent): Term[] {
  const items: Term[] = [];
  for (const pending: (Solution | Parent)[] = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    charge(1);
    if (isSolution(node)) items.push(node.term);
    else for (const child of lastFirst(node)) pending.push(child);
  }
  return items;
}

function lastFirst({ child }: Parent): Numbered[] {
  const children: Numbered[] = [];
  for (; child !== undefined; child = child.sibling) if (isFork(child) || isSolution(child)) children.push(child);
  return children.sort((a, b) => amongSiblings(b, a));
}

/** Facts come in their order. A table throws its least ball, or gives its answers in the standard order. */
function amongSiblings(a: Numbered, b: Numbered): number {
  const [x, y] = [a.premise, b.premise];
  if (x === y) return a.serial - b.serial;
  if (!(x instanceof Answer && y instanceof Answer)) return (x as StoredClause).order - (y as StoredClause).order;
  return (
    Number(y instanceof Thrown) - Number(x instanceof Thrown) ||
    (x instanceof Thrown ? inStandardOrder : x.table.order)(x, y)
  );
}

export function inPrologOrder(a: Numbered, b: Numbered): number {
  const depthOf = (node: Numbered): number => {
    let depth = 0;
    for (let { parent } = node; isFork(parent); parent = parent.parent) depth++;
    return depth;
  };
  let excess = depthOf(a) - depthOf(b);
  for (; excess > 0; excess--) a = a.parent as Fork;
  for (; excess < 0; excess++) b = b.parent as Fork;
  while (a.parent !== b.parent) [a, b] = [a.parent as Fork, b.parent as Fork];
  return amongSiblings(a, b);
}
