import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { SECRET_HEADER, SECRET_PARAMETER } from "../../../shared/editing/access.ts";
import { isLoopback } from "../../http/listen.ts";
import type { Settings } from "../../operations/settings.ts";

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

/** Decides who may edit. */
export class Access {
  private readonly secret = randomBytes(16).toString("base64url");
  /** Whether anyone but this machine's user can reach the server. */
  private readonly isShared: boolean;
  private readonly publicHost: string | undefined;

  constructor({ host, publicUrl }: Pick<Settings, "host" | "publicUrl">) {
    this.isShared = host === "0.0.0.0" || !isLoopback(host) || publicUrl !== undefined;
    this.publicHost = publicUrl && new URL(publicUrl).host;
  }

  /** The address at which one may edit. */
  link(url: string): string {
    return this.isShared ? `${url}?${SECRET_PARAMETER}=${this.secret}` : url;
  }

  allows({ headers }: IncomingMessage): boolean {
    const { host = "", origin, "sec-fetch-site": site = "same-origin" } = headers;
    // No other site's page can send a header of its own without asking first, and it is never told yes.
    const given = headers[SECRET_HEADER.toLowerCase()];
    if (typeof given !== "string" || site !== "same-origin" || !this.isOwnHost(host)) return false;
    if (origin !== undefined && ![host, this.publicHost].includes(URL.canParse(origin) ? new URL(origin).host : ""))
      return false;
    const isForwarded = Object.keys(headers).some((name) => /^(forwarded|x-forwarded-.*|x-real-ip)$/.test(name));
    return (!this.isShared && !isForwarded) || timingSafeEqual(digest(given), digest(this.secret));
  }

  /** Any other name may be one that another site has pointed at this machine. An address cannot be. */
  private isOwnHost(host: string): boolean {
    const name = host
      .toLowerCase()
      .replace(/:\d+$/, "")
      .replace(/^\[(.*)\]$/, "$1");
    return name === "localhost" || isIP(name) !== 0 || host === this.publicHost;
  }
}
