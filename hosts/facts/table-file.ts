import type { Diagnostic } from "../../machine/errors.js";
import { errorAt, loadError } from "../../machine/loader/diagnostics.js";
import { Places } from "../../machine/syntax/places.js";
import type { Setting, TableSettings } from "./options.js";

/** Who reads the messages: a caller of the library, or the user of the command. */
export interface Audience {
  /** How they would give this setting. */
  readonly spell: (setting: Setting, value: unknown) => string;
  readonly onWarning: (warning: Diagnostic) => void;
}

/** The most characters of a cell that a message quotes. */
const QUOTED = 40;

/** The text of a table, with what has been said about it and the means to point into it. */
export class TableFile {
  readonly places: Places;

  constructor(
    readonly name: string,
    /** Every line end in it is `\n`. */
    readonly text: string,
    readonly settings: TableSettings,
    private readonly audience: Audience,
  ) {
    this.places = new Places(text);
  }

  /** A setting, as a message names it. */
  option<Name extends Setting>(name: Name, value: TableSettings[Name]): string {
    return this.audience.spell(name, value);
  }

  error(offset: number, message: string): Error {
    return loadError([errorAt(this.name, this.places.at(offset), message)]);
  }

  warn(offset: number, message: string): void {
    this.audience.onWarning({ ...errorAt(this.name, this.places.at(offset), message), severity: "warning" });
  }

  /** The offset at which a line starts, or the end of the text if it has no such line. */
  startOf(line: number): number {
    let offset = 0;
    for (let i = 1; i < line && offset < this.text.length; i++)
      offset = this.text.indexOf("\n", offset) + 1 || this.text.length;
    return offset;
  }

  /** A setting that this kind of file cannot use must not be dropped in silence. */
  refuse(names: readonly Setting[], kind: string): void {
    const given = names.find((name) => this.settings[name] !== undefined);
    if (given !== undefined)
      throw this.error(0, `${this.option(given, this.settings[given])} does not apply to ${kind}`);
  }
}

/** A user's text in a message. Control characters are replaced, since a terminal would obey them. */
export function quoted(text: string): string {
  return `"${text.slice(0, QUOTED).replace(/[\p{Cc}\p{Cs}]/gu, "?")}${text.length > QUOTED ? "..." : ""}"`;
}
