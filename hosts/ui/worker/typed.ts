// Reads what the user typed. Each field is read alone, so that an error points into its own text.
import { tokensOf } from "../../../actors/live/change-text.js";
import { LaterInstance } from "../../../actors/live/change.js";
import { unknownName } from "../../../actors/goal.js";
import { parseChange, type Change } from "../../../index.js";
import { errorAt, loadError } from "../../../machine/loader/diagnostics.js";
import { Places } from "../../../machine/syntax/places.js";
import { SyntaxFault, readGoal, type ReadTerm, type Syntax } from "../../../machine/syntax/reader.js";
import { isCallable, isGround, type Term } from "../../../machine/terms/term.js";
import { FIELDS, fieldOf, type Edit } from "../protocol.js";

/** Blanks stand in for a toplevel's prompt, so that columns stay right. */
export function withoutPrompt(goal: string): string {
  return goal.replace(/^(\s*)\?-/, "$1  ");
}

export function readField(field: string, text: string, syntax: Syntax): ReadTerm {
  try {
    return readGoal(text, syntax);
  } catch (error) {
    throw error instanceof SyntaxFault ? loadError([errorAt(field, error.place, error.message)]) : error;
  }
}

export function firstInputs(text: string, goal: string, syntax: Syntax): Change["set"] {
  const { variables } = readField(FIELDS.goal, goal, syntax);
  const { set = {}, ...others } = parseChange(text, syntax, { file: FIELDS.inputs, line: 1 });
  if (Object.keys(others).length > 0)
    throw fault(FIELDS.inputs, text, 0, "write only assignments here, such as X := 1");
  checkNames(FIELDS.inputs, text, Object.keys(set), [...variables.keys()]);
  return set;
}

/** All the edits as one transaction. */
export function changeOf(edits: readonly Edit[], names: readonly string[], syntax: Syntax): Change {
  const change = { set: {} as Record<string, Term>, unset: [] as string[], assert: [] as string[] };
  const replace: [unknown, string | null][] = [];
  for (const edit of edits) {
    const [field, { text }] = [fieldOf(edit), edit];
    if (edit.kind === "line") {
      const line = parseChange(text, syntax, { file: field, line: 1 });
      checkNames(field, text, [...Object.keys(line.set ?? {}), ...(line.unset ?? [])], names);
      return line;
    }
    if (edit.kind === "new fact") change.assert.push(factIn(field, text, syntax));
    else if (edit.kind === "fact")
      replace.push([new LaterInstance(edit.fact, edit.earlier), text === "" ? null : factIn(field, text, syntax)]);
    else if (text === "") change.unset.push(edit.name);
    else change.set[edit.name] = valueIn(field, text, syntax);
  }
  return { ...change, replace } as Change;
}

function valueIn(field: string, text: string, syntax: Syntax): Term {
  const { term, variables } = readField(field, text, syntax);
  if (isGround(term)) return term;
  const [name = "_"] = variables.keys();
  throw fault(
    field,
    text,
    offsetOf(name, text),
    `${name} is a variable; quote an atom that starts with a capital or _`,
  );
}

function factIn(field: string, text: string, syntax: Syntax): string {
  if (isCallable(readField(field, text, syntax).term)) return text;
  throw fault(field, text, 0, "write a fact, such as price(tea, 3)");
}

function checkNames(field: string, text: string, used: readonly string[], known: readonly string[]): void {
  const stray = used.find((name) => !known.includes(name));
  if (stray !== undefined) throw fault(field, text, offsetOf(stray, text), unknownName(stray, known).message);
}

function offsetOf(name: string, text: string): number {
  return [...tokensOf(text)].find(({ start, end }) => text.slice(start, end) === name)?.start ?? 0;
}

function fault(field: string, text: string, offset: number, message: string): Error {
  return loadError([errorAt(field, new Places(text).at(offset), message)]);
}
