// The package's main entry.
import { Program, type LoadOptions } from "./actors/program.js";
import { linWeb } from "./languages/linweb/extension.js";
import { toSources, type Source } from "./machine/loader/sources.js";
import type { Extension } from "./machine/program/extension.js";
import { asExtension } from "./machine/program/layer.js";

export type { Limits } from "./machine/budget.js";
export { HaltError, LimitError, MachineError, type Diagnostic } from "./machine/errors.js";
export type { Finding, LintRule } from "./machine/lint/lint.js";
export type { Source } from "./machine/loader/sources.js";
export type { Extension } from "./machine/program/extension.js";
export type { Host } from "./machine/program/host.js";
export type { Files } from "./machine/streams/host.js";
export { PrologError, type FailedClause } from "./machine/terms/prolog-error.js";
export type { Actor } from "./machine/state/actor.js";
export type { Transition } from "./machine/state/draft.js";
export type { Label, Phase } from "./machine/state/phase.js";
export type { State } from "./machine/state/state.js";
export type { Dialect } from "./machine/syntax/reader.js";
export { Float, PrologString, Struct, Var, type Term } from "./machine/terms/term.js";
export type { Choices, Conflict } from "./transitions/rules/choices.js";
export type { Answer } from "./actors/answer.js";
export type { MachineOptions } from "./actors/assemble.js";
export type { FactTable } from "./actors/fact-tables.js";
export type { HostPredicate } from "./actors/host-predicates.js";
export type { ActorSnapshot, StepEvent } from "./actors/inspector.js";
export { lifecycleChart } from "./actors/lifecycle/chart.js";
export { parseChange } from "./actors/live/change-text.js";
export type { Change } from "./actors/live/change.js";
export type { Listener, LiveGoal } from "./actors/live/live-goal.js";
export type { Observer, Subscription } from "./actors/live/subscribers.js";
export { StoreError } from "./actors/live/records/errors.js";
export type { Saved } from "./actors/live/records/saved.js";
export { NoAnswerError, type Refusal } from "./actors/live/report/refusal.js";
export type { BasicReport as Report, Reason, Report as ChangeReport } from "./actors/live/report/report.js";
export type { Retry, Stale } from "./actors/live/sources/staleness.js";
export type { Preview } from "./actors/live/trials/preview.js";
export type { Row, TextRow } from "./actors/live/views/rows.js";
export type { Delta, View, ViewOptions } from "./actors/live/views/view.js";
export type { SteppedMachine as Machine } from "./actors/machine.js";
export { type LiveOptions, type LoadOptions, type Program, type QueryOptions } from "./actors/program.js";
export type { Query } from "./actors/query.js";
export { SourceError, type SourceFunction } from "./actors/sources/call.js";
export { withSignal } from "./actors/sources/fetch.js";
export { term } from "./actors/term-template.js";
export { Compound, Unbound, plainValue as toValue, type Fields, type Value } from "./actors/values.js";

/** What every program gets besides standard Prolog: in a query, in the research kit, in DL Prolog and in KELPS. */
export const extensions: readonly Extension[] = [linWeb];

/** Reads a program from one text, or from several in order. */
export function load(source: string | Uint8Array | readonly Source[], options: LoadOptions = {}): Program {
  const sources = toSources(source, options.name);
  if (sources === undefined) throw new TypeError("load() takes Prolog text, its bytes, or an array of { name, text }.");
  return new Program(sources, options.extensions ?? extensionsFor(options), options);
}

function extensionsFor(options: LoadOptions): readonly Extension[] {
  if (!("layer" in options)) return extensions;
  return options.layer === undefined ? [] : [asExtension(options.layer)];
}
