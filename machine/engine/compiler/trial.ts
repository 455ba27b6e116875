// The code of one rule, and how it hands over to the next.
import { rootKey } from "../../database/keys.js";
import { Struct, Var, type Term } from "../../terms/term.js";
import { Block, type Sight } from "./block.js";
import { FAIL, comesBack, continuation, emitGoals, functionFor, parameters } from "./body.js";
import { foreseeGuard, headSucceeds } from "./foresight.js";
import { holeAt, matchWithHole } from "./holes.js";
import { inline } from "./inline.js";
import { match, matchFiltered, mayMatch } from "./matching.js";
import { variablesIn, type Goal, type Predicate, type Rule } from "./rules.js";
import { isVar } from "./shapes.js";
import type { Unit } from "./unit.js";

/** Each rule foresees the guards of no more later rules than this, which keeps the code linear in size. */
const MOST_FORESEEN = 3;

/** How a rule's code stands among the others. */
export interface Setting {
  readonly holes: readonly number[];
  /** Whether `from` holds the later candidates. If not, the rule must see for itself whether it and they can match. */
  readonly isSelected: boolean;
  /** The predicate, if the code is in its function, so that a call of it is a loop. */
  readonly host: Predicate | undefined;
  /** The parameters that get their tags on entry. */
  readonly sights: ReadonlyMap<string, Sight>;
}

const TRIAL = "const mark = m.top.trail, clock = m.clock;\nif (more) m.boundary = clock;\n";

function choicePoint(retry: string): string {
  return `if (more) choose(m, ${retry}, mark, clock);`;
}

/** An expression for a frame that calls the predicate again. */
export function reentry(unit: Unit, predicate: Predicate, from: number | "from"): string {
  const args = parameters(predicate);
  const call = `return ${functionFor(predicate)}(${["m", "k", from, ...args].join(", ")});\n`;
  if (!unit.continuations.has(call))
    unit.continuations.set(call, unit.frame(from === "from" ? [...args, from] : args, call));
  return unit.continuations.get(call)!.made;
}

/**
 * The head and the tests that follow it run as a trial, which is undone if it fails. A choice point
 * is made only once the trial has succeeded, and only if no cut follows and a later rule may match.
 */
export function ruleCode(
  unit: Unit,
  predicate: Predicate,
  index: number,
  { holes, isSelected, host, sights }: Setting,
): string {
  const rule = predicate.rules[index];
  const { head, barrier, body } = rule;
  const last = index === predicate.rules.length - 1;
  const owner = unit.procedure.ownerOf(rule.clause);
  const prelude = new Block(unit, owner, new Map(), "break rule;", new Map(sights));
  const isFiltered = !isSelected && !last;
  if (isFiltered) emitFilter(prelude, head);
  const block = new Block(unit, owner, new Map(), last ? FAIL : "break trial;", new Map(prelude.sights));

  for (const [i, pattern] of head.entries()) {
    const hole = holes.includes(i) ? holeAt(rule, i, unit.procedure.name) : undefined;
    if (hole !== undefined) matchWithHole(block, head, i, hole, isFiltered);
    else if (isFiltered && !(pattern instanceof Var)) matchFiltered(block, pattern, `a${i}`);
    else match(block, pattern, `a${i}`, "anything");
  }
  const retry = (): string => reentry(unit, predicate, isSelected ? "from" : index + 1);
  const cutsLater = body.some((goal) => variablesIn(goal).includes(barrier));
  let tests = 0;
  for (; tests < body.length; tests++) {
    const goal = body[tests];
    if (block.mustLookForWakeups(goal)) {
      // The trial ends here, and what is left of it runs after the woken goals.
      block.emit("if (m.woken !== undefined) {");
      if (cutsLater) block.introduce(barrier, "m.top.choice", "number");
      if (!last) block.emit(choicePoint(retry()));
      block.emit(`return ${continuation(block, body.slice(tests), true).made};\n}`);
    }
    if (goal.kind !== "call" || !inline(block, goal.goal)) break;
  }
  const neck = body.at(tests);
  const cuts = neck?.kind === "cut" && neck.barrier === barrier;
  const rest = body.slice(cuts ? tests + 1 : tests);
  const undoes = block.binds && !last;

  if (rest.some((goal) => variablesIn(goal).includes(barrier))) block.introduce(barrier, "m.top.choice", "number");
  if (cuts && undoes) block.emit("if (more) m.commit(mark);");
  block.fail = FAIL;
  const pushing = (frame: string): string => (undoes ? `choose(m, ${frame}, mark, clock)` : `m.pushChoice(${frame})`);
  if (cuts || last) emitGoals(block, rest, host);
  // A soft cut changes its choice point's frame.
  else if (rest[0]?.kind !== "choice" && comesBack(block, rest, host)) emitRetrying(block, rest, pushing, retry());
  else {
    block.emit(`if (more) ${pushing(retry())};`);
    emitGoals(block, rest, host);
  }

  const code = block.declarations() + block.take();
  if (last) return `{\n${code}}`;
  // Deciding the guard first saves making bindings only to undo them.
  const guard = undoes ? foreseeGuard(prelude, rule) : undefined;
  if (guard !== undefined) prelude.require(`!(${guard.fails})`);
  const later = predicate.rules.slice(index + 1);
  let more = isSelected ? hasCandidate(prelude, index, cuts ? [] : later) : mayMatchAny(prelude, head, later, !cuts);
  // A trial that is sure to reach its cut need not be trailed. A candidate that has a next has passed the filter.
  if (cuts && undoes && !unit.world.mayWake && tests === (guard === undefined ? 0 : 1))
    more = `!(${guard?.holds ?? "true"} && ${headSucceeds(prelude, head, guard?.operands ?? [])}) && (${more})`;
  return `rule: {
${prelude.declarations()}${prelude.take()}const more = ${more};
${undoes ? TRIAL : ""}trial: {
${code}}
if (!more) ${FAIL}
${undoes ? "m.undo(mark, clock);\n" : ""}}`;
}

