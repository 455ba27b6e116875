// Walks that must neither copy a term, which `setarg/3` could tell, nor pay for the occurs check at each list cell.
import { cons, type List } from "../../collections/list.js";
import { charge } from "../../effort.js";
import { control, test, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { Frame, type Next } from "../../engine/frames.js";
import { expectList } from "../../terms/expect.js";
import { someVariable } from "../../terms/rebuild.js";
import { Struct, Var, deref, isGround, list, struct, type Term } from "../../terms/term.js";

/** `isApart` says that the pattern is a variable which the whole term lacks. */
function nextPart(engine: Engine, frame: Frame<Term, List<Term>, boolean>): Next {
  if (--engine.fuel < 0) return frame;
  const { next, a: pattern, b: pending, c: isApart } = frame;
  const part = deref(pending!.head);
  const rest = (part instanceof Struct ? part.args : []).reduceRight((tail, arg) => cons(arg, tail), pending!.tail);
  if (rest !== undefined)
    engine.pushChoice(new Frame<Term, List<Term>, boolean>(nextPart, next, pattern, rest, isApart));
  const { flags } = engine;
  const { occursCheck } = flags;
  flags.occursCheck &&= !isApart;
  try {
    return engine.unify(pattern!, part) ? next : undefined;
  } finally {
    flags.occursCheck = occursCheck;
  }
}

/** The compound subterms that hold one of the variables, each after those inside it. */
function holdersOf(root: Term, variables: ReadonlySet<Term>): Set<Struct> {
  const [holders, entered] = [new Set<Struct>(), new Set<Struct>()];
  const holds = (arg: Term): boolean => variables.has(deref(arg)) || holders.has(deref(arg) as Struct);
  for (const pending: (Term | [Struct])[] = [root]; pending.length > 0;) {
    charge(1);
    const task = pending.pop()!;
    if (Array.isArray(task)) {
      if (task[0].args.some(holds)) holders.add(task[0]);
      continue;
    }
    const term = deref(task);
    if (!(term instanceof Struct) || isGround(term) || entered.has(term)) continue;
    entered.add(term);
    pending.push([term]);
    for (const arg of term.args) pending.push(arg);
  }
  return holders;
}

/** The term with each list of values in place of the variables. What holds none of those is shared. */
function instancesOf(term: Term, variables: readonly Term[], rows: readonly Term[]): Term[] {
  const holders = holdersOf(term, new Set(variables));
  return rows.map((row) => {
    const images = new Map(expectList(row).map((value, i) => [variables[i], value]));
    const imageOf = (part: Term): Term => images.get(deref(part)) ?? part;
    charge(holders.size);
    for (const holder of holders) images.set(holder, struct(holder.name, holder.args.map(imageOf)));
    return imageOf(term);
  });
}

function singletonsOf(root: Term): Term[] {
  const counts = new Map<Var, number>();
  for (const pending = [root]; pending.length > 0;) {
    charge(1);
    const term = deref(pending.pop()!);
    if (term instanceof Var) counts.set(term, (counts.get(term) ?? 0) + 1);
    else if (term instanceof Struct && !isGround(term)) for (const arg of term.args.toReversed()) pending.push(arg);
  }
  return [...counts.keys()].filter((variable) => counts.get(variable) === 1);
}

export const subtermBuiltins: Builtins = {
  "sub_term/2": control((_, next, [written, term]) => {
    const pattern = deref(written);
    const isApart = pattern instanceof Var && !someVariable(term, deref, (variable) => variable === pattern);
    return new Frame<Term, List<Term>, boolean>(nextPart, next, pattern, cons(term, undefined), isApart);
  }),
  "term_singletons/2": test((engine, term, singletons) => engine.unify(singletons, list(singletonsOf(term)))),
  "$term_instances/4": test((engine, term, variables, rows, instances) =>
    engine.unify(instances, list(instancesOf(term, expectList(variables), expectList(rows)))),
  ),
};
