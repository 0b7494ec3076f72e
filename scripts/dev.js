// Runs Romp from source. Vite reloads the client; the server restarts when its code or a bundled game changes.
// Arguments go to `romp serve`.
import "./ready.js";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

// Imported only now, because a fresh clone has just installed it.
const vite = await import("vite");

const probe = createServer().listen(0, "127.0.0.1");
await once(probe, "listening");
const { port } = probe.address();
await once(probe.close(), "close");

const behind = { target: `http://127.0.0.1:${port}`, ws: true };
const page = await vite.createServer({
  clearScreen: false,
  server: {
    host: "127.0.0.1",
    port: Number(process.env.ROMP_PORT || 2567),
    proxy: { "^/(api|games|matchmake)/": behind, "^/[\\w-]+/[\\w-]+\\?sessionId=": behind },
  },
});
await page.listen();

const watch = ["node_modules/tsx/dist/cli.mjs", "watch", "--clear-screen=false", "--include", "games/**/*"];
const serve = ["server/cli/main.ts", "serve", ...process.argv.slice(2), "--port", port, "--drain-seconds", 0];
const server = spawn(process.execPath, [...watch, ...serve], { stdio: ["ignore", "pipe", "inherit"] });
// Its greeting shows that it is up, but gives the address behind Vite, which is not the one to open.
server.stdout.on("data", (text) => (text.includes("Romp is serving") ? page.printUrls() : process.stdout.write(text)));
server.on("exit", (code) => process.exit(code ?? 0));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => server.kill(signal));
