import { struct, type Atom, type Struct } from "../terms/term.js";

export const STREAM = "$stream";

export type Mode = "read" | "write" | "append";
export type EofAction = "error" | "eof_code" | "reset";

export interface StreamSettings {
  readonly mode: Mode;
  readonly binary?: boolean;
  readonly fileName?: Atom;
  readonly eofAction?: EofAction;
  readonly reposition?: boolean;
}

export abstract class Stream {
  /** How a program refers to it. Ids are never reused, so the term of a closed stream names no other. */
  readonly term: Struct;
  readonly binary: boolean;

  constructor(
    readonly id: number,
    readonly settings: StreamSettings,
  ) {
    this.term = struct(STREAM, [id]);
    this.binary = settings.binary ?? false;
  }
}
