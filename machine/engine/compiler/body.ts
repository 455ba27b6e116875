import type { Procedure } from "../../program/procedure.js";
import type { World } from "../../program/world.js";
import { Var, argsOf, arityOf, nameOf, type Term } from "../../terms/term.js";
import { Block, nameFor } from "./block.js";
import { branchesOf, emitBranches, runsInPlace } from "./conditional.js";
import { isHarmless } from "./harmless.js";
import { holePositions } from "./holes.js";
import { argument, inline } from "./inline.js";
import { variablesIn, type Goal, type Predicate } from "./rules.js";
import type { FrameCode } from "./unit.js";

type CallGoal = Extract<Goal, { kind: "call" }>;
type LocalGoal = Extract<Goal, { kind: "local" }>;

export const FAIL = "return undefined;";

export function functionFor(predicate: Predicate): string {
  return `predicate${predicate.id}`;
}

export function parameters(predicate: Predicate): string[] {
  return Array.from({ length: predicate.arity }, (_, i) => `a${i}`);
}

/** Emits the goals, and the return that ends them. Inside the function of `host`, a call of `host` is a loop. */
export function emitGoals(block: Block, goals: readonly Goal[], host?: Predicate, success = "k"): void {
  for (const [i, goal] of goals.entries()) {
    if (block.mustLookForWakeups(goal)) {
      const rest = block.giving(continuation(block, goals.slice(i), true).made);
      if (block.followsWakeup) return block.emit(rest);
      block.emit(`if (m.woken !== undefined) ${rest}`);
    }
    if (runsInPlace(block, goal)) emitInPlace(block, goal);
    else if (goal.kind === "call" && isEnumeratingArg(block, goal))
      argument(block, argsOf(goal.goal), () => emitCall(block, goal, goals.slice(i + 1)));
    else if (goal.kind === "local") return emitLocal(block, goal, goals.slice(i + 1), host);
    else if (goal.kind === "call") return emitCall(block, goal, goals.slice(i + 1), host);
  }
  block.emit(block.giving(success));
}

/** The dialect swi's `arg/3` can have several solutions, so it is called where the inline one does not serve. */
function isEnumeratingArg({ unit: { world } }: Block, goal: Goal): boolean {
  if (goal.kind !== "call" || arityOf(goal.goal) !== 3 || world.mayWake) return false;
  const { name, origin } = world.link(nameOf(goal.goal), 3);
  return name === "arg" && (origin === "core" || origin === "library") && argsOf(goal.goal)[2] instanceof Var;
}

function emitInPlace(block: Block, goal: Goal): void {
  if (goal.kind === "call") inline(block, goal.goal);
  else if (goal.kind === "cut") block.emit(`m.cut(${nameFor(goal.barrier)});`);
  else if (goal.kind === "choice") block.introduce(goal.choice, "m.top.choice", "number");
  else if (goal.kind === "dismiss")
    block.emit(`if (${nameFor(goal.choice)} !== ${nameFor(goal.barrier)}) m.dismiss(${nameFor(goal.choice)});`);
  else {
    // A branch that gives a new variable its value, as by `is`, needs no `Var` for it.
    const act = (action: readonly Goal[]): void => {
      for (const each of action) emitInPlace(block, each);
      for (const variable of goal.args) block.build(variable);
    };
    emitBranches(block, branchesOf(block, goal.predicate), act, block.fail);
  }
}

/** The rules that are no branches get a function. */
function emitLocal(block: Block, { predicate, args }: LocalGoal, rest: readonly Goal[], host?: Predicate): void {
  const names = args.map((variable) => block.build(variable));
  const branches = branchesOf(block, predicate);
  const others = { ...predicate, rules: predicate.rules.slice(branches.length) };
  const call = (next: string): string => `${functionFor(others)}(${["m", next, "0", ...names].join(", ")})`;
  if (others.rules.length > 0) block.unit.called.set(others.id, others);
  if (branches.length === 0) return emitThen(block, call, rest);
  if (rest.length > 0) block.emit(`k = ${continuation(block, rest).made};`);
  const otherwise = others.rules.length > 0 ? block.giving(call("k")) : block.fail;
  emitBranches(block, branches, (action) => emitGoals(block, action, host), otherwise);
}

