// Three shops on loopback for examples/agent.pl. Run by itself, it serves them and moves a price every two seconds:
//   node examples/agent-shops.js [PORT]
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";

/** Change `shops` to change what is served. A shop with `down: true` answers 503, and one with a promise as `busy` waits for it. */
export async function serveShops(port = 0) {
  const shops = new Map([
    ["north", { tea: { price: 420, stock: 5 } }],
    ["south", { tea: { price: 390, stock: 2 } }],
    ["west", { tea: { price: 450, stock: 9 } }],
  ]);
  async function answer(request, response) {
    const shop = shops.get(request.url.slice(1));
    await shop?.busy;
    if (shop === undefined || shop.down) return response.writeHead(shop === undefined ? 404 : 503).end();
    const body = JSON.stringify({ tea: shop.tea });
    const etag = `"${createHash("sha256").update(body).digest("base64url")}"`;
    if (request.headers["if-none-match"] === etag) return response.writeHead(304, { etag }).end();
    return response.writeHead(200, { etag, "content-type": "application/json" }).end(body);
  }
  const server = createServer((request, response) => void answer(request, response));
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { shops, host: `127.0.0.1:${server.address().port}`, close: () => server.close() };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { shops, host } = await serveShops(Number(process.argv[2] ?? 8040));
  const names = [...shops.keys()];
  console.log(`Serving ${names.join(", ")} at http://${host}. Ctrl-C ends it.`);
  setInterval(() => {
    shops.get(names[Math.floor(Math.random() * names.length)]).tea.price = 300 + Math.floor(Math.random() * 200);
  }, 2000);
}
