import type { Limits } from "../machine/budget.js";
import { INTERNAL } from "../machine/program/library.js";
import type { World } from "../machine/program/world.js";
import { goalsIn, wrappersIn } from "../machine/terms/constrained.js";
import { asIs, rebuild, variablesOf } from "../machine/terms/rebuild.js";
import { splitList } from "../machine/terms/expect.js";
import { toTemplate } from "../machine/terms/template.js";
import { Var, isStruct, list, struct, type Struct, type Term } from "../machine/terms/term.js";

/** The goals that wait on the variables of an answer, whose terms are resolved and still have their wrappers. */
export function waitingGoals(terms: readonly Term[], world: World, limits: Limits): Term[] {
  const goals = wrappersIn(terms, asIs).flatMap(goalsIn);
  const hasOwn = goals.some((goal) => isStruct(goal, "put_attr", 3));
  return (hasOwn ? asHooksShowThem(goals, world, limits) : goals).map((goal) =>
    isStruct(goal, "freeze", 2) || isStruct(goal, "when", 2)
      ? struct(goal.name, [goal.args[0], world.shown(goal.args[1])])
      : goal,
  );
}

/** A program's own attributes are shown by its `attribute_goals//1`, which needs real ones to look at. */
function asHooksShowThem(goals: readonly Term[], world: World, limits: Limits): Term[] {
  const variables = variablesOf(list(goals));
  const call = struct(`${INTERNAL}$as_shown`, [list(variables), list(goals), new Var(-1)]);
  const proved = world.prove(toTemplate(call, asIs), limits)!.term as Struct;
  const [copies, shown] = (proved.args[2] as Struct).args;
  const originals = new Map(splitList(copies).items.map((copy, i) => [copy, variables[i]]));
  return splitList(rebuild(shown, asIs, (copy) => originals.get(copy) ?? copy)).items;
}
