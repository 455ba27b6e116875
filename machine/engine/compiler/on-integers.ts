import type { NativeCode } from "../../program/procedure.js";
import { Struct, Var, type Atom, type Term } from "../../terms/term.js";
import type { Builtin } from "../builtin.js";
import { nameFor, type Block } from "./block.js";
import { MOST_DEPTH, SHORTCUTS } from "./expressions.js";
import { isVar, setting } from "./shapes.js";

/** What a built-in of two expressions comes to when they hold only integers. */
export interface OnIntegers {
  /** One of the six arithmetic comparisons. `=:=` also binds a variable that is one whole side. */
  readonly comparison: Atom;
  /** A function of integers, which gives `undefined` where it has no value, and elsewhere agrees with `is/2`. */
  functionFor(name: Atom, arity: number): unknown;
}

export type IntegerTest = Builtin & { readonly onIntegers: OnIntegers };

export function onIntegersOf(code: NativeCode): OnIntegers | undefined {
  return (code as Partial<IntegerTest>).onIntegers;
}

/** Emits JavaScript's arithmetic for as long as all values are safe integers, and behind it what `general` emits. */
export function tryIntegers(
  block: Block,
  declared: OnIntegers,
  operator: string,
  sides: readonly Term[],
  general: () => void,
): void {
  const isNew = (term: Term): boolean => term instanceof Var && !block.known.has(term);
  const isPlain = (term: Term, depth = 0): boolean =>
    term instanceof Struct
      ? depth < MOST_DEPTH &&
        declared.functionFor(term.name, term.args.length) !== undefined &&
        term.args.every((arg) => isPlain(arg, depth + 1))
      : typeof term === "number" || (term instanceof Var && !isNew(term));
  const outputs = operator === "===" ? sides.filter((side) => side instanceof Var) : [];
  const output = outputs.find(isNew) ?? outputs.at(0);
  const inputs = output === undefined ? sides : sides.toSpliced(sides.indexOf(output), 1);
  if (!inputs.every((input) => isPlain(input))) return general();

  const [done, quick] = [block.unit.newName("done"), block.unit.newName("quick")];
  const valueOf = (term: Term): string => {
    if (typeof term === "number") return block.unit.constant(term);
    const value = term instanceof Struct ? applied(term) : block.looked(block.build(term));
    block.emit(`if (typeof ${value} !== "number") break ${quick};`);
    return value;
  };
  const applied = ({ name, args }: Struct): string => {
    const operands = args.map(valueOf);
    const call = `${block.unit.constant(declared.functionFor(name, args.length))}(${operands[0]}, ${operands.at(-1)!})`;
    const shortcut = args.length === 2 ? SHORTCUTS.get(name)?.(operands[0], operands[1]) : undefined;
    return block.temporary(shortcut === undefined ? call : `${shortcut.when} ? ${shortcut.value} : ${call}`);
  };
  block.emit(`${done}: {\n${quick}: {`);
  const [x, y] = inputs.map(valueOf);
  if (output === undefined) block.require(`${x} ${operator} ${y}`);
  // The general code declares the variable.
  else if (isNew(output)) block.emit(`${nameFor(output)} = ${x};`);
  else {
    const other = block.looked(block.build(output));
    block.emit(`if ${isVar(other)} ${setting(other, x)}`);
    block.emit(`else if (typeof ${other} !== "number") break ${quick};\nelse if (${other} !== ${x}) ${block.fail}`);
  }
  block.emit(`break ${done};\n}`);
  // The general code may not run, so what it learns of the variables does not last.
  const before = [...block.known];
  general();
  for (const [variable, knowledge] of before) block.known.set(variable, knowledge);
  block.emit("}");
}
