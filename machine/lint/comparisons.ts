import { clausesFrom } from "../database/clause-table.js";
import type { Procedure } from "../program/procedure.js";
import { showIndicator, type Site } from "../program/sites.js";
import { splitList } from "../terms/expect.js";
import { Var, argsOf, isStruct, type Term } from "../terms/term.js";
import type { Call, Passage } from "./calls.js";
import { findingAt, siteOf, type Finding } from "./finding.js";
import { Flow, MATCHING } from "./flow.js";
import { fieldsOf, isFlag, literalOf, textOf, type Literal } from "./literals.js";
import { FLAG, FOREIGN, LIST, NAME, TEXT } from "./pools.js";
import { subterms, type Survey } from "./survey.js";

const COMPARING = new Set(["==", "\\==", "\\=", "=@=", "\\=@="]);

/** Some terms, and what the value that they are held against may be. */
interface Match {
  readonly terms: readonly Term[];
  readonly bits: number;
}

/** Each comparison of `"text"` or `true` with a value that may come from JavaScript, and that no clause can make equal. */
export function unequalComparisons(survey: Survey): Finding[] {
  const flow = new Flow(survey);
  const inHeads = new HeadLiterals(survey);
  const report = (site: Site | undefined, literal: Literal | undefined, where = ""): Finding[] => {
    if (literal === undefined) return [];
    const kind = literal.isText
      ? "a list, which no JavaScript string"
      : `an atom, which JavaScript's ${literal.written} never`;
    return findingAt(site, "never-equal", `${literal.written}${where} is ${kind} equals; write ${literal.meant}`);
  };
  const ofHead = ({ clause, procedure, site }: Passage): Finding[] =>
    argsOf(clause.head).flatMap((arg, i) =>
      report(site, unmet({ terms: fieldsOf(arg), bits: flow.argument(procedure!, i).given.bits }, site)),
    );
  const ofCall = (call: Call): Finding[] => {
    const { passage, procedure, args } = call;
    const [literal] = matchesOf(call, flow).flatMap((match) => unmet(match, passage.site) ?? []);
    if (literal !== undefined) return allowsBoth(call, literal) ? [] : report(siteOf(call), literal);
    if (procedure?.origin !== "user" || !flow.tests.has(call)) return [];
    return args.flatMap((arg, i) => {
      const bits = arg instanceof Var ? flow.variable(passage, arg).given.bits & ~NAME : 0;
      const written = bits === 0 ? undefined : inHeads.of(procedure, i);
      if (written === undefined || !cannotMeet(bits, written.isText)) return [];
      return report(siteOf(call), written, ` in ${showIndicator(call.name, call.arity)}`);
    });
  };
  return [...survey.passages.flatMap(ofHead), ...survey.calls.flatMap(ofCall)];
}

function matchesOf(call: Call, flow: Flow): Match[] {
  const { name, args, passage, procedure } = call;
  if (procedure === undefined) return [];
  const against = (subject: Term, terms: readonly Term[]): Match[] =>
    subject instanceof Var
      ? [{ terms: terms.flatMap(withFields), bits: flow.variable(passage, subject).given.bits }]
      : [];
  const [left, right] = args;
  const compares = args.length === 2 && (COMPARING.has(name) || flow.tests.has(call));
  if (compares && (name === "member" || name === "memberchk")) {
    const isField = isStruct(left, "=", 2) && isObjectsFields(right, passage);
    return isField ? against(right, [left.args[1]]) : against(left, splitList(right).items);
  }
  if (compares && (name === "=" || COMPARING.has(name))) return [...against(left, [right]), ...against(right, [left])];
  if (!procedure.dynamic && procedure.origin !== "host") return [];
  // The argument of a host predicate may be its input, and a change may well give a fact as the text `on(true)`.
  return args.map((arg, i) => ({
    terms: (procedure.dynamic ? !isFlag(arg) || call.isNegated : call.isTest) ? withFields(arg) : [],
    bits: flow.argument(procedure, i).made.bits,
  }));
}

function isObjectsFields(list: Term, { clause }: Passage): boolean {
  return subterms([clause.head, clause.body]).some((term) => isStruct(term, "json", 1) && term.args[0] === list);
}

function withFields(term: Term): Term[] {
  return [term, ...fieldsOf(term)];
}

function unmet({ terms, bits }: Match, site: Site | undefined): Literal | undefined {
  for (const term of terms) {
    const literal = cannotMeet(bits, !isFlag(term)) ? literalOf(term, site) : undefined;
    if (literal !== undefined) return literal;
  }
  return undefined;
}

function cannotMeet(bits: number, isText: boolean): boolean {
  return isText
    ? (bits & (FOREIGN | NAME)) !== 0 && (bits & (TEXT | LIST)) === 0
    : (bits & (FOREIGN | FLAG)) === FOREIGN;
}

/** Whether the clause holds the same variable against JavaScript's form too. */
function allowsBoth({ passage, args }: Call, { isText, written }: Literal): boolean {
  const others = passage.calls.filter(({ data }) => data.some((arg) => arg instanceof Var && args.includes(arg)));
  const comparing = others.filter(({ name }) => COMPARING.has(name) || MATCHING.has(name));
  return subterms(comparing.flatMap(({ data }) => data)).some((term) =>
    isText ? term === JSON.parse(written) : isStruct(term, "js", 1) && term.args[0] === written,
  );
}

/** For an argument of a procedure, the first text or flag that its heads have there. */
class HeadLiterals {
  private readonly known = new Map<Procedure, (Literal | undefined)[]>();

  constructor(private readonly survey: Survey) {}

  of(procedure: Procedure, index: number): Literal | undefined {
    if (!this.known.has(procedure))
      this.known.set(
        procedure,
        Array.from({ length: procedure.arity }, (_, i) => this.find(procedure, i)),
      );
    return this.known.get(procedure)![index];
  }

  private find(procedure: Procedure, index: number): Literal | undefined {
    const clauses = clausesFrom(procedure.clauses.all());
    // Among other names, `true` is one more name.
    const onlyFlags = clauses.every(({ head }) => isFlag(argsOf(head)[index]) || argsOf(head)[index] instanceof Var);
    const first = clauses.find(({ head }) => (onlyFlags ? isFlag : textOf)(argsOf(head)[index]));
    return first && literalOf(argsOf(first.head)[index], this.survey.world.sites.get(first));
  }
}
