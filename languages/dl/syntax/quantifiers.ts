// Every variable of a rule is universal, so a quantifier round the whole of it only has to be passed over.
import type { Text } from "./text.js";

/** Positions of tokens. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/**
 * `inner` is what stands inside every `∀X.`, `forall(X, _)` and pair of brackets. `plain` is what follows the last `∀`,
 * for a clause, whose `forall` is LinWeb's.
 */
export function unquantified(text: Text, whole: Span): { inner: Span; plain: Span } {
  let [inner, plain] = [whole, whole];
  const closers = closersIn(text, whole);
  for (;;) {
    const { from, to } = inner;
    const after = text.afterQuantifier(from);
    if (after > from) inner = plain = { from: after, to };
    else if (text.word(from) === "(" && closers.get(from) === to - 1) inner = { from: from + 1, to: to - 1 };
    else if (text.word(from) === "forall" && text.isFunctor(from) && closers.get(from + 1) === to - 1) {
      const comma = text.find(from + 2, to - 1, (word) => word === ",");
      if (text.word(comma) !== "," || !namesVariables(text, from + 2, comma)) break;
      inner = { from: comma + 1, to: to - 1 };
    } else break;
  }
  return { inner, plain };
}

/** Where each round bracket closes. */
function closersIn(text: Text, { from, to }: Span): Map<number, number | undefined> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (let at = from; at < to; at++)
    if (text.word(at) === "(") open.push(at);
    else if (text.word(at) === ")" && open.length > 0) closers.set(open.pop()!, at);
  return closers;
}

/** A variable, or a list of them. */
function namesVariables(text: Text, from: number, to: number): boolean {
  const kinds = text.tokens.slice(from, to).map(({ kind }) => kind);
  return /^(variable|\[variable(,variable)*\])$/.test(kinds.join(""));
}
