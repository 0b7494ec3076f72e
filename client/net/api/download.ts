import { signal } from "@preact/signals";
import { Failure, TIMEOUT_MS } from "./failure.ts";

/** A script that playing needs and the library does not. The build lists them in the page: see vite.config.ts. */
interface Script {
  url: string;
  bytes: number;
}

/** From 0 to 1. */
export const downloadProgress = signal(0);

let download: Promise<void> | undefined;

/** `import()` reports no progress and cannot be tried twice, so the scripts are first fetched into the cache. */
export function downloadPlayScripts(): Promise<void> {
  download ??= fetchAll().catch((error) => {
    download = undefined;
    throw error instanceof Failure ? error : new Failure("server_down");
  });
  return download;
}

async function fetchAll(): Promise<void> {
  const list = document.querySelector<HTMLMetaElement>('meta[name="play-scripts"]');
  const scripts: Script[] = JSON.parse(list?.content ?? "[]");
  const total = scripts.reduce((sum, { bytes }) => sum + bytes, 0);
  let received = 0;
  const count = (bytes: number) => {
    received += bytes;
    downloadProgress.value = Math.min(received / total, 1);
  };
  await Promise.all(scripts.map(({ url }) => fetchCounting(url, count)));
  downloadProgress.value = 1;
}

/** A slow connection may take as long as it needs. Only a stall is a failure. */
async function fetchCounting(url: string, count: (bytes: number) => void): Promise<void> {
  const stalled = new AbortController();
  const watchForStall = () => setTimeout(() => stalled.abort(), 3 * TIMEOUT_MS);
  let timer = watchForStall();
  try {
    const response = await fetch(url, { signal: stalled.signal, priority: "low" });
    // Scripts are named by their content, so a missing one means that the server has a newer build.
    if (response.status === 404) throw new Failure("client_outdated");
    if (!response.ok || !response.body) throw new Failure("server_down");
    const reader = response.body.getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      clearTimeout(timer);
      timer = watchForStall();
      count(part.value.length);
    }
  } finally {
    clearTimeout(timer);
  }
}
