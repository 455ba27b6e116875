import type { Label } from "../../../../machine/state/phase.js";
import type { StepView } from "../../protocol.js";
import { element, type Child } from "./elements.js";
import { numeral } from "./words.js";

const MOST_BLAMED = 8;

interface Telling {
  /** For the row of the actor that the step concerns. */
  readonly tag: string;
  words(actor: string | undefined, blamed: Child[] | undefined): Child[];
}

const blaming = (blamed: Child[] | undefined): Child[] =>
  blamed ? ["The failure is blamed on ", ...blamed, ". "] : [];

/** The steps by which the search leaves out what cannot help. */
export const BACKJUMPS: ReadonlyMap<Label, Telling> = new Map(
  Object.entries<Telling>({
    Jump: {
      tag: "passed over",
      words: (actor, blamed) => [
        ...blaming(blamed),
        `No other proof of ${actor} could avert ${blamed ? "it" : "the failure"}, so ${actor} is passed over.`,
      ],
    },
    Recall: {
      tag: "passed over",
      words: (actor = "this call", blamed) => [
        ...blaming(blamed),
        `Nothing that matters has changed since it last happened, so ${actor} is passed over, and it fails at once.`,
      ],
    },
    Spare: {
      tag: "spared",
      words: (actor) => [`${actor} is free to choose again, but keeps its proof until a failure is blamed on it.`],
    },
    Free: {
      tag: "blamed",
      words: (actor, blamed) => [
        ...blaming(blamed),
        `Another proof of ${actor} might avert ${blamed ? "it" : "the failure"}, so ${actor} now chooses again.`,
      ],
    },
  }),
);

export function backjumpNote({ label, other, blamed = [] }: StepView): Child {
  const telling = BACKJUMPS.get(label);
  if (telling === undefined) return false;
  const named: Child[] = blamed
    .slice(0, MOST_BLAMED)
    .flatMap((name, at) => [at > 0 && ", ", element("code", "", name)]);
  if (blamed.length > MOST_BLAMED) named.push(` and ${numeral(blamed.length - MOST_BLAMED)} more`);
  return element("span", "v-backjump", ...telling.words(other, named.length > 0 ? named : undefined));
}
