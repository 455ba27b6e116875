import type { Operators, OperatorType } from "../../../machine/syntax/operators.js";

const LPS: readonly (readonly [number, OperatorType, readonly string[]])[] = [
  [1200, "xfx", ["then"]],
  [1190, "xfx", ["if"]],
  [1185, "fx", ["if"]],
  [1100, "xfy", ["else"]],
  [1050, "xfx", ["initiates", "terminates", "updates"]],
  [1050, "fx", ["observe", "false", "initially", "fluents", "events", "prolog_events", "actions", "unserializable"]],
  [999, "fx", ["initiate", "terminate", "update"]],
  [997, "xfx", ["in"]],
  [995, "xfx", ["at", "during", "from"]],
  [994, "xfx", ["to"]],
  [900, "fy", ["not"]],
  [700, "xfx", ["<="]],
];

export function defineOperators(operators: Operators): void {
  operators.commentsMayNest = true;
  for (const [priority, type, names] of LPS) for (const name of names) operators.define(priority, type, name);
}
