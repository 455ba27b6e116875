import { GoalVariable } from "../../goal.js";
import type { Machine } from "../../machine.js";
import { fingerprint, formerFingerprint } from "../../../machine/program/fingerprint.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { World } from "../../../machine/program/world.js";
import { Operators } from "../../../machine/syntax/operators.js";
import { writeTerm } from "../../../machine/syntax/writer.js";
import { StoreError } from "./errors.js";
import { FORMAT, VERSION, type Meta, type Records, type Setup } from "./records.js";
import { changeOfSetup, setupOf } from "./setup.js";

/** What this release writes. */
export type CurrentMeta = Meta & { readonly setup: Setup };

/** Of the program as it was loaded, so they are worked out once, however often its goals are saved. */
class Digests {
  readonly program: string;
  readonly setup: Setup;

  constructor(world: World) {
    [this.program, this.setup] = [fingerprint(world), setupOf(world)];
  }
}

export function metaOf({ goal, rules }: Machine, dynamic: readonly Procedure[]): CurrentMeta {
  const digests = rules.world.parts.get(Digests);
  return {
    format: FORMAT,
    version: VERSION,
    program: digests.program,
    goal: writeTerm(goal.term, {
      operators: Operators.standard(),
      quoted: true,
      variableName: (variable) => (variable instanceof GoalVariable ? variable.name : "_"),
    }),
    strategy: rules.strategy.name,
    ...(rules.world.dialect !== "reprove" && { dialect: rules.world.dialect }),
    dynamic: dynamic.map(({ name, arity }) => [name, arity]),
    setup: digests.setup,
  };
}

/** The error to give if the records are of another program, goal or strategy. */
export function mismatch(records: Records, meta: CurrentMeta, world: World): StoreError | undefined {
  const [before, now] = [records.meta, meta].map(({ dialect = "reprove" }) => dialect);
  if (before !== now) return changed("dialect", ` (it was ${before.slice(0, 20)})`);
  if (records.meta.program !== meta.program && records.meta.program !== formerFingerprint(world))
    return changed("program", "");
  const field = (["goal", "strategy"] as const).find((each) => records.meta[each] !== meta[each]);
  if (field !== undefined) return changed(field, ` (it was ${records.meta[field].slice(0, 200)})`);
  const setting = changeOfSetup(records, meta.setup, world);
  return setting === undefined ? undefined : changed("program", ` (${setting} differs)`);
}

function changed(what: string, how: string): StoreError {
  const advice = "Go back to it, or adopt the new one, which keeps the inputs and facts.";
  return new StoreError("changed", `The ${what} has changed since the goal was stored${how}. ${advice}`);
}
