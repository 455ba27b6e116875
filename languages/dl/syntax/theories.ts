import type { Diagnostic } from "../../../machine/errors.js";
import { errorAt } from "../../../machine/loader/diagnostics.js";
import { conjuncts } from "../../../machine/terms/conjunction.js";
import { isStruct } from "../../../machine/terms/term.js";
import type { Statement } from "./read-text.js";

interface Theory {
  readonly parents: readonly Theory[];
  readonly statements: Statement[];
}

/** Sorts statements into theories. Those outside any belong to all. */
export class Theories {
  private readonly common: Theory = { parents: [], statements: [] };
  private readonly byName = new Map<string, Theory>();
  private open: { readonly theory: Theory; readonly heading: Statement } | undefined;

  constructor(private readonly errors: Diagnostic[]) {}

  add(statement: Statement): void {
    if (statement.kind === "theory") return this.begin(statement);
    if (statement.kind !== "end") return void (this.open?.theory ?? this.common).statements.push(statement);
    if (this.open === undefined) this.complain(statement, "there is no theory to end");
    this.open = undefined;
  }

  expectEnded(): void {
    if (this.open !== undefined) this.complain(this.open.heading, "this theory has no end");
    this.open = undefined;
  }

  /** A theory with all that it extends. A label that comes again in a later theory replaces the earlier rule. */
  flatten(name = [...this.byName.keys()].at(-1)): Statement[] {
    const chosen = name === undefined ? this.common : this.byName.get(name);
    if (chosen === undefined)
      throw new RangeError(`There is no theory ${name}. There are: ${[...this.byName.keys()].join(", ") || "none"}.`);
    const needed = new Set([this.common, chosen]);
    for (const { parents } of needed) for (const parent of parents) needed.add(parent);
    const merged = new Map<string | Statement, Statement>();
    for (const theory of [this.common, ...this.byName.values()].filter((each) => needed.has(each))) {
      const own = new Set<string>();
      for (const statement of theory.statements) {
        const { label } = statement;
        const removed = removedBy(statement);
        for (const gone of removed) if (!merged.delete(gone)) this.complain(statement, `there is no rule ${gone}`);
        if (removed.length > 0) continue;
        if (label !== undefined && own.has(label)) this.complain(statement, `the label ${label} is taken`);
        if (label !== undefined) own.add(label);
        merged.set(label ?? statement, statement);
      }
    }
    return [...merged.values()];
  }

  private begin(heading: Statement & { kind: "theory" }): void {
    this.expectEnded();
    if (this.byName.has(heading.name)) this.complain(heading, `there is a theory ${heading.name} already`);
    for (const name of heading.parents)
      if (!this.byName.has(name)) this.complain(heading, `no theory ${name} comes before this one`);
    const theory = { parents: heading.parents.flatMap((name) => this.byName.get(name) ?? []), statements: [] };
    this.byName.set(heading.name, theory);
    this.open = { theory, heading };
  }

  private complain({ file, place }: Statement, message: string): void {
    this.errors.push(errorAt(file, place, message));
  }
}

/** The labels in a directive `:- remove(Label), ...`. */
function removedBy(statement: Statement): string[] {
  if (statement.kind !== "clause" || !isStruct(statement.clause.term, ":-", 1)) return [];
  const goals = conjuncts(statement.clause.term.first);
  const labels = goals.map((goal) => (isStruct(goal, "remove", 1) ? goal.first : undefined));
  return labels.every((label) => typeof label === "string") ? labels : [];
}
