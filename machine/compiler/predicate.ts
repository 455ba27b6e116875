import { rootKey } from "../program/keys.js";
import { Var, type Term } from "../terms/term.js";
import { Block } from "./block.js";
import { FAIL, emitGoals, functionFor, parameters } from "./body.js";
import { inline } from "./inline.js";
import { variablesIn, type Predicate, type Rule } from "./rules.js";
import type { Unit } from "./unit.js";

/** Defines the predicate's function, which tries its rules in order, starting at `from`. */
export function emitPredicate(unit: Unit, predicate: Predicate): void {
  const args = parameters(predicate);
  const keyed = args.filter((_, i) => predicate.rules.some(({ head }) => !(head[i] instanceof Var)));
  unit.define(`function ${functionFor(predicate)}(${["m", "k", "from", ...args].join(", ")}) {
for (;;) {
if (--m.fuel < 0) return ${reentry(unit, predicate, "from")};
${keyed.map((arg) => `if (${arg} instanceof Var) ${arg} = peek(${arg});\n`).join("")}switch (from) {
${predicate.rules.map((_, i) => `case ${i}: ${ruleCode(unit, predicate, i)}\n`).join("")}}
${FAIL}
}
}`);
}

function reentry(unit: Unit, predicate: Predicate, from: number | "from"): string {
  const args = parameters(predicate);
  const call = `return ${functionFor(predicate)}(${["m", "k", from, ...args].join(", ")});\n`;
  return unit.frame(from === "from" ? [...args, from] : args, call);
}

/**
 * The head and the tests that follow it run as a trial, which is undone if it fails. A choice point
 * is made only once the trial has succeeded, and only if no cut follows and a later rule may match.
 */
function ruleCode(unit: Unit, predicate: Predicate, index: number): string {
  const { head, barrier, body } = predicate.rules[index];
  const last = index === predicate.rules.length - 1;
  const block = new Block(unit, new Map(), last ? FAIL : "break trial;");
  const filter = last ? "" : filterCode(block, head);
  const more = mayMatchAny(block, head, predicate.rules.slice(index + 1));

  head.forEach((pattern, i) => block.match(pattern, `a${i}`, "anything"));
  let tests = 0;
  for (let goal = body[0]; goal?.kind === "call" && inline(block, goal.goal); goal = body[tests]) tests++;
  const neck = body.at(tests);
  const cuts = neck?.kind === "cut" && neck.barrier === barrier;
  const rest = body.slice(cuts ? tests + 1 : tests);
  const undoes = block.binds && !last;

  if (rest.some((goal) => variablesIn(goal).includes(barrier))) block.introduce(barrier, "m.choice", "number");
  if (cuts && undoes) block.emit("if (more) m.commit(mark);");
  if (!cuts && !last) {
    const retry = reentry(unit, predicate, index + 1);
    if (undoes) block.emit(`if (more) m.choice = new ChoicePoint(${retry}, mark, clock, m.catcher, m.choice);`);
    else block.emit(`if (more) m.pushChoice(${retry});`);
  }
  block.fail = FAIL;
  emitGoals(block, rest, predicate);

  const code = block.declarations() + block.take();
  if (last) return `{\n${code}}`;
  return `rule: {
${filter}const more = ${more};
${undoes ? "const mark = m.trail.length, clock = m.clock;\nif (more) m.boundary = clock;\n" : ""}trial: {
${code}}
if (!more) ${FAIL}
${undoes ? "m.undo(mark, clock);\n" : ""}}`;
}

/** Skips the rule if an argument has the wrong principal functor. */
function filterCode(block: Block, head: readonly Term[]): string {
  const tests = head.map((pattern, i) => {
    if (pattern instanceof Var) return "";
    const skip = `if (!(${mayMatch(block, i, pattern)})) break rule;\n`;
    return `if (a${i} instanceof Var) a${i} = deref(a${i});\n${skip}`;
  });
  return tests.join("");
}

function mayMatch(block: Block, position: number, pattern: Exclude<Term, Var>): string {
  return `a${position} instanceof Var || ${block.hasRoot(`a${position}`, pattern)}`;
}

/** A condition: some later rule may match too, given that the arguments have passed the filter for `head`. */
function mayMatchAny(block: Block, head: readonly Term[], later: readonly Rule[]): string {
  const conditions = later.map((rule) => {
    const tests = rule.head.flatMap((pattern, i) => {
      if (pattern instanceof Var) return [];
      if (head[i] instanceof Var) return [`(${mayMatch(block, i, pattern)})`];
      return rootKey(head[i]) === rootKey(pattern) ? [] : [`a${i} instanceof Var`];
    });
    return tests.join(" && ") || "true";
  });
  return conditions.includes("true") ? "true" : [...new Set(conditions)].join(" || ");
}
