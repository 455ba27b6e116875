import { isConnective, type Clause } from "../database/clause.js";
import { USER } from "../database/qualified.js";
import { charge } from "../effort.js";
import { asIs, type Walk } from "../terms/rebuild.js";
import { CONS, Struct, Var, argsOf, isCallable, isStruct, nameOf, type Term } from "../terms/term.js";
import { INTERNAL } from "./library.js";
import { OPAQUE, type Procedure } from "./procedure.js";
import type { World } from "./world.js";

/** A set of the things that a goal may do, as the sum of these bits. Only small steps can do the first two. */
export type Features = number;
export const ACTORS = 1;
export const ASSIGNMENT = 2;
/** Reads what can change from outside: facts, sources or tables. */
export const READS = 4;
/** Does something that shows outside the proof, or may give another answer each time, as the host or the clock may. */
export const EFFECTS = 8;
/** May give another answer each time: it reads input, the clock or a random number. */
export const CHANCE = 16;
/** Calls a host predicate. */
export const HOST = 32;
/** Leaves a goal waiting on a variable. */
export const CONSTRAINS = 64;
/** Changes a term, or other state that only the engine can take back. */
export const MUTATES = 128;
/** A goal that is not known yet is not suspected of these. */
const SEEN_ONLY = CHANCE | HOST | CONSTRAINS;
/** The features that the library's and the extensions' predicates can have of their own. */
const NATIVE = READS | EFFECTS | CHANCE | HOST | CONSTRAINS | MUTATES;
/** A goal that is not known yet may be anything that the program mentions. */
const ANYTHING = ACTORS | ASSIGNMENT;

const FEATURES_BY_NAME: ReadonlyMap<Term, Features> = new Map([
  ["@", ACTORS],
  [":=", ASSIGNMENT],
  ...["dif", "freeze", "when", "put_attr", "put_attrs"].map((name) => [name, CONSTRAINS] as const),
  ...["setarg", "nb_setarg", "nb_linkarg", "b_setval"].map((name) => [name, MUTATES] as const),
  ...["new", "pairs", "put", "put_new", "update", "del"].map((verb) => [`ht_${verb}`, MUTATES] as const),
]);

/** The built-ins that commit to what their goals do, so that an `@` inside them is no actor. */
export const COMMITTING = new Set(["\\+", "findall", "forall", "once", "ignore", "bagof", "setof", "aggregate_all"]);

const EVALUATING = new Set(["is", "=:=", "=\\=", "<", ">", "=<", ">="]);
const VOLATILE = new Set(["random", "random_float", "cputime", "realtime"]);

/** Whether an expression names a function whose value differs from one time to the next. */
function isVolatile(expression: Term, walk: Walk): boolean {
  for (const pending = [expression]; pending.length > 0;) {
    charge(1);
    const term = walk(pending.pop()!);
    if (isCallable(term) && VOLATILE.has(nameOf(term))) return true;
    if (term instanceof Struct) for (const arg of term.args) pending.push(arg);
  }
  return false;
}

/** The features whose names occur anywhere in a term, as data too, since data can be called. */
function mentionedIn(root: Term): Features {
  let features = 0;
  const pending: Term[] = [root];
  // A bound on the walk, for terms that share subterms. Beyond it, assume the worst.
  for (let nodes = 0; pending.length > 0; nodes++) {
    if (nodes > 10_000_000) return features | ANYTHING;
    const term = pending.pop()!;
    const name = term instanceof Struct ? term.name : term;
    if (typeof name === "string") features |= FEATURES_BY_NAME.get(name) ?? 0;
    if (term instanceof Struct)
      for (let i = 0; i < term.arity; i++) if (typeof term.arg(i) !== "number") pending.push(term.arg(i));
  }
  return features;
}

/** Stands for a goal whose module is not known yet. */
const UNFORESEEN = new Var(-1);

/** A goal to look into, with the number of arguments that a caller adds to it. */
interface Lead {
  readonly goal: Term;
  readonly extra: number;
  /** The features that would count if they were found there. */
  readonly counted: Features;
}

/** Works out what a goal can reach. It is plain if it can reach neither `@` nor `:=`. */
export class Reach {
  /** What the program's clauses mention. */
  mentioned: Features = 0;
  /** Differs whenever the program's procedures or rules may. */
  version = 0;
  /** The same, less the rules of dynamic procedures. */
  staticVersion = 0;
  private readonly known = new Map<Procedure, { asked: Features; found: Features }>();

  /** `besides` gives the features that a procedure has by clauses which the program lacks. */
  constructor(
    private readonly world: World,
    private readonly besides?: (procedure: Procedure) => Features,
  ) {}

  meet({ head, body }: Clause): void {
    this.mentioned |= this.notice(head);
    if (body === "true") return;
    this.mentioned |= this.notice(body);
    this.forgetRules();
  }

  /** What the term mentions. Code is made ready for that before any of it runs. */
  notice(term: Term): Features {
    const features = mentionedIn(term);
    if (features & CONSTRAINS) this.world.expectWakeups();
    if (features & MUTATES) this.world.expectMutation();
    return features;
  }

  forget(): void {
    this.staticVersion++;
    this.forgetRules();
  }

  private forgetRules(): void {
    this.version++;
    if (this.known.size > 0) this.known.clear();
  }

