// The engine runs a pure table's clauses as it does any others, from a copy in which some calls are marked.
import { clausesFrom } from "../../../database/clause-table.js";
import { hasCut, isConnective } from "../../../database/clause.js";
import { INTERNAL } from "../../../program/library.js";
import { Procedure, STATIC } from "../../../program/procedure.js";
import { EFFECTS, READS } from "../../../program/reach.js";
import type { World } from "../../../program/world.js";
import { arityOf, nameOf, smallStruct, type Callable, type Term } from "../../../terms/term.js";
import { tablingOf } from "../declaration.js";

/** Wraps a call that may wait for an open table, since no cut, negation or aggregate hangs on it. */
export const MAY_WAIT = "$may_wait";

/** Goals that lie deeper in a body stay unmarked, which is always safe. */
const DEEPEST = 200;

/** Whether nobody could tell that a proof of the procedure was given up and begun again. */
export function isPure(procedure: Procedure, { mayWake, mayMutate, reach }: World): boolean {
  return !mayWake && !mayMutate && procedure.origin === "user" && reach.ofProcedure(procedure, EFFECTS) === 0;
}

export class Bodies {
  private version = -1;
  private readonly copies = new Map<Procedure, Procedure>();

  constructor(private readonly world: World) {}

  /** For a static procedure. */
  copyOf(procedure: Procedure): Procedure {
    // A dynamic rule alters no mark, since whatever can reach it has `READS` already.
    const version = this.world.reach.staticVersion;
    if (this.version !== version) this.copies.clear();
    this.version = version;
    let copy = this.copies.get(procedure);
    if (copy !== undefined) return copy;
    copy = new Procedure(MAY_WAIT, procedure.arity, "library", STATIC);
    for (const clause of clausesFrom(procedure.clauses.all()))
      copy.clauses.add({ ...clause, body: this.marked(clause.body, DEEPEST) });
    this.copies.set(procedure, copy);
    return copy;
  }

  private marked(goal: Term, depth: number): Term {
    if (depth === 0) return goal;
    if (isConnective(goal)) {
      const { name, first, second } = goal;
      const mayWait = name === ";" || (name === "," && !hasCut(second));
      return smallStruct(name, mayWait ? this.marked(first, depth - 1) : first, this.marked(second, depth - 1));
    }
    const callee = this.world.find(nameOf(goal as Callable), arityOf(goal as Callable));
    if (callee?.origin !== "user") return goal;
    const isWanted = callee.definition === STATIC ? this.world.reach.ofProcedure(callee, READS) : tablingOf(callee);
    return isWanted ? smallStruct(INTERNAL + MAY_WAIT, goal) : goal;
  }
}
