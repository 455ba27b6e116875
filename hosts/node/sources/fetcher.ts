import { setImmediate as nextTurn } from "node:timers/promises";
import { currentFetch, type Round } from "../../../actors/sources/fetch.js";
import { decodeText } from "../../../machine/syntax/decode.js";
import { Cancelled, Demand } from "./demand.js";
import { Document, type Content } from "./document.js";
import { readGranted } from "./granted-files.js";
import type { Gate } from "./grants.js";
import type { HttpClient } from "./http.js";
import type { FetchLimits } from "./limits.js";
import { RoundDocuments } from "./round-documents.js";

type Fetch = (signal: AbortSignal) => Content | Promise<Content>;

/** Fetches what is granted. Calls for one place share a fetch if they are of one round, or of one turn of the event loop. */
export class Fetcher {
  private readonly gathering = new Map<string, Promise<Document>>();
  private readonly rounds = new WeakMap<Round, RoundDocuments>();
  private readonly demand = new Demand();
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
    return this.shared(`url ${url.href}`, async (signal) => {
      // Node's HTTP and TLS take long to load, and many programs never need them.
      const { HttpClient } = await import("./http.js");
      this.checkOpen();
      return (this.client ??= new HttpClient(this.gate, this.limits)).get(url, signal);
    });
  }

  file(path: string): Promise<Document> {
    const follow = (): string => this.gate.checkPath(path);
    return this.shared(`file ${this.ofRound()?.realPath(path, follow) ?? follow()}`, () => {
      this.checkOpen();
      const bytes = readGranted(this.gate, path, this.limits.maxBytes);
      if (bytes === undefined) throw new Error("there is no such file");
      return { text: decodeText(bytes).text };
    });
  }

  close(): void {
    this.closed = true;
    this.client?.cancel();
  }

  private checkOpen(): void {
    if (this.closed) throw new Error("the access is closed");
  }

  private ofRound(): RoundDocuments | undefined {
    const round = currentFetch()?.round;
    if (round === undefined || this.closed) return undefined;
    if (!this.rounds.has(round)) this.rounds.set(round, new RoundDocuments());
    return this.rounds.get(round);
  }

  private shared(key: string, fetch: Fetch): Promise<Document> {
    const [round, own] = [this.ofRound(), currentFetch()?.signal];
    return this.demand.during(key, own, async (signal) => {
      const gather = (): Promise<Document> => this.gathered(key, () => fetch(signal));
      // A fetch may have been cancelled before this call came to share it.
      for (;;) {
        try {
          return await (round?.get(key, gather) ?? gather());
        } catch (error) {
          if (!(error instanceof Cancelled) || signal.aborted) throw error;
        }
      }
    });
  }

  /** No other round joins a fetch that has begun, so none gets data from before it asked. */
  private gathered(key: string, fetch: () => ReturnType<Fetch>): Promise<Document> {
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
