import type { Value } from "../../../index.js";
import type { Watch } from "./loop.js";

/** The inputs that the `--set` flags give. Of two for one name, the later wins. */
export function firstInputs(texts: readonly string[], parse: Watch["parse"]): Record<string, Value> {
  const entries = texts.flatMap((text) => {
    const { set, ...others } = parse(text, { file: "--set", line: 1 });
    if (set === undefined || Object.keys(others).length > 0)
      throw new TypeError(`--set takes only assignments, such as 'X := 1', and not ${JSON.stringify(text)}.`);
    return Object.entries(set);
  });
  return Object.fromEntries(entries);
}
