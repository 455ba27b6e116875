import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { load } from "reprove";
import { grantAccess } from "reprove/node";
import { Document } from "../../../dist/hosts/node/sources/document.js";
import { RoundDocuments } from "../../../dist/hosts/node/sources/round-documents.js";
import { loopbackServers } from "./serve.js";

const FIELDS = 1000;
const PROGRAM = `
  sum(_, _, 0, 0) :- !.
  sum(Source, Place, N, Sum) :- M is N - 1, @call(Source, Place, fields/M, V), sum(Source, Place, M, S), Sum is S + V.`;
const GOAL = "@sum(Source, Place, N, Sum)";

/** Each field holds the number of the version, so a sum shows which versions were mixed. */
const version = (number) => JSON.stringify({ fields: Array(FIELDS).fill(number) });

describe("the fields of one document", () => {
  const serve = loopbackServers();
  const [parse, openSync] = [JSON.parse, fs.openSync];
  let folder, reads, parses, textOf;

  beforeEach(() => {
    folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "reprove-documents-")));
    [reads, parses, textOf] = [0, 0, version];
    JSON.parse = (text, ...rest) => (String(text).startsWith('{"fields"') && parses++, parse(text, ...rest));
  });

  afterEach(() => {
    JSON.parse = parse;
    fs.openSync = openSync;
    syncBuiltinESMExports();
    fs.rmSync(folder, { recursive: true });
  });

  /** Each gives a new version at every read. */
  const places = {
    async http_json() {
      const { host, url } = await serve((_, response) => response.end(textOf(++reads)));
      return [url, grantAccess({ allowNet: [host] })];
    },
    file_json() {
      const path = join(folder, "fields.json");
      fs.openSync = (opened, flags, mode) => {
        if (opened === path && flags !== "w") fs.writeFileSync(path, textOf(++reads));
        return openSync(opened, flags, mode);
      };
      syncBuiltinESMExports();
      return [path, grantAccess({ allowRead: [folder] })];
    },
  };

  for (const [Source, provide] of Object.entries(places)) {
    async function open(N) {
      const [Place, access] = await provide();
      return load(PROGRAM, access).openAsync(GOAL, { inputs: { Source, Place, N }, retry: false });
    }

    it(`cost ${Source} one read and one parse on opening, and on a refresh`, async () => {
      const live = await open(FIELDS);
      expect([reads, parses, live.get("Sum")]).to.deep.equal([1, 1, FIELDS]);
      await live.refresh();
      expect([reads, parses, live.get("Sum")]).to.deep.equal([2, 2, 2 * FIELDS]);
    });

    it(`come from one version in a change that refreshes ${Source} and reads more`, async () => {
      const live = await open(2);
      await live.changeAsync({ set: { N: 5 }, refresh: live.sourceCalls() });
      expect([reads, live.get("Sum")]).to.deep.equal([2, 10]);
    });

    it(`are fetched anew by ${Source} for each query`, async () => {
      const [Place, access] = await provide();
      const [program, sums] = [load(PROGRAM, access), []];
      for (const N of [3, 3])
        for await (const { values } of program.query(GOAL, { inputs: { Source, Place, N } })) sums.push(values.Sum);
      expect(sums).to.deep.equal([3, 6]);
    });

    it(`cost ${Source} one parse if the JSON is bad`, async () => {
      const live = await open(5);
      textOf = () => '{"fields": [';
      await live.refresh();
      expect([reads, parses, live.stale.length]).to.deep.equal([2, 2, 5]);
    });
  }

  it("come from one file when a link is pointed elsewhere between two calls", async () => {
    const link = join(folder, "current");
    function point(number) {
      fs.writeFileSync(join(folder, `${number}.json`), version(number));
      fs.rmSync(link, { force: true });
      fs.symlinkSync(`${number}.json`, link);
      return true;
    }
    const program = load("", { ...grantAccess({ allowRead: [folder] }), predicates: { "point/1": point } });
    const goal = "point(1), file_json(F, fields/0, A), point(2), file_json(F, fields/1, B)";
    const answers = [];
    for await (const { values } of program.query(goal, { inputs: { F: link } })) answers.push([values.A, values.B]);
    expect(answers).to.deep.equal([[1, 1]]);
  });

  it("are fetched again only after others have crowded the document out", async () => {
    const documents = new RoundDocuments(4);
    let fetched = "";
    for (const key of ["aa", "bb", "aa", "cc", "aa", "bb", "large", "large"])
      await documents.get(key, async () => ((fetched += key[0]), new Document({ text: key })));
    expect(fetched).to.equal("abcbl");
  });
});
