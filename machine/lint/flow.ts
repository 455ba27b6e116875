// Follows values through the program, with no regard to the order of goals. Where it cannot, it assumes that they match.
import { clausesFrom } from "../database/clause-table.js";
import type { Procedure } from "../program/procedure.js";
import { Var, argsOf, isCallable, isStruct, nameOf, type Term } from "../terms/term.js";
import type { Call, Passage } from "./calls.js";
import { isFlag, textOf } from "./literals.js";
import { FLAG, FOREIGN, LIST, Pool, TEXT, UNKNOWN, contentsOf } from "./pools.js";
import type { Survey } from "./survey.js";

/** The system's predicates that bind nothing; that make text, other lists, or atoms; and that can give any term. */
const LOOKING = /^(\\?==|\\=|\\?=@=|@[<>=]+|format|write.*|print.*|assert.*|throw|must_be)$/;
const MAKING_TEXT = /codes|chars|^name$/;
const MAKING_LISTS = /^(append|reverse|length|flatten|.*sort|subtract|delete|numlist|findall|bagof|setof)$/;
const MAKING_ATOMS = /atom|string|^(name|functor)$/;
const MAKING_ANYTHING =
  /^(read|current_|nb_|b_|term_to|atom_to_term|term_string|with_output|phrase|stream_prop|(=\.\.|clause|retract|catch|apply)$)/;

/** These compare a value that is there, and otherwise give one. */
export const MATCHING = new Set(["=", "member", "memberchk"]);

/** What callers pass in an argument, and what the procedure makes of it. They are apart so that a helper does not mix its callers' values. */
interface Pools {
  readonly given: Pool;
  readonly made: Pool;
}

export class Flow {
  /** The calls that compare an argument which has a value already, and so give it none. */
  readonly tests = new Set<Call>();
  private readonly byProcedure = new Map<Procedure, Pools[]>();
  private readonly byPassage = new Map<Passage, Pools[]>();

  constructor(private readonly survey: Survey) {
    for (const procedure of survey.world.ownProcedures()) this.seed(procedure);
    for (const passage of survey.passages) this.trace(passage);
  }

  argument(procedure: Procedure, index: number): Pools {
    return (poolsIn(this.byProcedure, procedure)[index] ??= { given: new Pool(), made: new Pool() });
  }

  /** Its `given` includes its `made`. */
  variable(passage: Passage, { id }: Var): Pools {
    const all = poolsIn(this.byPassage, passage);
    if (all[id] === undefined) {
      all[id] = { given: new Pool(), made: new Pool() };
      all[id].made.feed(all[id].given);
    }
    return all[id];
  }

  private seed(procedure: Procedure): void {
    const { entries, closures } = this.survey;
    const clauses = clausesFrom(procedure.clauses.all());
    for (let i = 0; i < procedure.arity; i++) {
      const { given, made } = this.argument(procedure, i);
      given.add(closures.has(procedure) ? UNKNOWN : entries.has(procedure) ? FOREIGN : 0);
      let bits = procedure.dynamic || procedure.origin === "host" ? FOREIGN : 0;
      for (const { head } of clauses) bits |= contentsOf(argsOf(head)[i]).bits;
      made.add(bits);
    }
  }

  private trace(passage: Passage): void {
    const { procedure, clause, calls } = passage;
    const inHead = new Set<Term>();
    for (const [i, arg] of argsOf(clause.head).entries()) {
      const { given, made } = this.argument(procedure!, i);
      for (const variable of this.variablesIn(passage, arg)) {
        inHead.add(variable);
        given.feed(this.variable(passage, variable).given, variable === arg);
        this.variable(passage, variable).made.feed(made, variable === arg);
      }
    }
    const met = new Set(inHead);
    for (const call of calls) {
      const isNew = (variable: Var): boolean => !met.has(variable);
      if (isTest(call, met, inHead)) this.tests.add(call);
      const variables = call.data.flatMap((arg) => this.variablesIn(passage, arg));
      if (call.procedure === undefined) this.fill(passage, variables.filter(isNew), UNKNOWN);
      else if (call.procedure.origin === "user" || call.procedure.origin === "host") this.traceOwn(call, isNew);
      else this.traceSystem(call, isNew);
      // The template of a `findall/3` is still new in its goal.
      if (call.data.length === call.args.length) for (const variable of variables) met.add(variable);
    }
  }

  private traceOwn(call: Call, isNew: (variable: Var) => boolean): void {
    const { passage, args, holder, index } = call;
    for (let i = 0; i < call.arity; i++) {
      const { given, made } = this.argument(call.procedure!, i);
      // A closure's further arguments come from those of the meta-call.
      if (i >= args.length) {
        const source = holder.args.at(index + 1 + i - args.length);
        if (source === undefined) given.add(UNKNOWN);
        else this.pour(passage, source, given, "given", holder.name === "call" || holder.name === "phrase");
        continue;
      }
      if (!(args[i] instanceof Var && isNew(args[i] as Var))) this.pour(passage, args[i], given, "given");
      for (const variable of this.variablesIn(passage, args[i]))
        if (isNew(variable) || !this.tests.has(call))
          made.feed(this.variable(passage, variable).made, variable === args[i]);
    }
    this.mix(call, isNew, (arg) => !isFlag(arg) && textOf(arg) === undefined && !(arg instanceof Var));
  }

