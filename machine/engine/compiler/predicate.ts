import { Var, argsOf } from "../../terms/term.js";
import type { Sight } from "./block.js";
import { FAIL, functionFor, parameters } from "./body.js";
import { Place, Selection } from "./candidates.js";
import { tryingRows } from "./facts.js";
import { holePositions } from "./holes.js";
import { withInternedAtoms } from "./intern.js";
import { testFor, type Predicate } from "./rules.js";
import { isVar, looking, peeking } from "./shapes.js";
import { reentry, ruleCode, type Setting } from "./trial.js";
import type { Unit } from "./unit.js";

/** With more rules than this, a predicate looks up the ones to try, and does not go through them all. */
const MOST_IN_TURN = 12;
/** With more than this, each rule has a function of its own. V8 optimizes a large function late, or never. */
const MOST_TOGETHER = 16;

/** Defines the predicate's function, which tries its rules in order, starting at `from`. */
export function emitPredicate(unit: Unit, predicate: Predicate): void {
  const { rules } = predicate;
  const isSelected = rules.length > MOST_IN_TURN && predicate.id === 0;
  const isApart = isSelected && rules.length > MOST_TOGETHER;
  const holes = isApart ? [] : holePositions(predicate, unit.procedure.name);
  const sights = sightsOnEntry(unit, predicate, isSelected);
  const setting = { holes, isSelected, sights, host: isApart ? undefined : predicate };
  const cases = (ending: string): string =>
    rules.map((_, i) => `case ${i}: ${ruleCode(unit, predicate, i, setting)}${ending}\n`).join("");
  const trying = !isSelected
    ? `switch (from) {\n${cases("")}}\n${FAIL}`
    : selecting(unit, predicate) +
      eachCandidate(
        isApart ? callingRule(unit, predicate, setting) : `switch (candidate.rule) {\n${cases(" break;")}}`,
      );
  defineFunction(
    unit,
    predicate,
    `${holes.map((i) => `let cell${i}, slot${i} = 0;\n`).join("")}again: for (;;) {
${prologue(unit, predicate)}${entering(sights)}${trying}
}`,
  );
}

function defineFunction(unit: Unit, predicate: Predicate, body: string): void {
  unit.define(unit.function(functionFor(predicate), ["m", "k", "from", ...parameters(predicate)], body));
}

function prologue(unit: Unit, predicate: Predicate): string {
  return `${whileCurrent(unit, predicate)}if (--m.fuel < 0) return ${reentry(unit, predicate, "from")};\n`;
}

/** For a table of atoms and integers, whose rows are data and need no code of their own. */
export function emitFacts(unit: Unit, predicate: Predicate): void {
  const args = parameters(predicate);
  const trying = selecting(unit, predicate) + tryingRows(args, reentry(unit, predicate, "from"));
  defineFunction(unit, predicate, prologue(unit, predicate) + args.map(looking).join("") + trying);
}

/** The code of a dynamic procedure takes no new call after an edit. Its retries go on, as the logical update view asks. */
function whileCurrent(unit: Unit, predicate: Predicate): string {
  const { dynamic, clauses } = unit.procedure;
  if (!dynamic || predicate.id !== 0) return "";
  const procedure = unit.constant(unit.procedure);
  const isCurrent = `${procedure}.clauses === ${unit.constant(clauses)} && ${procedure}.clauses.version === ${clauses.version}`;
  return `if (from === 0 && !(${isCurrent} && m.readsFreely)) return m.call(k, ${procedure}, [${parameters(predicate).join(", ")}]);\n`;
}

/** Makes `from` the first candidate. At a call it is 0, and at a retry it is a candidate already. */
function selecting(unit: Unit, predicate: Predicate): string {
  const { rules } = predicate;
  const whole = new Place();
  const heads = rules.map(({ head }, rule) => ({ rule, head: head.map(withInternedAtoms) }));
  const narrowing = keyedParameters(predicate).map(
    (arg) =>
      `if (!${isVar(arg)}) selection = selection.narrowed(${unit.constant(whole.part(Number(arg.slice(1))))}, ${arg});\n`,
  );
  return `if (from === 0) {
let selection = ${unit.constant(new Selection(heads))};
${narrowing.join("")}from = selection.first;
}
`;
}

/** Until one returns. */
function eachCandidate(trying: string): string {
  return `while (from !== undefined) {
const candidate = from;
from = candidate.next;
${trying}
}
${FAIL}`;
}

/** A rule's function gives `null` if the next candidate is to be tried. */
function callingRule(unit: Unit, predicate: Predicate, setting: Setting): string {
  const all = ["m", "k", "from", ...parameters(predicate)];
  const peeks = entering(setting.sights);
  const functions = predicate.rules.map((_, i) =>
    unit.function("", all, `${peeks}${ruleCode(unit, predicate, i, setting)}\nreturn null;`),
  );
  unit.define(`const rules = [${functions.join(",\n")}];`);
  return `const next = rules[candidate.rule](${all.join(", ")});\nif (next !== null) return next;`;
}

/** Those for which some rule has a pattern. */
function keyedParameters(predicate: Predicate): string[] {
  return parameters(predicate).filter((_, i) => predicate.rules.some(({ head }) => !(head[i] instanceof Var)));
}

/** Besides the keyed ones, those that the first rule is sure to need: for its first test, or to unify them with each other. */
function sightsOnEntry({ world }: Unit, predicate: Predicate, isSelected: boolean): Map<string, Sight> {
  const keyed = keyedParameters(predicate);
  const sights = new Map<string, Sight>(keyed.map((arg) => [arg, isSelected ? "looked" : "peeked"]));
  if (isSelected || predicate.rules.length < 2) return sights;
  const [{ head, body }] = predicate.rules;
  const tested = body[0]?.kind === "call" && testFor(body[0].goal, world) ? argsOf(body[0].goal) : [];
  for (const [i, pattern] of head.entries())
    if (pattern instanceof Var && (tested.includes(pattern) || head.indexOf(pattern) !== head.lastIndexOf(pattern)))
      sights.set(`a${i}`, "peeked");
  // The first rule's filter starts with a look at this one.
  const first = head.findIndex((pattern) => !(pattern instanceof Var));
  return first < 0 ? sights : sights.set(`a${first}`, "looked");
}

function entering(sights: ReadonlyMap<string, Sight>): string {
  return [...sights].map(([arg, sight]) => (sight === "looked" ? looking(arg) : peeking(arg))).join("");
}
