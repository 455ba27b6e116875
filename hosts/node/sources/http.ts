import http, { type IncomingHttpHeaders, type IncomingMessage } from "node:http";
import https from "node:https";
import { LONGEST_DELAY } from "../../../actors/run.js";
import type { Content } from "./document.js";
import type { Gate } from "./grants.js";
import { Holds } from "./holds.js";
import { ACCEPTED_ENCODINGS, readBody } from "./http-body.js";
import { httpDate, requestedWait } from "./http-dates.js";
import { decodeBody } from "./http-text.js";
import type { FetchLimits } from "./limits.js";
import { ResponseCache, type Kept } from "./response-cache.js";

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const COME_BACK_LATER = new Set([429, 503]);
const HEADERS = { "user-agent": "reprove", accept: "*/*", "accept-encoding": ACCEPTED_ENCODINGS };
const CONNECTIONS_PER_HOST = 64;

/** Conditional GET requests to granted hosts. */
export class HttpClient {
  private readonly cache: ResponseCache;
  private readonly holds = new Holds();
  private readonly running = new Set<AbortController>();
  /** Not the global agents, which the environment or another package may have pointed at a proxy. */
  private readonly agents = {
    http: new http.Agent({ maxSockets: CONNECTIONS_PER_HOST }),
    https: new https.Agent({ maxSockets: CONNECTIONS_PER_HOST }),
  };

  constructor(
    private readonly gate: Gate,
    private readonly limits: FetchLimits,
  ) {
    this.cache = new ResponseCache(limits.cacheBytes);
  }

  async get(url: URL, signal?: AbortSignal): Promise<Content> {
    signal?.throwIfAborted();
    const { fetchTimeout } = this.limits;
    const controller = new AbortController();
    const expire = (): void => controller.abort(new Error(`no full answer came within ${fetchTimeout / 1000} s`));
    const timer = setTimeout(expire, Math.min(fetchTimeout, LONGEST_DELAY));
    const cancel = (): void => controller.abort(signal!.reason);
    signal?.addEventListener("abort", cancel);
    this.running.add(controller);
    try {
      return await this.follow(url, controller.signal);
    } catch (error) {
      throw controller.signal.aborted ? controller.signal.reason : explained(error as NodeJS.ErrnoException);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
      this.running.delete(controller);
    }
  }

  cancel(): void {
    for (const controller of this.running) controller.abort(new Error("the request was cancelled"));
  }

  private async follow(first: URL, signal: AbortSignal): Promise<Content> {
    for (let url = first, hops = 0; hops <= this.limits.maxRedirects; hops++) {
      this.gate.checkUrl(url);
      this.holds.check(url);
      const kept = this.cache.get(url.href);
      const response = await this.request(url, kept, signal);
      try {
        this.heedRetryAfter(response, [first, url]);
        const { location } = response.headers;
        if (!REDIRECTS.has(response.statusCode!) || location === undefined) return await this.take(url, response, kept);
        url = redirected(url, location);
      } finally {
        response.destroy();
      }
    }
    throw new Error(`it redirects more than ${this.limits.maxRedirects} times`);
  }

  private request(url: URL, kept: Kept | undefined, signal: AbortSignal): Promise<IncomingMessage> {
    const [transport, agent] = url.protocol === "https:" ? [https, this.agents.https] : [http, this.agents.http];
    const headers = { ...HEADERS, ...kept?.conditions };
    return new Promise((resolve, reject) => {
      // A request that waits for a connection reports nothing until it gets one.
      const abort = (): void => reject(signal.reason as Error);
      signal.addEventListener("abort", abort);
      transport
        .get(url, { agent, headers, signal }, resolve)
        .on("error", reject)
        // Node reports a 101 in no other way.
        .on("upgrade", (response, socket) => (socket.destroy(), reject(new Error(answerOf(response)))))
        .on("response", () => signal.removeEventListener("abort", abort));
    });
  }

  private heedRetryAfter(response: IncomingMessage, urls: readonly URL[]): void {
    const wait = COME_BACK_LATER.has(response.statusCode!) ? requestedWait(response.headers) : 0;
    if (!(wait > 0)) return;
    const reason = new Error(`${answerOf(response)}, and asked for a wait of ${Math.ceil(wait / 1000)} s`);
    for (const url of urls) this.holds.add(url, wait, reason);
    throw reason;
  }

  private async take(url: URL, response: IncomingMessage, kept: Kept | undefined): Promise<Content> {
    const status = response.statusCode!;
    if (status === 304 && kept !== undefined) {
      this.cache.set(url.href, kept);
      return kept.content;
    }
    if (status < 200 || status > 299) throw new Error(answerOf(response));
    // Of several types, Node keeps the first, and the Fetch Standard the last.
    const type = response.headersDistinct["content-type"]?.at(-1) ?? "";
    const content = decodeBody(await readBody(response, this.limits.maxBytes), type);
    const conditions = conditionsOf(response.headers);
    if (conditions === undefined) this.cache.delete(url.href);
    else this.cache.set(url.href, { content, conditions });
    return content;
  }
}

function answerOf({ statusCode }: IncomingMessage): string {
  return `the server answered ${statusCode} ${http.STATUS_CODES[statusCode!] ?? ""}`.trim();
}

function redirected(from: URL, header: string): URL {
  // Node gives a character for each byte of a header, and a URL would encode those as UTF-8 a second time.
  const location = header.replace(/[\x80-\xFF]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  if (!URL.canParse(location, from.href)) throw new Error("it redirects to something that is not a URL");
  const to = new URL(location, from);
  if (from.protocol === "https:" && to.protocol === "http:") throw new Error("it redirects from https: to http:");
  to.hash = "";
  return to;
}

function conditionsOf(headers: IncomingHttpHeaders): Kept["conditions"] | undefined {
  const { etag, date, "last-modified": modified = "", "cache-control": control = "" } = headers;
  if (/\bno-store\b/i.test(control)) return undefined;
  if (etag !== undefined) return { "if-none-match": etag };
  // A date counts whole seconds, so it would hide a second change within the second of the answer.
  return httpDate(modified) < httpDate(date) ? { "if-modified-since": modified } : undefined;
}

/** Node says only "aborted" for a body that is cut short, and nothing if each of a host's addresses refuses. */
function explained(cause: NodeJS.ErrnoException): Error {
  if (cause.code === "ECONNRESET") return new Error("the connection was closed before the answer was whole", { cause });
  return cause.code === "ECONNREFUSED" ? new Error("the connection was refused", { cause }) : cause;
}
