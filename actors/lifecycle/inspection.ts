import {
  createActor,
  type AnyActorRef,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type InspectionEvent,
  type MachineContext,
  type Observer,
} from "xstate";
import { byId, find, members } from "../../machine/collections/id-set.js";
import type { Actor } from "../../machine/state/actor.js";
import type { LifeEvent, Phase } from "../../machine/state/phase.js";
import type { State } from "../../machine/state/state.js";
import type { ChartInterpreter } from "./interpreter.js";

/** What xstate's own option `inspect` takes. */
export type Inspect = Observer<InspectionEvent> | ((event: InspectionEvent) => void);

/** How an actor stands in some state. It has no phase if it does not exist there. */
type Standing = (actor: Actor) => readonly [Phase | undefined, MachineContext | undefined];

/**
 * One xstate actor for each logical actor. The chart has decided by the time that they hear of an event, so they only
 * follow: no guard is asked again, and no action runs twice.
 */
export class Inspection {
  /** The parent of ω. Without one, the goal is a query, and τ is the root. */
  private root: AnyActorRef | undefined;
  private readonly followers = new Map<Actor, AnyActorRef>();
  /** Those that have moved since the goal was last settled, or `undefined` if it has never been. */
  private moved: Set<Actor> | undefined;
  private readonly logic: AnyStateMachine;
  private readonly inspect: Inspect;
  private closed = false;
  private next!: AnyMachineSnapshot;

  constructor(
    chart: AnyStateMachine,
    private readonly interpreter: ChartInterpreter,
    inspector: Inspect,
    private readonly goalOf: (actor: Actor) => string,
  ) {
    // Watching must not alter the outcome.
    this.inspect = (event) => {
      try {
        if (typeof inspector === "function") inspector(event);
        else inspector.next!(event);
      } catch (error) {
        console.error(error);
      }
    };
    // It inherits the chart's definition, from which an inspector draws the diagram.
    this.logic = Object.assign(Object.create(chart) as AnyStateMachine, {
      getInitialSnapshot: () => this.next,
      transition: (snapshot: AnyMachineSnapshot, { type }: { type: string }) =>
        type === STOP ? { ...snapshot, status: "stopped" } : this.next,
    });
  }

  startRoot(chart: AnyStateMachine): AnyActorRef {
    return (this.root = createActor(chart, { id: "goal", inspect: this.inspect }).start());
  }

  shareRoot({ root }: Inspection): void {
    this.root = root;
  }

  show(actor: Actor, event: LifeEvent, phase: Phase, context: MachineContext | undefined): void {
    if (this.closed) return;
    const follower = this.followers.get(actor) ?? this.start(actor, "unborn", undefined);
    this.moved?.add(actor);
    this.next = this.snapshot(actor, phase, context);
    follower.send({ type: event });
    if (phase === "unborn") this.stop(actor);
  }

  /** A failed attempt is dropped, and a saved goal restored, with no step. This brings the followers into line. */
  settle(state: State, standing: Standing): void {
    if (this.closed) return;
    const outside = state.running.proof.actor;
    const actors = [...(this.moved ?? [outside, ...members(state.census.actors)])].sort(byId);
    for (const actor of actors) {
      // ω is born anew for each change. Until then it is shown as the last accepted one left it.
      const [phase, context] = actor === outside ? ["proven" as const, undefined] : standing(actor);
      const follower = this.followers.get(actor);
      if (phase === undefined || (actor !== outside && !isIn(state, actor))) this.stop(actor);
      else if (follower === undefined) this.start(actor, phase, context);
      else if (actor === outside && follower.getSnapshot().matches(phase)) continue;
      else if (!isSame(follower.getSnapshot(), this.snapshot(actor, phase, context)))
        this.show(actor, "rolledBack", phase, context);
    }
    this.moved = new Set();
  }

  close(): void {
    this.closed = true;
    for (const actor of [...this.followers.keys()].reverse()) this.stop(actor);
  }

  private start(actor: Actor, phase: Phase, context: MachineContext | undefined): AnyActorRef {
    const parent = actor.parent === undefined ? this.root : this.followers.get(actor.parent);
    this.next = this.snapshot(actor, phase, context);
    const follower = createActor(this.logic, { id: actor.name, parent, inspect: this.inspect });
    this.followers.set(actor, follower);
    return follower.start();
  }

  private stop(actor: Actor): void {
    // Only the root has a `stop` that works from outside.
    this.followers.get(actor)?.send({ type: STOP });
    this.followers.delete(actor);
  }

  private snapshot(actor: Actor, phase: Phase, context: MachineContext | undefined): AnyMachineSnapshot {
    const snapshot = this.interpreter.snapshot(phase, context);
    return { ...snapshot, context: { goal: this.goalOf(actor), ...snapshot.context } };
  }
}

const STOP = "xstate.stop";

function isIn({ census }: State, actor: Actor): boolean {
  return find(census.actors, actor.id) === actor;
}

function isSame(a: AnyMachineSnapshot, b: AnyMachineSnapshot): boolean {
  return a.matches(b.value) && Object.keys(b.context).every((key) => Object.is(a.context[key], b.context[key]));
}
