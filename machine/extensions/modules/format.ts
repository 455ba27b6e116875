import { inModule } from "../../database/qualified.js";
import { textOfCodes } from "../../loader/sources.js";
import { rebuild, type Walk } from "../../terms/rebuild.js";
import { CONS, NIL, PrologString, Var, isGround, isStruct, list, type Atom, type Term } from "../../terms/term.js";

const DIRECTIVE = /~(\d+|\*|`.)?:?(.)/gsu;

/** The arguments of `format/2,3`, with the module in front of each goal that `~@` calls, if that can be told yet. */
export function withQualifiedGoals(module: Atom, args: readonly Term[], walk: Walk): readonly Term[] | undefined {
  const template = rebuild(args.at(-2)!, walk);
  const text =
    typeof template === "string" ? template : template instanceof PrologString ? template.text : textOfCodes(template);
  let rest = walk(args.at(-1)!);
  if (rest === NIL) return args;
  if (text === undefined && !isGround(template)) return undefined;
  if (!text?.includes("@")) return args;
  const items: Term[] = [];
  for (; isStruct(rest, CONS, 2); rest = walk(rest.second)) items.push(rest.first);
  if (rest instanceof Var) return undefined;
  if (items.length === 0 && rest !== NIL) [items[0], rest] = [rest, NIL];
  let next = 0;
  for (const [, count, letter] of text.matchAll(DIRECTIVE)) {
    if (count === "*") next++;
    if (letter === "@" && next < items.length) items[next] = inModule(module, items[next]);
    next += letter === "W" ? 2 : "nNt|+~".includes(letter) ? 0 : 1;
  }
  return args.with(-1, list(items, rest));
}
