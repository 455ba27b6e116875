// From a goal as a module has written it to the same goal with stored names, which runs like any other.
import { isConnective } from "../../database/clause.js";
import { inModule, isQualifiedName, stripModule } from "../../database/qualified.js";
import { INTERNAL } from "../../program/library.js";
import type { Walk } from "../../terms/rebuild.js";
import { CONS, NIL, Var, argsOf, callable, isCallable, isStruct, nameOf, struct } from "../../terms/term.js";
import type { Callable, Struct, Term } from "../../terms/term.js";
import { rolesOf, type Role } from "./arguments.js";
import { withQualifiedGoals } from "./format.js";
import type { Module } from "./module.js";
import type { Listener, Names } from "./names.js";
import { Branch, rewrite } from "./rewrite.js";

interface Context {
  readonly module: Module;
  readonly role: NonNullable<Role>;
}

type Step = Term | Branch<Context>;

/** In a grammar body, the added arguments pass through the control constructs. */
export function passesArguments(goal: Term): goal is Struct & { readonly passes: true } {
  return isConnective(goal) || isStruct(goal, "|", 2) || isStruct(goal, "\\+", 1) || isStruct(goal, "@", 1);
}

export class Resolver {
  /** Whether it has met a goal that would go wrong if it ran as it is written, though no two modules share a name. */
  needsModule = false;

  constructor(
    private readonly names: Names,
    private readonly walk: Walk,
    private readonly listener?: Listener,
  ) {}

  /** What is not known yet becomes `M:G`, and is resolved when it runs. */
  resolve(module: Module, goal: Term, extra: number): Term {
    return rewrite<Context>(goal, { module, role: extra }, (term, context) => this.step(term, context));
  }

  private step(written: Term, { module: outer, role }: Context): Step {
    const [name, term] = stripModule(outer.name, written, this.walk);
    const module = name === outer.name ? outer : this.names.module(name);
    if (role === ":" || role === "fact") return this.data(module, term, role, outer);
    if (module === this.names.user || isStruct(term, ":", 2)) return term;
    if (term instanceof Var) return role === "assumed" ? term : inModule(name, term);
    if (!isCallable(term)) return term;
    const inner = (each: Role): Context | undefined => (each === undefined ? undefined : { module, role: each });
    const within = (...roles: Role[]): Step => new Branch(nameOf(term), argsOf(term), roles.map(inner));
    if (role === "^") return isStruct(term, "^", 2) ? within(undefined, "^") : this.goal(module, term, 0);
    if (role === "assumed") return this.assumption(module, term, within);
    if (role > 0 && (term === NIL || term === "!" || term === "{}" || isStruct(term, CONS, 2))) return term;
    if (role > 0 && isStruct(term, "{}", 1)) return within(0);
    return passesArguments(term) && (role === 0 || role === 2) ? within(role, role) : this.goal(module, term, role);
  }

  private goal(module: Module, goal: Callable, extra: number): Step {
    const { names } = this;
    const [name, args] = [nameOf(goal), argsOf(goal)];
    if (isQualifiedName(name)) return goal;
    const procedure = names.find(module, name, args.length + extra, this.listener);
    if (procedure === undefined) return callable(names.nameToAwait(module, name), args);
    const stored = name.startsWith(INTERNAL) ? name : names.nameToCall(procedure);
    if (procedure.origin === "library") {
      this.needsModule ||= stored !== name || name === "strip_module" || name === "context_module";
      if (name === "context_module")
        return extra > 0 ? inModule(module.name, goal) : struct("=", [args[0], module.name]);
      if (name === "format" && extra === 0 && args.length > 1)
        return struct(stored, withQualifiedGoals(module.name, args, this.walk));
      if (name === CONS) return struct(`${INTERNAL}consult`, [inModule(module.name, goal)]);
    }
    const roles = rolesOf(names, procedure, args, this.walk);
    if (roles.length === 0) return stored === name ? goal : callable(stored, args);
    if (roles.some((role, i) => role !== undefined && i >= args.length)) return inModule(module.name, goal);
    return new Branch(
      stored,
      args,
      roles.map((role) => (role === undefined ? undefined : { module, role })),
    );
  }

  private data(module: Module, term: Term, role: ":" | "fact", outer: Module): Term {
    const isFact =
      role === "fact" &&
      isCallable(term) &&
      !isStruct(term, ":-", 2) &&
      !isStruct(term, ":", 2) &&
      !isStruct(term, "=>", 2);
    if (!isFact) return module === outer ? inModule(module.name, term) : struct(":", [module.name, term]);
    const [name, args] = [nameOf(term), argsOf(term)];
    return isQualifiedName(name)
      ? term
      : callable(this.names.nameToChange(module, name, args.length, this.listener), args);
  }

  /** The heads of assumed clauses must have the names that the goals under them have. */
  private assumption(module: Module, formula: Callable, within: (...roles: Role[]) => Step): Step {
    if (isStruct(formula, ":-", 2)) return within("assumed", 0);
    if (isStruct(formula, "forall", 2)) return within(undefined, "assumed");
    if (["&", ",", CONS].some((name) => isStruct(formula, name, 2))) return within("assumed", "assumed");
    if (formula === NIL || isStruct(formula, "mod", 1)) return formula;
    const [name, args] = [nameOf(formula), argsOf(formula)];
    const procedure = this.names.find(module, name, args.length, this.listener);
    return callable(procedure?.name ?? this.names.nameToAwait(module, name), args);
  }
}
