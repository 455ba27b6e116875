import type { Keeper } from "../../actors/live/keeper.js";
import { FIRST_VERSION } from "../../actors/live/runtime.js";
import { facetOf, isSource, sourceCall, type SourceCall } from "../../actors/sources.js";
import { Actor, OUTSIDE } from "../../machine/state/actor.js";
import { establish, share } from "../../machine/state/board.js";
import type { Draft } from "../../machine/state/draft.js";
import { byId, insert, type IdSet } from "../../machine/state/id-set.js";
import { prepend } from "../../machine/state/list.js";
import { Position } from "../../machine/state/position.js";
import { Sight } from "../../machine/state/sight.js";
import { bareProof, type State } from "../../machine/state/state.js";
import { END } from "../../machine/state/subgoal.js";
import { BLANK, Binding, Variable } from "../../machine/state/variable.js";
import { asIs } from "../../machine/terms/rebuild.js";
import { argsOf, indicator, nameOf, type Callable, type Struct, type Term } from "../../machine/terms/term.js";
import { writeq } from "../../actors/answer.js";
import { settled } from "../../transitions/change.js";
import { draftOf, type Inputs } from "../../transitions/rules.js";
import { StoreError } from "./errors.js";
import type { ActorRecord, ReadRecord, Records, SourceRecord } from "./records.js";
import { decodeTerm, readRows, type VariableRow } from "./terms.js";

/** Rebuilds a committed state from its records. Nothing is proved: the board follows from the actors' results. */
export function restoreProof(keeper: Keeper, records: Records, inputs: Inputs): State {
  return new Restorer(keeper, records).restore(inputs);
}

class Restorer {
  private readonly draft: Draft;
  private readonly actors = new Map<number, Actor>();
  private readonly variables = new Map<number, Variable>();
  private readonly owners = new Map<Variable, number | null>();
  private readonly sources = new Map<string, SourceCall>();
  private readonly bindings: Binding[] = [];

  constructor(
    private readonly keeper: Keeper,
    private readonly records: Records,
  ) {
    this.draft = draftOf(keeper.state, keeper.machine.rules);
    this.draft.fresh = records.head.fresh;
    this.actors.set(OUTSIDE, this.draft.actor);
  }

  restore(inputs: Inputs): State {
    const { draft, records } = this;
    const { rules } = this.keeper.machine;
    for (const [text, record] of records.all<string, SourceRecord>("source"))
      this.sources.set(text, this.source(record));
    if (rules.strategy.informed) rules.strategy.setInputs(draft, inputs, END);

    const stored = records.all<number, ActorRecord>("actor");
    const terms = this.createActors(stored);
    for (const [variable, owner] of this.owners) {
      const actor = this.actors.get(owner ?? OUTSIDE) ?? draft.actor;
      // No proof has this generation, so the variable is left over for whichever comes next.
      draft.post(variable, BLANK.withHome(new Position(actor, -1, 0)));
    }
    stored.forEach(([id, record], i) => this.restoreResult(this.actors.get(id)!, record, terms[i]));
    // In order, so that the latest override stands. An input stands over them all.
    for (const binding of this.bindings.sort(byId))
      if (!binding.imposed || draft.entry(binding.variable).imposed?.maker.id !== OUTSIDE) establish(draft, binding);
    if (!rules.strategy.informed) {
      rules.strategy.published(draft, prepend(this.bindings.toReversed()), rules);
      rules.strategy.conflict(draft, rules);
    }
    return draft.state();
  }

  /** A parent is older than its children, so it has been made by the time that they need it. */
  private createActors(stored: readonly [number, ActorRecord][]): Term[][] {
    const places = new Map<number, Position>();
    let all: IdSet<Actor>;
    const terms = stored.map(([id, record]) => {
      const own = readRows(record.terms, (row) => this.variable(row));
      const [parent, generation, slot] = record.place;
      const actor = new Actor(
        id,
        own[record.goal],
        places.get(id) ?? new Position(this.actors.get(parent)!, generation, slot),
      );
      for (const [child, at] of record.children) places.set(child, new Position(actor, record.generation, at));
      this.actors.set(id, actor);
      all = insert(all, actor);
      return own;
    });
    this.draft.census = { actors: all, size: stored.length, nextId: this.records.head.nextActor };
    return terms;
  }

  private restoreResult(actor: Actor, record: ActorRecord, terms: readonly Term[]): void {
    const { draft } = this;
    const at = (slot: number): Position => new Position(actor, record.generation, slot);
    share(draft, actor);
    let sight = Sight.at(at(0));
    for (const read of record.reads) {
      const [variable, seen] =
        "seen" in read ? [terms[read.variable] as Variable, terms[read.seen]] : [this.topic(read), FIRST_VERSION];
      while (sight.position.slot < read.slot) sight = sight.advanced();
      sight = sight.noting(variable, seen, sight.readOf(variable));
      const entry = draft.entry(variable);
      draft.post(variable, entry.withReaders(insert(entry.readers, actor)));
    }
    const made = record.made.map(({ id, slot, variable, value, imposed = false, final }) => {
      const whole = final && { value: terms[final[0]], from: at(final[1]) };
      return new Binding(id, terms[variable] as Variable, terms[value], at(slot), imposed, whole);
    });
    for (const binding of made) this.bindings.push(binding);
    const children = prepend(record.children.map(([id]) => this.actors.get(id)!).reverse());
    const result = settled(
      bareProof(actor),
      { children, made: prepend(made.reverse()) },
      sight.committed(record.chose),
    );
    draft.results = draft.results.set(actor, result);
  }

  private variable([tag, name, owner]: VariableRow): Term {
    if (tag === "n") return this.keeper.machine.goal.names.get(name as string)!;
    const id = name as number;
    if (!this.variables.has(id))
      this.owners.set(this.variables.set(id, new Variable(id)).get(id)!, owner as number | null);
    return this.variables.get(id)!;
  }

  private topic(read: Exclude<ReadRecord, { seen: number }>): Variable {
    const { runtime } = this.keeper;
    if ("source" in read) {
      const whole = this.sources.get(read.source)!;
      return read.facet === undefined ? whole : facetOf(runtime, whole, read.facet);
    }
    const call = decodeTerm(read.facts) as Callable;
    return runtime.topics.of(runtime.world.link(nameOf(call), argsOf(call).length), argsOf(call), asIs);
  }

  private source(record: SourceRecord): SourceCall {
    const { runtime } = this.keeper;
    const terms = readRows(record.terms);
    const { name, args } = terms[record.call] as Struct;
    const builtin = runtime.world.find(name, args.length)?.builtin;
    if (!isSource(builtin)) {
      const shown = writeq(indicator(name, args.length), runtime.world.operators);
      throw new StoreError("changed", `The stored goal reads the source ${shown}, which this program lacks.`);
    }
    const [call] = sourceCall(runtime, name, args.slice(0, -1), builtin.source);
    call.value = record.value === null ? undefined : terms[record.value];
    return call;
  }
}
