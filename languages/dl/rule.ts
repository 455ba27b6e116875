// A forward rule, as it is read. Its variables are numbered from 0, and are never bound.
import type { Place } from "../../machine/syntax/reader.js";
import type { Callable, Term, Var } from "../../machine/terms/term.js";

export interface Piece<T extends Term = Term> {
  readonly term: T;
  readonly place: Place;
}

export interface Event extends Piece<Callable> {
  /** Written `Event?`: a consuming rule leaves it in the memory. */
  readonly kept: boolean;
}

export interface Assignment {
  readonly kind: "assign";
  readonly targets: readonly Var[];
  readonly values: readonly Term[];
  readonly place: Place;
}

export type Action =
  | Assignment
  | { readonly kind: "test"; readonly test: Piece }
  | { readonly kind: "assert" | "retract"; readonly fact: Piece<Callable> }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Action[] }
  | { readonly kind: "iterate"; readonly body: Action }
  | { readonly kind: "if"; readonly test: Piece; readonly yes: Action; readonly no: Action }
  | { readonly kind: "while"; readonly test: Piece; readonly body: Action }
  | { readonly kind: "block"; readonly locals: readonly Var[]; readonly body: Action };

export const SKIP: Action = { kind: "sequence", parts: [] };
export const FAIL: Action = { kind: "choice", parts: [] };

/** `[A]` is about every run of the action, and `<A>` about some run. */
export interface Modality {
  readonly every: boolean;
  readonly action: Action;
}

export const LOCAL_TYPES = ["int", "real", "bool", "symbol", "term"] as const;
export type LocalType = (typeof LOCAL_TYPES)[number];

export interface Declaration {
  readonly name: string;
  /** Only a local, imperative variable has one. The others are logical. */
  readonly type?: LocalType;
}

export interface Rule {
  readonly label: string;
  readonly file: string;
  readonly place: Place;
  readonly consuming: boolean;
  readonly events: readonly Event[];
  readonly condition: Piece;
  readonly modalities: readonly Modality[];
  readonly postcondition: Piece<Callable>;
  readonly variables: readonly Declaration[];
}

/** The values of a rule's variables, by id. Each is ground. */
export type Values = readonly (Term | undefined)[];

/** The deepest that actions and expressions may nest. It bounds the stack of whatever walks a rule. */
export const MOST_NESTED = 100;

/** Every action of a rule, at any depth. */
export function actionsOf({ modalities }: Rule): Action[] {
  const found = modalities.map(({ action }) => action);
  for (const action of found) {
    if ("parts" in action) for (const part of action.parts) found.push(part);
    else if ("body" in action) found.push(action.body);
    else if (action.kind === "if") found.push(action.yes, action.no);
  }
  return found;
}

/** Whether a postcondition is a fact to add, and not `true`, `false` or an equation. */
export function isFactual(term: Callable): boolean {
  return typeof term === "string" ? term !== "true" && term !== "false" : term.name !== "=";
}

/** What is wrong at a place in a text. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message);
  }
}
