import { Transition } from "../../machine/state/draft.js";
import type { Label } from "../../machine/state/phase.js";
import type { AnyDefinedSchema, AnySchema } from "../../transitions/rules/schema.js";
import { schemas } from "../../transitions/strategies/catalogue.js";
import type { LawOptions } from "../laws/case.js";

/** Counts the transitions that each schema makes. Trying a schema whose premise does not hold counts for nothing. */
export class Firings {
  /** The same machine, with a counter. The standard schemas stay as they are, or the fast paths would be off. */
  readonly options: LawOptions;
  private readonly fired = new Map<Label, number>(Object.keys(schemas).map((label) => [label, 0]));
  /** The last transition that a replacement made. It may bear any label, so the label does not say who made it. */
  private latest: { readonly maker: Label; readonly transition: Transition } | undefined;
  private readonly idle = new Set<Label>();

  constructor(machine: LawOptions) {
    const replaced = Object.entries(machine.schemas ?? {}).map(([label, schema]) => {
      if (schema === schemas[label]) return [label, schema] as const;
      this.fired.set(label, 0);
      this.idle.add(label);
      return [label, this.signing(label, schema!)] as const;
    });
    this.options = {
      ...machine,
      schemas: replaced.length > 0 ? Object.fromEntries(replaced) : undefined,
      onTransition: (transition, before) => {
        this.count(transition);
        machine.onTransition?.(transition, before);
      },
    };
  }

  counts(): Record<string, number> {
    return Object.fromEntries(this.fired);
  }

  /** The labels of the replaced and added schemas that have made no step. */
  neverFired(): Label[] {
    return [...this.idle];
  }

  private count(transition: Transition): void {
    // Not by identity: the machine copies a transition when it runs the statechart's actions.
    const made = this.latest?.transition;
    const maker = made?.label === transition.label && made.actor === transition.actor ? this.latest!.maker : undefined;
    this.latest = undefined;
    if (maker !== undefined) this.idle.delete(maker);
    const label = maker ?? transition.label;
    this.fired.set(label, (this.fired.get(label) ?? 0) + 1);
  }

  private signing(label: Label, schema: AnySchema): AnySchema {
    const signed =
      <Args extends unknown[], Outcome>(apply: (...args: Args) => Outcome) =>
      (...args: Args): Outcome => {
        const outcome = apply(...args);
        if (outcome instanceof Transition) this.latest = { maker: label, transition: outcome };
        return outcome;
      };
    const { definition } = schema as Partial<AnyDefinedSchema>;
    // The step calls the `apply` of a defined schema, and not the schema itself.
    const defined = definition && { definition: { ...definition, apply: signed(definition.apply) } };
    return Object.assign(signed(schema), defined);
  }
}
