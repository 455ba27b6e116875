// The package's main entry: the library, in which every program may use LinWeb's forms.
import { load as loadPlain, type LoadOptions, type Program, type Source } from "../actors/index.js";
import { linWeb } from "./linweb/layer.js";

export * from "../actors/index.js";

/** Reads a program from one text, or from several in order. */
export function load(source: string | Uint8Array | readonly Source[], options: LoadOptions = {}): Program {
  return loadPlain(source, { layer: linWeb(), ...options });
}
