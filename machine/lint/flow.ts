// Follows values through the program, with no regard to the order of goals. Where it cannot, it assumes that they match.
import { clausesFrom } from "../database/clause-table.js";
import { LoadHistory } from "../loader/history.js";
import type { Procedure } from "../program/procedure.js";
import type { Site } from "../program/sites.js";
import { splitList } from "../terms/expect.js";
import { Var, argsOf, isCallable, isStruct, nameOf, type Term } from "../terms/term.js";
import { cached } from "./cached.js";
import type { Call, Passage } from "./calls.js";
import { isFlag, literalOf, textOf } from "./literals.js";
import { isStandard } from "./names.js";
import { BOOLEAN, FLAG, FOREIGN, LIST, Pool, SUPPLIED, TEXT, UNKNOWN, contentsOf } from "./pools.js";
import type { Holding, Share } from "./pools.js";
import { Results } from "./results.js";
import type { Survey } from "./survey.js";
import { isMembership, isTest } from "./tests.js";

/** The system's predicates that bind nothing; that make text, other lists, or atoms; and that can give any term. */
const LOOKING = /^(\\?==|\\=|\\?=@=|@[<>=]+|format|write.*|print.*|assert.*|throw|must_be|dif)$/;
const MAKING_TEXT = /codes|chars|^name$/;
const MAKING_LISTS = /^(append|reverse|length|flatten|.*sort|subtract|delete|numlist|findall|bagof|setof)$/;
const MAKING_ATOMS = /atom|string|^(name|functor)$/;
const MAKING_ANYTHING =
  /^(read|current_|nb_|b_|term_to|atom_to_term|term_string|with_output|phrase|stream_prop|(=\.\.|clause|retract|catch|apply)$)/;
const COLLECTING = /^(findall|bagof|setof)$/;

/** What callers pass in, and what the clause makes of it. They are apart so that a helper does not mix its callers' values. */
interface Pools {
  readonly given: Pool;
  readonly made: Pool;
}

type IsNew = (variable: Var) => boolean;

export class Flow {
  /** The calls that compare an argument which has a value already, and so give it none. */
  readonly tests = new Set<Call>();
  private readonly arguments = new Map<Procedure, Pool[]>();
  private readonly allResults = new Map<Procedure, Results>();
  private readonly variables = new Map<Passage, Pools[]>();
  /** The clauses that are assumed, or asserted from a variable. They may be any dynamic procedure's. */
  private readonly asserted = new Pool();

  constructor(private readonly survey: Survey) {
    for (const { procedure, args } of survey.calls) if (isOwn(procedure)) this.results(procedure).ofCall(args);
    for (const procedure of new Set([...survey.world.ownProcedures(), ...this.allResults.keys()])) this.seed(procedure);
    for (const passage of survey.passages) this.trace(passage);
  }

  /** What callers pass in the argument. */
  given(procedure: Procedure, index: number): Pool {
    return (cached(this.arguments, procedure, () => [])[index] ??= new Pool());
  }

  results(procedure: Procedure): Results {
    return cached(this.allResults, procedure, () => new Results(procedure.arity));
  }

  /** Its `given` includes its `made`. */
  variable(passage: Passage, { id }: Var): Pools {
    const all = cached(this.variables, passage, () => []);
    if (all[id] === undefined) {
      all[id] = { given: new Pool(), made: new Pool() };
      all[id].made.feed(all[id].given);
    }
    return all[id];
  }

  private seed(procedure: Procedure): void {
    const { entries, closures, world } = this.survey;
    const results = this.results(procedure);
    const clauses = clausesFrom(procedure.clauses.all());
    const isTable = world.parts.get(LoadHistory).homeOf(procedure) === undefined;
    // A directive such as `record` has made it, and it only hands on what it is given.
    const isAccessor = isTable && clauses.some(({ size }) => size > 0);
    for (let i = 0; i < procedure.arity; i++) {
      this.given(procedure, i).add({ bits: closures.has(procedure) ? UNKNOWN : entries.has(procedure) ? SUPPLIED : 0 });
      let column = 0;
      for (const clause of clauses) {
        const args = argsOf(clause.head);
        const { bits, variables } = contentsOf(args[i]);
        const holding = holdingOf(args[i], bits, world.sites.get(clause));
        for (const pool of results.ofHead(i, args)) pool.add(holding);
        if (variables.length > 0) results.passing.add(i);
        column |= bits;
      }
      if (!procedure.dynamic && procedure.origin !== "host") continue;
      for (const pool of results.ofHead(i)) {
        // The later rows of a table will have their flags as the first ones do.
        pool.add({ bits: isAccessor ? UNKNOWN : isTable && column & FLAG ? FOREIGN : SUPPLIED });
        if (procedure.dynamic) this.asserted.feed(pool, "part");
      }
    }
  }

