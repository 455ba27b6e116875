// What the stream must be like, if JetStream is to drop nothing of its own accord.
import type { StreamConfig } from "@nats-io/jetstream";
import { ClusterError } from "./errors.js";
import { WORKER_DEFAULTS } from "./options.js";
import type { Subjects } from "./protocol.js";

/** The format is that of the subjects. Each entry names its own. */
const DESCRIPTION = "reprove live goals, format 1";
/** In nanoseconds. It must outlast a write that an election holds up. */
const SHORTEST_DUPLICATE_WINDOW = 30e9;
const ROOM_FOR_HEADERS = 512;

export interface Needs {
  readonly subjects: Subjects;
  readonly partSize: number;
  /** `undefined` if the operator has named no number. */
  readonly replicas: number | undefined;
}

export function newConfig({ subjects, replicas }: Needs): Partial<StreamConfig> & { name: string } {
  return {
    name: subjects.namespace,
    description: DESCRIPTION,
    num_replicas: replicas ?? WORKER_DEFAULTS.replicas,
    subjects: [subjects.stored],
    storage: "file",
    discard: "new",
    allow_rollup_hdrs: true,
  };
}

export function checkConfig(config: StreamConfig, { subjects, partSize, replicas = 1 }: Needs): void {
  const { name, description = "" } = config;
  if (description !== DESCRIPTION)
    throw new ClusterError("version", `The stream ${name} holds "${description}", not "${DESCRIPTION}".`);
  const largest = partSize + ROOM_FOR_HEADERS;
  const rules: [broken: unknown, rule: string][] = [
    [config.retention !== "limits", "retention must be limits"],
    [config.storage !== "file", "storage must be file"],
    [config.persist_mode === "async", "persist_mode must not be async"],
    [config.max_age > 0, "max_age must be 0"],
    [config.max_msgs_per_subject > 0, "max_msgs_per_subject must be unlimited"],
    [config.max_msgs > 0 && config.discard !== "new", "max_msgs needs discard: new"],
    [config.max_bytes > 0 && config.discard !== "new", "max_bytes needs discard: new"],
    [config.max_msg_size > 0 && config.max_msg_size < largest, `max_msg_size must be at least ${largest}`],
    [config.duplicate_window < SHORTEST_DUPLICATE_WINDOW, "duplicate_window must be at least 30 s"],
    [config.num_replicas < replicas, `num_replicas is ${config.num_replicas}, and ${replicas} replicas were asked for`],
    [!config.subjects?.includes(subjects.stored), `subjects must include ${subjects.stored}`],
    [!config.allow_rollup_hdrs, "allow_rollup_hdrs must be on"],
    ...(["deny_delete", "sealed", "no_ack", "subject_transform", "sources"] as const).map(
      (setting): [unknown, string] => [config[setting], `${setting} must not be set`],
    ),
  ];
  const broken = rules.filter(([isBroken]) => isBroken).map(([, rule]) => rule);
  if (broken.length > 0)
    throw new ClusterError("connection", `The stream ${name} cannot keep goals safely: ${broken.join("; ")}.`);
}

export function isOlder(version: string, than: string): boolean {
  return version.localeCompare(than, "en", { numeric: true }) < 0;
}

export function warningsAbout(config: StreamConfig, needs: Needs, server: string): string[] {
  const { name, num_replicas: copies } = config;
  const warnings: string[] = [];
  if (copies > 1 && isOlder(server, "2.11"))
    warnings.push(
      `nats-server ${server} is older than 2.11, and has known faults in replicated streams. Use a current release.`,
    );
  if (copies > 1 && isOlder(server, "2.10") && (config.max_bytes > 0 || config.max_msgs > 0))
    warnings.push(
      `The stream ${name} has a limit. If it is raised, a replica on nats-server ${server} that crashes may go back to ` +
        "the old one, and drop entries.",
    );
  if (copies < (needs.replicas ?? WORKER_DEFAULTS.replicas))
    warnings.push(`The stream ${name} has num_replicas ${copies}, so it cannot ride out the loss of a server.`);
  return warnings;
}
