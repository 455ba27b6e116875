// What LPS gives a meaning to, and would pass here for a Prolog clause that nothing calls.
import { isStruct, type Struct, type Term } from "../../../machine/terms/term.js";
import { conjuncts, keyOf } from "./shapes.js";

const WARNINGS: Readonly<Record<string, string>> = {
  "reactive_rule/3": "the priorities of rules are ignored",
  "lps_saved_state/8": "a saved execution is ignored: the run starts at time 1",
  "en/1": "Logical English is not supported, so en/1 is only a Prolog fact",
};

export function warningAbout(head: Term): string | undefined {
  const key = keyOf(head);
  if (Object.hasOwn(WARNINGS, key)) return WARNINGS[key];
  const isDisplay = (key === "d/2" || key === "display/2") && isPicture(head as Struct);
  return isDisplay ? `displays are not supported, so ${key} draws nothing` : undefined;
}

function isPicture({ args: [subject, properties] }: Struct): boolean {
  return (
    subject === "timeless" || conjuncts(properties).some((each) => isStruct(each, ":", 2) && each.first === "type")
  );
}
