// Tabs ask each other who holds a thing. Web Locks would need no wait, but pages served over plain HTTP do not have them.

/** How long another tab has to answer. */
const ANSWER_MS = 1000;

/** Answers for what this page `holds`. Gives the function that asks whether any open page holds an id, this one too. */
export function askTabs(topic: string, holds: (id: string) => boolean): (id: string) => Promise<boolean> {
  const channel = openChannel(topic);
  channel?.addEventListener("message", ({ data }) => {
    if (data.asks && holds(data.asks)) channel.postMessage({ holds: data.asks });
  });
  return async (id) =>
    holds(id) ||
    new Promise((resolve) => {
      const signal = AbortSignal.timeout(ANSWER_MS);
      signal.addEventListener("abort", () => resolve(false));
      channel?.addEventListener("message", ({ data }) => data.holds === id && resolve(true), { signal });
      channel?.postMessage({ asks: id });
    });
}

/** A browser that refuses storage may refuse this too. Then nothing is stored, and no tab asks. */
function openChannel(topic: string): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(topic);
  } catch {
    return undefined;
  }
}
