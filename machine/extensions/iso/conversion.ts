// Character conversion, which the reader applies outside quotes.
import { matchingRows } from "../../builtins/io/rows.js";
import { CHARS } from "../../builtins/text/text-of.js";
import { having, relation, test, type Builtins, type Solutions } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { EFFECTS } from "../../program/reach.js";
import { representationError } from "../../terms/raised.js";
import { Var, type Term } from "../../terms/term.js";

function declare({ flags }: Engine, from: Term, to: Term): boolean {
  const [written, meant] = [CHARS.decode(from), CHARS.decode(to)];
  // The reader finds a character at the same offset in the written text and in the converted one.
  if (written.length !== meant.length) throw representationError("character");
  const conversions = new Map(flags.declaredConversions).set(written, meant);
  if (written === meant) conversions.delete(written);
  flags.declaredConversions = conversions.size > 0 ? conversions : undefined;
  return true;
}

function current(engine: Engine, ...args: Term[]): Solutions {
  for (const arg of args) if (!(arg instanceof Var)) CHARS.decode(arg);
  return matchingRows(engine, args, [...(engine.flags.declaredConversions ?? [])]);
}

export const conversionBuiltins: Builtins = having(EFFECTS, {
  "char_conversion/2": test(declare),
  "current_char_conversion/2": relation(current),
});
