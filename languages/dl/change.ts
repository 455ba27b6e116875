// A transaction, from a line of text or from an object.
import { parse } from "../../actors/goal.js";
import type { Origin } from "../../actors/live/change-text.js";
import { TermMaker, type Value } from "../../actors/values.js";
import type { Diagnostic } from "../../machine/errors.js";
import { errorAt, loadError } from "../../machine/loader/diagnostics.js";
import type { World } from "../../machine/program/world.js";
import { conjuncts } from "../../machine/terms/conjunction.js";
import { Var, isCallable, isStruct, type Callable, type Term } from "../../machine/terms/term.js";
import { statements, type Statement } from "./syntax/read-text.js";
import { Text } from "./syntax/text.js";

/** Applied as one transaction: rules change first, then facts go, then facts come. */
export interface Change {
  /** Facts, as text or as terms. */
  readonly assert?: readonly Value[];
  /** Every fact that matches goes. */
  readonly retract?: readonly Value[];
  /** The text of forward rules. Each replaces the rule of its label, if there is one. */
  readonly rules?: string;
  /** The labels of rules to drop. */
  readonly remove?: readonly string[];
}

export type RuleStatement = Statement & { readonly kind: "rule" };

export interface CheckedChange {
  readonly assert: Callable[];
  readonly retract: Callable[];
  readonly rules: RuleStatement[];
  readonly remove: string[];
}

const FORMS = "assert(Fact), retract(Fact), remove(Label), or a forward rule with its label";

export function readChange(change: Change | string, world: World, origin: Origin): CheckedChange {
  if (typeof change === "string") return readLine(change, world, origin);
  if (typeof change !== "object" || change === null) throw new TypeError("A change is an object, or a line of text.");
  for (const [key, value] of Object.entries(change)) {
    if (!["assert", "retract", "rules", "remove"].includes(key))
      throw new TypeError(`A change has assert, retract, rules and remove, but no ${key}.`);
    if (value !== undefined && !(key === "rules" ? typeof value === "string" : Array.isArray(value)))
      throw new TypeError(`A change's ${key} must be ${key === "rules" ? "text" : "an array"}.`);
  }
  const toFact = (value: Value): Callable => {
    let fresh = 0;
    const maker = new TermMaker({ newVariable: () => new Var(fresh++) });
    const term = typeof value === "string" ? parse(value, world).term : maker.toTerm(value);
    if (!isCallable(term)) throw new TypeError("A fact must be an atom or a compound term, such as t(1, a).");
    return term;
  };
  const { assert, retract, rules, remove } = readLine(change.rules ?? "", world, origin);
  return {
    assert: assert.concat((change.assert ?? []).map(toFact)),
    retract: retract.concat((change.retract ?? []).map(toFact)),
    rules,
    remove: remove.concat(change.remove ?? []),
  };
}

function readLine(line: string, world: World, origin: Origin): CheckedChange {
  const transaction: CheckedChange = { assert: [], retract: [], rules: [], remove: [] };
  const errors: Diagnostic[] = [];
  for (const statement of statements(new Text(line, world, origin.line), origin.file, errors, false))
    if (!include(transaction, statement))
      errors.push(errorAt(origin.file, statement.place, `this is not a change; write ${FORMS}`));
  if (errors.length > 0) throw loadError(errors);
  return transaction;
}

function include(transaction: CheckedChange, statement: Statement): boolean {
  if (statement.kind === "clause")
    return conjuncts(statement.clause.term).every((part) => includePart(transaction, part));
  if (statement.kind !== "rule") return false;
  if (statement.label !== undefined) return transaction.rules.push(statement) > 0;
  // `=> Fact` is how the papers write an arrival.
  const { events, condition, modalities, postcondition } = statement.body;
  const isArrival = events.length + modalities.length === 0 && condition.term === "true";
  return isArrival && transaction.assert.push(postcondition.term) > 0;
}

function includePart(transaction: CheckedChange, part: Term): boolean {
  if (isStruct(part, "remove", 1) && typeof part.first === "string") return transaction.remove.push(part.first) > 0;
  for (const verb of ["assert", "retract"] as const)
    if (isStruct(part, verb, 1) && isCallable(part.first)) return transaction[verb].push(part.first) > 0;
  return false;
}
