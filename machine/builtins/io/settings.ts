// Operators and flags.
import { relation, test, type Builtins } from "../../engine/builtin.js";
import { declareOperator, isOperatorType } from "../../program/declare-operator.js";
import { TERM_PRIORITY } from "../../syntax/operators.js";
import { expectAtom } from "../../terms/expect.js";
import { domainError, instantiationError, typeError } from "../../terms/raised.js";
import { Var, type Term } from "../../terms/term.js";
import { matchingRows } from "./rows.js";

function isPriority(term: Term): boolean {
  return typeof term === "number" && term >= 0 && term <= TERM_PRIORITY;
}

export const settingBuiltins: Builtins = {
  "op/3": test((engine, priority, type, names) => {
    declareOperator(engine.world.operators, priority, type, names);
    return true;
  }),

  "current_op/3": relation((engine, priority, type, name) => {
    if (!(priority instanceof Var) && !isPriority(priority)) throw domainError("operator_priority", priority);
    if (!(type instanceof Var) && !isOperatorType(type)) throw domainError("operator_specifier", type);
    if (!(name instanceof Var) && typeof name !== "string") throw typeError("atom", name);
    const operators = engine.world.operators.all().filter((each) => name instanceof Var || each.name === name);
    const rows = operators.map((each) => [each.priority, each.type, each.name]);
    return matchingRows(engine, [priority, type, name], rows);
  }),

  "set_prolog_flag/2": test((engine, flag, value) => {
    const { term, size } = engine.toTemplate(value);
    if (size > 0) throw instantiationError();
    engine.flags.set(expectAtom(flag), term);
    return true;
  }),

  "current_prolog_flag/2": relation((engine, flag, value) => {
    const { flags } = engine;
    if (!(flag instanceof Var)) return [undefined, flags.get(expectAtom(flag))];
    return matchingRows(
      engine,
      [flag, value],
      flags.names().map((name) => [name, flags.get(name)]),
    );
  }),
};
