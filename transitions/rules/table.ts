import type { Transition } from "../../machine/state/draft.js";
import type { Label } from "../../machine/state/phase.js";
import type { State } from "../../machine/state/state.js";
import type { Kind, Subgoal } from "../../machine/state/subgoal.js";
import type { Rules } from "./rules.js";
import { isOffered, type AnyDefinedSchema, type Schema, type SchemaDefinition, type SchemasByLabel } from "./schema.js";
import type { Strategy } from "./strategy.js";

type Attempt = (state: State, subgoal: Subgoal, rules: Rules) => Transition | State | undefined;

/** The schemas of one machine, sorted so that the step need try each once at most. */
export class SchemaTable {
  readonly definitions = new Map<Label, SchemaDefinition>();
  /** For each kind of subgoal, the schemas to try. Each comes after those that its premise rules out. */
  readonly candidates: { [K in Kind]?: Attempt[] } = {};
  /** For each schema, those that its premise rules out: its own `unless`, and any new one that comes before it. */
  readonly rivals = new Map<Label, readonly Label[]>();
  /** The schemas that are replaced or new, and those that may have to make way for a new one. */
  readonly altered: Label[] = [];
  /** Whether any definition, and so perhaps any edge, is not a standard one. */
  readonly redefines: boolean;

  /** A bare function takes the place of the schema of its label. A new label needs a definition. */
  constructor(standard: readonly AnyDefinedSchema[], strategy: Strategy, replaced: Partial<SchemasByLabel> = {}) {
    const given = Object.entries(replaced).flatMap(([label, schema]) => definitionOf(label, schema) ?? []);
    const known = [...standard, ...strategy.schemas].map(({ definition }) => definition);
    const isNew = (label: Label): boolean => !standard.some(({ definition }) => definition.label === label);
    // A new schema goes first, since the standard ones do not know to make way for it.
    const added = [...known, ...given].filter(({ label }) => isNew(label));
    for (const definition of [...added, ...known, ...given]) this.definitions.set(definition.label, definition);
    for (const label of Object.keys(replaced))
      if (!this.definitions.has(label))
        throw new RangeError(`There is no schema ${label}. To add one, make it with defineSchema.`);

    const isStandard = (own: SchemaDefinition): boolean => standard.some(({ definition }) => definition === own);
    this.redefines = ![...this.definitions.values()].every(isStandard);

    const tried: { [K in Kind]?: Label[] } = {};
    for (const definition of this.inOrder()) {
      const { label, on, unless = [] } = definition;
      const bare = given.includes(definition) ? undefined : (replaced[label] as Schema<Kind> | undefined);
      const newcomers = on.flatMap((kind) => tried[kind] ?? []).filter(isNew);
      this.rivals.set(label, [...new Set([...unless, ...newcomers])]);
      if (bare !== undefined || newcomers.length > 0 || !isStandard(definition)) this.altered.push(label);
      if (bare === undefined && !isOffered(definition, strategy)) continue;
      for (const kind of on) {
        const declined = tried[kind] ?? [];
        (this.candidates[kind] ??= []).push(
          bare ? (state, subgoal, rules) => bare(state, subgoal, { ...rules, declined }) : definition.apply,
        );
        tried[kind] = [...declined, label];
      }
    }
  }

  private inOrder(): SchemaDefinition[] {
    const ordered = new Map<Label, SchemaDefinition>();
    while (ordered.size < this.definitions.size) {
      const waiting = [...this.definitions.values()].filter(({ label }) => !ordered.has(label));
      const ready = waiting.filter(({ unless = [] }) => unless.every((rival) => ordered.has(rival)));
      if (ready.length === 0)
        throw new RangeError(
          `The "unless" of ${waiting[0].label} names a schema that is missing, or leads in a circle.`,
        );
      for (const definition of ready) ordered.set(definition.label, definition);
    }
    return [...ordered.values()];
  }
}

function definitionOf(label: Label, schema: unknown): SchemaDefinition | undefined {
  if (typeof schema !== "function") throw new TypeError(`The schema ${label} must be a function.`);
  const { definition } = schema as Partial<AnyDefinedSchema>;
  return definition?.label === label ? definition : undefined;
}
