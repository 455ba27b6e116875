import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

const MOST_ENTRIES = 1000;

export function historyPath(env: NodeJS.ProcessEnv): string {
  return join(env.XDG_STATE_HOME || env.LOCALAPPDATA || join(homedir(), ".local", "state"), "reprove", "history");
}

/** Past queries, one to a line. A toplevel works without them, so a file that cannot be used is passed over. */
export class History {
  private entries: string[] = [];

  constructor(private readonly path: string) {
    try {
      const all = readFileSync(path, "utf8").split("\n").filter(Boolean);
      this.entries = all.slice(-MOST_ENTRIES);
      if (all.length > 2 * MOST_ENTRIES) writeFileSync(path, `${this.entries.join("\n")}\n`);
    } catch {
      // There is none yet.
    }
  }

  newestFirst(): string[] {
    return this.entries.toReversed();
  }

  add(query: string): void {
    // On one line, a comment would swallow the lines after it.
    const lines = query.includes("%") ? query.split("\n") : [query.replace(/\n\s*/g, " ")];
    if (lines.length === 1 && lines[0] === this.entries.at(-1)) return;
    this.entries = this.entries.concat(lines);
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      // Appending lets several toplevels share the file.
      appendFileSync(this.path, `${lines.join("\n")}\n`, { mode: 0o600 });
    } catch {
      // This run still has its own.
    }
  }
}
