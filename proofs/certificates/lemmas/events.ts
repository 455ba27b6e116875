import type { Clause } from "../../../machine/database/clause.js";
import type { Database } from "../../../machine/engine/runtime.js";
import type { Slots } from "../../../machine/terms/template.js";
import type { Callable } from "../../../machine/terms/term.js";
import type { Premise } from "./deriver.js";

export interface ClauseUse {
  readonly clause: Clause;
  readonly slots: Slots;
}

/** An actor's call of a tabled procedure. Its answer is derived only when a certificate is asked for. */
export interface TableRead {
  /** The call, as a template. */
  readonly asked: Callable;
  /** `undefined` if the facts are a live goal's, since its tables follow them. */
  readonly facts: Database | undefined;
}

/** A choice that a proof made. Everything else follows from its goal. */
export type Event = ClauseUse | TableRead | Premise | "left" | "right" | "if" | "child" | "inline";
