import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect } from "chai";
import { ROOT, reprove } from "../../support/command.js";
import { startUi } from "../../support/ui.js";

/** Unlike `fetch`, it sends the path and the Host header as they are. */
function ask(url, options = {}) {
  return new Promise((resolve, reject) => {
    const receive = (response) => {
      const { statusCode: status, headers } = response;
      text(response).then((body) => resolve({ status, headers, body }), reject);
    };
    request(url, { agent: false, ...options }, receive)
      .on("error", reject)
      .end();
  });
}

async function givenSetup(url) {
  const [, json] = /<script id="given"[^>]*>([^]*?)<\/script>/.exec((await ask(url)).body);
  return json === "" ? undefined : JSON.parse(json);
}

describe("reprove ui", () => {
  const FIRST = "p('</script><!-- $& é').\n";
  const BROKEN = "q(X :- .";
  let folder, server;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "reprove-ui-"));
    writeFileSync(join(folder, "first.pl"), FIRST);
    writeFileSync(join(folder, "broken.pl"), BROKEN);
    writeFileSync(join(folder, "rules.lps"), "maxTime(2).");
    writeFileSync(join(folder, "latin1.pl"), Buffer.from("p('é').", "latin1"));
    server = await startUi(
      ["first", "broken.pl", "-g", "p(X)", "--set", "X := 1.", "--set", "Y := a", "--paper"],
      folder,
    );
  });

  after(async () => {
    await server?.stop();
    rmSync(folder, { recursive: true });
  });

  it("puts the files, loadable or not, and the flags in the page", async () => {
    expect(server.url).to.match(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await givenSetup(server.url)).to.deep.equal({
      language: "prolog",
      program: `${FIRST}\n${BROKEN}`,
      goal: "p(X)",
      inputs: "X := 1, Y := a",
      strategy: "paper",
      smallSteps: false,
    });
  });

  it("serves the site's files, with their types", async () => {
    for (const [name, type] of Object.entries({
      "page.js": "javascript",
      "page.css": "css",
      "LICENSES.txt": "plain",
    })) {
      const { headers, body } = await ask(`${server.url}${name}?query`);
      expect(headers["content-type"]).to.equal(`text/${type}; charset=utf-8`);
      expect(body === readFileSync(join(ROOT, "dist/ui", name), "utf8"), name).to.equal(true);
    }
  });

  it("serves nothing else", async () => {
    for (const path of ["/first.pl", "/../../package.json", "/%2e%2e/hosts/ui/server.js", "//", "/%"])
      expect((await ask(server.url, { path })).status, path).to.equal(404);
    expect((await ask(server.url, { method: "POST" })).status).to.equal(405);
  });

  it("answers only to the names of loopback", async () => {
    const { port } = new URL(server.url);
    for (const host of ["example.test", `example.test:${port}`, `localhost.example.test:${port}`]) {
      const { status, body } = await ask(server.url, { headers: { host } });
      expect(status, host).to.equal(403);
      expect(body).not.to.include("p(X)");
    }
    expect((await ask(server.url, { headers: { host: `localhost:${port}` } })).status).to.equal(200);
  });

  it("leaves the page to its examples when given nothing, and ends well on an interrupt", async () => {
    const bare = await startUi([], folder);
    try {
      expect(await givenSetup(bare.url)).to.equal(undefined);
    } finally {
      expect(await bare.stop()).to.equal(0);
    }
  });

  it("knows an .lps file by its name", async () => {
    const kelps = await startUi(["rules.lps"], folder);
    expect(await givenSetup(kelps.url).finally(kelps.stop)).to.include({ language: "lps", program: "maxTime(2)." });
  });

  it("says that a port is taken", () => {
    const { port } = new URL(server.url);
    const stderr = `reprove: cannot listen on 127.0.0.1:${port}: address already in use\n`;
    expect(reprove(["ui", "--port", port])).to.deep.equal({ status: 2, stdout: "", stderr });
  });

  for (const [args, message] of [
    [["missing.pl"], "cannot read missing.pl: no such file"],
    [["latin1.pl"], "cannot read latin1.pl: it is not UTF-8 text"],
    [["numbers.dl"], "does not run .dl files"],
    [["rules.lps", "--paper"], "--paper does not apply to .lps files"],
    [["--port", "65536"], "Expected a port"],
  ])
    it(`turns down ${args.join(" ")}`, () => {
      const { status, stderr } = reprove(["ui", ...args], folder);
      expect(stderr).to.include(message);
      expect(status).to.equal(2);
    });

  it("ships the licences of what the page bundles", () => {
    const licences = readFileSync(join(ROOT, "dist/ui/LICENSES.txt"), "utf8");
    for (const name of ["reprove", "xstate", "@codemirror/view", "@lezer/highlight", "style-mod"])
      expect(licences).to.match(new RegExp(`^${name} \\d.*\\n\\n[^]{0,300}Permission is hereby granted`, "m"));
  });
});
