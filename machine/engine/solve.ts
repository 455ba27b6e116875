import { keepSpecimen } from "../specimens.js";
import { rebuild } from "../terms/rebuild.js";
import { instantiate, type Slots } from "../terms/template.js";
import { deref, shareGroundTerms, type Term, type Var } from "../terms/term.js";
import type { Engine } from "./engine.js";
import { ANSWERED, Frame, PAUSED } from "./frames.js";
import { calling } from "./interpreter.js";
import type { Runtime } from "./runtime.js";

/** Connects the variables of a goal to the engine's, which alone can be bound. */
export interface Scope {
  /** The lowest id that the engine may give a variable. */
  readonly firstId: number;
  /** The goal with the engine's variables in place of its own. */
  copyIn(goal: Term, engine: Engine): Term;
  /** Hears which facts and sources the goal consults. */
  depend?(dependency: Var): void;
}

/** The one way into the engine: for the actors' plain goals, DL's conditions and KELPS's alike. A frame must lead to `ANSWERED`. */
export function solve(goal: Term | Frame, runtime: Runtime, scope: Scope): Search {
  return new Search(goal, runtime, scope);
}

/** A search under way. After each answer, the scope's variables hold its bindings. */
export class Search {
  private engine: Engine | undefined;
  private start: Frame | undefined;

  constructor(goal: Term | Frame, runtime: Runtime, scope: Scope) {
    const engine = (this.engine = runtime.borrowEngine());
    engine.reset(scope.firstId);
    engine.dependent = scope;
    const wasSharing = shareGroundTerms(!runtime.world.mayMutate);
    try {
      this.start = goal instanceof Frame ? goal : calling(ANSWERED, scope.copyIn(goal, engine));
    } finally {
      shareGroundTerms(wasSharing);
    }
  }

  /** False once it is known that no further answer can come. */
  get more(): boolean {
    return this.engine !== undefined;
  }

  /** Throws `Raised` for an uncaught ball. It pauses only if the runtime can wait, and must then be asked again. */
  next(): "answer" | "none" | "paused" {
    const { engine, start } = this;
    if (engine === undefined) return "none";
    this.start = undefined;
    const stop = engine.run(start);
    if (stop === PAUSED) return "paused";
    if (stop !== ANSWERED || engine.choice.below === undefined) this.close();
    return stop === ANSWERED ? "answer" : "none";
  }

  /** Gives up the remaining answers. The bindings of the last one stay. */
  close(): void {
    const { engine } = this;
    if (engine === undefined) return;
    this.engine = engine.dependent = undefined;
    engine.reset(0);
    engine.runtime.returnEngine(engine);
  }
}

/** The scope of a template: each variable stands for the term in its slot, or else for a new variable. */
export class SlotScope implements Scope {
  readonly firstId = 0;

  constructor(private readonly slots: Slots = []) {}

  copyIn(term: Term, engine: Engine): Term {
    return instantiate(term, this.slots, engine);
  }

  /** What each slot stands for in the last answer. */
  values(): Slots {
    return this.slots.map((term) => (term === undefined ? term : rebuild(term, deref)));
  }
}

keepSpecimen(SlotScope);
