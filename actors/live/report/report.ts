import { keepSpecimen } from "../../../machine/specimens.js";
import { Var } from "../../../machine/terms/term.js";
import { anonymous, writeq } from "../../answer.js";
import type { Machine } from "../../machine.js";
import type { FactLog } from "../facts/edit.js";
import type { Account, Cause } from "./accounts.js";
import { showFact } from "./show-fact.js";
import { showCall, type Refusal } from "./refusal.js";

/** "queued" means that another change was under way. This one runs as soon as that is over. */
export type BasicReport = Outcome &
  (
    | { readonly status: "accepted"; readonly refusal?: Refusal }
    | { readonly status: "refused"; readonly refusal: Refusal }
    | { readonly status: "queued"; readonly refusal?: Refusal }
  );

/** What a live goal gives. The package calls it `ChangeReport`, since its `Report` is one that users may have written out. */
export type Report = BasicReport & Required<Pick<Outcome, "asserted" | "retracted">>;

interface Outcome {
  /** The goal's variables whose values changed. */
  readonly changed: readonly string[];
  /** The goals of the actors that were proved, with their new values, in order. */
  readonly proved: readonly string[];
  /** Why each of those was proved. */
  readonly reasons: readonly Reason[];
  /** The facts that the change has added and removed, as text. */
  readonly asserted?: readonly string[];
  readonly retracted?: readonly string[];
}

export interface Reason {
  readonly actor: string;
  readonly cause: Cause;
  /** The variable or the call whose outcome changed. */
  readonly read?: string;
  readonly was?: string;
  readonly now?: string;
  readonly message: string;
}

/** Without a refusal, the change is queued. */
export function unapplied(refusal?: Refusal): Report {
  const nothing = { changed: [], proved: [], reasons: [], asserted: [], retracted: [] };
  return refusal === undefined ? { status: "queued", ...nothing } : { status: "refused", ...nothing, refusal };
}

const NO_FACTS: readonly string[] = Object.freeze([]);

/** Text costs more than a small change does, so it is written only if it is asked for. */
export class Acceptance implements Outcome {
  static readonly #ASSERTED = this.#textsOf("asserted");
  static readonly #RETRACTED = this.#textsOf("retracted");
  readonly status = "accepted";
  declare readonly asserted: readonly string[];
  declare readonly retracted: readonly string[];
  readonly #facts: FactLog | undefined;
  #texts: Partial<Record<keyof FactLog, readonly string[]>> | undefined;
  readonly #machine: Machine;
  readonly #accounts: readonly Account[];
  #proved: string[] | undefined;
  #reasons: Reason[] | undefined;

  constructor(
    machine: Machine,
    accounts: readonly Account[],
    readonly changed: readonly string[],
    facts: FactLog | undefined,
  ) {
    this.#machine = machine;
    this.#accounts = accounts;
    Object.defineProperty(this, "proved", OWN_PROVED);
    Object.defineProperty(this, "reasons", OWN_REASONS);
    this.#facts = facts;
    if (facts?.asserted.length) Object.defineProperty(this, "asserted", Acceptance.#ASSERTED);
    else this.asserted = NO_FACTS;
    if (facts?.retracted.length) Object.defineProperty(this, "retracted", Acceptance.#RETRACTED);
    else this.retracted = NO_FACTS;
  }

  /** Whom each of the report's reasons is about. */
  static actorIdsOf(report: Acceptance): number[] {
    return report.#accounts.map(({ actorId }) => actorId);
  }

  static #textsOf(list: keyof FactLog): PropertyDescriptor {
    function get(this: Acceptance): readonly string[] {
      const { operators } = this.#machine.rules.world;
      return ((this.#texts ??= {})[list] ??= this.#facts![list].map((fact) => showFact(fact, operators)));
    }
    return { get, enumerable: true };
  }

  get proved(): readonly string[] {
    return (this.#proved ??= this.#accounts.map(({ goal }) => writeq(goal, this.#machine.rules.world.operators)));
  }

  get reasons(): readonly Reason[] {
    return (this.#reasons ??= this.#accounts.map((account) => explain(this.#machine, account)));
  }

  /** For `console.log` in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): Report {
    return Object.assign({}, this);
  }
}

/** Own properties survive a spread and `JSON.stringify`. Getters in an object literal would cost several times as much. */
const [OWN_PROVED, OWN_REASONS] = ["proved", "reasons"].map((name) => ({
  get: (Object.getOwnPropertyDescriptor(Acceptance.prototype, name) as { get: () => unknown }).get,
  enumerable: true,
  configurable: true,
}));

const WITHOUT_READ: { readonly [C in Cause]?: string } = {
  widening: "was freed to choose again",
  conflict: "disagreed with another actor",
  new: "is new",
};

function explain(machine: Machine, { goal, cause, read, was, now }: Account): Reason {
  const { operators } = machine.rules.world;
  const actor = writeq(goal, operators);
  if (read === undefined) return { actor, cause, message: `${actor} ${WITHOUT_READ[cause]}` };
  if (was === undefined || now === undefined) {
    const call = showCall(read, operators);
    return { actor, cause, read: call, message: `${actor} read ${call}, which changed` };
  }
  const [before, after] = [was, now].map((term) => (term instanceof Var ? anonymous(term) : writeq(term, operators)));
  const unboundNow = was instanceof Var ? "unbound with other constraints or aliases" : "unbound";
  const [from, to] = [was instanceof Var ? "unbound" : before, now instanceof Var ? unboundNow : after];
  const name = read as string;
  return { actor, cause, read: name, was: before, now: after, message: `${actor} read ${name}: ${from}, now ${to}` };
}

keepSpecimen(Acceptance);
