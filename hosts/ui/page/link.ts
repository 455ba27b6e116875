// A link carries its setup in the fragment, which a browser sends to no server.
import { DIALECTS } from "../../../machine/syntax/operators.js";
import type { Setup } from "../protocol.js";

const PREFIX = "#setup=";

export function toFragment(setup: Setup): string {
  const bytes = new TextEncoder().encode(JSON.stringify(setup));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** `undefined` if it holds no whole setup. */
export function fromFragment(fragment: string): Setup | undefined {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const setup = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)) as Setup;
    return isWhole(setup) ? setup : undefined;
  } catch {
    return undefined;
  }
}

function isWhole({ language, dialect = "reprove", program, goal, inputs, strategy, smallSteps }: Setup): boolean {
  return (
    ["prolog", "lps"].includes(language) &&
    DIALECTS.includes(dialect) &&
    [program, goal, inputs].every((text) => typeof text === "string") &&
    ["informed", "paper"].includes(strategy) &&
    typeof smallSteps === "boolean"
  );
}
