import { cons, toArray, type List } from "../collections/list.js";
import { Raised, permissionError } from "../terms/raised.js";
import type { Atom } from "../terms/term.js";
import { openFile, type FileSettings } from "./files.js";
import type { StreamHost } from "./host.js";
import { InputStream } from "./input-stream.js";
import { OutputStream } from "./output-stream.js";
import type { Stream } from "./stream.js";

const STANDARD_STREAMS = 3;

interface Capture {
  readonly stream: OutputStream;
  readonly previous: OutputStream;
}

/** The current streams of one run. */
export interface Selection {
  readonly input: InputStream;
  readonly output: OutputStream;
  /** The `with_output_to` calls that it is inside, innermost first. */
  readonly captures: List<Capture>;
}

/** The open streams of one program. */
export class Streams {
  readonly userInput: InputStream;
  readonly userOutput: OutputStream;
  readonly userError: OutputStream;
  input: InputStream;
  output: OutputStream;
  private readonly byId = new Map<number, Stream>();
  private readonly byAlias = new Map<Atom, Stream>();
  private captures: List<Capture> = undefined;
  private nextId = STANDARD_STREAMS;

  constructor(readonly host: StreamHost) {
    this.input = this.userInput = new InputStream(0, { mode: "read", eofAction: "reset" }, "", () => host.input?.());
    this.output = this.userOutput = new OutputStream(1, { mode: "append" }, (text) => host.output?.(text));
    this.userError = new OutputStream(2, { mode: "append" }, (text) => host.errorOutput?.(text));
    this.register(this.userInput, ["user_input"]);
    this.register(this.userOutput, ["user_output"]);
    this.register(this.userError, ["user_error"]);
  }

  get selection(): Selection {
    return { input: this.input, output: this.output, captures: this.captures };
  }

  /** A stream that has been closed meanwhile gives way to the standard one. */
  select({ input, output, captures }: Selection): void {
    this.input = input === this.userInput || this.byId.has(input.id) ? input : this.userInput;
    this.output = output === this.userOutput || this.byId.has(output.id) ? output : this.userOutput;
    this.captures = captures;
  }

  discard({ captures }: Selection): void {
    for (const { stream } of toArray(captures)) this.close(stream);
  }

  /** Writes to `user_error`. */
  warn(text: string): void {
    this.userError.write(text);
  }

  find(idOrAlias: number | Atom): Stream | undefined {
    return typeof idOrAlias === "number" ? this.byId.get(idOrAlias) : this.byAlias.get(idOrAlias);
  }

  all(): Stream[] {
    return [...this.byId.values()];
  }

  aliasesOf(stream: Stream): Atom[] {
    return [...this.byAlias.keys()].filter((alias) => this.byAlias.get(alias) === stream);
  }

  open(path: Atom, settings: FileSettings, aliases: readonly Atom[]): Stream {
    const stream = openFile(this.host.files, this.nextId++, path, settings, (text) => this.warn(text));
    this.register(stream, aliases);
    return stream;
  }

  /** A stream that reads the text. */
  openText(text: string): Stream {
    const stream = new InputStream(this.nextId++, { mode: "read", eofAction: "eof_code" }, text);
    this.register(stream, []);
    return stream;
  }

  /** The standard streams stay open. Any other is closed even if its last write fails. */
  close(stream: Stream): void {
    if (stream.id < STANDARD_STREAMS) return;
    this.byId.delete(stream.id);
    for (const alias of this.aliasesOf(stream)) this.byAlias.delete(alias);
    if (this.input === stream) this.input = this.userInput;
    if (this.output === stream) this.output = this.userOutput;
    if (stream instanceof OutputStream) stream.flush();
  }

  /** Hands the host what has been written to files. No goal is left to catch a failure, so that is a warning. */
  flushAll(): void {
    if (this.byId.size === STANDARD_STREAMS) return;
    for (const stream of this.byId.values()) {
      try {
        if (stream instanceof OutputStream) stream.flush();
      } catch (error) {
        if (!(error instanceof Raised)) throw error;
        this.warn(`Warning: could not write to ${stream.settings.fileName}\n`);
      }
    }
  }

  /** Collects the current output until the matching `endCapture`. */
  beginCapture(): void {
    const stream = new OutputStream(this.nextId++, { mode: "write" });
    this.register(stream, []);
    this.captures = cons({ stream, previous: this.output }, this.captures);
    this.output = stream;
  }

  endCapture(): string {
    const capture = this.captures?.head;
    this.captures = this.captures?.tail;
    if (capture === undefined) throw permissionError("end", "capture", this.output.term);
    this.close(capture.stream);
    this.output = this.byId.has(capture.previous.id) ? capture.previous : this.userOutput;
    return capture.stream.pending;
  }

  /** For a run that a limit or `halt` has cut short, or its captures would swallow all later output. */
  abandonCaptures(): void {
    while (this.captures !== undefined) this.endCapture();
  }

  private register(stream: Stream, aliases: readonly Atom[]): void {
    this.byId.set(stream.id, stream);
    for (const alias of aliases) this.byAlias.set(alias, stream);
  }
}
