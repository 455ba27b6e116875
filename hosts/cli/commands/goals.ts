// `reprove goals`: an operator's commands for the goals of a cluster.
import { decodeText } from "../../../machine/syntax/decode.js";
import { connect, type Cluster } from "../../cluster/client.js";
import { ClusterError, type ClusterReason } from "../../cluster/errors.js";
import { readSource } from "../../node/files.js";
import { connectionOptions, type ClusterFlags } from "../cluster-flags.js";
import type { DialectFlag } from "../flags.js";
import { Status } from "../status.js";
import { writeErr, writeOut } from "../streams.js";

export interface ReplaceFlags extends ClusterFlags, DialectFlag {
  readonly goal?: string;
}

const STATUSES: Partial<Record<ClusterReason, Status>> = { "no-answer": Status.no, limit: Status.limit };

export function listGoals(flags: ClusterFlags): Promise<Status> {
  return withCluster(flags, async (cluster) => {
    for (const name of await cluster.list()) print(flags, { name }, shown(name));
  });
}

export function deleteGoal(name: string, flags: ClusterFlags): Promise<Status> {
  return withCluster(flags, async (cluster) => {
    await cluster.delete(name);
    print(flags, { status: "deleted", name }, `% deleted ${shown(name)}`);
  });
}

export function replaceProgram(name: string, file: string, flags: ReplaceFlags): Promise<Status> {
  const { text } = readSource(file);
  const program = typeof text === "string" ? text : decodeText(text).text;
  return withCluster(flags, async (cluster) => {
    const { version } = await cluster.replace(name, { program, goal: flags.goal, dialect: flags.dialect });
    print(flags, { status: "replaced", name, version }, `% ${shown(name)} has the new program, at version ${version}`);
  });
}

async function withCluster(flags: ClusterFlags, use: (cluster: Cluster) => Promise<void>): Promise<Status> {
  let cluster: Cluster | undefined;
  try {
    cluster = await connect(connectionOptions(flags));
    await use(cluster);
    return Status.yes;
  } catch (error) {
    if (!(error instanceof ClusterError)) throw error;
    writeErr(`reprove: ${error.message}\n`);
    return STATUSES[error.reason] ?? Status.error;
  } finally {
    await cluster?.close();
  }
}

function print({ json }: ClusterFlags, object: object, line: string): void {
  writeOut(`${json ? JSON.stringify(object) : line}\n`);
}

/** As a JSON string if it could break its line, be obeyed by a terminal, or be mistaken for such a string. */
function shown(name: string): string {
  if (!/^"|[\p{Cc}\p{Cs}]/u.test(name)) return name;
  return JSON.stringify(name).replace(/\p{Cc}/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
