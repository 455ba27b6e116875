// Linear constraints over floats. One that is not linear waits until enough of its variables are known.
import { having, test } from "../../../../engine/builtin.js";
import type { Extension } from "../../../../program/extension.js";
import { CONSTRAINS } from "../../../../program/reach.js";
import { expectBound } from "../../../../terms/expect.js";
import { instantiationError, typeError } from "../../../../terms/raised.js";
import { Float, Struct, Var, deref, isNumeric, isStruct, struct, type Term } from "../../../../terms/term.js";
import { foldExpression } from "../fold.js";
import { onImport } from "../../part.js";
import { Networks } from "../network.js";
import { formOf } from "./forms.js";
import { Tableau, type Form } from "./tableau.js";

/** What each relation asks of its left side less its right, once that is multiplied by the sign. */
const RELATIONS: ReadonlyMap<string, readonly [sign: number, kind: "zero" | "other" | "weak" | "strict"]> = new Map([
  ["=", [1, "zero"]],
  ["=:=", [1, "zero"]],
  ["=\\=", [1, "other"]],
  [">=", [1, "weak"]],
  [">", [1, "strict"]],
  ["=<", [-1, "weak"]],
  ["<", [-1, "strict"]],
]);

/** A quotient of known value is linear in its divisor. */
function crossMultiplied(known: Term, quotient: Term): Form | undefined {
  const [value, term] = [formOf(known), deref(quotient)];
  if (!value?.isConstant || !isStruct(term, "/", 2)) return undefined;
  const dividend = formOf(term.first);
  if (!dividend?.isConstant || value.constant === 0 || dividend.constant === 0) return undefined;
  return formOf(struct("-", [struct("*", [known, term.second]), term.first]));
}

function tableauOf(constraints: readonly Term[]): Tableau | undefined {
  const tableau = new Tableau();
  const linear = (constraints as Struct[]).flatMap(({ name, args: [left, right] }) => {
    const [sign, kind] = RELATIONS.get(name)!;
    let form = formOf(struct("-", [left, right]))?.times(sign);
    if (kind === "zero") form ??= crossMultiplied(left, right) ?? crossMultiplied(right, left);
    return form === undefined ? [] : { form, kind };
  });
  if (!linear.every(({ form, kind }) => kind !== "zero" || tableau.equate(form))) return undefined;
  for (const { form, kind } of linear)
    if (kind === "weak" || kind === "strict") tableau.requirePositive(form, kind === "strict");
  if (!tableau.tighten()) return undefined;
  const differences = linear.flatMap(({ form, kind }) => (kind === "other" ? tableau.reduced(form) : []));
  return differences.some(({ isConstant, constant }) => isConstant && constant === 0) ? undefined : tableau;
}

const networks = new Networks({
  name: "{}",
  admits(value) {
    if (!isNumeric(value)) throw typeError("number", value);
    return true;
  },
  solve(constraints) {
    const rows = tableauOf(constraints)?.rows;
    if (rows === undefined) return undefined;
    const values = new Map<Var, Term>();
    for (const [unknown, { isConstant, constant }] of rows)
      if (unknown instanceof Var && isConstant) values.set(unknown, new Float(constant));
    return values;
  },
});

function relationsIn(conjunction: Term): Term[] {
  const relations: Term[] = [];
  foldExpression(
    conjunction,
    (term) => (isStruct(term, ",", 2) ? term.args : []),
    (term) => {
      if (isStruct(expectBound(term), ",", 2)) return;
      if (!(term instanceof Struct) || term.arity !== 2 || !RELATIONS.has(term.name))
        throw typeError("clpr_constraint", term);
      relations.push(term);
    },
  );
  return relations;
}

function supremum(expression: Term): number {
  const form = formOf(expression);
  if (form === undefined) throw instantiationError();
  return tableauOf(networks.around(expression))?.maximum(form) ?? Infinity;
}

export const clpr: Extension = onImport(
  {
    provides: ["clpr", "clp/clpr"],
    builtins: having(CONSTRAINS, {
      "{}/1": test((engine, conjunction) => networks.post(engine, relationsIn(conjunction))),
      "sup/2": test((engine, expression, bound) => {
        const most = supremum(expression);
        return most < Infinity && engine.unify(bound, new Float(most));
      }),
    }),
    text: String.raw`
inf(Expression, Bound) :- sup(-Expression, Opposite), Bound is 0 - Opposite.

maximize(Expression) :- sup(Expression, Bound), {Expression =:= Bound}.
minimize(Expression) :- maximize(-Expression).

entailed(Constraint) :-
    must_be(nonvar, Constraint),
    (   Constraint = (First, Second) -> entailed(First), entailed(Second)
    ;   Constraint =.. [Relation, Left, Right],
        memberchk(Relation-Opposite, [(=)-(=\=), (=:=)-(=\=), (=\=)-(=), (<)-(>=), (>)-(=<), (=<)-(>), (>=)-(<)])
    ->  Denial =.. [Opposite, Left, Right], \+ {Denial}
    ;   type_error(clpr_constraint, Constraint)
    ).
`,
  },
  (world) => world.expectWakeups(),
);
