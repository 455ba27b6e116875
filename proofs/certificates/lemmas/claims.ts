// A derivation counts only once all its premises have one that does, so none can rest on itself.
import { addTo, findIn, type TermSet } from "../../../machine/terms/term-set.js";
import type { Term } from "../../../machine/terms/term.js";
import type { Event } from "./events.js";

/** One use of a clause of a tabled procedure, down to the tabled answers that it reads. */
export interface Derivation {
  readonly claim: Claim;
  /** Newest first. Its variables are numbered as the claim's are. */
  readonly events: readonly Event[];
  readonly premises: readonly Claim[];
}

/** A tabled answer, up to renaming. */
export class Claim {
  sameHash: Claim | undefined = undefined;
  proof: Derivation | undefined = undefined;
  /** The derivations that wait for its proof, each with a count of the premises that it lacks. */
  waiting: { readonly derivation: Derivation; lacks: number }[] = [];

  constructor(readonly term: Term) {}
}

export class Claims {
  private all: TermSet<Claim> = undefined;

  of(template: Term): Claim {
    let claim = findIn(this.all, template);
    if (claim === undefined) this.all = addTo(this.all, (claim = new Claim(template)));
    return claim;
  }

  add(derivation: Derivation): void {
    const open = derivation.premises.filter(({ proof }) => proof === undefined);
    const waiter = { derivation, lacks: open.length };
    for (const premise of open) premise.waiting.push(waiter);
    const complete = open.length === 0 ? [derivation] : [];
    for (const each of complete) {
      const { claim } = each;
      if (claim.proof !== undefined) continue;
      claim.proof = each;
      for (const other of claim.waiting.splice(0)) if (--other.lacks === 0) complete.push(other.derivation);
    }
  }
}
