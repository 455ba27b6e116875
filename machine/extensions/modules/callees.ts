import { ByIndicator } from "../../program/procedure.js";
import type { Atom } from "../../terms/term.js";
import { dependsOnModule } from "./arguments.js";
import type { Names } from "./names.js";

/** Remembers the stored names of the goals that are resolved as the program runs, until a name changes its meaning. */
export class Callees {
  private version = -1;
  /** By module. False for a predicate that needs more than a name. */
  private readonly known = new Map<Atom, ByIndicator<Atom | false>>();
  /** A closure is mostly called many times in a row. */
  private readonly latest = { module: "", name: "", arity: -1, stored: undefined as Atom | undefined };

  constructor(
    private readonly names: Names,
    private readonly changes: { readonly version: number },
  ) {}

  storedName(module: Atom, name: Atom, arity: number): Atom | undefined {
    const { latest } = this;
    if (this.version !== this.changes.version) {
      this.known.clear();
      this.version = this.changes.version;
    } else if (latest.name === name && latest.module === module && latest.arity === arity) return latest.stored;
    const stored = this.known.get(module)?.get(name, arity) ?? this.lookUp(module, name, arity);
    latest.module = module;
    latest.name = name;
    latest.arity = arity;
    return (latest.stored = stored === false ? undefined : stored);
  }

  private lookUp(module: Atom, name: Atom, arity: number): Atom | false {
    const { names, known } = this;
    const procedure = names.find(names.module(module), name, arity);
    if (procedure === undefined) return false;
    if (!known.has(module)) known.set(module, new ByIndicator());
    return known.get(module)!.set(name, arity, !dependsOnModule(names, procedure) && names.nameToCall(procedure));
  }
}
