import { once } from "node:events";
import type { Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { networkInterfaces } from "node:os";
import { StartError } from "../process/start-error.ts";

export interface Addresses {
  /** Whether it listens beyond this machine. */
  open: boolean;
  /** For a browser on this machine. */
  url: string;
  /** For others, where it is known. */
  networkUrl?: string;
}

/** Bridges of containers and virtual machines, and tunnels: a friend's phone is seldom on one. */
const VIRTUAL_INTERFACE = /^(docker|br-|veth|virbr|vmnet|vboxnet|podman|cni|bridge|u?tun|tap|wg|tailscale)/i;

export async function listen(server: Server, port: number, host: string): Promise<Addresses> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw new StartError(explain(error as NodeJS.ErrnoException, port, host), { cause: error });
  }
  const bound = server.address() as AddressInfo;
  const urlAt = (address: string) => `http://${isIPv6(address) ? `[${address}]` : address}:${bound.port}/`;
  if (bound.address !== "0.0.0.0" && bound.address !== "::") {
    const url = urlAt(bound.address);
    return isLoopback(bound.address) ? { open: false, url } : { open: true, url, networkUrl: url };
  }
  // A container's own address is of no use to anyone outside it.
  const address = process.env.ROMP_IN_CONTAINER ? undefined : networkAddress(networkInterfaces());
  return { open: true, url: urlAt("127.0.0.1"), networkUrl: address && urlAt(address) };
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127\.[\d.]+|\[?::1\]?|0\.0\.0\.0)$/.test(hostname);
}

/** The address that others on the local network most likely reach this machine at. */
export function networkAddress(interfaces: ReturnType<typeof networkInterfaces>): string | undefined {
  const candidates = Object.entries(interfaces).flatMap(([name, addresses = []]) =>
    addresses
      .filter(({ family, internal }) => family === "IPv4" && !internal)
      .map(({ address }) => ({ address, unlikely: VIRTUAL_INTERFACE.test(name) || address.startsWith("169.254.") })),
  );
  return (candidates.find(({ unlikely }) => !unlikely) ?? candidates[0])?.address;
}

function explain(error: NodeJS.ErrnoException, port: number, host: string): string {
  switch (error.code) {
    case "EADDRINUSE":
      return `Port ${port} is already in use. Stop what uses it, or choose another with --port.`;
    case "EACCES":
      return `This user may not listen on port ${port}. Choose one above 1023 with --port.`;
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return `"${host}" is not an address of this machine. A bare --host, after any folders, listens on all of them.`;
    default:
      return `Cannot listen on ${host}:${port}: ${error.message}`;
  }
}
