import { parseArgs } from "node:util";
import { serveQuote } from "./server.js";

// A browser keeps its storage by port, so the port is the same each time.
const options = { port: { type: "string", default: "5180" }, tsconfig: { type: "string" } };

try {
  const { port, tsconfig } = parseArgs({ options }).values;
  const { url } = await serveQuote({ port: Number(port), tsconfig });
  console.log(`The quote form is at ${url}`);
} catch (error) {
  console.error(
    error.code === "EADDRINUSE" ? `Port ${error.port} is in use. Pick another with --port.` : error.message,
  );
  process.exitCode = 1;
}