  private traceSystem(call: Call, isNew: (variable: Var) => boolean): void {
    const { passage, name, args, data } = call;
    if (/^assert[az]?$/.test(name) && args.length > 0) return this.traceAssert(passage, args[0]);
    if (name === "format" && args.length === 3) return this.fill(passage, [args[0]], UNKNOWN);
    if (LOOKING.test(name)) return;
    const fresh = data.flatMap((arg) => this.variablesIn(passage, arg)).filter(isNew);
    if (MAKING_ANYTHING.test(name)) this.fill(passage, data, UNKNOWN);
    else if (call.hasClosure) this.fill(passage, [...fresh, ...data.slice(1)], UNKNOWN);
    else if (MAKING_TEXT.test(name)) this.fill(passage, data.slice(1), TEXT);
    else if (MAKING_LISTS.test(name)) this.fill(passage, [...fresh, ...data.slice(-1)], LIST);
    if (MAKING_ATOMS.test(name)) this.fill(passage, fresh, FLAG);
    if (call.hasClosure || MAKING_TEXT.test(name)) this.mix(call, isNew, () => false);
    else this.mix(call, isNew, (arg) => !this.tests.has(call) || (arg instanceof Var && call.isNegated !== true));
  }

  private traceAssert(passage: Passage, clause: Term): void {
    const { world } = this.survey;
    const head = isStruct(clause, ":-", 2) ? clause.args[0] : clause;
    const targets = isCallable(head) ? [world.find(nameOf(head), argsOf(head).length)] : world.ownProcedures();
    for (const procedure of targets)
      for (let i = 0; procedure?.dynamic === true && i < procedure.arity; i++) {
        const { made } = this.argument(procedure, i);
        if (isCallable(clause) && head === clause) this.pour(passage, argsOf(clause)[i], made, "given");
        else made.add(UNKNOWN);
      }
  }

  /** A call may hand a value from any argument to a new variable, and from those that `reachesAll` to any variable. */
  private mix(
    { passage, data, name }: Call,
    isNew: (variable: Var) => boolean,
    reachesAll: (arg: Term) => boolean,
  ): void {
    const targets = data.map((target) => this.variablesIn(passage, target));
    for (const [j, source] of data.entries()) {
      const toAll = reachesAll(source);
      for (const side of ["given", "made"] as const) {
        const handed = new Pool();
        this.pour(passage, source, handed, side);
        for (const [i, variables] of targets.entries())
          for (const each of i === j ? [] : variables)
            if (toAll || isNew(each)) handed.feed(this.variable(passage, each)[side], name === "=" && each === data[i]);
      }
    }
  }

  private pour(passage: Passage, term: Term, pool: Pool, side: keyof Pools, isWhole = true): void {
    const { bits, variables } = contentsOf(term);
    pool.add(isWhole ? bits : bits & ~LIST);
    for (const variable of variables) this.variable(passage, variable)[side].feed(pool, isWhole && variable === term);
  }

  private fill(passage: Passage, terms: readonly Term[], bits: number): void {
    for (const term of terms)
      for (const each of this.variablesIn(passage, term)) this.variable(passage, each).made.add(bits);
  }

  private variablesIn(passage: Passage, term: Term): Var[] {
    const { variables, tails } = contentsOf(term);
    for (const tail of tails) this.variable(passage, tail as Var).made.add(LIST);
    return variables;
  }
}

function poolsIn<Key>(map: Map<Key, Pools[]>, key: Key): Pools[] {
  if (!map.has(key)) map.set(key, []);
  return map.get(key)!;
}

/** `R = true` is far more often a result than a test, so it counts as one only where its place says so. */
function isTest(call: Call, met: ReadonlySet<Term>, inHead: ReadonlySet<Term>): boolean {
  const { name, args, passage } = call;
  if (!MATCHING.has(name)) return call.isNegated === true || (call.isTest === true && args.length === 1);
  const subject = args.find((arg) => arg instanceof Var);
  if (subject === undefined || !met.has(subject)) return false;
  if (call.isTest === true || name === "memberchk") return true;
  if (call.isBranch === true) return false;
  if (!inHead.has(subject)) return true;
  const other = args[args[0] === subject ? 1 : 0];
  const hasFlag = (contentsOf(other).bits & FLAG) !== 0 && !isStruct(other, "json", 1);
  return passage.calls[0] === call && (!hasFlag || (name === "=" && passage.procedure!.clauses.size === 1));
}
