import { control, type Builtin } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import type { ChoicePoint } from "../../engine/frames.js";
import { held } from "../../engine/attributed.js";
import { expectBound, expectNatural } from "../../terms/expect.js";
import { blame, explained, permissionError, typeError } from "../../terms/raised.js";
import { renamed } from "../../terms/template.js";
import { Struct, Var, deref, type Term, type Undoable } from "../../terms/term.js";

type Slots = Term[];

/** For each argument that has been set, the choice point to which backtracking takes it back already. */
const rememberedFor = new WeakMap<Slots, (ChoicePoint | undefined)[]>();

class Overwritten implements Undoable {
  readonly id = -1;
  private readonly value: Term;

  constructor(
    private readonly slots: Slots,
    private readonly index: number,
  ) {
    this.value = slots[index];
  }

  undo(): void {
    this.slots[this.index] = this.value;
    rememberedFor.get(this.slots)![this.index] = undefined;
  }
}

/** Once for each choice point, so that a loop of assignments does not fill the trail. */
function remember(engine: Engine, slots: Slots, index: number): void {
  if (engine.choice.below === undefined) return;
  if (!rememberedFor.has(slots)) rememberedFor.set(slots, []);
  const choices = rememberedFor.get(slots)!;
  if (choices[index] === engine.choice) return;
  choices[index] = engine.choice;
  engine.remember(new Overwritten(slots, index));
}

/** Variables that outlast backtracking. They are older than any choice point, so their bindings are always undone. */
export class LastingVariables {
  private id = -2;

  newVariable(): Var {
    return new Var(this.id--);
  }
}

/** No `test`, since compiled code may take one of those back without a choice point. */
function setting(name: string, assign: (engine: Engine, slots: Slots, index: number, value: Term) => void): Builtin {
  return control((engine, next, [position, written, value]) => {
    try {
      const index = expectNatural(position) - 1;
      const term = expectBound(written);
      if (!(term instanceof Struct)) throw typeError("compound", term);
      if (term.groundness === true || !engine.world.mayMutate)
        throw explained(permissionError("modify", "shared_term", term), `name ${name} in the program or in the goal`);
      if (index < 0 || index >= term.args.length) return undefined;
      assign(engine, term.args as Slots, index, deref(value));
      return next;
    } catch (error) {
      throw blame(error, name, 3);
    }
  });
}

export const setarg = setting("setarg", (engine, slots, index, value) => {
  remember(engine, slots, index);
  slots[index] = held(value);
});

export const nbSetarg = setting("nb_setarg", (engine, slots, index, value) => {
  slots[index] = renamed(engine.toTemplate(value), engine.runtime.parts.get(LastingVariables));
});
