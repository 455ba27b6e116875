import { createMachine, type AnyStateMachine } from "xstate";
import type { LifeEvent, Phase } from "../../machine/state/phase.js";
import type { SchemaDefinition } from "../../transitions/rules/schema.js";
import { catalogue } from "../../transitions/strategies/catalogue.js";

/** An actor is active in these phases. */
const STAGES: readonly Phase[] = [
  "proving",
  "awaitingChild",
  "neutralizing",
  "restarting",
  "awaitingReproof",
  "undoing",
];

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

function pathTo(to: Phase, from: Phase): string {
  if (STAGES.includes(to) === STAGES.includes(from)) return to;
  return STAGES.includes(to) ? `#actor.active.${to}` : `#actor.${to}`;
}

/** The life of a logical actor. No step happens to one unless this chart has an edge for it. */
export const lifecycleChart: AnyStateMachine = chartFor(catalogue.map(({ definition }) => definition));
