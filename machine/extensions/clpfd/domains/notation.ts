// Domains as programs write them: `1..3 \/ 7 \/ 10..sup`.
import { charge } from "../../../effort.js";
import { expectBound } from "../../../terms/expect.js";
import { domainError } from "../../../terms/raised.js";
import { isInteger, isStruct, struct, type Term } from "../../../terms/term.js";
import { add, subtract, type Bound } from "./bounds.js";
import { Domain } from "./domain.js";

export function boundTerm(bound: Bound): Term {
  return bound === Infinity ? "sup" : bound === -Infinity ? "inf" : bound;
}

export function sizeTerm(domain: Domain): Term {
  return boundTerm(domain.intervals().reduce((size: Bound, [low, high]) => add(size, add(subtract(high, low), 1)), 0));
}

/** The domain must not be empty. */
export function domainTerm(domain: Domain): Term {
  const parts = domain.intervals().map(([low, high]): Term => {
    return low === high && domain.size > 1 ? low : struct("..", [boundTerm(low), boundTerm(high)]);
  });
  return parts.reduce((union, part) => struct("\\/", [union, part]));
}

export function expectDomain(whole: Term): Domain {
  const end = (argument: Term, infinite: "inf" | "sup"): Bound => {
    const term = expectBound(argument);
    if (term === infinite) return term === "inf" ? -Infinity : Infinity;
    if (!isInteger(term)) throw domainError("clpfd_domain", whole);
    return term;
  };
  // One union is open for the whole, and one for each complement that is being read.
  const unions = [{ unread: [whole], parts: [] as Domain[] }];
  for (;;) {
    charge(1);
    const { unread, parts } = unions.at(-1)!;
    if (unread.length === 0) {
      const union = parts.length === 1 ? parts[0] : Domain.union(parts);
      unions.pop();
      if (unions.length === 0) return union;
      unions.at(-1)!.parts.push(union.complement());
      continue;
    }
    const term = expectBound(unread.pop()!);
    if (isInteger(term)) parts.push(Domain.only(term));
    else if (isStruct(term, "..", 2)) parts.push(Domain.range(end(term.first, "inf"), end(term.second, "sup")));
    else if (isStruct(term, "\\/", 2)) unread.push(...term.args);
    else if (isStruct(term, "\\", 1)) unions.push({ unread: [term.first], parts: [] });
    else throw domainError("clpfd_domain", whole);
  }
}
