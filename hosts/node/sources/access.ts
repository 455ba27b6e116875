import type { Value } from "../../../index.js";
import type { Files } from "../../../machine/streams/host.js";
import { pick, placeOf, stepsOf } from "./arguments.js";
import type { Document } from "./document.js";
import { Fetcher } from "./fetcher.js";
import { grantedFiles } from "./granted-files.js";
import { Gate, type Grants, type Remedy } from "./grants.js";
import { fetchLimits, type FetchLimits } from "./limits.js";
import { localPath, type SourceName } from "./names.js";

export interface AccessOptions extends Grants, Partial<FetchLimits> {
  /** Words the advice that ends a refusal. By default it names the option. */
  readonly remedy?: Remedy;
}

type BuiltInSource = (...args: Value[]) => Promise<Value | undefined>;

/** It can be given to `load` or `loadFiles` as their options, or spread into them. */
export interface Access {
  readonly sources: Readonly<Record<SourceName, BuiltInSource>>;
  /** For `open/3` and `consult/1`: reads what is granted, and writes nothing. */
  readonly files: Files;
  /** The text at a URL, or else in the file of that name. */
  readonly fetchText: (place: string) => Promise<string>;
  /** Cancels the requests under way, and refuses further fetches. */
  readonly close: () => void;
}

/** The network and the files, as far as they are granted. */
export function grantAccess(options: AccessOptions = {}): Access {
  const gate = new Gate(options, options.remedy);
  const fetcher = new Fetcher(gate, fetchLimits(options));
  const url = (place: Value): Promise<Document> => fetcher.url(placeOf(place));
  const file = (place: Value): Promise<Document> => fetcher.file(placeOf(place));
  const either = (place: Value): Promise<Document> => {
    const path = localPath(placeOf(place));
    return path === undefined ? url(place) : file(path);
  };
  return {
    sources: {
      "http_json/3": json(url),
      "http_text/2": text(url),
      "file_json/3": json(file),
      "file_text/2": text(file),
      "linweb_page/2": text(either),
    },
    files: grantedFiles(gate),
    fetchText: async (place) => (await either(place)).content.text,
    close: () => fetcher.close(),
  };
}

// Neither is `async`: a missing grant is thrown at once, so that a caller that cannot wait learns of it too.

function json(fetch: (place: Value) => Promise<Document>): BuiltInSource {
  return (place, path) => {
    const steps = stepsOf(path);
    return fetch(place).then((document) => pick(document.json, steps));
  };
}

function text(fetch: (place: Value) => Promise<Document>): BuiltInSource {
  return (place) => fetch(place).then((document) => document.content.text);
}
