// Output that depends on a goal: the program's `portray/1`, or the argument of `~@`.
import { control, type Builtin, type Builtins } from "../../engine/builtin.js";
import type { Engine } from "../../engine/engine.js";
import { Frame, type Next } from "../../engine/frames.js";
import { callNamed } from "../../engine/interpreter.js";
import { owned } from "../../engine/owners.js";
import { INTERNAL } from "../../program/library.js";
import { blame } from "../../terms/raised.js";
import { deref, type Atom, type Term } from "../../terms/term.js";

class Unanswered extends Error {
  constructor(
    readonly hook: Atom,
    readonly argument: Term,
  ) {
    super();
  }
}

/** Gives a built-in what the library's hooks have found so far. One that asks for more is run again when that is there. */
export class Hooks {
  private used = 0;

  constructor(
    private readonly engine: Engine,
    private readonly results: readonly Term[],
  ) {}

  /** The term for the writer's option `portrayed`. */
  portrayed(term: Term): Term {
    return this.engine.world.find("portray", 1) === undefined ? term : this.ask("$portray", term);
  }

  outputOf(goal: Term): string {
    return this.ask("$output_of", goal) as Atom;
  }

  private ask(hook: Atom, argument: Term): Term {
    if (this.used === this.results.length) throw new Unanswered(hook, argument);
    return deref(this.results[this.used++]);
  }
}

/** It must have no effect before it has asked for all that it needs. */
type Run = (engine: Engine, hooks: Hooks, ...args: Term[]) => boolean;

interface Call {
  readonly name: Atom;
  readonly run: Run;
  readonly args: readonly Term[];
}

/** The hooks run as ordinary goals, and so use no JavaScript stack, however deeply they print in their turn. */
export function withHooks(name: Atom, run: Run): Builtin {
  return control((engine, next, args) => attempt(engine, next, { name, run, args: args.map(deref) }, []));
}

/** As `withOptionalStream`. */
export function withHooksAndStream(
  name: Atom,
  arity: number,
  run: (engine: Engine, hooks: Hooks, stream: Term | undefined, ...args: Term[]) => boolean,
): Builtins {
  return {
    [`${name}/${arity}`]: withHooks(name, (engine, hooks, ...args) => run(engine, hooks, undefined, ...args)),
    [`${name}/${arity + 1}`]: withHooks(name, run),
  };
}

function attempt(engine: Engine, next: Frame, call: Call, results: readonly Term[]): Next {
  try {
    return call.run(engine, new Hooks(engine, results), ...call.args) ? next : undefined;
  } catch (error) {
    if (!(error instanceof Unanswered)) throw owned(blame(error, call.name, call.args.length), next);
    const result = engine.newVariable();
    const again = new Frame<Call, readonly Term[]>(resume, next, call, [...results, result]);
    return callNamed(engine, again, INTERNAL + error.hook, [error.argument, result]);
  }
}

function resume(engine: Engine, { next, a: call, b: results }: Frame<Call, readonly Term[]>): Next {
  return attempt(engine, next, call!, results!);
}
