import { charge } from "../effort.js";
import type { Dialect } from "./operators.js";
import { unfinishedToken, type FaultToken } from "./tokens.js";

/** The offset after the block comment that opens at `start`. SWI-Prolog's comments nest. */
export function endOfComment(text: string, start: number, dialect: Dialect, mayNest: boolean): number | FaultToken {
  const end = scan(text, start, mayNest || dialect === "swi");
  return typeof end !== "number" && mayNest && dialect !== "swi" ? scan(text, start, false) : end;
}

function scan(text: string, start: number, nests: boolean): number | FaultToken {
  // The marks may overlap, as they do in `/*/`.
  const marks = nests ? /\*(?=\/)|\/(?=\*)/g : /\*(?=\/)/g;
  marks.lastIndex = start + 2;
  let [depth, hasNested] = [1, false];
  for (let mark; (mark = marks.exec(text)) !== null; charge(2)) {
    if (mark[0] === "/") [depth, hasNested] = [depth + 1, true];
    else if (--depth === 0) return mark.index + 2;
  }
  const hint = hasNested ? "; each /* inside it needs a */ of its own" : "";
  return unfinishedToken(`this /* comment is never closed with */${hint}`, start, text.length);
}
