import { charge } from "../../../effort.js";
import { expectBound, expectInteger, expectList } from "../../../terms/expect.js";
import { domainError } from "../../../terms/raised.js";
import { isStruct, list, struct, type Integer, type Struct, type Term } from "../../../terms/term.js";
import { add, compareBounds, negate, subtract, type Bound } from "../domains/bounds.js";
import type { Cell } from "../store/cell.js";
import type { Constraint } from "../store/constraint.js";
import type { Propagation } from "../store/propagation.js";

type Task = readonly [start: Cell, duration: Cell, end: Cell, use: Cell];

/** From one time up to another, so much of the resource is sure to be in use. */
interface Stretch {
  readonly from: Bound;
  readonly to: Bound;
  readonly use: Integer;
}

export function postCumulative(run: Propagation, items: Term, options: Term): boolean {
  const given = expectList(options).map(expectBound);
  const [option = struct("limit", [1])] = given;
  if (given.length > 1 || !isStruct(option, "limit", 1))
    throw domainError("cumulative_options_empty_or_limit", options);
  const limit = expectInteger(option.first);
  const tasks = expectList(items).map((item): Task => {
    const task = expectBound(item);
    if (!isStruct(task, "task", 5)) throw domainError("task", task);
    return [run.cell(task.first), run.cell(task.second), run.cell(task.arg(2)), run.cell(task.arg(3))];
  });
  const isValid = ([, duration, , use]: Task): boolean =>
    run.between(duration, 1, Infinity) && run.between(use, 0, limit);
  return tasks.every(isValid) && run.post(new Cumulative(tasks, limit));
}

/** At no time do the tasks use more than the limit. It reasons from the times at which each is sure to be running. */
class Cumulative implements Constraint {
  readonly cells: readonly Cell[];
  readonly wakesOn = "bounds";
  readonly isCostly = true;

  constructor(
    private readonly tasks: readonly Task[],
    private readonly limit: Integer,
  ) {
    this.cells = tasks.flat();
  }

  propagate(run: Propagation): boolean {
    const { tasks, limit } = this;
    if (!tasks.every((task) => addUp(run, task))) return false;
    const cores = tasks.map(([start, , end, use]) => ({
      from: start.domain.max,
      to: end.domain.min,
      use: use.domain.min,
    }));
    const profile = profileOf(cores);
    if (profile.some(({ use }) => use > limit)) return false;
    return tasks.every((task, i) => task.every(({ isFixed }) => isFixed) || this.fit(run, task, cores[i], profile));
  }

  goal(): Struct {
    const tasks = this.tasks.map((task, i) => struct("task", [...task.map(({ term }) => term), i + 1]));
    return struct("cumulative", [list(tasks), list([struct("limit", [this.limit])])]);
  }

  private fit(
    run: Propagation,
    [start, duration, end, use]: Task,
    core: Stretch,
    profile: readonly Stretch[],
  ): boolean {
    charge(profile.length);
    for (const { from, to, use: total } of profile) {
      const room = subtract(this.limit, total);
      if (from >= core.from && to <= core.to) {
        if (!run.between(use, 0, add(room, core.use))) return false;
      } else if (use.domain.min > room) {
        if (!run.narrow(start, start.domain.outside(add(subtract(from, duration.domain.min), 1), add(to, -1))))
          return false;
        if (start.domain.max < to && !run.between(end, -Infinity, from)) return false;
      }
    }
    return true;
  }
}

/** Narrows the bounds for `start + duration = end`. */
function addUp(run: Propagation, [start, duration, end]: Task): boolean {
  const difference = (result: Cell, { domain }: Cell): boolean =>
    run.between(result, subtract(end.domain.min, domain.max), subtract(end.domain.max, domain.min));
  return (
    run.between(end, add(start.domain.min, duration.domain.min), add(start.domain.max, duration.domain.max)) &&
    difference(start, duration) &&
    difference(duration, start)
  );
}

/** The total use, cut wherever one of the stretches starts or ends. */
function profileOf(stretches: readonly Stretch[]): Stretch[] {
  const changes = stretches
    .filter(({ from, to }) => from < to)
    .flatMap(({ from, to, use }) => [
      { time: from, by: use },
      { time: to, by: negate(use) },
    ])
    .sort((a, b) => compareBounds(a.time, b.time));
  const profile: Stretch[] = [];
  let use: Integer = 0;
  for (const [i, { time, by }] of changes.entries()) {
    use = add(use, by);
    if (use > 0 && i + 1 < changes.length && changes[i + 1].time > time)
      profile.push({ from: time, to: changes[i + 1].time, use });
  }
  return profile;
}
