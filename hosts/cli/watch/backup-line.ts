// The line `backup(Folder)`, which is no change, and so stands alone.
import { textOfCodes } from "../../../machine/loader/sources.js";
import type { Syntax } from "../../../machine/syntax/reader.js";
import { NIL, isStruct } from "../../../machine/terms/term.js";
import { termIn } from "./term-in.js";

const USAGE = "backup takes the name of a folder, on a line of its own: backup('copies/monday')";

/** The folder, or `undefined` if the line is of another kind. */
export function backupFolderIn(text: string, syntax: Syntax): string | undefined {
  if (!/^\s*backup\b/.test(text)) return undefined;
  const term = termIn(text, syntax)?.term;
  const name = term !== undefined && isStruct(term, "backup", 1) ? term.args[0] : NIL;
  const folder = typeof name === "string" && name !== NIL ? name : textOfCodes(name);
  if (folder === undefined || folder === "") throw new TypeError(USAGE);
  return folder;
}