  private trace(passage: Passage): void {
    const { procedure, clause, calls } = passage;
    const parameters = new Set<Term>();
    const head = argsOf(clause.head);
    for (const [i, arg] of head.entries()) {
      for (const variable of this.variablesIn(passage, arg)) {
        parameters.add(variable);
        this.given(procedure!, i).feed(this.variable(passage, variable).given, variable === arg ? "whole" : "part");
      }
      for (const pool of this.results(procedure!).ofHead(i, head)) this.pour(passage, arg, pool, "made");
    }
    const met = new Set(parameters);
    const isNew: IsNew = (variable) => !met.has(variable);
    let isGuard = this.survey.entries.has(procedure!);
    for (const call of calls) {
      if (isTest(call, met, parameters, isGuard)) this.tests.add(call);
      isGuard &&= call.name === "=";
      const variables = call.data.flatMap((arg) => this.variablesIn(passage, arg));
      if (call.procedure === undefined) this.fill(passage, variables.filter(isNew), UNKNOWN);
      else if (isOwn(call.procedure)) this.traceOwn(call, isNew);
      else this.traceSystem(call, isNew);
      for (const variable of this.enterLambda(call)) for (const set of [met, parameters]) set.add(variable);
      // The template of a `findall/3` is still new in its goal.
      if (call.data.length === call.arity) for (const variable of variables) met.add(variable);
      else if (COLLECTING.test(call.name)) met.add(call.data[1]);
    }
  }

  /** Gives values to the parameters of a meta-call's lambda, and returns them. Only the first is surely an input. */
  private enterLambda({ passage, name, args, data, hasClosure }: Call): Var[] {
    if (!hasClosure || data.length === 0 || !isStruct(args[0], ">>", 2)) return [];
    const [written] = args[0].args;
    const [first, ...others] = splitList(isStruct(written, "/", 2) ? written.second : written).items;
    if (first === undefined) return [];
    this.fill(passage, others, UNKNOWN);
    const variables = this.variablesIn(passage, first);
    for (const each of variables) {
      const share = each !== first ? "part" : name === "call" ? "whole" : "item";
      this.pour(passage, data[0], this.variable(passage, each).given, "given", share);
    }
    return variables;
  }

  private traceOwn(call: Call, isNew: IsNew): void {
    const { passage, args, holder, index } = call;
    const results = this.results(call.procedure!);
    const isFresh = (arg: Term): boolean => arg instanceof Var && isNew(arg);
    for (const [i, made] of results.ofCall(args).entries()) {
      const given = this.given(call.procedure!, i);
      // A closure's further arguments come from those of the meta-call.
      if (i >= args.length) {
        const source = holder.args.at(index + 1 + i - args.length);
        if (source === undefined) given.add({ bits: UNKNOWN });
        else this.pour(passage, source, given, "given", /^(call|phrase)$/.test(holder.name) ? "whole" : "part");
        continue;
      }
      if (!isFresh(args[i])) this.pour(passage, args[i], given, "given");
      for (const variable of this.variablesIn(passage, args[i]))
        if (isNew(variable) || !this.tests.has(call))
          made.feed(this.variable(passage, variable).made, variable === args[i] ? "whole" : "part");
    }
    const data = args.filter((_, i) => results.passing.has(i));
    const reachesAll = (arg: Term): boolean => !isFlag(arg) && textOf(arg) === undefined && !(arg instanceof Var);
    this.mix({ ...call, data }, isNew, reachesAll, isFresh);
  }

