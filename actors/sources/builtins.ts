// The two ways to read a source: a plain call, which waits for the value, and `source_status/2`, which never does.
import { checkLimits } from "../../machine/effort.js";
import { codeOf, relation, test, type Builtin, type Solution, type Solutions } from "../../machine/engine/builtin.js";
import type { Engine } from "../../machine/engine/engine.js";
import type { Runtime } from "../../machine/engine/runtime.js";
import type { Extension } from "../../machine/program/extension.js";
import type { Procedure } from "../../machine/program/procedure.js";
import { READS } from "../../machine/program/reach.js";
import { expectCallable } from "../../machine/terms/expect.js";
import { domainError, instantiationError } from "../../machine/terms/raised.js";
import { asIs, rebuild, someVariable } from "../../machine/terms/rebuild.js";
import { argsOf, deref, indicator, nameOf, type Term } from "../../machine/terms/term.js";
import { PENDING, READY, SourceError, standingAfter } from "./call.js";
import type { Fetched, SourceCall, SourceFunction, Standing } from "./call.js";
import { registryOf, sourceCall } from "./registry.js";

type SourceBuiltin = Builtin & { readonly source: SourceFunction };

/** The host's function, if the procedure is a source. */
export function sourceOf(procedure: Procedure | undefined): SourceFunction | undefined {
  return (codeOf(procedure) as Partial<SourceBuiltin> | undefined)?.source;
}

/** Whether the procedure is a source, or `source_status/2`. */
export function mayFetch(procedure: Procedure): boolean {
  return sourceOf(procedure) !== undefined || codeOf(procedure) === SOURCE_STATUS;
}

export function sourceBuiltin(name: string, source: SourceFunction): SourceBuiltin {
  const builtin = relation((engine, ...args) =>
    withValue(
      engine.runtime,
      read(engine, name, args, source),
      (value) => value !== undefined && args.map((_, i) => (i === args.length - 1 ? unshared(value) : undefined)),
    ),
  );
  return { ...builtin, source, features: READS };
}

/** A query or a live goal fetches each distinct call once, so that it never sees two values of it. */
export function withValue(runtime: Runtime, call: SourceCall, use: (value: Fetched) => Solution): Solutions {
  const registry = registryOf(runtime);
  const keep = (value: Fetched): Solution => {
    call.standing = { ...call.standing, value, isAwaited: true };
    if (status !== undefined) registry.onUndo?.(() => (call.standing = { ...call.standing, isAwaited: false }));
    return use(value);
  };
  const { value, isAwaited, status } = call.standing;
  if (isAwaited) return use(value);
  if (status === READY) return keep(value);
  const fetch =
    status === undefined ? registry.awaitedFetch(call).begin() : registry.background.join(call, registry.round);
  const { round } = registry;
  const finish = (): Solution => {
    const { outcome = { error: new SourceError(call.text, "the fetch was aborted") } } = fetch;
    if ("error" in outcome) throw outcome.error;
    return !round.isOver && keep(outcome.value);
  };
  if (fetch.isOver) checkLimits();
  return fetch.whenOver()?.then(finish) ?? finish();
}

/** The value itself, or a copy if the program can assign to it. */
function unshared(value: Term): Term {
  return rebuild(value, asIs);
}

function read(engine: Engine, name: string, written: readonly Term[], source: SourceFunction): SourceCall {
  const args = written.slice(0, -1).map((arg) => rebuild(arg, deref));
  if (args.some((arg) => someVariable(arg, asIs, () => true))) throw instantiationError();
  const call = sourceCall(engine.runtime, name, args, source);
  engine.depend(call);
  return call;
}

function sourceStatus(engine: Engine, argument: Term, wanted: Term): boolean {
  const goal = expectCallable(argument);
  const [name, args] = [nameOf(goal), argsOf(goal)];
  const source = sourceOf(engine.world.find(name, args.length));
  if (source === undefined) throw domainError("source", indicator(name, args.length));
  const call = read(engine, name, args, source);
  if (call.standing.status === undefined) {
    call.standing = firstStatus(engine.runtime, call);
    checkLimits();
  }
  const { value, status } = call.standing;
  if (status === READY && (value === undefined || !engine.unify(args.at(-1)!, unshared(value)))) return false;
  return engine.unify(wanted, status!);
}

function firstStatus(runtime: Runtime, call: SourceCall): Standing {
  if (call.standing.isAwaited) return { ...call.standing, status: READY };
  const { background, round, lender } = registryOf(runtime);
  const known = lender?.sourceCalls.get(call.text)?.committed;
  if (known?.status !== undefined) return known;
  const pending = { ...call.standing, status: PENDING };
  const fetch = background.start(call, round);
  if (fetch?.outcome === undefined) return pending;
  // A live goal must hear of a failure, to try again.
  if ("error" in fetch.outcome) background.arrive(fetch);
  return standingAfter(pending, fetch.outcome);
}

const SOURCE_STATUS: Builtin = { ...test(sourceStatus), features: READS };

export const sourceStatusExtension: Extension = { builtins: { "source_status/2": SOURCE_STATUS } };
