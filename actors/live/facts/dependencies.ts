import type { Store } from "../../../machine/collections/store.js";
import { CallIndex } from "../../../machine/database/call-index.js";
import type { Caller } from "../../../machine/database/clause-table.js";
import type { ReadListener, Runtime } from "../../../machine/engine/runtime.js";
import type { Procedure } from "../../../machine/program/procedure.js";
import type { Position } from "../../../machine/state/position.js";
import { BLANK, Binding, FIRST_VERSION, type Dependency } from "../../../machine/state/variable.js";
import type { Term } from "../../../machine/terms/term.js";
import { DependencyRegistry, SourcePart, callBehind, type SourceCall } from "../../sources.js";
import { FactCall } from "./fact-call.js";

/** The calls to facts and sources that a live goal's actors have made, for as long as somebody reads them. */
export class LiveDependencies implements ReadListener {
  readonly factCalls = new CallIndex<Procedure, FactCall>((procedure, patterns) =>
    this.registry.add((id) => new FactCall(id, procedure, patterns)),
  );
  private registry!: DependencyRegistry;
  /** Those that may have no reader once the change is over. */
  private doubtful: Dependency[] = [];

  /** From now on, each new dependency of the runtime's gets its first value from ω, who stands at `outside`. */
  attach(runtime: Runtime, outside: Position): void {
    this.registry = runtime.parts.get(DependencyRegistry);
    this.registry.onAdded = (dependency) => {
      const first = new Binding(dependency.id, dependency, FIRST_VERSION, outside, true, undefined);
      dependency.content = BLANK.withImposed(first);
      this.doubt(dependency);
    };
  }

  get sourceCalls(): ReadonlyMap<string, SourceCall> {
    return this.registry.sourceCalls;
  }

  read(procedure: Procedure, args: readonly Term[], caller: Caller): void {
    caller.depend(this.factCalls.enter(procedure, args, (part) => caller.walk(part)));
  }

  doubt(dependency: Dependency): void {
    this.doubtful.push(dependency);
  }

  /** Forgets the dependencies that nobody reads on this board. */
  tidy(board: Store): void {
    this.registry.endRound();
    if (this.doubtful.length === 0) return;
    for (const dependency of this.doubtful) {
      if (board.get(dependency)!.readers !== undefined) continue;
      const call = callBehind(dependency);
      if (dependency instanceof SourcePart) dependency.whole.parts.delete(dependency.key);
      if (call === undefined) this.factCalls.forget(dependency as FactCall);
      else if (call.parts.size === 0 && board.get(call)!.readers === undefined)
        this.registry.sourceCalls.delete(call.text);
    }
    this.doubtful = [];
  }
}