  private traceSystem(call: Call, isNew: IsNew): void {
    const { passage, name, args, data } = call;
    if (/^assert[az]?$/.test(name))
      return args.length > 0 ? this.traceAssert(passage, args[0]) : this.asserted.add({ bits: UNKNOWN });
    if (name === "=>" && args.length > 0) this.pour(passage, args[0], this.asserted, "given");
    if (name === "format" && args.length === 3) return this.fill(passage, [args[0]], UNKNOWN);
    if (LOOKING.test(name)) return;
    const fresh = data.flatMap((arg) => this.variablesIn(passage, arg)).filter(isNew);
    if (!isStandard(call.procedure!)) this.fill(passage, fresh, UNKNOWN);
    if (MAKING_ANYTHING.test(name)) this.fill(passage, data, UNKNOWN);
    else if (call.hasClosure) this.fill(passage, [...fresh, ...data.slice(1)], UNKNOWN);
    else if (MAKING_TEXT.test(name)) this.fill(passage, data.slice(1), TEXT);
    else if (COLLECTING.test(name) && data[1] instanceof Var) return this.collect(passage, data[0], data[1]);
    else if (MAKING_LISTS.test(name)) this.fill(passage, [...fresh, ...data.slice(-1)], LIST);
    if (MAKING_ATOMS.test(name)) this.fill(passage, fresh, FLAG);
    // A test may still bind the variables of a pattern, as `memberchk(Key=Value, Fields)` does.
    const binds = call.isNegated !== true && !(isMembership(call) && args[0] instanceof Var);
    if (call.hasClosure || MAKING_TEXT.test(name)) this.mix(call, isNew, () => false);
    else this.mix(call, isNew, (arg) => !this.tests.has(call) || (arg instanceof Var && binds));
  }

  private collect(passage: Passage, template: Term, list: Var): void {
    this.fill(passage, [list], LIST);
    for (const side of ["given", "made"] as const) {
      const [each, all] = [new Pool(), this.variable(passage, list)[side]];
      this.pour(passage, template, each, side);
      each.feed(all, "element");
    }
  }

  private traceAssert(passage: Passage, clause: Term): void {
    const head = isStruct(clause, ":-", 2) ? clause.first : clause;
    const pour = (term: Term, pool: Pool): void => {
      pool.add({ bits: head === clause ? BOOLEAN : UNKNOWN });
      this.pour(passage, term, pool, "given");
    };
    if (!isCallable(head)) return pour(head, this.asserted);
    const args = argsOf(head);
    const procedure = this.survey.world.find(nameOf(head), args.length);
    if (procedure?.dynamic !== true) return;
    for (const [i, arg] of args.entries()) for (const pool of this.results(procedure).ofHead(i, args)) pour(arg, pool);
  }

  /** A call may hand a value from any argument to a new variable, and from those that `reachesAll` to any variable. */
  private mix(call: Call, isNew: IsNew, reachesAll: (arg: Term) => boolean, isEmpty?: (arg: Term) => boolean): void {
    const { passage, data, name } = call;
    const targets = data.map((target) => this.variablesIn(passage, target));
    for (const [j, source] of data.entries()) {
      if (isEmpty?.(source) === true) continue;
      const toAll = reachesAll(source);
      const share = name === "=" ? "whole" : j === 1 && isMembership(call) ? "item" : "part";
      for (const side of ["given", "made"] as const) {
        const handed = new Pool();
        this.pour(passage, source, handed, side);
        for (const [i, variables] of targets.entries())
          for (const each of i === j ? [] : variables)
            if (toAll || isNew(each))
              handed.feed(this.variable(passage, each)[side], each === data[i] ? share : "part");
      }
    }
  }

  private pour(passage: Passage, term: Term, pool: Pool, side: keyof Pools, share: Share = "whole"): void {
    const { bits, variables, tails } = contentsOf(term);
    pool.add(holdingOf(term, bits, passage.site), share);
    for (const each of variables)
      this.variable(passage, each)[side].feed(pool, each === term ? share : tails.has(each) ? "part" : "around");
  }

  private fill(passage: Passage, terms: readonly Term[], bits: number): void {
    for (const term of terms)
      for (const each of this.variablesIn(passage, term)) this.variable(passage, each).made.add({ bits });
  }

  private variablesIn(passage: Passage, term: Term): Var[] {
    const { variables, tails } = contentsOf(term);
    for (const tail of tails) this.variable(passage, tail as Var).made.add({ bits: LIST });
    return variables;
  }
}

export function isOwn(procedure: Procedure | undefined): procedure is Procedure & { origin: "user" | "host" } {
  return procedure?.origin === "user" || procedure?.origin === "host";
}

function holdingOf(term: Term, bits: number, site: Site | undefined): Holding {
  const items = bits & TEXT ? splitList(term).items.map((item) => literalOf(item, site)) : [];
  return { bits, whole: literalOf(term, site), item: items.find((item) => item?.kind === "text") };
}
