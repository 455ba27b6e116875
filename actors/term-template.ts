// Terms from template literals. What is interpolated never passes through the reader, so it cannot become syntax.
import { errorAt, loadError } from "../machine/loader/diagnostics.js";
import { Operators } from "../machine/syntax/operators.js";
import { SyntaxFault, readGoal, type ReadTerm } from "../machine/syntax/reader.js";
import { asIs, rebuild } from "../machine/terms/rebuild.js";
import { Var, type Term } from "../machine/terms/term.js";
import { unpacked } from "../machine/terms/unpack.js";
import { Compound, NamedVariable, TermMaker, type Value } from "./values.js";

declare const BUILT: unique symbol;
/** The brand lets it serve as a goal, which a bare number may not. */
export type BuiltTerm = (Exclude<Term, string> | Compound) & { readonly [BUILT]: true };

interface Form {
  readonly read: ReadTerm;
  /** The variable that stands for each interpolated value. */
  readonly holes: readonly Var[];
}

const forms = new WeakMap<TemplateStringsArray, Form>();

/**
 * Builds a term with each value as data: term`user(${name}, _)`. It knows the standard operators. A lone atom comes
 * as a `Compound` with no arguments, because a change would read a string as Prolog text.
 */
export function term(parts: TemplateStringsArray, ...values: readonly Value[]): BuiltTerm {
  if (!Array.isArray(parts?.raw)) throw new TypeError("term is a tag for a template, as in term`user(${name})`.");
  if (!forms.has(parts)) forms.set(parts, readForm(parts.raw));
  const { read, holes } = forms.get(parts)!;
  let fresh = read.size;
  const maker = new TermMaker({ newVariable: () => new Var(fresh++) });
  const filling = new Map<Var, Term>();
  for (const [name, variable] of read.variables) filling.set(variable, new NamedVariable(variable.id, name));
  holes.forEach((hole, i) => filling.set(hole, maker.toTerm(values[i])));
  const built = rebuild(read.term, asIs, (variable) => filling.get(variable) ?? new NamedVariable(variable.id, "_"));
  return (typeof built === "string" ? new Compound(built, []) : unpacked(built)) as BuiltTerm;
}

function readForm(parts: readonly string[]): Form {
  let prefix = "Value";
  while (parts.some((part) => part.includes(prefix))) prefix += "_";
  const text = parts.map((part, i) => (i === 0 ? part : ` ${prefix}${i} ${part}`)).join("");
  let read: ReadTerm;
  try {
    read = readGoal(text, { operators: Operators.standard(), doubleQuotes: "codes" });
  } catch (error) {
    throw error instanceof SyntaxFault ? loadError([errorAt("term", error.place, error.message)]) : error;
  }
  const holes = parts.slice(1).map((_, i) => read.variables.get(prefix + (i + 1)));
  if (holes.every((hole) => hole !== undefined)) return { read, holes };
  throw new TypeError("A value in a term cannot stand inside quotes or a comment. A string is an atom by itself.");
}
