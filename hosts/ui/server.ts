import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { extname } from "node:path";
import type { Setup } from "./protocol.js";

export const LOOPBACK = "127.0.0.1";

const TYPES: Partial<Record<string, string>> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** The page's empty element for a setup. */
const SLOT = '<script id="given" type="application/json">';

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

interface Reply {
  readonly status: number;
  readonly type?: string;
  readonly body: string;
}

/** Serves the built site on loopback, with `setup` in its page. Port 0 takes a free one. */
export async function serveSite(setup: Setup | undefined, port: number): Promise<Server> {
  const site = readSite(setup);
  const server = createServer((request, response) => {
    const { status, type = "text/plain", body } = replyTo(request, site);
    response.writeHead(status, { ...HEADERS, Allow: "GET, HEAD", "Content-Type": `${type}; charset=utf-8` }).end(body);
  });
  await once(server.listen(port, LOOPBACK), "listening");
  return server;
}

/** By path. It is all read at the start, so no request ever names a file. */
function readSite(setup: Setup | undefined): Map<string, Reply> {
  const folder = new URL("../../ui/", import.meta.url);
  // With no `<` left in it, the program's text cannot end its element.
  const given = setup === undefined ? "" : JSON.stringify(setup).replaceAll("<", "\\u003c");
  const site = new Map<string, Reply>();
  for (const name of readdirSync(folder)) {
    const text = readFileSync(new URL(name, folder), "utf8");
    const body = name === "index.html" ? text.replace(SLOT, () => SLOT + given) : text;
    site.set(`/${name}`, { status: 200, type: TYPES[extname(name)], body });
  }
  return site.set("/", site.get("/index.html")!);
}

function replyTo({ headers, method, url = "" }: IncomingMessage, site: Map<string, Reply>): Reply {
  // Another site can point a name of its own at loopback, and would then read the program. Any port will do,
  // since a tunnel may change it.
  if (!/^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i.test(headers.host ?? ""))
    return { status: 403, body: `This server answers only as ${LOOPBACK} or localhost.\n` };
  if (method !== "GET" && method !== "HEAD") return { status: 405, body: "Only GET and HEAD are allowed.\n" };
  return site.get(url.split("?")[0]) ?? { status: 404, body: "Not found.\n" };
}
