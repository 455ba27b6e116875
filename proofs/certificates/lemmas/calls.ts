import { tablingOf } from "../../../machine/extensions/tables/declaration.js";
import { Numbering } from "../../../machine/extensions/tables/variant.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import { compareTerms } from "../../../machine/terms/compare.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import { addTo, findIn, itemsOf, type TermSet } from "../../../machine/terms/term-set.js";
import { NIL, struct, type Struct, type Term } from "../../../machine/terms/term.js";
import type { Claim } from "./claims.js";

interface Leader {
  readonly term: Term;
  sameHash: Leader | undefined;
  claim: Claim;
}

/** A call of a tabled procedure, up to renaming. Its `min` or `max` argument is unbound. */
export class TabledCall {
  sameHash: TabledCall | undefined = undefined;
  /** For `min` and `max`: all that its clauses have given. */
  readonly candidates = new Set<Claim>();
  /** Those that have been the best proved ones of their keys. The table's answer may rest on one that it has beaten. */
  readonly leaders = new Set<Claim>();

  constructor(
    readonly term: Term,
    readonly procedure: Procedure,
  ) {}

  electAll(): void {
    for (const claim of this.candidates) if (claim.proof !== undefined) this.leaders.add(claim);
  }

  /** Whether there are new leaders. */
  elect(): boolean {
    const { mode } = tablingOf(this.procedure)!;
    if (mode === undefined) return false;
    const valueOf = ({ term }: Claim): Term => (term as Struct).args[mode.index];
    let byKey: TermSet<Leader> = undefined;
    for (const claim of this.candidates) {
      if (claim.proof === undefined) continue;
      const term = new Numbering().copy(struct("key", (claim.term as Struct).args.with(mode.index, NIL)));
      const leader: Leader | undefined = findIn(byKey, term);
      if (leader === undefined) byKey = addTo<Leader>(byKey, { term, sameHash: undefined, claim });
      else if (mode.sign * compareTerms(valueOf(claim), valueOf(leader.claim), asIs) < 0) leader.claim = claim;
    }
    const { size } = this.leaders;
    for (const { claim } of itemsOf(byKey)) this.leaders.add(claim);
    return this.leaders.size > size;
  }
}
