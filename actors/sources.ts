import type { Budget } from "../machine/budget.js";
import { chargingTo, checkLimits } from "../machine/effort.js";
import { codeOf, relation, type Builtin, type Solution, type Solutions } from "../machine/engine/builtin.js";
import type { Runtime } from "../machine/engine/runtime.js";
import { LimitError, messageOf } from "../machine/errors.js";
import type { Procedure } from "../machine/program/procedure.js";
import { READS } from "../machine/program/reach.js";
import { Dependency } from "../machine/state/variable.js";
import { writeTerm } from "../machine/syntax/writer.js";
import { instantiationError } from "../machine/terms/raised.js";
import { rebuild } from "../machine/terms/rebuild.js";
import { Var, deref, isGround, struct, type Struct, type Term } from "../machine/terms/term.js";
import { anonymous } from "./answer.js";
import { isThenable } from "./host-predicates.js";
import { TermMaker, toValue, type Value } from "./values.js";

/** Gets all the arguments but the last, and returns the last. With `undefined`, the call fails. */
// oxlint-disable-next-line typescript/no-explicit-any -- as for a host predicate
export type SourceFunction = (...args: any[]) => Value | undefined | PromiseLike<Value | undefined>;

/** A source is down. That says nothing about the goal, so `catch/3` never sees it. */
export class SourceError extends Error {
  override readonly name = "SourceError";

  constructor(
    readonly call: string,
    cause: unknown,
  ) {
    super(`The source ${call} failed: ${messageOf(cause)}`, { cause });
  }
}

/** `undefined` if the call fails. */
export type Fetched = Term | undefined;

const RESULT = new Var(0);

/** One query, or the opening or one change of a live goal. Each of those has a budget of its own. */
export class Round {
  constructor(readonly budget: Budget) {}
}

let calling: Round | undefined;

/**
 * The round that is calling a source, until the source returns or first waits. It is no argument, because hosts wrap
 * sources in functions that pass on only the arguments of the call.
 */
export function currentRound(): Round | undefined {
  return calling;
}

/** One distinct call of a source, with the value that it last gave. */
export class SourceCall extends Dependency {
  value: Fetched = undefined;
  readonly parts = new Map<string, SourcePart>();

  constructor(
    id: number,
    /** With a variable for the result. */
    readonly call: Struct,
    /** The call as text, which is its key. */
    readonly text: string,
    private readonly source: SourceFunction,
    private readonly registry: DependencyRegistry,
  ) {
    super(id);
  }

  fetch(): Fetched | Promise<Fetched> {
    const { round } = this.registry;
    const convert = (value: unknown): Fetched => {
      try {
        return value === undefined ? value : chargingTo(round.budget, () => new TermMaker().toTerm(value));
      } catch (error) {
        round.budget.checkAbort();
        if (error instanceof LimitError) throw error;
        return fail(error);
      }
    };
    const fail = (cause: unknown): never => {
      throw new SourceError(this.text, cause);
    };
    const args = this.call.args.slice(0, -1).map((arg) => toValue(arg, anonymous));
    const outer = calling;
    calling = round;
    let result: unknown;
    try {
      result = chargingTo(undefined, () => this.source(...args));
    } catch (error) {
      return fail(error);
    } finally {
      calling = outer;
    }
    return isThenable(result) ? Promise.resolve(result).then(convert, fail) : convert(result);
  }
}

/** A part of a call's value that can be depended on alone. The extension that reads the source says what the key picks out. */
export class SourcePart extends Dependency {
  constructor(
    id: number,
    readonly whole: SourceCall,
    readonly key: string,
  ) {
    super(id);
  }
}

/** What a runtime's actors can depend on besides variables. */
export class DependencyRegistry {
  /** The calls that have been made to sources, by their text. */
  readonly sourceCalls = new Map<string, SourceCall>();
  /** A live goal puts each dependency on its board, so that actors can read it. */
  onAdded: ((dependency: Dependency) => void) | undefined = undefined;
  /** Below zero, so that no variable has the same id. */
  private lastId = -1;
  private latestRound: Round | undefined = undefined;

  constructor(private readonly runtime: Runtime) {}

  get round(): Round {
    const { budget } = this.runtime;
    if (this.latestRound?.budget !== budget) this.latestRound = new Round(budget);
    return this.latestRound;
  }

  /** Lets the sources drop what they have kept for the round. */
  endRound(): void {
    this.latestRound = undefined;
  }

  add<D extends Dependency>(create: (id: number) => D): D {
    const dependency = create(--this.lastId);
    this.onAdded?.(dependency);
    return dependency;
  }
}

export function sourceCallsOf(runtime: Runtime): Map<string, SourceCall> {
  return runtime.parts.get(DependencyRegistry).sourceCalls;
}

export function sourcePart(runtime: Runtime, whole: SourceCall, key: string): SourcePart {
  if (!whole.parts.has(key))
    whole.parts.set(
      key,
      runtime.parts.get(DependencyRegistry).add((id) => new SourcePart(id, whole, key)),
    );
  return whole.parts.get(key)!;
}

/** The call that a variable stands for, or for a part of. */
export function callBehind(variable: Var): SourceCall | undefined {
  return variable instanceof SourcePart ? variable.whole : variable instanceof SourceCall ? variable : undefined;
}

type SourceBuiltin = Builtin & { readonly source: SourceFunction };

/** The host's function, if the procedure is a source. */
export function sourceOf(procedure: Procedure | undefined): SourceFunction | undefined {
  return (codeOf(procedure) as Partial<SourceBuiltin> | undefined)?.source;
}

/** The runtime's record of a call with these ground arguments, and whether it has only now been made. */
export function sourceCall(
  runtime: Runtime,
  name: string,
  args: readonly Term[],
  source: SourceFunction,
): [SourceCall, boolean] {
  const call = struct(name, [...args, RESULT]);
  const text = callText(runtime, call);
  const registry = runtime.parts.get(DependencyRegistry);
  const known = registry.sourceCalls.get(text);
  if (known !== undefined) return [known, false];
  const made = registry.add((id) => new SourceCall(id, call, text, source, registry));
  registry.sourceCalls.set(text, made);
  return [made, true];
}

export function callText({ world }: Runtime, call: Term): string {
  return writeTerm(call, { operators: world.operators, quoted: true, ignoreOps: true, variableName: () => "_" });
}

/** A query or a live goal fetches each distinct call once, so that it never sees two values of it. */
export function withValue(call: SourceCall, isNew: boolean, use: (value: Fetched) => Solution): Solutions {
  const keep = (value: Fetched): Solution => use((call.value = value));
  const fetched = isNew ? call.fetch() : call.value;
  return fetched instanceof Promise ? fetched.then(keep) : keep(fetched);
}

export function sourceBuiltin(name: string, source: SourceFunction): SourceBuiltin {
  const builtin = relation((engine, ...written) => {
    const args = written.slice(0, -1).map((arg) => rebuild(arg, deref));
    if (!args.every(isGround)) throw instantiationError();
    const [call, isNew] = sourceCall(engine.runtime, name, args, source);
    engine.depend(call);
    const solutions = withValue(call, isNew, (value) => value !== undefined && [...args.map(() => undefined), value]);
    if (isNew && !(solutions instanceof Promise)) checkLimits();
    return solutions;
  });
  return { ...builtin, source, features: READS };
}