function emitCall(block: Block, { goal, isLast }: CallGoal, rest: readonly Goal[], host?: Predicate): void {
  const { unit } = block;
  const terms = argsOf(goal);
  const args = terms.map((term) => block.build(term));
  const procedure = unit.world.link(nameOf(goal), terms.length);
  if (procedure === unit.procedure && host?.id === 0) return emitLoop(block, terms, args, rest, host);
  const owner = isLast ? block.owner : undefined;
  const call = (next: string): string => {
    if (procedure.name === "call" && procedure.origin === "core" && args.length > 1)
      return `callClosure(m, ${next}, ${args[0]}, [${args.slice(1).join(", ")}], ${unit.constant(owner)})`;
    if (owner !== undefined && !answersForItself(procedure, unit.world))
      next = `onBehalfOf(${unit.constant(owner)}, ${next})`;
    const callee =
      procedure === unit.procedure && unit.called.has(0) ? "predicate0" : `${unit.constant(procedure)}.entry`;
    return `${callee}(${["m", next, "0", ...args].join(", ")})`;
  };
  emitThen(block, call, rest);
}

/** A call that succeeds at once goes on with the rest, unless the engine wants to have a look first. */
function emitThen(block: Block, call: (next: string) => string, rest: readonly Goal[]): void {
  if (rest.length === 0) return block.emit(block.giving(call("k")));
  const { run, made } = continuation(block, rest);
  const frame = block.temporary(made);
  const next = block.temporary(call(frame));
  block.emit(block.giving(`${next} === ${frame} && m.fuel >= 0 ? ${run}(m, ${frame}) : ${next}`));
}

function emitLoop(
  block: Block,
  terms: readonly Term[],
  args: readonly string[],
  rest: readonly Goal[],
  host: Predicate,
): void {
  const values = args.map((arg) => block.temporary(`(${arg})`));
  if (rest.length > 0) block.emit(`k = ${continuation(block, rest).made};`);
  parameters(host).forEach((parameter, i) => block.emit(`${parameter} = ${values[i]};`));
  for (const i of holePositions(host, block.unit.procedure.name)) {
    const tracked = block.holes.get(i);
    block.emit(tracked?.hole === terms[i] ? tracked.advance : `cell${i} = undefined;`);
  }
  block.emit("from = 0;\ncontinue again;");
}

/** Whether the code of the goals ends in a call that returns to it, with `k` and the parameters as they were. */
export function comesBack(block: Block, goals: readonly Goal[], host?: Predicate): boolean {
  const goal = goals.find((each) => !runsInPlace(block, each) && !isEnumeratingArg(block, each));
  if (goal?.kind === "local") return branchesOf(block, goal.predicate).length === 0;
  if (goal?.kind !== "call") return true;
  return host?.id !== 0 || block.unit.world.link(nameOf(goal.goal), arityOf(goal.goal)) !== block.unit.procedure;
}

/** Whether no error in the procedure could be its caller's. */
function answersForItself(procedure: Procedure, world: World): boolean {
  return procedure.origin === "user" ? procedure.definition !== undefined : isHarmless(procedure, world);
}

/** A frame that keeps only the variables which the remaining goals need. */
export function continuation({ unit, owner, known }: Block, goals: readonly Goal[], followsWakeup = false): FrameCode {
  const made = unit.continuations.get(goals[0]);
  if (made !== undefined) return made;
  const needed = new Set(goals.flatMap(variablesIn));
  const kept = [...known].filter(([variable]) => needed.has(variable));
  const block = new Block(unit, owner, new Map(kept), FAIL);
  block.followsWakeup = followsWakeup;
  if (!unit.world.mayWake) {
    // The call that it waits for may make the program's first constraint, which this code would not look out for.
    let wary: unknown;
    const recompiled = (): unknown =>
      (wary ??= unit.addendum((other) => continuation(new Block(other, owner, new Map(kept), FAIL), goals).run));
    block.emit(`if (${unit.constant(unit.world)}.mayWake) return ${unit.constant(recompiled)}()(m, f);`);
  }
  emitGoals(block, goals);
  const names = kept.map(([variable]) => nameFor(variable));
  const frame = unit.frame(names, block.declarations() + block.take(), owner);
  unit.continuations.set(goals[0], frame);
  return frame;
}
