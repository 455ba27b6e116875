import { rootKey } from "../../database/keys.js";
import { Struct, Var, argsOf, type Term } from "../../terms/term.js";
import { Block, type Sight } from "./block.js";
import { FAIL, comesBack, continuation, emitGoals, functionFor, parameters } from "./body.js";
import { Place, Selection } from "./candidates.js";
import { foreseeGuard, headSucceeds } from "./foresight.js";
import { holeAt, holePositions, matchWithHole } from "./holes.js";
import { inline } from "./inline.js";
import { withInternedAtoms } from "./intern.js";
import { match, matchConstant, matchFiltered, mayMatch } from "./matching.js";
import { testFor, variablesIn, type Goal, type Predicate, type Rule } from "./rules.js";
import { isVar, looking, peeking } from "./shapes.js";
import type { Unit } from "./unit.js";

/** Each rule foresees the guards of no more later rules than this, which keeps the code linear in size. */
const MOST_FORESEEN = 3;

/** With more rules than this, a predicate looks up the ones to try, and does not go through them all. */
const MOST_IN_TURN = 12;
/** With more than this, each rule has a function of its own. V8 optimizes a large function late, or never. */
const MOST_TOGETHER = 16;

/** How a rule's code stands among the others. */
interface Setting {
  readonly holes: readonly number[];
  /** Whether `from` holds the later candidates. If not, the rule must see for itself whether it and they can match. */
  readonly isSelected: boolean;
  /** The predicate, if the code is in its function, so that a call of it is a loop. */
  readonly host: Predicate | undefined;
  /** The parameters that get their tags on entry. */
  readonly sights: ReadonlyMap<string, Sight>;
}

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
    : selecting(
        unit,
        predicate,
        isApart ? callingRule(unit, predicate, setting) : `switch (candidate.rule) {\n${cases(" break;")}}`,
      );
  unit.define(`function ${functionFor(predicate)}(${["m", "k", "from", ...parameters(predicate)].join(", ")}) {
${holes.map((i) => `let cell${i}, slot${i} = 0;\n`).join("")}again: for (;;) {
${whileCurrent(unit, predicate)}if (--m.fuel < 0) return ${reentry(unit, predicate, "from")};
${entering(sights)}${trying}
}
}`);
}

/** For a table of atoms and integers, whose rows are data and need no code of their own. */
export function emitFacts(unit: Unit, predicate: Predicate): void {
  const args = parameters(predicate);
  const block = new Block(unit, undefined, new Map(), "break trial;", new Map(args.map((arg) => [arg, "looked"])));
  for (const [i, arg] of args.entries()) matchConstant(block, `candidate.head[${i}]`, block.looked(arg));
  const trying = `const more = from !== undefined;
${TRIAL}${block.declarations()}trial: {
${block.take()}if (!more) return k;
${retrying(`choose(m, FAILING, mark, clock)`, reentry(unit, predicate, "from"), `next = --m.fuel < 0 ? k : ${PROCEEDING};\n`)}
continue;
}
if (more) m.undo(mark, clock);`;
  unit.define(`function ${functionFor(predicate)}(${["m", "k", "from", ...args].join(", ")}) {
${whileCurrent(unit, predicate)}if (--m.fuel < 0) return ${reentry(unit, predicate, "from")};
${args.map(looking).join("")}${selecting(unit, predicate, trying)}
}`);
}

/** The code of a dynamic procedure takes no new call after an edit. Its retries go on, as the logical update view asks. */
function whileCurrent(unit: Unit, predicate: Predicate): string {
  const { dynamic, clauses } = unit.procedure;
  if (!dynamic || predicate.id !== 0) return "";
  const procedure = unit.constant(unit.procedure);
  const isCurrent = `${procedure}.clauses === ${unit.constant(clauses)} && ${procedure}.clauses.version === ${clauses.version}`;
  return `if (from === 0 && !(${isCurrent} && m.readsFreely)) return m.call(k, ${procedure}, [${parameters(predicate).join(", ")}]);\n`;
}

const TRIAL = "const mark = m.top.trail, clock = m.clock;\nif (more) m.boundary = clock;\n";

function choicePoint(retry: string): string {
  return `if (more) choose(m, ${retry}, mark, clock);`;
}

/** Runs `trying` for each candidate, until one returns. At a call `from` is 0, and at a retry it is the next candidate. */
function selecting(unit: Unit, predicate: Predicate, trying: string): string {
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
while (from !== undefined) {
const candidate = from;
from = candidate.next;
${trying}
}
${FAIL}`;
}

/** A rule's function gives `null` if the next candidate is to be tried. */
function callingRule(unit: Unit, predicate: Predicate, setting: Setting): string {
  const all = ["m", "k", "from", ...parameters(predicate)].join(", ");
  const peeks = entering(setting.sights);
  const functions = predicate.rules.map(
    (_, i) => `function (${all}) {\n${peeks}${ruleCode(unit, predicate, i, setting)}\nreturn null;\n}`,
  );
  unit.define(`const rules = [${functions.join(",\n")}];`);
  return `const next = rules[candidate.rule](${all});\nif (next !== null) return next;`;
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

function reentry(unit: Unit, predicate: Predicate, from: number | "from"): string {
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
function ruleCode(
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

/** A body that fails before it returns goes straight on to the next rule. Only otherwise does its choice point need a frame. */
function emitRetrying(block: Block, body: readonly Goal[], pushing: (frame: string) => string, retry: string): void {
  block.giving = (next) => `{ next = ${next}; break body; }`;
  block.fail = block.giving("undefined");
  const trial = block.take();
  emitGoals(block, body, undefined, `more && m.fuel >= 0 ? ${PROCEEDING} : k`);
  block.emit(`${trial}${retrying(pushing("FAILING"), retry, block.take())}\nbreak rule;`);
}

/** Runs the continuation here, unless it is one that stops the engine. */
const PROCEEDING = "k.next === undefined ? k : k.run(m, k)";

/** `body` leaves its outcome in `next`. The code after this runs if the choice point is to be taken at once. */
function retrying(pushing: string, retry: string, body: string): string {
  const staysOpen = "(next !== undefined || m.top.choice !== choice)";
  return `const choice = more ? ${pushing} : undefined;
let next = k;
body: try {
${body}} finally {
if (more && ${staysOpen}) choice.retry = ${retry};
}
if ${staysOpen} return next;
m.restore(choice);`;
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
