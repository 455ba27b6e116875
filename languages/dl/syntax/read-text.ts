// Goes through a text statement by statement.
import type { Diagnostic } from "../../../machine/errors.js";
import { errorAt } from "../../../machine/loader/diagnostics.js";
import { syntaxOfDirective } from "../../../machine/loader/read.js";
import { SyntaxFault, type Place } from "../../../machine/syntax/reader.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import { toTemplate, type Template } from "../../../machine/terms/template.js";
import { struct } from "../../../machine/terms/term.js";
import { Fault } from "../rule.js";
import { unquantified, type Span } from "./quantifiers.js";
import { opensModality, readRule, type RuleBody } from "./read-rule.js";
import { Scope } from "./scope.js";
import type { Text } from "./text.js";

export type Statement = { readonly file: string; readonly place: Place; readonly label?: string } & (
  | { readonly kind: "theory"; readonly name: string; readonly parents: readonly string[] }
  | { readonly kind: "end" }
  /** `consuming` is undefined where no heading has said. */
  | { readonly kind: "rule"; readonly body: RuleBody; readonly consuming: boolean | undefined }
  | { readonly kind: "clause"; readonly clause: Template }
);

const NECKS = ["=>", "<=", ":-"];

/** Lazy, because a directive may change the operators. A faulty statement goes to `errors`, and is passed over. */
export function* statements(text: Text, file: string, errors: Diagnostic[], needsStop = true): Generator<Statement> {
  let consuming: boolean | undefined;
  for (let at = 0; at < text.end;) {
    const site = { file, place: text.place(at) };
    const word = keywordAt(text, at);
    if (word === "theory" && text.name(at + 1) !== undefined) {
      const name = text.name(at + 1)!;
      const parents: string[] = [];
      for (at += 2; text.word(at) === (parents.length === 0 ? "extends" : ",") && at + 1 < text.end; at += 2)
        parents.push(text.name(at + 1) ?? "");
      consuming = undefined;
      yield { ...site, kind: "theory", name, parents };
    } else if (word === "consuming" && text.word(at + 1) === "rules") {
      [consuming, at] = [true, at + 2];
    } else if (word === "rules" || word === "axioms" || word === "end") {
      [consuming, at] = [word === "rules" ? false : undefined, at + 1];
      if (word === "end") yield { ...site, kind: "end" };
    } else {
      const to = text.clauseEnd(at);
      try {
        const statement = readStatement(text, at, to, site, consuming);
        if (needsStop && to === text.end) throw text.fault(to, "a full stop is missing at the end of the clause");
        yield statement;
      } catch (error) {
        if (!(error instanceof Fault || error instanceof SyntaxFault)) throw error;
        errors.push(errorAt(file, error.place, error.message));
      }
      at = to;
    }
    if (text.word(at) === ".") at++;
    if (at < text.end) text.followDialect(at);
  }
}

/** The words of a heading are also free to name predicates and rules, as in `end => done`. */
function keywordAt(text: Text, at: number): string {
  const goesOn = ["=>", "<=", ":-", "|", ",", ":", "?"].includes(text.word(at + 1));
  return text.isFunctor(at) || (goesOn && text.place(at).line === text.place(at + 1).line) ? "" : text.word(at);
}

/** A list inside `forall` is a list of LinWeb's clauses, unless something follows it. */
function opensRule(text: Text, from: number, plain: Span): boolean {
  if (text.word(from) !== "[" || from === plain.from) return opensModality(text, from);
  return text.word(text.closing(from, plain.to) + 1) !== ")";
}

function readClause(text: Text, { from, to }: Span): Template {
  try {
    return text.read(from, to);
  } catch (error) {
    const mayDiffer = error instanceof SyntaxFault && text.word(from) === ":-";
    const syntax = mayDiffer ? syntaxOfDirective(text.word(from + 1), text.syntax) : undefined;
    if (syntax === undefined) throw error;
    return text.read(from, to, syntax);
  }
}

function readStatement(
  text: Text,
  from: number,
  to: number,
  site: { file: string; place: Place },
  consuming: boolean | undefined,
): Statement {
  const label = text.word(from + 1) === ":" ? text.name(from) : undefined;
  if (label !== undefined) from += 2;
  const { inner, plain } = unquantified(text, { from, to });
  ({ from, to } = inner);
  if (text.word(from) === "∀") throw text.fault(from, "a variable must follow ∀, as in ∀X. p(X) => q(X)");
  const neck = opensRule(text, from, plain) ? from - 1 : text.find(from, to, (word) => NECKS.includes(word));
  if (neck < from || (neck < to && text.word(neck) === "=>"))
    return { ...site, label, kind: "rule", body: readRule(text, from, neck, to), consuming };
  if (text.word(neck) !== "<=") return { ...site, label, kind: "clause", clause: readClause(text, plain) };
  const scope = new Scope(text);
  const parts = [scope.piece(from, neck).term, neck + 1 < to ? scope.piece(neck + 1, to).term : "true"];
  return { ...site, label, kind: "clause", clause: toTemplate(struct(":-", parts), asIs) };
}
