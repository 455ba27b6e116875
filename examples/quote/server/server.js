// Bundles the form, and serves it with the price service, to this computer alone.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { answerPrice, slowAndUnreliable } from "./price-service.js";

const HOST = "127.0.0.1";
const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

export async function serveQuote({ port, tsconfig, isUp = slowAndUnreliable }) {
  const { outputFiles } = await build({
    entryPoints: [pathOf("src/main.tsx")],
    bundle: true,
    format: "esm",
    loader: { ".pl": "text" },
    tsconfig,
    write: false,
  });
  const files = new Map([
    ["/", ["text/html", await readFile(pathOf("index.html"))]],
    ["/style.css", ["text/css", await readFile(pathOf("style.css"))]],
    ["/main.js", ["text/javascript", outputFiles[0].contents]],
  ]);

  async function answer(target) {
    const [path, query] = target.split("?");
    if (files.has(path)) return [200, ...files.get(path)];
    if (path !== "/price") return [404, "text/plain", "Not found."];
    const [status, body] = await answerPrice(new URLSearchParams(query), isUp);
    return [status, "application/json", JSON.stringify(body)];
  }

  const server = createServer((request, response) => {
    void answer(request.url).then(([status, type, body]) =>
      response.writeHead(status, { "content-type": `${type}; charset=utf-8`, "cache-control": "no-store" }).end(body),
    );
  });
  await once(server.listen(port, HOST), "listening");
  return { server, url: `http://${HOST}:${server.address().port}/` };
}
