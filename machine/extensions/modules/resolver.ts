// From a goal as a module has written it to the same goal with stored names, which runs like any other.
import { isConnective } from "../../database/clause.js";
import { USER, inModule, isQualifiedName, stripModule } from "../../database/qualified.js";
import { INTERNAL } from "../../program/library.js";
import type { Procedure } from "../../program/procedure.js";
import type { Walk } from "../../terms/rebuild.js";
import { CONS, NIL, Var, argsOf, callable, isCallable, isStruct, nameOf, struct } from "../../terms/term.js";
import type { Atom, Callable, Struct, Term } from "../../terms/term.js";
import { rolesOf, type Role } from "./arguments.js";
import type { Callees } from "./callees.js";
import { withQualifiedGoals } from "./format.js";
import type { Module } from "./module.js";
import type { Listener, Names } from "./names.js";
import { Branch, rewrite } from "./rewrite.js";

interface Context {
  readonly module: Module;
  readonly role: NonNullable<Role>;
  /** In a transparent predicate, the module that the arguments of goals belong to. */
  readonly caller?: Module;
}

type Step = Term | Branch<Context>;
type Special = (stored: Atom, args: readonly Term[]) => Term;

/** What `listing/0` asks `listing/1` for. */
export const EVERYTHING = "$everything";

/** In a grammar body, the added arguments pass through the control constructs. */
export function passesArguments(goal: Term): goal is Struct & { readonly passes: true } {
  return isConnective(goal) || isStruct(goal, "|", 2) || isStruct(goal, "\\+", 1) || isStruct(goal, "@", 1);
}

interface Aids {
  readonly listener?: Listener;
  readonly callees?: Callees;
  /** The variables whose values will have a module in front. */
  readonly qualified?: ReadonlySet<Term>;
}

export class Resolver {
  /** Whether it has met a goal that would go wrong if it ran as it is written, though no two modules share a name. */
  needsModule = false;

  constructor(
    private readonly names: Names,
    private readonly walk: Walk,
    private readonly aids: Aids,
  ) {}

  /** What is not known yet becomes `M:G`, and is resolved when it runs. */
  resolve(module: Module, goal: Term, extra: number, caller?: Module): Term {
    return rewrite<Context>(goal, { module, role: extra, caller }, (term, context) => this.step(term, context));
  }

  private step(written: Term, { module: outer, role, caller: outerCaller }: Context): Step {
    const [name, term] = stripModule(outer.name, written, this.walk);
    const [module, caller] = name === outer.name ? [outer, outerCaller] : [this.names.module(name), undefined];
    if (this.aids.qualified?.has(term)) return term;
    if (role === ":" || role === "fact") return this.data(module, term, role, outer);
    if ((module === this.names.user && (caller ?? module) === module) || isStruct(term, ":", 2)) return term;
    if (term instanceof Var) return role === "assumed" ? term : inModule((caller ?? module).name, term);
    if (!isCallable(term)) return term;
    const inner = (each: Role): Context | undefined =>
      each === undefined ? undefined : { module, role: each, caller };
    const within = (...roles: Role[]): Step => new Branch(nameOf(term), argsOf(term), roles.map(inner));
    if (role === "^") return isStruct(term, "^", 2) ? within(undefined, "^") : this.goal(module, term, 0);
    if (role === "assumed") return this.assumption(module, term, within);
    if (role > 0 && (term === NIL || term === "!" || term === "{}" || isStruct(term, CONS, 2))) return term;
    if (role > 0 && isStruct(term, "{}", 1)) return within(0);
    if (passesArguments(term) && (role === 0 || role === 2)) return within(role, role);
    return this.goal(module, term, role, caller);
  }

  private goal(module: Module, goal: Callable, extra: number, caller = module): Step {
    const { names } = this;
    const [name, args] = [nameOf(goal), argsOf(goal)];
    if (isQualifiedName(name)) return goal;
    const known = this.aids.callees?.storedName(module.name, name, args.length + extra);
    if (known !== undefined) return known === name ? goal : callable(known, args);
    const procedure = names.find(module, name, args.length + extra, this.aids.listener);
    if (procedure === undefined) return callable(names.nameToAwait(module, name), args);
    const stored = name.startsWith(INTERNAL) ? name : names.nameToCall(procedure);
    if (procedure.origin === "library")
      this.needsModule ||= stored !== name || name === "strip_module" || name === "context_module";
    const roles = rolesOf(names, procedure, args, this.walk);
    const special = this.special(procedure, caller);
    const isWhole =
      special === undefined ? roles.findLastIndex((role) => role !== undefined) < args.length : extra === 0;
    if (!isWhole) return inModule(module.name, goal);
    if (special !== undefined) return special(stored, args);
    if (roles.length === 0) return stored === name ? goal : callable(stored, args);
    const contexts = roles.map((role) => (role === undefined ? undefined : { module: caller, role }));
    return new Branch(stored, args, contexts);
  }

  /** How to make the goal of a predicate that needs the module, and has no argument to put it in. */
  private special(procedure: Procedure, { name: module }: Module): Special | undefined {
    const { name, arity, origin } = procedure;
    if (module !== USER && this.names.isTransparent(procedure))
      return (stored, args) => struct(`${INTERNAL}$transparent`, [module, callable(stored, args)]);
    if (origin !== "library") return undefined;
    if (name === "context_module") return (_, args) => struct("=", [args[0], module]);
    if (name === CONS) return (_, args) => struct(`${INTERNAL}consult`, [inModule(module, struct(CONS, args))]);
    if (name === "listing" && arity === 0) return (stored) => struct(stored, [struct(":", [module, EVERYTHING])]);
    if (name !== "format" || arity === 1) return undefined;
    return (stored, args) => {
      const qualified = withQualifiedGoals(module, args, this.walk);
      return qualified === undefined ? inModule(module, struct(name, args)) : struct(stored, qualified);
    };
  }

  private data(module: Module, term: Term, role: ":" | "fact", outer: Module): Term {
    const isFact =
      role === "fact" && isCallable(term) && ![":-", ":", "=>", "&", "forall"].some((name) => isStruct(term, name, 2));
    if (!isFact) return module === outer ? inModule(module.name, term) : struct(":", [module.name, term]);
    const [name, args] = [nameOf(term), argsOf(term)];
    return isQualifiedName(name)
      ? term
      : callable(this.names.nameToChange(module, name, args.length, this.aids.listener), args);
  }

  /** The heads of assumed clauses must have the names that the goals under them have. */
  private assumption(module: Module, formula: Callable, within: (...roles: Role[]) => Step): Step {
    if (isStruct(formula, ":-", 2)) return within("assumed", 0);
    if (isStruct(formula, "forall", 2)) return within(undefined, "assumed");
    if (["&", ",", CONS].some((name) => isStruct(formula, name, 2))) return within("assumed", "assumed");
    if (formula === NIL || isStruct(formula, "mod", 1)) return formula;
    const [name, args] = [nameOf(formula), argsOf(formula)];
    const procedure = this.names.find(module, name, args.length, this.aids.listener);
    return callable(procedure?.name ?? this.names.nameToAwait(module, name), args);
  }
}
