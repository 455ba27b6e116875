// FD sets, which programs treat as opaque. Here one is `empty`, or a domain as `in/2` takes it.
import { relation, test, type Builtin, type Builtins, type Solution } from "../../../engine/builtin.js";
import { expectBound, expectInteger, expectList } from "../../../terms/expect.js";
import { domainError } from "../../../terms/raised.js";
import { Var, list, struct, type Term } from "../../../terms/term.js";
import { add } from "./bounds.js";
import { Domain } from "./domain.js";
import { boundTerm, domainTerm, expectDomain, sizeTerm } from "./notation.js";

export function expectSet(term: Term): Domain {
  return expectBound(term) === "empty" ? Domain.EMPTY : expectDomain(term);
}

function setTerm(domain: Domain): Term {
  return domain.isEmpty ? "empty" : domainTerm(domain);
}

function expectFinite(term: Term): Domain {
  const set = expectSet(term);
  if (!set.isEmpty && !set.isFinite) throw domainError("finite_fdset", term);
  return set;
}

/** Its last argument is worked out from the others. `undefined` fails. */
function giving(compute: (...args: Term[]) => Term | undefined): Builtin {
  return test((engine, ...args) => {
    const result = compute(...args);
    return result !== undefined && engine.unify(args.at(-1)!, result);
  });
}

function combining(combine: (a: Domain, b: Domain) => Domain): Builtin {
  return giving((a, b) => setTerm(combine(expectSet(a), expectSet(b))));
}

function comparing(holds: (a: Domain, b: Domain) => boolean): Builtin {
  return test((_, a, b) => holds(expectSet(a), expectSet(b)));
}

function ending(end: "min" | "max"): Builtin {
  return giving((term) => {
    const set = expectSet(term);
    return set.isEmpty ? undefined : boundTerm(set[end]);
  });
}

function* members(set: Domain): Generator<Solution, Solution> {
  for (const [low, high] of set.intervals())
    for (let member = low; member <= high && member < set.max; member = add(member, 1)) yield [member];
  return !set.isEmpty && [set.max];
}

const isSubset = (a: Domain, b: Domain): boolean => !a.meets(b.complement());

export const sets: Builtins = {
  "empty_fdset/1": giving(() => "empty"),
  "list_to_fdset/2": giving((items) => setTerm(Domain.of(expectList(items).map(expectInteger)))),
  "fdset_to_list/2": test((engine, term, items) => {
    const set = expectFinite(term);
    engine.reserve(set.size);
    return engine.unify(items, list(set.values()));
  }),
  "range_to_fdset/2": giving((range) => setTerm(expectDomain(range))),
  "fdset_to_range/2": giving((set) => (expectSet(set).isEmpty ? struct("..", [1, 0]) : set)),
  "fdset_min/2": ending("min"),
  "fdset_max/2": ending("max"),
  "fdset_size/2": giving((set) => sizeTerm(expectSet(set))),
  "fdset_member/2": relation((_, item, set) =>
    item instanceof Var ? members(expectFinite(set)) : expectSet(set).has(expectInteger(item)),
  ),
  "fdset_add_element/3": giving((set, item) => setTerm(expectSet(set).or(Domain.only(expectInteger(item))))),
  "fdset_del_element/3": giving((set, item) => setTerm(expectSet(set).without(expectInteger(item)))),
  "fdset_complement/2": giving((set) => setTerm(expectSet(set).complement())),
  "fdset_union/2": giving((all) => setTerm(Domain.union(expectList(all).map(expectSet)))),
  "fdset_union/3": combining((a, b) => a.or(b)),
  "fdset_intersection/3": combining((a, b) => a.intersect(b)),
  "fdset_subtract/3": combining((a, b) => a.intersect(b.complement())),
  "fdset_intersect/2": comparing((a, b) => a.meets(b)),
  "fdset_disjoint/2": comparing((a, b) => !a.meets(b)),
  "fdset_subset/2": comparing(isSubset),
  "fdset_eq/2": comparing((a, b) => isSubset(a, b) && isSubset(b, a)),
};
