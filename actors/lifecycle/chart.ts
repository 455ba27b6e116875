import { createMachine, type AnyStateMachine } from "xstate";
import { STAGES, type LifeEvent, type Phase } from "../../machine/state/phase.js";
import type { SchemaDefinition } from "../../transitions/rules/schema.js";
import { catalogue } from "../../transitions/strategies/catalogue.js";

/** The edges that are no schema's own: mostly what happens to an actor during another's step. */
const HAPPENINGS: { readonly [From in Phase]?: Record<LifeEvent, string> } = {
  unborn: { created: "active" },
  proving: { Redo1Call: "awaitingReproof", succeeded: "#actor.proven" },
  undoing: { restored: "proving", exhausted: "#actor.failed" },
  proven: {
    neutralized: "neutral",
    dismissed: "retired",
    renewed: "proven",
    renewalUndone: "proven",
    redone: "active",
    proofUndone: "retired",
    reproofUndone: "neutral",
  },
  neutral: { called: "active", reinstated: "proven" },
  failed: { proofUndone: "retired", reproofUndone: "neutral" },
  retired: { deleted: "unborn", reinstated: "proven" },
};

/** The chart in which each of these schemas has its edges. */
export function chartFor(definitions: readonly SchemaDefinition[]): AnyStateMachine {
  const stateOf = (from: Phase): { on: Record<LifeEvent, string> } => {
    const steps = definitions.flatMap(({ label, edges }) => (edges[from] ? [[label, pathTo(edges[from], from)]] : []));
    return { on: { ...Object.fromEntries(steps), ...HAPPENINGS[from] } };
  };
  const statesOf = (phases: readonly Phase[]): object =>
    Object.fromEntries(phases.map((each) => [each, stateOf(each)]));
  return createMachine({
    id: "actor",
    initial: "unborn",
    states: {
      unborn: stateOf("unborn"),
      active: { initial: "proving", states: { ...statesOf(STAGES) } },
      ...statesOf(["proven", "neutral", "failed", "retired"]),
    },
  });
}

function isStage(phase: Phase): boolean {
  return STAGES.some((stage) => stage === phase);
}

function pathTo(to: Phase, from: Phase): string {
  if (isStage(to) === isStage(from)) return to;
  return isStage(to) ? `#actor.active.${to}` : `#actor.${to}`;
}

/** The life of a logical actor. No step happens to one unless this chart has an edge for it. */
export const lifecycleChart: AnyStateMachine = chartFor(catalogue.map(({ definition }) => definition));
