import { Inspector } from "../../../actors/inspector.js";
import { FactCall } from "../../../actors/live/facts/fact-call.js";
import { TableRead } from "../../../actors/live/facts/table-read.js";
import { showCall } from "../../../actors/live/report/refusal.js";
import { callBehind } from "../../../actors/sources/call.js";
import { byId, members } from "../../../machine/collections/id-set.js";
import { toArray } from "../../../machine/collections/list.js";
import { OUTSIDE, type Actor } from "../../../machine/state/actor.js";
import { order } from "../../../machine/state/position.js";
import { resultOf, type Result, type State } from "../../../machine/state/state.js";
import type { Variable } from "../../../machine/state/variable.js";
import type { Rules } from "../../../transitions/rules/rules.js";
import type { ActorView, Equation, Frame, StepView } from "../protocol.js";
import type { Moment } from "./history.js";

/** The counters as a run found them. Whatever has a higher number is the run's own work. */
export interface Baseline {
  readonly nextActor: number;
  readonly fresh: number;
}

export function baselineOf({ census, fresh }: State): Baseline {
  return { nextActor: census.nextId, fresh };
}

/** Puts states into words. */
export class Framer {
  private readonly inspector: Inspector;

  constructor(
    private readonly rules: Rules,
    private readonly baseline: Baseline,
  ) {
    this.inspector = new Inspector(rules);
  }

  frame(state: State, reproved?: ReadonlySet<Actor>): Frame {
    return {
      actors: inPreorder(state).map((actor) =>
        this.actor(actor, resultOf(state, actor), reproved?.has(actor) ?? false),
      ),
    };
  }

  after({ before, transition, choice }: Moment): Frame {
    const { label, actor, other, state } = transition;
    const step: StepView = {
      label,
      actor: actor.name,
      other: other?.name,
      change: this.inspector.describe(before, transition).change,
      from: resultOf(before, actor)!.phase,
      to: resultOf(state, actor)!.phase,
      ...(choice && { choice }),
    };
    return { ...this.frame(state), step };
  }

  private actor(actor: Actor, result: Result | undefined, again: boolean): ActorView {
    const { nextActor, fresh } = this.baseline;
    const touched = result?.phase !== "proven" || result.sight.position.generation >= fresh;
    const made = result === undefined ? [] : this.made(result);
    return {
      name: actor.name,
      parent: actor.parent?.id === OUTSIDE ? undefined : actor.parent?.name,
      phase: result?.phase ?? "retired",
      goal: this.inspector.show(actor.goal),
      mark:
        actor.id >= nextActor && !again && result?.proof.earlier === undefined ? "new" : touched ? "reproved" : "kept",
      made,
      read: result === undefined ? [] : this.read(result, new Set(made.map(({ variable }) => variable))),
    };
  }

  private made({ continuation: { made, unpublished, subst } }: Result): Equation[] {
    const pending = toArray(unpublished).map((variable) => ({ variable, value: variable }));
    return [...pending, ...toArray(made)].reverse().map(({ variable, value }) => ({
      variable: this.inspector.nameOf(variable),
      value: this.inspector.show(value, subst),
    }));
  }

  /** To bind a variable is to find it unbound first, which goes without saying. */
  private read({ sight }: Result, made: ReadonlySet<string>): Equation[] {
    const reads: Equation[] = [];
    for (let read = sight.latest; read !== undefined; read = read.previous) {
      const call = this.callOf(read.variable);
      const variable = call ?? this.inspector.nameOf(read.variable);
      const value = call !== undefined || read.seen === read.variable ? undefined : this.inspector.show(read.seen);
      if (value !== undefined || !made.has(variable)) reads.push({ variable, value });
    }
    return reads.reverse();
  }

  private callOf(variable: Variable): string | undefined {
    const dependency = variable instanceof FactCall || variable instanceof TableRead ? variable : callBehind(variable);
    return dependency && showCall(dependency.call, this.rules.world.operators);
  }
}

function inPreorder({ census, board }: State): Actor[] {
  const children = new Map<Actor | undefined, Actor[]>();
  for (const actor of members(census.actors).sort(byId)) {
    const parent = actor.parent?.id === OUTSIDE ? undefined : actor.parent;
    if (!children.get(parent)?.push(actor)) children.set(parent, [actor]);
  }
  const ordered: Actor[] = [];
  for (const pending = children.get(undefined)?.reverse() ?? []; pending.length > 0;) {
    const actor = pending.pop()!;
    ordered.push(actor);
    const own = children.get(actor)?.sort((a, b) => order(board, board.get(b.place)!, board.get(a.place)!));
    for (const child of own ?? []) pending.push(child);
  }
  return ordered;
}
