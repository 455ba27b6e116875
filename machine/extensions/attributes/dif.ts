// Two terms are identical only when each pair of their parts is. So it is enough to wait for the first pair that is not yet.
import { cons, type List } from "../../collections/list.js";
import { charge } from "../../effort.js";
import type { Attributed } from "../../engine/attributed.js";
import type { Engine } from "../../engine/engine.js";
import type { Frame, Next } from "../../engine/frames.js";
import { LARGE } from "../../terms/rebuild.js";
import { Unifier } from "../../terms/subst.js";
import { Struct, Var, deref, sameAtomic, struct, type Term } from "../../terms/term.js";
import { sameFunctor, unify } from "../../terms/unify.js";
import { Suspension, isUntold } from "./suspension.js";

type Pairs = List<readonly [Term, Term]>;

class Disequation extends Suspension {
  readonly hearsAliases = true;

  constructor(
    engine: Engine,
    private readonly call: Struct,
    private readonly open: Pairs,
  ) {
    super(engine);
  }

  resume(engine: Engine, next: Frame): Next {
    return mayDiffer(engine, this.call, this.open) ? next : undefined;
  }

  goal(_: Attributed, told: Set<unknown>): Term | undefined {
    const { call } = this;
    return isUntold(told, call) && unify(call.first, call.second, new Aside()) ? call : undefined;
  }
}

/** Bindings that leave the engine alone, which may have moved on to another goal. */
class Aside extends Unifier {
  constructor() {
    super(undefined, true);
  }

  override walk(term: Term): Term {
    return super.walk(deref(term));
  }
}

export function dif(engine: Engine, left: Term, right: Term): boolean {
  if (typeof left !== "object" && typeof right !== "object") return left !== right;
  return mayDiffer(engine, struct("dif", [left, right]), cons([left, right], undefined));
}

function mayDiffer(engine: Engine, call: Struct, open: Pairs): boolean {
  // Terms that share their parts, or are cyclic, would bring the same pair up again and again.
  let met: Map<Struct, Term> | undefined;
  for (let pairs = 0; open !== undefined; pairs++) {
    const [a, b] = [deref(open.head[0]), deref(open.head[1])];
    if (a !== b && (a instanceof Var || b instanceof Var)) {
      const disequation = new Disequation(engine, call, open);
      for (const side of [a, b]) if (side instanceof Var) disequation.waitFor(side, engine);
      return true;
    }
    open = open.tail;
    if (sameAtomic(a, b)) continue;
    if (!(a instanceof Struct) || !sameFunctor(a, b)) return true;
    if (met?.get(a) === b) continue;
    if (pairs > LARGE) (met ??= new Map()).set(a, b);
    charge(a.arity);
    for (let i = a.arity - 1; i >= 0; i--) open = cons([a.arg(i), b.arg(i)], open);
  }
  return false;
}
