import { Cancelled } from "./demand.js";
import { lengthOf, type Document } from "./document.js";

/** A query that crawls must not keep all that it has read. */
const MOST_CHARACTERS = 64 << 20;

interface Held {
  readonly document: Promise<Document>;
  length: number;
  wasCancelled: boolean;
}

/** The documents that one query or change has fetched, so that all its calls see one version of each. */
export class RoundDocuments {
  /** The one that has gone longest without a call comes first. */
  private readonly held = new Map<string, Held>();
  private readonly realPaths = new Map<string, string>();
  private length = 0;

  constructor(private readonly capacity = MOST_CHARACTERS) {}

  /** A link may be pointed at a new version between two calls, so it is followed only once. */
  realPath(path: string, follow: () => string): string {
    if (!this.realPaths.has(path)) this.realPaths.set(path, follow());
    return this.realPaths.get(path)!;
  }

  get(key: string, fetch: () => Promise<Document>): Promise<Document> {
    const known = this.held.get(key);
    const held = known === undefined || known.wasCancelled ? this.start(fetch) : known;
    this.held.delete(key);
    this.held.set(key, held);
    return held.document;
  }

  private start(fetch: () => Promise<Document>): Held {
    const weigh = (document: Document): Document => {
      this.length += held.length = lengthOf(document.content);
      this.makeRoom(held);
      return document;
    };
    const fail = (error: unknown): never => {
      held.wasCancelled = error instanceof Cancelled;
      throw error;
    };
    const held: Held = { document: fetch().then(weigh, fail), length: 0, wasCancelled: false };
    return held;
  }

  private makeRoom(newest: Held): void {
    for (const [key, held] of this.held) {
      if (this.length <= this.capacity) break;
      if (held === newest || held.length === 0) continue;
      this.held.delete(key);
      this.length -= held.length;
    }
  }
}
