import type { Inspector } from "../../../actors/inspector.js";
import { FactCall } from "../../../actors/live/facts/fact-call.js";
import { TableRead } from "../../../actors/live/facts/table-read.js";
import { showCall } from "../../../actors/live/report/refusal.js";
import { callBehind } from "../../../actors/sources/call.js";
import type { Store } from "../../../machine/collections/store.js";
import { Position } from "../../../machine/state/position.js";
import { Read } from "../../../machine/state/read-log.js";
import type { Result } from "../../../machine/state/state.js";
import type { Suspect } from "../../../machine/state/suspects.js";
import type { Variable } from "../../../machine/state/variable.js";
import type { Operators } from "../../../machine/syntax/operators.js";
import { identical } from "../../../machine/terms/identical.js";
import type { Term } from "../../../machine/terms/term.js";
import { seenFrom } from "../../../transitions/repair/look.js";
import type { Equation } from "../protocol.js";

/** The proof that an actor has given up in this run, and what the sweep found, if that is why. */
export interface Replaced {
  readonly old: Result;
  readonly cause: Suspect | undefined;
}

/** Puts an actor's reads into words. */
export class Reads {
  constructor(
    private readonly inspector: Inspector,
    private readonly operators: Operators,
  ) {}

  /** A variable by its name, and anything else by its call. */
  subject(variable: Variable): Pick<Equation, "variable" | "call"> {
    const own = variable instanceof FactCall || variable instanceof TableRead ? variable : callBehind(variable);
    if (own === undefined) return { variable: this.inspector.nameOf(variable) };
    return { variable: showCall(own.call, this.operators), call: own instanceof TableRead ? "table" : "look-up" };
  }

  /** Oldest first. Those that the replaced proof saw otherwise are marked. */
  of({ sight, phase }: Result, replaced: Replaced | undefined, board: Store): Equation[] {
    // A variable may be read more than once, and each read is compared with its like.
    const earlier = new Map<Variable, Read[]>();
    for (let read = replaced?.old.sight.latest; read !== undefined; read = read.previous)
      if (!earlier.get(read.variable)?.push(read)) earlier.set(read.variable, [read]);
    const cause = replaced?.cause instanceof Read ? replaced.cause : undefined;
    let showsCause = false;
    const reads = sight.all().map(({ variable, seen }) => {
      const old = earlier.get(variable)?.pop();
      const isChanged = old !== undefined && !identical(old.seen, seen);
      showsCause ||= isChanged && variable === cause?.variable;
      return this.equation(variable, seen, isChanged ? old : undefined);
    });
    if (cause === undefined || showsCause) return reads;
    // The new proof has not come to it yet, or reads it under another name.
    const { actor, slot } = cause.position;
    const position = phase === "neutral" ? cause.position : new Position(actor, sight.position.generation, slot);
    const stale = this.equation(cause.variable, seenFrom(board, cause.variable, position), cause);
    return [stale, ...reads.filter(({ variable, value }) => variable !== stale.variable || value !== stale.value)];
  }

  private equation(variable: Variable, seen: Term, old: Read | undefined): Equation {
    const subject = this.subject(variable);
    const show = (term: Term): string | undefined =>
      subject.call !== undefined || term === variable ? undefined : this.inspector.show(term);
    return { ...subject, value: show(seen), ...(old && { changed: { from: show(old.seen) } }) };
  }
}
