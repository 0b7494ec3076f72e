const POLL_MS = 200;
/** The parent as the process began, since it may go while the server is still starting. */
const PARENT = process.ppid;
/** A script that is Romp's command and nothing else. One with nohup, `&` or a process manager means to outlive npm. */
const PLAIN_SCRIPT = /^(["']?romp["']?|node \S*cli\/main\.js)( [^&]*)?$/;

/**
 * `npm start` and `npx` run the server in a shell, and pass SIGTERM to that shell alone. Some shells, such as Debian's,
 * die of it without passing it on. So the end of that shell stands for the signal. `exec` in the script would serve
 * `npm start`, but neither `npx` nor Windows.
 */
export function onNpmStopped(stop: () => void): void {
  if (!PLAIN_SCRIPT.test(process.env.npm_lifecycle_script ?? "")) return;
  let hungUpAt = Number.NEGATIVE_INFINITY;
  process.on("SIGHUP", () => {
    hungUpAt = performance.now();
  });
  const poll = setInterval(() => {
    if (process.ppid === PARENT) return;
    clearInterval(poll);
    const lostAt = performance.now();
    // A closing terminal ends npm and its shell even under nohup. The server gets that SIGHUP too, at about that time.
    setTimeout(() => hungUpAt < lostAt - 5 * POLL_MS && stop(), POLL_MS);
  }, POLL_MS).unref();
}
