import type { Runtime } from "../../machine/engine/runtime.js";
import type { Procedure } from "../../machine/program/procedure.js";
import { Topic } from "../../machine/state/variable.js";
import { asIs, type Walk } from "../../machine/terms/rebuild.js";
import { callable, type Callable, type Term } from "../../machine/terms/term.js";
import { Pattern } from "./pattern.js";

/** The calls of one procedure that have bound the same parts of their arguments to the same values. */
export class CallTopic extends Topic {
  constructor(
    id: number,
    readonly procedure: Procedure,
    readonly patterns: readonly Pattern[],
  ) {
    super(id);
  }

  get call(): Callable {
    return callable(
      this.procedure.name,
      this.patterns.map(({ term }) => term),
    );
  }
}

/** A topic is filed by which of its arguments are whole, then by those arguments, and then by the others. */
type Shelves = Map<string, Map<string, Map<string, CallTopic>>>;

function maskOf(patterns: readonly Pattern[]): string {
  let mask = "";
  for (const { whole } of patterns) mask += whole ? "+" : "-";
  return mask;
}

function keyOf(patterns: readonly Pattern[], mask: string, sign: "+" | "-"): string {
  let key = "";
  for (let i = 0; i < patterns.length; i++) if (mask[i] === sign) key += patterns[i].key;
  return key;
}

function within<K, V extends Map<string, unknown>>(map: Map<K, V>, key: K): V {
  if (!map.has(key)) map.set(key, new Map() as V);
  return map.get(key)!;
}

/** The calls that a live goal's actors depend on, filed so that a fact finds those that it matters to. */
export class Topics {
  private readonly byProcedure = new Map<Procedure, Shelves>();

  constructor(private readonly runtime: Runtime) {}

  of(procedure: Procedure, args: readonly Term[], walk: Walk): CallTopic {
    const patterns = args.map((arg) => new Pattern(arg, walk));
    const mask = maskOf(patterns);
    const shelf = within(within(within(this.byProcedure, procedure), mask), keyOf(patterns, mask, "+"));
    const key = keyOf(patterns, mask, "-");
    let topic = shelf.get(key);
    if (topic === undefined) {
      shelf.set(key, (topic = new CallTopic(this.runtime.newTopicId(), procedure, patterns)));
      this.runtime.enrol(topic);
    }
    return topic;
  }

  /** The topics whose calls may unify with a head that has these arguments. */
  *matching(procedure: Procedure, args: readonly Term[]): Generator<CallTopic> {
    const own = args.map((arg) => new Pattern(arg, asIs));
    for (const [mask, shelves] of this.byProcedure.get(procedure) ?? []) {
      const keyed = own.every(({ whole }, i) => whole || mask[i] === "-");
      for (const shelf of keyed ? [shelves.get(keyOf(own, mask, "+"))] : shelves.values())
        for (const topic of shelf?.values() ?? [])
          if (topic.patterns.every((pattern, i) => pattern.admits(args[i]))) yield topic;
    }
  }

  forget({ procedure, patterns }: CallTopic): void {
    const mask = maskOf(patterns);
    const shelves = this.byProcedure.get(procedure)!.get(mask)!;
    const shelf = shelves.get(keyOf(patterns, mask, "+"));
    shelf?.delete(keyOf(patterns, mask, "-"));
    if (shelf?.size === 0) shelves.delete(keyOf(patterns, mask, "+"));
  }
}
