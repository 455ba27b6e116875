// `min(Expression)` and `max(Expression)`: find the best value by branch and bound, give the solutions that have it,
// and on backtracking do the same for the values that are worse.
import type { Engine } from "../../../engine/engine.js";
import { Frame, type Next } from "../../../engine/frames.js";
import { owned } from "../../../engine/owners.js";
import { expectList } from "../../../terms/expect.js";
import { blame, explained, instantiationError } from "../../../terms/raised.js";
import { deref, isInteger, type Integer, type Term } from "../../../terms/term.js";
import { Translation } from "../arithmetic/translation.js";
import { add } from "../domains/bounds.js";
import { domainOf } from "../store/attribute.js";
import { Propagation } from "../store/propagation.js";
import { labeling, type Search } from "./labeling.js";
import { expectOptions } from "./options.js";

/** One search for the least value of a variable. Backtracking does not touch `best`. */
interface Round {
  readonly search: Search;
  /** A variable for each objective that is left, which is to be as small as it can. The round is for the first. */
  readonly costs: readonly Term[];
  best: Integer | undefined;
}

/** `labeling/2`. */
export function label(engine: Engine, next: Frame, given: Term, items: Term): Next {
  const variables = expectList(items);
  if (!variables.every((variable) => domainOf(variable).isFinite))
    throw explained(instantiationError(), "a variable to label has no finite domain");
  const options = expectOptions(given);
  const run = new Propagation(engine);
  const costs = options.objectives.map(() => engine.newVariable());
  const holds = options.objectives.every(({ name, args }, i) =>
    new Translation(run)
      .plus(name === "min" ? 1 : -1, args[0])
      .plus(-1, costs[i])
      .post("#="),
  );
  return holds && run.finish() ? optimizing(next, { variables, options, tighten: undefined }, costs) : undefined;
}

function optimizing(next: Frame, search: Search, costs: readonly Term[]): Frame {
  return costs.length === 0 ? labeling(next, search) : new Frame(startRound, next, search, costs);
}

function startRound(engine: Engine, { next, a: search, b: costs }: Frame<Search, readonly Term[]>): Next {
  const round: Round = { search: search!, costs: costs!, best: undefined };
  const tighten = (run: Propagation): boolean =>
    round.best === undefined || run.between(run.cell(round.costs[0]), -Infinity, add(round.best, -1));
  engine.pushChoice(new Frame(endRound, next, round));
  return labeling(new Frame(noteSolution, next, round), { ...search!, tighten });
}

function noteSolution(_: Engine, { next, a: round }: Frame<Round>): Next {
  const cost = deref(round!.costs[0]);
  if (!isInteger(cost)) {
    const error = explained(instantiationError(), "labeling the variables must give the objective a value");
    throw owned(blame(error, "labeling", 2), next);
  }
  if (round!.best === undefined || cost < round!.best) round!.best = cost;
  return undefined;
}

function endRound(engine: Engine, { next, a: round }: Frame<Round>): Next {
  const { search, costs, best } = round!;
  if (best === undefined) return undefined;
  engine.pushChoice(new Frame(excludeBest, next, round));
  return engine.unify(costs[0], best) ? optimizing(next, search, costs.slice(1)) : undefined;
}

function excludeBest(engine: Engine, { next, a: round }: Frame<Round>): Next {
  const { search, costs, best } = round!;
  const run = new Propagation(engine);
  const holds = run.between(run.cell(costs[0]), add(best!, 1), Infinity) && run.finish();
  return holds ? optimizing(next, search, costs) : undefined;
}
