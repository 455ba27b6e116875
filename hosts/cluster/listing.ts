import { messageOf } from "../../machine/errors.js";
import { contentOf, unwrap } from "./envelope.js";
import { ClusterError, hasReason } from "./errors.js";
import type { Surroundings } from "./goal-host.js";
import type { Snapshot } from "./goal-state.js";
import { lastEntry } from "./head.js";
import type { Page } from "./protocol.js";
import type { Stream } from "./stream.js";

/** A page must be ready well before the client tries another worker. */
const LONGEST_PAGE_MS = 500;

/** The goals whose subjects sort after `after`. A subject is a hash, so each name is read from the log. */
export async function listGoals({ stream, complain }: Surroundings, after: string): Promise<Page> {
  if (after === "") await stream.barrier();
  const subjects = Object.keys(await stream.counts(stream.subjects.allEntries)).filter((subject) => subject > after);
  const deadline = performance.now() + LONGEST_PAGE_MS;
  const names: string[] = [];
  let bytes = 0;
  for (const subject of subjects.sort()) {
    const name = await nameIn(stream, subject).catch((error: unknown) => {
      if (!(error instanceof ClusterError)) throw error;
      complain(`${subject} is left out of the list of goals. ${messageOf(error)}`);
    });
    if (typeof name === "string") {
      names.push(name);
      bytes += Buffer.byteLength(JSON.stringify(name)) + 1;
    }
    if (bytes > stream.partSize || performance.now() > deadline) return { names, next: subject };
  }
  return { names };
}

async function nameIn(stream: Stream, subject: string): Promise<string | undefined> {
  const last = await lastEntry(stream, subject, subject).catch((error: unknown) => {
    if (!hasReason(error, "damaged")) throw error;
  });
  const head = last ? unwrap(subject, last) : undefined;
  if (head !== undefined && head.format !== 1) return head.name;
  // In format 1, only the snapshot has the name. It serves too if the last message is lost.
  const first = await stream.get({ seq: 1, next_by_subj: subject });
  if (first === undefined) return undefined;
  const oldest = unwrap(subject, first);
  const name = oldest.name ?? ((await contentOf(stream, subject, oldest)).body as Partial<Snapshot> | undefined)?.name;
  if (name === undefined && !oldest.deleted && !oldest.claim)
    throw new ClusterError("damaged", "Its snapshot is missing.");
  return name;
}
