import type { Term } from "../../../machine/terms/term.js";
import { Inputs } from "./inputs.js";
import { Malformed, conjuncts, declaredKey, isTimedFluent, keyOf, literalsOf, timedEvent } from "./shapes.js";

export interface Definition {
  readonly head: Term;
  readonly body: Term;
}

export const ENDINGS = ["lps_terminate/0", "lps_terminate/1"];

/** What kind of thing each `name/arity` is. */
export class Vocabulary {
  readonly fluents = new Set<string>();
  readonly derived = new Set<string>();
  readonly events = new Set(ENDINGS);
  readonly polled = new Set<string>();
  readonly actions = new Set(["initiate/1", "terminate/1", "update/2", ...ENDINGS]);
  readonly composites = new Set<string>();
  readonly unserializable = new Set<string>();
  readonly inputs = new Inputs();

  declare(kind: Set<string>, templates: Term): void {
    for (const key of conjuncts(templates).map(declaredKey)) {
      const clashes = kind === this.fluents ? this.isEvent(key) : this.fluents.has(key);
      if (clashes) throw new Malformed(`${key} cannot be both a fluent and an event`);
      kind.add(key);
    }
  }

  isFluent(key: string): boolean {
    return this.fluents.has(key) || this.derived.has(key);
  }

  isAtomicEvent(key: string): boolean {
    return this.events.has(key) || this.actions.has(key);
  }

  isEvent(key: string): boolean {
    return this.isAtomicEvent(key) || this.composites.has(key);
  }

  mentionsEvent(body: Term): boolean {
    return literalsOf(body).some((term) => timedEvent(term) !== undefined || this.isEvent(keyOf(term)));
  }

  mentionsFluent(body: Term): boolean {
    return literalsOf(body).some((term) => isTimedFluent(term) || this.isFluent(keyOf(term)));
  }

  /** True if the clause shows, for the first time, that its head is a composite event, is a derived fluent, or has an input. */
  learn({ head, body }: Definition): boolean {
    const timed = timedEvent(head);
    const key = keyOf(timed?.event ?? (isTimedFluent(head) ? head.first : head));
    if (key === "") throw new Malformed("the head of a clause must have a name");
    if (this.composites.has(key)) return false;
    const isState = isTimedFluent(head) || this.fluents.has(key);
    if (timed !== undefined || (!isState && (this.isEvent(key) || this.mentionsEvent(body)))) {
      this.derived.delete(key);
      this.composites.add(key);
      return true;
    }
    if (this.derived.has(key)) return this.inputs.learn({ head, body });
    if (!(isState || this.mentionsFluent(body))) return false;
    this.derived.add(key);
    return true;
  }
}
