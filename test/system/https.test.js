import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "chai";
import { COMMAND } from "../support/command.js";

describe("the built-in sources over HTTPS", () => {
  const servers = [];
  let folder, secure, misnamed, plain;

  function answer(request, response) {
    const location = new URL(request.url, "http://127.0.0.1").searchParams.get("to");
    if (location !== null) response.writeHead(302, { location }).end();
    else response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync('{"price": 3}'));
  }

  async function listen(server) {
    servers.push(server);
    await once(server.listen(0, "127.0.0.1"), "listening");
    return `127.0.0.1:${server.address().port}/`;
  }

  async function certified(file, name) {
    const [cert, key] = [join(folder, `${file}.pem`), join(folder, `${file}.key`)];
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=${file}`;
    const names = ["-addext", `subjectAltName=${name}`];
    execFileSync("openssl", [...request.split(" "), ...names, "-out", cert, "-keyout", key], { stdio: "pipe" });
    const server = https.createServer({ cert: readFileSync(cert), key: readFileSync(key) }, answer);
    return { url: `https://${await listen(server)}`, cert };
  }

  /** Node reads the certificates that it trusts only as it starts, so each fetch has a process of its own. */
  function priceAt(url, trusted) {
    const args = [COMMAND, "run", "-g", `http_json('${url}', price, P)`, "--allow-net", "127.0.0.1"];
    const options = { env: { ...process.env, NODE_EXTRA_CA_CERTS: trusted.cert }, timeout: 60_000 };
    return new Promise((resolve) => execFile(process.execPath, args, options, (_, out, err) => resolve(out + err)));
  }

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "reprove-https-"));
    secure = await certified("secure", "IP:127.0.0.1");
    misnamed = await certified("misnamed", "DNS:other.invalid");
    plain = `http://${await listen(http.createServer(answer))}`;
  });

  after(() => {
    for (const server of servers) server.close().closeAllConnections();
    rmSync(folder, { recursive: true });
  });

  it("fetch from a server whose certificate is trusted", async () => {
    expect(await priceAt(secure.url, secure)).to.equal("P = 3\n");
  });

  it("refuse a certificate that is not trusted", async () => {
    expect(await priceAt(secure.url, misnamed)).to.match(/failed: self.signed certificate/);
  });

  it("refuse a certificate for another name", async () => {
    expect(await priceAt(misnamed.url, misnamed)).to.include("does not match certificate");
  });

  it("follow a redirect to https:, and none from it to http:", async () => {
    expect(await priceAt(`${plain}?to=${secure.url}`, secure)).to.equal("P = 3\n");
    expect(await priceAt(`${secure.url}?to=${plain}`, secure)).to.include("redirects from https: to http:");
  });
});
