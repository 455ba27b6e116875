// Installs the Debian packages that test/system needs, or says which are missing.
import { spawnSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";

/** `service` is the one that the package would start, and start again at every boot. */
const PACKAGES = [
  { name: "nats-server", command: "nats-server", service: "nats-server" },
  { name: "openssl", command: "openssl" },
  { name: "chromium", command: "chromium" },
];

/** Debian's installer asks this script before it starts a service. */
const POLICY = "/usr/sbin/policy-rc.d";
const FORBIDDEN = 101;

const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
const hasCommand = (command) => folders.some((folder) => existsSync(join(folder, command)));
const missingPackages = () => PACKAGES.filter(({ command }) => !hasCommand(command));

function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { env, stdio: ["ignore", 2, 2] }).status;
}

/** Returns the reason if it could not. */
function install(packages) {
  if (!hasCommand("apt-get")) return "this system has no apt-get";
  if (process.getuid() !== 0) return "installing needs root";
  const services = packages.flatMap(({ service }) => service ?? []);
  const hadPolicy = existsSync(POLICY);
  if (hadPolicy && services.some((service) => run(POLICY, service, "start") !== FORBIDDEN))
    return `${POLICY} would let a service start`;

  // An interrupt stops apt-get; this process lives on to take its policy away.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
  if (!hadPolicy) writeFileSync(POLICY, `#!/bin/sh\nexit ${FORBIDDEN}\n`, { mode: 0o755, flag: "wx" });
  try {
    const names = packages.map(({ name }) => name);
    if (run("apt-get", "update", "-qq") === null) return "apt-get was interrupted";
    const status = run("apt-get", "install", "-qq", "--no-install-recommends", ...names);
    for (const service of services) disableAtBoot(service);
    return status === 0 ? undefined : "apt-get failed";
  } finally {
    if (!hadPolicy) rmSync(POLICY);
  }
}

function disableAtBoot(service) {
  rmSync(`/etc/systemd/system/multi-user.target.wants/${service}.service`, { force: true });
  if (existsSync(`/etc/init.d/${service}`)) run("update-rc.d", service, "disable");
}

const wanted = missingPackages();
const obstacle = wanted.length > 0 ? install(wanted) : undefined;
const missing = missingPackages();
if (missing.length > 0) {
  const commands = missing.map(({ command }) => command).join(", ");
  console.error(`The system tests need ${commands}, which is not installed: ${obstacle ?? "its package lacks it"}.`);
  console.error(`On Debian: apt-get install ${missing.map(({ name }) => name).join(" ")}`);
  console.error("Debian may start a service for a package. The tests start their own servers and need none.");
  process.exitCode = 1;
}
