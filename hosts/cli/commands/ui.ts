import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { FileError, inPlainWords, readSource } from "../../node/files.js";
import type { Setup } from "../../ui/protocol.js";
import { LOOPBACK, serveSite } from "../../ui/server.js";
import type { FactsFlags } from "../facts/flags.js";
import { tablesTextOf } from "../facts/tables.js";
import type { DialectFlag } from "../flags.js";
import { Status } from "../status.js";
import { flushOut, writeErr, writeOut } from "../streams.js";

export interface UiFlags extends FactsFlags, DialectFlag {
  readonly goal?: string;
  readonly set?: readonly string[];
  readonly paper?: boolean;
  readonly port?: number;
}

/** `reprove ui`: serves the debugger until it is told to stop. The page loads the program, and shows its errors. */
export async function ui(files: readonly string[], flags: UiFlags): Promise<Status> {
  const extensions = files.map((file) => extname(file).toLowerCase());
  const language = extensions.includes(".lps") ? "lps" : "prolog";
  const prologFlag = (["goal", "set", "paper", "dialect"] as const).find((name) => flags[name] !== undefined);
  if (extensions.includes(".dl")) return refuse("the debugger does not run .dl files");
  if (language === "lps" && prologFlag !== undefined) return refuse(`--${prologFlag} does not apply to .lps files`);

  const tables = await tablesTextOf(flags);
  const texts = files.map(readText);
  // A `#!` line is one only at the very top.
  const program =
    tables === "" ? texts.join("\n") : [tables, ...texts.map((text) => text.replace(/^#!/, "%!"))].join("\n");
  const isGiven = files.length > 0 || tables !== "" || prologFlag !== undefined;
  const setup = isGiven ? setupOf(language, program, flags) : undefined;
  let server: Server;
  try {
    server = await serveSite(setup, flags.port ?? 0);
  } catch (error) {
    const { syscall } = error as NodeJS.ErrnoException;
    const task = syscall === "listen" ? `listen on ${LOOPBACK}:${flags.port ?? 0}` : "read the built page in dist/ui";
    return refuse(`cannot ${task}: ${inPlainWords(error).message}`);
  }
  const stopped = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  writeOut(`The debugger is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl-C ends it)\n`);
  flushOut();
  await stopped;
  server.close();
  server.closeAllConnections();
  return Status.yes;
}

function refuse(message: string): Status {
  writeErr(`reprove: ${message}\n`);
  return Status.error;
}

function setupOf(
  language: Setup["language"],
  program: string,
  { goal = "", set = [], paper, dialect }: UiFlags,
): Setup {
  return {
    language,
    dialect: dialect === "reprove" ? undefined : dialect,
    program,
    goal,
    // Each may end in a full stop, which cannot stand before a comma.
    inputs: set.map((input) => input.replace(/(?<![-+*/\\^<>=~:.?@#&$]|\b0')\.\s*$/, "")).join(", "),
    strategy: paper ? "paper" : "informed",
    smallSteps: false,
  };
}

function readText(file: string): string {
  const { text } = readSource(file);
  try {
    return typeof text === "string" ? text : new TextDecoder("utf-8", { fatal: true }).decode(text);
  } catch (error) {
    throw new FileError(`cannot read ${file}: it is not UTF-8 text`, { cause: error });
  }
}
