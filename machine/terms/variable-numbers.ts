import type { Var } from "./term.js";

/** Up to so many variables, a search beats a map. */
const FEW = 16;

/** Numbers variables from 0, in the order in which it first meets them. */
export class VariableNumbers {
  /** How many variables it has met. */
  count = 0;
  private readonly first: Var[] = [];
  private all: Map<Var, number> | undefined = undefined;

  restart(): this {
    this.count = 0;
    this.all = undefined;
    return this;
  }

  /** The variables, by number. */
  originals(): Var[] {
    return this.all === undefined ? this.first.slice(0, this.count) : [...this.all.keys()];
  }

  numberOf(variable: Var): number {
    const { first, count } = this;
    if (count < FEW) {
      for (let number = 0; number < count; number++) if (first[number] === variable) return number;
      first[count] = variable;
      return this.count++;
    }
    this.all ??= new Map(first.map((each, number) => [each, number]));
    if (!this.all.has(variable)) this.all.set(variable, this.count++);
    return this.all.get(variable)!;
  }
}
