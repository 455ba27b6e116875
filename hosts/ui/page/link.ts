// A link carries the user's work in the fragment, which a browser sends to no server.
import { DIALECTS } from "../../../machine/syntax/operators.js";
import type { Edit, Setup, Turn } from "../protocol.js";

const PREFIX = "#setup=";

/** The changes so far. */
export interface Course {
  /** The opening first, unless nothing has run yet. */
  readonly turns: readonly Turn[];
  /** The changes that Redo would make, in that order. */
  readonly undone: readonly Turn[];
}

export const NO_CHANGES: Course = { turns: [], undone: [] };

export interface Work extends Course {
  readonly setup: Setup;
}

export function toFragment({ setup, turns, undone }: Work): string {
  const bytes = new TextEncoder().encode(JSON.stringify({ ...setup, turns, undone }));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** `undefined` unless it is whole. */
export function fromFragment(fragment: string): Work | undefined {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    const { turns = [], undone = [], ...setup } = JSON.parse(text) as Setup & Partial<Course>;
    return isSetup(setup) && turns.every(isTurn) && undone.every(isTurn) ? { setup, turns, undone } : undefined;
  } catch {
    return undefined;
  }
}

function areTexts(...texts: unknown[]): boolean {
  return texts.every((text) => typeof text === "string");
}

function isSetup({
  language,
  dialect = "reprove",
  program,
  goal,
  inputs,
  views = [],
  strategy,
  smallSteps,
}: Setup): boolean {
  return (
    ["prolog", "lps"].includes(language) &&
    DIALECTS.includes(dialect) &&
    areTexts(program, goal, inputs) &&
    views.every((view) => areTexts(view)) &&
    ["informed", "paper"].includes(strategy) &&
    typeof smallSteps === "boolean"
  );
}

function isTurn({ edits, picks, seed }: Turn): boolean {
  return edits.every(isEdit) && picks.every(Number.isInteger) && Number.isInteger(seed);
}

function isEdit(edit: Edit): boolean {
  if (edit.kind === "value") return areTexts(edit.name, edit.text);
  if (edit.kind === "fact") return areTexts(edit.fact, edit.text) && Number.isInteger(edit.earlier);
  return ["line", "new fact"].includes(edit.kind) && areTexts(edit.text);
}
