import { isConnective } from "../../database/clause.js";
import type { World } from "../../program/world.js";
import { ARGUMENT_PRIORITY, TERM_PRIORITY } from "../../syntax/operators.js";
import { writeTerm, type WriteOptions } from "../../syntax/writer.js";
import { deref, isStruct, type Term } from "../../terms/term.js";
import { letterNames, withFullStop } from "./styles.js";
import { SwiLayout, newline } from "./swi-layout.js";

const INDENT = 4;
/** A goal that would start further right goes on one line. This also bounds the recursion below. */
const WIDEST_MARGIN = 80;

/** A clause with one goal to a line, as text that reads back as the same clause. */
export function layOutClause(
  clause: Term,
  { operators, goalArguments }: Pick<World, "operators" | "goalArguments">,
  numberVars: boolean,
  variableName = letterNames(clause, operators),
): string {
  const options = { operators, numberVars, quoted: true, spacing: true, variableName };
  if (operators.dialect === "swi") return new SwiLayout({ ...options, numberVars: true }, goalArguments).clause(clause);
  return `${withFullStop(new ClauseLayout(options).clause(deref(clause)))}\n`;
}

class ClauseLayout {
  constructor(private readonly options: WriteOptions) {}

  clause(term: Term): string {
    if (isStruct(term, ":-", 1)) return `:- ${this.conjunction(term.first, ":- ".length)}`;
    if (!isStruct(term, ":-", 2) && !isStruct(term, "-->", 2)) return this.inline(term, TERM_PRIORITY);
    const head = this.inline(term.first, ARGUMENT_PRIORITY - 1);
    if (term.name === ":-" && deref(term.second) === "true") return head;
    return `${head} ${term.name}${newline(INDENT)}${this.conjunction(term.second, INDENT)}`;
  }

  private conjunction(body: Term, margin: number): string {
    let text = "";
    let rest = deref(body);
    for (; isStruct(rest, ",", 2); rest = deref(rest.second))
      text += `${this.goal(deref(rest.first), margin)},${newline(margin)}`;
    return text + this.goal(rest, margin);
  }

  private goal(goal: Term, margin: number): string {
    if (margin <= WIDEST_MARGIN) {
      if (isConnective(goal)) return `(   ${this.alternatives(goal, margin)}${newline(margin)})`;
      if (isStruct(goal, "\\+", 1)) return `\\+ ${this.negated(deref(goal.first), margin + "\\+ ".length)}`;
    }
    return this.inline(goal, ARGUMENT_PRIORITY - 1);
  }

  private negated(goal: Term, margin: number): string {
    return isConnective(goal)
      ? this.goal(goal, margin)
      : this.inline(goal, this.options.operators.prefix("\\+")?.priority ?? 0);
  }

  private alternatives(goal: Term, margin: number): string {
    let text = "";
    let rest = goal;
    for (; isStruct(rest, ";", 2); rest = deref(rest.second))
      text += `${this.branch(deref(rest.first), margin)}${newline(margin)};   `;
    return text + this.branch(rest, margin);
  }

  private branch(goal: Term, margin: number): string {
    const inner = margin + INDENT;
    if (!isStruct(goal, "->", 2) && !isStruct(goal, "*->", 2)) return this.conjunction(goal, inner);
    const [condition, then] = goal.args.map((part) => this.conjunction(part, inner));
    return condition + newline(margin) + goal.name.padEnd(INDENT) + then;
  }

  /** Below the priority of an argument, the writer brackets an atom that is an operator. */
  private inline(term: Term, priority: number): string {
    return writeTerm(term, { ...this.options, priority });
  }
}
