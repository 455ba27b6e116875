// The code for a table of atoms and integers, whose rows are data.
import { FAIL } from "./body.js";
import { isVar, setting } from "./shapes.js";
import { PROCEEDING } from "./trial.js";

/**
 * Tries the rows from `from` on, for arguments that have been looked at. All but the last row share one choice point, and
 * one entry of the trail for each variable. `retry` is the frame that goes on at `from`.
 */
export function tryingRows(args: readonly string[], retry: string): string {
  const forVariables = (statement: (arg: string) => string): string =>
    args.map((arg) => `if ${isVar(arg)} ${statement(arg)};\n`).join("");
  // A variable that has a value here is an earlier argument too.
  const matches = args.map((arg, i) => `(${isVar(arg)} ? (${arg}.ref ??= row[${i}]) : ${arg}) === row[${i}]`);
  return `if (from === undefined) ${FAIL}
if (from.next !== undefined) {
const choice = m.pushChoice(FAILING);
${forVariables((arg) => `pushTrail(m.top, ${arg})`)}const mark = m.top.trail;
let staysOpen = true;
try {
do {
const row = from.head;
from = from.next;
if (${matches.join(" && ") || "true"}) {
const next = --m.fuel < 0 ? k : ${PROCEEDING};
if (next !== undefined || m.top.choice !== choice) return next;
}
m.undo(mark, choice.clock);
m.catcher = choice.catcher;
${forVariables((arg) => `${arg}.ref = undefined`)}} while (from.next !== undefined);
staysOpen = false;
} finally {
if (staysOpen) choice.retry = ${retry};
}
m.restore(choice);
}
const row = from.head;
${args.map((arg, i) => `if (${isVar(arg)} && ${arg}.ref === undefined) ${setting(arg, `row[${i}]`)}\nelse if ((${isVar(arg)} ? ${arg}.ref : ${arg}) !== row[${i}]) ${FAIL}\n`).join("")}return k;`;
}