/** Runs the continuation here, unless it is one that stops the engine. */
export const PROCEEDING = "k.next === undefined ? k : k.run(m, k)";

/**
 * A body that fails before it returns goes straight on to the next rule. Only otherwise does its choice point need a frame.
 * That includes an error, since a `catch/3` that is newer than the choice point may take the ball.
 */
function emitRetrying(block: Block, body: readonly Goal[], pushing: (frame: string) => string, retry: string): void {
  // Without `more` there is no choice point to take, and this is always true.
  const staysOpen = "(next !== undefined || m.top.choice !== choice)";
  block.giving = (next) => `{ next = ${next}; break body; }`;
  block.fail = block.giving("undefined");
  block.emit(`const choice = more ? ${pushing("FAILING")} : undefined;\nlet next = k;\nbody: try {`);
  emitGoals(block, body, undefined, `more && m.fuel >= 0 ? ${PROCEEDING} : k`);
  block.emit(`} finally {
if (more && ${staysOpen}) choice.retry = ${retry};
}
if ${staysOpen} return next;
m.restore(choice);
break rule;`);
}

/** Skips the rule if an argument has the wrong principal functor. */
function emitFilter(block: Block, head: readonly Term[]): void {
  for (const [i, pattern] of head.entries()) {
    if (!(pattern instanceof Var)) block.require(mayMatch(block, block.look(`a${i}`), pattern));
  }
}

function haveSameRoot(a: Term, b: Term): boolean {
  const arityOf = (term: Term): number => (term instanceof Struct ? term.arity : 0);
  return rootKey(a) === rootKey(b) && arityOf(a) === arityOf(b);
}

/** A condition: there is a later candidate, other than a last one whose guard is sure to fail. */
function hasCandidate(block: Block, index: number, later: readonly Rule[]): string {
  const hopeless = later.slice(0, MOST_FORESEEN).flatMap((rule, distance) => {
    const guard = foreseeGuard(block, rule);
    return guard === undefined ? [] : [`from.rule === ${index + 1 + distance} && ${guard.fails}`];
  });
  return `from !== undefined${hopeless.length === 0 ? "" : ` && !(from.next === undefined && (${hopeless.join(" || ")}))`}`;
}

/** A condition: some later rule may match too, given that the arguments have passed the filter for `head`. */
function mayMatchAny(block: Block, head: readonly Term[], later: readonly Rule[], byGuards: boolean): string {
  const conditions = later.map((rule, distance) => {
    const tests = rule.head.flatMap((pattern, i) => {
      if (pattern instanceof Var) return [];
      if (head[i] instanceof Var) return [`(${mayMatch(block, `a${i}`, pattern)})`];
      return haveSameRoot(head[i], pattern) ? [] : [isVar(`a${i}`)];
    });
    const guard = byGuards && distance < MOST_FORESEEN ? foreseeGuard(block, rule) : undefined;
    if (guard !== undefined) tests.push(`!(${guard.fails})`);
    return tests.join(" && ") || "true";
  });
  return conditions.includes("true") ? "true" : [...new Set(conditions)].join(" || ");
}
