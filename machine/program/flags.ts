import type { Conversions } from "../syntax/lexer.js";
import type { Dialect, Syntax } from "../syntax/reader.js";
import { domainError, permissionError } from "../terms/raised.js";
import { NIL, struct, type Atom, type Term } from "../terms/term.js";

/** The most arguments that a compound term may have. */
export const MAX_ARITY = 16_777_215;

const READ_ONLY: ReadonlyMap<Atom, Term> = new Map<Atom, Term>([
  ["bounded", "false"],
  // Integers have no bounds, but programs use these two as the start of a search for a minimum or a maximum.
  ["max_integer", 2n ** 63n - 1n],
  ["min_integer", -(2n ** 63n)],
  ["integer_rounding_function", "toward_zero"],
  ["max_arity", MAX_ARITY],
]);

/** Flags that change nothing in the default dialect, with their first values. Files written for other Prologs set them. */
const INERT: ReadonlyMap<Atom, Term> = new Map<Atom, Term>([
  ["debug", "off"],
  ["char_conversion", "off"],
  ["answer_write_options", NIL],
  ["autoload", "true"],
  ["color_term", "false"],
  ["debug_on_error", "false"],
  ["debugger_write_options", NIL],
  ["encoding", "utf8"],
  ["gc", "true"],
  ["generate_debug_info", "false"],
  ["iso", "false"],
  ["last_call_optimisation", "true"],
  ["optimise", "false"],
  ["optimise_unify", "false"],
  ["print_write_options", NIL],
  ["stack_limit", 2 ** 30],
  ["toplevel_print_anon", "true"],
  ["toplevel_print_options", NIL],
  ["verbose", "silent"],
  ["verbose_load", "silent"],
]);

const FLAG_NAMES: readonly Atom[] = [
  ...READ_ONLY.keys(),
  "dialect",
  "unknown",
  "double_quotes",
  "occurs_check",
  ...INERT.keys(),
];

/** The flags that a program can change. */
export class Flags {
  occursCheck = true;
  unknown: "error" | "fail" | "warning" = "error";
  doubleQuotes: Syntax["doubleQuotes"] = "codes";
  /** Only `World.speak` sets it. */
  dialect: Dialect = "reprove";
  /** What `char_conversion/2` has declared. It is replaced, never changed, so the reader can tell when to convert anew. */
  declaredConversions: Conversions | undefined = undefined;
  private readonly remembered = new Map<Atom, Term>();

  /** Those that the reader is to apply. */
  get conversions(): Conversions | undefined {
    return this.declaredConversions && (this.get("char_conversion") === "on" ? this.declaredConversions : undefined);
  }

  names(): readonly Atom[] {
    return FLAG_NAMES;
  }

  /** A dialect gives some flags other first values, so under one all that can be set count as changed. */
  changed(): Atom[] {
    const first = new Flags();
    if (this.dialect === first.dialect) return FLAG_NAMES.filter((name) => this.get(name) !== first.get(name));
    return ["dialect", "unknown", "double_quotes", "occurs_check", ...this.remembered.keys()];
  }

  /** Raises ISO's error if there is no such flag. */
  get(name: Atom): Term {
    if (name === "unknown") return this.unknown;
    if (name === "double_quotes") return this.doubleQuotes;
    if (name === "dialect") return this.dialect;
    if (name === "occurs_check") return String(this.occursCheck);
    const value = this.remembered.get(name) ?? INERT.get(name) ?? READ_ONLY.get(name);
    if (value === undefined) throw domainError("prolog_flag", name);
    return value;
  }

  /** The value is kept as it is, so it must hold no variable, bound or not. */
  set(name: Atom, value: Term): void {
    const oneOf = <T extends Atom>(...allowed: T[]): T => {
      const chosen = allowed.find((each) => each === value);
      if (chosen === undefined) throw domainError("flag_value", struct("+", [name, value]));
      return chosen;
    };
    if (name === "unknown") this.unknown = oneOf("error", "fail", "warning");
    else if (name === "occurs_check") this.occursCheck = oneOf("true", "false") === "true";
    else if (name === "double_quotes")
      this.doubleQuotes =
        value !== "string" ? oneOf("codes", "chars", "atom") : this.dialect === "swi" ? value : "atom";
    else if (name === "debug" || name === "char_conversion")
      this.remembered.set(name, this.dialect === "iso" ? oneOf("on", "off") : oneOf("on", "off", "true", "false"));
    else if (INERT.has(name)) this.remembered.set(name, value);
    else if (READ_ONLY.has(name) || name === "dialect") throw permissionError("modify", "flag", name);
    else throw domainError("prolog_flag", name);
  }
}
