/** Access to files. Each method throws an `Error` that says why it could not. */
export interface Files {
  /** The full name of a path, taken from the folder of the file `from` if that is given. */
  resolve(path: string, from?: string): string;
  /** `undefined` if there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** If the folder is missing, the error's `cause` has the `code` "ENOENT". */
  write(path: string, bytes: Uint8Array, append: boolean): void;
  /** In bytes. With it, a stream that has reached the end of a file goes on with what has been added since. */
  size?(path: string): number | undefined;
}

/** Where a program's streams lead. */
export interface StreamHost {
  /** Receives what the program writes to `user_output`. */
  readonly output?: (text: string) => void;
  /** Receives what it writes to `user_error`. */
  readonly errorOutput?: (text: string) => void;
  /** Gives the next piece of `user_input`, or `undefined` at its end. */
  readonly input?: () => string | undefined;
  readonly files?: Files;
}
