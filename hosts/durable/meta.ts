import { GoalVariable } from "../../actors/goal.js";
import type { Machine } from "../../actors/machine.js";
import { fingerprint } from "../../machine/program/fingerprint.js";
import type { Procedure } from "../../machine/program/procedure.js";
import type { World } from "../../machine/program/world.js";
import { Operators } from "../../machine/syntax/operators.js";
import { writeTerm } from "../../machine/syntax/writer.js";
import { StoreError } from "./errors.js";
import { FORMAT, VERSION, type Meta, type Records } from "./records.js";
import { changeOfSetup, setupOf } from "./setup.js";

export function metaOf({ goal, rules }: Machine, dynamic: readonly Procedure[]): Required<Meta> {
  return {
    format: FORMAT,
    version: VERSION,
    program: fingerprint(rules.world),
    goal: writeTerm(goal.term, {
      operators: Operators.standard(),
      quoted: true,
      variableName: (variable) => (variable instanceof GoalVariable ? variable.name : "_"),
    }),
    strategy: rules.strategy.name,
    dynamic: dynamic.map(({ name, arity }) => [name, arity]),
    setup: setupOf(rules.world),
  };
}

/** The error to give if the records are of another program, goal or strategy. */
export function mismatch(records: Records, meta: Required<Meta>, world: World): StoreError | undefined {
  const field = (["program", "goal", "strategy"] as const).find((each) => records.meta[each] !== meta[each]);
  if (field === "program") return changed(field, "");
  if (field !== undefined) return changed(field, ` (it was ${records.meta[field].slice(0, 200)})`);
  const setting = changeOfSetup(records, meta.setup, world);
  return setting === undefined ? undefined : changed("program", ` (${setting} differs)`);
}

function changed(what: string, how: string): StoreError {
  const advice = "Go back to it, or adopt the new one, which keeps the inputs and facts.";
  return new StoreError("changed", `The ${what} has changed since the goal was stored${how}. ${advice}`);
}
