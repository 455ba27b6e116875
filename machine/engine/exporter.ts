// From the engine's terms to Γ's, at an answer of a plain goal.
import { NONE_LEFT, succession, unwrapped, wrap } from "../terms/constrained.js";
import { rebuild, variablesOf, type Copies } from "../terms/rebuild.js";
import { Var, deref, list, peek, type Term } from "../terms/term.js";
import { residueOf } from "./residue.js";

/** Takes the place of a variable of Γ in the engine, and has its id. */
export interface StandingIn extends Var {
  readonly origin: Var;
}

/** The goals of a wrapper, which the engine has stated again. */
export interface Restated {
  /** A variable of Γ, which each answer must bind. */
  readonly successor: Var;
  /** The stand-ins for their variables. */
  readonly variables: readonly Var[];
}

/** Goals that share variables. */
class Group {
  readonly goals: Term[] = [];
  /** The rest of its variables' wrappers. */
  shared: readonly [successor: Var, goals: Term] | undefined = undefined;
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

export class Exporter {
  /** A placeholder for each variable that the goal made. */
  readonly made: Var[] = [];
  hasWrapped = false;
  private readonly standsFor = new Map<Var, Term>();
  private readonly copies: Copies = new Map();

  /** `undefined` if the stand-in's origin stays as it is. */
  valueOf(standIn: StandingIn): Term | undefined {
    const leaf = (variable: Var): Term => this.standsFor.get(variable) ?? this.nameFor(variable);
    const value = rebuild(standIn, peek, leaf, this.copies);
    return unwrapped(value) === standIn.origin ? undefined : value;
  }

  /** Wraps the constrained variables that the stand-ins reach. Gives the values of the restated goals' successors. */
  wrapConstraints(open: readonly StandingIn[], restated: readonly Restated[]): Term[] {
    // An attributed variable has the id of the one whose place it took.
    for (const standIn of open) {
      const value = peek(standIn);
      if (value instanceof Var && value.id === standIn.id) this.standsFor.set(value, standIn.origin);
    }
    const groupOf = new Map<Var, Group>();
    const grouped = residueOf(open, peek).goals.map((goal) => [goal, groupFor(goal, groupOf)] as const);
    const inner = new Map<Var, Term>();
    // A variable that had a wrapper keeps it, so those that shared a successor stay together.
    const heirs = restated.map(({ variables }) => {
      const staying = variables.map(peek).filter((now, i) => (now as Var).id === variables[i].id) as Var[];
      const groups = staying.flatMap((variable) => groupOf.get(variable) ?? []);
      for (const variable of staying) inner.set(variable, this.standsFor.get(variable)!);
      for (const group of groups) group.join(groups[0]);
      return groups.at(0);
    });
    for (const variable of groupOf.keys()) if (!inner.has(variable)) inner.set(variable, this.placeholder(variable.id));
    const copies: Copies = new Map();
    for (const [goal, { leader }] of grouped)
      leader.goals.push(rebuild(goal, deref, (each) => inner.get(each)!, copies));
    for (const [variable, { leader }] of groupOf) {
      leader.shared ??= [this.placeholder(variable.id), list(leader.goals)];
      this.standsFor.set(variable, wrap(inner.get(variable)!, ...leader.shared));
    }
    this.hasWrapped = groupOf.size > 0;
    return heirs.map((heir) => (heir === undefined ? NONE_LEFT : succession(...heir.leader.shared!)));
  }

  private nameFor(variable: Var): Var {
    if ("origin" in variable) return (variable as StandingIn).origin;
    const placeholder = this.placeholder(variable.id);
    this.standsFor.set(variable, placeholder);
    return placeholder;
  }

  private placeholder(id: number): Var {
    const placeholder = new Var(id);
    this.made.push(placeholder);
    return placeholder;
  }
}

function groupFor(goal: Term, groupOf: Map<Var, Group>): Group {
  const group = new Group();
  for (const variable of variablesOf(goal, deref)) {
    const known = groupOf.get(variable);
    if (known === undefined) groupOf.set(variable, group);
    else group.join(known);
  }
  return group;
}
