// Events | Condition => [Action] Postcondition
import { MOST_NESTED, type Event, type Modality, type Rule } from "../rule.js";
import { ActionReader } from "./read-action.js";
import { Scope } from "./scope.js";
import type { Text } from "./text.js";

export type RuleBody = Omit<Rule, "label" | "file" | "place" | "consuming">;

/** `arrow` is the position of `=>`, or the one before `from` if the rule starts with a modality. */
export function readRule(text: Text, from: number, arrow: number, to: number): RuleBody {
  const scope = new Scope(text);
  const bar = text.find(from, arrow, (word) => word === "|");
  const events = readEvents(scope, from, bar);
  const condition = bar < arrow ? scope.piece(bar + 1, arrow) : { term: "true", place: text.place(from) };
  const modalities: Modality[] = [];
  let at = arrow + 1;
  while (opensModality(text, at)) {
    if (modalities.length === MOST_NESTED) throw text.fault(at, `a rule may have ${MOST_NESTED} modalities at most`);
    const every = text.word(at) === "[";
    const end = every ? text.closing(at, to) : closingAngle(text, at, to);
    modalities.push({ every, action: new ActionReader(scope, at + 1, end).read() });
    at = end + 1;
  }
  if (at === to) throw text.fault(at, "the postcondition is missing; write true if there is none");
  if (text.word(at) === "∀") throw text.fault(at, "a quantifier goes before the whole rule");
  const comma = text.find(at, to, (word) => word === ",");
  if (text.word(comma) === ",")
    throw text.fault(comma, "a rule has one postcondition; assert the others in its action");
  const postcondition = scope.predicate(at, to, "a postcondition");
  return { events, condition, modalities, postcondition, variables: scope.variables };
}

export function opensModality(text: Text, at: number): boolean {
  return text.word(at) === "[" || text.word(at) === "<";
}

function readEvents(scope: Scope, from: number, to: number): Event[] {
  const events: Event[] = [];
  for (let at = from; from < to && at <= to;) {
    const end = scope.text.find(at, to, (word) => word === ",");
    const kept = end > at && scope.text.word(end - 1) === "?";
    events.push({ ...scope.predicate(at, kept ? end - 1 : end, "an event"), kept });
    if (end < to && scope.text.word(end) !== ",") throw scope.text.fault(end, "this bracket closes nothing");
    at = end + 1;
  }
  return events;
}

/** Any other `>` is a comparison: the closing one is the last, or the one before the next modality. */
function closingAngle(text: Text, from: number, to: number): number {
  let last: number | undefined;
  text.find(from + 1, to, (word, at) => word === ">" && opensModality(text, (last = at) + 1));
  if (last === undefined) throw text.fault(from, "this < has no closing >");
  return last;
}
