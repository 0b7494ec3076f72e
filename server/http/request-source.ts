import type { IncomingMessage } from "node:http";
import { ipKeyGenerator } from "express-rate-limit";
import proxyAddr from "proxy-addr";
import type { Settings } from "../operations/settings.ts";

/**
 * Identifies the source of a request. It reads plain requests, because a socket's upgrade never passes through Express.
 */
export interface RequestSource {
  /** What limits count by: an IPv4 address or an IPv6 /56, since one IPv6 customer has a whole block. */
  address(request: IncomingMessage): string;
  /** The host and port that the caller typed. */
  host(request: IncomingMessage): string;
  /** False for a page on a site that is neither this one nor allowed. Programs send no Origin, and are allowed. */
  isAllowed(request: IncomingMessage): boolean;
}

export function createRequestSource({ trustProxy, allowOrigin, publicUrl }: Settings): RequestSource {
  const isTrusted = proxyAddr.compile(trustProxy);
  const origins = new Set(publicUrl ? [...allowOrigin, new URL(publicUrl).origin] : allowOrigin);

  function host({ headers, socket }: IncomingMessage): string {
    const forwarded = isTrusted(socket.remoteAddress ?? "", 0) ? headers["x-forwarded-host"] : undefined;
    return (forwarded?.toString().split(",")[0] ?? headers.host ?? "").trim().toLowerCase();
  }

  return {
    host,
    address: (request) => ipKeyGenerator(proxyAddr(request, isTrusted) ?? ""),
    isAllowed(request) {
      const { origin, "sec-fetch-site": site } = request.headers;
      if (origin === undefined || site === "same-origin" || origins.has("*") || origins.has(origin)) return true;
      return URL.canParse(origin) && new URL(origin).host === host(request);
    },
  };
}
