// The attributes that a program keeps for itself, each under the name of a module that has its hooks.
import { Attributed, held, type AttributeKind } from "../../engine/attributed.js";
import { test, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import type { Frame, Next } from "../../engine/frames.js";
import { callGoal } from "../../engine/interpreter.js";
import { expectAtom } from "../../terms/expect.js";
import { isoError } from "../../terms/raised.js";
import { NIL, Var, struct, type Atom, type Term } from "../../terms/term.js";

class OwnAttribute implements AttributeKind<Term> {
  constructor(readonly module: Atom) {}

  bound(engine: Engine, next: Frame, value: Term, other: Term): Next {
    return callGoal(engine, next, struct(":", [this.module, struct("attr_unify_hook", [value, other])]));
  }

  goals(variable: Attributed, value: Term): Term[] {
    return [struct("put_attr", [variable, this.module, value])];
  }
}

class OwnAttributes {
  readonly byModule = new Map<Atom, OwnAttribute>();
}

function kindOf({ world }: Engine, name: Term): OwnAttribute {
  const [{ byModule }, module] = [world.parts.get(OwnAttributes), expectAtom(name)];
  if (!byModule.has(module)) byModule.set(module, new OwnAttribute(module));
  return byModule.get(module)!;
}

function get(engine: Engine, variable: Term, module: Term): Term | undefined {
  const kind = kindOf(engine, module);
  return variable instanceof Attributed ? variable.get(kind) : undefined;
}

function put(engine: Engine, variable: Term, module: Term, value: Term): boolean {
  if (!(variable instanceof Var)) throw isoError(struct("uninstantiation_error", [variable]));
  const kind = kindOf(engine, module);
  Attributed.from(variable, engine).put(kind, held(value));
  return true;
}

export const ownAttributeBuiltins: Builtins = {
  "put_attr/3": test(put),

  "get_attr/3": test((engine, variable, module, value) => {
    const found = get(engine, variable, module);
    return found !== undefined && engine.unify(value, found);
  }),

  "del_attr/2": test((engine, variable, module) => {
    if (get(engine, variable, module) !== undefined) (variable as Attributed).put(kindOf(engine, module), undefined);
    return true;
  }),

  "get_attrs/2": test((engine, variable, chain) => {
    let found: Term = NIL;
    if (variable instanceof Attributed)
      for (const [kind, value] of variable.attributes.toReversed())
        if (kind instanceof OwnAttribute) found = struct("att", [kind.module, value as Term, found]);
    return found !== NIL && engine.unify(chain, found);
  }),

  "del_attrs/1": test((_, variable) => {
    if (variable instanceof Attributed) for (const [kind] of variable.attributes) variable.put(kind, undefined);
    return true;
  }),

  "$restore_attr/3": test((engine, variable, module, value) => {
    if (variable instanceof Var && get(engine, variable, module) === undefined)
      return put(engine, variable, module, value);
    const fresh = engine.newVariable();
    return put(engine, fresh, module, value) && engine.unify(fresh, variable);
  }),
};
