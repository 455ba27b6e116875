import { expectBound, expectList } from "../../terms/expect.js";
import { domainError, instantiationError, type Raised } from "../../terms/raised.js";
import { Struct, Var, deref, type Atom, type Term } from "../../terms/term.js";

/** One `name(Value)` from a list of options. */
export class Option {
  readonly name: Atom;
  readonly value: Term;

  constructor(
    private readonly term: Term,
    /** The domain that an error names, such as `write_option`. */
    private readonly domain: Atom,
  ) {
    if (!(term instanceof Struct) || term.arity !== 1) throw this.invalid();
    this.name = term.name;
    this.value = deref(term.first);
  }

  invalid(): Raised {
    return domainError(this.domain, this.term);
  }

  oneOf<T extends Atom>(...allowed: T[]): T {
    const value = expectBound(this.value);
    const chosen = allowed.find((each) => each === value);
    if (chosen === undefined) throw this.invalid();
    return chosen;
  }

  boolean(): boolean {
    return this.oneOf("true", "false") === "true";
  }

  atom(): Atom {
    const value = expectBound(this.value);
    if (typeof value !== "string") throw this.invalid();
    return value;
  }

  natural(): number {
    const value = expectBound(this.value);
    if (typeof value !== "number" || value < 0) throw this.invalid();
    return value;
  }
}

export function expectOptions(options: Term, domain: Atom): Option[] {
  const items = expectList(options);
  if (items.some((item) => item instanceof Var)) throw instantiationError();
  return items.map((item) => new Option(item, domain));
}
