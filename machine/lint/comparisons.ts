import type { Site } from "../program/sites.js";
import { splitList } from "../terms/expect.js";
import { NIL, Struct, Var, argsOf, isStruct, type Term } from "../terms/term.js";
import { cached } from "./cached.js";
import type { Call, Passage } from "./calls.js";
import { findingAt, siteOf, type Finding } from "./finding.js";
import { Flow, isOwn } from "./flow.js";
import { fieldsOf, literalOf, literalsInside, spellingOf, type Literal } from "./literals.js";
import { BOOLEAN, COMPOUND, FLAG, FOREIGN, LIST, NAME, NESTED, TEXT, type Holding } from "./pools.js";
import { subterms, type Survey } from "./survey.js";
import { isMatching, isMembership } from "./tests.js";

const COMPARING = new Set(["==", "\\==", "\\=", "=@=", "\\=@=", "dif"]);

/** Each comparison of `"text"` or `true` with a value that may come from outside, and that no clause can make equal. */
export function unequalComparisons(survey: Survey): Finding[] {
  const flow = new Flow(survey);
  return survey.passages.flatMap((passage) => new Comparisons(passage, flow, survey).findings());
}

/** Those of one clause. Most methods give the literals that are never met. */
class Comparisons {
  private compared: Map<Term, Set<string | undefined>> | undefined;
  private fieldLists: Set<Term> | undefined;

  constructor(
    private readonly passage: Passage,
    private readonly flow: Flow,
    private readonly survey: Survey,
  ) {}

  findings(): Finding[] {
    const { clause, calls, site } = this.passage;
    const ofCall = (call: Call): Finding[] => {
      const literal = this.inCall(call).find((each) => !this.allowsBoth(call, each));
      return literal === undefined ? [] : this.report(siteOf(call), literal);
    };
    const inHead = argsOf(clause.head).flatMap((arg, i) => this.inHead(arg, i).slice(0, 1));
    return [...inHead.flatMap((literal) => this.report(site, literal)), ...calls.flatMap(ofCall)];
  }

  private report(at: Site | undefined, { kind, written, meant, site }: Literal): Finding[] {
    // Where double quotes make strings, a list with the same text was written as a list.
    if (kind === "text" && this.survey.world.doubleQuotes === "string") return [];
    const where = site === undefined || site === this.passage.site ? "" : ` at ${site.file}:${site.place.line}`;
    const why = {
      text: "is a list, which no JavaScript string equals",
      flag: `is an atom, which JavaScript's ${written} never equals`,
      boolean: "is compared with the atoms true and false, such as a CSV table has",
    }[kind];
    return findingAt(at, "never-equal", `${written}${where} ${why}; write ${meant}`);
  }

  /** A head may as well give a result, unless its clause only refuses. */
  private inHead(arg: Term, index: number): Literal[] {
    const { procedure, site, refuses } = this.passage;
    const given = this.flow.given(procedure!, index);
    // Empty text is seldom data, unless it stands among other text.
    const isBlank =
      arg === NIL &&
      index < procedure!.arity - 1 &&
      this.survey.entries.has(procedure!) &&
      (this.flow.results(procedure!).ofCall([])[index].bits & (TEXT | COMPOUND)) === 0;
    if (refuses || isBlank) return this.against(given, arg);
    return fieldsOf(arg).flatMap((field) => unmet(given, literalOf(field, site)));
  }

  private inCall(call: Call): Literal[] {
    const { name, args, procedure } = call;
    if (isOwn(procedure)) return this.inArguments(call);
    const compares = COMPARING.has(name) ? args.length === 2 : isMatching(call) && this.flow.tests.has(call);
    if (!compares) return [];
    return isMembership(call) ? this.inMembership(args[0], args[1]) : this.between(args[0], args[1]);
  }

