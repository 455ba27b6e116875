// POSIX drops a process's lock on a file as soon as that process closes any descriptor of the file, as copying it does.
// A name in Linux's abstract socket namespace has no file to copy, and the system frees it when its process dies.
import { once } from "node:events";
import { stat } from "node:fs/promises";
import { createServer } from "node:net";

/** Some releases of Node pad a name to this length and some do not, so it is padded here. */
const NAME_LENGTH = 108;

export type Unclaim = () => Promise<unknown>;

const nothingToUndo: Unclaim = async () => {};

/** `undefined` if somebody else has the folder. Where there are no such names, the lock on the file must do alone. */
export async function claim(folder: string): Promise<Unclaim | undefined> {
  if (process.platform !== "linux") return nothingToUndo;
  const { dev, ino } = await stat(folder, { bigint: true });
  const path = `\0reprove-store:${dev}:${ino}:`.padEnd(NAME_LENGTH, ".");
  const server = createServer((connection) => connection.destroy()).unref();
  try {
    // Without `exclusive`, the workers of a `node:cluster` would share the name.
    await once(server.listen({ path, exclusive: true }), "listening");
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? undefined : nothingToUndo;
  }
  // A failure to accept a stranger's connection is no concern of the store's.
  server.on("error", () => {});
  return () => new Promise((resolve) => server.close(resolve));
}
