import { needsEarlier, runsDirective } from "../../../machine/lint/declarations.js";
import { lint } from "../../../machine/lint/lint.js";
import { isExpansionHook } from "../../../machine/lint/names.js";
import type { World } from "../../../machine/program/world.js";
import { load, type Diagnostic, type LoadOptions, type Source } from "../../../index.js";
import { nodeFiles, readSource } from "../../node/files.js";
import { SOURCE_NAMES } from "../../node/sources/names.js";
import type { FactsFlags } from "../facts/flags.js";
import { tablesOf } from "../facts/tables.js";
import type { DialectFlag } from "../flags.js";
import { reportDiagnostic } from "../messages.js";
import { queryOptions } from "../options.js";
import { Status } from "../status.js";
import { writeOut } from "../streams.js";

export interface LintFlags extends FactsFlags, DialectFlag {
  readonly host?: readonly string[];
  readonly json?: boolean;
}

/** A directive that declares something and then goes on to run the program is stopped after so many steps. */
const MOST_STEPS = 5_000_000;

function ignore(): void {}

/** Reads the program without starting it. */
function read(sources: readonly Source[], options: LoadOptions): World {
  const warnings: Diagnostic[] = [];
  const attempt = (choose: typeof runsDirective): World =>
    load(sources, { ...options, runsDirective: choose, needsEarlier, onWarning: (each) => warnings.push(each) }).world;
  let puttingOff: World | undefined;
  const hooksWentWithout = (): boolean => puttingOff?.ownProcedures().some(isExpansionHook) === true;
  try {
    try {
      const world = attempt((goal, names) => {
        const runs = runsDirective(goal, names);
        if (runs === "if needed") puttingOff = names as World;
        return runs;
      });
      if (!hooksWentWithout()) return world;
    } catch (error) {
      if (!hooksWentWithout()) throw error;
    }
    // A hook that expands terms may read whatever a directive has stored.
    warnings.length = 0;
    return attempt((goal, names) => runsDirective(goal, names) !== false);
  } finally {
    for (const warning of warnings) reportDiagnostic(warning);
  }
}

/** `reprove lint`. */
export async function lintFiles(files: readonly string[], flags: LintFlags): Promise<Status> {
  const { host = [], json } = flags;
  const { dialect, libraries, maxMemory } = queryOptions({ dialect: flags.dialect });
  const world = read(files.map(readSource), {
    dialect,
    libraries,
    factTables: await tablesOf(flags),
    maxSteps: MOST_STEPS,
    maxMemory,
    predicates: Object.fromEntries([...SOURCE_NAMES, ...host].map((key) => [key, () => false])),
    files: { ...nodeFiles, write: ignore },
    output: ignore,
    errorOutput: ignore,
  });
  const findings = lint(world);
  for (const finding of findings)
    if (json) writeOut(`${JSON.stringify(finding)}\n`);
    else reportDiagnostic({ ...finding, message: `${finding.message} [${finding.rule}]` }, "stdout");
  return findings.length === 0 ? Status.yes : Status.no;
}
