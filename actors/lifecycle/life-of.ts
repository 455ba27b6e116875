import type { AnyStateMachine } from "xstate";
import type { Actor } from "../../machine/state/actor.js";
import type { SchemaTable } from "../../transitions/rules/table.js";
import { chartFor, lifecycleChart } from "./chart.js";
import { Inspection, type Inspect } from "./inspection.js";
import { Life } from "./life.js";

/** `undefined` if the chart is the standard one, and nobody inspects it. */
export function lifeOf(
  given: AnyStateMachine | undefined,
  { definitions, redefines }: SchemaTable,
  inspect: Inspect | undefined,
  goalOf: (actor: Actor) => string,
): Life | undefined {
  // A schema made by `defineSchema` brings its own edges.
  const chart = given ?? (redefines ? chartFor([...definitions.values()]) : lifecycleChart);
  if (chart === lifecycleChart && inspect === undefined) return undefined;
  if (typeof chart?.getInitialSnapshot !== "function" || chart.root === undefined)
    throw new TypeError("The option lifecycle must be a statechart from xstate's createMachine.");
  const life = new Life(chart, goalOf);
  if (inspect === undefined) return life;
  if (typeof inspect !== "function" && typeof inspect?.next !== "function")
    throw new TypeError("The option inspect must be a function or an observer, such as an xstate inspector's inspect.");
  life.inspection = new Inspection(chart, life.interpreter, inspect, goalOf);
  return life;
}