  /** Whether the goal can reach any of the features. */
  reaches(goal: Term, features: Features, walk: Walk): boolean {
    if (features === 0) return false;
    const found = (procedure: Procedure, counted: Features): Features => this.ofProcedure(procedure, counted);
    return this.scan(goal, features, walk, found) !== 0;
  }

  ofProcedure(root: Procedure, wanted: Features): Features {
    let known = this.known.get(root);
    if (known === undefined) this.known.set(root, (known = { asked: 0, found: 0 }));
    for (let feature = 1; (wanted & ~known.asked) !== 0; feature <<= 1) {
      if ((wanted & ~known.asked & feature) === 0) continue;
      known.found |= this.search(root, feature);
      known.asked |= feature;
    }
    return known.found & wanted;
  }

  private search(root: Procedure, feature: Features): Features {
    const reached = new Set([root]);
    const follow = (callee: Procedure): Features => {
      const { asked = 0, found = 0 } = this.known.get(callee) ?? {};
      if ((asked & feature) === 0) reached.add(callee);
      return found & feature;
    };
    for (const procedure of reached) {
      if ((ownFeatures(procedure) | (this.besides?.(procedure) ?? 0)) & feature) return feature;
      if (!procedure.clauses.haveRule || (procedure.definition?.kind === "custom" && feature & ANYTHING)) continue;
      // The goals that the library is handed have been followed where it was called.
      const unknown = procedure.origin === "user" ? feature : 0;
      for (let cursor = procedure.clauses.all(); cursor !== undefined; cursor = cursor.next()) {
        const { body } = cursor.clause;
        if (body !== "true" && this.scan(body, feature, asIs, follow, unknown) !== 0) return feature;
      }
    }
    return 0;
  }

  /** Stops at the first feature that it finds. The program's own procedures are left to `callee`, and a goal that cannot be known has the features `unknown`. */
  private scan(
    root: Term,
    wanted: Features,
    walk: Walk,
    callee: (of: Procedure, counted: Features) => Features,
    unknown = wanted,
  ): Features {
    const leads: Lead[] = [{ goal: root, extra: 0, counted: wanted }];
    while (leads.length > 0) {
      const { goal: written, extra, counted } = leads.pop()!;
      const goal = walk(written);
      if (counted === 0) continue;
      if (goal instanceof Var && counted & unknown & ~SEEN_ONLY) return counted;
      if (!isCallable(goal)) continue;
      const args = argsOf(goal);
      const arity = args.length + extra;
      const procedure = this.world.find(nameOf(goal), arity);
      const name = nameOf(goal).startsWith(INTERNAL) ? nameOf(goal).slice(INTERNAL.length) : nameOf(goal);
      const follow = (part: Term, added = 0, within = counted): number =>
        leads.push({ goal: part, extra: added, counted: within });

      const volatile = counted & (EFFECTS | CHANCE);
      if (volatile !== 0 && EVALUATING.has(name) && args.some((arg) => isVolatile(arg, walk))) return volatile;
      if (procedure !== undefined && procedure.origin !== "user" && counted & NATIVE) {
        const features = callee(procedure, counted & NATIVE);
        if (features !== 0) return features;
      }
      let features = 0;
      if (procedure?.origin === "user") features = callee(procedure, counted);
      else if (procedure?.definition === OPAQUE) features = counted & ~SEEN_ONLY;
      else if (name === ":=" && arity === 2) features = counted & ASSIGNMENT;
      else if (name === "@" && arity === 1 && counted & ACTORS) features = ACTORS;
      else if (isStruct(goal, ":", 2)) follow(this.world.modules.resolve(USER, goal, extra, walk, UNFORESEEN), extra);
      else if (isStruct(goal, "^", 2) || isStruct(goal, "{}", 1)) follow(args.at(-1)!);
      else if (isStruct(goal, ">>", 2)) follow(goal.second, Math.max(0, extra - parameterCount(goal.first, walk)));
      // In a grammar body, the added arguments pass through the control constructs.
      else if (isConnective(goal) || (extra > 0 && isStruct(goal, "\\+", 1)))
        for (const part of args.toReversed()) follow(part, extra);
      else if ((name === "call" || name === "@") && args.length > 0) follow(args[0], arity - 1);
      else if (name === "call" || name === "@" || (arity === 2 && (name === "," || name === ";")))
        features = counted & ~SEEN_ONLY;
      else {
        const within = COMMITTING.has(name) ? counted & ~ACTORS : counted;
        for (const [i, added] of this.world.goalArguments(name, arity)?.entries() ?? []) {
          if (added === undefined) continue;
          if (i < args.length) follow(args[i], added === "^" ? 0 : added, within);
          else features = within & unknown & ~SEEN_ONLY;
        }
      }
      if (features !== 0) return features;
    }
    return 0;
  }
}

function ownFeatures({ definition, dynamic, origin }: Procedure): Features {
  const features = definition === undefined || definition.kind === "clauses" ? undefined : definition.code.features;
  return (features ?? (origin === "host" ? EFFECTS | HOST : 0)) | (dynamic ? READS : 0);
}

/** How many arguments a lambda takes for itself. */
export function parameterCount(written: Term, walk: Walk): number {
  let parameters = walk(written);
  if (isStruct(parameters, "/", 2)) parameters = walk(parameters.second);
  let count = 0;
  for (; isStruct(parameters, CONS, 2); parameters = walk(parameters.second)) count++;
  return count;
}
