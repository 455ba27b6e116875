// Hands the clauses and directives of .dl texts to the machine's loader, as if they stood in one Prolog file.
import { Conditions } from "../../machine/loader/conditions.js";
import type { Load, Reading, Site, Unit } from "../../machine/loader/load.js";
import { accept, directiveIn } from "../../machine/loader/read.js";
import type { Source } from "../../machine/loader/sources.js";
import { perform } from "../../machine/loader/tasks.js";
import { conjuncts } from "../../machine/terms/conjunction.js";
import { Struct, isStruct, type Callable, type Term } from "../../machine/terms/term.js";
import type { Statement } from "./syntax/read-text.js";

type ClauseStatement = Statement & { readonly kind: "clause" };

/** The directives that may change how the text after them is read. */
const SHAPING = ["op", "set_prolog_flag", "expects_dialect", "use_module"];

function shapesText(goal: Term): boolean {
  if (isStruct(goal, "ensure_loaded", 1)) return isStruct(goal.first, "library", 1);
  return goal instanceof Struct && SHAPING.includes(goal.name);
}

/** Why a term that Prolog would take cannot be meant so here. */
function faultOf(term: Term): string | undefined {
  const directive = directiveIn(term);
  if (directive instanceof Struct && directive.name === "module")
    return "a .dl file is no module; put the module in a .pl file, and load it with use_module/1";
  let head = isStruct(term, ":-", 2) ? term.first : term;
  while (["forall", "exists", ":"].some((name) => isStruct(head, name, 2))) head = (head as Struct).second;
  if (isStruct(head, "=>", 2)) return "a forward rule stands alone, or inside forall(Variable, Rule)";
  return isStruct(head, "|", 2) || isStruct(head, ";", 2)
    ? "this is no clause, and a forward rule needs =>"
    : undefined;
}

export class PrologPart {
  /** Where each fact of the memory is written. */
  readonly sites = new Map<Callable, Site>();
  private readonly unit: Unit;
  private conditions: Conditions;

  constructor(
    private readonly load: Load,
    private readonly sources: readonly Source[],
  ) {
    this.conditions = new Conditions(load);
    this.unit = {
      contribution: load.history.open(sources[0]?.name ?? "program", undefined),
      initializations: [],
      checks: { singleton: false, discontiguous: false },
      latest: undefined,
      warnedOf: new Set(),
    };
    // A theory adds to what the Prolog files have defined, in every dialect.
    for (const procedure of load.world.ownProcedures()) load.history.multifile.add(procedure);
  }

  /** Whether the statement is dealt with as it is read, whichever theory is chosen: it shapes the text, or is skipped. */
  takesAtOnce(statement: Statement): boolean {
    const { conditions } = this;
    const goal = statement.kind === "clause" ? directiveIn(statement.clause.term) : undefined;
    if (statement.kind !== "clause" || goal === undefined) return conditions.skipping;
    if (conditions.obey(goal, statement.clause.size, statement) || conditions.skipping) return true;
    if (!conjuncts(goal).every(shapesText)) return false;
    this.add(statement);
    return true;
  }

  endText(): void {
    this.conditions.finish();
    this.conditions = new Conditions(this.load);
  }

  add(statement: ClauseStatement): void {
    const { load, unit } = this;
    const { clause, file, place } = statement;
    const site = { file, place };
    const fault = faultOf(clause.term);
    if (fault !== undefined) return load.error(site, fault);
    unit.latest = undefined;
    this.reading(site, (reading) => {
      const read = { variables: new Map(), ...clause, singletons: [], place };
      const task = accept(load, reading, this.conditions, read, site);
      if (task !== undefined) perform(task);
      const added = unit.latest?.dynamic ? unit.contribution.clauses.get(unit.latest)?.at(-1) : undefined;
      if (added !== undefined) this.sites.set(added.head, site);
    });
  }

  /** Runs the goals of `initialization/1`, unless clauses are missing. */
  initialize(): void {
    const { load } = this;
    for (const postponed of this.unit.initializations)
      if (load.errors.length === 0) this.reading(postponed.site, () => load.run(postponed));
  }

  private reading(site: Site, work: (reading: Reading) => void): void {
    const { load, unit } = this;
    const reading = { name: site.file, path: this.sources.find(({ name }) => name === site.file)?.path, unit, site };
    load.readings.push(reading);
    try {
      work(reading);
    } catch (error) {
      load.blame(site, error);
    } finally {
      load.readings.pop();
    }
  }
}
