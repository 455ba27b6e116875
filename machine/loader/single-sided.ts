// SWI-Prolog's `Head, Guard => Body`: the head must match without binding the call, and some rule must apply.
import type { StoredClause } from "../database/bucket.js";
import { partsOf, toClause, type ClauseParts } from "../database/clause.js";
import { USER, inModule } from "../database/qualified.js";
import { charge } from "../effort.js";
import type { Procedure } from "../program/procedure.js";
import type { World } from "../program/world.js";
import { conjunction, conjuncts } from "../terms/conjunction.js";
import { asIs } from "../terms/rebuild.js";
import { Struct, Var, argsOf, callable, isGround, isStruct, nameOf, struct } from "../terms/term.js";
import type { Atom, Term } from "../terms/term.js";

function headAndGuard(module: Atom, { args: [left] }: Struct): ClauseParts & { guard: Term } {
  const [written, guard] = isStruct(left, ",", 2) ? left.args : [left, "true"];
  return { ...partsOf(module, written, asIs), guard };
}

/** The arguments that a call must be an instance of. */
export function patternOf(rule: Struct): readonly Term[] {
  return argsOf(headAndGuard(USER, rule).head);
}

/** An ordinary clause, whose head has only variables, and whose body starts with the tests that the rule's head means. */
export function translateSingleSided(module: Atom, rule: Struct): Term {
  const { headModule, head, guard } = headAndGuard(module, rule);
  const seen = new Set<Var>();
  const pending: [Var, Term][] = [];
  const placeOf = (pattern: Term): Var => {
    if (pattern instanceof Var && !seen.has(pattern)) return (seen.add(pattern), pattern);
    const place = new Var(-1);
    return (pending.push([place, pattern]), place);
  };
  const general = callable(nameOf(head), argsOf(head).map(placeOf));
  const guards = guard === "true" ? [] : conjuncts(guard);
  // As in SWI-Prolog, a guard that starts by giving arguments a shape is a part of the head.
  const open = new Set(argsOf(general));
  while (isStruct(guards[0] ?? "true", "=", 2)) {
    const [place, pattern] = (guards[0] as Struct).args;
    if (!argsOf(head).includes(place) || pattern instanceof Var || !open.delete(place)) break;
    pending.push([place as Var, pattern]);
    guards.shift();
  }
  const tests: Term[] = [];
  for (const [place, pattern] of pending) {
    charge(1);
    if (!(pattern instanceof Struct) || isGround(pattern)) tests.push(struct("==", [place, pattern]));
    else tests.push(struct("nonvar", [place]), struct("=", [place, struct(pattern.name, pattern.args.map(placeOf))]));
  }
  const goals = [...tests, ...guards, "!", rule.args[1]];
  return struct(":-", [struct(":", [headModule, general]), conjunction(goals)]);
}

/** The last clause of each procedure of such rules, which raises the error if no rule has applied. */
export class LastResorts {
  private readonly stored = new WeakMap<Procedure["clauses"], StoredClause>();

  constructor(private readonly world: World) {}

  /** Call it after adding a rule. */
  renew(procedure: Procedure): void {
    const { name, arity, clauses } = procedure;
    const earlier = this.stored.get(clauses);
    if (earlier !== undefined) clauses.erase(earlier);
    const [module, written] = this.world.modulesInUse?.homeOf(procedure) ?? [USER, name];
    const args = Array.from({ length: arity }, (_, i) => new Var(i));
    const formal = struct("existence_error", ["matching_rule", inModule(module, callable(written, args))]);
    const context = struct("context", [inModule(module, struct("/", [written, arity])), new Var(arity)]);
    const raise = struct("throw", [struct("error", [formal, context])]);
    this.stored.set(clauses, this.world.addClause(toClause(struct(":-", [callable(name, args), raise]), asIs)));
  }
}
