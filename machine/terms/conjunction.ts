import { isStruct, struct, type Term } from "./term.js";

export function conjuncts(term: Term): Term[] {
  const found: Term[] = [];
  for (const pending = [term]; pending.length > 0;) {
    const part = pending.pop()!;
    if (isStruct(part, ",", 2)) pending.push(part.second, part.first);
    else found.push(part);
  }
  return found;
}

export function conjunction(goals: readonly Term[]): Term {
  return goals.length === 0 ? "true" : goals.reduceRight((rest, goal) => struct(",", [goal, rest]));
}
