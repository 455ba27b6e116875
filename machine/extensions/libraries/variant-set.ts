import type { Template } from "../../terms/template.js";
import { addTo, findIn, type Keyed, type TermSet } from "../../terms/term-set.js";

interface Member extends Template, Keyed<Member> {}

/** Terms, of which no two differ only in the names of their variables. */
export class VariantSet {
  readonly members: Template[] = [];
  private set: TermSet<Member> = undefined;

  has({ term }: Template): boolean {
    return findIn(this.set, term) !== undefined;
  }

  /** False if it was there already. */
  add(template: Template): boolean {
    if (this.has(template)) return false;
    const member: Member = { term: template.term, size: template.size, sameHash: undefined };
    this.set = addTo(this.set, member);
    this.members.push(member);
    return true;
  }
}
