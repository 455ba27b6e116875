import type { Answer } from "../../actors/answer.js";
import type { SteppedMachine } from "../../actors/machine.js";
import { toArray } from "../../machine/collections/list.js";
import { LimitError, MachineError } from "../../machine/errors.js";
import type { Transition } from "../../machine/state/draft.js";
import type { State } from "../../machine/state/state.js";
import { isVariant } from "../oracle/instance.js";
import { MAX_INVOLVED, type Branching } from "./branching.js";
import { nextEffect } from "./effects.js";
import type { Edge, Vertex } from "./graph.js";
import { breachIn, type Breach } from "./invariants.js";
import { Seen } from "./seen.js";

/** Why a walk left something out. */
export interface Stop {
  readonly reason: "states" | "steps" | "time" | "memory" | "conflict" | "effect";
  readonly message: string;
}

/** Pieces of a key between two looks at the limits. */
const INTERVAL = 4096;

/** Breadth first, so that an endless run hides no other, and each path that is reported is a shortest one. */
export class Walk {
  readonly graph: Vertex[] = [];
  readonly found: { readonly answer: Answer; readonly states: number[] }[] = [];
  readonly breaches = new Map<string, { readonly breach: Breach; readonly state: number }>();
  private readonly alike = new Map<string, Walk["found"]>();
  private readonly seen: Seen;

  constructor(
    private readonly machine: SteppedMachine,
    private readonly branching: Branching,
    private readonly maxStates: number,
  ) {
    let pieces = 0;
    this.seen = new Seen(() => {
      if (++pieces % INTERVAL === 0) machine.rules.runtime.budget.check();
    }, machine);
  }

  run(): Stop | undefined {
    const { initial, rules } = this.machine;
    this.seen.numberOf(initial);
    this.add(initial, undefined);
    try {
      for (let number = 0; number < this.graph.length; number++) {
        rules.runtime.budget.check();
        const stop = this.visit(number);
        if (stop !== undefined) return stop;
      }
    } catch (error) {
      if (error instanceof LimitError) return { reason: error.limit, message: error.message };
      throw error;
    }
    const message = `A conflict involved more than ${MAX_INVOLVED} actors, so only its default set was tried.`;
    return this.branching.narrowed ? { reason: "conflict", message } : undefined;
  }

  /** A state that breaks an invariant is not left: what follows from it means nothing. */
  private visit(number: number): Stop | undefined {
    const { world } = this.machine.rules;
    const state = this.seen.states[number];
    const breach = breachIn(state, world.flags.occursCheck);
    if (breach !== undefined) return this.note(breach, number);
    const effect = nextEffect(state, world);
    if (effect !== undefined) {
      const message = `The goal reaches ${effect}. Its effect lies outside the machine's state, so it cannot be explored.`;
      return { reason: "effect", message };
    }
    try {
      for (const [next, step] of this.successors(state, number)) {
        this.machine.rules.runtime.budget.spend(1);
        const edge = { from: number, to: this.seen.numberOf(next), ...step };
        if (edge.to >= this.maxStates)
          return { reason: "states", message: `The limit of ${this.maxStates} states was reached.` };
        this.graph[number].edges.push(edge);
        if (edge.to === this.graph.length) this.add(next, edge);
      }
      this.graph[number].expanded = true;
      return undefined;
    } catch (error) {
      if (error instanceof MachineError) return this.note({ invariant: "lifecycle", message: error.message }, number);
      throw error;
    }
  }

  private *successors(state: State, number: number): Generator<[State, Omit<Edge, "from" | "to">]> {
    const { machine } = this;
    const vertex = this.graph[number];
    if (vertex.status === "error") vertex.text = machine.error(state)!.message;
    else if (vertex.status === "success") {
      this.record(machine.answer(state), number);
      yield [machine.retry(state), { step: "Retry", actor: state.running.proof.actor.name }];
    } else
      for (const transition of this.branching.everyWay(() => machine.step(state)))
        if (transition !== undefined) yield [transition.state, labelOf(transition)];
  }

  private add(state: State, via: Edge | undefined): void {
    this.graph.push({ status: this.machine.status(state), via, edges: [], expanded: false });
  }

  private record(answer: Answer, state: number): void {
    const text = (this.graph[state].text = answer.toString());
    // Variants have the same text but for the numbers of their variables.
    const outline = text.replace(/_G\d+/g, "_");
    if (!this.alike.has(outline)) this.alike.set(outline, []);
    const alike = this.alike.get(outline)!;
    const known = alike.find((each) => isVariant(each.answer.terms, answer.terms));
    if (known !== undefined) known.states.push(state);
    else {
      alike.push({ answer, states: [state] });
      this.found.push(alike.at(-1)!);
    }
  }

  private note(breach: Breach, state: number): undefined {
    if (!this.breaches.has(breach.invariant)) this.breaches.set(breach.invariant, { breach, state });
  }
}

function labelOf({ label, actor, other, state }: Transition): Omit<Edge, "from" | "to"> {
  const next = state.running.continuation.goals.head;
  const set = label === "Check1" && next.kind === "neutralize" ? toArray(next.actors) : [];
  const named = set.length > 0 ? `{${set.map(({ name }) => name).join(", ")}}` : other?.name;
  return { step: label, actor: actor.name, ...(named !== undefined && { other: named }) };
}
