import type { Debugger, Response } from "../protocol.js";

/** The worker was ended on purpose before it answered. */
export class Abandoned extends Error {}

/** A worker from a Blob starts on a page from file:// too, and needs no server after a Stop. */
const SCRIPT = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** Calls the debugger in its worker, which starts at the first call after each end. */
export class WorkerClient {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private lastId = 0;

  call<Method extends keyof Debugger>(
    method: Method,
    ...args: Parameters<Debugger[Method]>
  ): Promise<ReturnType<Debugger[Method]>> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.waiting.set(id, { resolve, reject });
      (this.worker ??= this.start()).postMessage({ id, method, args });
    });
  }

  end(cause: Error = new Abandoned()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const call of this.waiting.values()) call.reject(cause);
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker(SCRIPT);
    worker.addEventListener("message", ({ data }: MessageEvent<Response>) => {
      const call = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ("error" in data) call?.reject(new Error(data.error));
      else call?.resolve(data.result);
    });
    worker.addEventListener("error", ({ message }) => {
      if (worker === this.worker) this.end(new Error(message || "The worker did not start."));
    });
    return worker;
  }
}
