import { isFactInstance } from "../../../actors/live/facts/matching.js";
import { Acceptance } from "../../../actors/live/report/report.js";
import { showFact } from "../../../actors/live/report/show-fact.js";
import { writeq } from "../../../actors/answer.js";
import { LimitError, PrologError, load } from "../../../index.js";
import type { Change, LiveGoal, LiveOptions, LoadOptions, Program } from "../../../index.js";
import { members } from "../../../machine/collections/id-set.js";
import { toClause } from "../../../machine/database/clause.js";
import { libraries } from "../../../machine/extensions/libraries/all.js";
import { asIs } from "../../../machine/terms/rebuild.js";
import { isGround, type Term } from "../../../machine/terms/term.js";
import type { Edit, FactRow, Outcome, Setup, Standing } from "../protocol.js";
import type { History } from "./history.js";
import { changeOf, firstInputs, withoutPrompt } from "./typed.js";
import { WatchedView } from "./watched-view.js";

/** The search for a conflict is an extra, and must not hold up the refusal. */
const FOR_A_CONFLICT = { timeout: 1000 };

export function loadSetup({ program, dialect }: Setup, host: LoadOptions): Program {
  return load(program, { ...host, dialect, libraries });
}

/** A setup's live goal and views, as the page's fields see and change them. */
export class OpenedGoal {
  readonly live: LiveGoal;
  private readonly views: WatchedView[];

  constructor(
    private readonly program: Program,
    setup: Setup,
    { schemas, choices }: History,
    adapt: (options: LiveOptions) => LiveOptions,
  ) {
    const { views = [], strategy, smallSteps } = setup;
    const goal = setup.goal.trim() === "" && views.length > 0 ? "true" : withoutPrompt(setup.goal);
    const inputs = firstInputs(setup.inputs, goal, program.syntax);
    this.live = program.open(goal, adapt({ inputs, strategy, bigSteps: !smallSteps, schemas, choices }));
    this.views = views.map((view) => new WatchedView(this.live, view));
  }

  read(edits: readonly Edit[]): Change {
    return changeOf(edits, [...this.live.repairer.machine.goal.names.keys()], this.program.syntax);
  }

  change(change: Change): Pick<Outcome, "status" | "changed" | "reasons" | "refusal" | "message"> {
    for (const view of this.views) view.settle();
    const report = this.live.change(change);
    const { changed, refusal } = report;
    if (!(report instanceof Acceptance))
      return { status: "refused", changed, reasons: [], refusal, message: refusal?.message };
    const names = new Map(members(this.live.repairer.state.census.actors).map(({ id, name }) => [id, name]));
    const ids = Acceptance.actorIdsOf(report);
    return {
      status: "accepted",
      changed,
      reasons: report.reasons.map((reason, i) => ({ ...reason, name: names.get(ids[i]) })),
    };
  }

  /** For a change that has been refused. `undefined` if it takes too long to find. */
  conflictIn(change: Change): Outcome["conflict"] {
    const { live, program } = this;
    const valueOf = (name: string): string =>
      change.set?.[name] === undefined
        ? live.text(name)
        : writeq(change.set[name] as Term, program.world.operators, 699);
    try {
      return live.explain(change, FOR_A_CONFLICT)?.inputs.map((name) => ({ variable: name, value: valueOf(name) }));
    } catch (error) {
      if (error instanceof LimitError || error instanceof PrologError) return undefined;
      throw error;
    }
  }

  standing(): Omit<Standing, "frame"> {
    const { live } = this;
    const { world } = this.program;
    const { inputs } = live;
    return {
      variables: live.names.map((name) => ({ name, value: live.text(name), input: Object.hasOwn(inputs, name) })),
      residue: live.residue ?? [],
      facts: this.factRows(),
      dynamic: world
        .ownProcedures()
        .flatMap(({ dynamic, indicator }) => (dynamic ? [writeq(indicator, world.operators)] : [])),
      views: this.views.map((view) => view.rows()),
    };
  }

  private factRows(): FactRow[] {
    const facts = this.live.facts();
    const copies = new Map<string, number>();
    return facts.map((fact, i) => {
      const text = showFact(fact, this.program.world.operators);
      copies.set(text, (copies.get(text) ?? 0) + 1);
      if (isGround(fact)) return { fact: text, earlier: copies.get(text)! - 1 };
      const pattern = toClause(fact, asIs);
      return {
        fact: text,
        earlier: facts.slice(0, i).filter((other) => isFactInstance(pattern, toClause(other, asIs))).length,
      };
    });
  }
}
