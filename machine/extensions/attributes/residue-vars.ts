import { toArray } from "../../collections/list.js";
import { isAttributed, setAttributeLog, type AttributeLog } from "../../engine/attributed.js";
import type { Engine } from "../../engine/engine.js";
import { Frame, type Next } from "../../engine/frames.js";
import { callGoal } from "../../engine/interpreter.js";
import { deref, list, type Term } from "../../terms/term.js";

/** Gives the variables that the goal has left constrained, whether or not its arguments lead to them. */
export function callResidueVars(engine: Engine, next: Frame, [goal, variables]: readonly Term[]): Next {
  const outer = engine.attributeLog;
  if (outer === undefined) setAttributeLog(engine, { changed: undefined });
  return callGoal(engine, new Frame<Term, AttributeLog | undefined>(report, next, variables, outer), goal);
}

function report(engine: Engine, { next, a: variables, b: outer }: Frame<Term, AttributeLog | undefined>): Next {
  const changed = toArray(engine.attributeLog!.changed, outer?.changed).reverse();
  if (outer === undefined) setAttributeLog(engine, undefined);
  return engine.unify(variables!, list([...new Set(changed.map(deref).filter(isAttributed))])) ? next : undefined;
}
