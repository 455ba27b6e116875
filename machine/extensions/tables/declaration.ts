// `:- table`.
import { expectIndicator, withoutOptions } from "../../builtins/database.js";
import type { Definition, NativeCode, Procedure } from "../../program/procedure.js";
import { expectBound } from "../../terms/expect.js";
import { domainError, isoError } from "../../terms/raised.js";
import { CONS, NIL, Struct, Var, deref, indicator, isStruct, struct, type Atom, type Term } from "../../terms/term.js";
import type { Mode } from "./best.js";

export interface Tabling {
  /** `undefined` if every answer is kept. */
  readonly mode: Mode | undefined;
}

export type TabledDefinition = Definition & { readonly tabling: Tabling };

export interface Declaration extends Tabling {
  readonly name: Atom;
  readonly arity: number;
  readonly isDynamic: boolean;
}

export function tablingOf({ definition }: Pick<Procedure, "definition">): Tabling | undefined {
  return (definition as Partial<TabledDefinition> | undefined)?.tabling;
}

export function tabledDefinition(code: NativeCode, { name, arity, mode, isDynamic }: Declaration): TabledDefinition {
  const modes = Array.from({ length: arity }, (_, i) => (i !== mode?.index ? "+" : mode.sign > 0 ? "min" : "max"));
  const directive = struct("table", [mode === undefined ? indicator(name, arity) : struct(name, modes)]);
  const shared = { kind: "custom" as const, code, tabling: { mode }, property: "tabled", directive };
  const dynamic = { ...shared, whenDynamic: undefined as Definition | undefined };
  dynamic.whenDynamic = dynamic;
  return isDynamic ? dynamic : { ...dynamic };
}

/** Indicators such as `p/2` and `q//1`, and heads with a mode such as `far(_, _, min)`, joined by commas or in a list. */
export function declarationsIn(root: Term): Declaration[] {
  const declarations: Declaration[] = [];
  for (const pending: [Term, boolean][] = [[root, false]]; pending.length > 0;) {
    const [written, isDynamic] = pending.pop()!;
    const term = expectBound(written);
    if (isStruct(term, ",", 2) || isStruct(term, CONS, 2))
      pending.push([term.args[1], isDynamic], [term.args[0], isDynamic]);
    else if (isStruct(term, ":", 2)) pending.push([term.args[1], isDynamic]);
    else if (isStruct(term, "as", 2)) {
      let asksDynamic = false;
      const inner = withoutOptions(term, (option) => option === "dynamic" && (asksDynamic = true));
      pending.push([inner, isDynamic || asksDynamic]);
    } else if (term instanceof Struct && !isStruct(term, "/", 2) && !isStruct(term, "//", 2))
      declarations.push({ name: term.name, arity: term.args.length, mode: modeOf(term), isDynamic });
    else if (term !== NIL) declarations.push({ ...expectIndicator(term), mode: undefined, isDynamic });
  }
  return declarations;
}

function modeOf(head: Struct): Mode | undefined {
  const modes = head.args.map(deref).flatMap((arg, index): Mode[] => {
    if (arg instanceof Var || arg === "index" || arg === "+") return [];
    if (arg === "min" || arg === "max") return [{ index, sign: arg === "min" ? 1 : -1 }];
    throw unsupported(arg, "an argument may be _, min or max");
  });
  if (modes.length > 1) throw unsupported(head, "only one argument may be min or max");
  return modes[0];
}

function unsupported(culprit: Term, advice: string): Error {
  const [formal] = (domainError("table_mode", culprit).ball as Struct).args;
  return isoError(formal, struct("context", [new Var(-1), advice]));
}
