// What the parser has begun, and has yet to finish.
import type { Term } from "../terms/term.js";

/** An operator that waits for the operand on its right. */
export interface OpenOperator {
  readonly name: string;
  readonly left: Term | undefined;
  readonly priority: number;
  /** The highest priority that the awaited operand may have. */
  readonly limit: number;
}

/** A bracket that waits to be closed. The whole term is the outermost one. */
export interface OpenBracket {
  kind: "whole" | "round" | "actor" | "curly" | "arguments" | "list" | "tail";
  readonly start: number | undefined;
  readonly functor: string;
  /** How many operators and items were waiting when it opened. Those above belong to it. */
  readonly operatorsBelow: number;
  readonly itemsBelow: number;
  readonly outer: OpenBracket | undefined;
}
