import { charge } from "../effort.js";
import { test, type Builtin, type Builtins } from "../engine/builtin.js";
import type { Engine } from "../engine/engine.js";
import { MAX_ARITY } from "../program/flags.js";
import { compareTerms } from "../terms/compare.js";
import {
  expectAtom,
  expectBound,
  expectInteger,
  expectList,
  expectNatural,
  expectPartialList,
  splitList,
} from "../terms/expect.js";
import { domainError, instantiationError, representationError, typeError } from "../terms/raised.js";
import { someVariable, variablesOf } from "../terms/rebuild.js";
import {
  CONS,
  Float,
  NIL,
  Struct,
  Var,
  callable,
  deref,
  isCallable,
  isInteger,
  isNumeric,
  list,
  packed,
  smallStruct,
  struct,
  type Term,
} from "../terms/term.js";

function typeTest(holds: (term: Term) => boolean): Builtin {
  return test((_, term) => holds(term));
}

/** A literal is many times quicker than `Array.from`, and has no room to spare. */
const SMALL_ARRAYS: readonly ((engine: Engine) => Var[])[] = [
  (engine) => [engine.newVariable()],
  (engine) => [engine.newVariable(), engine.newVariable()],
  (engine) => [engine.newVariable(), engine.newVariable(), engine.newVariable()],
  (engine) => [engine.newVariable(), engine.newVariable(), engine.newVariable(), engine.newVariable()],
];

export function newVariables(engine: Engine, count: number): Var[] {
  engine.reserve(count);
  if (count <= SMALL_ARRAYS.length) return SMALL_ARRAYS[count - 1]?.(engine) ?? [];
  const variables: Var[] = [];
  for (let i = 0; i < count; i++) {
    charge(2);
    variables.push(engine.newVariable());
  }
  // Without the room to spare.
  return variables.slice();
}

function expectCompound(argument: Term): Struct {
  const term = expectBound(argument);
  if (!(term instanceof Struct)) throw typeError("compound", term);
  return term;
}

function functor(engine: Engine, term: Term, name: Term, arity: Term): boolean {
  if (term instanceof Struct) return engine.unify(name, term.name) && engine.unify(arity, term.arity);
  if (!(term instanceof Var)) return engine.unify(name, term) && engine.unify(arity, 0);
  if (name instanceof Var || arity instanceof Var) throw instantiationError();
  if (name instanceof Struct) throw typeError("atomic", name);
  const count = expectNatural(arity);
  if (count > MAX_ARITY) throw representationError("max_arity");
  // New variables cannot hold this one, so there is no occurs check.
  engine.set(term, count === 0 ? name : packed(expectAtom(name), newVariables(engine, count), false));
  return true;
}

function univ(engine: Engine, term: Term, parts: Term): boolean {
  if (!(term instanceof Var)) {
    expectPartialList(parts);
    return engine.unify(parts, term instanceof Struct ? smallStruct(CONS, term.name, list(term.args)) : list([term]));
  }
  const items = expectList(parts);
  const name = items.at(0);
  const args = items.slice(1);
  if (name === undefined) throw domainError("non_empty_list", NIL);
  if (args.length > MAX_ARITY) throw representationError("max_arity");
  if (args.length > 0) return engine.unify(term, struct(expectAtom(name), args));
  if (name instanceof Struct) throw typeError("atomic", name);
  return engine.unify(term, expectBound(name));
}

/** Unifies with the occurs check, whatever the flag says. */
function unifySoundly(engine: Engine, left: Term, right: Term): boolean {
  const { flags } = engine;
  const before = flags.occursCheck;
  flags.occursCheck = true;
  try {
    return engine.unify(left, right);
  } finally {
    flags.occursCheck = before;
  }
}

export function subsumes(engine: Engine, general: Term, specific: Term): boolean {
  const before = variablesOf(specific, deref);
  return engine.tentatively(() => {
    if (!unifySoundly(engine, general, specific)) return false;
    const after = before.map(deref);
    return after.every((each) => each instanceof Var) && new Set(after).size === after.length;
  });
}

function areVariants(engine: Engine, left: Term, right: Term): boolean {
  return compareTerms(engine.toTemplate(left).term, engine.toTemplate(right).term) === 0;
}

function numberVariables(engine: Engine, term: Term, start: Term, end: Term): boolean {
  let next = Number(expectInteger(start));
  for (const variable of variablesOf(term, deref)) {
    charge(2);
    engine.set(variable, struct("$VAR", [next++]));
  }
  return engine.unify(end, next);
}

export const termBuiltins: Builtins = {
  "var/1": typeTest((term) => term instanceof Var),
  "nonvar/1": typeTest((term) => !(term instanceof Var)),
  "atom/1": typeTest((term) => typeof term === "string"),
  "number/1": typeTest(isNumeric),
  "integer/1": typeTest(isInteger),
  "float/1": typeTest((term) => term instanceof Float),
  "atomic/1": typeTest((term) => !(term instanceof Var || term instanceof Struct)),
  "compound/1": typeTest((term) => term instanceof Struct),
  "callable/1": typeTest(isCallable),
  "is_list/1": typeTest((term) => splitList(term).tail === NIL),
  "ground/1": typeTest((term) => !someVariable(term, deref, () => true)),
  "acyclic_term/1": typeTest(isAcyclic),

  "\\=/2": test((engine, left, right) => !engine.unifiable(left, right)),
  "unify_with_occurs_check/2": test(unifySoundly),
  "subsumes_term/2": test(subsumes),
  "=@=/2": test(areVariants),
  "\\=@=/2": test((engine, left, right) => !areVariants(engine, left, right)),

  "functor/3": test(functor),
  "arg/3": test((engine, index, term, arg) => {
    if (index instanceof Var || term instanceof Var) throw instantiationError();
    expectInteger(index);
    const found = expectCompound(term).arg(expectNatural(index) - 1);
    return found !== undefined && engine.unify(arg, found);
  }),
  "=../2": test(univ),
  "compound_name_arguments/3": test((engine, term, name, args) =>
    term instanceof Var
      ? engine.unify(term, callable(expectAtom(name), expectList(args)))
      : engine.unify(name, expectCompound(term).name) && engine.unify(args, list(expectCompound(term).args)),
  ),
  "compound_name_arity/3": test((engine, term, name, arity) =>
    functor(engine, term instanceof Var ? term : expectCompound(term), name, arity),
  ),
  "copy_term/2": test((engine, term, copy) => engine.unify(copy, engine.fromTemplate(engine.toTemplate(term)))),
  "term_variables/2": test((engine, term, variables) => {
    expectPartialList(variables);
    return engine.unify(variables, list(variablesOf(term, deref)));
  }),
  "numbervars/3": test(numberVariables),
};

/** Depth first. A cycle is a way back to a compound that is still open. */
function isAcyclic(root: Term): boolean {
  const isOpen = new Map<Struct, boolean>();
  const pending: (Term | { readonly close: Struct })[] = [root];
  while (pending.length > 0) {
    const task = pending.pop()!;
    if (typeof task === "object" && "close" in task) {
      isOpen.set(task.close, false);
      continue;
    }
    const term = deref(task);
    if (!(term instanceof Struct) || isOpen.get(term) === false) continue;
    if (isOpen.has(term)) return false;
    charge(4 * term.arity);
    isOpen.set(term, true);
    pending.push({ close: term });
    for (const arg of term.args) pending.push(arg);
  }
  return true;
}
