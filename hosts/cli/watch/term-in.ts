import { SyntaxFault, readGoal, type ReadTerm, type Syntax } from "../../../machine/syntax/reader.js";

/** `undefined` if the text cannot be read. */
export function termIn(text: string, syntax: Syntax): ReadTerm | undefined {
  try {
    return readGoal(text, syntax);
  } catch (error) {
    if (error instanceof SyntaxFault) return undefined;
    throw error;
  }
}
