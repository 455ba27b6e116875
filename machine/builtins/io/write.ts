import type { Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { TERM_PRIORITY } from "../../syntax/operators.js";
import { writeTerm, type WriteOptions } from "../../syntax/writer.js";
import { expectBound, splitList } from "../../terms/expect.js";
import { NIL, Var, deref, isStruct, type Term } from "../../terms/term.js";
import { withHooksAndStream, type Hooks } from "./hooks.js";
import { expectOptions, type Option } from "./options.js";
import { printing, writable } from "./stream-arguments.js";
import { canonicalText, plainText, printedText, quotedText, withFullStop } from "./styles.js";

type Layout = Partial<WriteOptions> & { readonly fullStop?: boolean; readonly newline?: boolean };

function variableNames(option: Option): (variable: Var) => string {
  const { items, tail } = splitList(option.value);
  if (expectBound(tail) !== NIL) throw option.invalid();
  const names = new Map<Term, string>();
  for (const item of items) {
    const pair = expectBound(item);
    if (!isStruct(pair, "=", 2)) throw option.invalid();
    const name = expectBound(pair.first);
    if (typeof name !== "string") throw option.invalid();
    const value = deref(pair.second);
    if (value instanceof Var && !names.has(value)) names.set(value, name);
  }
  return (variable) => names.get(variable) ?? `_${variable.id}`;
}

function layoutOf(option: Option): Layout {
  switch (option.name) {
    case "quoted":
      return { quoted: option.boolean() };
    case "ignore_ops":
      return { ignoreOps: option.boolean() };
    case "numbervars":
      return { numberVars: option.boolean() };
    case "variable_names":
      return { variableName: variableNames(option) };
    case "max_depth":
      return { maxDepth: option.natural() };
    case "priority":
      if (option.natural() > TERM_PRIORITY) throw option.invalid();
      return { priority: option.natural() };
    case "spacing":
      return { spacing: option.oneOf("standard", "next_argument") === "next_argument" };
    case "fullstop":
      return { fullStop: option.boolean() };
    case "nl":
      return { newline: option.boolean() };
    case "portray":
      return { portrayed: option.boolean() };
    // SWI-Prolog's, accepted without effect.
    case "cycles":
      option.boolean();
      return {};
    default:
      throw option.invalid();
  }
}

export function textWithOptions({ world }: Engine, hooks: Hooks, term: Term, options: Term): string {
  let layout: Layout = {};
  for (const option of expectOptions(options, "write_option")) layout = { ...layout, ...layoutOf(option) };
  const text = writeTerm(layout.portrayed ? hooks.portrayed(term) : term, { ...layout, operators: world.operators });
  if (layout.fullStop) return withFullStop(text) + (layout.newline ? "\n" : " ");
  return layout.newline ? `${text}\n` : text;
}

/** As `printing`, for a predicate that may ask `portray/1`. */
function portraying(
  name: string,
  arity: number,
  textOf: (engine: Engine, hooks: Hooks, ...args: Term[]) => string,
): Builtins {
  return withHooksAndStream(name, arity, (engine, hooks, stream, ...args) => {
    writable(engine, stream, "text").write(textOf(engine, hooks, ...args));
    return true;
  });
}

export const writeBuiltins: Builtins = {
  ...printing("write", 1, ({ world }, term) => plainText(term, world.operators)),
  ...printing("writeln", 1, ({ world }, term) => `${plainText(term, world.operators)}\n`),
  ...portraying("print", 1, ({ world }, hooks, term) => printedText(hooks.portrayed(term), world.operators)),
  ...printing("writeq", 1, ({ world }, term) => quotedText(term, world.operators)),
  ...printing("write_canonical", 1, ({ world }, term) => canonicalText(term, world.operators)),
  ...portraying("write_term", 2, textWithOptions),
};
