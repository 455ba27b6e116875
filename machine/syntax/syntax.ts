import type { Conversions } from "./lexer.js";
import type { Dialect, Operators } from "./operators.js";

export interface Syntax {
  readonly operators: Operators;
  readonly doubleQuotes: "codes" | "chars" | "atom" | "string";
  /** `reprove` if missing. The reader itself goes by the dialect of the operators. */
  readonly dialect?: Dialect;
  readonly flags?: { readonly conversions: Conversions | undefined };
}
