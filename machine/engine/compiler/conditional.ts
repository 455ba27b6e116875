// A conditional whose conditions bind nothing needs no choice point, and becomes JavaScript's own.
import type { Block } from "./block.js";
import { inline } from "./inline.js";
import { testFor, type Goal, type Predicate, type Rule } from "./rules.js";

/** A rule of a local predicate, as tests that bind nothing and the goals that they commit to. */
interface Branch {
  readonly tests: readonly Goal[];
  readonly action: readonly Goal[];
}

/** As many of the predicate's rules, from the first on, as are branches. */
export function branchesOf(block: Block, { rules }: Predicate): Branch[] {
  const branches: Branch[] = [];
  // A goal that wakes must run before the next test.
  if (block.unit.world.mayWake) return branches;
  for (const rule of rules) {
    const branch = asBranch(block, rule, rule === rules.at(-1));
    if (branch === undefined) break;
    branches.push(branch);
  }
  return branches;
}

function asBranch(block: Block, { head, body, barrier }: Rule, isLast: boolean): Branch | undefined {
  const neck = body.findIndex((goal) => goal.kind === "cut" && goal.barrier === barrier);
  if (neck < 0) return isLast && body.every((goal) => goal.kind !== "choice") ? { tests: [], action: body } : undefined;
  const tests = body.slice(0, neck);
  const trial = block.scratch();
  for (const variable of head) trial.build(variable);
  const areInline = tests.every((goal) => goal.kind === "call" && inline(trial, goal.goal));
  return areInline && !trial.binds ? { tests, action: body.slice(neck + 1) } : undefined;
}

/** Whether the goal runs to its end in the code of the block, with no call. */
export function runsInPlace(block: Block, goal: Goal): boolean {
  if (goal.kind === "call") return testFor(goal.goal, block.unit.world) !== undefined;
  if (goal.kind !== "local") return true;
  const branches = branchesOf(block, goal.predicate);
  return (
    branches.length === goal.predicate.rules.length &&
    branches.every(({ action }) => action.every((each) => runsInPlace(block, each)))
  );
}

/** `act` emits the goals of a branch, and `otherwise` what follows if none is taken. */
export function emitBranches(
  block: Block,
  branches: readonly Branch[],
  act: (goals: readonly Goal[]) => void,
  otherwise: string,
): void {
  const { fail, unit } = block;
  const done = unit.newName("done");
  block.emit(`${done}: {`);
  block.alternatives(
    ...branches.map(({ tests, action }) => () => {
      const branch = unit.newName("branch");
      block.emit(`${branch}: {`);
      block.fail = `break ${branch};`;
      for (const goal of tests) if (goal.kind === "call") inline(block, goal.goal);
      block.fail = fail;
      act(action);
      block.emit(`break ${done};\n}`);
    }),
  );
  block.emit(`${otherwise}\n}`);
}