  private between(left: Term, right: Term): Literal[] {
    const pairs = [[left, right]];
    for (const [a, b] of pairs)
      if (a instanceof Struct && isStruct(b, a.name, a.arity))
        for (const [i, arg] of a.args.entries()) pairs.push([arg, b.arg(i)]);
    return pairs.flatMap(([a, b]) => [...this.heldAgainst(a, b), ...this.heldAgainst(b, a)]);
  }

  private heldAgainst(subject: Term, other: Term): Literal[] {
    if (!(subject instanceof Var)) return [];
    if (!(other instanceof Var)) return this.against(this.valueOf(subject), other);
    // Among values of other kinds, a text is one more value.
    const { bits, whole } = this.valueOf(other);
    return whole?.kind === "text" && (bits & (NAME | FOREIGN)) === 0 ? unmet(this.valueOf(subject), whole) : [];
  }

  private inMembership(element: Term, list: Term): Literal[] {
    if (!(list instanceof Var)) return splitList(list).items.flatMap((item) => this.between(element, item));
    const { bits, item } = this.valueOf(list);
    if (element instanceof Var) return unmet(this.valueOf(element), item);
    const { head, body } = this.passage.clause;
    this.fieldLists ??= new Set(subterms([head, body]).flatMap((term) => (isStruct(term, "json", 1) ? term.args : [])));
    const sought = isStruct(element, "=", 2) && this.fieldLists.has(list) ? element.second : element;
    return this.against(partOf(bits), sought);
  }

  private inArguments(call: Call): Literal[] {
    const { procedure, args } = call;
    const results = this.flow.results(procedure!);
    const row = results.ofCall(args);
    return args.flatMap((arg, i) => {
      const made = row[i];
      if (arg instanceof Var) {
        // Among other terms, `true` is one more name.
        const counts = made.whole?.kind === "text" || (made.bits & (NAME | FOREIGN | COMPOUND)) === 0;
        return counts && this.flow.tests.has(call) ? unmet({ bits: this.valueOf(arg).bits & ~NAME }, made.whole) : [];
      }
      // The argument of a host predicate or of a rule may be its input.
      const isLookUp =
        procedure!.origin === "host"
          ? call.isTest
          : procedure!.dynamic || !results.passing.has(i) || (call.isNegated && made.bits & FOREIGN);
      return isLookUp ? this.against(made, arg) : [];
    });
  }

  private against(value: Holding, term: Term): Literal[] {
    const { site } = this.passage;
    const whole = literalOf(term, site);
    if (whole !== undefined) return unmet(value, whole);
    return literalsInside(term, site).flatMap((literal) => unmet(partOf(value.bits), literal));
  }

  private valueOf(variable: Var): Holding {
    return this.flow.variable(this.passage, variable).given;
  }

  /** Whether the clause holds the same variable against the other form too. */
  private allowsBoth({ args }: Call, { meant }: Literal): boolean {
    if (this.compared === undefined) {
      this.compared = new Map();
      for (const { data } of this.passage.calls.filter((call) => COMPARING.has(call.name) || isMatching(call)))
        for (const variable of data.filter((arg) => arg instanceof Var)) {
          const spellings = cached(this.compared, variable, () => new Set<string | undefined>());
          for (const term of subterms(data, ({ name }) => name !== "js")) spellings.add(spellingOf(term));
        }
    }
    return args.some((arg) => this.compared!.get(arg)?.has(meant));
  }
}

function partOf(bits: number): Holding {
  return { bits: (bits & ~LIST) | (bits & NESTED ? LIST : 0) };
}

function unmet({ bits, whole }: Holding, literal: Literal | undefined): Literal[] {
  if (literal === undefined) return [];
  const cannotMeet = {
    text: (bits & (FOREIGN | NAME)) !== 0 && (bits & (TEXT | LIST)) === 0,
    flag: (bits & (FOREIGN | FLAG)) === FOREIGN,
    boolean: whole?.kind === "flag" && (bits & BOOLEAN) === 0,
  }[literal.kind];
  return cannotMeet ? [literal] : [];
}
