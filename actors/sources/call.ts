import { messageOf } from "../../machine/errors.js";
import { Dependency } from "../../machine/state/variable.js";
import { struct, type Struct, type Term, type Var } from "../../machine/terms/term.js";
import type { Value } from "../values.js";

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

/** How a fetch has ended. */
export type Outcome = { readonly value: Fetched } | { readonly error: unknown };

export const PENDING = "pending";
export const READY = "ready";

/** What a goal knows of a call. */
export interface Standing {
  /** It counts only if the call is awaited or ready. */
  readonly value: Fetched;
  /** Whether a plain call has read it, and so needs a value to be there. */
  readonly isAwaited: boolean;
  /** What `source_status/2` says of it, if that has been asked. */
  readonly status: Term | undefined;
}

export const UNFETCHED: Standing = { value: undefined, isAwaited: false, status: undefined };

/** A call that has had a value keeps it through a failure. */
export function standingAfter(standing: Standing, outcome: Outcome): Standing {
  const { status } = standing;
  if ("value" in outcome) return { ...standing, value: outcome.value, status: status === undefined ? status : READY };
  if (status === undefined || status === READY) return standing;
  const { error } = outcome;
  return { ...standing, status: struct("failed", [messageOf(error instanceof SourceError ? error.cause : error)]) };
}

/** One distinct call of a source, with what it last gave. */
export class SourceCall extends Dependency {
  standing = UNFETCHED;
  /** The committed one, while a change has put another in its place. */
  displaced: Standing | undefined = undefined;
  readonly parts = new Map<string, SourcePart>();
  /** Those that have not ended. */
  readonly fetches = new Set<{ readonly serial: number; abort(): void }>();
  /** How many fetches have begun, and the serial of the latest whose value has come to a change. */
  begun = 0;
  newest = 0;
  /** Nobody reads it any more. */
  isDropped = false;

  constructor(
    id: number,
    /** With a variable for the result. */
    readonly call: Struct,
    /** The call as text, which is its key. */
    readonly text: string,
    readonly source: SourceFunction,
  ) {
    super(id);
  }

  get value(): Fetched {
    return this.standing.value;
  }

  get committed(): Standing {
    return this.displaced ?? this.standing;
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

/** The call that a variable stands for, or for a part of. */
export function callBehind(variable: Var): SourceCall | undefined {
  return variable instanceof SourcePart ? variable.whole : variable instanceof SourceCall ? variable : undefined;
}
