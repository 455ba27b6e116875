import { clausesFrom } from "../../database/clause-table.js";
import { isConnective } from "../../database/clause.js";
import type { Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { arityOf, nameOf, type Callable } from "../../terms/term.js";

const NEVER_THROWING = new Set(["true", "fail", "!", "=", "\\=", "==", "\\==", "var", "nonvar"]);

/** Whether a procedure of the library's only unifies, as `append/3` does, so that no error can need its caller's name. */
export function isHarmless(root: Procedure, world: World): boolean {
  const reached = new Set<Procedure | undefined>([root]);
  for (const procedure of reached) {
    if (procedure?.origin === "core" && NEVER_THROWING.has(procedure.name)) continue;
    if (procedure?.definition?.kind !== "clauses" || procedure.shortcut !== undefined) return false;
    const goals = clausesFrom(procedure.clauses.all()).map(({ body }) => body as Callable);
    for (const goal of goals) {
      if (isConnective(goal)) goals.push(...(goal.args as Callable[]));
      else reached.add(world.find(nameOf(goal), arityOf(goal)));
    }
  }
  return true;
}
