import { createMachine, type AnyStateMachine } from "xstate";
import { MachineError } from "../machine/errors.js";
import type { LifeEvent, Lifecycle, Phase } from "../machine/state/phase.js";

/** The life of a logical actor. No step happens to one unless this chart has an edge for it. */
export const lifecycleChart: AnyStateMachine = createMachine({
  id: "actor",
  initial: "unborn",
  states: {
    unborn: { on: { created: "active" } },
    active: {
      initial: "proving",
      states: {
        proving: {
          on: {
            True: "proving",
            Rec: "proving",
            Seq: "proving",
            Alt: "proving",
            Asg: "proving",
            Plain: "proving",
            Next: "proving",
            Inline: "proving",
            If: "proving",
            Cut: "proving",
            Find: "proving",
            Collect: "proving",
            Gather: "proving",
            Catch: "proving",
            Recover: "proving",
            New1: "awaitingChild",
            New2: "proving",
            Redo1: "awaitingChild",
            Redo1Call: "awaitingReproof",
            Redo2: "proving",
            Check1: "neutralizing",
            Check2: "proving",
            Sweep0: "proving",
            Sweep1: "neutralizing",
            Sweep2: "proving",
            Settle: "proving",
            Retire0: "proving",
            Retire1: "proving",
            Keep: "proving",
            Afresh: "proving",
            Over: "proving",
            Renew: "proving",
            Loc1: "undoing",
            Loc2: "undoing",
            Throw: "undoing",
            succeeded: "#actor.proven",
          },
        },
        awaitingChild: { on: { Con: "proving", Glo: "proving" } },
        neutralizing: { on: { Neut1: "neutralizing", Neut0: "restarting" } },
        restarting: { on: { Call: "awaitingReproof", Succ: "proving" } },
        awaitingReproof: { on: { Con: "restarting", Glo: "proving" } },
        undoing: {
          on: {
            Back0: "undoing",
            Back1: "undoing",
            Back2: "undoing",
            Del0: "undoing",
            Del1: "undoing",
            restored: "proving",
            exhausted: "#actor.failed",
          },
        },
      },
    },
    proven: {
      on: {
        neutralized: "neutral",
        dismissed: "retired",
        renewed: "proven",
        renewalUndone: "proven",
        redone: "active",
        proofUndone: "retired",
        reproofUndone: "neutral",
      },
    },
    neutral: { on: { called: "active", reinstated: "proven" } },
    failed: { on: { proofUndone: "retired", reproofUndone: "neutral" } },
    retired: { on: { deleted: "unborn", reinstated: "proven" } },
  },
});

export interface Edge {
  readonly from: Phase;
  readonly event: LifeEvent;
  readonly to: Phase;
}

/** The chart's edges between atomic states. A state has its ancestors' edges too, unless it has its own. */
export function edgesOf(chart: AnyStateMachine): Edge[] {
  const edges: Edge[] = [];
  const nodes = [chart.root];
  for (const node of nodes) {
    nodes.push(...Object.values(node.states));
    if (node.type !== "atomic") continue;
    const seen = new Set<string>();
    for (let owner: typeof node | undefined = node; owner !== undefined; owner = owner.parent) {
      for (const [event, [{ target }]] of owner.transitions) {
        let reached = target?.[0] ?? node;
        while (reached.type === "compound") reached = reached.initial.target[0];
        if (!seen.has(event)) edges.push({ from: node.key, event, to: reached.key } as Edge);
        seen.add(event);
      }
    }
  }
  return edges;
}

/** The chart as a table: xstate's own `transition` costs more than a whole step of the machine. */
export function tabulate(chart: AnyStateMachine): Lifecycle {
  const table: { [From in Phase]?: { [Event in LifeEvent]?: Phase } } = {};
  for (const { from, event, to } of edgesOf(chart)) (table[from] ??= {})[event] = to;
  return (phase, event) => {
    const next = table[phase]?.[event];
    if (next === undefined) throw new MachineError(`The lifecycle allows no ${event} while an actor is ${phase}.`);
    return next;
  };
}

/** The chart as Mermaid text, with one arrow for each pair of phases. */
export function toMermaid(chart: AnyStateMachine): string {
  const arrows = new Map<string, string[]>();
  for (const { from, event, to } of edgesOf(chart)) {
    const arrow = `${from} --> ${to}`;
    arrows.set(arrow, [...(arrows.get(arrow) ?? []), event]);
  }
  const lines = [...arrows].map(([arrow, events]) => `  ${arrow}: ${events.join(", ")}`);
  return ["stateDiagram-v2", "  [*] --> unborn", ...lines].join("\n");
}
