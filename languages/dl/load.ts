import { load as loadProlog, type LoadOptions } from "../../index.js";
import { clausesFrom } from "../../machine/database/clause-table.js";
import { loading, type Load } from "../../machine/loader/load.js";
import { textOf, toSources, type Source } from "../../machine/loader/sources.js";
import type { Procedure } from "../../machine/program/procedure.js";
import { argsOf, nameOf, type Callable } from "../../machine/terms/term.js";
import { Blackboard, type Checked } from "./blackboard.js";
import { checkRules, declareFacts } from "./check/check.js";
import { watchForHiding } from "./check/hiding.js";
import { nameWithArity, type Signatures } from "./check/types.js";
import { PrologPart } from "./prolog-part.js";
import type { Rule } from "./rule.js";
import { STATISTICS, isStatistic } from "./run/scheduler.js";
import { statements, type Statement } from "./syntax/read-text.js";
import { Text } from "./syntax/text.js";
import { Theories } from "./syntax/theories.js";

/** The limits apply to each transaction and each query. */
export interface TheoryOptions extends LoadOptions {
  /** The theory to run. By default it is the last. */
  readonly theory?: string;
  /** What the scheduler and `now` read. By default it is `performance.now`. */
  readonly clock?: () => number;
  /** Ordinary programs to load first. */
  readonly prolog?: readonly Source[];
}

type Texts = string | Uint8Array | readonly Source[];

/** Reads theories from one text or several, and fires their rules on their facts until none can. */
export function load(source: Texts, options: TheoryOptions = {}): Blackboard {
  return Blackboard.open(check(source, options));
}

/** As `load`, but the rules can wait for sources and host predicates. */
export async function loadAsync(source: Texts, options: TheoryOptions = {}): Promise<Blackboard> {
  return Blackboard.openAsync(check(source, options));
}

function check(source: Texts, options: TheoryOptions): Checked {
  const sources = toSources(source, options.name);
  if (sources === undefined)
    throw new TypeError("load() takes the text of a .dl file, its bytes, or an array of { name, text }.");
  const { clock: given = () => performance.now(), prolog = [] } = options;
  const clock = (): number => {
    const time = given();
    if (!Number.isFinite(time)) throw new TypeError("The clock must give a finite number.");
    return time;
  };
  const { world } = loadProlog(prolog, { ...options, predicates: { "now/1": () => [clock()], ...options.predicates } });
  let rules!: Rule[];
  let signatures!: Signatures;
  loading(world, (load) => {
    const part = new PrologPart(load, sources);
    const chosen = readTheory(load, part, sources, options.theory);
    rules = rulesAmong(chosen);
    signatures = define(load, part, chosen, rules);
    load.errors.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  });
  return { world, rules, signatures, limits: options, clock };
}

function readTheory(load: Load, part: PrologPart, sources: readonly Source[], name: string | undefined): Statement[] {
  const theories = new Theories(load.errors);
  for (const source of sources) {
    for (const statement of statements(new Text(textOf(load, source), load.world), source.name, load.errors))
      if (!part.takesAtOnce(statement)) theories.add(statement);
    part.endText();
    theories.expectEnded();
  }
  return theories.flatten(name);
}

function rulesAmong(chosen: readonly Statement[]): Rule[] {
  const labels = new Set(chosen.map(({ label }) => label));
  let unnamed = 0;
  const freshLabel = (): string => {
    while (labels.has(`rule${++unnamed}`));
    return `rule${unnamed}`;
  };
  return chosen
    .filter((statement) => statement.kind === "rule")
    .map(({ body, label = freshLabel(), file, place, consuming = false }) => ({
      ...body,
      label,
      file,
      place,
      consuming,
    }));
}

/** Fills the world with the axioms and the first facts, and checks the rules against them. */
function define(load: Load, part: PrologPart, chosen: readonly Statement[], rules: readonly Rule[]): Signatures {
  const { world, errors } = load;
  for (const name of STATISTICS) world.declareDynamic(name, 2);
  const warnOfHiding = watchForHiding(load, chosen, rules);
  declareFacts(rules, world, errors);
  for (const statement of chosen) if (statement.kind === "clause") part.add(statement);
  part.initialize();
  warnOfHiding();
  // After an error, a missing clause would make sound rules look faulty.
  const signatures = checkRules(errors.length === 0 ? rules : [], world, errors);
  const elsewhere = { file: "program", place: { line: 1, column: 1, sourceLine: "" } };
  for (const procedure of world.listedProcedures().filter(({ dynamic }) => dynamic))
    for (const { head, body, size } of clausesFrom(procedure.clauses.all())) {
      const fault = factFault(procedure, head, body === "true" && size === 0, signatures);
      if (fault !== undefined) load.error(part.sites.get(head) ?? elsewhere, fault);
    }
  return signatures;
}

function factFault(procedure: Procedure, head: Callable, ground: boolean, signatures: Signatures): string | undefined {
  const shown = nameWithArity({ name: nameOf(head), arity: argsOf(head).length });
  if (isStatistic(procedure)) return `only the scheduler changes ${shown}`;
  if (!ground) return `${shown} belongs to the memory, which holds ground facts only`;
  const misfit = signatures.misfit(procedure, head);
  return misfit && `type error: ${misfit}`;
}
