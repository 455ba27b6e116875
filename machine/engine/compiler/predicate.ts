import { rootKey } from "../../database/keys.js";
import { Struct, Var, type Term } from "../../terms/term.js";
import { Block } from "./block.js";
import { FAIL, continuation, emitGoals, functionFor, parameters } from "./body.js";
import { foreseeGuard, headSucceeds } from "./foresight.js";
import { holeAt, holePositions, matchWithHole } from "./holes.js";
import { inline } from "./inline.js";
import { variablesIn, type Predicate, type Rule } from "./rules.js";
import { isVar, lookingAgain, peeking } from "./shapes.js";
import type { Unit } from "./unit.js";

/** Each rule foresees the guards of no more later rules than this, which keeps the code linear in size. */
const MOST_FORESEEN = 3;

/** Defines the predicate's function, which tries its rules in order, starting at `from`. */
export function emitPredicate(unit: Unit, predicate: Predicate): void {
  const args = parameters(predicate);
  const holes = holePositions(predicate, unit.procedure.name);
  unit.define(`function ${functionFor(predicate)}(${["m", "k", "from", ...args].join(", ")}) {
${holes.map((i) => `let cell${i}, slot${i} = 0;\n`).join("")}for (;;) {
if (--m.fuel < 0) return ${reentry(unit, predicate, "from")};
${keyedParameters(predicate).map(peeking).join("")}switch (from) {
${predicate.rules.map((_, i) => `case ${i}: ${ruleCode(unit, predicate, i, holes)}\n`).join("")}}
${FAIL}
}
}`);
}

/** Those for which some rule has a pattern. */
function keyedParameters(predicate: Predicate): string[] {
  return parameters(predicate).filter((_, i) => predicate.rules.some(({ head }) => !(head[i] instanceof Var)));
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
function ruleCode(unit: Unit, predicate: Predicate, index: number, holes: readonly number[]): string {
  const rule = predicate.rules[index];
  const { head, barrier, body } = rule;
  const last = index === predicate.rules.length - 1;
  const owner = unit.procedure.ownerOf(rule.clause);
  const block = new Block(unit, owner, new Map(), last ? FAIL : "break trial;", keyedParameters(predicate));

  for (const [i, pattern] of head.entries()) {
    const hole = holes.includes(i) ? holeAt(rule, i, unit.procedure.name) : undefined;
    if (hole === undefined) block.match(pattern, `a${i}`, "anything");
    else matchWithHole(block, head, i, hole);
  }
  let retry: string | undefined;
  const choicePoint = (): string =>
    `if (more) m.choice = new ChoicePoint(${(retry ??= reentry(unit, predicate, index + 1))}, mark, clock, m.catcher, m.choice);`;
  const cutsLater = body.some((goal) => variablesIn(goal).includes(barrier));
  let tests = 0;
  for (; tests < body.length; tests++) {
    const goal = body[tests];
    if (block.mustLookForWakeups(goal)) {
      // The trial ends here, and what is left of it runs after the woken goals.
      block.emit("if (m.woken !== undefined) {");
      if (cutsLater) block.introduce(barrier, "m.choice", "number");
      if (!last) block.emit(choicePoint());
      block.emit(`return ${continuation(block, body.slice(tests), true)};\n}`);
    }
    if (goal.kind !== "call" || !inline(block, goal.goal)) break;
  }
  const neck = body.at(tests);
  const cuts = neck?.kind === "cut" && neck.barrier === barrier;
  const rest = body.slice(cuts ? tests + 1 : tests);
  const undoes = block.binds && !last;

  if (rest.some((goal) => variablesIn(goal).includes(barrier))) block.introduce(barrier, "m.choice", "number");
  if (cuts && undoes) block.emit("if (more) m.commit(mark);");
  if (!cuts && !last)
    block.emit(undoes ? choicePoint() : `if (more) m.pushChoice(${reentry(unit, predicate, index + 1)});`);
  block.fail = FAIL;
  emitGoals(block, rest, predicate);

  const code = block.declarations() + block.take();
  if (last) return `{\n${code}}`;
  const prelude = new Block(unit, owner, new Map(), "break rule;");
  emitFilter(prelude, head);
  // Deciding the guard first saves making bindings only to undo them.
  const guard = undoes ? foreseeGuard(prelude, rule) : undefined;
  if (guard !== undefined) prelude.require(`!(${guard.fails})`);
  let more = mayMatchAny(prelude, head, predicate.rules.slice(index + 1), !cuts);
  // A trial that is sure to reach its cut need not be trailed.
  if (cuts && undoes && !unit.world.mayWake && tests === (guard === undefined ? 0 : 1))
    more = `!(${guard?.holds ?? "true"} && ${headSucceeds(head, guard?.operands ?? [])}) && (${more})`;
  return `rule: {
${prelude.declarations()}${prelude.take()}const more = ${more};
${undoes ? "const mark = m.trail.length, clock = m.clock;\nif (more) m.boundary = clock;\n" : ""}trial: {
${code}}
if (!more) ${FAIL}
${undoes ? "m.undo(mark, clock);\n" : ""}}`;
}

/** Skips the rule if an argument has the wrong principal functor. */
function emitFilter(block: Block, head: readonly Term[]): void {
  for (const [i, pattern] of head.entries()) {
    if (pattern instanceof Var) continue;
    block.emit(lookingAgain(`a${i}`));
    block.require(mayMatch(block, i, pattern));
  }
}

function haveSameRoot(a: Term, b: Term): boolean {
  const arityOf = (term: Term): number => (term instanceof Struct ? term.args.length : 0);
  return rootKey(a) === rootKey(b) && arityOf(a) === arityOf(b);
}

function mayMatch(block: Block, position: number, pattern: Exclude<Term, Var>): string {
  return `${isVar(`a${position}`)} || ${block.hasRoot(`a${position}`, pattern)}`;
}

/** A condition: some later rule may match too, given that the arguments have passed the filter for `head`. */
function mayMatchAny(block: Block, head: readonly Term[], later: readonly Rule[], byGuards: boolean): string {
  const conditions = later.map((rule, distance) => {
    const tests = rule.head.flatMap((pattern, i) => {
      if (pattern instanceof Var) return [];
      if (head[i] instanceof Var) return [`(${mayMatch(block, i, pattern)})`];
      return haveSameRoot(head[i], pattern) ? [] : [isVar(`a${i}`)];
    });
    const guard = byGuards && distance < MOST_FORESEEN ? foreseeGuard(block, rule) : undefined;
    if (guard !== undefined) tests.push(`!(${guard.fails})`);
    return tests.join(" && ") || "true";
  });
  return conditions.includes("true") ? "true" : [...new Set(conditions)].join(" || ");
}
