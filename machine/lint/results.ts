import { NIL, Var, type Term } from "../terms/term.js";
import { cached } from "./cached.js";
import { isFlag } from "./literals.js";
import { Pool } from "./pools.js";

/** What a procedure makes of its arguments. A call with a key, as `field(name, V)`, gets only what the clauses for that key make. */
export class Results {
  /** The arguments in which some head has a variable. Only through those can a caller's value get to another. */
  readonly passing = new Set<number>();
  private readonly all: Pool[];
  /** By argument: for the heads with a variable there, and for those with each key that a call has. */
  private readonly columns = new Map<number, { open: Pool[]; keyed: Map<Term, Pool[]> }>();

  constructor(private readonly arity: number) {
    this.all = this.row();
  }

  /** Every call must have asked once before the first head is added. */
  ofCall(args: readonly Term[]): Pool[] {
    const index = args.findIndex((arg) => typeof arg !== "object" && arg !== NIL && !isFlag(arg));
    if (index < 0) return this.all;
    const { open, keyed } = cached(this.columns, index, () => ({ open: this.row(), keyed: new Map<Term, Pool[]>() }));
    return cached(keyed, args[index], () => {
      const row = this.row();
      open.forEach((pool, i) => pool.feed(row[i]));
      return row;
    });
  }

  /** The pools that an argument of a head adds to. Without `args`, it may be any head. */
  ofHead(index: number, args?: readonly Term[]): Pool[] {
    const pools = [this.all[index]];
    for (const [i, { open, keyed }] of this.columns) {
      const row = args === undefined || args[i] instanceof Var ? open : keyed.get(args[i]);
      if (row !== undefined) pools.push(row[index]);
    }
    return pools;
  }

  private row(): Pool[] {
    return Array.from({ length: this.arity }, () => new Pool());
  }
}
