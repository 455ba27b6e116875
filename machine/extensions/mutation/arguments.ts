import { control, type Builtin } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import type { ChoicePoint } from "../../engine/frames.js";
import { held } from "../../engine/attributed.js";
import { expectBound, expectNatural } from "../../terms/expect.js";
import { blame, explained, permissionError, typeError } from "../../terms/raised.js";
import { renamed } from "../../terms/template.js";
import { Struct, Var, deref, setArg, type Term, type Undoable } from "../../terms/term.js";

/** For each argument that has been set, the choice point to which backtracking takes it back already. */
const rememberedFor = new WeakMap<Struct, (ChoicePoint | undefined)[]>();

class Overwritten implements Undoable {
  readonly id = -1;
  private readonly value: Term;

  constructor(
    private readonly term: Struct,
    private readonly index: number,
  ) {
    this.value = term.arg(index);
  }

  undo(): void {
    setArg(this.term, this.index, this.value);
    rememberedFor.get(this.term)![this.index] = undefined;
  }
}

/** Once for each choice point, so that a loop of assignments does not fill the trail. */
function remember(engine: Engine, term: Struct, index: number): void {
  if (engine.choice.below === undefined) return;
  if (!rememberedFor.has(term)) rememberedFor.set(term, []);
  const choices = rememberedFor.get(term)!;
  if (choices[index] === engine.choice) return;
  choices[index] = engine.choice;
  engine.remember(new Overwritten(term, index));
}

/** Variables that outlast backtracking. They are older than any choice point, so their bindings are always undone. */
export class LastingVariables {
  private id = -2;

  newVariable(): Var {
    return new Var(this.id--);
  }
}

/** No `test`, since compiled code may take one of those back without a choice point. */
function setting(name: string, assign: (engine: Engine, term: Struct, index: number, value: Term) => void): Builtin {
  return control((engine, next, [position, written, value]) => {
    try {
      const index = expectNatural(position) - 1;
      const term = expectBound(written);
      if (!(term instanceof Struct)) throw typeError("compound", term);
      if (term.groundness === true || !engine.world.mayMutate)
        throw explained(permissionError("modify", "shared_term", term), `name ${name} in the program or in the goal`);
      if (index < 0 || index >= term.arity) return undefined;
      assign(engine, term, index, deref(value));
      return next;
    } catch (error) {
      throw blame(error, name, 3);
    }
  });
}

export const setarg = setting("setarg", (engine, term, index, value) => {
  remember(engine, term, index);
  setArg(term, index, held(value));
});

export const nbSetarg = setting("nb_setarg", (engine, term, index, value) => {
  setArg(term, index, renamed(engine.toTemplate(value), engine.runtime.parts.get(LastingVariables)));
});
