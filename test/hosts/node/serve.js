import { once } from "node:events";
import { createServer } from "node:http";

/** Gives a function that starts loopback servers, which keep their requests and are closed after each test. */
export function loopbackServers() {
  const servers = [];
  afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));
  return async (handle) => {
    const requests = [];
    const server = createServer((request, response) => (requests.push(request), handle(request, response)));
    servers.push(server);
    await once(server.listen(0, "127.0.0.1"), "listening");
    const host = `127.0.0.1:${server.address().port}`;
    return { host, url: `http://${host}/`, requests };
  };
}
