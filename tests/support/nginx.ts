import { chmodSync, readFileSync } from "node:fs";
import { vi } from "vitest";
import { freePort, spawnProcess, writeFiles } from "./server.ts";

/**
 * The shipped configuration, in front of two `processes`. It works in `folder`, which with a `securePort` must hold
 * `fullchain.pem` and `privkey.pem`. End it with `stop()`.
 */
export async function startNginx(program: string, { folder, processes, prefix = "", securePort = undefined }) {
  const port = await freePort();
  let site = readFileSync("deploy/nginx.conf.template", "utf8")
    .replace(/\$\{PATH_PREFIX\}/g, prefix)
    .replace(/romp-(\d):2567/g, (_, number) => new URL(processes[number - 1].url).host)
    .replace("listen 80;", `listen 127.0.0.1:${port};`);
  if (securePort) {
    site = site
      .replace("# listen 443", `listen 127.0.0.1:${securePort}`)
      .replace(/# (ssl_\w+) \/etc\/nginx\/tls\//g, "$1 ");
  }
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) => `${use}_temp_path ${use};`);
  const main = `daemon off; master_process off; pid nginx.pid; events {} http { access_log off; ${temporary.join(" ")} ${site} }`;
  chmodSync(writeFiles({ "nginx.conf": main }, folder), 0o755);
  const proxy = spawnProcess(program, ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]);
  const url = `http://127.0.0.1:${port}${prefix}/`;
  const stopped = proxy.exited.then(() => Promise.reject(new Error(proxy.stderr)));
  await Promise.race([vi.waitFor(() => fetch(`${url}readyz`), 20_000), stopped]);
  return Object.assign(proxy, { url });
}
