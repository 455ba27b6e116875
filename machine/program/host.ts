import type { Diagnostic } from "../errors.js";
import type { Clause } from "./clause.js";

/** Access to files. Each method throws an `Error` that says why it could not. */
export interface Files {
  /** The full name of a path, taken from the folder of the file `from` if that is given. */
  resolve(path: string, from?: string): string;
  /** `undefined` if there is no such file. */
  read(path: string): Uint8Array | undefined;
  write(path: string, bytes: Uint8Array, append: boolean): void;
}

/** All that a program can reach outside itself. What the host leaves out is not there. */
export interface Host {
  /** Receives what the program writes to `user_output`. */
  readonly output?: (text: string) => void;
  /** Receives what it writes to `user_error`. */
  readonly errorOutput?: (text: string) => void;
  /** Gives the next piece of `user_input`, or `undefined` at its end. */
  readonly input?: () => string | undefined;
  readonly onWarning?: (diagnostic: Diagnostic) => void;
  readonly files?: Files;
  /** For a debugger: hears each clause that is loaded, with the names that its variables had. */
  readonly onClause?: (clause: Clause, names: readonly (string | undefined)[]) => void;
}
