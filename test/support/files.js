import { posix } from "node:path";
import { PrologError, load } from "reprove";

/** Loads text beside files that are held in memory, by full path, and keeps what it writes and warns of. */
export function loaded(text, disk = {}, options = {}) {
  const result = { output: "", warnings: [], errors: [] };
  const brief = ({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`;
  const files = {
    resolve: (path, from = "/") => posix.resolve(posix.dirname(from), path),
    read: (path) => (path in disk ? Buffer.from(disk[path]) : undefined),
  };
  try {
    result.program = load(text, {
      name: "main.pl",
      files,
      output: (piece) => (result.output += piece),
      onWarning: (warning) => result.warnings.push(brief(warning)),
      ...options,
    });
  } catch (error) {
    if (!(error instanceof PrologError)) throw error;
    result.errors = error.diagnostics.map(brief);
  }
  return result;
}

/** As `loaded`, for texts by the names of their files without `.pl`. The one called `main` is loaded. */
export function loadedFrom({ main, ...others }, options) {
  return loaded(main, Object.fromEntries(Object.entries(others).map(([name, text]) => [`/${name}.pl`, text])), options);
}
