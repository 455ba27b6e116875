import { once } from "node:events";
import { connect, createServer } from "node:net";

/** A loopback link that can be cut. As in a real partition, no socket closes, and what was sent arrives late. */
export class Proxy {
  #sockets = new Set();
  #isCut = false;
  #server = createServer();

  static async to(host, port) {
    const proxy = new Proxy();
    proxy.#server.on("connection", (near) => {
      const far = connect(port, host);
      proxy.#relay(near, far);
      proxy.#relay(far, near);
    });
    await once(proxy.#server.listen(0, host), "listening");
    return proxy;
  }

  get port() {
    return this.#server.address().port;
  }

  cut() {
    this.#isCut = true;
    for (const socket of this.#sockets) socket.pause();
  }

  heal() {
    this.#isCut = false;
    for (const socket of this.#sockets) socket.resume();
  }

  close() {
    for (const socket of this.#sockets) socket.destroy();
    this.#server.close();
  }

  #relay(from, to) {
    this.#sockets.add(from.setNoDelay());
    from.on("data", (data) => to.write(data)).on("error", () => {});
    from.on("close", () => {
      this.#sockets.delete(from);
      to.destroy();
    });
    if (this.#isCut) from.pause();
  }
}
