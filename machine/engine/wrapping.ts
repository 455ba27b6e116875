// From the engine's attributed variables to Γ's wrappers, at the end of a plain goal.
import { wrap } from "../terms/constrained.js";
import { rebuild, variablesOf, type Copies } from "../terms/rebuild.js";
import { Var, deref, list, peek, type Term } from "../terms/term.js";
import { residueOf } from "./residue.js";

/** Goals that share variables. */
class Group {
  readonly goals: Term[] = [];
  private joined: Group | undefined = undefined;

  get leader(): Group {
    let leader = this.joined ?? this;
    while (leader.joined !== undefined) leader = leader.joined = leader.joined.joined ?? leader.joined;
    return leader;
  }

  join(other: Group): void {
    const [mine, theirs] = [this.leader, other.leader];
    if (mine !== theirs) mine.joined = theirs;
  }
}

/** A wrapper for each variable that the values' residue mentions. Its own variables are new, and are added to `made`. */
export function wrappersFor(values: readonly Term[], made: Var[]): Map<Var, Term> {
  const groupOf = new Map<Var, Group>();
  const grouped = residueOf(values, peek).goals.map((goal) => {
    const group = new Group();
    for (const variable of variablesOf(goal, deref)) {
      const known = groupOf.get(variable);
      if (known === undefined) groupOf.set(variable, group);
      else group.join(known);
    }
    return [goal, group] as const;
  });
  const placeholder = (id: number): Var => made[made.push(new Var(id)) - 1];
  const inner = new Map([...groupOf.keys()].map((variable) => [variable, placeholder(variable.id)]));
  const copies: Copies = new Map();
  for (const [goal, group] of grouped)
    group.leader.goals.push(rebuild(goal, deref, (variable) => inner.get(variable)!, copies));
  const shared = new Map<Group, readonly [Var, Term]>();
  const wrappers = new Map<Var, Term>();
  for (const [variable, { leader }] of groupOf) {
    if (!shared.has(leader)) shared.set(leader, [placeholder(variable.id), list(leader.goals)]);
    wrappers.set(variable, wrap(inner.get(variable)!, ...shared.get(leader)!));
  }
  return wrappers;
}
