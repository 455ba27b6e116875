// The causal theory: which events may happen together, and what they change.
import type { Resumable } from "../../../actors/resumable.js";
import { domainError } from "../../../machine/terms/raised.js";
import { isStruct, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import { toFact, type FluentOrEvent } from "../facts.js";
import { replaced } from "../syntax/framework.js";
import type { Delta } from "./state.js";
import { OTHER, OUT, type Context } from "./steps.js";

export interface Occurrence {
  readonly event: FluentOrEvent;
  readonly start: Term;
  readonly end: Term;
}

/** The place of a constraint that the event breaks, among those that are happening. */
export function* forbidder(
  { framework, questions, state }: Context,
  event: FluentOrEvent,
): Resumable<string | undefined> {
  if (!framework.has("$forbids", event.key)) return undefined;
  const goal = struct("$forbids", [event.head, state.now, state.now + 1, OUT]);
  return (yield* questions.first(goal, OUT)) as string | undefined;
}

/** The place of a constraint on the whole transition, or on the state after it, that is broken. */
export function* spoiler(context: Context): Resumable<string | undefined> {
  const { framework, questions, state } = context;
  if (!framework.looksAhead) return undefined;
  yield* effectsOfTransition(context);
  return (yield* questions.first(struct("$spoils", [state.now, state.now + 1, OUT]), OUT)) as string | undefined;
}

export function effectsOfTransition(context: Context): Resumable<Delta> {
  const { now, happening } = context.state;
  return effectsOf(
    context,
    happening.all().map((event) => ({ event, start: now, end: now + 1 })),
  );
}

/** On the slides all events take effect together. In LPS only the unserializable do, and then each other in turn. */
export function* effectsOf(context: Context, occurrences: readonly Occurrence[]): Resumable<Delta> {
  const { words, dialect } = context.framework;
  const delta = context.state.newDelta();
  context.questions.place = undefined;
  const isJoint = ({ event }: Occurrence): boolean => dialect === "kelps" || words.unserializable.has(event.key);
  const together = occurrences.filter(isJoint);
  if (together.length > 0) yield* apply(context, together, delta, true);
  for (const each of occurrences) if (!isJoint(each)) yield* apply(context, [each], delta, false);
  return delta;
}

function* apply(context: Context, group: readonly Occurrence[], delta: Delta, atOnce: boolean): Resumable<void> {
  const { questions, framework } = context;
  const early = atOnce ? yield* updatesOf(context, group) : undefined;
  for (const pattern of yield* caused(context, group, "$terminates", "terminate")) {
    const fact = toFact(pattern);
    if (fact.size === 0) delta.terminate(fact);
    else for (const term of yield* questions.all(struct("$latest", [pattern]), pattern)) delta.terminate(toFact(term));
  }
  const initiated = (yield* caused(context, group, "$initiates", "initiate")).map(toFact);
  for (const fluent of initiated) delta.initiate(fluent);
  const updates = early ?? (yield* updatesOf(context, group));
  for (const { args } of updates) delta.terminate(toFact(args[0]));
  // Slide 18: whatever is initiated holds, even if another event replaces it.
  if (framework.dialect === "kelps") for (const fluent of initiated) delta.initiate(fluent);
  for (const { args } of updates) delta.initiate(toFact(args[1]));
}

function* caused(context: Context, group: readonly Occurrence[], procedure: string, edit: string): Resumable<Term[]> {
  const { framework, questions } = context;
  const fluents: Term[] = [];
  for (const { event, start, end } of group)
    if (isStruct(event.head, edit, 1)) fluents.push(edited(context, event.head.first));
    else if (framework.has(procedure, event.key))
      for (const fluent of yield* questions.all(struct(procedure, [event.head, start, end, OUT]), OUT))
        fluents.push(fluent);
  return fluents;
}

/** Pairs of an old fluent and a new one. */
function* updatesOf(context: Context, group: readonly Occurrence[]): Resumable<Struct[]> {
  const { framework, questions } = context;
  const pairs: Struct[] = [];
  for (const { event, start, end } of group) {
    const { head, key } = event;
    let found: Term[] = [];
    if (isStruct(head, "update", 2) && isStruct(head.first, "-", 2)) {
      const [[old, next], fluent] = [head.first.args, edited(context, head.second)];
      found = yield* questions.all(struct("$latest", [fluent]), struct("-", [fluent, replaced(fluent, old, next)]));
    } else if (framework.has("$updates", key))
      found = yield* questions.all(struct("$updates", [head, start, end, OUT, OTHER]), struct("-", [OUT, OTHER]));
    for (const pair of found) pairs.push(pair as Struct);
  }
  return pairs;
}

function edited({ framework, questions }: Context, fluent: Term): Term {
  if (framework.words.fluents.has(toFact(fluent).key)) return fluent;
  throw questions.explain(domainError("fluent", fluent));
}
