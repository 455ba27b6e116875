import { Inspector } from "../../../actors/inspector.js";
import { byId, members } from "../../../machine/collections/id-set.js";
import { toArray } from "../../../machine/collections/list.js";
import { OUTSIDE, type Actor } from "../../../machine/state/actor.js";
import type { Phase } from "../../../machine/state/phase.js";
import { order } from "../../../machine/state/position.js";
import { Read } from "../../../machine/state/read-log.js";
import { predecessorOf, resultOf, type Result, type State } from "../../../machine/state/state.js";
import type { Suspect } from "../../../machine/state/suspects.js";
import type { Rules } from "../../../transitions/rules/rules.js";
import type { ActorView, Equation, Frame, StepView } from "../protocol.js";
import { blamedAt } from "./blamed.js";
import type { Moment } from "./history.js";
import { Reads, type Replaced } from "./reads.js";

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
  private readonly reads: Reads;

  constructor(
    rules: Rules,
    private readonly baseline: Baseline,
  ) {
    this.inspector = new Inspector(rules);
    this.reads = new Reads(this.inspector, rules.world.operators);
  }

  /** A committed state needs the one that its run ended in, which still knows what was replaced. */
  frame(state: State, ending = state): Frame {
    const actors = inPreorder(state);
    // One state after the other, since each turn between two costs as much as their difference.
    const ended = actors.map((actor) => resultOf(ending, actor));
    return {
      actors: actors.map((actor, at) => {
        const result = resultOf(state, actor);
        const isSame = ended[at]?.sight.position.generation === result?.sight.position.generation;
        const isOwnWork = result !== undefined && this.isOwnWork(result);
        return this.actor(state, actor, isOwnWork ? replacedBy(isSame ? ended[at]! : result, state) : undefined);
      }),
    };
  }

  after(moment: Moment): Frame {
    const { before, transition, choice } = moment;
    const { label, actor, other, state } = transition;
    const blamed = blamedAt(moment)?.map((variable) => this.reads.subject(variable).variable);
    const step: StepView = {
      label,
      actor: actor.name,
      other: other?.name,
      change: this.inspector.describe(before, transition).change,
      from: resultOf(before, actor)!.phase,
      to: resultOf(state, actor)!.phase,
      left: phasesLeft(before, state, actor),
      ...(blamed && { blamed: [...new Set(blamed)] }),
      ...(choice && { choice }),
    };
    return { ...this.frame(state), step };
  }

  private isOwnWork({ phase, sight }: Result): boolean {
    return phase !== "proven" || sight.position.generation >= this.baseline.fresh;
  }

  private actor(state: State, actor: Actor, replaced: Replaced | undefined): ActorView {
    const result = resultOf(state, actor);
    const made = result === undefined ? [] : this.made(result);
    const own = new Set(made.map(({ variable }) => variable));
    const reads = result === undefined ? [] : this.reads.of(result, replaced, state.board);
    const cause = replaced && causeOf(replaced, result!.phase);
    return {
      name: actor.name,
      parent: actor.parent?.id === OUTSIDE ? undefined : actor.parent?.name,
      phase: result?.phase ?? "retired",
      goal: this.inspector.show(actor.goal),
      mark: this.mark(actor, result, replaced !== undefined),
      ...(cause && { cause }),
      made,
      // To bind a variable is to find it unbound first, which goes without saying.
      read: reads.filter(({ variable, value, changed }) => value !== undefined || changed || !own.has(variable)),
    };
  }

  private mark(actor: Actor, result: Result | undefined, isAgain: boolean): ActorView["mark"] {
    if (result === undefined || result.phase === "neutral" || result.phase === "retired") return "cancelled";
    if (!this.isOwnWork(result)) return "kept";
    if (actor.id >= this.baseline.nextActor && !isAgain) return "new";
    return result.phase === "proven" ? "reproved" : result.phase === "failed" ? "cancelled" : "reproving";
  }

  private made({ continuation: { made, unpublished, subst } }: Result): Equation[] {
    const pending = toArray(unpublished).map((variable) => ({ variable, value: variable }));
    return [...pending, ...toArray(made)].reverse().map(({ variable, value }) => ({
      variable: this.inspector.nameOf(variable),
      value: this.inspector.show(value, subst),
    }));
  }
}

function replacedBy({ phase, proof }: Result, state: State): Replaced | undefined {
  const old = phase === "retired" ? undefined : predecessorOf(proof);
  return old && { old, cause: phase === "neutral" ? comingCause(state, proof.actor) : proof.cause };
}

/** Until a neutral actor is restarted, the cause waits among the next two subgoals of the one that neutralized it. */
function comingCause({ running: { continuation } }: State, actor: Actor): Suspect | undefined {
  const { head, tail } = continuation.goals;
  const restart = head.kind === "restart" ? head : tail?.head;
  return restart?.kind === "restart" && restart.cause?.position.actor === actor ? restart.cause : undefined;
}

function causeOf({ cause }: Replaced, phase: Phase): ActorView["cause"] {
  if (cause === undefined) return phase === "neutral" ? undefined : "conflict";
  return cause instanceof Read ? undefined : "widening";
}

function phasesLeft(before: State, after: State, mover: Actor): StepView["left"] {
  const [was, now] = [before, after].map(
    (state) =>
      new Map(members(state.census.actors).map((actor) => [actor, resultOf(state, actor)?.phase ?? "retired"])),
  );
  const moved = [...new Set([...was.keys(), ...now.keys()])].filter((actor) => was.get(actor) !== now.get(actor));
  return Object.fromEntries(
    moved.flatMap((actor) => (actor === mover ? [] : [[actor.name, was.get(actor) ?? "unborn"]])),
  );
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
    const own = children.get(actor)?.sort((a, b) => order(board, b.placeOn(board), a.placeOn(board)));
    for (const child of own ?? []) pending.push(child);
  }
  return ordered;
}
