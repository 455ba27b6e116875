import type { World } from "../../program/world.js";

/** Makes a program read and write as SWI-Prolog does. The actors' `@` and LinWeb's `&` stay operators. */
export function useSwiSyntax({ operators }: World): void {
  operators.adopt("swi");
}
