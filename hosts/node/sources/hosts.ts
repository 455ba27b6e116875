const HOST_AND_PORT = /^(\[[\da-f:.]+\]|[^\s:/\\@?#*,]+)(?::(\d+))?$/i;

/** Spelt as a URL spells it, so that case and the forms of an address do not matter. `undefined` if it is no host. */
export function canonicalHost(grant: string): string | undefined {
  const [, host, port] = HOST_AND_PORT.exec(grant) ?? [];
  if (host === undefined || !URL.canParse(`http://${grant}`)) return undefined;
  const { hostname } = new URL(`http://${host}`);
  return port === undefined ? hostname : `${hostname}:${Number(port)}`;
}
