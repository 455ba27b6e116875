import { writtenCall } from "../../../machine/database/qualified.js";
import type { Ground } from "../../../machine/extensions/tables/grounds.js";
import type { Actor } from "../../../machine/state/actor.js";
import type { State } from "../../../machine/state/state.js";
import { Variable } from "../../../machine/state/variable.js";
import type { Operators } from "../../../machine/syntax/operators.js";
import { writeTerm } from "../../../machine/syntax/writer.js";
import { throughWrappers } from "../../../machine/terms/constrained.js";
import type { Term } from "../../../machine/terms/term.js";
import type { Machine } from "../../machine.js";
import { callBehind } from "../../sources/call.js";
import { FactCall } from "../facts/fact-call.js";
import { TableRead } from "../facts/table-read.js";

/** Why a change has no answer. */
export interface Refusal {
  /** The goal of the first actor that could not be proved again, with the values that it met. */
  readonly actor: string;
  /** What that actor depended on, directly or through other actors. */
  readonly inputs: readonly string[];
  readonly facts: readonly string[];
  readonly sources: readonly string[];
  readonly message: string;
}

/** A goal that is opened must have an answer. */
export class NoAnswerError extends Error {
  override readonly name = "NoAnswerError";

  constructor(readonly refusal: Refusal) {
    super(`The goal has no answer: ${refusal.message}`);
  }
}

/** A refusal is read by people, so it cuts large terms short. */
const DEPTH = 12;

export function showCall(call: Term, operators: Operators): string {
  return writeTerm(writtenCall(call), { operators, quoted: true, variableName: () => "_" });
}

/** An actor's goal, with the values that stand before it in this state. */
export function showGoal(machine: Pick<Machine, "rules" | "inspector">, { board }: State, actor: Actor): string {
  const place = actor.placeOn(board);
  return writeTerm(machine.rules.world.shown(actor.goal), {
    operators: machine.rules.world.operators,
    quoted: true,
    maxDepth: DEPTH,
    abridged: true,
    variableName: (variable) => machine.inspector.goalNameOf(variable) ?? "_",
    resolve: throughWrappers((part) =>
      part instanceof Variable ? machine.rules.strategy.seenAt(board, part, place) : part,
    ),
  });
}

export function refusalOf(machine: Machine, actor: string, given: Iterable<Variable>): Refusal {
  const inputs: string[] = [];
  const facts = new Set<string>();
  const sources = new Set<string>();
  const name = (ground: Ground): unknown =>
    "call" in ground
      ? facts.add(showCall(ground.call, machine.rules.world.operators))
      : sources.add(callBehind(ground.source)!.text);
  for (const variable of [...given].sort((a, b) => Math.abs(a.id) - Math.abs(b.id))) {
    if (variable instanceof TableRead) variable.grounds().forEach(name);
    else if (variable instanceof FactCall) name(variable);
    else if (callBehind(variable) !== undefined) name({ source: variable });
    else inputs.push(machine.inspector.nameOf(variable));
  }
  return worded({ actor, inputs, facts: [...facts], sources: [...sources] });
}

export function worded({ actor, inputs, facts, sources }: Omit<Refusal, "message">): Refusal {
  const all = [...inputs, ...facts, ...sources];
  const listed = all.slice(0, DEPTH).join(", ") + (all.length > DEPTH ? ", ..." : "");
  return {
    actor,
    inputs,
    facts,
    sources,
    message: `${actor} fails${all.length > 0 ? `; it depends on ${listed}` : ""}`,
  };
}
