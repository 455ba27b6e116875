import { messageOf } from "../../../machine/errors.js";
import type { Request, Response } from "../protocol.js";
import { Session } from "./session.js";

/** The part of a worker's global scope that is used. */
interface Scope {
  addEventListener(type: "message", listener: (event: { readonly data: Request }) => void): void;
  postMessage(response: Response): void;
}

const scope = globalThis as unknown as Scope;
const session = new Session();

scope.addEventListener("message", ({ data: { id, method, args } }) => {
  try {
    scope.postMessage({ id, result: (session[method] as (...given: unknown[]) => unknown).apply(session, args) });
  } catch (error) {
    scope.postMessage({ id, error: messageOf(error) });
  }
});
