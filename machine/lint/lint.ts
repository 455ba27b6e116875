import type { World } from "../program/world.js";
import { idleActors } from "./actors.js";
import { unequalComparisons } from "./comparisons.js";
import type { Finding } from "./finding.js";
import { redefinedLibrary } from "./redefined.js";
import { Survey } from "./survey.js";
import { undefinedPredicates } from "./undefined.js";

export type { Finding, LintRule } from "./finding.js";

const CHECKS = [undefinedPredicates, unequalComparisons, redefinedLibrary, idleActors];

/** The program's likely mistakes, by file and line. It runs none of the program. */
export function lint(world: World): Finding[] {
  const survey = new Survey(world);
  const findings = CHECKS.flatMap((check) => check(survey));
  // One term of a text may stand for several clauses.
  const distinct = new Map(findings.map((each) => [`${each.file}:${each.line}:${each.column}: ${each.message}`, each]));
  return [...distinct.values()].sort((a, b) =>
    a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1,
  );
}
