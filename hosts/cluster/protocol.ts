// What clients and workers say to each other, and on which subjects.
import { createHash } from "node:crypto";
import type { Refusal } from "../../actors/live/report/refusal.js";
import { ClusterError, type ClusterReason } from "./errors.js";
import type { Replacement } from "./options.js";
import type { WireAnswer, WireChange, WireQuery, WireValues } from "./wire.js";

/** The version of the messages about a goal's answer, which every worker speaks. */
export const FORMAT = 1;
/** That of an operator's requests, queries and changes with `rules` or `replace`. An older worker refuses them, and says why. */
export const LATEST_FORMAT = 2;

export interface Definition {
  readonly program: string;
  readonly goal: string;
  readonly strategy: "informed" | "paper";
}

export type Operation =
  | { readonly op: "open"; readonly definition: Definition; readonly inputs: WireValues }
  | { readonly op: "change"; readonly id: string; readonly change: WireChange }
  /** A read goes through the log. A peek only asks the stream's leader, and so writes nothing. */
  | { readonly op: "read" }
  | { readonly op: "peek" }
  | { readonly op: "query"; readonly query: WireQuery }
  | { readonly op: "replace"; readonly id: string; readonly replacement: Replacement }
  /** A deletion names the life that `identify` gave, so that a late copy spares a new goal of the same name. */
  | { readonly op: "identify" }
  | { readonly op: "delete"; readonly life: string }
  | { readonly op: "list"; readonly after: string };

export function formatOf(operation: Operation): number {
  if (operation.op === "change")
    return (operation.change.rules ?? operation.change.replace) === undefined ? FORMAT : LATEST_FORMAT;
  return ["open", "read", "peek"].includes(operation.op) ? FORMAT : LATEST_FORMAT;
}

export type Request = Operation & {
  readonly format: number;
  readonly name: string;
  /** Set once the goal's last worker has failed to answer. */
  readonly takeOver: boolean;
  /** Set once a worker may have taken the request, and died of it. Older clients say only `takeOver`. */
  readonly unanswered?: boolean;
};

export type GoalRequest = Exclude<Request, { op: "list" }>;

export interface Failure {
  readonly reason: ClusterReason;
  readonly message: string;
}

export interface Outcome {
  readonly status: "accepted" | "refused";
  /** How many changes the goal has accepted, up to and including this one. */
  readonly version: number;
  /** The goal's variables whose values changed. */
  readonly changed: readonly string[];
  readonly refusal?: Refusal;
}

/** Some of the goals' names. `next` is the `after` of the request for more. */
export interface Page {
  readonly names: readonly string[];
  readonly next?: string;
}

export type Success =
  | { readonly outcome: Outcome }
  | { readonly answer: WireAnswer }
  | { readonly answers: readonly WireAnswer[] }
  | { readonly life: string }
  | Page;

export type Result =
  | Success
  | { readonly failure: Failure }
  /** That worker wrote last, so it probably has the goal warm. */
  | { readonly redirect: string }
  /** A passing trouble. */
  | { readonly retry: string };

export type Reply = Result & { readonly worker: string };

const LONGEST_LABEL = 1024;

export function checkLabel(label: unknown, what: string): void {
  if (typeof label !== "string" || label === "" || label.length > LONGEST_LABEL)
    throw new ClusterError("invalid", `${what} must be text of 1 to ${LONGEST_LABEL} characters.`);
}

/** JSON keeps lone surrogates apart, which UTF-8 would not. */
export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("base64url");
}

/** A goal's name is only ever hashed into a subject, so dots, spaces and wildcards in it mean nothing. */
export class Subjects {
  readonly anyWorker: string;
  readonly stored: string;
  readonly barrier: string;
  readonly allEntries: string;

  constructor(readonly namespace = "reprove") {
    if (!/^[\w-]{1,64}$/.test(namespace))
      throw new ClusterError("invalid", "A namespace is 1 to 64 letters, digits, hyphens and underscores.");
    this.anyWorker = `${namespace}.work`;
    this.stored = `${namespace}.log.>`;
    this.barrier = `${namespace}.log.barrier`;
    this.allEntries = `${namespace}.log.entries.*`;
  }

  worker(id: string): string {
    return `${this.anyWorker}.${id}`;
  }

  answers(name: string): string {
    return `${this.namespace}.answers.${digest(name)}`;
  }

  entries(name: string): string {
    return `${this.namespace}.log.entries.${digest(name)}`;
  }

  entriesAndParts(name: string): string {
    return `${this.namespace}.log.*.${digest(name)}`;
  }

  parts(name: string): string {
    return `${this.namespace}.log.parts.${digest(name)}`;
  }
}
