import { clausesFrom } from "../database/clause-table.js";
import type { Names } from "../program/host.js";
import type { Procedure } from "../program/procedure.js";
import { isStruct, type Term } from "../terms/term.js";
import { readPassage } from "./calls.js";

const DECLARING =
  /^(op|dynamic|discontiguous|multifile|table|set_prolog_flag|style_check|consult|ensure_loaded|use_module|\.)$/;

/** Whether a directive can alter how the program is read, or what it is made of. One that starts the program does not count. */
export function mayDeclare(goal: Term, world: Names): boolean {
  const follows = !isStruct(goal, "initialization", 1) && !isStruct(goal, "initialization", 2);
  const reached = new Set<Procedure>();
  const bodies = [goal];
  for (const body of bodies)
    for (const { name, procedure } of readPassage(world, { head: "true", body, size: 0 }).calls) {
      if (procedure?.origin !== "user" && DECLARING.test(name)) return true;
      if (!follows || procedure?.origin !== "user" || reached.has(procedure)) continue;
      reached.add(procedure);
      for (const clause of clausesFrom(procedure.clauses.all())) if (clause.body !== "true") bodies.push(clause.body);
    }
  return false;
}
