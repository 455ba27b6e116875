// The lines `preview(...)`, `allowed(...)` and `explain(...)`, which alter nothing, and so stand alone.
import { PrologError, type Change, type LiveGoal, type Term } from "../../../index.js";
import { loadError } from "../../../machine/loader/diagnostics.js";
import { tokensOf } from "../../../actors/live/change-text.js";
import { writeq } from "../../../actors/answer.js";
import type { ReadTerm, Syntax } from "../../../machine/syntax/reader.js";
import { splitList } from "../../../machine/terms/expect.js";
import { NIL, Struct, isGround, isStruct } from "../../../machine/terms/term.js";
import type { Line } from "./lines.js";
import type { Watch } from "./loop.js";
import { termIn } from "./term-in.js";

export const TRIAL_VERBS = ["preview", "allowed", "explain"];

const USAGE: Readonly<Record<string, string>> = {
  preview: "preview takes the parts of a change, on a line of its own: preview(Qty := 3, unset(Price))",
  allowed: "allowed takes a variable and a list of ground values, on a line of its own: allowed(Qty, [1, 2, 3])",
  explain: "explain takes the parts of a change, on a line of its own: explain(Qty := 3, unset(Price))",
};

/** False if the line is of another kind, or cannot be read at all. */
export async function obeyTrial(line: Line, syntax: Syntax, live: LiveGoal, watch: Watch): Promise<boolean> {
  const { printer, interrupts } = watch;
  const [first] = tokensOf(line.text);
  const verb = TRIAL_VERBS.find((each) => first !== undefined && line.text.slice(first.start, first.end) === each);
  const read = verb === undefined ? undefined : termIn(line.text, syntax);
  if (verb === undefined || read === undefined) return false;
  if (!(read.term instanceof Struct) || read.term.name !== verb) throw new TypeError(USAGE[verb]);
  if (verb === "allowed") {
    const { name, candidates } = candidatesIn(read);
    const allowed = await interrupts.allow((signal) => live.allowedAsync(name, candidates, { signal }));
    printer.allowed(
      name,
      allowed.map((value) => writeq(value, syntax.operators)),
    );
    return true;
  }
  const change = changeInside(line, watch);
  if (verb === "preview") printer.previewed(await interrupts.allow((signal) => live.previewAsync(change, { signal })));
  else printer.explained(await interrupts.allow((signal) => live.explainAsync(change, { signal })));
  return true;
}

function candidatesIn({ term, variables }: ReadTerm): { name: string; candidates: Term[] } {
  if (!isStruct(term, "allowed", 2)) throw new TypeError(USAGE.allowed);
  const [name] = [...variables].find(([, variable]) => variable === term.args[0]) ?? [];
  const { items: candidates, tail } = splitList(term.args[1]);
  if (name === undefined || tail !== NIL || !candidates.every(isGround)) throw new TypeError(USAGE.allowed);
  return { name, candidates };
}

/** The verb and its brackets become spaces, so that a message about a part points at the right column. */
function changeInside({ text, origin }: Line, { parse }: Watch): Change {
  const tokens = [...tokensOf(text)];
  const [from, to] = [tokens[1].end, tokens.findLast(({ kind }) => kind === ")")!.start];
  try {
    return parse(" ".repeat(from) + text.slice(from, to), origin);
  } catch (error) {
    if (!(error instanceof PrologError)) throw error;
    throw loadError(error.diagnostics.map((diagnostic) => ({ ...diagnostic, sourceLine: text })));
  }
}
