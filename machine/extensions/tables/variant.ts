// Copies out of the engine, with the variables numbered in order, so that variants become identical.
import { rebuild } from "../../terms/rebuild.js";
import { instantiate, type Slots, type Supply } from "../../terms/template.js";
import { Struct, Var, argsOf, deref, isGround, struct, type Callable, type Term } from "../../terms/term.js";
import { VariableNumbers } from "../../terms/variable-numbers.js";

/** Templates never bind their variables, so all can share these. */
const SHARED = Array.from({ length: 32 }, (_, id) => new Var(id));

/** Room enough for the variables of most calls. Slots grow if there are more. */
export const FEW_VARIABLES = 4;

export function slotVariable(id: number): Var {
  return SHARED[id] ?? new Var(id);
}

/** The values of a call's variables, as one term. */
export function tupleOf(values: readonly Term[]): Term {
  return values.length === 1 ? values[0] : values.length === 0 ? "v" : struct("v", values);
}

/** An array that the caller may change. A small term makes a new one anyway. */
export function ownArgs(term: Callable): Term[] {
  return term instanceof Struct && term.arity <= 3 ? (term.args as Term[]) : argsOf(term).slice();
}

/** Copies several terms as parts of one template. */
export class Numbering extends VariableNumbers {
  copy(term: Term): Term {
    const root = deref(term);
    if (root instanceof Var) return this.number(root);
    if (isGround(root)) return root;
    const args = ownArgs(root as Struct);
    for (let i = 0; i < args.length; i++) {
      const arg = deref(args[i]);
      // Numbering a variable again does no harm.
      if (arg instanceof Struct && !isGround(arg)) return this.copyNested(root);
      args[i] = arg instanceof Var ? this.number(arg) : arg;
    }
    return struct((root as Struct).name, args);
  }

  private copyNested(root: Term): Term {
    return rebuild(root, deref, (variable) => this.number(variable));
  }

  private number(variable: Var): Var {
    return slotVariable(this.numberOf(variable));
  }
}

/** As `instantiate`, and quicker for the variables, constants and flat terms that most arguments are. */
export function filled(template: Term, slots: Slots, supply: Supply): Term {
  if (template instanceof Var) return (slots[template.id] ??= supply.newVariable());
  if (!(template instanceof Struct) || isGround(template)) return template;
  const args = ownArgs(template);
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg instanceof Var) args[i] = slots[arg.id] ??= supply.newVariable();
    else if (!isGround(arg)) args[i] = instantiate(arg, slots, supply);
  }
  return struct(template.name, args);
}

/** As `filled`, with the values in place of bound variables. Most answers are then ground, and need no second copy. */
export function filledWithValues(template: Term, slots: Slots, supply: Supply): Term {
  if (!(template instanceof Struct) || isGround(template)) return filled(template, slots, supply);
  const args = ownArgs(template);
  for (let i = 0; i < args.length; i++) args[i] = deref(filled(args[i], slots, supply));
  return struct(template.name, args);
}
