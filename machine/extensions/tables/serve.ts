// The answers of a finished table, for a call outside its component.
import type { Engine } from "../../engine/engine.js";
import { Frame, type Next } from "../../engine/frames.js";
import { Raised } from "../../terms/raised.js";
import type { Term } from "../../terms/term.js";
import { targetsOf, unifyAnswer } from "./calls.js";
import type { Answer, Table } from "./table.js";
import { throwerIn } from "./throwers.js";
import { filled } from "./variant.js";

export function serving(next: Frame, table: Table, args: readonly Term[]): Frame {
  return new Frame(serve, next, table, args);
}

function serve(engine: Engine, { next, a: table, b: args }: Frame<Table, readonly Term[]>): Next {
  const ball = table!.ball();
  if (ball !== undefined) throw new Raised(filled(ball, [], engine), throwerIn(table!, ball));
  return new Frame<readonly Answer[], readonly Term[], number>(
    serveFrom,
    next,
    table!.sorted(),
    targetsOf(table!, args!),
    0,
  );
}

function serveFrom(engine: Engine, frame: Frame<readonly Answer[], readonly Term[], number>): Next {
  const { next, a: answers, b: targets, c: index } = frame as Required<typeof frame>;
  if (index === answers.length) return undefined;
  engine.fuel--;
  if (index + 1 < answers.length) engine.pushChoice(new Frame(serveFrom, next, answers, targets, index + 1));
  return unifyAnswer(engine, targets, answers[index]) ? next : undefined;
}
