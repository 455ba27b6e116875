import { setImmediate as nextTurn } from "node:timers/promises";
import { decodeText } from "../../../machine/syntax/decode.js";
import { readGranted } from "./granted-files.js";
import type { Gate } from "./grants.js";
import type { HttpClient } from "./http.js";
import type { FetchLimits } from "./limits.js";

/** What one fetch gave. It is parsed once, however many calls pick fields from it. */
export class Document {
  private parsed: unknown;

  constructor(readonly text: string) {}

  get json(): unknown {
    try {
      return (this.parsed ??= JSON.parse(this.text) as unknown);
    } catch (cause) {
      // The parser's message quotes the text, and a terminal would obey its control characters.
      throw new Error(`it is not JSON: ${(cause as Error).message.replace(/\p{Cc}/gu, " ")}`, { cause });
    }
  }
}

/** Fetches what is granted. Calls for one place in one turn of the event loop share a fetch. */
export class Fetcher {
  private readonly gathering = new Map<string, Promise<Document>>();
  private client: HttpClient | undefined;
  private closed = false;

  constructor(
    private readonly gate: Gate,
    private readonly limits: FetchLimits,
  ) {}

  url(text: string): Promise<Document> {
    if (!URL.canParse(text)) throw new Error("it is not a URL, such as 'https://example.com/prices.json'");
    const url = new URL(text);
    url.hash = "";
    this.gate.checkUrl(url);
    return this.shared(`url ${url.href}`, async () => {
      // Node's HTTP and TLS take long to load, and many programs never need them.
      const { HttpClient } = await import("./http.js");
      this.checkOpen();
      return (this.client ??= new HttpClient(this.gate, this.limits)).get(url);
    });
  }

  file(path: string): Promise<Document> {
    return this.shared(`file ${this.gate.checkPath(path)}`, () => {
      this.checkOpen();
      const bytes = readGranted(this.gate, path, this.limits.maxBytes);
      if (bytes === undefined) throw new Error("there is no such file");
      return decodeText(bytes).text;
    });
  }

  close(): void {
    this.closed = true;
    this.client?.cancel();
  }

  private checkOpen(): void {
    if (this.closed) throw new Error("the access is closed");
  }

  /** Nobody joins a fetch that has begun, so no call gets data from before it was made. */
  private shared(key: string, fetch: () => string | Promise<string>): Promise<Document> {
    const document =
      this.gathering.get(key) ??
      nextTurn().then(async () => {
        this.gathering.delete(key);
        return new Document(await fetch());
      });
    this.gathering.set(key, document);
    return document;
  }
}
