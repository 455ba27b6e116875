// The causal theory: which events may happen together, and what they change.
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
export function forbidder({ framework, questions, state }: Context, event: FluentOrEvent): string | undefined {
  if (!framework.has("$forbids", event.key)) return undefined;
  return questions.first(struct("$forbids", [event.head, state.now, state.now + 1, OUT]), OUT)?.term as
    string | undefined;
}

/** The place of a constraint on the whole transition, or on the state after it, that is broken. */
export function spoiler(context: Context): string | undefined {
  const { framework, questions, state } = context;
  if (!framework.looksAhead) return undefined;
  effectsOfTransition(context);
  return questions.first(struct("$spoils", [state.now, state.now + 1, OUT]), OUT)?.term as string | undefined;
}

export function effectsOfTransition(context: Context): Delta {
  const { now, happening } = context.state;
  return effectsOf(
    context,
    happening.all().map((event) => ({ event, start: now, end: now + 1 })),
  );
}

/** Unserializable actions take effect together, and then each other event in turn. */
export function effectsOf(context: Context, occurrences: readonly Occurrence[]): Delta {
  const { unserializable } = context.framework.words;
  const delta = context.state.newDelta();
  context.questions.place = undefined;
  const together = occurrences.filter(({ event }) => unserializable.has(event.key));
  if (together.length > 0) apply(context, together, delta, true);
  for (const each of occurrences) if (!unserializable.has(each.event.key)) apply(context, [each], delta, false);
  return delta;
}

function apply(context: Context, group: readonly Occurrence[], delta: Delta, atOnce: boolean): void {
  const { questions } = context;
  const early = atOnce ? updatesOf(context, group) : undefined;
  for (const pattern of caused(context, group, "$terminates", "terminate")) {
    const fact = toFact(pattern);
    if (fact.size === 0) delta.terminate(fact);
    else for (const { term } of questions.all(struct("$latest", [pattern]), pattern)) delta.terminate(toFact(term));
  }
  for (const fluent of caused(context, group, "$initiates", "initiate")) delta.initiate(toFact(fluent));
  const updates = early ?? updatesOf(context, group);
  for (const { args } of updates) delta.terminate(toFact(args[0]));
  for (const { args } of updates) delta.initiate(toFact(args[1]));
}

function caused(context: Context, group: readonly Occurrence[], procedure: string, edit: string): Term[] {
  const { framework, questions } = context;
  return group.flatMap(({ event, start, end }) => {
    if (isStruct(event.head, edit, 1)) return [edited(context, event.head.args[0])];
    if (!framework.has(procedure, event.key)) return [];
    return questions.all(struct(procedure, [event.head, start, end, OUT]), OUT).map(({ term }) => term);
  });
}

/** Pairs of an old fluent and a new one. */
function updatesOf(context: Context, group: readonly Occurrence[]): Struct[] {
  const { framework, questions } = context;
  return group
    .flatMap(({ event: { head, key }, start, end }) => {
      if (isStruct(head, "update", 2) && isStruct(head.args[0], "-", 2)) {
        const [[old, next], fluent] = [head.args[0].args, edited(context, head.args[1])];
        return questions.all(struct("$latest", [fluent]), struct("-", [fluent, replaced(fluent, old, next)]));
      }
      if (!framework.has("$updates", key)) return [];
      return questions.all(struct("$updates", [head, start, end, OUT, OTHER]), struct("-", [OUT, OTHER]));
    })
    .map(({ term }) => term as Struct);
}

function edited({ framework, questions }: Context, fluent: Term): Term {
  if (framework.words.fluents.has(toFact(fluent).key)) return fluent;
  throw questions.explain(domainError("fluent", fluent));
}
