// Which procedure takes a stored predicate's facts. An edit of an export list, or a dialect, may have renamed it.
import { splitName } from "../../../machine/database/qualified.js";
import { ByIndicator, type Procedure } from "../../../machine/program/procedure.js";
import type { World } from "../../../machine/program/world.js";
import type { Atom } from "../../../machine/terms/term.js";
import type { Meta } from "./records.js";

function withoutModule(stored: Atom): Atom {
  return splitName(stored)?.[1] ?? stored;
}

/** The dynamic procedure that a stored name still means, or else the only one of that name, in any module, that is new. */
export function successorsOf(stored: Meta["dynamic"], world: World): ByIndicator<Procedure> {
  const successors = new ByIndicator<Procedure>();
  const taken = new Set<Procedure>();
  const give = (name: Atom, procedure: Procedure): void =>
    void taken.add(successors.set(name, procedure.arity, procedure));
  for (const [name, arity] of stored) {
    const procedure = world.find(name, arity);
    if (procedure?.dynamic) give(name, procedure);
  }
  for (const [name, arity] of stored) {
    if (successors.get(name, arity) !== undefined) continue;
    const namesakes = world
      .ownProcedures()
      .filter((each) => each.dynamic && each.arity === arity && withoutModule(each.name) === withoutModule(name))
      .filter((each) => !taken.has(each));
    if (namesakes.length === 1) give(name, namesakes[0]);
  }
  return successors;
}
