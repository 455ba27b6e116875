import { DIALECTS, type Dialect } from "../machine/syntax/reader.js";

/** A program's text that asks for the dialect itself, for where only text travels. Its lines keep their numbers. */
export function inDialect(text: string, dialect: Dialect = "reprove"): string {
  if (!DIALECTS.includes(dialect)) throw new RangeError(`The option dialect must be one of ${DIALECTS.join(", ")}.`);
  if (dialect === "reprove" || typeof text !== "string") return text;
  return `:- expects_dialect(${dialect}). ${text.replace(/^\uFEFF/, "").replace(/^#!/, "%!")}`;
}
