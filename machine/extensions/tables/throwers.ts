// Which clause threw a ball that a table keeps. Equal balls are one answer, so the clause goes with each derivation.
import { UNNAMED, type OwnClause } from "../../terms/ball.js";
import type { Term } from "../../terms/term.js";
import { Aggregate } from "./aggregate.js";
import { subtree, type Node, type Parent, type Premise } from "./nodes.js";
import { Thrown, type Answer, type Table } from "./table.js";

/** By the node that derives the ball. A query's tables keep no derivations, so there it is by the answer. */
const throwers = new WeakMap<Node | Answer, OwnClause | undefined>();

/** For the ball that a run has just concluded with, which is its fork's newest child. */
export function noteThrower(parent: Parent, premise: Premise | undefined, ball: Term, clause?: OwnClause): void {
  const answer = parent.table instanceof Aggregate ? undefined : parent.table.answerFor(ball, true);
  const key = answer === undefined || answer.supports !== undefined ? parent.child! : answer;
  if (!throwers.has(key)) throwers.set(key, premise instanceof Thrown ? throwerOf(premise) : clause);
}

/** For the ball that the table's readers throw. */
export function throwerIn(table: Table, ball: Term): OwnClause {
  return throwerOf(table.answerFor(ball, true));
}

/** `undefined` if it was the aggregate's own goal, which belongs to whoever reads it. */
export function throwerInAggregate(aggregate: Aggregate, ball: Term): OwnClause | undefined {
  for (let { child } = aggregate; child !== undefined; child = child.sibling)
    for (const node of subtree(child))
      if (node.kind === "ball" && node.term === ball)
        return node.premise instanceof Thrown ? throwerOf(node.premise) : throwers.get(node);
  return UNNAMED;
}

function throwerOf(ball: Answer): OwnClause {
  const reached = new Set([ball]);
  for (const { supports } of reached)
    for (let support = supports; support !== undefined; support = support.nextSupport) {
      if (support.premise instanceof Thrown) reached.add(support.premise);
      else return throwers.get(support) ?? UNNAMED;
    }
  return throwers.get(ball) ?? UNNAMED;
}
