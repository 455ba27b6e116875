import { USER, stripModule } from "../database/qualified.js";
import { HaltError, LimitError, type Diagnostic } from "../errors.js";
import { describeBall } from "../program/messages.js";
import type { Procedure } from "../program/procedure.js";
import type { Site } from "../program/sites.js";
import type { World } from "../program/world.js";
import type { Place, ReadTerm } from "../syntax/reader.js";
import { writeTerm } from "../syntax/writer.js";
import { PrologError } from "../terms/prolog-error.js";
import { Raised } from "../terms/raised.js";
import { asIs } from "../terms/rebuild.js";
import type { Template } from "../terms/template.js";
import type { Atom, Term } from "../terms/term.js";
import { errorAt, loadError } from "./diagnostics.js";
import { LoadHistory, type Contribution } from "./history.js";
import { cannotLoad } from "./sources.js";

export type { Site };

export interface Postponed {
  readonly goal: Template;
  readonly site: Site;
}

export type Claim = (read: ReadTerm, site: Site) => boolean;

/** What a source shares with the files that it includes. */
export interface Unit {
  readonly contribution: Contribution;
  readonly initializations: Postponed[];
  readonly checks: { singleton: boolean; discontiguous: boolean };
  /** The procedure of the last clause. */
  latest: Procedure | undefined;
  readonly warnedOf: Set<Procedure>;
  /** For a language whose sentences stand among Prolog's clauses. True if the term is one of those, and so no clause. */
  readonly claim?: Claim | undefined;
}

/** A text that is being read. */
export interface Reading {
  readonly name: string;
  readonly path: string | undefined;
  readonly unit: Unit;
  /** The term that is being loaded, or the goal that was postponed from there. */
  site: Site | undefined;
  /** A term of it has been expanded to `end_of_file`. */
  hasEnded?: true;
}

const MOST_NESTED = 100;

/** One call of `consult`, with all the files that it draws in. It goes on after an error, to find the rest. */
export class Load {
  readonly errors: Diagnostic[] = [];
  /** The innermost is last. */
  readonly readings: Reading[] = [];
  /** The places that will outlast the load, in the texts that are being read. */
  readonly kept: Place[] = [];
  /** The messages of the errors that the program's hooks have thrown. */
  readonly hookFaults = new Set<string>();
  main: Postponed | undefined = undefined;
  private readonly putOff: Postponed[] = [];
  private depth = 0;

  constructor(
    readonly world: World,
    readonly history: LoadHistory,
  ) {}

  /** The module that clauses go into. */
  get module(): Atom {
    const contribution = this.readings.at(-1)?.unit.contribution;
    return contribution?.module ?? contribution?.into ?? USER;
  }

  error({ file, place }: Site, message: string): void {
    this.errors.push(errorAt(file, place, message));
  }

  warn({ file, place }: Site, message: string): void {
    this.world.host.onWarning?.({ ...errorAt(file, place, message), severity: "warning" });
  }

  /** For a load that a running goal has asked for, which takes JavaScript stack. */
  nest(work: () => void): void {
    if (this.depth === MOST_NESTED)
      throw cannotLoad(this.readings.at(-1)!.name, `files are nested ${MOST_NESTED} deep`);
    this.depth++;
    try {
      work();
    } finally {
      this.depth--;
    }
  }

  /** Records an error of the program's, and throws any other on. */
  blame(site: Site, error: unknown): void {
    if (error instanceof Raised) this.error(site, describeBall(error.ball, this.world));
    else if (error instanceof PrologError) this.error(site, error.message);
    else throw error;
  }

  /** Runs a directive, unless the host only reads the program and can do without it. */
  offer(directive: Postponed): void {
    const runs = this.world.host.runsDirective?.(directive.goal.term, this.world) ?? true;
    if (runs === "if needed") this.putOff.push(directive);
    if (runs !== true) return;
    this.catchUp(directive.goal.term);
    this.run(directive);
  }

  /** Runs the directives that were put off, if the goal may depend on them. */
  catchUp(goal: Term): void {
    if (this.putOff.length > 0 && this.world.host.needsEarlier?.(goal, this.world) === true)
      for (const directive of this.putOff.splice(0)) this.run(directive);
  }

  /** Runs a directive's goal. To fail is a warning, and to throw is an error. */
  run({ goal, site }: Postponed): boolean {
    try {
      if (this.world.prove(goal) !== undefined) return true;
      const shown = writeTerm(stripModule(USER, this.world.shown(goal.term), asIs)[1], {
        operators: this.world.operators,
        quoted: true,
        maxDepth: 8,
      });
      this.warn(site, `the directive failed: ${shown}`);
    } catch (error) {
      if (!this.passesOver(error)) this.blame(site, error);
    }
    return false;
  }

  /** A program that is only being read goes on to its end. */
  private passesOver(error: unknown): boolean {
    return this.world.host.runsDirective !== undefined && (error instanceof HaltError || error instanceof LimitError);
  }
}

/** Does the work as part of the load under way, or else as a load of its own, which throws if it met errors. */
export function loading(world: World, work: (load: Load) => void): void {
  const history = world.parts.get(LoadHistory);
  const { current } = history;
  if (current !== undefined) return current.nest(() => work(current));
  const load = (history.current = new Load(world, history));
  try {
    work(load);
    if (load.main !== undefined && load.errors.length === 0 && world.host.runsDirective === undefined)
      throw new HaltError(load.run(load.main) ? 0 : 1);
  } catch (error) {
    // A halt must not hide the errors before it, and they may well be why a limit was reached.
    if (load.errors.length === 0 || !(error instanceof HaltError || error instanceof LimitError)) throw error;
  } finally {
    history.current = undefined;
    world.modulesInUse?.settle();
  }
  if (load.errors.length > 0) throw loadError(load.errors);
}
