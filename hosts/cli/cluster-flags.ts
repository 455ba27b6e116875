// How the commands of a cluster reach NATS.
import type { Command } from "commander";
import { ClusterError } from "../cluster/errors.js";
import type { ConnectionOptions } from "../cluster/options.js";
import { collect } from "./flags.js";

export interface ClusterFlags {
  readonly server?: readonly string[];
  readonly namespace?: string;
  readonly creds?: string;
  readonly nkey?: string;
  readonly tlsCa?: string;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly json?: boolean;
}

export function withClusterFlags(command: Command): Command {
  return command
    .option("--server <URL>", "a NATS server; tls:// requires TLS (repeatable; default: $NATS_URL)", collect)
    .option("--namespace <NAME>", "the stream's name, and the prefix of its subjects (default: reprove)")
    .option("--creds <FILE>", "a NATS credentials file")
    .option("--nkey <FILE>", "a file that holds an nkey's seed")
    .option("--tls-ca <FILE>", "require TLS, and trust this authority")
    .option("--tls-cert <FILE>", "the certificate to show the server")
    .option("--tls-key <FILE>", "the key of that certificate")
    .option("--json", "print one JSON object per line")
    .addHelpText("after", "\nOther credentials come from NATS_TOKEN, or from NATS_USER and NATS_PASSWORD.");
}

/** Secrets come from files and the environment, since anybody can read a command line. */
export function connectionOptions(flags: ClusterFlags): ConnectionOptions {
  const { namespace, tlsCa, tlsCert, tlsKey } = flags;
  const variable = (name: string): string | undefined => process.env[name] || undefined;
  const servers = (flags.server ?? [variable("NATS_URL") ?? []].flat()).flatMap((urls) => urls.split(","));
  if (servers.length === 0) throw new ClusterError("invalid", "Name a NATS server, with --server URL or NATS_URL.");
  return {
    servers,
    namespace,
    token: variable("NATS_TOKEN"),
    user: variable("NATS_USER"),
    password: variable("NATS_PASSWORD"),
    credsFile: flags.creds,
    nkeyFile: flags.nkey,
    tls: (tlsCa ?? tlsCert ?? tlsKey) !== undefined && { caFile: tlsCa, certFile: tlsCert, keyFile: tlsKey },
  };
}
