// Steps, as their author might have written them.
import { conjunction } from "../../machine/terms/conjunction.js";
import { Struct, callable, struct, type Term } from "../../machine/terms/term.js";
import { flattened } from "./times/deadlines.js";
import { textOf } from "./facts.js";
import { conjuncts } from "./syntax/shapes.js";

export function describeSteps(steps: Term): string {
  const parts = flattened(steps).map(describeStep);
  return parts.filter((part) => part !== "").join(", ") || "true";
}

function describeStep({ name, args }: Struct): string {
  const [a, b, c, d] = args;
  if (name === "$state") return `${describeGoal(b)} at ${textOf(a)}`;
  if (name === "$or") return `(${describeSteps(a)} ; ${describeSteps(b)})`;
  if (name === "$if") return `(if ${describeGoal(b)} then ${describeSteps(c)} else ${describeSteps(d)})`;
  if (args.length === 3) return `${name === "$absent" ? "not " : ""}${textOf(a)} from ${textOf(b)} to ${textOf(c)}`;
  // The equations that join the ends of alternatives are the translator's own.
  return name === "$ends" || (a instanceof Struct && a.name === "=") ? "" : textOf(a);
}

function describeGoal(goal: Term): string {
  return textOf(withoutTimes(goal));
}

/** A condition is nested no deeper than the translator allows. */
function withoutTimes(goal: Term): Term {
  const parts = conjuncts(goal).flatMap((part) => {
    if (!(part instanceof Struct)) return [part];
    const { name, args } = part;
    if (name === "$when") return [];
    if (name === "$holds") return [args[0]];
    if (name.startsWith("$derived ")) return [callable(name.slice("$derived ".length), args.slice(0, -1))];
    return [name === "\\+" ? struct("not", [withoutTimes(args[0])]) : part];
  });
  return conjunction(parts);
}
